package pde

import (
	"context"
	"fmt"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/text/pdefile"
)

// reducer returns the reduction S of the paper.
func (j job) reducer(rules []riquier.Rule) *riquier.Reducer {
	r := riquier.NewReducer(j.a, j.scope.Space, rules...)
	r.Literal = true
	return r
}

// ReductionSubsystem returns one equation for each principal derivative up to
// the given order, by increasing rank. It is a total derivative, not reduced, of
// the first equation of [System.Solved] whose leader is minimal and leads to it.
func (s *System) ReductionSubsystem(ctx context.Context, order int) (equations []Equation, err error) {
	err = s.run(ctx, func(j job) error {
		rules, _, _ := j.solve()
		reducer := j.reducer(rules)
		principal := slices.DeleteFunc(j.derivatives(order), func(v ratfun.Var) bool { return !reducer.Principal(v) })
		slices.SortFunc(principal, j.ranking.Compare)
		for _, v := range principal {
			rule := reducer.Rule(v)
			equations = append(equations, Equation{s.Space.symbol(v), s.Space.expr(j.scope.Prolong(j.a, rule.Value, rule.Leader, v))})
		}
		return nil
	})
	return equations, err
}

// maxDerivatives bounds the derivatives up to an order that are gone through.
const maxDerivatives = 1_000_000

// derivatives returns all those up to an order: by order, then by unknown.
func (j job) derivatives(order int) (all []ratfun.Var) {
	if order < 0 {
		j.a.Fail(invalid("the order or degree %d is negative", order))
	}
	count := float64(j.scope.Unknowns())
	for i := 1; i <= j.scope.Vars(); i++ {
		count *= (float64(order) + float64(i)) / float64(i)
	}
	if order > pdefile.MaxOrder || count > maxDerivatives {
		j.a.Fail(fmt.Errorf("%w: order %d is beyond %d, or has more than %d derivatives", ErrLimit, order, pdefile.MaxOrder, maxDerivatives))
	}
	for degree := range order + 1 {
		for unknown := range j.scope.Unknowns() {
			for orders := range staircase.Everything(j.scope.Vars()).Monomials(int64(degree)) {
				j.a.Spend(len(orders))
				all = append(all, j.scope.Derivative(unknown, orders))
			}
		}
	}
	return all
}

// Reduce is the reduction S: it replaces principal derivatives in e by the
// equations of the [System.ReductionSubsystem] until none is left. Unless s is
// passive, the result depends on that choice; see [Completion.Reduce].
func (s *System) Reduce(ctx context.Context, e Expr) (reduced Expr, err error) {
	err = s.run(ctx, func(j job) error {
		rules, _, _ := j.solve()
		reduced = s.Space.expr(j.reducer(rules).Reduce(s.Space.must(j.a, e)))
		return nil
	})
	return reduced, err
}

// A Condition is an integrability condition: two equations, differentiated, give
// a value to the same derivative.
type Condition struct {
	// Kind is the first if one leader is a derivative of the other, or equal to it.
	Kind      criteria.Kind
	At        Expr   // the derivative
	Equations [2]int // indices into System.Equations
	Values    [2]Expr
	// Reduced is the reduction of Values[0] - Values[1]: 0 if the condition holds.
	Reduced Expr
}

// Conditions returns a sufficient set of integrability conditions of
// [System.Solved], none of which can be left out: if all hold, s is passive, and
// for each there are right-hand sides for which it alone fails.
// Those of the first kind come first.
func (s *System) Conditions(ctx context.Context) (conditions []Condition, err error) {
	err = s.conditions(ctx, func(c Condition) error {
		conditions = append(conditions, c)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return conditions, nil
}

// CheckPassive returns nil if all of the [System.Conditions] hold. Otherwise it
// names the first that fails in an [*EquationError].
func (s *System) CheckPassive(ctx context.Context) error {
	return s.conditions(ctx, func(c Condition) error {
		if c.Reduced.IsZero() {
			return nil
		}
		return blame(c.Equations[1], ErrNotPassive, "with equation %d it gives %s = 0 at %s", c.Equations[0]+1, brief(c.Reduced), c.At)
	})
}

func (s *System) conditions(ctx context.Context, visit func(Condition) error) error {
	return s.run(ctx, func(j job) error {
		rules, origins, _ := j.solve()
		var leads criteria.Leads[int32]
		for _, rule := range rules[:len(origins)] {
			leader := j.scope.Symbol(rule.Leader)
			leads.Exponents, leads.Components = append(leads.Exponents, leader.Orders), append(leads.Components, leader.Index)
		}
		pairs, err := leads.Pairs(ctx)
		if err != nil {
			return err
		}
		reducer := j.reducer(rules)
		for _, p := range pairs {
			at := j.scope.LCM(rules[p.I].Leader, rules[p.J].Leader)
			c := Condition{Kind: p.Kind, At: s.Space.symbol(at), Equations: [2]int{origins[p.I], origins[p.J]}}
			for side, rule := range []riquier.Rule{rules[p.I], rules[p.J]} {
				c.Values[side] = s.Space.expr(j.scope.Prolong(j.a, rule.Value, rule.Leader, at))
			}
			// Terms that cancel at once need no reduction.
			c.Reduced = s.Space.expr(j.scope.Tidy(j.a, reducer.Reduce(j.a.Minus(c.Values[0].value, c.Values[1].value))))
			if err := visit(c); err != nil {
				return err
			}
		}
		return nil
	})
}
