package pde

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/text/pdefile"
)

// A Series is the Taylor expansion of the general solution at a point, or of those
// solutions that have some given initial values.
type Series struct {
	// Space has the names of the system, and more parameters: C1, C2 and so on.
	// All expressions of the Series are of it.
	Space *Space
	Order int
	// Point gives the value of each independent variable.
	Point []Equation
	// Parameters gives the values that the system or the caller has given to parameters.
	Parameters []Equation
	// Constants says what each new parameter stands for: the value at the point of
	// a parametric derivative, or of an arbitrary function or its derivative.
	Constants []Equation
	// Conditions are 0: they are the equations that are not solved for their leaders,
	// at the point. They restrict the parameters of Space.
	Conditions []Expr
	// Solution gives each unknown as a polynomial in the independent variables.
	Solution []Equation

	centred []Equation // Solution, with each variable less its value at the point
	centre  []ratfun.Frac
}

// String returns the solution in powers of the distance from the point, with one
// line for each unknown.
func (s *Series) String() string { return s.format(pdefile.Style{}, "\n") }

// LaTeX is String for math mode, with \\ between the lines.
func (s *Series) LaTeX() string { return s.format(pdefile.Style{LaTeX: true}, " \\\\\n") }

func (s *Series) format(style pdefile.Style, separator string) string {
	if s == nil {
		return ""
	}
	lines := make([]string, len(s.centred))
	for i, e := range s.centred {
		lines[i] = e.Left.format(style) + " = " + e.Right.format(pdefile.Style{LaTeX: style.LaTeX, Centre: s.centre})
	}
	return strings.Join(lines, separator)
}

// Series returns the Taylor polynomials of the solutions, up to the given order.
//
// Each given equation sets a value at the point: of an independent variable, of a
// parameter, of a parametric derivative, of a leader that is not solved for, or of an
// arbitrary function or its derivative. A value is a number or an expression in the parameters. Variables
// without one are 0 or, if that would give [ErrSingular], small positive integers.
// For a value of a parameter that makes an assumption vanish, add the equation to
// the system and complete that.
func (c *Completion) Series(ctx context.Context, order int, given ...Equation) (series *Series, err error) {
	err = c.run(ctx, func(j job) error {
		if c.failure != nil {
			return c.failure
		}
		t := &taylor{job: j, reducer: riquier.NewReducer(j.a, j.scope.Space, c.rules...), prolonged: map[ratfun.Var]ratfun.Poly{}}
		derivatives := j.derivatives(order)
		t.give(given)
		t.fixParameters(c.rules)
		if err := t.choosePoint(c.rules, c.rewritten); err != nil {
			return err
		}
		series = t.series(order, derivatives, t.conditions(c.rules))
		return nil
	})
	return series, err
}

// A taylor computes derivatives at a point. A symbol without a value stands for
// its own value there.
type taylor struct {
	job
	reducer   *riquier.Reducer
	values    map[ratfun.Var]ratfun.Frac
	prolonged map[ratfun.Var]ratfun.Poly // an equation whose leader is the key
}

func (t *taylor) give(given []Equation) {
	t.values = map[ratfun.Var]ratfun.Frac{}
	for _, e := range given {
		t.Space.must(t.a, e.Left)
		v, ok := e.Left.value.Var()
		_, twice := t.values[v]
		switch value := t.Space.must(t.a, e.Right); {
		case !ok || t.scope.IsElementary(v):
			t.a.Fail(invalid("%s is not a variable, a parameter or a derivative, so it cannot be given a value at the point", brief(e.Left)))
		case t.scope.IsFunction(v) && t.reducer.Reducible(v.Poly()):
			t.a.Fail(invalid("%s is principal: the system determines its value", e.Left))
		case twice:
			t.a.Fail(invalid("%s is given two values", e.Left))
		case !t.isConstant(value):
			t.a.Fail(invalid("the value of %s is not a constant", e.Left))
		default:
			t.values[v] = value
		}
	}
}

// fixParameters solves the given values of parameters together with those of the
// rules, and puts them into all other values.
func (t *taylor) fixParameters(rules []riquier.Rule) {
	for _, v := range slices.Sorted(maps.Keys(t.values)) {
		rules = append(slices.Clip(rules), riquier.Rule{Leader: v, Value: t.values[v]})
	}
	problem := riquier.Problem{Ranking: t.ranking}
	for _, rule := range rules {
		if t.scope.IsParameter(rule.Leader) {
			problem.Equations, problem.Nonzero = append(problem.Equations, rule.Poly(t.a)), problem.Nonzero.With(t.a, rule.Value.Den())
			delete(t.values, rule.Leader)
		}
	}
	fixed, _ := problem.Values(t.a)
	if fixed.Inconsistent || len(fixed.Unsolved) > 0 {
		t.a.Fail(invalid("the values of the parameters contradict each other or the system, or cannot be solved for"))
	}
	reducer := riquier.NewReducer(t.a, t.scope.Space, fixed.Rules...)
	for v, value := range t.values {
		t.values[v] = reducer.Reduce(value)
	}
	for i := range t.scope.Names[jet.Parameter] {
		v := t.scope.Named(jet.Parameter, i)
		t.values[v] = reducer.Reduce(v.Poly().Frac())
	}
}

// pointsTried bounds the search for a regular point.
const pointsTried = 200

// choosePoint gives values to the variables that have none.
func (t *taylor) choosePoint(rules []riquier.Rule, nonzero riquier.Nonzero) error {
	var critical []ratfun.Poly
	for _, rule := range rules {
		undefined, steep := t.scope.Poles(t.a, rule.Poly(t.a))
		critical = slices.Concat(critical, undefined, steep, rule.Divisors(t.a, t.scope.Space))
	}
	for _, p := range nonzero {
		if !t.scope.NeverZero(t.a, p) {
			critical = append(critical, p)
		}
	}
	given, random := t.values, rand.New(rand.NewPCG(0, 0))
	var first error
	for try := range int64(pointsTried) {
		t.values = maps.Clone(given)
		for x := range ratfun.Var(t.scope.Vars()) {
			if _, ok := given[x]; !ok {
				t.values[x] = ratfun.FromRat(big.NewRat(random.Int64N(1+(try+7)/8), 1))
			}
		}
		i := slices.IndexFunc(critical, t.vanishes)
		if i < 0 {
			return nil
		}
		if first == nil {
			first = fmt.Errorf("%w: %s vanishes there", ErrSingular, brief(t.Space.factor(critical[i])))
		}
		if len(t.values) == len(given) {
			break
		}
	}
	return first
}

// vanishes reports whether p is 0 at the point, or has no value there.
func (t *taylor) vanishes(p ratfun.Poly) (zero bool) {
	err := t.a.Try(func() error {
		zero = t.at(p, ratfun.One()).IsZero()
		return nil
	})
	if err != nil && !errors.Is(err, ratfun.ErrDivision) {
		t.a.Fail(err)
	}
	return zero || err != nil
}

// at returns the value of a quotient at the point.
func (t *taylor) at(num, den ratfun.Poly) ratfun.Frac {
	return t.scope.Normal(t.a, t.a.Substitute(num, den, t.scope.Deep(t.a, t.value)))
}

// conditions returns what the implicit rules require of the values that are still free.
func (t *taylor) conditions(rules []riquier.Rule) (conditions []ratfun.Poly) {
	for _, rule := range rules {
		if rule.Implicit == nil {
			continue
		}
		if p := t.at(rule.Implicit, ratfun.One()).Num(); t.scope.NeverZero(t.a, p) {
			t.a.Fail(invalid("%s = 0 does not hold at the point", brief(t.Space.factor(rule.Implicit))))
		} else if len(p) > 0 {
			conditions = append(conditions, t.a.Primitive(p))
		}
	}
	return conditions
}

// value is the Substitution that evaluates at the point.
func (t *taylor) value(v ratfun.Var) (ratfun.Frac, bool) {
	f, known := t.values[v]
	if known || !t.reducer.Principal(v) || t.scope.IsElementary(v) || !t.reducer.Reducible(v.Poly()) {
		return f, known
	}
	if t.scope.IsDerivative(v) && t.reducer.Rule(v).Implicit == nil {
		groups := append(t.a.Collect(t.equation(v), v.Is), ratfun.Group{})
		f = t.at(groups[1].Coef.Neg(), groups[0].Coef)
	} else {
		f = t.reducer.Reduce(v.Poly().Frac())
		f = t.at(f.Num(), f.Den())
	}
	t.values[v] = f
	return f, true
}

// equation returns a total derivative of a rule, without its denominator and not
// reduced: evaluating before reducing keeps everything small.
func (t *taylor) equation(v ratfun.Var) ratfun.Poly {
	p, known := t.prolonged[v]
	if known {
		return p
	}
	rule := t.reducer.Rule(v)
	p = rule.Poly(t.a)
	for x, e := range t.scope.Symbol(v).Orders {
		if e > t.scope.Symbol(rule.Leader).Orders[x] {
			p = t.scope.D(t.a, t.equation(t.scope.Shift(v, x, -1)).Frac(), x).Num()
			break
		}
	}
	t.prolonged[v] = p
	return p
}

// monomial returns x^orders for a derivative, and the factorial of its orders.
func (j job) monomial(v ratfun.Var) (m ratfun.Monomial, factorial *big.Int) {
	factorial = big.NewInt(1)
	for x, e := range j.scope.Symbol(v).Orders {
		if e > 0 {
			m = append(m, ratfun.Power{Var: ratfun.Var(x), Exp: uint32(e)})
			factorial.Mul(factorial, new(big.Int).MulRange(1, int64(e)))
		}
	}
	return m, factorial
}

func (t *taylor) series(order int, derivatives []ratfun.Var, conditions []ratfun.Poly) *Series {
	terms := make([][]ratfun.Frac, t.scope.Unknowns())
	for _, v := range derivatives {
		m, factorial := t.monomial(v)
		coefficient := t.at(v.Poly(), ratfun.Constant(ratfun.FromBig(factorial)))
		unknown := t.scope.Symbol(v).Index
		terms[unknown] = append(terms[unknown], t.a.Times(coefficient, m.Poly().Frac()))
	}
	polynomials := make([]ratfun.Frac, len(terms))
	parts := slices.Clone(conditions)
	for i := range terms {
		polynomials[i] = t.a.Total(terms[i])
		parts = append(parts, polynomials[i].Num(), polynomials[i].Den())
	}
	s := &Series{Order: order}
	renamed := t.nameConstants(s, t.free(parts...))
	adopt := func(f ratfun.Frac) Expr { return s.Space.adopt(t.a, t.Space.expr(f), renamed) }
	for _, p := range conditions {
		s.Conditions = append(s.Conditions, s.Space.factor(adopt(p.Frac()).value.Num()))
	}
	for x := range ratfun.Var(t.scope.Vars()) {
		s.Point = append(s.Point, Equation{s.Space.symbol(x), adopt(t.values[x])})
		s.centre = append(s.centre, s.Point[x].Right.value)
	}
	for i := range t.scope.Names[jet.Parameter] {
		if v := t.scope.Named(jet.Parameter, i); !t.values[v].Equal(v.Poly().Frac()) {
			s.Parameters = append(s.Parameters, Equation{adopt(v.Poly().Frac()), adopt(t.values[v])})
		}
	}
	for i, f := range polynomials {
		unknown, centred := s.Space.symbol(s.Space.scope.Named(jet.Derivative, i)), adopt(f)
		solution := t.a.Substitute(centred.value.Num(), centred.value.Den(), func(x ratfun.Var) (ratfun.Frac, bool) {
			if !t.scope.IsIndependent(x) || s.centre[x].IsZero() {
				return ratfun.Frac{}, false
			}
			return t.a.Minus(x.Poly().Frac(), s.centre[x]), true
		})
		s.centred, s.Solution = append(s.centred, Equation{unknown, centred}), append(s.Solution, Equation{unknown, s.Space.expr(solution)})
	}
	return s
}

// free returns the derivatives and arbitrary functions in the polynomials, and in
// their elementary functions.
func (t *taylor) free(polys ...ratfun.Poly) (free []ratfun.Var) {
	for _, p := range t.a.Degrees(polys...) {
		if symbol := t.scope.Symbol(p.Var); symbol.Kind == jet.Elementary {
			free = append(free, t.free(symbol.Arg.Num(), symbol.Arg.Den())...)
		} else if t.scope.IsFunction(p.Var) {
			free = append(free, p.Var)
		}
	}
	slices.Sort(free)
	return slices.Compact(free)
}

// nameConstants makes the space of s, with a parameter for each free symbol.
func (t *taylor) nameConstants(s *Series, free []ratfun.Var) (renamed map[ratfun.Var]ratfun.Var) {
	slices.SortFunc(free, func(v, w ratfun.Var) int {
		p, q := t.scope.Symbol(v), t.scope.Symbol(w)
		return cmp.Or(cmp.Compare(q.Kind, p.Kind), cmp.Compare(p.Order(), q.Order()), cmp.Compare(p.Index, q.Index), t.scope.Compare(w, v))
	})
	names := t.Space.Names()
	first := len(names.Parameters)
	for n := 1; len(names.Parameters) < first+len(free); n++ {
		if _, taken := t.scope.Lookup("C" + strconv.Itoa(n)); !taken {
			names.Parameters = append(names.Parameters, "C"+strconv.Itoa(n))
		}
	}
	s.Space = t.Space.derive(t.a, names)
	renamed = map[ratfun.Var]ratfun.Var{}
	for i, v := range free {
		renamed[v] = s.Space.scope.Named(jet.Parameter, first+i)
		s.Constants = append(s.Constants, Equation{s.Space.symbol(renamed[v]), s.Space.adopt(t.a, t.Space.symbol(v), nil)})
	}
	return renamed
}
