//go:build !purego

package gf

import "golang.org/x/sys/cpu"

func (k *wordKernel) subtract(acc []Column[uint64], cols []uint32, p *Panel[uint64]) {
	switch {
	case k.isa != IFMA:
		k.subtractGeneric(acc, cols, p)
	case k.Word < narrowWord:
		subtractNarrowIFMA(k, &acc[0][0], cols, p)
	default:
		subtractWordIFMA(k, &acc[0][0], cols, p)
	}
}

func (k *wordKernel) addScaled(y, x []uint64, c wordFactor) {
	switch {
	case k.isa != IFMA:
		k.addScaledGeneric(y, x, c)
	case k.Word < narrowWord:
		addScaledNarrowIFMA(k, &y[0], x, &c)
	default:
		addScaledWordIFMA(k, &y[0], x, &c)
	}
}

func (f *Wide) subtract(acc []Column[Limbs], cols []uint32, p *Panel[Limbs]) {
	switch {
	case f.isa != IFMA:
		f.subtractByLanes(acc, cols, p)
	case f.limbs == shortLimbs:
		subtractShortIFMA(f, &acc[0][0], cols, p)
	default:
		subtractLongIFMA(f, &acc[0][0], cols, p)
	}
}

func (f *Wide) addPanel(c *Column[Limbs], p *lanePanel) {
	if f.isa == PureGo || !cpu.X86.HasADX || !cpu.X86.HasBMI2 {
		f.addPanelGeneric(c, p)
	} else {
		addPanelADX(f, &c[0], &p.multipliers[0][0], &p.entries[0], p.rows, uint64(p.busy))
	}
}

// addScaled may run on to the end of a Column, in both x and y.
func (f *Wide) addScaled(y, x []Limbs, c Limbs) {
	switch limbs := c.split(); {
	case f.isa != IFMA:
		f.addScaledGeneric(y, x, c)
	case f.limbs == shortLimbs:
		addScaledShortIFMA(f, &y[0], x, &limbs[0])
	default:
		addScaledLongIFMA(f, &y[0], x, &limbs[0])
	}
}

// limbSums are the eight lanes of a sum of products, limb by limb.
type limbSums [2 * longLimbs][8]uint64

// dotChunk keeps limbSums from overflowing: a lane takes one product in eight, which
// adds at most nine numbers of 52 bits to a limb.
const dotChunk = 2048

// addLimbs adds to the number whose words are s.
func addLimbs(s []uint64, limbs [][8]uint64) {
	var t triple
	k := 0
	for i, word := range s {
		for t = t.next(word); k < len(limbs) && limbBits*k < 64*(i+1); k++ {
			weight := uint64(1) << (limbBits * k % 64)
			for _, x := range &limbs[k] {
				t = t.plus(x, weight)
			}
		}
		s[i] = t.low
	}
}

// dotBlocks does the whole vectors of Dot, and returns their length and their sum.
func (Word) dotBlocks(x, y []uint64, isa ISA) (n int, sum triple) {
	if len(x) < 4*Lanes || isa != IFMA {
		return 0, sum
	}
	var (
		limbs limbSums
		s     [3]uint64
	)
	n = len(x) &^ (Lanes - 1)
	for from := 0; from < n; from += dotChunk {
		dotWordIFMA(&limbs, x[from:min(n, from+dotChunk)], &y[from])
		addLimbs(s[:], limbs[:3])
	}
	return n, triple{s[0], s[1], s[2]}
}

// dotBlocks adds the whole vectors of Dot to s, and returns their length.
func (f *Wide) dotBlocks(s *longSum, x, y []Limbs) (n int) {
	if len(x) < Lanes || f.isa != IFMA {
		return 0
	}
	var limbs limbSums
	n = len(x) &^ 7
	for from := 0; from < n; from += dotChunk {
		if x := x[from:min(n, from+dotChunk)]; f.limbs == shortLimbs {
			dotShortIFMA(&limbs, x, &y[from])
		} else {
			dotLongIFMA(&limbs, x, &y[from])
		}
		addLimbs(s[:], limbs[:2*f.limbs])
	}
	return n
}

//go:noescape
func addPanelADX(f *Wide, c, m, a *Limbs, rows int, busy uint64)

//go:noescape
func subtractNarrowIFMA(f *wordKernel, acc *uint64, cols []uint32, p *Panel[uint64])

//go:noescape
func subtractWordIFMA(f *wordKernel, acc *uint64, cols []uint32, p *Panel[uint64])

//go:noescape
func subtractShortIFMA(f *Wide, acc *Limbs, cols []uint32, p *Panel[Limbs])

//go:noescape
func subtractLongIFMA(f *Wide, acc *Limbs, cols []uint32, p *Panel[Limbs])

//go:noescape
func addScaledNarrowIFMA(f *wordKernel, y *uint64, x []uint64, c *wordFactor)

//go:noescape
func addScaledWordIFMA(f *wordKernel, y *uint64, x []uint64, c *wordFactor)

//go:noescape
func addScaledShortIFMA(f *Wide, y *Limbs, x []Limbs, c *uint64)

//go:noescape
func addScaledLongIFMA(f *Wide, y *Limbs, x []Limbs, c *uint64)

//go:noescape
func dotWordIFMA(sums *limbSums, x []uint64, y *uint64)

//go:noescape
func dotShortIFMA(sums *limbSums, x []Limbs, y *Limbs)

//go:noescape
func dotLongIFMA(sums *limbSums, x []Limbs, y *Limbs)
