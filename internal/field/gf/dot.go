package gf

import (
	"math/big"
	"math/bits"
)

// Dot takes fewer than 2^32 entries.
func (f *Small) Dot(x, y []uint32) uint32 {
	// The terms are summed modulo 2^64 in low, and their upper halves in high.
	y = y[:len(x)]
	done, low, high := f.dotBlocks(x, y)
	for i := done; i < len(x); i++ {
		product := uint64(x[i]) * uint64(y[i])
		low, high = low+product, high+product>>32
	}
	low -= high << 32
	return f.Reduce(uint64(f.Reduce(high+low>>32))<<32 | low&(1<<32-1))
}

func (f Word) Dot(x, y []uint64) uint64 {
	var low, middle, high uint64
	y = y[:len(x)]
	for i, a := range x {
		hi, lo := bits.Mul64(a, y[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	if high != 0 || middle >= uint64(f) {
		middle = bits.Rem64(high, middle, uint64(f))
	}
	_, r := bits.Div64(middle, low, uint64(f))
	return r
}

func (f Big) Dot(x, y []Digits) Digits {
	var sum, product big.Int
	for i, a := range x {
		sum.Add(&sum, product.Mul(a.view(), y[i].view()))
	}
	return f.FromBig(&sum)
}
