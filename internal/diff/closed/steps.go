package closed

import (
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
)

// A replacement is the value of an unknown: a known part, plus each of some functions
// times a new unknown that does not depend on x. It has no variable that the unknown lacks.
type replacement struct {
	known     ratfun.Frac
	x         int
	functions []ratfun.Frac
}

// A change replaces some unknowns.
type change map[int]replacement

// step makes one change, and reports whether it found any.
func (s *solver) step() bool {
	c := change{}
	if !s.expandPowers(c) && !s.isolate(c, false) && !s.solveOrdinary(c) && !s.isolate(c, true) {
		return false
	}
	next, values := state{variables: maps.Clone(s.variables)}, map[int]ratfun.Frac{}
	for _, u := range slices.Sorted(maps.Keys(c)) {
		values[u] = c[u].known
		for _, f := range c[u].functions {
			values[u] = s.Plus(values[u], s.Times(f, s.newUnknown(next.variables, without(s.variables[u], c[u].x))))
		}
	}
	s.Normal = s.normal(s.facts, next.variables)
	for u := range c {
		delete(next.variables, u)
	}
	for _, f := range s.values {
		next.values = append(next.values, s.substitute(f, values))
	}
	var equations []ratfun.Poly
	for _, rule := range s.rules {
		equations = append(equations, s.substitute(rule.Poly(s.Arith).Frac(), values).Num())
	}
	s.complete(next, equations)
	return true
}

func (s *solver) powers(x, n int) (powers []ratfun.Frac) {
	for k := range n {
		powers = append(powers, s.Raise(ratfun.Var(x).Poly().Frac(), k))
	}
	return powers
}

// direction returns the one variable by which a derivative is taken, or -1.
func direction(derivative *jet.Symbol) int {
	return slices.Index(derivative.Orders, int32(derivative.Order()))
}

// expandPowers solves the equations that say that an unknown is a polynomial in a variable.
func (s *solver) expandPowers(c change) bool {
	for _, rule := range s.rules {
		leader := s.space.Symbol(rule.Leader)
		if _, done := c[leader.Index]; !done && rule.Value.IsZero() && direction(leader) >= 0 {
			c[leader.Index] = replacement{x: direction(leader), functions: s.powers(direction(leader), leader.Order())}
		}
	}
	return len(c) > 0
}

// isolate solves an equation for an unknown that it has in one term only, and whose
// variables include all others of the equation. Only as a last resort does it integrate
// to do so, or divide by what may vanish. It takes the value with the fewest poles.
func (s *solver) isolate(c change, lastResort bool) bool {
	best, cost := -1, 0
	var divisor ratfun.Poly
	for _, rule := range s.rules {
		equation := rule.Poly(s.Arith).Frac()
		terms, _ := s.terms(equation)
		for _, t := range terms {
			x := direction(t.Symbol)
			if x < 0 || slices.ContainsFunc(terms, func(other term) bool { return other.v != t.v && other.Index == t.Index }) ||
				!lastResort && (t.Order() > 0 || s.mayVanish(t.coef.Num())) {
				continue
			}
			value := s.Normal(s.Minus(t.v.Poly().Frac(), s.Over(equation, t.coef)))
			poles := len(value.Den()) + len(s.Degrees(value.Den()))
			ok := (best < 0 || poles < cost) && s.confined(value, s.variables[t.Index])
			for k := 0; ok && k < t.Order(); k++ {
				value, ok = s.along(x).antiderivative(value)
			}
			if ok {
				delete(c, best)
				best, cost, divisor, c[t.Index] = t.Index, poles, t.coef.Num(), replacement{value, x, s.powers(x, t.Order())}
			}
		}
	}
	if best >= 0 {
		s.divisors = append(s.divisors, divisor)
	}
	return best >= 0
}

// confined reports whether f depends on no other than some variables, whatever its
// unknowns are.
func (s *solver) confined(f ratfun.Frac, variables []int) bool {
	for x := range s.space.Vars() {
		if !slices.Contains(variables, x) && !s.along(x).d(f).IsZero() {
			return false
		}
	}
	return true
}

// antiderivative integrates a linear form by parts, if it is a derivative whatever
// its unknowns are.
func (l line) antiderivative(f ratfun.Frac) (sum ratfun.Frac, ok bool) {
	for !f.IsZero() {
		terms, rest := l.terms(f)
		var part ratfun.Frac
		if len(terms) == 0 {
			part, ok = l.integral(rest)
		} else if t := slices.MaxFunc(terms, func(s, t term) int { return int(s.Orders[l.x] - t.Orders[l.x]) }); t.Orders[l.x] > 0 {
			part, ok = l.Times(t.coef, l.space.Shift(t.v, l.x, -1).Poly().Frac()), true
		} else if ok = !slices.Contains(l.variables[t.Index], l.x); ok {
			part, ok = l.integral(t.coef)
			part = l.Times(part, t.v.Poly().Frac())
		}
		if !ok {
			return sum, false
		}
		sum, f = l.Plus(sum, part), l.Normal(l.Minus(f, l.d(part)))
	}
	return sum, true
}

// A search looks for an ordinary equation of one unknown in one variable, as a
// relation between the normal forms of its derivatives.
type search struct {
	unknown, x int
	forms      *linear.Sequence
}

// maxOrdinaryOrder bounds the order of the equations that are searched for, beyond
// that of the system.
const maxOrdinaryOrder = 4

// solveOrdinary solves the ordinary equations of the least order at which any can be.
func (s *solver) solveOrdinary(c change) bool {
	if len(s.rules) == 0 {
		return false
	}
	var searches []search
	for _, u := range s.unknowns() {
		for _, x := range s.variables[u] {
			searches = append(searches, search{u, x, linear.NewSequence(s.Field)})
		}
	}
	highest := 0
	for _, rule := range s.rules {
		highest = max(highest, s.space.Symbol(rule.Leader).Order())
	}
	for order := 0; order <= highest+maxOrdinaryOrder && len(c) == 0; order++ {
		searches = slices.DeleteFunc(searches, func(h search) (over bool) {
			if _, done := c[h.unknown]; done {
				return true
			}
			var functions []ratfun.Frac
			finished := s.Within(equationWork, func() {
				if op := s.extend(h, order); op != nil {
					over, functions = true, s.along(h.x).spanOnce(op)
				}
			})
			if functions != nil && !slices.ContainsFunc(functions, func(f ratfun.Frac) bool { return !s.confined(f, s.variables[h.unknown]) }) {
				c[h.unknown] = replacement{x: h.x, functions: functions}
			}
			return over || !finished
		})
	}
	return len(c) > 0
}

// extend takes a search to the next order, and returns its equation if it has one now.
func (s *solver) extend(h search, order int) operator {
	derivative := s.space.Shift(s.space.Named(jet.Derivative, h.unknown), h.x, int32(order))
	terms, rest := s.terms(s.reducer.Reduce(derivative.Poly().Frac()))
	vector := map[int]ratfun.Frac{}
	for _, t := range terms {
		vector[int(t.v)] = t.coef
	}
	if !rest.IsZero() {
		vector[0] = rest // Var 0 is no derivative
	}
	return h.forms.Add(vector)
}

// spanOnce is span, but does not try again what has failed.
func (l line) spanOnce(op operator) []ratfun.Frac {
	key := append(operator{ratfun.Var(l.x).Poly().Frac()}, op...)
	if slices.ContainsFunc(l.hopeless, func(other operator) bool { return slices.EqualFunc(key, other, ratfun.Frac.Equal) }) {
		return nil
	}
	l.hopeless = append(l.hopeless, key)
	functions := l.span(op)
	if functions != nil {
		l.hopeless = l.hopeless[:len(l.hopeless)-1]
	}
	return functions
}
