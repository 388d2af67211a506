package matrix

import (
	"math"

	"github.com/groebner/groebner/internal/run/wire"
)

// Encode writes m.
func (m *Matrix) Encode(w *wire.Writer) {
	w.Size(m.columns)
	tails := make([][]uint32, len(m.rows))
	for i, r := range m.rows {
		tails[i] = r.Tail
	}
	w.Suffixes(tails)
	w.Int(m.targets)
	for i, r := range m.rows {
		if w.Int(int(r.Poly)); i < m.targets {
			EncodeLead(w, r.Lead)
		}
	}
}

// Decode reads a matrix whose rows are multiples of polynomials with tails of the given
// lengths. Every index in it is in range. It returns nil if r has failed.
func Decode(r *wire.Reader, lengths []int) *Matrix {
	columns := r.Size()
	tails, families, count := r.Suffixes(uint32(columns))
	rows, targets := make([]Row, len(tails)), r.Below(len(tails)+1)
	r.Require(len(rows)-targets <= columns, "more pivots than columns")
	for i, tail := range tails {
		rows[i] = Row{Poly: int32(r.Below(len(lengths))), Lead: uint32(i - targets), Tail: tail, Family: families[i]}
		if i < targets {
			rows[i].Lead = DecodeLead(r, columns)
		}
		if r.Err() != nil || !r.Require(len(tail) == lengths[rows[i].Poly], "a row and its polynomial differ in length") {
			return nil
		}
	}
	if r.Err() != nil {
		return nil
	}
	return New(rows, targets, columns, count)
}

// EncodeLead writes a column, or NoLead.
func EncodeLead(w *wire.Writer, lead uint32) { w.Int(int(lead + 1)) }

// DecodeLead reads one of so many columns, or NoLead.
func DecodeLead(r *wire.Reader, columns int) uint32 {
	return uint32(r.Below(min(columns, math.MaxInt32-1)+1)) - 1
}
