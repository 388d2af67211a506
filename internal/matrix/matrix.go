// Package matrix eliminates in the matrices of F4, modulo a prime below 2^31.
//
// A [Matrix] is only a shape: its rows name the polynomials whose coefficients
// they carry, so that one Matrix serves many primes. Rows are reduced
// kernel.Lanes at a time, side by side, which makes every update one contiguous
// vector operation.
package matrix

import "github.com/groebner/groebner/internal/kernel"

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
	// the first head columns of its tail, for itself and the rows before it in
	// the panel, and leaves the rest to the next. That is in time, because the
	// rest lies beyond the next row's lead.
	previous int32 // row in the panel, or none
	head     int32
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
}

// New returns the matrix whose rows are that many targets, followed by the
// pivots. It keeps rows. Families are numbered from 0.
func New(rows []Row, targets, columns, families int) *Matrix {
	type panel struct{ last, size int32 }
	open := make([]panel, families)
	for i := range rows {
		r, p := &rows[i], &open[rows[i].Family]
		r.previous, r.head = none, int32(len(r.Tail))
		if last := &rows[p.last]; p.size%kernel.PanelRows != 0 && len(r.Tail) <= len(last.Tail) {
			r.previous, last.head = p.last, last.head-r.head
		} else {
			p.size = 0
		}
		p.last, p.size = int32(i), p.size+1
	}
	return &Matrix{rows, targets, columns, families}
}

// Size returns the numbers of rows and columns.
func (m *Matrix) Size() (rows, columns int) { return len(m.rows), m.columns }

func (m *Matrix) pivots() int { return len(m.rows) - m.targets }

// A Vector is a row that has been reduced, and so lies in the free columns.
// Its coefficients may be 0, and other Vectors may share its Cols.
type Vector struct {
	Lead  uint32 // column of a coefficient 1 that is not stored, or NoLead
	Cols  []uint32
	Coefs []uint32
}

// Spread returns v's coefficients in the given columns, which increase, and
// reports whether it is zero in all others.
func (v Vector) Spread(cols []uint32) ([]uint32, bool) {
	coefs := make([]uint32, len(cols))
	j := 0
	for i, c := range v.Coefs {
		if c == 0 {
			continue
		}
		for j < len(cols) && cols[j] < v.Cols[i] {
			j++
		}
		if j == len(cols) || cols[j] != v.Cols[i] {
			return nil, false
		}
		coefs[j] = c
	}
	return coefs, true
}
