package kernel

import (
	"unsafe"

	"github.com/groebner/groebner/internal/pages"
)

// Lanes is the number of matrix rows that are reduced side by side.
const Lanes = 16

// A Column holds one entry of each of Lanes rows. An entry is below 2p², and
// stands for its residue.
type Column [Lanes]uint64

// NewColumns returns n zero columns that start on cache lines.
func NewColumns(n int) []Column {
	const line = 64 / 8
	words := pages.Make[uint64](n*Lanes + line)
	skip := -(uintptr(unsafe.Pointer(&words[0])) / 8) % line
	return unsafe.Slice((*Column)(unsafe.Pointer(&words[skip])), n)
}

// PanelRows is the most rows that one Subtract takes.
const PanelRows = 4

// A Panel is a few rows with entries in the same columns, each with a multiplier
// for every lane. Multipliers and entries are below p. The assembly knows its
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

// Subtract subtracts from acc[cols[j]], for every j, each row's j-th entry times
// its multiplier. The rows are at least as long as cols, and no multiplier is
// among the columns changed. The assembly does not check cols against acc.
func (f *Field) Subtract(acc []Column, cols []uint32, p *Panel) {
	if len(cols) > 0 && p.n > 0 {
		f.subtract(acc, cols, p)
	}
}

func (f *Field) subtractGeneric(acc []Column, cols []uint32, p *Panel) {
	// Two products stay below the bound, so one correction serves both.
	for i := 0; i < p.n; i += 2 {
		m, row := p.multipliers[i], p.rows[i][:len(cols)]
		n, next := new(Column), row
		if i+1 < p.n {
			n, next = p.multipliers[i+1], p.rows[i+1][:len(cols)]
		}
		for j, col := range cols {
			subtractTwo(&acc[col], m, n, uint64(row[j]), uint64(next[j]), f.bound)
		}
	}
}

func subtractTwo(c, m, n *Column, a, b, bound uint64) {
	lane := func(x, y, z uint64) uint64 {
		x -= a*y + b*z
		return x + bound&uint64(int64(x)>>63)
	}
	for l := 0; l <= Lanes-4; l += 4 {
		c[l] = lane(c[l], m[l], n[l])
		c[l+1] = lane(c[l+1], m[l+1], n[l+1])
		c[l+2] = lane(c[l+2], m[l+2], n[l+2])
		c[l+3] = lane(c[l+3], m[l+3], n[l+3])
	}
}

// Normalize replaces each entry of c by its residue. Bit l of the result says
// that lane l is not zero.
func (f *Field) Normalize(c *Column) uint16 { return f.normalize(c) }

func (f *Field) normalizeGeneric(c *Column) (nonzero uint16) {
	for l, x := range c {
		c[l] = uint64(f.Reduce(x))
		nonzero |= uint16(-c[l]>>63) << l
	}
	return nonzero
}

// AddScaled sets y to y + c*x. All are below p, and y is as long as x, or is x.
func (f *Field) AddScaled(y, x []uint32, c uint32) {
	// Shoup's quotient: x*c - (x*ratio>>32)*p lies in [0, 2p).
	ratio := uint32(uint64(c) << 32 / f.p)
	y = y[:len(x)]
	done := f.addScaledBlocks(y, x, c, ratio)
	p := uint32(f.p)
	for i := done; i < len(x); i++ {
		r := x[i]*c - uint32(uint64(x[i])*uint64(ratio)>>32)*p
		r = y[i] + min(r, r-p)
		y[i] = min(r, r-p)
	}
}

// Scale sets x to c*x, for 0 < c < p.
func (f *Field) Scale(x []uint32, c uint32) { f.AddScaled(x, x, c-1) }
