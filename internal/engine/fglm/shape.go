package fglm

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/univariate"
)

// variables returns those of a ring, from the least up.
func variables(ring *algebra.Ring) []int {
	sorted := make([]int, ring.Vars())
	for x := range sorted {
		sorted[x] = x
	}
	slices.SortFunc(sorted, func(x, y int) int { return ring.Compare(power(ring, x, 1), power(ring, y, 1)) })
	return sorted
}

func power(ring *algebra.Ring, variable, exponent int) algebra.Monomial {
	m := ring.One()
	m[variable] = int32(exponent)
	return m
}

// leastVariable returns that of a ring, and whether its powers up to the given one are the
// least terms of all.
func leastVariable(ring *algebra.Ring, exponent int) (int, bool) {
	sorted := variables(ring)
	if ring.Rank() > 0 || len(sorted) < 2 {
		return 0, false
	}
	return sorted[0], ring.Compare(power(ring, sorted[0], exponent), power(ring, sorted[1], 1)) < 0
}

// shape returns the basis in the order of to, as Convert does, if it is in shape position:
// a polynomial in the least variable t, and each other variable less a polynomial in t.
func (a *Algebra[T]) shape(to *algebra.Ring, beyond func(algebra.Poly) bool) (basis []algebra.Poly, ok bool) {
	t, ok := leastVariable(to, a.size)
	if !ok || a.size == 0 {
		return nil, false
	}
	k := a.Krylov(t)
	if len(k.Minimal) <= a.size {
		return nil, false
	}
	// The terms are the powers of t, and then the other variables.
	table, others := algebra.NewTable(to, a.size+to.Vars()), variables(to)[1:]
	for e := range k.Minimal {
		table.Append(power(to, t, e))
	}
	for _, x := range others {
		table.Append(power(to, x, 1))
	}
	element := func(lead int, tail univariate.Poly[T]) algebra.Poly {
		var zero T
		ids, coefs := []uint32{uint32(lead)}, []T{a.Field.One()}
		for e, c := range slices.Backward(tail) {
			if c != zero {
				ids, coefs = append(ids, uint32(e)), append(coefs, c)
			}
		}
		return algebra.FromField(a.Field, to, table, ids, coefs)
	}
	if basis = append(basis, element(a.size, k.Minimal[:a.size])); beyond(basis[0]) {
		return nil, true
	}
	var tails []univariate.Poly[T]
	for i, x := range others {
		if beyond(element(a.size+1+i, nil)) {
			break
		} else if tails == nil {
			tails = k.Coordinates(k.Minimal, k.Minimal, univariate.Poly[T]{a.Field.Neg(a.Field.One())})
		}
		basis = append(basis, element(a.size+1+i, tails[x]))
	}
	return basis, true
}
