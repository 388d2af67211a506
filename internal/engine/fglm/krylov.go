package fglm

import (
	"iter"
	"math"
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
//
// Each place of the window runs through a series with the same recurrence. So where steps
// are costly, a few such series stand in for nearly half of them.
type Krylov[T comparable] struct {
	// Minimal is the least recurrence of the values ℓ(t^k). Most likely it is the minimal
	// polynomial of t, and certainly so if the sequence Spans.
	Minimal univariate.Poly[T]

	algebra *Algebra[T]
	inverse univariate.Poly[T] // as RecurrenceWithInverse gives it, or nil
	rows    rows[T]            // the end of each chain times t, and then each variable
	ends    []uint32           // by chain: the place after its end
	values  []T                // holds the window

	watched     []uint32 // places in the window; the first is that of 1
	series      [][]T    // their values, step by step
	coordinates [][]T    // by variable x: ℓ(x*t^k)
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
	// With m series, 1/m of the steps is spare, and the recurrence costs m times more.
	m := int(math.Sqrt(float64(k.rows.work() / a.size / seriesCost)))
	k.watched = []uint32{0}
	for j, m := 1, min(m, len(chains)); j < m; j++ {
		k.watched = append(k.watched, slices.Sorted(slices.Values(k.ends))[j*len(chains)/m-1])
	}

	best := *k
	for try := range uint64(maxTries) {
		k.start(rand.New(rand.NewPCG(try, 0)))
		if len(k.Minimal) > len(best.Minimal) {
			best = *k
		}
		if !best.doubtful() {
			break
		}
	}
	return &best
}

// seriesCost is the time that one series takes in a univariate.Common, against that of one
// dense row in all steps; see BenchmarkKrylov.
const seriesCost = 3

// maxTries bounds the maps that are tried where a small field makes bad ones common.
const maxTries = 12

// doubtful reports whether Minimal falls short of the size of the quotient by so little
// that a poor choice of ℓ could well be the cause. A factor of degree d is missed with a
// chance of p^-d.
func (k *Krylov[T]) doubtful() bool {
	const rare = 32 // bits
	missing, p := k.algebra.size+1-len(k.Minimal), k.algebra.Field.Characteristic()
	return 0 < missing && missing <= rare && new(big.Int).Exp(p, big.NewInt(int64(missing)), nil).BitLen() <= rare
}

// foretold is how many values a recurrence of too low a degree must have foretold to be
// believed. That spares most of the steps where symmetry leaves t few values.
const foretold = 48

// start draws ℓ, and finds Minimal.
func (k *Krylov[T]) start(random *rand.Rand) {
	a := k.algebra
	k.values, k.series, k.coordinates = make([]T, 3*a.size), make([][]T, len(k.watched)), make([][]T, a.Vars())
	for i := range a.size {
		k.values[i] = a.Field.Random(random)
	}
	steps := 2 * a.size
	if m := len(k.watched); m > 1 {
		common, fewest := a.Common(m, a.size), a.size+(a.size+m-1)/m
		for n := 0; n < steps; steps = min(2*a.size, 2*common.Degree()+foretold) {
			if next := n + foretold; n < fewest {
				n = min(next, fewest)
			} else {
				n = min(next, steps)
			}
			k.extend(n)
			common.Read(k.series)
			if k.Minimal, k.inverse = common.Unique(), nil; len(k.Minimal) > a.size {
				return
			}
		}
	}
	k.extend(steps)
	k.Minimal, k.inverse = a.RecurrenceWithInverse(k.series[0])
}

// extend lengthens the series to n, which is at most twice the size of the quotient.
func (k *Krylov[T]) extend(n int) {
	a, step := k.algebra, len(k.series[0])
	products := make([]T, k.rows.len())
	a.repeat(k.rows, n-step, products, func() []T { return k.values[step:][:a.size] }, func() {
		values := k.values[step:]
		for j, place := range k.watched {
			k.series[j] = append(k.series[j], values[place])
		}
		for x := 0; x < a.Vars() && step < a.size; x++ {
			k.coordinates[x] = append(k.coordinates[x], products[len(k.ends)+x])
		}
		for c, end := range k.ends {
			values[end] = products[c]
		}
		step++
	})
}

// Spans reports whether the powers of t are proved to span the quotient.
func (k *Krylov[T]) Spans() bool { return len(k.Minimal) > k.algebra.size }

// Simple yields, for a sequence that does not span, guesses at the factor of Minimal over
// each of whose roots there is just one solution, and that a simple one.
//
// The first is the simple roots, if a multiple root or a poor sequence can explain the degree
// that Minimal lacks. The second keeps only those at which another ℓ gives the same
// coordinates, and is made only if it leaves out no more solutions than limit.
func (k *Krylov[T]) Simple(limit int) iter.Seq[univariate.Poly[T]] {
	return func(yield func(univariate.Poly[T]) bool) {
		a, simple := k.algebra, k.simpleRoots()
		enough := func(u univariate.Poly[T]) bool { return len(u) > max(1, a.size-limit) }
		if (len(simple) < len(k.Minimal) || k.doubtful()) && !yield(simple) || !enough(simple) {
			return
		}
		second := *k
		second.start(rand.New(rand.NewPCG(0, 1)))
		common := a.GCD(simple, second.simpleRoots())
		if !enough(common) {
			return
		}
		others := second.Coordinates(second.Minimal, common, a.One())
		for x, u := range k.Coordinates(k.Minimal, common, a.One()) {
			if others != nil {
				common = a.GCD(common, a.Sub(u, others[x]))
			}
		}
		if enough(common) && len(common) < len(simple) {
			yield(common)
		}
	}
}

func (k *Krylov[T]) simpleRoots() univariate.Poly[T] {
	if factors := k.algebra.SquareFree(k.Minimal); len(factors) > 0 && factors[0].Exp == 1 {
		return factors[0].Poly
	}
	return k.algebra.One()
}

// Coordinates returns, for each variable x, the polynomial in t that is x*scale modulo part.
// Here whole is 0 at t, and of no higher degree than the quotient's size. It is a multiple of
// part, which is not constant. The result is nil unless, at each root of part, the
// sequence needs the full order of whole.
//
// The sum of ℓ(x*t^k)/z^(k+1) is a fraction over whole. Where the powers of t span the
// quotient, its numerator is x times that for 1.
func (k *Krylov[T]) Coordinates(whole, part, scale univariate.Poly[T]) []univariate.Poly[T] {
	a := k.algebra
	k.extend(len(whole) - 1)
	m := a.Modulus(part)
	numerator := func(series []T) univariate.Poly[T] { return m.Reduce(a.Numerator(series, whole)) }
	one, inverse := numerator(k.series[0]), m.Reduce(k.inverse)
	if product := m.Mul(one, inverse); len(product) == 1 {
		inverse = a.Scaled(inverse, a.Field.Inv(product[0]))
	} else if inverse, _ = a.InvMod(one, part); inverse == nil {
		return nil
	}
	factor := m.Mul(inverse, m.Reduce(scale))
	coordinates := make([]univariate.Poly[T], a.Vars())
	for x, series := range k.coordinates {
		coordinates[x] = m.Mul(numerator(series), factor)
	}
	return coordinates
}
