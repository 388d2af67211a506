package buchberger

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/engine/lift"
)

// throughGrevLex is the route through grevlex.
func (j job) throughGrevLex(ctx context.Context) ([]algebra.Poly, error) {
	graded, err := j.in(ctx, rings.Graded(j.ring))
	if err != nil {
		return nil, err
	}
	if graded.gens, err = graded.direct(ctx); err != nil {
		return nil, err
	}
	return j.convert(ctx, graded)
}

// in returns the job of finding j's whole basis in another order.
func (j job) in(ctx context.Context, ring *algebra.Ring) (_ job, err error) {
	j.ring, j.Known, j.Until = ring, 0, nil
	j.gens, err = rings.Move(ctx, j.gens, ring, nil)
	return j, err
}

// convert returns j's basis, given a job whose generators are the reduced basis in
// the order of rings.Graded. It is proved if that is, and j.Certify is set.
func (j job) convert(ctx context.Context, graded job) ([]algebra.Poly, error) {
	start, part := time.Now(), j.withOwnTally()
	defer func() {
		stats := part.tally.stats
		stats.Time = Times{Convert: time.Since(start) - stats.Time.Certify, Certify: stats.Time.Certify}
		j.tally.add(stats, part.tally.doubts)
	}()
	// If no lead changes, the same terms are standard, and the same elements are the basis.
	settled := !slices.ContainsFunc(graded.gens, func(f algebra.Poly) bool { return !keepsLead(f, j.ring) })
	if !settled {
		if basis, err := part.byFGLM(ctx, graded); !errors.Is(err, fglm.ErrSize) {
			return basis, err
		}
	}
	moved, err := rings.Move(ctx, graded.gens, j.ring, nil)
	if err != nil || settled {
		slices.SortFunc(moved, func(f, g algebra.Poly) int { return j.ring.Compare(f.Monomial(0), g.Monomial(0)) })
		return moved, err
	}
	part.gens, part.Known = moved, 0
	if !homogenizable(j.ring) {
		return part.directOrExact(ctx)
	}
	h, err := part.homogenized(ctx)
	if err != nil {
		return nil, err
	}
	if h.Criterion, err = hilbertDriven(ctx, graded, h.ring); err != nil {
		return nil, err
	}
	return h.dehomogenized(ctx, j.ring)
}

// directOrExact is the direct route, in exact arithmetic if a proof needs that.
func (j job) directOrExact(ctx context.Context) ([]algebra.Poly, error) {
	if j.Certify && j.rational() {
		return j.inExactArithmetic(ctx)
	}
	return j.direct(ctx)
}

// byFGLM is convert by linear algebra in the quotient. The error may be fglm.ErrSize.
func (j job) byFGLM(ctx context.Context, graded job) ([]algebra.Poly, error) {
	quotient, err := fglm.New(ctx, graded.ring, graded.gens, fglm.Limit(j.ring))
	if err != nil {
		return nil, err
	} else if !j.rational() {
		return quotient.Convert(ctx, graded.gens, j.ring, j.Threads, j.beyond)
	}
	lifted := func(j job, ctx context.Context) ([]algebra.Poly, error) {
		to := j.ring
		j.ring, j.gens = graded.ring, graded.gens
		return j.lifted(ctx, convertedBasis, to)
	}
	if !j.Certify {
		return lifted(j, ctx)
	}
	return j.untilProved(ctx, lifted, func(basis []algebra.Poly) (bool, error) {
		return j.provesFinite(ctx, basis, quotient.Size())
	})
}

// convertedImage returns the basis in the ring to, modulo its prime, of j's rational
// generators, which are a reduced basis in j's order.
func (j job) convertedImage(ctx context.Context, to *algebra.Ring) (lift.Image, error) {
	quotient, err := fglm.New(ctx, j.ring, j.gens, fglm.MaxSize)
	if err != nil {
		return lift.Image{}, err
	}
	basis, err := quotient.Convert(ctx, j.gens, to, j.Threads, j.beyond)
	return lift.Image{Polys: basis, Replay: func(ctx context.Context, p uint32) ([][]uint32, error) {
		polys, err := quotient.Convert(ctx, j.gens, modulo(to, p), 1, j.beyond)
		if err != nil {
			return nil, err
		}
		return lift.Align(basis, polys)
	}}, err
}

// keepsLead reports whether the lead of f is its greatest term in another ring too.
func keepsLead(f algebra.Poly, ring *algebra.Ring) bool {
	for i := 1; i < f.Len(); i++ {
		if ring.Compare(f.Monomial(i), f.Monomial(0)) > 0 {
			return false
		}
	}
	return true
}
