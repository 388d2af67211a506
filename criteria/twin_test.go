package criteria_test

import (
	"slices"

	"github.com/groebner/groebner/criteria"
)

// This file holds the slow, obvious twins of the criteria.

type monomial = []int64

func divides(a, b monomial) bool {
	for v := range a {
		if a[v] > b[v] {
			return false
		}
	}
	return true
}

func properlyDivides(a, b monomial) bool { return divides(a, b) && !slices.Equal(a, b) }

func lcm(a, b monomial) monomial {
	m := make(monomial, len(a))
	for v := range a {
		m[v] = max(a[v], b[v])
	}
	return m
}

func coprime(a, b monomial) bool {
	for v := range a {
		if a[v] > 0 && b[v] > 0 {
			return false
		}
	}
	return true
}

// quotientVariables returns var(mu/sigma).
func quotientVariables(mu, sigma monomial) []int {
	var variables []int
	for v := range mu {
		if sigma[v] < mu[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

// labels is a partition: two elements are in one class if their labels are equal.
type labels []int

func singletons(n int) labels {
	l := make(labels, n)
	for i := range l {
		l[i] = i
	}
	return l
}

func (l labels) merge(members ...int) {
	for _, m := range members {
		from, to := l[m], l[members[0]]
		for i := range l {
			if l[i] == from {
				l[i] = to
			}
		}
	}
}

type slowStaircase struct {
	ideal      bool
	leads      []monomial
	components []int
	minimal    []int
}

func (s *slowStaircase) minimalIn(component int) []int {
	return slices.DeleteFunc(slices.Clone(s.minimal), func(g int) bool { return s.components[g] != component })
}

func (s *slowStaircase) Add(lead monomial, component int) ([]criteria.Pair, error) {
	h, minimal := len(s.leads), s.minimalIn(component)
	s.leads, s.components = append(s.leads, lead), append(s.components, component)
	for _, g := range minimal {
		if divides(s.leads[g], lead) {
			return []criteria.Pair{{I: g, J: h, Kind: criteria.FirstKind}}, nil
		}
	}
	s.minimal = append(s.minimal, h)
	lcms := make([]monomial, h)
	for _, g := range minimal {
		lcms[g] = lcm(s.leads[g], lead)
	}
	pairs := []criteria.Pair{}
	for _, g := range minimal {
		better := func(f int) bool { return divides(lcms[f], lcms[g]) && (f < g || !divides(lcms[g], lcms[f])) }
		if divides(lead, s.leads[g]) {
			pairs = append(pairs, criteria.Pair{I: g, J: h, Kind: criteria.FirstKind})
			s.minimal = slices.DeleteFunc(s.minimal, func(f int) bool { return f == g })
		} else if !slices.ContainsFunc(minimal, better) {
			pairs = append(pairs, criteria.Pair{I: g, J: h, Kind: criteria.SecondKind})
		}
	}
	return pairs, nil
}

type slowHypergraph struct {
	slowStaircase
	treated []criteria.Pair
}

func (s *slowHypergraph) Take(p criteria.Pair) bool {
	if p.Kind == criteria.FirstKind {
		return true
	}
	if s.ideal && coprime(s.leads[p.I], s.leads[p.J]) {
		s.treated = append(s.treated, p)
		return false
	}
	mu := lcm(s.leads[p.I], s.leads[p.J])
	edge := func(i int) []int { return quotientVariables(mu, s.leads[i]) }
	atMu := func(i, j int) bool { return slices.Equal(lcm(s.leads[i], s.leads[j]), mu) }
	classes := singletons(len(mu))
	edges := slices.DeleteFunc(s.minimalIn(s.components[p.I]), func(g int) bool { return !properlyDivides(s.leads[g], mu) })
	for _, g := range edges {
		classes.merge(edge(g)...)
		for _, f := range edges {
			if s.ideal && coprime(s.leads[f], s.leads[g]) && atMu(f, g) {
				classes.merge(edge(f)[0], edge(g)[0])
			}
		}
	}
	for _, q := range s.treated {
		if s.components[q.I] == s.components[p.I] && atMu(q.I, q.J) {
			classes.merge(edge(q.I)[0], edge(q.J)[0])
		}
	}
	if classes[edge(p.I)[0]] == classes[edge(p.J)[0]] {
		return false
	}
	s.treated = append(s.treated, p)
	return true
}

type slowGebauerMoller struct{ slowStaircase }

func (s *slowGebauerMoller) Take(p criteria.Pair) bool {
	a, b := s.leads[p.I], s.leads[p.J]
	if p.Kind == criteria.FirstKind {
		return true
	}
	mu := lcm(a, b)
	for k := p.J + 1; k < len(s.leads); k++ {
		if s.components[k] == s.components[p.J] &&
			properlyDivides(lcm(a, s.leads[k]), mu) && properlyDivides(lcm(b, s.leads[k]), mu) {
			return false
		}
	}
	return !s.ideal || !coprime(a, b)
}
