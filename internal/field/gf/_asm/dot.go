package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// dot sums four products in each lane, which fits 64 bits, before it splits them.
func dot() {
	TEXT("dotAVX2", NOSPLIT, "func(x []uint32, y *uint32) (low, high uint64)")
	x, y := Mem{Base: Load(Param("x").Base(), GP64())}, pointer("y")
	length, j := Load(Param("x").Len(), GP64()), GP64()
	low, high := YMM(), YMM()
	VPXOR(low, low, low)
	VPXOR(high, high, high)
	XORQ(j, j)
	Label("loop")
	var sum reg.VecVirtual
	for at := 0; at < 64; at += 32 {
		a, b, even := YMM(), YMM(), YMM()
		VMOVDQU(x.Idx(j, 4).Offset(at), a)
		VMOVDQU(y.Idx(j, 4).Offset(at), b)
		VPMULUDQ(a, b, even)
		VMOVSHDUP(a, a)
		VMOVSHDUP(b, b)
		VPMULUDQ(a, b, a)
		VPADDQ(a, even, even)
		if sum != nil {
			VPADDQ(sum, even, even)
		}
		sum = even
	}
	VPADDQ(sum, low, low)
	VPSRLQ(Imm(32), sum, sum)
	VPADDQ(sum, high, high)
	ADDQ(Imm(16), j)
	CMPQ(j, length)
	JLT(LabelRef("loop"))
	for i, lanes := range []reg.VecVirtual{low, high} {
		t, total := XMM(), GP64()
		VEXTRACTI128(Imm(1), lanes, t)
		VPADDQ(lanes.AsX(), t, t)
		VPSHUFD(Imm(0b11_10), t, lanes.AsX())
		VPADDQ(lanes.AsX(), t, t)
		VMOVQ(t, total)
		Store(total, ReturnIndex(i))
	}
	VZEROUPPER()
	RET()
}
