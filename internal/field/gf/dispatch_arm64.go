//go:build !purego

package gf

// Every arm64 processor has NEON.
func widest() ISA { return NEON }

// Available returns the instruction sets that this processor runs, the best last.
func Available() []ISA { return []ISA{PureGo, NEON} }

func (f *Small) subtract(acc []Column[uint32], cols []uint32, p *Panel[uint32]) {
	if f.isa == PureGo {
		f.subtractGeneric(acc, cols, p)
	} else {
		subtractNEON(f, &acc[0][0], cols, p)
	}
}

func (f *Small) prepareVector(c *Column[uint32]) uint16 {
	// A different bit of each byte is kept, and the product sums the bytes in its last.
	gather := func(bytes uint64) uint16 { return uint16(bytes & 0x8040201008040201 * 0x0101010101010101 >> 56) }
	first, last := prepareNEON(f, c)
	return gather(first) | gather(last)<<8
}

func (f *Small) transposeBlocks([]uint32, int, []Column[uint32], []uint32) int { return 0 }

func (f *Small) addScaledVectors(y, x []uint32, c, ratio uint32) {
	addScaledNEON(f, &y[0], x, c, ratio)
}

func (f *Small) dotVectors(x, y []uint32) (low, high uint64) { return dotNEON(x, &y[0]) }

//go:noescape
func subtractNEON(f *Small, acc *uint32, cols []uint32, p *Panel[uint32])

//go:noescape
func prepareNEON(f *Small, c *Column[uint32]) (first, last uint64)

//go:noescape
func addScaledNEON(f *Small, y *uint32, x []uint32, c, ratio uint32)

//go:noescape
func dotNEON(x []uint32, y *uint32) (low, high uint64)
