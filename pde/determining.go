package pde

import (
	"context"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/lie"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/run/memory"
)

// Determining holds the determining equations of the point symmetries of a system.
type Determining struct {
	// System is linear, and not completed. Its first independent variables are the
	// coordinates: the variables and then the unknowns of the given system. Any others
	// stand for derivatives that occur inside functions. Its unknowns are the
	// coefficients of a vector field, one for each coordinate.
	System *System

	// Arguments are the derivatives for which those other variables stand.
	// This list and the next two are in the Space of the given system.
	Arguments []Expr

	// Nonzero and Positive list what the completion of the given system assumes.
	// The symmetries are those of the solutions for which that holds.
	Nonzero, Positive []Expr

	// Proved is that of the completion of the given system.
	Proved bool

	space *Space // of System, which the caller can change
}

// Determining returns the conditions under which a vector field on the variables and
// unknowns of s maps its solutions to solutions. It completes s first, so that they
// make use of its differential consequences. Unless s has a ranking of its own, it
// prefers one that assumes nothing of parameters and functions.
//
// An equation that has arbitrary functions but no derivative of an unknown, such as
// u*K_u = 2*K, is a condition on those functions, and is passed on.
// Of the options, Eliminate and Question do not apply.
func (s *System) Determining(ctx context.Context, options *Options) (d *Determining, err error) {
	o, err := s.plainOptions(ctx, options)
	if err != nil {
		return nil, err
	}
	ctx, stop := memory.WithMemory(ctx, o.MaxMemory)
	defer stop()
	err = s.run(ctx, func(j job) error {
		own, conditions := *s, []ratfun.Poly(nil)
		own.Equations = nil
		for i, p := range j.polynomials() {
			if p.Has(j.scope.Within(j.scope.IsArbitrary)) && !p.Has(j.scope.Within(j.isProper)) {
				conditions = append(conditions, p)
			} else {
				own.Equations = append(own.Equations, s.Equations[i])
			}
		}
		j.System = &own
		c := j.completeForSymmetries(ctx, o)
		if c.failure != nil {
			return c.failure
		}
		d = j.determining(c, conditions)
		return nil
	})
	return d, err
}

// plainOptions checks the options of a method that eliminates nothing.
func (s *System) plainOptions(ctx context.Context, options *Options) (Options, error) {
	if options != nil && (len(options.Eliminate) > 0 || options.Question != 0) {
		return Options{}, invalid("Options.Eliminate and Question are for completion only")
	}
	o, _, err := s.prepare(ctx, options)
	return o, err
}

// isProper reports whether v is a derivative of an unknown, of order 1 or more.
func (j job) isProper(v ratfun.Var) bool {
	return j.scope.IsDerivative(v) && j.scope.Symbol(v).Order() > 0
}

// rankingWork bounds the completion under a ranking that was not asked for: about a second.
const rankingWork = 1 << 25

// completeForSymmetries completes under the system's ranking. If that fails, or leaves
// out special parameters or functions, it tries each variable as the time of an
// evolution equation.
func (j job) completeForSymmetries(ctx context.Context, o Options) *Completion {
	best := j.completion(j.complete(ctx, o, nil))
	if len(j.Ranking.Weights) > 0 || !j.Ranking.Order.IsZero() || j.scope.Vars() == 1 || best.boxes == nil {
		return best
	}
	given := j.nonzero()
	flaws := func(c *Completion) (n int) {
		if c.failure != nil || j.hiddenLeader(c) != "" {
			return ratfun.MaxExponent
		}
		for _, e := range c.System.Nonzero {
			if j.guard(given.Cancel(j.a, e.value.Num()), j.isProper) != nil {
				n++
			}
		}
		return n
	}
	weight := 1
	for _, v := range j.scope.Symbols(j.a, j.polynomials()...) {
		weight = max(weight, j.scope.Symbol(v).Order()+1)
	}
	for _, time := range slices.Backward(j.scope.Names[jet.Independent]) {
		if flaws(best) == 0 {
			break
		}
		ranked := *j.System
		ranked.Ranking.Weights = map[string]int{time: weight}
		err := ranked.run(ctx, func(k job) error {
			k.a.Within(rankingWork, func() {
				if c := k.completion(k.complete(ctx, o, nil)); flaws(c) < flaws(best) {
					best = c
				}
			})
			return nil
		})
		if err != nil {
			j.a.Fail(err)
		}
	}
	return best
}

// guard returns an expression without the chosen symbols that keeps p from vanishing
// for all their values, or nil if that needs no condition on parameters or functions.
func (j job) guard(p ratfun.Poly, chosen func(ratfun.Var) bool) (shortest ratfun.Poly) {
	for _, g := range j.a.Collect(p, func(v ratfun.Var) bool { return !j.scope.IsArbitrary(v) && j.scope.Within(chosen)(v) }) {
		if !g.Coef.Has(func(v ratfun.Var) bool { return j.scope.IsParameter(v) || j.scope.IsArbitrary(v) }) {
			return nil
		} else if shortest == nil || len(g.Coef) < len(shortest) {
			shortest = g.Coef
		}
	}
	return shortest
}

// hiddenLeader says why the parametric derivatives of c, with the variables and the
// unknowns, are no coordinates in which to split by derivatives. Mostly they are.
func (j job) hiddenLeader(c *Completion) string {
	reducer := riquier.NewReducer(j.a, j.scope.Space, c.rules...)
	for _, rule := range c.rules {
		if j.scope.IsDerivative(rule.Leader) && !j.isProper(rule.Leader) {
			return "the system determines " + j.scope.Text(rule.Leader) + " by an equation without derivatives; eliminate it first"
		}
		for _, v := range lie.Arguments(j.a, j.scope.Space, rule.Poly(j.a).Frac()) {
			if j.isProper(v) && reducer.Principal(v) {
				return "the system determines " + j.scope.Text(v) + ", which is the argument of a function; another ranking may help"
			}
		}
	}
	return ""
}

// determining returns the equations for a completion of j, with conditions on its functions.
func (j job) determining(c *Completion, conditions []ratfun.Poly) *Determining {
	if reason := j.hiddenLeader(c); reason != "" {
		j.a.Fail(invalid("point symmetries cannot be determined: %s", reason))
	}
	found := lie.Determine(j.a, j.scope.Space, c.rules)
	space, variables := j.fieldSpace(found.Arguments)
	extra := variables[space.scope.Unknowns():]
	adopt := func(p ratfun.Poly) ratfun.Frac {
		return space.scope.Import(j.a, j.scope.Space, p.Frac(), func(v ratfun.Var) ratfun.Frac {
			if x := slices.Index(variables, v); x >= 0 {
				return ratfun.Var(x).Poly().Frac()
			}
			return space.scope.Var(*j.scope.Symbol(v)).Poly().Frac()
		})
	}
	var polys []ratfun.Poly
	for _, sum := range found.Sums {
		terms := make([]ratfun.Frac, len(sum))
		for i, t := range sum {
			derivative := space.scope.Derivative(t.Infinitesimal, slices.Concat(t.Orders, make([]int32, len(extra))))
			terms[i] = j.a.Times(adopt(t.Coef), derivative.Poly().Frac())
		}
		if p := space.scope.Normal(j.a, j.a.Total(terms)).Num(); len(p) > 0 {
			polys = append(polys, j.withoutVariables(space, p))
		}
	}
	for u := range space.scope.Unknowns() {
		for x := space.scope.Unknowns(); x < len(variables); x++ {
			polys = append(polys, space.scope.Shift(space.scope.Named(jet.Derivative, u), x, 1).Poly())
		}
	}
	for _, rule := range c.rules {
		if !j.scope.IsDerivative(rule.Leader) {
			conditions = append(conditions, rule.Poly(j.a))
		}
	}
	for _, p := range conditions {
		polys = append(polys, adopt(p).Num())
	}
	var guards []ratfun.Poly
	for _, e := range c.System.Nonzero {
		if g := j.guard(e.value.Num(), func(v ratfun.Var) bool { return j.isProper(v) && !slices.Contains(extra, v) }); g != nil {
			guards = append(guards, adopt(g).Num())
		}
	}
	s := &System{Space: space, Nonzero: space.factors(j.a, guards)}
	for _, e := range space.factors(j.a, polys) {
		s.Equations = append(s.Equations, Equation{e, space.Int(0)})
	}
	d := &Determining{System: s, Nonzero: c.System.Nonzero, Positive: c.Positive, Proved: c.Proved, space: space}
	for _, v := range extra {
		d.Arguments = append(d.Arguments, j.Space.symbol(v))
	}
	return d
}

// withoutVariables divides p by its number and its factors in the variables alone.
func (j job) withoutVariables(space *Space, p ratfun.Poly) ratfun.Poly {
	_, rest := j.a.Content(p, func(v ratfun.Var) bool { return !space.scope.IsIndependent(v) })
	return rest
}

// fieldSpace returns the space of the determining equations, and what each of its
// variables stands for: the coordinates, then the derivatives inside any function.
func (j job) fieldSpace(arguments []ratfun.Var) (_ *Space, variables []ratfun.Var) {
	names := j.Space.Names()
	coordinates := slices.Concat(names.Independent, names.Dependent)
	for _, name := range coordinates {
		v, _ := j.scope.Lookup(name)
		variables = append(variables, v)
	}
	arguments = slices.DeleteFunc(slices.Concat(arguments, slices.Concat(j.scope.Arguments...)), func(v ratfun.Var) bool { return !j.isProper(v) })
	slices.SortFunc(arguments, func(v, w ratfun.Var) int { return j.scope.Compare(w, v) })
	variables = append(variables, slices.Compact(arguments)...)

	taken := namesIn(names)
	names.Independent = slices.Concat(coordinates, taken.letters(len(variables)-len(coordinates), "pqrs", "p"))
	for i, f := range j.scope.Arguments {
		for k, v := range f {
			if x := slices.Index(variables, v); x >= 0 {
				names.Functions[i].Arguments[k] = names.Independent[x]
			}
		}
	}
	capitals := make([]string, len(coordinates))
	for i, name := range coordinates {
		capitals[i] = strings.ToUpper(name)
	}
	if names.Dependent = capitals; !taken.claim(capitals...) {
		names.Dependent = slices.Concat(taken.numbered(j.scope.Vars(), "xi"), taken.numbered(j.scope.Unknowns(), "eta"))
	}
	return j.Space.derive(j.a, names), variables
}
