package gf

import (
	"math/bits"
	"math/rand/v2"
)

// A wordKernel is the Kernel of an odd Word. Elements stay plain residues: a multiplier
// carries the power of two that Montgomery's reduction takes off. The assembly knows its
// layout.
type wordKernel struct {
	Word
	inverse uint64     // 1/p mod 2^64
	up      wordFactor // 2^32, for IFMA
	prepare wordFactor // the multiple of itself that Prepare adds to an element
	isa     ISA
}

// A wordFactor is an element c, ready to multiply many. For IFMA it is c*2^52 and
// c*2^84, one for each half of the other factor; in pure Go it is c*2^64 alone.
type wordFactor [2]uint64

// narrowWord is the bound below which a Word needs no halves: four products over 2^52
// stay below p.
const narrowWord = 1 << 50

// newWordScaler returns as much of a wordKernel as AddScaled needs.
func newWordScaler(f Word, isa ISA) wordKernel {
	return wordKernel{Word: f, inverse: wordInverse(uint64(f)), isa: isa.resolve()}
}

func newWordKernel(f Word, isa ISA) wordKernel {
	k := newWordScaler(f, isa)
	radix := f.shift(f.shift(1, 64), 64)
	if k.isa == IFMA {
		radix = f.shift(1, limbBits)
	}
	k.up, k.prepare = k.factor(f.shift(1, 32)), k.factor(f.Sub(f.Neg(radix), 1))
	return k
}

// shift returns a*2^n, for n up to 64.
func (f Word) shift(a uint64, n uint) uint64 {
	_, r := bits.Div64(a>>(64-n), a<<n, uint64(f))
	return r
}

func (k *wordKernel) factor(c uint64) wordFactor {
	if k.isa != IFMA {
		return wordFactor{k.shift(c, 64)}
	}
	c = k.shift(c, limbBits)
	return wordFactor{c, k.shift(c, 32)}
}

// montgomery returns a*c/2^64.
func (f Word) montgomery(a, c, inverse uint64) uint64 {
	a, c = bits.Mul64(a, c)
	c, _ = bits.Mul64(c*inverse, uint64(f))
	return f.Sub(a, c)
}

func (k *wordKernel) AddScaled(y, x []uint64, c uint64) {
	if len(x) > 0 {
		k.addScaled(y[:len(x)], x, k.factor(c))
	}
}

func (k *wordKernel) Scale(x []uint64, c uint64) { k.AddScaled(x, x, c-1) }

func (k *wordKernel) addScaledGeneric(y, x []uint64, c wordFactor) {
	f, inverse := k.Word, k.inverse
	for i, a := range x {
		y[i] = f.Add(y[i], f.montgomery(a, c[0], inverse))
	}
}

func (k *wordKernel) Scatter(y []uint64, places []uint32, x []uint64, c uint64) {
	f, inverse, c := k.Word, k.inverse, k.shift(c, 64)
	for i, a := range x[:len(places)] {
		y[places[i]] = f.Add(y[places[i]], f.montgomery(a, c, inverse))
	}
}

func (k *wordKernel) Prepare(c *Column[uint64]) uint16 {
	lanes := c.nonzero()
	k.addScaled(c[:], c[:], k.prepare)
	return lanes
}

func (k *wordKernel) Subtract(acc []Column[uint64], cols []uint32, p *Panel[uint64]) {
	if len(cols) > 0 && p.n > 0 {
		k.subtract(acc, cols, p)
	}
}

func (k *wordKernel) subtractGeneric(acc []Column[uint64], cols []uint32, p *Panel[uint64]) {
	var (
		m [Lanes][PanelRows]uint64 // an absent row has the multiplier 0
		a [PanelRows]uint64
	)
	for i, c := range p.multipliers[:p.n] {
		for l, x := range c {
			m[l][i] = x
		}
	}
	for j, col := range cols {
		for i, row := range p.rows[:p.n] {
			a[i] = row[j]
		}
		k.addFour(&acc[col], &m, &a)
	}
}

// addFour divides a sum below 4p² by 2^128, in two of Montgomery's steps. The first
// leaves less than 5*2^64, so that the upper word of that is below p.
func (k *wordKernel) addFour(c *Column[uint64], m *[Lanes][PanelRows]uint64, a *[PanelRows]uint64) {
	for l := range c {
		f, m := k.Word, &m[l]
		t := triple{}.plus(a[0], m[0]).plus(a[1], m[1]).plus(a[2], m[2]).plus(a[3], m[3])
		t = t.plus(-t.low*k.inverse, uint64(f))
		minus, _ := bits.Mul64(t.middle*k.inverse, uint64(f))
		c[l] = f.Sub(c[l], f.Sub(minus, t.high))
	}
}

func (k *wordKernel) Transpose(rows []uint64, stride int, acc []Column[uint64], cols []uint32) {
	transpose(rows, stride, acc, cols)
}

func (k *wordKernel) Randomize(columns []Column[uint64], source *rand.PCG) {
	randomize(k.Word, columns, source)
}

func (k *wordKernel) Dot(x, y []uint64) uint64 { return k.dot(x, y, k.isa) }
