//go:build !purego

package gf

import "golang.org/x/sys/cpu"

func widest() ISA {
	switch {
	case !cpu.X86.HasAVX2:
		return PureGo
	case !cpu.X86.HasAVX512F:
		return AVX2
	case !cpu.X86.HasAVX512IFMA:
		return AVX512
	}
	return IFMA
}

// Available returns the instruction sets that this processor runs, the best last.
func Available() []ISA {
	return append([]ISA{PureGo}, []ISA{AVX2, AVX512, IFMA}[:max(0, widest()-NEON)]...)
}

func (f *Small) subtract(acc []Column[uint32], cols []uint32, p *Panel[uint32]) {
	switch f.isa {
	case AVX512:
		subtractAVX512(f, &acc[0][0], cols, p)
	case AVX2:
		subtractAVX2(f, &acc[0][0], cols, p)
	default:
		f.subtractGeneric(acc, cols, p)
	}
}

func (f *Small) prepareVector(c *Column[uint32]) uint16 {
	if f.isa == AVX2 {
		return prepareAVX2(f, c)
	}
	return prepareAVX512(f, c)
}

// transposeBlocks does the whole tiles of Transpose, and returns their width.
func (f *Small) transposeBlocks(rows []uint32, stride int, acc []Column[uint32], cols []uint32) int {
	n := len(cols) &^ 7
	if n == 0 || f.isa == PureGo {
		return 0
	}
	transposeAVX2(&rows[0], stride, &acc[0][0], cols[:n])
	return n
}

func (f *Small) addScaledVectors(y, x []uint32, c, ratio uint32) {
	if f.isa == AVX2 {
		addScaledAVX2(f, &y[0], x, c, ratio)
	} else {
		addScaledAVX512(f, &y[0], x, c, ratio)
	}
}

func (f *Small) dotVectors(x, y []uint32) (low, high uint64) { return dotAVX2(x, &y[0]) }

//go:noescape
func dotAVX2(x []uint32, y *uint32) (low, high uint64)

//go:noescape
func subtractAVX2(f *Small, acc *uint32, cols []uint32, p *Panel[uint32])

//go:noescape
func subtractAVX512(f *Small, acc *uint32, cols []uint32, p *Panel[uint32])

//go:noescape
func prepareAVX2(f *Small, c *Column[uint32]) uint16

//go:noescape
func prepareAVX512(f *Small, c *Column[uint32]) uint16

//go:noescape
func transposeAVX2(rows *uint32, stride int, acc *uint32, cols []uint32)

//go:noescape
func addScaledAVX2(f *Small, y *uint32, x []uint32, c, ratio uint32)

//go:noescape
func addScaledAVX512(f *Small, y *uint32, x []uint32, c, ratio uint32)
