package riquier

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// prepareConstraint is Prepare for an equation without unknowns. If it has only
// parameters, its leader is the one with the simplest coefficient among those in
// which it is linear. Any choice will do, since a parameter has no derivatives,
// and once it has a value it occurs in no later equation.
func prepareConstraint(a *ratfun.Arith, space *jet.Space, p ratfun.Poly) Equation {
	if p.Has(func(v ratfun.Var) bool { return !space.IsParameter(v) }) {
		return Equation{Poly: p, Obstacle: NoUnknown}
	}
	e := Equation{Poly: ratfun.One(), Obstacle: NoUnknown}
	_, factors := a.Factors(p)
	for _, f := range factors {
		e.Poly = a.Mul(e.Poly, f.Poly)
	}
	for _, power := range a.Degrees(e.Poly) {
		if power.Exp > 1 {
			continue
		}
		groups := append(a.Collect(e.Poly, power.Var.Is), ratfun.Group{})
		if e.Obstacle != NoObstacle || cmp.Or(
			cmp.Compare(len(a.Degrees(groups[0].Coef)), len(a.Degrees(e.Initial))),
			cmp.Compare(space.Symbol(power.Var).Index, space.Symbol(e.Leader).Index)) < 0 {
			e.Leader, e.Obstacle, e.Initial, e.rest = power.Var, NoObstacle, groups[0].Coef, groups[1].Coef
		}
	}
	return e
}

// Values completes just those equations of p that have neither unknowns nor
// functions. It also returns each equation of p, with the values of parameters put in.
func (p Problem) Values(a *ratfun.Arith) (values Result, equations []ratfun.Poly) {
	values, equations = Result{Nonzero: p.Nonzero, Rewritten: p.Nonzero}, slices.Clone(p.Equations)
	constraints := Problem{Ranking: p.Ranking}
	// A value may leave another equation without its unknowns.
	for !values.Inconsistent && len(values.Unsolved) == 0 {
		before := len(constraints.Equations)
		for _, e := range equations {
			if len(e) > 0 && !e.Has(p.Ranking.IsFunction) {
				constraints.Equations = append(constraints.Equations, e)
			}
		}
		if len(constraints.Equations) == before {
			break
		}
		constraints.Nonzero = values.Nonzero
		values = constraints.Complete(a)
		reducer := NewReducer(a, p.Ranking.Space, values.Rules...)
		for i, e := range equations {
			equations[i] = reducer.Reduce(e.Frac()).Num()
		}
	}
	return values, equations
}
