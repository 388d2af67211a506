package jet

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Together rewrites normal fractions in the same elementary symbols, as sin(2*x) in
// sin(x) and cos(x) if another has those. Their linear relations then show in their terms.
func (s *Space) Together(a *ratfun.Arith, fractions []ratfun.Frac) []ratfun.Frac {
	fractions = slices.Clone(fractions)
	for c := (calculus{s, a}); slices.ContainsFunc(fractions, s.HasElementary); {
		var polys []ratfun.Poly
		for _, f := range fractions {
			polys = append(polys, f.Num(), f.Den())
		}
		plan := c.plan(c.elementaries(polys...))
		if len(plan) == 0 {
			break
		}
		for i, f := range fractions {
			fractions[i] = s.Substitute(a, f, plan.value)
		}
	}
	return fractions
}
