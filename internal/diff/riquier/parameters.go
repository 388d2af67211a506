package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Values completes just those equations of p that have no unknowns. It also returns
// each equation of p, reduced by what they say of parameters and functions.
func (p Problem) Values(a *ratfun.Arith) (values Result, equations []ratfun.Poly) {
	values, equations = Result{Nonzero: p.Nonzero, Rewritten: p.Nonzero}, slices.Clone(p.Equations)
	constraints := Problem{Ranking: p.Ranking}
	// A value may leave another equation without its unknowns.
	for !values.Inconsistent && len(values.Unsolved) == 0 {
		before := len(constraints.Equations)
		for _, e := range equations {
			if len(e) > 0 && !e.Has(p.Ranking.Varies) {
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

// Unsolvable returns an equation of the result that is not solved for its leader, or nil.
func (r Result) Unsolvable() ratfun.Poly {
	if len(r.Unsolved) > 0 {
		return r.Unsolved[0].Poly
	} else if i := slices.IndexFunc(r.Rules, func(rule Rule) bool { return rule.Implicit != nil }); i >= 0 {
		return r.Rules[i].Implicit
	}
	return nil
}
