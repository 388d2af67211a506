package tuned

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/pages"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A numbering puts the columns of a closed matrix in order: those with a pivot,
// then the others, each by decreasing monomial.
type numbering struct {
	order   []monomial.ID // by number
	numbers []uint32      // by ID
	rows    []matrix.Row
	sorters [3]monomial.Sorter
}

// build closes the matrix and numbers its columns. If tails, the targets are
// without their leads, and stay in order.
func (b *builder) build(ctx context.Context, judge referee, tails bool) (*matrix.Matrix, error) {
	if err := b.close(ctx, judge); err != nil {
		return nil, err
	}
	if err := b.number(ctx); err != nil {
		return nil, err
	}
	err := parallel.Chunks(ctx, b.Threads, len(b.families), chunk(len(b.families), b.entries, parallelProducts), func(_, from, to int) {
		numbers := b.numbers
		for _, fam := range b.families[from:to] {
			cols := fam.cols
			for j, id := range cols {
				cols[j] = numbers[id]
			}
		}
	})
	if err != nil {
		return nil, err
	}

	if !tails { // by lead, so that the targets of a family form panels
		slices.SortFunc(b.targets, func(d, e draft) int {
			return cmp.Or(cmp.Compare(b.numbers[d.lead], b.numbers[e.lead]), cmp.Compare(d.poly, e.poly))
		})
	}
	row := func(d draft) matrix.Row {
		return matrix.Row{Poly: d.poly, Lead: b.numbers[d.lead], Tail: b.tail(d), Family: d.family}
	}
	b.rows = pages.Grow(b.rows[:0], len(b.targets)+b.pivots)[:len(b.targets)+b.pivots]
	for i, d := range b.targets {
		if b.rows[i] = row(d); tails {
			b.rows[i].Lead = matrix.NoLead
		}
	}
	err = parallel.Chunks(ctx, b.Threads, b.pivots, rowsPerChunk, func(_, from, to int) {
		for i := from; i < to; i++ {
			b.rows[len(b.targets)+i] = row(b.pivotOf[b.order[i]])
		}
	})
	if err != nil {
		return nil, err
	}
	return matrix.New(b.rows, len(b.targets), len(b.order), len(b.families)), nil
}

func (b *builder) number(ctx context.Context) error {
	n := b.columns.Len()
	b.order, b.numbers = pages.Grow(b.order[:0], n)[:n], pages.Grow(b.numbers[:0], n)[:n]
	pivot, free := 0, b.pivots
	for id := range monomial.ID(n) {
		next := &free
		if b.hasPivot(id) {
			next = &pivot
		}
		b.order[*next] = id
		*next++
	}
	threads, half := 1, 0
	if b.Threads > 1 && b.pivots > 2*rowsPerChunk {
		threads, half = b.Threads, b.columns.Partition(b.order[:b.pivots])
	}
	parts := [...][]monomial.ID{b.order[:half], b.order[half:b.pivots], b.order[b.pivots:]}
	err := parallel.For(ctx, threads, len(parts), func(_, i int) error {
		b.sorters[i].Sort(b.columns, parts[i])
		return nil
	})
	for number, id := range b.order {
		b.numbers[id] = uint32(number)
	}
	return err
}
