package noether

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/linear"
)

// A Tower is the field of functions on an irreducible variety: the fractions of the
// free coordinates, extended by each of the others in turn.
type Tower struct {
	a      *ratfun.Arith
	floors []floor
}

// A floor says that one power of a coordinate has a value of lower degree.
type floor struct {
	ratfun.Power
	value ratfun.Frac
}

// NewTower returns the field in which all coordinates are free.
func NewTower(a *ratfun.Arith) *Tower { return &Tower{a: a} }

// Adjoin makes v a root of p, which is irreducible over the field so far.
// No earlier polynomial has v.
func (t *Tower) Adjoin(v ratfun.Var, p ratfun.Poly) {
	head := t.a.Collect(p, v.Is)[0]
	value := t.a.Minus(head.Monomial.Poly().Frac(), t.a.Ratio(p, head.Coef))
	t.floors = append(t.floors, floor{head.Monomial[0], t.Normal(value)})
}

// Binds reports whether v has been adjoined.
func (t *Tower) Binds(v ratfun.Var) bool {
	return slices.ContainsFunc(t.floors, func(f floor) bool { return f.Var == v })
}

// Field returns the arithmetic of t.
func (t *Tower) Field() linear.Field { return linear.Field{Arith: t.a, Normal: t.Normal} }

// Normal returns the one form of f that has only free coordinates in its
// denominator, and each other one to less than its degree.
func (t *Tower) Normal(f ratfun.Frac) ratfun.Frac {
	if f.Den().Has(t.Binds) {
		f = t.a.Times(f.Num().Frac(), t.inverse(t.Normal(f.Den().Frac())))
	}
	for _, floor := range slices.Backward(t.floors) {
		if t.a.Degrees(f.Num()).Degree(floor.Var) >= floor.Exp {
			f = t.a.Over(t.remainder(f.Num(), floor), f.Den().Frac())
		}
	}
	return f
}

// remainder lowers the degree of p in the coordinate of a floor, by Horner's rule.
func (t *Tower) remainder(p ratfun.Poly, by floor) (f ratfun.Frac) {
	groups, top := t.a.Collect(p, by.Var.Is), ratfun.Monomial{by.Power}.Poly().Frac()
	for degree := int(groups[0].Monomial.Degree(by.Var)); degree >= 0; degree-- {
		if f = t.a.Times(f, by.Var.Poly().Frac()); t.a.Degrees(f.Num()).Degree(by.Var) == by.Exp {
			head := t.a.Ratio(t.a.Collect(f.Num(), by.Var.Is)[0].Coef, f.Den())
			f = t.a.Plus(f, t.a.Times(head, t.a.Minus(by.value, top)))
		}
		if len(groups) > 0 && int(groups[0].Monomial.Degree(by.Var)) == degree {
			f, groups = t.a.Plus(f, groups[0].Coef.Frac()), groups[1:]
		}
	}
	return f
}

// inverse returns 1/f for a normal f. With v the highest coordinate in f, it writes
// 1 as a combination of f, f*v, f*v^2, ... over the floors below.
func (t *Tower) inverse(f ratfun.Frac) ratfun.Frac {
	top := len(t.floors) - 1
	for top >= 0 && !f.Has(t.floors[top].Var.Is) {
		top--
	}
	one := ratfun.One().Frac()
	if top < 0 {
		return t.a.Over(one, f)
	}
	v := t.floors[top].Var
	multiples := linear.NewSequence(t.Field())
	for range t.floors[top].Exp {
		vector := map[int]ratfun.Frac{}
		for _, g := range t.a.Collect(f.Num(), v.Is) {
			vector[int(g.Monomial.Degree(v))] = t.a.Ratio(g.Coef, f.Den())
		}
		multiples.Add(vector)
		f = t.Normal(t.a.Times(f, v.Poly().Frac()))
	}
	var inverse ratfun.Frac
	for _, c := range slices.Backward(multiples.Add(map[int]ratfun.Frac{0: one})[:t.floors[top].Exp]) {
		inverse = t.a.Minus(t.a.Times(inverse, v.Poly().Frac()), c)
	}
	return inverse
}
