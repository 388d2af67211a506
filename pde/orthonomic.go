package pde

import (
	"context"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/text/syntax"
)

// CheckTriangular returns nil if each left-hand side is a different derivative.
// Like the other checks it returns an [*EquationError] that says what fails.
func (s *System) CheckTriangular() error { return s.check(job.triangular) }

// CheckNormal returns nil if each left-hand side is a derivative that ranks above
// all on its right-hand side, the arguments of functions included.
func (s *System) CheckNormal() error { return s.check(job.normal) }

// CheckAutoreduced returns nil if no right-hand side has a principal derivative:
// a left-hand side or a derivative of one. The arguments of functions do not
// count, since reduction leaves them as they are.
func (s *System) CheckAutoreduced() error { return s.check(job.autoreduced) }

// CheckOrthonomic returns nil if s is triangular, normal and autoreduced.
func (s *System) CheckOrthonomic() error {
	return s.check(job.triangular, job.normal, job.autoreduced)
}

func (j job) isConstant(f ratfun.Frac) bool {
	return !f.Has(func(v ratfun.Var) bool { return !j.scope.IsConstant(v) })
}

// check applies tests to the equations, as they are written. One that gives a
// parameter, or a derivative of a function of the variables, its value counts as solved.
func (s *System) check(tests ...func(job, []riquier.Rule) error) error {
	return s.run(context.Background(), func(j job) error {
		rules := make([]riquier.Rule, len(s.Equations))
		for i, e := range s.Equations {
			v, ok := e.Left.value.Var()
			if !ok || !j.scope.IsDerivative(v) && (!j.scope.IsParameter(v) || !j.isConstant(e.Right.value)) &&
				(!j.scope.IsArbitrary(v) || j.scope.Varies(v) || e.Right.value.Has(j.scope.Varies)) {
				return blame(i, ErrNotSolved, "its left-hand side, %s, is not a single derivative", brief(e.Left))
			}
			rules[i] = riquier.Rule{Leader: v, Value: e.Right.value}
		}
		for _, test := range tests {
			if err := test(j, rules); err != nil {
				return err
			}
		}
		return nil
	})
}

// brief prints e at a length that suits a message.
func brief(e Expr) string {
	const longest = 200
	if text := []rune(e.String()); len(text) > longest {
		return string(text[:longest]) + "..."
	}
	return e.String()
}

func (j job) triangular(rules []riquier.Rule) error {
	first := map[ratfun.Var]int{}
	for i, rule := range rules {
		if other, seen := first[rule.Leader]; seen {
			return blame(i, ErrNotTriangular, "%s is also the left-hand side of equation %d", j.scope.Text(rule.Leader), other+1)
		}
		first[rule.Leader] = i
	}
	return nil
}

func (j job) normal(rules []riquier.Rule) error {
	for i, rule := range rules {
		if v, found := j.greatest(rule.Value, func(v ratfun.Var) bool { return j.ranking.Reaches(v, rule.Leader) }); found {
			what := j.scope.Text(v)
			if !j.scope.IsDerivative(v) {
				what = "an argument of " + what
			}
			return blame(i, ErrNotNormal, "%s does not rank above %s on its right", j.scope.Text(rule.Leader), what)
		}
	}
	return nil
}

func (j job) autoreduced(rules []riquier.Rule) error {
	reducer := riquier.NewReducer(j.a, j.scope.Space, rules...)
	for i, rule := range rules {
		if v, found := j.principal(rule.Value, reducer); found {
			return blame(i, ErrNotAutoreduced, "%s on its right is principal, by the equation for %s", j.scope.Text(v), j.scope.Text(reducer.Rule(v).Leader))
		}
	}
	return nil
}

// principal returns a principal symbol of f, or of an elementary function in it.
func (j job) principal(f ratfun.Frac, reducer *riquier.Reducer) (ratfun.Var, bool) {
	v, found := j.greatest(f, func(v ratfun.Var) bool { return reducer.Reducible(v.Poly()) })
	if found && j.scope.IsElementary(v) {
		return j.principal(j.scope.Symbol(v).Arg, reducer)
	}
	return v, found
}

// greatest returns the chosen symbol of f that is printed first.
func (j job) greatest(f ratfun.Frac, chosen func(ratfun.Var) bool) (v ratfun.Var, found bool) {
	for _, p := range j.a.Degrees(f.Num(), f.Den()) {
		if chosen(p.Var) && (!found || j.scope.Compare(p.Var, v) > 0) {
			v, found = p.Var, true
		}
	}
	return v, found
}

// Solved returns s with each equation solved for its leader, and what that divides
// by added to Nonzero. Identities are left out. The result is normal, but nothing
// is reduced, except that the equations without unknowns are completed, put in, and
// listed last. The error for an equation that cannot be solved wraps [ErrUnsolvable],
// or [ErrInconsistent] if it is plainly false.
func (s *System) Solved(ctx context.Context) (solved *System, err error) {
	err = s.run(ctx, func(j job) error {
		rules, _, nonzero := j.solve()
		solved = j.system(rules, nonzero)
		return nil
	})
	return solved, err
}

// solve also returns the equation that each rule for a derivative comes from.
// The rules for parameters and functions follow those.
func (j job) solve() (rules []riquier.Rule, origins []int, nonzero riquier.Nonzero) {
	values, equations := j.problem().Values(j.a)
	given, nonzero := values.Rewritten, values.Nonzero
	for i, p := range equations {
		if len(p) == 0 {
			continue
		}
		p = given.Cancel(j.a, j.scope.Zeros(j.a, p))
		if values.Inconsistent && !p.Has(j.scope.Varies) || j.scope.NeverZero(j.a, p) {
			j.a.Fail(blame(i, ErrInconsistent, "%s cannot hold", syntax.Short(j.Equations[i].String())))
		}
		e := riquier.Prepare(j.a, j.ranking, p)
		if e.Form != riquier.Linear || !j.scope.IsDerivative(e.Leader) {
			j.a.Fail(blame(i, ErrUnsolvable, "%s", j.obstacle(e)))
		}
		rules, origins, nonzero = append(rules, e.Rule(j.a)), append(origins, i), nonzero.With(j.a, j.scope.Zeros(j.a, e.Initial))
	}
	return append(rules, values.Rules...), origins, nonzero.Irreducible(j.a, j.scope.Space)
}

// obstacle says why an equation cannot be solved, and what may help.
func (j job) obstacle(e riquier.Equation) string {
	equation := brief(j.Space.factor(e.Poly)) + " = 0"
	switch leader := j.scope.Text(e.Leader); {
	case e.Form == riquier.Algebraic:
		return equation + " is not linear in " + leader
	case e.Form == riquier.Implicit || j.scope.IsElementary(e.Leader) && e.Form == riquier.Linear:
		return equation + " has its leader inside a function; another ranking may help"
	case e.Form == riquier.Linear:
		return equation + " is a condition on " + leader + ", or has a leader that another equation determines"
	case e.Poly.Has(j.scope.IsFunction):
		return equation + " has a function of an unknown and more; another ranking may help"
	}
	return equation + " is a relation between elementary functions that could not be decided"
}
