package gf

import "math/rand/v2"

func (f *Small) Prepare(c *Column[uint32]) (nonzero uint16) { return f.prepare(c) }

// negate replaces each lane x that is not zero by modulus-x. With the modulus p,
// it is Prepare in pure Go.
func negate(c *Column[uint32], modulus uint32) (nonzero uint16) {
	for l, x := range c {
		if x != 0 {
			c[l], nonzero = modulus-x, nonzero|1<<l
		}
	}
	return nonzero
}

func (f *Small) Subtract(acc []Column[uint32], cols []uint32, p *Panel[uint32]) {
	if len(cols) > 0 && p.n > 0 {
		f.subtract(acc, cols, p)
	}
}

func (f *Small) subtractGeneric(acc []Column[uint32], cols []uint32, panel *Panel[uint32]) {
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

func (f *Small) addTwo(c *Column[uint32], m *[PanelRows][Lanes]uint64, a0, a1 uint64) {
	for l, x := range c {
		c[l] = f.Reduce(uint64(x) + a0*m[0][l] + a1*m[1][l])
	}
}

// addFour relies on 4(p-1)² + p < 2^64.
func (f *Small) addFour(c *Column[uint32], m *[PanelRows][Lanes]uint64, a0, a1, a2, a3 uint64) {
	for l, x := range c {
		c[l] = f.Reduce(uint64(x) + a0*m[0][l] + a1*m[1][l] + a2*m[2][l] + a3*m[3][l])
	}
}

// below returns x mod p, for x < 2p.
func below(x, p uint32) uint32 {
	x -= p
	return x + p&uint32(int32(x)>>31)
}

func (f *Small) Transpose(rows []uint32, stride int, acc []Column[uint32], cols []uint32) {
	rows = rows[:(Lanes-1)*stride+len(cols)]
	done := f.transposeBlocks(rows, stride, acc, cols)
	transpose(rows[done:], stride, acc, cols[done:])
}

func (f *Small) Randomize(columns []Column[uint32], source *rand.PCG) {
	for i := range columns {
		for l := range Lanes {
			columns[i][l] = f.Reduce(source.Uint64())
		}
	}
}

func (f *Small) Scatter(y, places, x []uint32, c uint32) {
	field := *f // in registers
	for i, a := range x[:len(places)] {
		y[places[i]] = field.MulAdd(a, c, y[places[i]])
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
