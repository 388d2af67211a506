package pde

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/run/memory"
)

// Options adjust a completion. A nil pointer or a zero field selects the default.
type Options struct {
	// Eliminate lists unknowns to rank in a block above all others, and asks for
	// [Completion].Compatibility.
	Eliminate []string

	// Question selects the compatibility conditions. By default it is [Extends] if
	// the equations with eliminated unknowns are linear and homogeneous in them,
	// as a Lax pair is, and that question has an answer. Otherwise it is [Solvable].
	Question Question

	// MinDimension makes [System.Cases] drop each case as soon as its dimension is
	// known to be lower.
	MinDimension int

	// Certify asks for a proved result, with every assumption named. It can take
	// far longer; see [Completion].Proved.
	Certify bool

	// Threads bounds the goroutines at work on a system with constant
	// coefficients. The default is GOMAXPROCS. Other systems take one.
	Threads int

	// MaxMemory, if positive, stops the computation with [ErrMemory] once the
	// live heap of the whole process exceeds that many bytes, as in package
	// buchberger. For a limit on time, give the context a deadline.
	MaxMemory int64

	// Progress, if not nil, is called after each step.
	// Calls never overlap, but may come from any goroutine.
	Progress func(Progress)

	general  bool  // keep even constant coefficients from the engine
	patience int64 // replaces riquier.DefaultPatience
}

// Progress is the state of a completion under way.
type Progress struct {
	Order     int // of the derivatives at which conditions are being computed
	Pending   int // conditions and equations that wait
	Equations int // solved so far, not all of which will remain
}

// Stats count the integrability conditions of a completion.
type Stats struct {
	FirstKind, SecondKind int // computed, each once
	Satisfied             int // those of them that reduced to zero
	Trivial               int // dropped, because later leaders made them trivial
}

// A Completion is a passive system, and what follows from it.
type Completion struct {
	// System has its equations by increasing leader, after those for parameters and
	// arbitrary functions. Each is solved for its leader or, if it cannot be, has 0
	// on its right. Its Nonzero has the irreducible factors of all that the input and
	// the completion assume. Where none of them vanishes it has the solutions of the
	// input, unless Question is [Extends].
	System *System

	// Leaders has the leader of each equation of System. One that is not solved for has
	// only isolated values, so it is principal like the others.
	Leaders []Expr

	// Positive lists the factors that were taken out of a root or a logarithm, here or
	// in any expression of the Space, as x is in sqrt(x^2*y). The result assumes them positive.
	Positive []Expr

	// Compatibility is set if Options.Eliminate is. It holds the conditions on the
	// other unknowns, each as an expression equal to 0, in a Space of their own if
	// any unknown remains. Those that were found to follow from the rest are left out.
	Compatibility *System

	// Question says what Compatibility answers, and is 0 without it. By default it is
	// [Extends] only if that made a difference.
	Question Question

	// Unsolved lists, with [ErrUnsolvable], the conditions that are 0 as well but
	// determine no leader: some with functions of an unknown that is determined
	// already, and relations between elementary functions that could not be decided.
	Unsolved []Expr

	// Proved is false if the result rests on computations modulo random primes,
	// confirmed modulo another. That happens to large systems with constant
	// coefficients, and to linear ones whose expressions swell. If the latter
	// have parameters or functions, the result is for generic ones, and Nonzero
	// does not name all special cases.
	Proved bool

	Stats Stats

	passive   *System // the space and ranking of System, which the caller cannot change
	rules     []riquier.Rule
	rewritten riquier.Nonzero   // the assumptions, reduced
	boxes     [][]staircase.Box // the parametric derivatives of each unknown
	hilbert   staircase.Series
	failure   error
}

// Complete adds integrability conditions to s until it is passive.
//
// It takes the generic case, in which nothing vanishes that it divides by. If that
// has no solution, it goes on to the cases in which a divisor is 0. [System.Cases]
// follows them all. Conditions on parameters and arbitrary functions are completed
// with the rest, and so are equations that are not linear in their leaders.
//
// Two errors come with a result. With [ErrInconsistent] its only equation is
// 1 = 0, and Nonzero has the assumptions on which the verdict rests. With
// [ErrUnsolvable] it has all that could be found, and its counts are upper bounds.
func (s *System) Complete(ctx context.Context, options *Options) (*Completion, error) {
	o, ranked, err := s.prepare(ctx, options)
	if err != nil {
		return nil, err
	} else if o.MinDimension > 0 {
		return nil, invalid("a least dimension applies to cases only")
	}
	ctx, stop := memory.WithMemory(ctx, o.MaxMemory)
	defer stop()
	var c *Completion
	err = ranked.run(ctx, func(j job) error {
		if len(o.Eliminate) == 0 {
			c = j.completion(j.complete(ctx, o, nil))
			return nil
		}
		result, question := j.answer(ctx, o)
		c = j.conclusion(result, o, question, s.Ranking)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c, c.failure
}

// prepare checks options, and returns s with the ranking that they call for.
func (s *System) prepare(ctx context.Context, options *Options) (o Options, ranked *System, err error) {
	o = *cmp.Or(options, new(Options))
	if ctx == nil || o.Threads < 0 || o.MaxMemory < 0 || o.MinDimension < 0 {
		return o, nil, invalid("the context is nil, or Options.Threads, MaxMemory or MinDimension is negative")
	}
	if o.Question != 0 && (len(o.Eliminate) == 0 || o.Question != Solvable && o.Question != Extends) {
		return o, nil, invalid("a question needs unknowns to eliminate, and is solvable or extends")
	}
	ranked, err = s.eliminating(o.Eliminate)
	return o, ranked, err
}

func (j job) problem() riquier.Problem {
	p := riquier.Problem{Ranking: j.ranking, Equations: j.polynomials(), Nonzero: j.nonzero()}
	_, p.Steep = j.scope.Poles(j.a, j.parts()...)
	count := len(p.Equations)
	aligned := slices.Concat(p.Equations, p.Nonzero)
	if j.scope.Align(j.a, aligned) {
		p.Equations, p.Nonzero = aligned[:count:count], riquier.Nonzero{}.With(j.a, aligned[count:]...)
	}
	return p
}

func (o Options) reported(p riquier.Problem) riquier.Problem {
	if o.Progress != nil {
		p.Report = func(s riquier.Stats) { o.Progress(Progress{s.Order, s.Pending, s.Rules}) }
	}
	return p
}

// isModule reports whether a problem is one for the Gröbner engine.
func (j job) isModule(p riquier.Problem, o Options) bool {
	return !o.general && len(p.Steep) == 0 && !slices.ContainsFunc(p.Nonzero, func(q ratfun.Poly) bool { return q.Has(j.scope.Varies) }) &&
		!slices.ContainsFunc(p.Equations, func(q ratfun.Poly) bool { return !j.isVector(q) })
}

// complete takes the derivatives whose initial data are to stay free, or nil.
func (j job) complete(ctx context.Context, o Options, free func(ratfun.Var) bool) riquier.Result {
	problem := j.problem()
	problem.Free = free
	if j.isModule(problem, o) {
		return j.completeModule(ctx, problem, o)
	}
	if !o.Certify {
		problem.Patience = cmp.Or(o.patience, riquier.DefaultPatience)
		// Only exact arithmetic names the special values of these.
		if names := j.Space.Names(); len(names.Parameters)+len(names.Functions) > 0 {
			problem.Patience *= 4
		}
	}
	return o.reported(problem).Complete(j.a)
}

// conclusion is completion, with the compatibility conditions if they are asked for.
// Those take the ranking that the caller gave.
func (j job) conclusion(r riquier.Result, o Options, question Question, ranking Ranking) *Completion {
	c := j.completion(r)
	if len(o.Eliminate) > 0 {
		c.Compatibility, c.Question = j.compatibility(r, o.Eliminate, ranking), question
	}
	return c
}

func (j job) completion(r riquier.Result) *Completion {
	c := &Completion{
		System: j.system(r.Rules, r.Nonzero), Proved: !r.Probabilistic, rules: r.Rules, rewritten: r.Rewritten,
		Stats: Stats{r.Stats.FirstKind, r.Stats.SecondKind, r.Stats.Satisfied, r.Stats.Trivial},
	}
	c.passive = &System{Space: j.Space, Ranking: j.Ranking.clone()}
	c.Positive = j.positives(r.Positive)
	for _, rule := range r.Rules {
		if !rule.Implied {
			c.Leaders = append(c.Leaders, j.Space.symbol(cmp.Or(rule.Determines, rule.Leader)))
		}
	}
	if r.Inconsistent {
		c.System.Equations, c.failure = j.Space.contradiction(), j.inconsistency(c.System.Nonzero, c.Positive)
		return c
	}
	for _, e := range r.Unsolved {
		c.Unsolved = append(c.Unsolved, j.Space.factor(e.Poly))
	}
	if len(r.Unsolved) > 0 {
		c.failure = fmt.Errorf("a condition %w: %s", ErrUnsolvable, j.obstacle(r.Unsolved[0]))
	}
	leads := riquier.Leads(j.scope.Space, r.Rules)
	for _, l := range leads {
		c.boxes = append(c.boxes, staircase.Under(l, j.scope.Vars(), j.a.Spend))
	}
	c.hilbert = staircase.Hilbert(j.a.Context(), leads, j.scope.Vars(), j.a.Spend)
	if err := context.Cause(j.a.Context()); err != nil {
		j.a.Fail(err)
	}
	return c
}

// inconsistency returns the verdict, with the assumptions on which it rests.
func (j job) inconsistency(nonzero, positive []Expr) error {
	var given []string
	for _, e := range nonzero {
		if !j.scope.NeverZero(j.a, e.value.Num()) {
			given = append(given, brief(e)+" != 0")
		}
	}
	for _, e := range positive {
		given = append(given, brief(e)+" > 0")
	}
	if len(given) == 0 {
		return ErrInconsistent
	}
	return fmt.Errorf("%w, given that %s", ErrInconsistent, strings.Join(given, ", "))
}

// positives returns those of the space, and some more.
func (j job) positives(more jet.Positives) []Expr {
	return j.sorted(j.scope.Positives().With(more...), func(p ratfun.Poly) Expr { return j.Space.expr(p.Frac()) })
}

func (s *Space) contradiction() []Equation {
	return []Equation{{s.expr(ratfun.One().Frac()), s.expr(ratfun.Frac{})}}
}

func (c *Completion) run(ctx context.Context, f func(job) error) error {
	if c == nil || c.passive == nil {
		return invalid("the Completion does not come from System.Complete")
	} else if c.boxes == nil {
		return c.failure
	}
	return c.passive.run(ctx, f)
}

// Reduce returns the normal form of e: the one expression in parametric
// derivatives that equals e on all solutions. So it is 0 exactly if e = 0 follows
// from the system, unless conditions are Unsolved.
//
// With equations that are not solved for their leaders, the form may have low powers of
// those, and is not unique. If it is 0 then e = 0 follows, and the converse holds if
// those equations are irreducible polynomials over each other.
func (c *Completion) Reduce(ctx context.Context, e Expr) (reduced Expr, err error) {
	err = c.run(ctx, func(j job) error {
		reduced = j.Space.expr(riquier.NewReducer(j.a, j.scope.Space, c.rules...).Reduce(j.Space.must(j.a, e)))
		return nil
	})
	return reduced, err
}
