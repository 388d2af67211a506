package buchberger

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// A lifted basis G of an ideal I is proved in two halves. Exact division shows that G
// is a Gröbner basis, of an ideal that contains I. Counting standard terms then shows
// that this ideal is no larger. The count needs homogeneous generators, or a proved
// basis in another order.

// certified is the route to a proved basis over the rationals.
func (j job) certified(ctx context.Context) ([]algebra.Poly, error) {
	if j.homogeneous() {
		return j.untilProved(ctx, job.direct, func(basis []algebra.Poly) (bool, error) {
			return j.provesHomogeneous(ctx, basis)
		})
	}
	graded, err := j.in(ctx, rings.Graded(j.ring))
	if err != nil {
		return nil, err
	}
	h, err := graded.homogenized(ctx)
	if err != nil {
		return nil, err
	}
	graded.gens, err = h.dehomogenized(ctx, graded.ring)
	if err != nil || graded.ring == j.ring {
		return graded.gens, err
	}
	return j.convert(ctx, graded)
}

// untilProved repeats a route until its result needs no proof, or has one. A try
// fails only through unlucky primes, and the next draws others.
func (j job) untilProved(ctx context.Context, r route, proves func([]algebra.Poly) (bool, error)) ([]algebra.Poly, error) {
	for {
		try := j.withOwnTally()
		basis, err := r(try, ctx)
		proved := try.tally.doubts == 0
		if start := time.Now(); err == nil && !proved {
			proved, err = proves(basis)
			try.tally.stats.Time.Certify += time.Since(start)
		}
		if err != nil {
			return nil, err
		}
		if j.tally.add(try.tally.stats, 0); proved {
			return basis, nil
		}
	}
}

func (j job) randomPrime() uint32 {
	if j.prime != nil {
		return j.prime()
	}
	return gf.RandomPrime()
}

// provesHomogeneous reports whether basis is proved to be a Gröbner basis of the ideal
// I of j's homogeneous generators, up to any MaxDegree.
//
// In each degree, the rank of I is at least that of its generators' multiples modulo a
// prime. If those have the leads of basis, an ideal that contains I and has these
// leads is therefore I (Arnold, 2003).
func (j job) provesHomogeneous(ctx context.Context, basis []algebra.Poly) (bool, error) {
	modular := j
	modular.ring, modular.tally, modular.Certify = j.ring.WithCharacteristic(big.NewInt(int64(j.randomPrime()))), new(tally), true
	image, err := modular.modular(ctx, false)
	if errors.Is(err, lift.ErrUnlucky) {
		return false, nil
	}
	sameLead := func(f, g algebra.Poly) bool { return slices.Equal(f.Monomial(0), g.Monomial(0)) }
	if err != nil || !slices.EqualFunc(image.Polys, basis, sameLead) {
		return false, err
	}
	return j.covers(ctx, basis)
}

// provesFinite reports whether basis is a Gröbner basis of j's ideal, which is known to
// leave that many standard terms.
func (j job) provesFinite(ctx context.Context, basis []algebra.Poly, size int) (bool, error) {
	for range staircase.Walk(j.ring, basis) {
		if size--; size < 0 || ctx.Err() != nil {
			break
		}
	}
	if size != 0 {
		return false, ctx.Err()
	}
	return j.covers(ctx, basis)
}

// covers reports whether basis is a Gröbner basis, up to any MaxDegree, that reduces
// j's generators to zero.
func (j job) covers(ctx context.Context, basis []algebra.Poly) (bool, error) {
	d, err := division.New(ctx, j.ring, basis)
	if err != nil {
		return false, err
	}
	remainders, err := d.Remainders(ctx, j.Threads, j.gens)
	if err != nil || slices.ContainsFunc(remainders, func(f algebra.Poly) bool { return f.Len() > 0 }) {
		return false, err
	}
	pairs, err := d.Pairs(ctx)
	if err != nil {
		return false, err
	}
	if lcm := j.ring.One(); j.MaxDegree > 0 {
		pairs = slices.DeleteFunc(pairs, func(p algebra.Pair) bool {
			return j.ring.Degree(lcm.LCM(basis[p.I].Monomial(0), basis[p.J].Monomial(0))) > int64(j.MaxDegree)
		})
	}
	failure, err := d.Check(ctx, j.Threads, pairs)
	return failure == nil && err == nil, err
}
