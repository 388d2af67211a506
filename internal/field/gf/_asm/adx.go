package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// An adx is a running sum of six words, from the least, and room for one product.
type adx struct {
	sum       []reg.Register
	low, high reg.Register
}

// addPanel takes one word of each entry at a time, and then one of Montgomery's steps for
// all the rows together, so that the sum stays in registers.
func addPanel() {
	TEXT("addPanelADX", NOSPLIT, "func(f, c, m, a *uint64, rows int, busy uint64)")
	f, c, m, a := pointer("f"), pointer("c"), pointer("m"), pointer("a")
	p, busy := f.Offset(wideWordsOfP), Load(Param("busy"), GP64())
	x := adx{[]reg.Register{GP64(), GP64(), GP64(), GP64(), GP64(), GP64()}, GP64(), GP64()}
	Label("lane")
	SHRQ(Imm(1), busy)
	JCC(LabelRef("next"))
	for _, word := range x.sum {
		XORQ(word, word)
	}
	for k := range wideWords {
		done := fmt.Sprint("summed", k)
		for i := range panelRows {
			if i > 0 {
				CMPQ(argument("rows"), Imm(uint64(i)))
				JEQ(LabelRef(done))
			}
			MOVQ(a.Offset(i*wideSize+8*k), reg.RDX)
			x.addProduct(m.Offset(i * wideSize))
		}
		Label(done)
		x.step(f)
	}
	x.step(f)
	x.lower(p)
	MOVQ(U32(0), x.sum[wideWords])
	ADDQ(c, x.sum[0])
	for k := 1; k < wideWords; k++ {
		ADCQ(c.Offset(8*k), x.sum[k])
	}
	ADCQ(Imm(0), x.sum[wideWords])
	x.lower(p)
	for k, word := range x.sum[:wideWords] {
		MOVQ(word, c.Offset(8*k))
	}
	Label("next")
	ADDQ(Imm(wideSize), c.Base)
	ADDQ(U32(panelRows*wideSize), m.Base)
	TESTQ(busy, busy)
	JNZ(LabelRef("lane"))
	RET()
}

// addProduct adds DX times four words, on two chains of carries.
func (x *adx) addProduct(words Mem) {
	XORQ(x.low, x.low)
	for k := range wideWords {
		MULXQ(words.Offset(8*k), x.low, x.high)
		ADCXQ(x.low, x.sum[k])
		ADOXQ(x.high, x.sum[k+1])
	}
	MOVQ(U32(0), x.low)
	ADCXQ(x.low, x.sum[wideWords])
	ADOXQ(x.low, x.sum[wideWords+1])
	ADCXQ(x.low, x.sum[wideWords+1])
}

// step divides the sum by 2^64, modulo p. The word that it clears becomes the last.
func (x *adx) step(f Mem) {
	MOVQ(f.Offset(wideInverse), reg.RDX)
	IMULQ(x.sum[0], reg.RDX)
	x.addProduct(f.Offset(wideWordsOfP))
	x.sum = append(x.sum[1:], x.sum[0])
}

// lower brings the sum from [0, 2p) to its first four words, modulo p.
func (x *adx) lower(p Mem) {
	difference := []reg.Register{x.low, x.high, reg.RDX, x.sum[wideWords+1]}
	for k, word := range difference {
		if MOVQ(x.sum[k], word); k == 0 {
			SUBQ(p, word)
		} else {
			SBBQ(p.Offset(8*k), word)
		}
	}
	SBBQ(Imm(0), x.sum[wideWords])
	for k, word := range difference {
		CMOVQCC(word, x.sum[k])
	}
}
