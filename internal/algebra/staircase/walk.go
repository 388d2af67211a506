package staircase

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/heap"
)

// Finite reports whether the leads of basis divide all but finitely many terms.
func Finite(ring *algebra.Ring, basis []algebra.Poly) bool {
	for _, leads := range byComponent(ring, basis) {
		bounded := make([]bool, ring.Vars())
		for _, lead := range leads {
			x := slices.IndexFunc(lead, func(e int32) bool { return e > 0 })
			if x < 0 {
				bounded = nil
				break
			}
			bounded[x] = bounded[x] || !slices.ContainsFunc(lead[x+1:], func(e int32) bool { return e > 0 })
		}
		if slices.Contains(bounded, false) {
			return false
		}
	}
	return true
}

// Walk yields the terms that no lead of basis divides, from the least up. The
// caller may keep them.
func Walk(ring *algebra.Ring, basis []algebra.Poly) iter.Seq[algebra.Monomial] {
	leads := byComponent(ring, basis)
	return func(yield func(algebra.Monomial) bool) {
		next := heap.New(func(a, b algebra.Monomial) bool { return ring.Compare(a, b) < 0 })
		offer := func(m algebra.Monomial) {
			if !slices.ContainsFunc(leads[m.Component()], func(lead []int32) bool { return divides(lead, m) }) {
				next.Push(slices.Clone(m))
			}
		}
		for c := range leads {
			m := ring.One()
			m[ring.Vars()] = int32(c)
			offer(m)
		}
		for next.Len() > 0 {
			// A term is reached once: from its quotient by its last variable.
			m := next.Pop()
			for x := ring.Vars() - 1; x >= 0; x-- {
				if m[x] < algebra.MaxExponent {
					m[x]++
					offer(m)
					m[x]--
				}
				if m[x] > 0 {
					break
				}
			}
			if !yield(m) {
				return
			}
		}
	}
}

// Measure returns the dimension and the degree of the quotient by the leads of basis.
// If that is zero, they are -1 and 0.
func Measure(ctx context.Context, ring *algebra.Ring, basis []algebra.Poly) (dimension int, degree *big.Int, err error) {
	n, err := NumeratorUnder(ctx, ring, basis, slices.Repeat([]int{1}, ring.Vars()))
	if err != nil || len(n) == 0 {
		return -1, new(big.Int), err
	}
	codimension, degree := n.AtOne()
	return ring.Vars() - codimension, degree, nil
}

// Free returns variables, in increasing order, of which no lead of basis is a product, and to
// which no other can be added. So its ideal holds no polynomial in these alone.
func Free(ring *algebra.Ring, basis []algebra.Poly) (free []int) {
	within := ring.One()
	for x := ring.Vars() - 1; x >= 0; x-- {
		within[x] = algebra.MaxExponent
		if slices.ContainsFunc(basis, func(f algebra.Poly) bool { return f.Monomial(0).Divides(within) }) {
			within[x] = 0
		} else {
			free = append(free, x)
		}
	}
	slices.Reverse(free)
	return free
}
