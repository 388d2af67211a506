package rur

import (
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A span is a growing subspace of an algebra. It is the tool of the cubic method, which
// works in any characteristic and leaves nothing to chance.
type span[T comparable] struct {
	*fglm.Algebra[T]
	echelon *matrix.Echelon[T]
}

func newSpan[T comparable](a *fglm.Algebra[T]) span[T] {
	return span[T]{a, matrix.NewEchelon(a.Field, a.Size(), a.Spend)}
}

// add adds v, and reports whether the span has grown.
func (s span[T]) add(v []T) bool {
	copy(s.echelon.Row, v)
	return s.echelon.Add() >= 0
}

// spin adds v, x*v, x²*v and so on, until one is in the span. It returns those before that,
// and the least monic u for which u(x)*v was in the span to begin with.
func (s span[T]) spin(x int, v []T) (u univariate.Poly[T], powers [][]T) {
	for ; s.add(v); v = s.Times(x, v) {
		powers = append(powers, v)
	}
	if len(powers) > 0 {
		for _, c := range s.echelon.Relation()[s.echelon.Rank()-len(powers):] {
			u = append(u, s.Field.Neg(c))
		}
	}
	return append(u, s.Field.One()), powers
}

// generate adds the ideal that some elements generate to an empty span, and returns the
// characteristic polynomial of the last variable on it.
func (s span[T]) generate(elements ...[]T) univariate.Poly[T] {
	characteristic, last := s.One(), s.Vars()-1
	for ; len(elements) > 0; elements = elements[1:] {
		// The variables commute, so only the start of a chain needs the others.
		u, powers := s.spin(last, elements[0])
		for x := 0; x < last && len(powers) > 0; x++ {
			elements = append(elements, s.Times(x, elements[0]))
		}
		characteristic, elements[0] = s.Mul(characteristic, u), nil
	}
	return characteristic
}

// combine returns u(x)*v, given the powers of x times v.
func combine[T comparable](a *fglm.Algebra[T], u univariate.Poly[T], powers [][]T) []T {
	sum := make([]T, a.Size())
	for i, c := range u {
		a.AddMultiple(sum, c, powers[i])
	}
	return sum
}

// representIdeal returns the representation of the ideal that e generates, and the
// characteristic polynomial of the last variable t on it. It reports whether t separates.
//
// The square-free parts of the variables' minimal polynomials generate the nilpotent
// elements (Seidenberg). Modulo those, t separates just if each variable is a polynomial in t.
func representIdeal[T comparable](a *fglm.Algebra[T], e []T) (r modular[T], characteristic univariate.Poly[T], ok bool) {
	var nilpotent [][]T
	for x := range a.Vars() {
		minimal, powers := newSpan(a).spin(x, e)
		if u := radical(a.Ring, a.SquareFree(minimal)); len(u) < len(minimal) {
			nilpotent = append(nilpotent, combine(a, u, powers))
		}
	}
	s := newSpan(a)
	characteristic = s.generate(nilpotent...)
	known := s.echelon.Rank()
	if r.eliminant, _ = s.spin(a.Vars()-1, e); len(r.eliminant) == 1 {
		return r, characteristic, false
	}
	m, derivative := a.Modulus(r.eliminant), a.Derivative(r.eliminant)
	for x := range a.Vars() {
		if s.add(a.Times(x, e)) {
			return r, characteristic, false
		}
		r.numerators = append(r.numerators, m.Mul(univariate.Poly[T](s.echelon.Relation()[known:]).Trim(), derivative))
	}
	characteristic = a.Mul(characteristic, r.eliminant)
	r.factors = byMultiplicity(a.Ring, a.SquareFree(characteristic))
	return r, characteristic, true
}
