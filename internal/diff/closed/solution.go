package closed

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// solution reads the state, given the members that have been split off.
func (s *solver) solution(basis [][]ratfun.Frac) Solution {
	result := Solution{Space: s.space}
	for _, group := range s.groups() {
		family := s.family(group)
		if u := group[0]; len(group) == 1 && len(s.variables[u]) == 0 {
			basis = append(basis, s.at(family.Values, map[int]ratfun.Frac{u: one}))
		} else {
			result.Families = append(result.Families, family)
		}
	}
	for _, f := range s.values {
		_, rest := s.terms(f)
		result.Particular = append(result.Particular, rest)
	}
	result.Basis = s.tidy(basis)
	for _, f := range slices.Concat(append(slices.Clip(result.Basis), result.Particular)...) {
		s.assume(f.Den())
	}
	for i := 0; len(result.Families) > 0 && i < len(s.divisors); i++ {
		s.assume(s.divisors[i])
	}
	result.Nonzero = s.assumed
	return result
}

func (s *solver) at(forms []ratfun.Frac, values map[int]ratfun.Frac) []ratfun.Frac {
	result := make([]ratfun.Frac, len(forms))
	for i, f := range forms {
		result[i] = s.substitute(f, values)
	}
	return result
}

// groups returns the unknowns, with those together that equations connect.
func (s *solver) groups() (groups [][]int) {
	for _, u := range s.unknowns() {
		groups = append(groups, []int{u})
	}
	find := func(u int) int { return slices.IndexFunc(groups, func(g []int) bool { return slices.Contains(g, u) }) }
	for _, rule := range s.rules {
		terms, _ := s.terms(rule.Value)
		for _, t := range terms {
			if i, j := find(s.space.Symbol(rule.Leader).Index), find(t.Index); i != j {
				groups[min(i, j)] = append(groups[min(i, j)], groups[max(i, j)]...)
				groups = slices.Delete(groups, max(i, j), max(i, j)+1)
			}
		}
	}
	return groups
}

// family returns the part of the general solution that a group of unknowns makes.
func (s *solver) family(group []int) (f Family) {
	for _, value := range s.values {
		terms, _ := s.terms(value)
		var own []ratfun.Frac
		for _, t := range terms {
			if slices.Contains(group, t.Index) {
				own = append(own, s.Times(t.coef, t.v.Poly().Frac()))
			}
		}
		f.Values = append(f.Values, s.Total(own))
	}
	for _, u := range group {
		f.Unknowns = append(f.Unknowns, Unknown{u, s.variables[u]})
	}
	f.Equations = slices.DeleteFunc(slices.Clone(s.rules), func(r riquier.Rule) bool { return !slices.Contains(group, s.space.Symbol(r.Leader).Index) })
	return f
}

// polynomialDegree bounds, in each variable, the polynomials that splitOff tries.
const polynomialDegree = 6

// splitOff returns polynomial members of a homogeneous family. Where one has a constant
// that is not 0, the family keeps only the members in which that is 0. Others count only
// if the family has functions of one variable alone, and stay in it as well.
func (s *solver) splitOff(group []int) (members [][]ratfun.Frac) {
	family := s.family(group)
	isConstant := func(u int) bool { return len(s.variables[u]) == 0 }
	ordinary := !slices.ContainsFunc(group, func(u int) bool { return len(s.variables[u]) > 1 || !s.bounded(u) })
	var equations []ratfun.Frac
	for _, rule := range family.Equations {
		if _, rest := s.terms(rule.Value); !rest.IsZero() {
			return nil
		}
		equations = append(equations, rule.Poly(s.Arith).Frac())
	}
	if len(equations) == 0 || !ordinary && !slices.ContainsFunc(group, isConstant) {
		return nil
	}
	// The constants come last, so that a relation ends in one if it has any.
	group = slices.SortedStableFunc(slices.Values(group), func(u, v int) int { return len(s.variables[v]) - len(s.variables[u]) })
	var owners []int
	var images, values [][]ratfun.Frac
	for _, u := range group {
		var box ratfun.Monomial
		for _, x := range s.variables[u] {
			box = append(box, ratfun.Power{Var: ratfun.Var(x), Exp: polynomialDegree})
		}
		for _, m := range s.monomials(box, ratfun.One()) {
			trial := map[int]ratfun.Frac{}
			for _, v := range group {
				trial[v] = ratfun.Frac{}
			}
			trial[u] = m
			owners, images, values = append(owners, u), append(images, s.at(equations, trial)), append(values, s.at(family.Values, trial))
		}
	}
	var zeros []ratfun.Poly
	own := func(x ratfun.Var) bool {
		return slices.ContainsFunc(group, func(u int) bool { return slices.Contains(s.variables[u], int(x)) })
	}
	for _, r := range s.Relations(images, s.varying(own)) {
		if slices.ContainsFunc(r, func(e linear.Entry) bool { return !s.confined(e.Value, nil) }) {
			continue
		}
		u := owners[r.Last()]
		if isConstant(u) {
			zeros = append(zeros, s.space.Named(jet.Derivative, u).Poly())
		}
		if isConstant(u) || ordinary {
			members = append(members, s.Combine(r, values))
		}
	}
	if len(zeros) > 0 {
		for _, rule := range s.rules {
			zeros = append(zeros, rule.Poly(s.Arith))
		}
		s.complete(s.state, zeros)
	}
	return members
}

// bounded reports whether an unknown is a constant or has an equation of its own.
func (s *solver) bounded(u int) bool {
	return len(s.variables[u]) == 0 || slices.ContainsFunc(s.rules, func(r riquier.Rule) bool { return s.space.Symbol(r.Leader).Index == u })
}

func (s *solver) varies() func(ratfun.Var) bool { return s.varying(s.space.IsIndependent) }
