// Package crt recovers integers and fractions from their residues modulo many primes.
package crt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/groebner/groebner/internal/field/gf"
)

// A Modulus is a product M of distinct primes, ready for Chinese remaindering:
// the number with residues r[i] is the sum of (r[i]*inverses[i] mod p[i]) * M/p[i].
type Modulus struct {
	fields   []*gf.Small
	inverses []uint32 // of M/p[i], mod p[i]
	*tree
}

// A tree computes the sum of y[i]*product/p[i] over a run of primes.
type tree struct {
	product     *big.Int
	primes      int
	left, right *tree

	// A leaf takes its primes in groups whose product fills a word, and holds the
	// digits of product/group: first every lowest digit, and so on.
	cofactors []big.Word
}

const (
	perWord = bits.UintSize / 32
	// leafPrimes is where math/big's subquadratic products start to pay; see
	// BenchmarkCombine.
	leafPrimes = 128
)

// NewModulus returns the product of the primes of the fields.
func NewModulus(fields []*gf.Small) *Modulus {
	m := &Modulus{fields, make([]uint32, len(fields)), newTree(fields)}
	// Modulo p[i], the sum of all the M/p[j] is M/p[i].
	ones := make([]uint32, len(fields))
	for i := range ones {
		ones[i] = 1
	}
	sum := m.sum(new(big.Int), fields, ones)
	for i, f := range fields {
		m.inverses[i] = f.Inv(gf.Words(f, sum.Bits()))
	}
	return m
}

func newTree(fields []*gf.Small) *tree {
	t := &tree{product: big.NewInt(1), primes: len(fields)}
	if len(fields) > leafPrimes {
		t.left, t.right = newTree(fields[:len(fields)/2]), newTree(fields[len(fields)/2:])
		t.product.Mul(t.left.product, t.right.product)
		return t
	}
	groups := make([]uint64, (len(fields)+perWord-1)/perWord)
	var z big.Int
	for i, f := range fields {
		groups[i/perWord] = max(1, groups[i/perWord]) * uint64(f.P())
		t.product.Mul(t.product, z.SetUint64(uint64(f.P())))
	}
	t.cofactors = make([]big.Word, len(t.product.Bits())*len(groups))
	for g, group := range groups {
		for d, digit := range z.Quo(t.product, z.SetUint64(group)).Bits() {
			t.cofactors[d*len(groups)+g] = digit
		}
	}
	return t
}

// sum sets z to the sum of y[i]*t.product/p[i], where y[i] < p[i], and returns z.
func (t *tree) sum(z *big.Int, fields []*gf.Small, y []uint32) *big.Int {
	if t.left != nil {
		var low, high big.Int
		n := t.left.primes
		z.Mul(t.left.sum(&low, fields[:n], y[:n]), t.right.product)
		return z.Add(z, low.Mul(t.right.sum(&high, fields[n:], y[n:]), t.left.product))
	}
	var room [leafPrimes / perWord]uint
	weights := room[:0]
	for i := 0; i < len(y); i += perWord {
		if perWord == 1 || i+1 == len(y) {
			weights = append(weights, uint(y[i]))
		} else {
			weights = append(weights, uint(y[i])*uint(fields[i+1].P())+uint(y[i+1])*uint(fields[i].P()))
		}
	}
	digits := z.Bits()[:0]
	var low, middle uint
	for rest := t.cofactors; len(rest) > 0; rest = rest[len(weights):] {
		var high uint
		for g, digit := range rest[:len(weights)] {
			hi, lo := bits.Mul(weights[g], uint(digit))
			var carry uint
			low, carry = bits.Add(low, lo, 0)
			middle, carry = bits.Add(middle, hi, carry)
			high += carry
		}
		digits, low, middle = append(digits, big.Word(low)), middle, high
	}
	return z.SetBits(append(digits, big.Word(low))) // the sum is below primes*product
}

// A Combiner is one goroutine's means to compute, from the residues of a number,
// a fixed multiple of it modulo M.
type Combiner struct {
	*Modulus
	factors, y []uint32
	inverseP   []float64
	quotient   big.Int
	multiple   big.Int
}

// Product returns M.
func (m *Modulus) Product() *big.Int { return m.product }

// Primes returns the number of primes.
func (m *Modulus) Primes() int { return m.primes }

// Scaled returns a Combiner for that multiple.
func (m *Modulus) Scaled(by *big.Int) *Combiner {
	n := len(m.fields)
	c := &Combiner{Modulus: m, factors: make([]uint32, n), y: make([]uint32, n), inverseP: make([]float64, n)}
	for i, f := range m.fields {
		c.factors[i], c.inverseP[i] = f.Mul(m.inverses[i], gf.Words(f, by.Bits())), 1/float64(f.P())
	}
	return c
}

// Combine sets z to the multiple, between about -M/2 and M/2, and returns z.
func (c *Combiner) Combine(z *big.Int, residues []uint32) *big.Int {
	ratio := 0.5 // the sum over M, to be rounded
	for i, f := range c.fields {
		c.y[i] = f.Mul(residues[i], c.factors[i])
		ratio += float64(c.y[i]) * c.inverseP[i]
	}
	return z.Sub(c.sum(z, c.fields, c.y), c.multiple.Mul(c.product, c.quotient.SetInt64(int64(ratio))))
}

// Moduli caches the products of the first so many of a list of primes.
type Moduli struct {
	fields  []*gf.Small
	mu      sync.Mutex
	byCount map[int]*Modulus
}

// NewModuli returns an empty cache, which is safe for concurrent use.
func NewModuli(fields []*gf.Small) *Moduli {
	return &Moduli{fields: fields, byCount: map[int]*Modulus{}}
}

// First returns the product of the first n primes.
func (ms *Moduli) First(n int) *Modulus {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	if ms.byCount[n] == nil {
		ms.byCount[n] = NewModulus(ms.fields[:n])
	}
	return ms.byCount[n]
}

// AtLeast returns a modulus of a little over that many bits, or the largest.
func (ms *Moduli) AtLeast(size int) *Modulus {
	n := size/30 + 1
	grain := max(perWord, 1<<bits.Len(uint(n))/32) // few distinct counts
	return ms.First(min(len(ms.fields), (n+grain-1)/grain*grain))
}

// Extend turns values in [0, m) into those in [0, m*p) that also have the given residues
// modulo the prime p of f, and multiplies m by p. It suits a few primes, taken one by one.
func Extend(values []big.Int, m *big.Int, f gf.Word, residue func(i int) uint64) {
	var step big.Int
	inverse := f.Inv(f.FromBig(m))
	for i := range values {
		missing := f.Sub(residue(i), f.FromBig(&values[i]))
		values[i].Add(&values[i], step.Mul(step.SetUint64(f.Mul(missing, inverse)), m))
	}
	m.Mul(m, f.Characteristic())
}
