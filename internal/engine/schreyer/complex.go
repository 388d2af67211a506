package schreyer

import (
	"context"
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A run fills in a frame over one field.
type run[T comparable] struct {
	*frame
	field   matrix.Arithmetic[T]
	ring    *algebra.Ring // Job.Ring, over that field
	threads int
	quiet   bool // it reports no progress
	found   int  // syzygies, so far

	unwrap func(algebra.Poly) ([]T, error)
	wrap   func(r *algebra.Ring, t *algebra.Table, ids []uint32, coefs []T) algebra.Poly

	images  [][]vector[T] // by level and element
	pivots  [][]vector[T] // by level, for maps: combinations of the images that cancel
	sources [][]bool      // by level and element: it cancels one of the level before
	targets [][]bool      // by level and element: it cancels one of the level after
}

// resolve computes the result level by level.
func (r *run[T]) resolve(ctx context.Context) (*Result, error) {
	r.images, r.pivots = make([][]vector[T], len(r.levels)), make([][]vector[T], len(r.levels))
	for _, l := range r.levels {
		r.sources, r.targets = append(r.sources, make([]bool, len(l.elements))), append(r.targets, make([]bool, len(l.elements)))
	}
	for k := 1; k < len(r.levels); k++ {
		r.images[k] = make([]vector[T], len(r.levels[k].elements))
		step := r.syzygies
		if k == 1 {
			step = r.load
		}
		if err := step(ctx, k); err != nil {
			return nil, err
		}
		if !r.Maps {
			r.images[k-1] = nil
		}
		if err := r.cancel(ctx, k); err != nil {
			return nil, err
		}
	}
	result := r.survivors()
	if r.Maps {
		return result, r.minimize(ctx, result)
	}
	return result, nil
}

// listedBasis returns the place in Job.Basis of each element of level 1.
func (f *frame) listedBasis() []int {
	return slices.DeleteFunc(slices.Clone(f.sorted), func(i int) bool {
		return len(f.levels) == 1 || f.Ring.Degree(f.Basis[i].Monomial(0)) > f.levels[1].limit
	})
}

// load takes the images of level 1 from the basis.
func (r *run[T]) load(ctx context.Context, k int) error {
	places, blocks := r.listedBasis(), r.levels[k].blocks
	return parallel.For(ctx, r.threads, len(blocks), func(_, b int) error {
		s, exponents := newSystem[T](r.frame, true), make([]int32, len(r.variables))
		for _, e := range blocks[b] {
			f := r.Basis[places[e]]
			coefs, err := r.unwrap(f)
			if err != nil {
				return err
			}
			var zero T
			for i, c := range coefs {
				if m := f.Monomial(i); c != zero && r.project(exponents, m) {
					s.row.Append(s.label(exponents, int32(m.Component()), r.levels[0].elements), c)
				}
			}
			row := s.row.Take()
			r.images[k][e] = vector[T]{s.labels, row.Cols[0], matrix.Sparse[T]{Cols: row.Cols[1:], Coefs: row.Coefs[1:]}}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	})
}

// syzygies finds the images of level k. An element's lead, applied to the level before,
// leaves a vector that the images there divide without remainder. The lead minus the
// quotients is a syzygy.
func (r *run[T]) syzygies(ctx context.Context, k int) error {
	this, before := r.levels[k], r.levels[k-1].elements
	by, err := newDivisors(ctx, r.layout, r.images[k-1])
	if err != nil {
		return err
	}
	minusOne := r.field.Neg(r.field.One())
	return r.divide(ctx, this.blocks, func(block []int32) (*system[T], error) {
		s := newSystem[T](r.frame, true)
		for i, member := range block {
			e := this.elements[member]
			r.images[k][member] = vector[T]{vocabulary: s.labels, lead: s.label(e.exponents, e.parent, before)}
			s.addTarget(e.exponents, by.vectors[e.parent], r.field.One())
			if r.field.Scale(s.targets[i].Coefs, minusOne); ctx.Err() != nil {
				break
			}
		}
		divides := k+1 < len(r.levels) && this.elements[block[0]].degree < r.levels[k+1].limit
		return s, s.close(ctx, by, func(j int32, m algebra.Monomial) uint32 {
			// Betti numbers need only constants, and terms that the next level may divide.
			if r.Maps || divides && before[j].children.support != 0 || mask(m.Exponents()) == 0 {
				return s.label(m.Exponents(), j, before)
			}
			return matrix.Unlabelled
		})
	}, func(block []int32, _ *vocabulary, quotients []matrix.Sparse[T]) {
		for i, member := range block {
			r.images[k][member].tail = quotients[i]
		}
		r.report(this.elements[block[0]].degree, len(block))
	})
}

// report tells of some more syzygies of one degree.
func (r *run[T]) report(degree int64, more int) {
	if r.Progress == nil || r.quiet {
		return
	}
	all := 0
	for _, l := range r.levels[2:] {
		all += len(l.elements)
	}
	r.found += more
	r.Progress(degree, r.found, all-r.found)
}

// divide builds a system for each block, and hands their solutions to done, in order.
func (r *run[T]) divide(ctx context.Context, blocks [][]int32, build func(block []int32) (*system[T], error), done func(block []int32, labels *vocabulary, solutions []matrix.Sparse[T])) error {
	systems := make([]*system[T], len(blocks))
	err := parallel.For(ctx, r.threads, len(blocks), func(_, i int) (err error) {
		b := len(blocks) - 1 - i // the high degrees take longest
		systems[b], err = build(blocks[b])
		return err
	})
	for b := 0; b < len(blocks) && err == nil; b++ {
		var solutions []matrix.Sparse[T]
		s := systems[b]
		if solutions, err = s.Solve(ctx, r.field, r.threads, s.targets); err == nil {
			done(blocks[b], s.labels, solutions)
		}
		systems[b] = nil
	}
	return err
}

// survivors returns the result without its maps.
func (r *run[T]) survivors() *Result {
	result := &Result{Proved: true, cancelled: slices.Concat(slices.Concat(r.sources, r.targets)...)}
	for k, all := range r.census {
		betti := maps.Clone(all)
		for i := 0; k < len(r.levels) && i < len(r.levels[k].elements); i++ {
			if !r.survives(k, int32(i)) {
				betti[r.levels[k].elements[i].degree]--
			}
		}
		maps.DeleteFunc(betti, func(_ int64, n int) bool { return n == 0 })
		if k == 0 || len(betti) > 0 {
			result.Betti = append(result.Betti, betti)
		}
	}
	result.Generators = slices.Clone(r.Basis)
	for e, place := range r.listedBasis() {
		if !r.survives(1, int32(e)) {
			result.Generators[place] = algebra.Poly{}
		}
	}
	result.Generators = slices.DeleteFunc(result.Generators, func(f algebra.Poly) bool { return f.Len() == 0 })
	return result
}

func (r *run[T]) survives(k int, e int32) bool { return !r.sources[k][e] && !r.targets[k][e] }
