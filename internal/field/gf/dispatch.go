//go:build (amd64 || arm64) && !purego

package gf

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
	}
	return f.prepareVector(c)
}

// addScaledBlocks does the whole vectors of AddScaled, and returns their length.
func (f *Small) addScaledBlocks(y, x []uint32, c, ratio uint32) int {
	n := len(x) &^ (Lanes - 1)
	if n == 0 || f.isa == PureGo {
		return 0
	}
	f.addScaledVectors(y, x[:n], c, ratio)
	return n
}

// dotBlocks does the whole vectors of Dot, and returns their length and their sum.
func (f *Small) dotBlocks(x, y []uint32) (n int, low, high uint64) {
	if n = len(x) &^ (Lanes - 1); n == 0 || f.isa == PureGo {
		return 0, 0, 0
	}
	low, high = f.dotVectors(x[:n], y)
	return n, low, high
}
