package riquier

import (
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// Generators returns some of the equations, which are in the order of preference,
// that imply the others. An equation is left out only if the rest yield it within
// the given work, and with no new assumption.
func Generators(a *ratfun.Arith, ranking *jet.Ranking, equations []ratfun.Poly, nonzero Nonzero, work int64) (kept []ratfun.Poly) {
	var r *run // has completed some of those kept; nil if that has failed
	extend := func(more ...ratfun.Poly) {
		var err error
		finished := a.Within(work, func() {
			if err = r.complete(more); err != nil && !errors.Is(err, errContradiction) {
				a.Fail(err)
			}
		})
		if !finished || err != nil || len(r.made) > 0 {
			r = nil
		}
	}
	follows := func(p ratfun.Poly) (zero bool) {
		return r != nil && a.Within(work, func() { zero = r.Reduce(p.Frac()).IsZero() }) && zero
	}
	r = newRun(a, ranking, nonzero)
	for i, p := range equations {
		if follows(p) {
			continue
		}
		if kept = append(kept, p); r != nil && i+1 < len(equations) {
			extend(p)
		}
	}
	// A later equation may imply an earlier one.
	a.Within(work, func() {
		for i := len(kept) - 2; i >= 0; i-- {
			others := slices.Delete(slices.Clone(kept), i, i+1)
			r = newRun(a, ranking, nonzero)
			if extend(others...); follows(kept[i]) {
				kept = others
			}
		}
	})
	return kept
}
