package riquier

import (
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/jet"
	"github.com/groebner/groebner/internal/ratfun"
	"github.com/groebner/groebner/internal/sample"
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
	exhausted := true
	var assumed []ratfun.Poly
	for i, divisor := range slices.Backward(made) {
		if *cases--; *cases < 0 || slices.ContainsFunc(p.Equations, divisor.Equal) {
			return result
		}
		special := p
		special.Equations = append(slices.Clip(p.Equations), divisor)
		special.Nonzero = p.Nonzero.With(a, made[:i]...)
		other := special.search(a, cases)
		if !other.Inconsistent && len(other.Unsolved) == 0 {
			return other
		}
		exhausted = exhausted && other.Inconsistent
		for _, q := range other.Nonzero {
			assumed = append(assumed, Nonzero(made[:i]).Cancel(a, q))
		}
	}
	if exhausted {
		// No case is left, so the verdict no longer rests on these divisors.
		for _, q := range result.Nonzero {
			assumed = append(assumed, Nonzero(made).Cancel(a, q))
		}
		result.Nonzero = p.Nonzero.With(a, assumed...)
	}
	return result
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
		w.run.report = p.Report
		var result Result
		err := a.Try(func() error {
			err := w.run.complete(slices.Concat(w.found, p.Equations))
			if err == nil {
				result = w.run.result()
			}
			return err
		})
		switch {
		case errors.Is(err, errRestart):
			continue
		case errors.Is(err, errContradiction):
			// The assumptions as they were made, not as they were last reduced.
			unchanging := slices.DeleteFunc(slices.Clone(w.run.nonzero), func(q ratfun.Poly) bool { return q.Has(p.Ranking.Varies) })
			result = Result{Inconsistent: true, Nonzero: p.Nonzero.With(a, slices.Concat(unchanging, w.run.made)...)}
		case err != nil:
			a.Fail(err)
		}
		result.Probabilistic, result.Stats = len(w.found) > 0, w.run.statistics()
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

// A watcher shares the time between a run and sampling, so that whichever suits
// the system ends it. The run alone decides that a system is passive.
type watcher struct {
	Problem
	a          *ratfun.Arith
	run        *run
	start, due int64
	found      []ratfun.Poly // by sampling
}

var errRestart = errors.New("sampling has found a new leader")

// samplingShare is the work allowed to sampling for each unit of the run's.
// A unit of sampling takes about a third of the time.
const samplingShare = 4

func (w *watcher) look() {
	spent := w.a.Work() - w.start
	if spent < w.due || !w.run.swollen {
		return
	}
	w.due = 2 * spent
	var leaders []*jet.Symbol
	for _, rule := range w.run.rules {
		leaders = append(leaders, w.Ranking.Symbol(rule.Leader))
	}
	for _, p := range w.found {
		leader, _ := w.Ranking.Leader(p)
		leaders = append(leaders, w.Ranking.Symbol(leader))
	}
	var found []ratfun.Poly
	news := false
	w.a.Aside(samplingShare*spent, func(a *ratfun.Arith) {
		sample.Consequences(a, w.Ranking, slices.Concat(w.found, w.Equations), w.run.level, func(p ratfun.Poly) {
			found = append(found, p)
			leader, _ := w.Ranking.Leader(p)
			news = news || !slices.ContainsFunc(leaders, func(s *jet.Symbol) bool { return s.Divides(w.Ranking.Symbol(leader)) })
		})
	})
	if news {
		w.found = append(w.found, found...)
		w.a.Fail(errRestart)
	}
}
