package tuned

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/run/pages"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A builder does the symbolic preprocessing of F4: it gives every monomial of a
// matrix that some lead divides a pivot row. It keeps its room between matrices.
type builder struct {
	*skeleton
	columns *monomial.Table // doubles as the list of work

	targets []draft
	pivotOf []draft // by column; its poly is noPoly if the column is free
	pivots  int
	entries int

	families []family
	keys     *monomial.Table // of the families that have a support
	keyed    []int32         // those families, by key
	arena    pages.Arena[uint32]

	pending []int32 // the families that lack columns
	workers []worker

	numbering
}

// A draft is a row: the multiple of a polynomial whose lead is a given column.
type draft struct {
	poly, family int32
	lead         monomial.ID
}

const noPoly = -1

// A family is the product of a multiplier and a support, which is all that rows
// with the same two need. It has as much of that as its longest row.
type family struct {
	cols       []uint32
	poly       int32 // of the longest row
	lead       monomial.ID
	lacks      int32 // so many columns, at the front
	incomplete bool  // some of those have been sought in vain
}

type worker struct {
	*monomial.Multiplier
	multiplier monomial.Packed
}

// newMatrix returns the engine's builder, empty.
func (e *skeleton) newMatrix() *builder {
	e.index.Arrange(1, e.prefer)
	e.trace.addArrange()
	if e.builder == nil {
		e.builder = &builder{
			skeleton: e, columns: monomial.NewTable(e.layout), keys: monomial.NewTable(e.layout),
		}
		e.builder.hire(1)
	}
	b := e.builder
	b.columns.Reset()
	b.keys.Reset()
	b.arena.Reset()
	b.keyed = b.keyed[:0]
	b.targets, b.pivotOf, b.families, b.pivots, b.entries = b.targets[:0], b.pivotOf[:0], b.families[:0], 0, 0
	return b
}

func (b *builder) hire(workers int) {
	for len(b.workers) < workers {
		b.workers = append(b.workers, worker{monomial.NewMultiplier(b.monomials, b.columns), b.layout.New()})
	}
}

// multiplier returns the multiplier of a row, in w's room.
func (b *builder) multiplier(w worker, poly int32, lead monomial.ID) monomial.Packed {
	return w.multiplier.Quo(b.columns.At(lead), b.monomials.At(b.polys[poly].lead))
}

// tail returns the columns of a row's tail.
func (b *builder) tail(d draft) []uint32 {
	cols := b.families[d.family].cols
	return cols[len(cols)-len(b.polys[d.poly].tail):]
}

// draft finds a row its family, and notes the products that this lacks.
func (b *builder) draft(poly int32, lead monomial.ID) draft {
	f := &b.polys[poly]
	d := draft{poly, int32(len(b.families)), lead}
	if f.support != nil && f.support.shared {
		if key := b.keys.Intern(b.multiplier(b.workers[0], poly, lead).Tag(f.support.number)); int(key) < len(b.keyed) {
			d.family = b.keyed[key]
		} else {
			b.keyed = append(pages.Grow(b.keyed, 1), d.family)
		}
	}
	if int(d.family) == len(b.families) {
		b.families = append(pages.Grow(b.families, 1), family{})
	}
	if fam, n := &b.families[d.family], len(f.tail); n > len(fam.cols)+int(fam.lacks) {
		if fam.lacks == 0 {
			b.pending = append(b.pending, d.family)
		}
		fam.poly, fam.lead, fam.lacks = poly, lead, int32(n-len(fam.cols))
	}
	b.entries += len(f.tail)
	return d
}

func (b *builder) addTarget(poly int32, lead monomial.ID) {
	b.targets = append(b.targets, b.draft(poly, lead))
}

func (b *builder) addPivot(poly int32, lead monomial.ID) {
	b.pivotOf[lead] = b.draft(poly, lead)
	b.pivots++
}

// admitColumns extends pivotOf to the columns that are new.
func (b *builder) admitColumns() {
	b.pivotOf = pages.Grow(b.pivotOf, b.columns.Len()-len(b.pivotOf))
	for len(b.pivotOf) < b.columns.Len() {
		b.pivotOf = append(b.pivotOf, draft{poly: noPoly})
	}
}

func (b *builder) hasPivot(id monomial.ID) bool { return b.pivotOf[id].poly != noPoly }

// The work comes in chunks that repay waking a thread, and are short enough for a
// prompt stop; see BenchmarkThreads in package buchberger.
const (
	columnsPerChunk = 1 << 8
	rowsPerChunk    = 1 << 11
	columnsPerRound = 1 << 13

	productsPerChunk = 1 << 12
	parallelProducts = 1 << 13
	productsPerRound = 1 << 19
)

// close adds pivots until no column is left that a lead divides.
func (b *builder) close(ctx context.Context, judge referee) error {
	var divisors []int32
	for first := 0; ; first += len(divisors) {
		if err := b.multiply(ctx, judge); err != nil || first == b.columns.Len() {
			return err
		}
		n := min(columnsPerRound, b.columns.Len()-first)
		divisors = slices.Grow(divisors[:0], n)[:n]
		err := parallel.Chunks(ctx, b.Threads, n, columnsPerChunk, func(_, from, to int) {
			for k := from; k < to; k++ {
				divisors[k] = noPoly
				if id := monomial.ID(first + k); !b.hasPivot(id) {
					if poly, ok := b.index.Find(b.columns.At(id)); ok {
						divisors[k] = poly
					}
				}
			}
		})
		if err != nil {
			return err
		}
		for k, poly := range divisors {
			if poly != noPoly {
				b.addPivot(poly, monomial.ID(first+k))
			}
		}
	}
}

// multiply computes the pending products.
func (b *builder) multiply(ctx context.Context, judge referee) error {
	for rest := b.pending; len(rest) > 0; {
		// Looking up in parallel pays only where most products are known.
		n, total := 0, 0
		for ; n < len(rest) && total < min(4*b.columns.Len(), productsPerRound); n++ {
			fam := &b.families[rest[n]]
			cols := b.arena.Take(int(fam.lacks) + len(fam.cols))
			copy(cols[fam.lacks:], fam.cols)
			fam.cols, fam.incomplete, total = cols, true, total+int(fam.lacks)
		}
		round := rest[:n]
		rest = rest[n:]
		add := (*monomial.Multiplier).Intern
		if b.Threads > 1 && total >= parallelProducts {
			if err := b.lookUp(ctx, round, total); err != nil {
				return err
			}
			add = (*monomial.Multiplier).Finish
		}
		for _, i := range round {
			fam := &b.families[i]
			if w := b.workers[0]; fam.incomplete {
				add(w.Multiplier, fam.cols, b.multiplier(w, fam.poly, fam.lead), b.polys[fam.poly].tail[:fam.lacks])
			}
			fam.lacks = 0
		}
		if err := cmp.Or(b.columns.Err(), ctx.Err()); err != nil {
			return err
		}
		if err := judge(ctx, b.columns.Len(), b.entries); err != nil {
			return err
		}
	}
	b.pending = b.pending[:0]
	b.admitColumns()
	return nil
}

func (b *builder) lookUp(ctx context.Context, round []int32, total int) error {
	b.hire(min(b.Threads, len(round)))
	return parallel.Chunks(ctx, b.Threads, len(round), chunk(len(round), total, productsPerChunk), func(worker, from, to int) {
		w := b.workers[worker]
		for k := from; k < to; k++ {
			if k+1 < to {
				pages.Prefetch(b.polys[b.families[round[k+1]].poly].tail)
			}
			fam := &b.families[round[k]]
			fam.incomplete = !w.Find(fam.cols, b.multiplier(w, fam.poly, fam.lead), b.polys[fam.poly].tail[:fam.lacks])
		}
	})
}
