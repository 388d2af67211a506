// Package closed solves linear systems in closed form, as far as it can.
//
// It keeps the general solution as linear forms in unknowns, each a function of some
// of the variables, and a passive system for those. A step replaces an unknown by
// others or by functions of fewer variables, and completes again. That never loses or
// repeats a solution, and it ends. What is left are constants, which give a basis, and
// functions with the equations that no step could solve.
package closed

import (
	"cmp"
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/order"
)

// A Solution is the general one: Particular, plus any combination of Basis, plus any
// member of each family. Each has a value for each unknown of the system.
type Solution struct {
	// Space has the variables, parameters and functions of the system, under the
	// same numbers, and the unknowns of the families.
	Space      *jet.Space
	Particular []ratfun.Frac
	Basis      [][]ratfun.Frac
	Families   []Family
	Nonzero    []ratfun.Poly // assumed of parameters and functions, beyond what was given
}

// A Family is the values that some linear forms take on the solutions of a system.
type Family struct {
	Values    []ratfun.Frac
	Unknowns  []Unknown
	Equations []riquier.Rule
}

// An Unknown is one of the Space of a Solution, with what it depends on.
type Unknown struct {
	Index     int
	Variables []int
}

// Bounds on the work of solving: in all, and on one ordinary equation. They are about
// five seconds and a quarter of one.
const (
	totalWork    = 1 << 27
	equationWork = 1 << 23
)

// A state is a description of the general solution. Steps copy what they change.
type state struct {
	values    []ratfun.Frac
	variables map[int][]int  // of each unknown in use
	rules     []riquier.Rule // but for those that say which these are
}

type solver struct {
	linear.Field // reduces by the conditions, and drops derivatives that are plainly 0
	state
	space      *jet.Space
	root       ratfun.Var // a spare symbol, for characteristic polynomials
	conditions []ratfun.Poly
	facts      []riquier.Rule // the conditions, completed
	given      riquier.Nonzero
	assumed    []ratfun.Poly
	divisors   []ratfun.Poly    // of the completions, on which only families rest
	reducer    *riquier.Reducer // by all rules
	hopeless   []operator
}

// Solve returns the general solution of a passive system that is linear in its
// unknowns. Its other rules are conditions on parameters and functions.
func Solve(a *ratfun.Arith, space *jet.Space, rules []riquier.Rule, nonzero []ratfun.Poly) Solution {
	s := newSolver(a, space)
	adopt := func(p ratfun.Poly) ratfun.Poly {
		return s.space.Import(a, space, p.Frac(), func(v ratfun.Var) ratfun.Frac { return s.space.Var(*space.Symbol(v)).Poly().Frac() }).Num()
	}
	var equations []ratfun.Poly
	for _, rule := range rules {
		if p := adopt(rule.Poly(a)); space.IsDerivative(rule.Leader) {
			equations = append(equations, p)
		} else {
			s.conditions = append(s.conditions, p)
		}
	}
	for _, p := range nonzero {
		s.given = s.given.With(a, adopt(p))
	}
	s.complete(s.state, equations)
	s.integrate(totalWork)
	var basis [][]ratfun.Frac
	unknowns := len(s.variables)
	for _, group := range s.groups() {
		a.Within(equationWork, func() { basis = append(basis, s.splitOff(group)...) })
	}
	if len(s.variables) < unknowns { // what is left has simpler equations
		s.integrate(equationWork)
	}
	return s.solution(basis)
}

// integrate takes steps until there is none, or the work is spent.
func (s *solver) integrate(work int64) {
	s.Within(work, func() {
		for s.step() {
		}
	})
	s.Normal = s.normal(s.facts, s.variables) // a step that was cut short has changed it
}

func newSolver(a *ratfun.Arith, of *jet.Space) *solver {
	parameters := append(slices.Clone(of.Names[jet.Parameter]), "")
	s := &solver{space: jet.NewSpace(of.Names[jet.Independent], nil, parameters)}
	s.Field = linear.Functions(a, s.space, nil)
	s.root = s.space.Named(jet.Parameter, len(parameters)-1)
	for i, name := range of.Names[jet.Arbitrary] {
		var arguments []ratfun.Var
		for _, v := range of.Arguments[i] {
			arguments = append(arguments, s.space.Var(*of.Symbol(v)))
		}
		s.space.Declare(name, arguments)
	}
	all := make([]int, of.Vars())
	for x := range all {
		all[x] = x
	}
	s.variables = map[int][]int{}
	for range of.Unknowns() {
		s.values = append(s.values, s.newUnknown(s.variables, all))
	}
	return s
}

func (s *solver) newUnknown(among map[int][]int, variables []int) ratfun.Frac {
	index := s.space.Unknowns()
	s.space.Names[jet.Derivative], among[index] = append(s.space.Names[jet.Derivative], ""), variables
	return s.space.Named(jet.Derivative, index).Poly().Frac()
}

// unknowns returns those in use, the functions of most variables first.
func (t state) unknowns() []int {
	return slices.SortedFunc(maps.Keys(t.variables), func(i, j int) int {
		return cmp.Or(len(t.variables[j])-len(t.variables[i]), i-j)
	})
}

// constancies returns the rules that say on which variables the unknowns do not depend.
func (s *solver) constancies(t state) (rules []riquier.Rule) {
	for _, u := range t.unknowns() {
		for x := range s.space.Vars() {
			if !slices.Contains(t.variables[u], x) {
				rules = append(rules, riquier.Rule{Leader: s.space.Shift(s.space.Named(jet.Derivative, u), x, 1)})
			}
		}
	}
	return rules
}

// ranking returns an orderly one, in which the functions of most variables come first.
func (s *solver) ranking(t state) *jet.Ranking {
	r := &jet.Ranking{Space: s.space, Components: make([]int, s.space.Unknowns())}
	for component, u := range t.unknowns() {
		r.Components[u] = component
	}
	ring, err := algebra.NewRing(nil, order.GrevLex, s.space.Names[jet.Independent])
	if err == nil {
		r.Module, err = ring.Module(max(1, len(t.variables)), order.TermOverPosition)
	}
	if err != nil {
		s.Fail(err)
	}
	return r
}

// complete makes t, with the passive form of its equations, the state of s.
func (s *solver) complete(t state, equations []ratfun.Poly) {
	var constancies []ratfun.Poly
	for _, rule := range s.constancies(t) {
		constancies = append(constancies, rule.Leader.Poly())
	}
	problem := riquier.Problem{Ranking: s.ranking(t), Equations: slices.Concat(s.conditions, constancies, equations), Nonzero: s.given}
	result := problem.Complete(s.Arith)
	reducer := riquier.NewReducer(s.Arith, s.space, result.Rules...)
	next := state{variables: maps.Clone(t.variables)}
	for _, f := range t.values {
		next.values = append(next.values, reducer.Reduce(f))
	}
	var facts []riquier.Rule
	for _, rule := range result.Rules {
		switch leader := s.space.Symbol(rule.Leader); {
		case leader.Kind != jet.Derivative:
			facts = append(facts, rule)
		case leader.Order() == 0:
			delete(next.variables, leader.Index)
		case leader.Order() == 1 && rule.Value.IsZero():
			next.variables[leader.Index] = without(next.variables[leader.Index], slices.Index(leader.Orders, 1))
		default:
			next.rules = append(next.rules, rule)
		}
	}
	normal := s.normal(facts, next.variables)
	s.state, s.facts, s.reducer, s.Normal = next, facts, reducer, normal
	s.divisors = append(s.divisors, result.Nonzero...)
}

func (s *solver) normal(facts []riquier.Rule, variables map[int][]int) func(ratfun.Frac) ratfun.Frac {
	return riquier.NewReducer(s.Arith, s.space, slices.Concat(facts, s.constancies(state{variables: variables}))...).Reduce
}

func without(variables []int, x int) []int {
	return slices.DeleteFunc(slices.Clone(variables), func(y int) bool { return y == x })
}

// mayVanish reports whether p is 0 for some parameters or arbitrary functions, as far
// as its form tells.
func (s *solver) mayVanish(p ratfun.Poly) bool {
	return !p.IsConstant() && !s.space.NeverZero(s.Arith, s.given.Cancel(s.Arith, s.space.Zeros(s.Arith, p)))
}

// assume records that p, which is not 0, must not vanish.
func (s *solver) assume(p ratfun.Poly) {
	if len(p) == 0 || !s.mayVanish(p) {
		return
	}
	_, factors := factor.Integers(s.Arith, p)
	for _, f := range factors {
		if s.mayVanish(f.Poly) && !slices.ContainsFunc(s.assumed, f.Poly.Equal) {
			s.assumed = append(s.assumed, f.Poly)
		}
	}
}

// A term is a derivative of an unknown with its coefficient.
type term struct {
	*jet.Symbol
	v    ratfun.Var
	coef ratfun.Frac
}

// terms returns those of a linear form, and what it has besides.
func (s *solver) terms(f ratfun.Frac) (terms []term, rest ratfun.Frac) {
	for _, g := range s.Collect(f.Num(), s.space.IsDerivative) {
		if c := s.Ratio(g.Coef, f.Den()); len(g.Monomial) == 0 {
			rest = c
		} else {
			terms = append(terms, term{s.space.Symbol(g.Monomial[0].Var), g.Monomial[0].Var, c})
		}
	}
	return terms, rest
}

// substitute returns f with values for some unknowns.
func (s *solver) substitute(f ratfun.Frac, values map[int]ratfun.Frac) ratfun.Frac {
	return s.Normal(s.Substitute(f.Num(), f.Den(), func(v ratfun.Var) (ratfun.Frac, bool) {
		value, ok := values[s.space.Symbol(v).Index]
		if !ok || !s.space.IsDerivative(v) {
			return ratfun.Frac{}, false
		}
		return s.space.Prolong(s.Arith, value, s.space.Named(jet.Derivative, s.space.Symbol(v).Index), v), true
	}))
}
