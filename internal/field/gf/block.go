package gf

// BlockWidth divides the number of columns that MulBlock takes.
const BlockWidth = 4

// MulBlock multiplies Lanes rows by a vector. It sets y[l] to the sum, over j, of
// block[j*Lanes+l] * x[places[j]]. The assembly does not check places against x.
func (f *Small) MulBlock(y *[Lanes]uint32, block, places, x []uint32) {
	var sums splitSums
	if block = block[:len(places)*Lanes]; len(block) > 0 {
		f.mulBlock(&sums, block, places, x)
	}
	for l := range y {
		low, high := sums.low[l%2][l/2], sums.high[l%2][l/2]
		low -= high << 32
		y[l] = f.Reduce(uint64(f.Reduce(high+low>>32))<<32 | low&(1<<32-1))
	}
}

// splitSums holds, for the even lanes and the odd, a sum of terms modulo 2^64 and the sum
// of their upper halves. The assembly knows its layout.
type splitSums struct{ low, high [2][Lanes / 2]uint64 }

func mulBlockGeneric(sums *splitSums, block, places, x []uint32) {
	for ; len(places) > 0; block, places = block[BlockWidth*Lanes:], places[BlockWidth:] {
		a, b, c, d := uint64(x[places[0]]), uint64(x[places[1]]), uint64(x[places[2]]), uint64(x[places[3]])
		columns := (*[BlockWidth * Lanes]uint32)(block)
		for l := range uint(Lanes) {
			term := a*uint64(columns[l]) + b*uint64(columns[Lanes+l]) + c*uint64(columns[2*Lanes+l]) + d*uint64(columns[3*Lanes+l])
			sums.low[l%2][l/2] += term
			sums.high[l%2][l/2] += term >> 32
		}
	}
}
