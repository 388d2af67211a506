package schreyer

import (
	"context"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/order"
)

// minimize gives result its maps. The image of a survivor loses its terms in the sources
// of the level before, and is then divided by the pivots, which rids it of the targets.
func (r *run[T]) minimize(ctx context.Context, result *Result) error {
	var basis []int32 // the survivors of the level before, as the result numbers them
	for e := range r.levels[0].elements {
		if r.survives(0, int32(e)) {
			basis = append(basis, int32(e))
		}
	}
	for k := 1; k < len(result.Betti); k++ {
		var blocks [][]int32
		for _, block := range r.levels[k].blocks {
			if block = slices.DeleteFunc(slices.Clone(block), func(e int32) bool { return !r.survives(k, e) }); len(block) > 0 {
				blocks = append(blocks, block)
			}
		}
		images, err := r.minimalImages(ctx, k, blocks, basis)
		if err != nil {
			return err
		}
		result.Maps, basis = append(result.Maps, images), slices.Concat(blocks...)
		r.images[k], r.pivots[k] = nil, nil
	}
	return nil
}

// minimalImages returns the images of blocks in the free module with the given basis.
func (r *run[T]) minimalImages(ctx context.Context, k int, blocks [][]int32, basis []int32) ([]algebra.Poly, error) {
	before := r.levels[k-1].elements
	shifts, numbers := make([]int, len(basis)), make([]int32, len(before))
	for i, e := range basis {
		shifts[i], numbers[e] = int(min(before[e].degree, math.MaxInt32)), int32(i)
	}
	module, err := r.ring.Scalars().Module(len(basis), order.TermOverPosition.Shifted(shifts...))
	if err != nil {
		return nil, err
	}
	by, err := newDivisors(ctx, r.layout, r.pivots[k])
	if err != nil {
		return nil, err
	}
	var unsorted []algebra.Poly
	err = r.divide(ctx, blocks, func(block []int32) (*system[T], error) {
		s := newSystem[T](r.frame, false)
		for i := 0; i < len(block) && ctx.Err() == nil; i++ {
			s.addTarget(nil, r.images[k][block[i]], r.field.One())
		}
		return s, s.close(ctx, by, func(pivot int32, m algebra.Monomial) uint32 {
			if pivot >= 0 || r.sources[k-1][m.Component()] {
				return matrix.Unlabelled
			}
			return s.label(m.Exponents(), int32(m.Component()), before)
		})
	}, func(_ []int32, labels *vocabulary, remainders []matrix.Sparse[T]) {
		table, m := algebra.NewTable(module, labels.Len()), module.One()
		for id, t := range labels.terms {
			r.layout.Unpack(m, labels.At(monomial.ID(id)))[module.Vars()] = numbers[t.component]
			table.Append(m)
		}
		for _, row := range remainders {
			unsorted = append(unsorted, r.wrap(module, table, row.Cols, row.Coefs))
		}
	})
	if err != nil {
		return nil, err
	}
	return rings.Move(ctx, unsorted, module, rings.Copy)
}
