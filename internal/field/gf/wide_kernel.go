package gf

import "math/rand/v2"

// IFMA multiplies limbs of 52 bits. A Wide takes shortLimbs of them if p leaves two
// bits spare, so that four products over the radix stay below p, and otherwise longLimbs.
const (
	limbBits   = 52
	shortLimbs = 3
	longLimbs  = 5
)

// split returns the limbs of a. All but the last have further bits on top, which IFMA ignores.
func (a Limbs) split() [longLimbs]uint64 {
	return [...]uint64{a.w0, a.w0>>52 | a.w1<<12, a.w1>>40 | a.w2<<24, a.w2>>28 | a.w3<<36, a.w3 >> 16}
}

// tune sets the constants of the kernels.
func (f *Wide) tune(isa ISA) {
	f.isa, f.limbs, f.radix = isa.resolve(), longLimbs, f.word
	if f.prime.BitLen() <= shortLimbs*limbBits-2 {
		f.limbs = shortLimbs
	}
	for i, limb := range f.p.split() {
		f.pLimbs[i] = limb & (1<<limbBits - 1)
	}
	if f.isa == IFMA {
		f.radix = f.powerOfTwo(uint(f.limbs) * limbBits)
	}
	f.prepare = f.factor(f.Sub(f.Neg(f.radix), f.one))
}

// factor returns c in the form that addScaled takes.
func (f *Wide) factor(c Limbs) Limbs {
	if f.isa == IFMA {
		return f.Mul(c, f.radix)
	}
	return c
}

// fewLimbs is the length below which a vector is not worth padding to a Column; see
// BenchmarkAddScaled.
const fewLimbs = 4

func (f *Wide) AddScaled(y, x []Limbs, c Limbs) {
	if len(x) < fewLimbs {
		f.addScaledGeneric(y, x, c)
		return
	}
	y, c = y[:len(x)], f.factor(c)
	whole := len(x) &^ (Lanes - 1)
	if whole > 0 {
		f.addScaled(y, x[:whole], c)
	}
	if whole < len(x) {
		var sums, terms Column[Limbs]
		copy(sums[:], y[whole:])
		f.addScaled(sums[:], terms[:copy(terms[:], x[whole:])], c)
		copy(y[whole:], sums[:])
	}
}

func (f *Wide) addScaledGeneric(y, x []Limbs, c Limbs) {
	for i, a := range x {
		y[i] = f.MulAdd(a, c, y[i])
	}
}

func (f *Wide) Scale(x []Limbs, c Limbs) { f.AddScaled(x, x, f.Sub(c, f.one)) }

func (f *Wide) Scatter(y []Limbs, places []uint32, x []Limbs, c Limbs) {
	if len(places) < fewLimbs {
		for i, place := range places {
			y[place] = f.MulAdd(x[i], c, y[place])
		}
		return
	}
	var sums, terms Column[Limbs]
	for c = f.factor(c); len(places) > 0; {
		n := copy(terms[:], x[:len(places)])
		for l, place := range places[:n] {
			sums[l] = y[place]
		}
		f.addScaled(sums[:], terms[:n], c)
		for l, place := range places[:n] {
			y[place] = sums[l]
		}
		places, x = places[n:], x[n:]
	}
}

func (f *Wide) Prepare(c *Column[Limbs]) uint16 {
	lanes := c.nonzero()
	if lanes != 0 {
		f.addScaled(c[:], c[:], f.prepare)
	}
	return lanes
}

func (f *Wide) Subtract(acc []Column[Limbs], cols []uint32, p *Panel[Limbs]) {
	if len(cols) > 0 && p.n > 0 {
		f.subtract(acc, cols, p)
	}
}

// A lanePanel is a Panel for code that takes one lane at a time.
type lanePanel struct {
	multipliers [Lanes][PanelRows]Limbs
	entries     [PanelRows]Limbs // in one column
	rows        int
	busy        uint16 // the lanes that have a multiplier
}

func (f *Wide) subtractByLanes(acc []Column[Limbs], cols []uint32, p *Panel[Limbs]) {
	lanes := lanePanel{rows: p.n}
	for i, c := range p.multipliers[:p.n] {
		lanes.busy |= c.nonzero()
		for l := range c {
			lanes.multipliers[l][i] = c[l]
		}
	}
	for j, col := range cols {
		for i, row := range p.rows[:p.n] {
			lanes.entries[i] = row[j]
		}
		f.addPanel(&acc[col], &lanes)
	}
}

func (f *Wide) addPanelGeneric(c *Column[Limbs], p *lanePanel) {
	for l := range c {
		if p.busy>>l&1 != 0 {
			var s longSum
			for i := range p.rows {
				s.addProduct(&p.entries[i], &p.multipliers[l][i])
			}
			c[l] = f.Add(c[l], f.reduce(&s))
		}
	}
}

func (f *Wide) Transpose(rows []Limbs, stride int, acc []Column[Limbs], cols []uint32) {
	transpose(rows, stride, acc, cols)
}

func (f *Wide) Randomize(columns []Column[Limbs], source *rand.PCG) { randomize(f, columns, source) }
