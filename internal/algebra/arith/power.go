package arith

import (
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/heap"
)

// Pow returns the polynomial f to a power n >= 0, with 0^0 = 1.
func Pow(b *Budget, f algebra.Poly, n int) (algebra.Poly, error) {
	r := f.Ring()
	switch {
	case n == 0:
		return Term(b, r, new(Scalar).SetUint64(1), r.One())
	case n == 1 || f.Len() == 0:
		return f, nil
	}
	low, high := exponentRange(f)
	var spread int64 // of an exponent in the result
	for v, e := range high {
		if e > 0 && n > algebra.MaxExponent/int(e) {
			return algebra.Poly{}, algebra.ErrExponent
		}
		spread = max(spread, int64(n)*int64(e-low[v]))
	}
	p := r.Characteristic()
	if small := int(r.SmallPrime()); f.Len() > 1 && 0 < small && small <= n {
		return powByDigits(b, f, n, small)
	}
	if f.Len() > 1 && (n <= fewFactors || p.Sign() != 0 && p.Cmp(big.NewInt(spread)) <= 0) {
		// The second half of the multiplications alone costs this much.
		if err := b.afford(float64(n/2) * float64(f.Len()) * termSteps * powerTerms(f, n/2, low, high)); err != nil {
			return algebra.Poly{}, err
		}
		return powByProducts(b, f, n)
	}
	perTerm := 2*monomialSteps + float64(f.Len())*termSteps
	if p.Sign() == 0 && f.Len() > 1 {
		perTerm += float64(n) / 128 * wordSteps // coefficients average over n/2 bits
	}
	if err := b.afford(perTerm * powerTerms(f, n, low, high)); err != nil {
		return algebra.Poly{}, err
	}
	return powByRecurrence(b, f, n, low, high)
}

// powByDigits takes n digit by digit in the characteristic p, where a p-th power
// keeps the coefficients and multiplies the exponents by p.
func powByDigits(b *Budget, f algebra.Poly, n, p int) (algebra.Poly, error) {
	root, err := Pow(b, f, n/p)
	if err != nil {
		return algebra.Poly{}, err
	}
	last, err := Pow(b, f, n%p)
	if err != nil {
		return algebra.Poly{}, err
	}
	return Mul(b, last, root.Map(f.Ring(), func(dst, src algebra.Monomial) {
		for v, e := range src.Exponents() {
			dst[v] = e * int32(p) // Pow has checked the exponents of f^n
		}
	}))
}

// fewFactors is the power up to which products are the cheaper way: they take
// f^(n-1) times f, and the recurrence f^n times f.
const fewFactors = 3

// powByProducts takes one factor at a time: unless f is dense in one variable,
// squaring costs more.
func powByProducts(b *Budget, f algebra.Poly, n int) (power algebra.Poly, err error) {
	power = f
	for i := 1; i < n && err == nil; i++ {
		power, err = Mul(b, f, power)
	}
	return power, err
}

// powByRecurrence finds the terms of g = f^n from the greatest down, at the cost
// of the one product f*g. For any variable x, f*(x dg/dx) = n*g*(x df/dx). With
// t the monomials of f and e the exponent of x, the terms at m*t[0] give
//
//	g[m] * f[t[0]] * (e(m) - n*e(t[0])) = sum of g[s] * f[t[j]] * (n*e(t[j]) - e(s))
//
// over j > 0 and s*t[j] = m*t[0], so that each s is greater than m. Some x makes
// the factor on the left nonzero, unless the characteristic is too small.
func powByRecurrence(b *Budget, f algebra.Poly, n int, low, high algebra.Monomial) (algebra.Poly, error) {
	r := f.Ring()
	var den Scalar
	nums, err := numerators(b, f, &den.SetUint64(1).Num)
	if err != nil {
		return algebra.Poly{}, err
	}
	var c Scalar
	c.SetUint64(1).Num.Set(&nums[0])
	lead, top := f.Monomial(0), r.One()
	for v := range top {
		top[v] = lead[v] * int32(n)
	}
	g := newPending(b, r)
	if err := first(den.Pow(b, r, n), c.Pow(b, r, n), g.add(top, &c)); err != nil {
		return algebra.Poly{}, err
	}
	var factor big.Int
	for m := r.One(); g.heap.Len() > 0; {
		id := g.heap.Pop()
		s, coef := g.table.At(id), g.coefs[id]
		if id > 0 {
			v := firstDifference(s, top)
			if err := coef.divideExactly(b, r, factor.Mul(factor.SetInt64(int64(s[v]-top[v])), &nums[0])); err != nil {
				return algebra.Poly{}, err
			}
		}
		for j := 1; j < f.Len() && coef.Num.Sign() != 0; j++ {
			t, inside := f.Monomial(j), true
			for v := range m {
				e := int64(s[v]) + int64(t[v]) - int64(lead[v])
				m[v], inside = int32(e), inside && int64(n)*int64(low[v]) <= e && e <= int64(n)*int64(high[v])
			}
			if !inside {
				continue
			}
			v := firstDifference(m, top)
			c.Num.Mul(&coef.Num, factor.Mul(factor.SetInt64(int64(n)*int64(t[v])-int64(s[v])), &nums[j]))
			if err := first(b.Spend(mulSteps(words(&coef.Num), words(&factor))), g.add(m, &c)); err != nil {
				return algebra.Poly{}, err
			}
		}
		if err := b.Spend(wordSteps * (words(&den.Num) - 1)); err != nil {
			return algebra.Poly{}, err
		}
		coef.Den.Set(&den.Num)
	}
	return g.Build()
}

func firstDifference(a, b algebra.Monomial) int {
	v := 0
	for a[v] == b[v] {
		v++
	}
	return v
}

// divideExactly divides the integer z by d, which over the rationals is a divisor of it.
func (z *Scalar) divideExactly(b *Budget, r *algebra.Ring, d *big.Int) error {
	if p := r.Characteristic(); p.Sign() != 0 {
		z.Den.Mod(d, p)
		return z.Reduce(b, r)
	}
	z.Num.Quo(&z.Num, d)
	return b.Spend(4 * mulSteps(words(&z.Num), words(d)))
}

// pending is a new Sum, in which a monomial's number is also its position, with
// a heap of the monomials whose coefficients are not yet final.
type pending struct {
	*Sum
	heap *heap.Heap[uint32]
}

func newPending(b *Budget, r *algebra.Ring) *pending {
	s := NewSum(b, r)
	return &pending{s, heap.New(func(i, j uint32) bool { return r.Compare(s.table.At(i), s.table.At(j)) > 0 })}
}

func (p *pending) add(m algebra.Monomial, c *Scalar) error {
	count := len(p.ids)
	err := p.Add(m, c)
	if len(p.ids) > count {
		p.heap.Push(uint32(count))
		err = first(err, p.budget.Spend(monomialSteps))
	}
	return err
}

// exponentRange returns the least and the greatest exponent of each variable in f.
func exponentRange(f algebra.Poly) (low, high algebra.Monomial) {
	low, high = f.Ring().One(), f.Ring().One()
	copy(low, f.Monomial(0))
	for i := range f.Len() {
		for v, e := range f.Monomial(i) {
			low[v], high[v] = min(low[v], e), max(high[v], e)
		}
	}
	return low, high
}

// powerTerms bounds the number of terms of f^n three ways: by the choices of n
// terms of f, by the range of each exponent, and by the range of the degree.
func powerTerms(f algebra.Poly, n int, low, high algebra.Monomial) float64 {
	box, vars := 1.0, 0.0
	for v := range low {
		if high[v] > low[v] {
			box *= float64(n)*float64(high[v]-low[v]) + 1
			vars++
		}
	}
	least, most := math.Inf(1), 0.0
	for i := range f.Len() {
		degree := 0.0
		for v, e := range f.Monomial(i) {
			degree += float64(e - low[v])
		}
		least, most = min(least, degree), max(most, degree)
	}
	shell := (float64(n)*(most-least) + 1) * multisets(vars, float64(n)*most)
	return min(multisets(float64(f.Len()), float64(n)), box, multisets(vars+1, float64(n)*most), shell)
}

// multisets returns the number of ways to choose n times from k things.
func multisets(k, n float64) float64 {
	count := 1.0
	for i := 1.0; i < k; i++ {
		count *= (n + i) / i
	}
	return count
}
