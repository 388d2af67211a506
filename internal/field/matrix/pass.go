package matrix

import (
	"context"
	"math/rand/v2"

	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/pages"
	"github.com/groebner/groebner/internal/run/parallel"
)

const lanes = gf.Lanes

// A pass is one goroutine's room for reducing a set of lanes.
// Between uses, all its columns are zero. After an error it is of no use.
type pass[T comparable] struct {
	field gf.Kernel[T]
	coefs [][]T
	*Matrix

	room     []gf.Column[T] // one for each target, then one for each column
	acc      []gf.Column[T] // the columns
	nonzero  []uint16       // by row: the lanes in which it was subtracted
	due      []bool         // by row: an earlier row of its panel was subtracted
	panel    gf.Panel[T]
	lead     [1]uint32 // with unit, the lead of a target as a row
	unit     [1]T
	found    []uint32
	unloaded []T
	keptCols pages.Arena[uint32]
	keptRows pages.Arena[T]
	work     int         // entries that the last sweep has subtracted
	idle     func() bool // reports that the result is no longer needed; it may be nil

	_ cpu.CacheLinePad
}

func (p *pass[T]) prepare(f gf.Kernel[T], m *Matrix, coefs [][]T) {
	p.field, p.Matrix, p.coefs, p.unit[0] = f, m, coefs, f.One()
	if n := m.targets + m.columns; n > len(p.room) {
		p.room = gf.NewColumns[T](n + n/4)
		p.nonzero, p.due = make([]uint16, len(p.room)), make([]bool, len(p.room))
	}
	p.acc = p.room[m.targets:][:m.columns]
}

// loadTargets puts a target in each lane, from the given one on, and returns how
// many there were.
func (p *pass[T]) loadTargets(first int) int {
	n := min(lanes, p.targets-first)
	for l := range n {
		p.room[first+l][l] = p.field.Neg(p.unit[0])
	}
	return n
}

// loadRandom puts a uniformly random combination of the targets in each lane.
func (p *pass[T]) loadRandom() {
	p.field.Randomize(p.room[:p.targets], rand.NewPCG(rand.Uint64(), rand.Uint64()))
}

// rowsPerCheck is how often a long pass looks at its context.
const rowsPerCheck = 1 << 7

// check returns the error of ctx or, if the pass has become idle, gives it up with parallel.Stop.
func (p *pass[T]) check(ctx context.Context) error {
	if p.idle == nil || !p.idle() {
		return ctx.Err()
	}
	clear(p.room[:p.targets+p.columns])
	clear(p.due[:len(p.rows)])
	return parallel.Stop
}

// lookAhead is by how many rows a sweep asks early for their entries, which lie far apart.
const lookAhead = 2

// sweep subtracts every row times its multiplier, which for a target has been
// loaded, and for a pivot is what its column holds by then.
func (p *pass[T]) sweep(ctx context.Context) error {
	room, due := p.room[:len(p.rows)], p.due[:len(p.rows)]
	clear(p.nonzero[:len(p.rows)])
	p.work = 0
	subtracted := 0
	for i := range room {
		zero := room[i].IsZero()
		if zero && !due[i] {
			continue
		}
		subtracted++
		if subtracted%rowsPerCheck == 0 {
			if err := p.check(ctx); err != nil {
				return err
			}
		}
		due[i] = false
		if next := i + lookAhead; next < len(room) && (due[next] || !room[next].IsZero()) {
			pages.Prefetch(p.rows[next].Tail)
			pages.Prefetch(p.coefs[p.rows[next].Poly])
		}
		if !zero {
			p.nonzero[i] = p.field.Prepare(&room[i])
		}
		p.subtract(int32(i))
	}
	return nil
}

// subtract does row i's share of its panel. The last row clears the multipliers.
func (p *pass[T]) subtract(i int32) {
	r := &p.rows[i]
	if int(i) < p.targets && p.nonzero[i] != 0 && r.Lead != NoLead {
		p.lead[0] = r.Lead
		p.panel.Reset()
		p.panel.Add(&p.room[i], p.unit[:])
		p.field.Subtract(p.acc, p.lead[:], &p.panel)
	}
	length := int(r.own)
	if r.next != none {
		p.due[r.next] = true
		if length == 0 {
			return
		}
	}
	p.panel.Reset()
	for k := i; k != none; k = p.rows[k].previous {
		if p.nonzero[k] != 0 {
			coefs := p.coefs[p.rows[k].Poly]
			p.panel.Add(&p.room[k], coefs[len(coefs)-len(r.Tail):])
		}
	}
	p.field.Subtract(p.acc, r.Tail[:length], &p.panel)
	p.work += length * p.panel.Len()
	for k := i; r.next == none && k != none; k = p.rows[k].previous {
		p.room[k] = gf.Column[T]{}
	}
}

// A block is a few dense rows over the same free columns. In echelon form each
// row also has a 1 in its lead column, where all the rows store 0.
type block[T comparable] struct {
	cols  []uint32
	rows  [][]T
	leads []uint32
}

// load puts the rows of b in the lanes, without their leads.
func (p *pass[T]) load(b block[T]) {
	for j, col := range b.cols {
		c := &p.acc[col]
		for l, row := range b.rows {
			c[l] = row[j]
		}
	}
}

// reduceBy clears the lead columns of blocks in echelon form, each of which is
// zero in the lead columns of those before it.
func (p *pass[T]) reduceBy(ctx context.Context, blocks []block[T]) error {
	for _, b := range blocks {
		if err := p.check(ctx); err != nil {
			return err
		}
		p.panel.Reset()
		for i, lead := range b.leads {
			if p.field.Prepare(&p.acc[lead]) != 0 {
				p.panel.Add(&p.acc[lead], b.rows[i])
			}
			if p.panel.Len() == gf.PanelRows || i == len(b.leads)-1 {
				p.field.Subtract(p.acc, b.cols, &p.panel)
				p.panel.Reset()
			}
		}
		for _, lead := range b.leads {
			p.acc[lead] = gf.Column[T]{}
		}
	}
	return nil
}

// unload moves the first n lanes out of the free columns. The block lasts until the
// next call.
func (p *pass[T]) unload(n int) block[T] {
	p.found = p.found[:0]
	for col := p.pivots(); col < p.columns; col++ {
		if !p.acc[col].IsZero() {
			p.found = append(p.found, uint32(col))
		}
	}
	// An odd number of cache lines between rows keeps them from sharing a set.
	width := len(p.found)
	stride := width | lanes
	p.unloaded = pages.Grow(p.unloaded[:0], lanes*stride)[:lanes*stride]
	p.field.Transpose(p.unloaded, stride, p.acc, p.found)
	b := block[T]{cols: p.found, rows: make([][]T, n)}
	for l := range b.rows {
		b.rows[l] = p.unloaded[l*stride:][:width]
	}
	return b
}

// keep moves a block that has been unloaded to the arenas.
func (p *pass[T]) keep(b block[T]) block[T] {
	b.cols = append(p.keptCols.Take(len(b.cols))[:0], b.cols...)
	for l, row := range b.rows {
		b.rows[l] = append(p.keptRows.Take(len(row))[:0], row...)
	}
	return b
}

// echelonize brings b to reduced echelon form, in place, and drops its zero rows.
// It returns the lanes of the rows that are independent of those before them.
func (b *block[T]) echelonize(f gf.Kernel[T]) (independent uint16) {
	var zero T
	var rows [][]T
	var at []int // where each of rows has its lead
	for l, row := range b.rows {
		for i, j := range at {
			if row[j] != zero {
				f.AddScaled(row[j:], rows[i][j:], f.Neg(row[j]))
			}
		}
		j := 0
		for j < len(row) && row[j] == zero {
			j++
		}
		if j == len(row) {
			continue
		}
		f.Scale(row[j:], f.Inv(row[j]))
		for _, other := range rows {
			if other[j] != zero {
				f.AddScaled(other[j:], row[j:], f.Neg(other[j]))
			}
		}
		rows, at = append(rows, row), append(at, j)
		independent |= 1 << l
	}
	b.rows = rows
	for i, j := range at {
		b.leads = append(b.leads, b.cols[j])
		rows[i][j] = zero
	}
	return independent
}
