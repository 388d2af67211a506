//go:build !purego

package gf

func (f *Small) mulBlock(sums *splitSums, block, places, x []uint32) {
	switch f.isa {
	case PureGo:
		mulBlockGeneric(sums, block, places, x)
	case AVX2:
		mulBlockAVX2(&sums.low[0][0], &block[0], places, &x[0])
	default:
		mulBlockAVX512(&sums.low[0][0], &block[0], places, &x[0])
	}
}

//go:noescape
func mulBlockAVX2(sums *uint64, block *uint32, places []uint32, x *uint32)

//go:noescape
func mulBlockAVX512(sums *uint64, block *uint32, places []uint32, x *uint32)
