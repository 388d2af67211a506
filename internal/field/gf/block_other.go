//go:build !amd64 || purego

package gf

func (*Small) mulBlock(sums *splitSums, block, places, x []uint32) {
	mulBlockGeneric(sums, block, places, x)
}
