package gf

import (
	"unsafe"

	"github.com/groebner/groebner/internal/run/pages"
)

// Lanes is the number of matrix rows that are reduced side by side.
const Lanes = 16

// A Column holds one entry of each of Lanes rows, and fills a cache line.
type Column [Lanes]uint32

// NewColumns returns n zero columns that start on cache lines.
func NewColumns(n int) []Column {
	words := pages.Make[uint32]((n + 1) * Lanes)
	skip := -(uintptr(unsafe.Pointer(&words[0])) / 4) % Lanes
	return unsafe.Slice((*Column)(unsafe.Pointer(&words[skip])), n)
}

// IsZero reports whether every lane is 0.
func (c *Column) IsZero() bool {
	w := (*[Lanes / 2]uint64)(unsafe.Pointer(c))
	return w[0]|w[1]|w[2]|w[3]|w[4]|w[5]|w[6]|w[7] == 0
}

// PanelRows is the most rows that one Subtract takes. The sum of so many products
// of residues fits in 64 bits.
const PanelRows = 4

// A Panel is a few rows with entries in the same columns, each with a multiplier
// for every lane. The multipliers have been through Prepare. The assembly knows its
// layout.
type Panel struct {
	n           int
	multipliers [PanelRows]*Column
	rows        [PanelRows][]uint32
}

// Reset empties p.
func (p *Panel) Reset() { p.n = 0 }

// Len returns the number of rows in p.
func (p *Panel) Len() int { return p.n }

// Add appends a row to p, which is not full.
func (p *Panel) Add(multiplier *Column, row []uint32) {
	p.multipliers[p.n], p.rows[p.n] = multiplier, row
	p.n++
}

// Prepare turns residues into multipliers for a Panel, in a form that depends on
// the instruction set. Bit l of the result says that lane l is not zero.
func (f *Small) Prepare(c *Column) (nonzero uint16) { return f.prepare(c) }

// negate replaces each lane x that is not zero by modulus-x. With the modulus p,
// it is Prepare in pure Go.
func negate(c *Column, modulus uint32) (nonzero uint16) {
	for l, x := range c {
		if x != 0 {
			c[l], nonzero = modulus-x, nonzero|1<<l
		}
	}
	return nonzero
}

// Subtract subtracts from acc[cols[j]], for every j, each row's j-th entry times
// its multiplier. The rows are at least as long as cols, and are 0 in any column
// that is a multiplier. The assembly does not check cols against acc.
func (f *Small) Subtract(acc []Column, cols []uint32, p *Panel) {
	if len(cols) > 0 && p.n > 0 {
		f.subtract(acc, cols, p)
	}
}

func (f *Small) subtractGeneric(acc []Column, cols []uint32, panel *Panel) {
	var m [PanelRows][Lanes]uint64
	rows := [PanelRows][]uint32{cols, cols, cols, cols} // an absent row has the multiplier 0
	for i := range panel.n {
		rows[i] = panel.rows[i]
		for l, x := range panel.multipliers[i] {
			m[i][l] = uint64(x)
		}
	}
	for j, col := range cols {
		if c, a0, a1 := &acc[col], uint64(rows[0][j]), uint64(rows[1][j]); panel.n <= 2 {
			f.addTwo(c, &m, a0, a1)
		} else {
			f.addFour(c, &m, a0, a1, uint64(rows[2][j]), uint64(rows[3][j]))
		}
	}
}

func (f *Small) addTwo(c *Column, m *[PanelRows][Lanes]uint64, a0, a1 uint64) {
	for l, x := range c {
		c[l] = f.Reduce(uint64(x) + a0*m[0][l] + a1*m[1][l])
	}
}

// addFour relies on 4(p-1)² + p < 2^64.
func (f *Small) addFour(c *Column, m *[PanelRows][Lanes]uint64, a0, a1, a2, a3 uint64) {
	for l, x := range c {
		c[l] = f.Reduce(uint64(x) + a0*m[0][l] + a1*m[1][l] + a2*m[2][l] + a3*m[3][l])
	}
}

// below returns x mod p, for x < 2p.
func below(x, p uint32) uint32 {
	x -= p
	return x + p&uint32(int32(x)>>31)
}

// Transpose moves lane l of acc[cols[j]] to rows[l*stride+j], for every lane and
// every j, and leaves those columns zero.
func (f *Small) Transpose(rows []uint32, stride int, acc []Column, cols []uint32) {
	rows = rows[:(Lanes-1)*stride+len(cols)]
	for j := f.transposeBlocks(rows, stride, acc, cols); j < len(cols); j++ {
		for l, x := range &acc[cols[j]] {
			rows[l*stride+j] = x
		}
		acc[cols[j]] = Column{}
	}
}

// AddScaled sets y to y + c*x. The entries of x may be any words; the others are
// below p. And y is as long as x, or is x.
func (f *Small) AddScaled(y, x []uint32, c uint32) {
	// Shoup's quotient: x*c - (x*ratio>>32)*p lies in [0, 2p).
	ratio := uint32(uint64(c) << 32 / f.p)
	y = y[:len(x)]
	done := f.addScaledBlocks(y, x, c, ratio)
	p := uint32(f.p)
	for i := done; i < len(x); i++ {
		r := x[i]*c - uint32(uint64(x[i])*uint64(ratio)>>32)*p
		y[i] = below(y[i]+below(r, p), p)
	}
}

// Scale sets x to c*x, for 0 < c < p.
func (f *Small) Scale(x []uint32, c uint32) { f.AddScaled(x, x, c-1) }
