package riquier

import (
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// An Obstacle says why an equation cannot be solved for its leader.
type Obstacle int

// The obstacles.
const (
	NoObstacle Obstacle = iota
	NoUnknown           // it constrains arbitrary functions, or parameters but is linear in none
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
		return prepareConstraint(a, ranking.Space, e.Poly)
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
