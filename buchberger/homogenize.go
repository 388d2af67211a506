package buchberger

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/order"
)

// homogenizable reports whether homogenizing keeps terms in their order. The new
// variable breaks ties before the component does, so it must be the same in terms
// that tie, and that is so unless shifts meet weights.
func homogenizable(r *algebra.Ring) bool {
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
	ring, err := rings.Like(j.ring, o, append(slices.Clone(j.ring.Names()), rings.Unused(j.ring, "_h")), j.ring.Rank(), j.ring.Ranking())
	if err != nil {
		return j, err
	}
	gens, err := rings.Homogenize(ctx, j.gens, ring)
	j.ring, j.gens, j.Known = ring, gens, 0
	return j, err
}

// dehomogenized returns the reduced basis in affine for a homogenized job.
func (j job) dehomogenized(ctx context.Context, affine *algebra.Ring) ([]algebra.Poly, error) {
	homogeneous := job.direct
	switch {
	case j.rational() && j.Certify:
		homogeneous = job.certified
	case j.rational():
		// Lift only the end result, which is often much the smaller.
		return j.lifted(ctx, dehomogenizedBasis, affine)
	}
	basis, err := homogeneous(j, ctx)
	if err != nil {
		return nil, err
	}
	image, err := j.dehomogenize(ctx, affine, lift.Image{Polys: basis})
	return image.Polys, err
}

// dehomogenize turns j's basis, and any replays of it, into the reduced basis in affine.
//
// The elements whose leads stop being minimal still serve to reduce the others. Those
// with the least of the new variable in their leads are preferred, as they raise the
// degree the least.
func (j job) dehomogenize(ctx context.Context, affine *algebra.Ring, image lift.Image) (lift.Image, error) {
	places := sortedPlaces(image.Polys, func(a, b algebra.Monomial) int { return cmp.Compare(a[affine.Vars()], b[affine.Vars()]) })
	list := make([]algebra.Poly, len(places))
	for i, k := range places {
		list[i] = image.Polys[k]
	}
	list, err := rings.Move(ctx, list, affine, rings.Copy)
	if err != nil {
		return image, err
	}
	var minimal []int
	for _, k := range sortedPlaces(list, affine.Compare) {
		if ctx.Err() != nil || slices.ContainsFunc(minimal, func(l int) bool { return list[l].Monomial(0).Divides(list[k].Monomial(0)) }) {
			continue
		}
		if j.beyond(list[k]) {
			break
		}
		minimal = append(minimal, k)
	}
	basis, err := division.Tails(ctx, j.Threads, affine, list, minimal)
	if err = cmp.Or(err, ctx.Err()); err != nil || image.Replay == nil {
		return lift.Image{Polys: basis}, err
	}
	replay := image.Replay
	return lift.Image{Polys: basis, Replay: func(ctx context.Context, p uint32) ([][]uint32, error) {
		coefs, err := replay(ctx, p)
		if err != nil {
			return nil, err
		}
		ring, polys := modulo(affine, p), make([]algebra.Poly, len(list))
		for i, f := range list {
			polys[i] = algebra.FromResidues(ring, f.Table(), f.IDs(), coefs[places[i]])
		}
		if polys, err = division.Tails(ctx, 1, ring, polys, minimal); err != nil {
			return nil, err
		}
		return lift.Align(basis, polys)
	}}, nil
}

// sortedPlaces returns the indices of polys, sorted stably by their leads.
func sortedPlaces(polys []algebra.Poly, compare func(a, b algebra.Monomial) int) []int {
	places := make([]int, len(polys))
	for k := range places {
		places[k] = k
	}
	slices.SortStableFunc(places, func(k, l int) int { return compare(polys[k].Monomial(0), polys[l].Monomial(0)) })
	return places
}
