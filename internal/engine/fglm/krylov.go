package fglm

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/field/univariate"
)

// A Krylov follows a random linear map ℓ, from the quotient by an ideal to the field,
// along the powers of a variable t.
//
// The standard terms fall into chains m, m*t, m*t², ... The values of ℓ at t^k times the
// standard terms lie side by side, chain after chain, in a window that starts at k. One
// step on, all are in place but those at the ends of the chains, each of which is a
// normal form times the window.
type Krylov[T comparable] struct {
	// Minimal is the least recurrence of the values ℓ(t^k). It divides the minimal
	// polynomial of t, and most likely is that. If its degree is the size of the quotient,
	// that proves it to be so, and the powers of t to span the quotient.
	Minimal univariate.Poly[T]

	algebra *Algebra[T]
	rows    rows[T]  // the end of each chain times t, and then each variable
	ends    []uint32 // by chain: the place after its end
	values  []T      // holds the window
	series  [][]T    // ℓ(x*t^k), for each variable x and then for x = 1
}

// Krylov returns the sequence for a variable, in a quotient that is not zero. It depends
// on nothing but the algebra.
func (a *Algebra[T]) Krylov(variable int) *Krylov[T] {
	a.prepare(variable)
	k := &Krylov[T]{algebra: a}
	times := a.times[variable]
	inner := make([]bool, a.size)
	for _, product := range times {
		if int(product) < a.size {
			inner[product] = true
		}
	}
	type chain struct{ product, end uint32 }
	var chains []chain
	places, next := make([]uint32, a.size), uint32(0)
	for start := range a.size {
		if term := uint32(start); !inner[start] {
			for ; int(term) < a.size; term, next = times[term], next+1 {
				places[term] = next
			}
			chains = append(chains, chain{term, next})
		}
	}
	// Neighbours in the order have much the same terms in their normal forms.
	slices.SortFunc(chains, func(b, c chain) int { return a.layout.Compare(a.terms.At(b.product), a.terms.At(c.product)) })
	var terms []uint32
	for _, c := range chains {
		terms, k.ends = append(terms, c.product), append(k.ends, c.end)
	}
	for _, times := range a.times {
		terms = append(terms, times[0])
	}
	k.rows = newRows(a, terms, places)

	best := *k
	for try := range uint64(maxTries) {
		k.start(rand.New(rand.NewPCG(try, 0)))
		if len(k.Minimal) > len(best.Minimal) {
			best = *k
		}
		if !best.Doubtful() {
			break
		}
	}
	return &best
}

// maxTries bounds the maps that are tried where a small field makes bad ones common.
const maxTries = 12

// Doubtful reports whether Minimal falls short of the size of the quotient by so little
// that a poor choice of ℓ could well be the cause. A factor of degree d is missed with a
// chance of p^-d.
func (k *Krylov[T]) Doubtful() bool {
	const rare = 32 // bits
	missing, p := k.algebra.size+1-len(k.Minimal), k.algebra.Field.Characteristic()
	return 0 < missing && missing <= rare && new(big.Int).Exp(p, big.NewInt(int64(missing)), nil).BitLen() <= rare
}

// A recurrence is believed once it has foretold so many values. That is tried once, early,
// which spares most of the steps where symmetry gives t few values.
const (
	foretold   = 64
	earlyShare = 8
)

// start draws ℓ, and finds Minimal.
func (k *Krylov[T]) start(random *rand.Rand) {
	a := k.algebra
	k.values, k.series = make([]T, 3*a.size), make([][]T, a.Vars()+1)
	for i := range a.size {
		k.values[i] = a.Field.Random(random)
	}
	if n := 2 * a.size / earlyShare; n > foretold && k.rows.work() > a.size {
		k.extend(n)
		if k.Minimal = a.Recurrence(k.series[a.Vars()]); 2*len(k.Minimal)+foretold <= n {
			return
		}
	}
	k.extend(2 * a.size)
	k.Minimal = a.Recurrence(k.series[a.Vars()])
}

// extend lengthens the series to n, which is at most twice the size of the quotient.
func (k *Krylov[T]) extend(n int) {
	a, one := k.algebra, &k.series[len(k.series)-1]
	products := make([]T, k.rows.len())
	window := func() []T { return k.values[len(*one):][:a.size] }
	a.repeat(k.rows, n-len(*one), products, window, func() {
		values := k.values[len(*one):]
		for x := range a.Vars() {
			k.series[x] = append(k.series[x], products[len(k.ends)+x])
		}
		*one = append(*one, values[0])
		for c, end := range k.ends {
			values[end] = products[c]
		}
	})
}

// Coordinates returns, for each variable x, the polynomial in t that is x*scale modulo
// part. Here whole is a multiple of the minimal polynomial of t, of no higher degree than
// the quotient's size. It is a multiple of part too, which is not constant, and has no root
// at which it is of higher order than Minimal.
//
// The sum of ℓ(x*t^k)/z^(k+1) is a fraction over whole. Where the powers of t span the
// quotient, its numerator is x times that for 1.
func (k *Krylov[T]) Coordinates(whole, part, scale univariate.Poly[T]) []univariate.Poly[T] {
	a, n := k.algebra, len(whole)-1
	k.extend(n)
	m := a.Modulus(part)
	numerator := func(series []T) univariate.Poly[T] {
		reversed := univariate.Poly[T](slices.Clone(series[:n]))
		slices.Reverse(reversed)
		return m.Reduce(a.Mul(whole, reversed.Trim()).High(n))
	}
	inverse, _ := a.InvMod(numerator(k.series[a.Vars()]), part)
	factor := m.Mul(inverse, m.Reduce(scale))
	coordinates := make([]univariate.Poly[T], a.Vars())
	for x := range coordinates {
		coordinates[x] = m.Mul(numerator(k.series[x]), factor)
	}
	return coordinates
}
