package buchberger

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/plain"
	"github.com/groebner/groebner/internal/run/turns"
)

// A route is a way to the reduced basis of a job. It may stop short at Options.Until.
type route func(job, context.Context) ([]algebra.Poly, error)

// solve returns the reduced basis, as far as j asks for it.
func (j job) solve(ctx context.Context) ([]algebra.Poly, error) {
	basis, err := j.trusting().chooseRoute(ctx)
	return j.cut(basis), err
}

// trusting returns j without the options that a proof cannot use or, if none is asked
// for, notes a criterion that is taken on trust.
func (j job) trusting() job {
	if j.Certify {
		j.Known, j.Until = 0, nil // a proof takes nothing on trust, and needs all
	}
	if foreign := j.Criterion.foreign(); foreign && j.Certify {
		j.Criterion = Hypergraph
	} else if foreign {
		j.tally.add(Stats{}, TrustsCriterion)
	}
	return j
}

// chooseRoute takes whichever route suits j. These are all of them:
//
//	direct             the loop in j's order: modulo its prime, or modulo many and lifted
//	tryExactIfSmall    the loop over Q within a small budget, which beats any lifting
//	inExactArithmetic  the loop in big integers, with nothing left to chance
//	withoutMatrices    direct, a pair at a time, for orders in which matrices explode
//	byWeights          direct, by the degrees in which the generators are homogeneous
//	bySigns            binomials with coefficients 1 and -1, modulo one prime
//	throughGrevLex     a grevlex basis first; then FGLM if the solutions are finitely
//	                   many, or else a homogenized run that the Hilbert series drives
//	certified          a lifted basis and its proof
//
// In an order that does not follow the degree, the loop can take for ever on a system
// that is easy in grevlex. But the reverse happens too, as with triangular systems,
// and so both routes take turns.
func (j job) chooseRoute(ctx context.Context) ([]algebra.Poly, error) {
	switch {
	case j.Reducer == Plain:
		return j.direct(ctx)
	case j.Reducer == AutoReducer && j.rational() && j.signedBinomials():
		return j.bySigns(ctx)
	case j.Certify && j.rational():
		return j.firstOf(ctx, job.inExactArithmetic, 1, job.certified, turns.Favored)
	case j.Known == len(j.gens), j.homogeneous():
		return j.direct(ctx)
	}
	// Matrices gain nothing on binomials, and so lose nothing by many small degrees.
	plainlyGraded := j.ring.Graded() && evenlyWeighted(j.ring)
	if j.Selection == AutoSelection && (!plainlyGraded || j.binomials()) {
		if w := rings.FindWeights(ctx, j.ring, j.gens); w != nil {
			return j.byWeights(ctx, w)
		}
	}
	if plainlyGraded {
		return j.direct(ctx)
	}
	if basis, err := j.tryExactIfSmall(ctx); !errors.Is(err, plain.ErrBudget) {
		return basis, err
	}
	if j.ring.Graded() {
		return j.firstOf(ctx, job.direct, turns.Favored, job.throughGrevLex, 1)
	}
	if j.Known > 0 && !j.ring.Scalars().Graded() { // the detour would throw that basis away
		return j.firstOf(ctx, job.withoutMatrices, turns.Favored, job.throughGrevLex, 1)
	}
	return j.firstOf(ctx, job.withoutMatrices, 1, job.throughGrevLex, turns.Favored)
}

func (j job) rational() bool { return j.ring.Characteristic().Sign() == 0 }

func (j job) homogeneous() bool {
	return !slices.ContainsFunc(j.gens, func(f algebra.Poly) bool { return !f.Homogeneous() })
}

// evenlyWeighted reports whether the first thing that r's order compares is a
// multiple of the degree in some variables.
func evenlyWeighted(r *algebra.Ring) bool {
	weights := r.Rows()[0].Weights
	return slices.Min(weights) == slices.Max(weights)
}

// inExactArithmetic is the route that leaves nothing to chance, and so needs no proof.
func (j job) inExactArithmetic(ctx context.Context) ([]algebra.Poly, error) {
	j.Reducer = Plain
	return j.direct(ctx)
}

// withoutMatrices is direct, but without matrices unless they are asked for: where the
// direct route is hopeless, they fill the memory within seconds.
func (j job) withoutMatrices(ctx context.Context) ([]algebra.Poly, error) {
	if j.Reducer == AutoReducer {
		j.Reducer = Pairwise
	}
	return j.direct(ctx)
}

// byWeights is direct for generators that are homogeneous in w. Going up by that degree,
// the loop meets no element that a later one replaces, whatever the order.
func (j job) byWeights(ctx context.Context, w rings.Weights) ([]algebra.Poly, error) {
	j.weights = w
	return j.direct(ctx)
}

// firstOf takes turns on a direct route and a detour, with the given shares of time,
// and reports the statistics of the one that arrives.
func (j job) firstOf(ctx context.Context, direct route, share int, detour route, detourShare int) ([]algebra.Poly, error) {
	type arrival struct {
		basis []algebra.Poly
		tally *tally
	}
	runner := func(r route, share int) turns.Runner[arrival] {
		return turns.Runner[arrival]{Share: share, Run: func(ctx context.Context) (arrival, error) {
			part := j.withOwnTally()
			part.rivals = 2 // one route lifts once, and the other twice
			basis, err := r(part, ctx)
			return arrival{basis, part.tally}, err
		}}
	}
	second := runner(detour, detourShare)
	// The detour has exponents of its own, which are not the caller's concern.
	second.Forfeits = func(err error) bool { return errors.Is(err, ErrExponent) }
	a, err := turns.Run(ctx, runner(direct, share), second)
	if err != nil {
		return nil, err
	}
	j.tally.add(a.tally.stats, a.tally.doubts)
	return a.basis, nil
}

// withOwnTally returns j with a tally of its own, which passes on only the progress.
func (j job) withOwnTally() job {
	whole := j.tally
	j.tally = new(tally)
	if whole.callback != nil {
		j.tally.callback = func(p Progress) { whole.progress(func(state *Progress) { *state = p }) }
	}
	return j
}
