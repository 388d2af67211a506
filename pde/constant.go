package pde

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/closed"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/noether"
)

// A Component is an irreducible variety of frequencies, with the solutions that it
// carries. There is one for each associated prime, over the rationals, of the module
// of a system with constant coefficients.
//
// By the principle of Ehrenpreis and Palamodov, every solution on a convex set is a sum
// of integrals of these solutions over the components, and none of them can be spared.
// If all components are points, they are a basis.
type Component struct {
	// Equations are polynomials in the frequencies: a Gröbner basis of the prime.
	Equations []Expr
	Dimension int
	// Points counts the conjugate points of a component of dimension 0, and is 0 for others.
	Points int
	// Embedded says that the component lies in a larger one.
	Embedded bool

	// Multipliers are vectors of polynomials in variables and frequencies, as many as
	// the multiplicity. Each gives a solution, times exp(a*x + b*y + ...), at each point
	// (a, b, ...) of the component. With the derivative by its frequency in place of
	// each variable they are Noetherian operators, which test membership in the module.
	Multipliers [][]Expr

	// Solutions are those products, with the frequencies that are polynomials in the
	// others put in. They hold wherever the Conditions on the rest are 0. For a pair of
	// conjugate points both are put in: there are then twice as many, in real form.
	Solutions  [][]Expr
	Conditions []Expr
}

// exponentials solves a homogeneous system with constant coefficients.
func (j job) exponentials(o Options) *Solutions {
	names := j.Space.Names()
	frequencies := namesIn(names).letters(j.scope.Vars(), "abcd", "k")
	names.Parameters = slices.Concat(names.Parameters, frequencies)
	s := &Solutions{Space: j.Space.derive(j.a, names), Frequencies: frequencies, Dimension: new(big.Int)}
	for range j.scope.Unknowns() {
		s.Particular = append(s.Particular, s.Space.Int(0))
	}
	m := j.symbolModule(s.Space, frequencies, o)
	for _, c := range m.components() {
		component := m.describe(c)
		s.Components = append(s.Components, component)
		if component.Dimension > 0 {
			s.Dimension = nil
			continue
		} else if s.Dimension != nil {
			s.Dimension.Add(s.Dimension, big.NewInt(int64(component.Points*len(component.Multipliers))))
		}
		if len(component.Conditions) == 0 {
			s.Basis = append(s.Basis, component.Solutions...)
		}
	}
	s.Proved = m.proved
	return s
}

// describe writes out the solutions of a component.
func (m *symbolModule) describe(c carrier) Component {
	a, space := m.a, m.space
	component := Component{Dimension: c.dimension, Embedded: c.embedded}
	if c.dimension == 0 {
		component.Points = c.degree
	}
	for _, f := range slices.Backward(c.prime.Basis()) {
		component.Equations = append(component.Equations, space.factor(m.fromRing(f)))
	}
	values := map[ratfun.Var]ratfun.Frac{}
	for _, link := range c.chain {
		if value := c.point.Normal(link.Var.Poly().Frac()); link.Exp == 1 && !value.Den().Has(m.isFrequency) {
			values[link.Var] = value
		}
	}
	put := func(p ratfun.Poly) ratfun.Frac {
		return a.Substitute(p, ratfun.One(), func(v ratfun.Var) (ratfun.Frac, bool) {
			value, ok := values[v]
			return value, ok
		})
	}
	var conditions []ratfun.Poly
	for _, p := range c.basis {
		if p = put(p).Num(); len(p) > 0 {
			_, p = a.Content(p, m.isFrequency)
			conditions = append(conditions, p)
		}
	}
	var exponent ratfun.Frac
	for x, z := range m.frequencies {
		exponent = a.Plus(exponent, put(a.Mul(z.Poly(), ratfun.Var(x).Poly())))
	}
	quadratic := slices.IndexFunc(c.chain, func(l link) bool { return component.Points == 2 && l.Exp == 2 })
	if quadratic < 0 {
		component.Conditions = space.factors(a, conditions)
	}
	wave := space.scope.Apply(a, jet.Exp, exponent)
	for _, multiplier := range c.multipliers {
		multiplier, polynomial := m.oriented(multiplier), make([]ratfun.Frac, len(multiplier))
		solution := make([]ratfun.Frac, len(multiplier))
		for i, p := range multiplier {
			polynomial[i], solution[i] = p.Frac(), space.scope.Normal(a, a.Times(p.Frac(), wave))
		}
		component.Multipliers = append(component.Multipliers, space.exprs(polynomial))
		if quadratic < 0 {
			component.Solutions = append(component.Solutions, space.exprs(solution))
			continue
		}
		for _, part := range closed.Conjugates(a, space.scope.Space, put(c.chain[quadratic].poly).Num(), c.chain[quadratic].Var, exponent, polynomial) {
			component.Solutions = append(component.Solutions, leadingPlus(space.exprs(part)))
		}
	}
	return component
}

// oriented returns whichever of v and -v is printed without a leading sign.
func (m *symbolModule) oriented(v noether.Vector) noether.Vector {
	if first := v[slices.IndexFunc(v, func(p ratfun.Poly) bool { return len(p) > 0 })]; !m.space.scope.Positive(first).Equal(first) {
		for i, p := range v {
			v[i] = p.Neg()
		}
	}
	return v
}

func (s *Space) exprs(values []ratfun.Frac) []Expr {
	exprs := make([]Expr, len(values))
	for i, f := range values {
		exprs[i] = s.expr(f)
	}
	return exprs
}

// factors is that of a job in this space.
func (s *Space) factors(a *ratfun.Arith, polys []ratfun.Poly) []Expr {
	return job{System: &System{Space: s}, a: a, scope: s.scope}.factors(polys)
}
