package pde

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// eliminating returns s with some unknowns in a block above all others.
func (s *System) eliminating(unknowns []string) (*System, error) {
	if len(unknowns) == 0 || s == nil {
		return s, nil
	}
	dependent := s.Space.Names().Dependent
	for _, name := range unknowns {
		if !slices.Contains(dependent, name) {
			return nil, invalid("%q cannot be eliminated, since it is not an unknown", name)
		}
	}
	eliminated := slices.DeleteFunc(slices.Clone(dependent), func(name string) bool { return !slices.Contains(unknowns, name) })
	ranked := *s
	ranked.Ranking = s.Ranking.without(unknowns)
	ranked.Ranking.Blocks, ranked.Ranking.Weights = slices.Insert(ranked.Ranking.Blocks, 0, eliminated), s.Ranking.Weights
	return &ranked, nil
}

func (r Ranking) without(unknowns []string) Ranking {
	r = r.clone()
	for i, block := range r.Blocks {
		r.Blocks[i] = slices.DeleteFunc(block, func(name string) bool { return slices.Contains(unknowns, name) })
	}
	r.Blocks = slices.DeleteFunc(r.Blocks, func(block []string) bool { return len(block) == 0 })
	for _, name := range unknowns {
		delete(r.Weights, name)
	}
	return r
}

// dependsOn chooses the derivatives of some unknowns, and the functions of those.
func (j job) dependsOn(unknowns []string) func(ratfun.Var) bool {
	return j.scope.Within(func(v ratfun.Var) bool {
		return j.scope.IsDerivative(v) && slices.Contains(unknowns, j.scope.Names[jet.Derivative][j.scope.Symbol(v).Index])
	})
}

// generatorsWork bounds each attempt to show that a compatibility condition
// follows from others: about a second.
const generatorsWork = 1 << 25

// compatibility returns what a result says of the unknowns that remain.
func (j job) compatibility(r riquier.Result, eliminated []string, ranking Ranking) *System {
	gone := j.dependsOn(eliminated)
	space := j.spaceWithout(gone)
	s := &System{Space: space, Ranking: ranking.without(eliminated)}
	if r.Inconsistent {
		s.Equations = space.contradiction()
		return s
	}
	var conditions []ratfun.Poly
	for _, rule := range r.Rules {
		if !gone(rule.Leader) && !rule.Implied {
			conditions = append(conditions, rule.Poly(j.a))
		}
	}
	order := func(p ratfun.Poly) (order int) {
		for _, power := range j.a.Degrees(p) {
			order = max(order, j.scope.Symbol(power.Var).Order())
		}
		return order
	}
	slices.SortStableFunc(conditions, func(p, q ratfun.Poly) int { return cmp.Compare(order(p), order(q)) })
	nonzero := slices.DeleteFunc(slices.Clone(r.Nonzero.With(j.a, r.Rewritten...)), func(p ratfun.Poly) bool { return p.Has(gone) })
	listed := slices.DeleteFunc(nonzero.Irreducible(j.a, j.scope.Space), func(p ratfun.Poly) bool {
		return j.scope.NeverZero(j.a, p) && !slices.ContainsFunc(r.Nonzero, p.Equal)
	})
	conditions = riquier.Generators(j.a, j.ranking, conditions, nonzero, generatorsWork)
	for _, e := range r.Unsolved {
		if !e.Poly.Has(gone) {
			conditions = append(conditions, e.Poly)
		}
	}
	for _, p := range conditions {
		s.Equations = append(s.Equations, Equation{space.adopt(j.a, j.Space.factor(p), nil), space.expr(ratfun.Frac{})})
	}
	for _, e := range j.factors(listed) {
		s.Nonzero = append(s.Nonzero, space.adopt(j.a, e, nil))
	}
	return s
}

// spaceWithout returns a space that lacks some unknowns and functions, unless it
// would have no unknown left.
func (j job) spaceWithout(gone func(ratfun.Var) bool) *Space {
	isGone := func(name string) bool {
		v, _ := j.scope.Lookup(name)
		return gone(v)
	}
	names := j.Space.Names()
	names.Functions = slices.DeleteFunc(names.Functions, func(f Function) bool { return isGone(f.Name) })
	if names.Dependent = slices.DeleteFunc(names.Dependent, isGone); len(names.Dependent) == 0 {
		return j.Space
	}
	return j.Space.derive(j.a, names)
}
