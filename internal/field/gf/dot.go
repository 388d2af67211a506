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

func (f Word) Dot(x, y []uint64) uint64 { return f.dot(x, y, widest()) }

func (f Word) dot(x, y []uint64, isa ISA) uint64 {
	y = y[:len(x)]
	done, t := f.dotBlocks(x, y, isa)
	for i := done; i < len(x); i++ {
		t = t.plus(x[i], y[i])
	}
	if t.high != 0 || t.middle >= uint64(f) {
		t.middle = bits.Rem64(t.high, t.middle, uint64(f))
	}
	_, r := bits.Div64(t.middle, t.low, uint64(f))
	return r
}

func (f *Wide) Dot(x, y []Limbs) Limbs {
	var s longSum
	y = y[:len(x)]
	for i := f.dotBlocks(&s, x, y); i < len(x); i++ {
		s.addProduct(&x[i], &y[i])
	}
	return f.Mul(f.reduce(&s), f.word)
}

func (f Big) Dot(x, y []Digits) Digits {
	var sum, product big.Int
	for i, a := range x {
		sum.Add(&sum, product.Mul(a.view(), y[i].view()))
	}
	return f.FromBig(&sum)
}
