package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/jet"
	"github.com/groebner/groebner/internal/ratfun"
)

// An Obstacle says why an equation cannot be solved for its leader.
type Obstacle int

// The obstacles.
const (
	NoObstacle Obstacle = iota
	NoUnknown           // it constrains parameters or arbitrary functions
	Nonlinear           // in its leader
	Implicit            // its leader is an argument of an arbitrary function
)

// An Equation is a polynomial set to 0, ready to be solved for its leader.
type Equation struct {
	Poly     ratfun.Poly // without repeated factors in the leader
	Leader   ratfun.Var  // 0 with NoUnknown
	Obstacle Obstacle
	Initial  ratfun.Poly // the coefficient of the leader, with NoObstacle
	rest     ratfun.Poly
}

// Prepare returns the equation p = 0, for p that is not 0.
func Prepare(a *ratfun.Arith, ranking *jet.Ranking, p ratfun.Poly) Equation {
	e := Equation{Poly: a.Primitive(p)}
	var found bool
	if e.Leader, found = ranking.Leader(p); !found {
		e.Obstacle = NoUnknown
		return e
	}
	groups := a.Collect(e.Poly, e.Leader.Is)
	if groups[0].Monomial[0].Exp > 1 {
		content, rest := a.Content(e.Poly, e.Leader.Is)
		_, rest, _ = a.GCD(rest, a.Partial(rest, e.Leader))
		e.Poly = a.Mul(content, rest)
		groups = a.Collect(e.Poly, e.Leader.Is)
	}
	if groups[0].Monomial[0].Exp > 1 {
		e.Obstacle = Nonlinear
		return e
	}
	if e.Initial = groups[0].Coef; len(groups) > 1 {
		e.rest = groups[1].Coef
	}
	reaches := func(v ratfun.Var) bool { return ranking.IsArbitrary(v) && ranking.Reaches(v, e.Leader) }
	if e.Poly.Has(reaches) && e.Rule(a).Value.Has(reaches) {
		e.Obstacle = Implicit
	}
	return e
}

// Rule returns e solved for its leader.
func (e Equation) Rule(a *ratfun.Arith) Rule {
	return Rule{e.Leader, a.Ratio(e.rest.Neg(), e.Initial)}
}

// neverZero reports whether p is a nonzero function of the independent variables
// whatever the other symbols stand for.
func neverZero(a *ratfun.Arith, space *jet.Space, p ratfun.Poly) bool {
	if p.Has(space.IsDerivative) || p.Has(space.IsArbitrary) {
		return false
	}
	return slices.ContainsFunc(a.Collect(p, space.IsIndependent), func(g ratfun.Group) bool { return g.Coef.IsConstant() })
}

// A Nonzero is a list of coprime, squarefree polynomials that are assumed not
// to vanish.
type Nonzero []ratfun.Poly

// Cancel returns p without the factors that it shares with n.
func (n Nonzero) Cancel(a *ratfun.Arith, p ratfun.Poly) ratfun.Poly {
	for _, q := range n {
		p = a.Without(p, q)
	}
	return p
}

// With returns n with the factors of more polynomials, none of them 0.
func (n Nonzero) With(a *ratfun.Arith, polys ...ratfun.Poly) Nonzero {
	for _, p := range polys {
		n = a.Refine(n, p)
	}
	return n
}
