//go:build !purego

package gf

import "golang.org/x/sys/cpu"

//go:generate go run -C _asm . -out ../kernel_amd64.s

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

// prepare multiplies by 2^32, which Montgomery's reduction in subtract takes off.
//
// Modulo 2, where 2^32 has no inverse, the same subtract serves. There the
// multiplier 1 becomes 2^32-1, and montgomery is 1, so that a sum of k > 0 ones
// reduces to (k-1) - 1.
func (f *Small) prepare(c *Column[uint32]) uint16 {
	switch {
	case f.isa == PureGo:
		return negate(c, f.P())
	case f.p == 2:
		return negate(c, 0)
	case f.isa == AVX2:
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

// addScaledBlocks does the whole vectors of AddScaled, and returns their length.
func (f *Small) addScaledBlocks(y, x []uint32, c, ratio uint32) int {
	n := len(x) &^ 15
	switch {
	case n == 0 || f.isa == PureGo:
		return 0
	case f.isa == AVX512:
		addScaledAVX512(f, &y[0], x[:n], c, ratio)
	default:
		addScaledAVX2(f, &y[0], x[:n], c, ratio)
	}
	return n
}

// dotBlocks does the whole vectors of Dot, and returns their length and their sum.
func (f *Small) dotBlocks(x, y []uint32) (n int, low, high uint64) {
	if n = len(x) &^ 15; n == 0 || f.isa == PureGo {
		return 0, 0, 0
	}
	low, high = dotAVX2(x[:n], &y[0])
	return n, low, high
}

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
