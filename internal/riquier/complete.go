package riquier

import (
	"errors"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/jet"
	"github.com/groebner/groebner/internal/ratfun"
)

// A Problem is a system to complete.
type Problem struct {
	Ranking   *jet.Ranking
	Equations []ratfun.Poly
	Nonzero   Nonzero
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
	Rules         []Rule     // orthonomic, by increasing leader
	Unsolved      []Equation // reduced by the rules
	Nonzero       Nonzero
	Inconsistent  bool // given Nonzero; then there are no rules
	Probabilistic bool // it rests on random primes
	Stats         Stats
}

// DefaultPatience is about a fifth of a second, below which a proved result with
// all its assumptions is worth more than the time saved.
const DefaultPatience = 1 << 23

// maxCases bounds the search for a case that has solutions.
const maxCases = 64

// Complete returns the passive system of the generic case: that in which nothing
// vanishes that the completion divides by.
//
// If that case has no solution, one of the divisors that depend on the unknowns
// must vanish, and Complete goes on to those cases, the last divisor first.
func (p Problem) Complete(a *ratfun.Arith) Result {
	cases := maxCases
	return p.search(a, &cases)
}

func (p Problem) search(a *ratfun.Arith, cases *int) Result {
	result, made := p.generic(a)
	if !result.Inconsistent {
		return result
	}
	// The cases cover all solutions for which these are nonzero. A case that stays
	// open ends the search, with the verdict that rests on every divisor.
	assumed := p.Nonzero.With(a, unchanging(p.Ranking.Space, result.Nonzero)...)
	for i, divisor := range slices.Backward(made) {
		if *cases--; *cases < 0 || slices.ContainsFunc(p.Equations, divisor.Equal) {
			return result
		}
		special := p
		special.Equations, special.Nonzero = append(slices.Clip(p.Equations), divisor), assumed.With(a, made[:i]...)
		other := special.search(a, cases)
		if len(other.Unsolved) > 0 {
			return result
		} else if !other.Inconsistent {
			return other
		}
		for _, q := range other.Nonzero {
			if q = special.Nonzero.Cancel(a, q); q.Has(p.Ranking.Varies) {
				return result
			}
			assumed = assumed.With(a, q)
		}
	}
	result.Nonzero = assumed
	return result
}

// unchanging returns the factors that do not depend on the unknowns.
func unchanging(space *jet.Space, n Nonzero) []ratfun.Poly {
	return slices.DeleteFunc(slices.Clone(n), func(p ratfun.Poly) bool { return p.Has(space.Varies) })
}

// generic also returns the divisors that depend on the unknowns.
func (p Problem) generic(a *ratfun.Arith) (Result, []ratfun.Poly) {
	w := watcher{Problem: p, a: a, start: a.Work(), due: p.Patience}
	if w.due > 0 && !slices.ContainsFunc(p.Equations, func(e ratfun.Poly) bool { return !p.Ranking.Linear(e) }) {
		a.Watch = w.look
		defer func() { a.Watch = nil }()
	}
	for {
		w.run = newRun(a, p.Ranking, p.Nonzero)
		w.run.report, w.run.goal = p.Report, w.goal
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
			// The assumptions as they were made, not as they were last reduced.
			assumed := slices.Concat(unchanging(p.Ranking.Space, w.run.nonzero), w.run.made)
			result = Result{Inconsistent: true, Nonzero: p.Nonzero.With(a, assumed...)}
		case err != nil:
			a.Fail(err)
		}
		result.Probabilistic, result.Stats = len(w.found) > 0 || w.run.cutShort, w.run.statistics()
		return result, w.run.made
	}
}

func (r *run) result() Result {
	result := Result{Rules: r.minimal(), Nonzero: r.nonzero}
	slices.SortFunc(result.Rules, func(s, t Rule) int { return r.ranking.Compare(s.Leader, t.Leader) })
	for _, e := range r.stuck {
		if !slices.ContainsFunc(result.Unsolved, func(f Equation) bool { return e.Poly.Equal(f.Poly) }) {
			result.Unsolved = append(result.Unsolved, e.Equation)
		}
	}
	return result
}
