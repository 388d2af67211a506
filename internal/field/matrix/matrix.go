// Package matrix eliminates in the matrices of F4, in any prime field.
//
// A [Matrix] is only a shape: its rows name the polynomials whose coefficients
// they carry, so that one Matrix serves many primes. Rows are reduced
// gf.Lanes at a time, side by side, which makes every update one contiguous
// vector operation.
package matrix

import (
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
)

// NoLead is the Lead of a row that is only the tail of its polynomial.
const NoLead = ^uint32(0)

// A Row is a multiple of a monic polynomial.
type Row struct {
	Poly int32    // index of the tail's coefficients
	Lead uint32   // column of the coefficient 1
	Tail []uint32 // columns of the other coefficients

	// Of rows with the same Family, each Tail is a suffix of the longest.
	Family int32

	// Rows of a family are subtracted together, as a panel. A row applies only
	// the part of its tail that the next row lacks, for itself and the rows before
	// it, and leaves the rest to the next. That is in time, because the rest lies
	// beyond the next row's lead.
	previous, next int32 // rows of the panel, or none
	own            int32 // the length of that part
}

const none = -1

// A Matrix has pivot rows, which reduce, and target rows, which are reduced.
// It is immutable.
//
// Pivot i has its lead in column i. The columns after those are free. Both runs
// of columns are in decreasing order of their monomials.
type Matrix struct {
	rows     []Row // targets, then pivots
	targets  int
	columns  int
	families int
	entries  int
}

// New returns the matrix whose rows are that many targets, followed by the
// pivots. It keeps rows. Families are numbered from 0.
func New(rows []Row, targets, columns, families int) *Matrix {
	type panel struct{ last, size int32 }
	entries := 0
	open := make([]panel, families)
	for i := range rows {
		r, p := &rows[i], &open[rows[i].Family]
		r.previous, r.next, r.own = none, none, int32(len(r.Tail))
		entries += len(r.Tail)
		if last := &rows[p.last]; p.size%gf.PanelRows != 0 && len(r.Tail) <= len(last.Tail) {
			r.previous, last.next, last.own = p.last, int32(i), last.own-r.own
		} else {
			p.size = 0
		}
		p.last, p.size = int32(i), p.size+1
	}
	return &Matrix{rows, targets, columns, families, entries}
}

// Size returns the numbers of rows and columns.
func (m *Matrix) Size() (rows, columns int) { return len(m.rows), m.columns }

// Work estimates the time of one pass that meets every row. To visit a column costs about
// as much as three entries in it.
func (m *Matrix) Work() int64 {
	work := int64(m.entries)
	for i := range m.rows {
		work += 3 * int64(m.rows[i].own)
	}
	return work
}

func (m *Matrix) pivots() int { return len(m.rows) - m.targets }

// A Vector is a row that has been reduced, and so lies in the free columns.
// Its coefficients may be 0, and other Vectors may share its Cols.
type Vector[T comparable] struct {
	Lead  uint32 // column of a coefficient 1 that is not stored, or NoLead
	Cols  []uint32
	Coefs []T
}

// Spread sets coefs to v's coefficients in the given columns, which increase, and
// reports whether v is zero in all others.
func (v Vector[T]) Spread(coefs []T, cols []uint32) bool {
	var zero T
	i, j := 0, 0
	for i < len(v.Cols) && j < len(cols) {
		if v.Cols[i] > cols[j] {
			coefs[j] = zero
			j++
		} else if v.Cols[i] < cols[j] {
			if v.Coefs[i] != zero {
				return false
			}
			i++
		} else {
			n := commonPrefix(v.Cols[i:], cols[j:])
			copy(coefs[j:j+n], v.Coefs[i:])
			i, j = i+n, j+n
		}
	}
	clear(coefs[j:])
	return !slices.ContainsFunc(v.Coefs[i:], func(c T) bool { return c != zero })
}

func commonPrefix(a, b []uint32) (n int) {
	const block = 16 // compared at once
	a = a[:min(len(a), len(b))]
	for n+block <= len(a) && [block]uint32(a[n:]) == [block]uint32(b[n:]) {
		n += block
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
