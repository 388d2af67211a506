package riquier

import (
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/sampling"
)

// A watcher shares the time between a run on a linear system and sampling, so that
// whichever suits the system ends it. Sampling helps in two ways. It finds the
// equations that are short although the way to them is not. And it tells the
// leaders of the result, so that the run need not go on to see the remaining
// conditions, the largest of all, reduce to 0.
type watcher struct {
	Problem
	a          *ratfun.Arith
	run        *run
	start, due int64

	sampled []ratfun.Poly // the equations, with the values that they give to parameters put in
	found   []ratfun.Poly
	leaders []ratfun.Var // of those found
	goal    []ratfun.Var // the leaders of the result, or nil
}

var errRestart = errors.New("sampling has found the equations")

// allowance is the work that a survey, and then interpolation, may always take.
// Beyond it a survey, which always helps, gets twice the run's work so far, and
// interpolation, which mostly ends soon or never, a quarter.
const allowance = 2 * DefaultPatience

// look is called in the midst of the run's arithmetic.
func (w *watcher) look() {
	spent := w.a.Work() - w.start
	if spent < w.due || !w.run.swollen {
		return
	}
	w.due = 2 * spent
	before, all := len(w.found), false
	w.a.Aside(allowance+2*spent, func(a *ratfun.Arith) {
		survey := sampling.New(a, w.Ranking, w.sampled, w.run.level)
		if survey.Final {
			w.goal, w.run.goal = survey.Leaders, survey.Leaders
		}
		all = a.Within(allowance+spent/4, func() { survey.Interpolate(w.lacks, w.take) })
	})
	// With every equation at hand, even the step under way is not worth finishing.
	if all && len(w.found) > before {
		w.a.Fail(errRestart)
	}
	w.run.offered = append(w.run.offered, w.found[before:]...)
}

func (w *watcher) lacks(leader ratfun.Var) bool {
	return !slices.Contains(w.leaders, leader) && !slices.ContainsFunc(w.run.rules, func(r Rule) bool { return r.Leader == leader })
}

func (w *watcher) take(p ratfun.Poly) {
	leader, _ := w.Ranking.Leader(p)
	w.found, w.leaders = append(w.found, p), append(w.leaders, leader)
}
