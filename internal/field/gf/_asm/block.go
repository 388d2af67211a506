package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// mulBlock sums the products of four columns, which fits 64 bits, before it splits them.
// The sums come out as the low parts and then the high ones, each with the even lanes
// before the odd.
func (v isa) mulBlock() {
	TEXT("mulBlock"+v.name, NOSPLIT, "func(sums *uint64, block *uint32, places []uint32, x *uint32)")
	sums, block, x := pointer("sums"), pointer("block"), pointer("x")
	places, left := Mem{Base: Load(Param("places").Base(), GP64())}, Load(Param("places").Len(), GP64())
	parts := columnSize / v.size
	totals := make([]reg.VecVirtual, 4*parts)
	for i := range totals {
		totals[i] = v.vector()
		VPSUBQ(totals[i], totals[i], totals[i])
	}
	Label("loop")
	var factors [4]reg.VecVirtual
	for j := range factors {
		place := GP64()
		MOVL(places.Offset(4*j), place.As32())
		factors[j] = v.broadcast(VPBROADCASTD, x.Idx(place, 4))
	}
	for i := range 2 * parts {
		var sum reg.VecVirtual
		for j, factor := range factors {
			product, entries := v.vector(), block.Offset(j*columnSize+i%parts*v.size)
			if i < parts {
				VPMULUDQ(entries, factor, product)
			} else {
				VMOVSHDUP(entries, product)
				VPMULUDQ(product, factor, product)
			}
			if sum != nil {
				VPADDQ(sum, product, product)
			}
			sum = product
		}
		low, high := totals[i], totals[2*parts+i]
		VPADDQ(sum, low, low)
		VPSRLQ(Imm(32), sum, sum)
		VPADDQ(sum, high, high)
	}
	ADDQ(U32(4*columnSize), block.Base)
	ADDQ(Imm(16), places.Base)
	SUBQ(Imm(4), left)
	JGT(LabelRef("loop"))
	for i, total := range totals {
		v.move(total, sums.Offset(i*v.size))
	}
	VZEROUPPER()
	RET()
}
