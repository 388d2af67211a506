package riquier

import (
	"errors"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Problem is a system to complete.
type Problem struct {
	Ranking   *jet.Ranking
	Equations []ratfun.Poly
	Nonzero   Nonzero
	// Steep has what else is nonzero wherever the equations can be differentiated.
	Steep []ratfun.Poly
	// Free, if not nil, chooses the derivatives of some unknowns, which rank above
	// all others. An equation that would restrict their initial data is then made
	// to hold for all data, unless one of its coefficients cannot vanish.
	Free func(ratfun.Var) bool
	// Patience is the work after which a linear system that swells is sampled
	// for its simple consequences; 0 for never.
	Patience int64
	Report   func(Stats) // may be nil
}

// Stats counts what a completion has done.
type Stats struct {
	FirstKind, SecondKind int // conditions computed
	Satisfied             int // those of them that reduced to 0
	Trivial               int // candidates dropped without being computed
	Order, Rules, Pending int // the state at the last step
}

// A Result is a completed system, or as much of it as could be found.
type Result struct {
	Rules         []Rule        // by increasing leader, those for unknowns last
	Unsolved      []Equation    // reduced by the rules
	Nonzero       Nonzero       // irreducible, as given or assumed: every other solution makes one vanish
	Rewritten     Nonzero       // reduced by the rules, whose denominators are made of these
	Positive      jet.Positives // besides those of the space
	Unbound       bool          // equations were added to keep the data of Problem.Free free
	Inconsistent  bool          // given Nonzero; then there are no rules
	Probabilistic bool          // it rests on random primes
	Stats         Stats
}

// DefaultPatience is about a fifth of a second, below which a proved result with
// all its assumptions is worth more than the time saved.
const DefaultPatience = 1 << 23

// Bounds on the search for a case that has solutions. A special value of
// parameters or functions gets about two seconds, since it is not sampled.
const (
	maxCases = 64
	caseWork = 1 << 26
)

// Complete returns the passive system of the generic case: that in which nothing
// vanishes that the completion divides by.
//
// If that case has no solution, one of the divisors must vanish, and Complete
// goes on to those cases, the last divisor first.
func (p Problem) Complete(a *ratfun.Arith) Result {
	if p.Free != nil {
		p.Nonzero, p.Patience = p.solvableForFree(a), 0
	}
	cases, start := maxCases, a.Work()
	result := p.search(a, &cases)
	result.Nonzero = p.needed(a, result, a.Work()-start)
	return result
}

// search goes through disjoint cases: in the i-th, the i-th divisor is the first to
// vanish. Those that it passes over are empty, and those that it does not reach
// make an assumption of the result vanish.
func (p Problem) search(a *ratfun.Arith, cases *int) Result {
	result, made := p.generic(a)
	if !result.Inconsistent || result.Probabilistic {
		return result
	}
	// The cases cover all solutions for which these are nonzero. A case that stays
	// open ends the search, with the verdict that rests on every divisor.
	assumed := p.Nonzero
	for _, q := range result.Nonzero {
		if p.Ranking.NeverZero(a, q) {
			assumed = assumed.With(a, q)
		}
	}
	for i, divisor := range slices.Backward(made) {
		if *cases--; *cases < 0 || slices.ContainsFunc(p.Equations, divisor.Equal) {
			return result
		}
		special, work := p, int64(caseWork)
		special.Equations, special.Nonzero = append(slices.Clip(p.Equations), divisor), assumed.With(a, made[:i]...)
		if special.Patience = 0; divisor.Has(p.Ranking.Varies) {
			work = math.MaxInt64
		}
		var other Result
		if !a.Within(work, func() { other = special.search(a, cases) }) {
			return result
		}
		if result.Positive = result.Positive.With(other.Positive...); !other.Inconsistent {
			other.Positive = result.Positive
			return other
		}
		for _, q := range other.Nonzero {
			if q = special.Nonzero.Cancel(a, q); !p.Ranking.NeverZero(a, q) {
				return result
			}
			assumed = assumed.With(a, q)
		}
		result.Unbound = result.Unbound || other.Unbound
	}
	result.Nonzero = assumed
	return result
}

// generic also returns the divisors that might vanish.
func (p Problem) generic(a *ratfun.Arith) (Result, []ratfun.Poly) {
	if p.Patience == 0 || slices.ContainsFunc(p.Equations, func(e ratfun.Poly) bool { return !p.Ranking.Linear(e) || p.Ranking.HasElementary(e.Frac()) }) {
		return p.watched(a, nil)
	}
	// Sampling gives random values to parameters and functions, so it is wrong
	// for a system that constrains them, beyond the values that are put in.
	values, sampled := p.Values(a)
	if values.Inconsistent || values.Unsolvable() != nil || slices.ContainsFunc(values.Rules, func(r Rule) bool { return !p.Ranking.IsParameter(r.Leader) }) {
		return p.watched(a, nil)
	}
	result, made := p.watched(a, sampled)
	if result.Probabilistic && p.constraints(result) > len(values.Rules) {
		return p.watched(a, nil)
	}
	return result, made
}

// constraints counts what a result says of parameters and functions.
func (p Problem) constraints(r Result) int {
	count := len(r.Unsolved)
	for _, rule := range r.Rules {
		if !p.Ranking.IsDerivative(rule.Leader) {
			count++
		}
	}
	return count
}

// watched makes one run, with help from samples of some equations if any are given.
func (p Problem) watched(a *ratfun.Arith, sampled []ratfun.Poly) (Result, []ratfun.Poly) {
	w := watcher{Problem: p, a: a, start: a.Work(), due: p.Patience, sampled: sampled}
	if len(sampled) > 0 {
		a.Watch = w.look
		defer func() { a.Watch = nil }()
	}
	for {
		w.run = p.newRun(a)
		w.run.goal = w.goal
		var result Result
		err := a.Try(func() error {
			err := w.run.complete(slices.Concat(w.found, p.Equations))
			if err == nil {
				w.due = math.MaxInt64
				result = w.run.result()
			}
			return err
		})
		switch {
		case errors.Is(err, errRestart):
			continue
		case errors.Is(err, errContradiction):
			result = Result{Inconsistent: true}
		case err != nil:
			a.Fail(err)
		}
		result.Probabilistic, result.Stats = len(w.found) > 0 || w.run.cutShort, w.run.statistics()
		result.Nonzero, result.Positive, result.Unbound = w.run.assumed, w.run.positive, w.run.unbound
		return result, w.run.made
	}
}

func (r *run) result() Result {
	defer r.space.Listen(r.a, &r.positive)()
	result := Result{Rules: r.minimal(), Rewritten: r.nonzero}
	result.Positive = r.positive
	r.markImplied(result.Rules)
	slices.SortFunc(result.Rules, func(s, t Rule) int { return r.ranking.Compare(s.Leader, t.Leader) })
	for _, e := range r.stuck {
		if !slices.ContainsFunc(result.Unsolved, func(f Equation) bool { return e.Poly.Equal(f.Poly) }) {
			result.Unsolved = append(result.Unsolved, e.Equation)
		}
	}
	return result
}
