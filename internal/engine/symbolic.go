package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/groebner/groebner/internal/matrix"
	"github.com/groebner/groebner/internal/monomial"
	"github.com/groebner/groebner/internal/pages"
)

// A builder does the symbolic preprocessing of F4: it gives every monomial of a
// matrix that some lead divides a pivot row. It keeps its room between matrices.
type builder struct {
	*Engine
	columns     *monomial.Table // doubles as the list of work
	multipliers *monomial.Table
	multiplier  monomial.Packed

	targets, pivots []matrix.Row // with IDs of columns, not yet their numbers
	pivotOf         []int32      // by ID: index into pivots, plus 1
	entries         int

	families []family
	shared   map[familyKey]int32
	arena    arena

	order []monomial.ID // the columns' IDs, once they are numbered
}

// A family is the product of a multiplier and a support, which is all that rows
// with the same two need. Only cols[from:] has been computed.
type family struct {
	cols []uint32
	from int
}

type familyKey struct {
	multiplier monomial.ID
	support    int32
}

// newMatrix returns the engine's builder, empty.
func (e *Engine) newMatrix() *builder {
	e.index.Arrange(0, e.prefer)
	if e.builder == nil {
		e.builder = &builder{
			Engine: e, columns: monomial.NewTable(e.layout), multipliers: monomial.NewTable(e.layout),
			multiplier: e.layout.New(), shared: map[familyKey]int32{},
		}
	}
	b := e.builder
	b.columns.Reset()
	b.multipliers.Reset()
	b.arena.reset()
	clear(b.shared)
	b.targets, b.pivots, b.pivotOf, b.families, b.entries = b.targets[:0], b.pivots[:0], b.pivotOf[:0], b.families[:0], 0
	return b
}

// row returns the multiple of a polynomial whose lead is the given column.
func (b *builder) row(i int32, lead monomial.ID) matrix.Row {
	f := &b.polys[i]
	m := b.multiplier.Quo(b.columns.At(lead), b.monomials.At(f.lead))
	number, ids, known := int32(len(b.families)), f.tail, false
	if f.support != nil {
		ids = f.support.ids
		key := familyKey{b.multipliers.Intern(m), f.support.number}
		if number, known = b.shared[key]; !known {
			number = int32(len(b.families))
			b.shared[key] = number
		}
	}
	if !known {
		b.families = append(b.families, family{b.arena.take(len(ids)), len(ids)})
	}
	fam, from := &b.families[number], len(ids)-len(f.tail)
	if from < fam.from {
		b.columns.Products(fam.cols[from:], m, b.monomials, ids[from:fam.from])
		fam.from = from
	}
	b.entries += len(f.tail)
	return matrix.Row{Poly: i, Lead: lead, Tail: fam.cols[from:], Family: number}
}

func (b *builder) addTarget(i int32, lead monomial.ID) {
	b.targets = append(b.targets, b.row(i, lead))
}

func (b *builder) addPivot(i int32, lead monomial.ID) {
	b.pivots = append(b.pivots, b.row(i, lead))
	b.pivotOf = append(b.pivotOf, make([]int32, b.columns.Len()-len(b.pivotOf))...)
	b.pivotOf[lead] = int32(len(b.pivots))
}

func (b *builder) hasPivot(id monomial.ID) bool {
	return int(id) < len(b.pivotOf) && b.pivotOf[id] != 0
}

// errSparse reports that an Adaptive engine has turned to Division.
var errSparse = errors.New("the matrix is too sparse")

// close adds pivots until no column is left that a lead divides.
func (b *builder) close(ctx context.Context) error {
	for id := monomial.ID(0); int(id) < b.columns.Len(); id++ {
		if err := cmp.Or(b.columns.Err(), ctx.Err()); err != nil {
			return err
		}
		if b.Method == Adaptive && b.tooSparse() {
			b.turnToDivision()
			return errSparse
		}
		if b.hasPivot(id) {
			continue
		}
		if i, ok := b.index.Find(b.columns.At(id)); ok {
			b.addPivot(i, id)
		}
	}
	return nil
}

func (b *builder) tooSparse() bool {
	return b.columns.Len() > 20000 && b.entries < 8*b.columns.Len() && len(b.pivots) > b.columns.Len()/8
}

// build closes the matrix and numbers its columns.
func (b *builder) build(ctx context.Context) (matrix.System, error) {
	if err := b.close(ctx); err != nil {
		return matrix.System{}, err
	}
	n := b.columns.Len()
	sorted, numbers := make([]monomial.ID, n), make([]uint32, n)
	for id := range sorted {
		sorted[id] = monomial.ID(id)
	}
	b.columns.Sort(sorted)

	rows := append(make([]matrix.Row, 0, len(b.targets)+len(b.pivots)), b.targets...)
	b.order = slices.Grow(b.order[:0], n)[:n]
	pivot, free := 0, len(b.pivots)
	for _, id := range sorted {
		next := &free
		if b.hasPivot(id) {
			rows, next = append(rows, b.pivots[b.pivotOf[id]-1]), &pivot
		}
		numbers[id], b.order[*next] = uint32(*next), id
		*next++
	}
	products := 0
	for _, fam := range b.families {
		cols := fam.cols[fam.from:]
		products += len(cols)
		for j, id := range cols {
			cols[j] = numbers[id]
		}
	}
	for i := range rows {
		if r := &rows[i]; r.Lead != matrix.NoLead {
			r.Lead = numbers[r.Lead]
		}
	}
	if Debug > 0 {
		fmt.Fprintf(os.Stderr, "targets %d pivots %d free %d entries %d products %d polys %d\n", len(b.targets), len(b.pivots), n-len(b.pivots), b.entries, products, len(b.polys))
	}
	if len(rows) > 0 && len(b.targets) > 0 && rows[0].Lead != matrix.NoLead {
		// By lead, so that the targets of a family form panels.
		slices.SortFunc(rows[:len(b.targets)], func(r, s matrix.Row) int {
			return cmp.Or(cmp.Compare(r.Lead, s.Lead), cmp.Compare(r.Poly, s.Poly))
		})
	}
	m := matrix.New(rows, len(b.targets), n, len(b.families))
	return matrix.System{Matrix: m, Field: b.field, Coefs: b.coefs}, nil
}

// An arena hands out slices from large blocks, which it uses again after reset.
type arena struct {
	blocks [][]uint32
	next   int
	free   []uint32
}

func (a *arena) reset() { a.next, a.free = 0, nil }

func (a *arena) take(n int) []uint32 {
	for len(a.free) < n {
		if a.next == len(a.blocks) {
			a.blocks = append(a.blocks, pages.Make[uint32](max(n, 256<<min(a.next, 14))))
		}
		a.free = a.blocks[a.next]
		a.next++
	}
	s := a.free[:n:n]
	a.free = a.free[n:]
	return s
}
