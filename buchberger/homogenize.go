package buchberger

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/division"
	"github.com/groebner/groebner/internal/lift"
	"github.com/groebner/groebner/internal/raw"
	"github.com/groebner/groebner/internal/rings"
	"github.com/groebner/groebner/order"
)

// homogenizable reports whether homogenizing keeps terms in their order. The new
// variable breaks ties before the component does, so it must be the same in terms
// that tie, and that is so unless shifts meet weights.
func homogenizable(r *raw.Ring) bool {
	for c := range r.Rank() {
		if r.Shift(c) != r.Shift(0) {
			return evenlyWeighted(r) && r.Rows()[0].Weights[0] == 1
		}
	}
	return true
}

// homogenized returns j with one more variable, the least, that makes its generators
// homogeneous. Setting it to 1 in a basis of those gives a Gröbner basis for j.
func (j job) homogenized(ctx context.Context) (job, error) {
	n, o := j.ring.Vars(), order.GrevLex
	if !rings.IsGrevLex(j.ring) {
		var err error
		if o, err = order.Blocks(order.Block{Order: j.ring.Order(), Variables: n}, order.Block{Variables: 1}); err != nil {
			return j, err
		}
	}
	ring, err := rings.Like(j.ring, o, append(slices.Clone(j.ring.Names()), "_h"), j.ring.Rank(), j.ring.Ranking())
	if err != nil {
		return j, err
	}
	gens, m := make([]raw.Poly, len(j.gens)), ring.One()
	for k, f := range j.gens {
		degrees := make([]int64, f.Len())
		for i := range degrees {
			rings.Copy(m, f.Monomial(i))
			degrees[i] = ring.Degree(m)
		}
		top := slices.Max(degrees)
		if top-slices.Min(degrees) > raw.MaxExponent {
			return j, ErrExponent
		}
		gens[k] = f.Map(ring, func(dst, src raw.Monomial) {
			rings.Copy(dst, src)
			dst[n] = int32(top - ring.Degree(dst))
		})
		if err := ctx.Err(); err != nil {
			return j, err
		}
	}
	j.ring, j.gens, j.Known = ring, gens, 0
	return j, nil
}

// dehomogenized returns the reduced basis in affine for a homogenized job.
func (j job) dehomogenized(ctx context.Context, affine *raw.Ring) ([]raw.Poly, error) {
	homogeneous := job.direct
	switch {
	case j.rational() && j.Certify:
		homogeneous = job.certified
	case j.rational():
		// Lift only the end result, which is often much the smaller.
		return j.lifted(ctx, affine, func(ctx context.Context, modular job, learn bool) (lift.Image, error) {
			image, err := modular.modular(ctx, learn)
			if err != nil {
				return image, err
			}
			return dehomogenizeImage(ctx, modular.Threads, affine.WithCharacteristic(modular.ring.Characteristic()), image)
		})
	}
	basis, err := homogeneous(j, ctx)
	if err != nil {
		return nil, err
	}
	if basis, _, err = dehomogenize(ctx, affine, basis); err != nil {
		return nil, err
	}
	return division.Interreduce(ctx, j.Threads, affine, basis)
}

// dehomogenize sets the last variable of a basis to 1. It returns the elements whose
// leads are then minimal, by increasing lead, and where they were.
func dehomogenize(ctx context.Context, affine *raw.Ring, basis []raw.Poly) (minimal []raw.Poly, places []int, err error) {
	leads, sorted := make([]raw.Monomial, len(basis)), make([]int, len(basis))
	for k, f := range basis {
		leads[k], sorted[k] = affine.One(), k
		rings.Copy(leads[k], f.Monomial(0))
	}
	slices.SortFunc(sorted, func(k, l int) int { return affine.Compare(leads[k], leads[l]) })
	for _, k := range sorted {
		if ctx.Err() == nil && !slices.ContainsFunc(places, func(l int) bool { return leads[l].Divides(leads[k]) }) {
			minimal, places = append(minimal, basis[k]), append(places, k)
		}
	}
	minimal, err = rings.Move(ctx, minimal, affine, rings.Copy)
	return minimal, places, err
}

// dehomogenizeImage turns the image of a homogenized basis, and its replays, into
// those of the reduced basis in affine.
func dehomogenizeImage(ctx context.Context, threads int, affine *raw.Ring, image lift.Image) (lift.Image, error) {
	minimal, places, err := dehomogenize(ctx, affine, image.Polys)
	if err != nil {
		return image, err
	}
	basis, err := division.Interreduce(ctx, threads, affine, minimal)
	if err != nil || image.Replay == nil {
		return lift.Image{Polys: basis}, err
	}
	replay := image.Replay
	return lift.Image{Polys: basis, Replay: func(ctx context.Context, p uint32) ([][]uint32, error) {
		coefs, err := replay(ctx, p)
		if err != nil {
			return nil, err
		}
		ring, polys := affine.WithCharacteristic(big.NewInt(int64(p))), make([]raw.Poly, len(minimal))
		for k, f := range minimal {
			polys[k] = raw.FromResidues(ring, f.Table(), f.IDs(), coefs[places[k]])
		}
		if polys, err = division.Interreduce(ctx, 1, ring, polys); err != nil {
			return nil, err
		}
		return lift.Align(basis, polys)
	}}, nil
}
