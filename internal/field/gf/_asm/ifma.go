package main

import (
	. "github.com/mmcloughlin/avo/build" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// IFMA multiplies the low limbBits of each lane, and adds one half of the product.
const (
	limbBits   = 52
	vectorSize = 64

	less, notLess = 1, 5 // predicates of VPCMP
)

// A vector has eight lanes of 64 bits.
type vector = reg.VecVirtual

func ifma() {
	for _, w := range []*word{{name: "Narrow", narrow: true}, {name: "Word"}} {
		w.subtract()
		w.addScaled()
	}
	dotLimbs("Word", 8, 2, 2, func() func(Mem) []vector {
		return func(from Mem) []vector { x := load(from); return []vector{x, shiftRight(x, limbBits)} }
	})
	for _, w := range []*wide{{name: "Short", limbs: 3}, {name: "Long", limbs: 5}} {
		w.subtract()
		w.addScaled()
		dotLimbs(w.name, wideSize, w.limbs, 1, func() func(Mem) []vector { w.masks(); return w.load })
	}
}

func zero() vector {
	x := ZMM()
	// By avo's own VPXORQ, x would be live from the start of the function.
	Instruction(&ir.Instruction{Opcode: "VPXORQ", Operands: []Op{x, x, x}, Outputs: []Op{x}, ISA: []string{"AVX512F"}})
	return x
}

func zeros(n int) (x []vector) {
	for range n {
		x = append(x, zero())
	}
	return x
}

// ones returns a vector with the n low bits of each lane set.
func ones(n int) vector {
	word, x := GP64(), ZMM()
	MOVQ(U64(1<<n-1), word)
	VPBROADCASTQ(word, x)
	return x
}

func load(from Op) vector {
	x := ZMM()
	VMOVDQU64(from, x)
	return x
}

func broadcast(from Mem) vector {
	x := ZMM()
	VPBROADCASTQ(from, x)
	return x
}

func shifted(instruction func(...Op), x vector, n int) vector {
	if n == 0 {
		return x
	}
	y := ZMM()
	instruction(Imm(uint64(n)), x, y)
	return y
}

func shiftLeft(x vector, n int) vector  { return shifted(VPSLLQ, x, n) }
func shiftRight(x vector, n int) vector { return shifted(VPSRLQ, x, n) }

func dereference(at Mem) Mem {
	base := GP64()
	MOVQ(at, base)
	return Mem{Base: base}
}

// alignedFrame returns room for n vectors.
func alignedFrame(n int) Mem {
	base := GP64()
	LEAQ(AllocLocal((n+1)*vectorSize).Offset(vectorSize-1), base)
	ANDQ(I8(-vectorSize), base)
	return Mem{Base: base}
}

// eachColumn runs body for each index j of the argument cols, with the offset of that
// column, which takes 2^shift bytes. Then it returns from the function.
func eachColumn(loop string, shift uint64, body func(j, offset reg.Register)) {
	cols, length := Load(Param("cols").Base(), GP64()), Load(Param("cols").Len(), GP64())
	j, offset := GP64(), GP64()
	XORQ(j, j)
	Label(loop)
	MOVL(Mem{Base: cols, Index: j, Scale: 4}, offset.As32())
	SHLQ(Imm(shift), offset)
	body(j, offset)
	INCQ(j)
	CMPQ(j, length)
	JLT(LabelRef(loop))
	VZEROUPPER()
	RET()
}

// prefetch asks for the column that comes so far after cols[j], or for the last. A turn
// of these loops is too long for the processor to look that far ahead by itself.
func prefetch(acc Mem, j reg.Register, ahead int, shift uint64) {
	next, length := GP64(), Load(Param("cols").Len(), GP64())
	LEAQ(Mem{Base: j, Disp: ahead + 1}, next)
	CMPQ(next, length)
	CMOVQGT(length, next)
	MOVL(Mem{Base: Load(Param("cols").Base(), GP64()), Index: next, Scale: 4, Disp: -4}, next.As32())
	SHLQ(Imm(shift), next)
	for at := 0; at < 1<<shift; at += vectorSize {
		PREFETCHT0(acc.Idx(next, 1).Offset(at))
	}
}

// addRow adds the products of the limbs a and one limb b, their lower halves to low and
// their upper halves to high.
func addRow(low, high, a []vector, b vector) {
	for i, limb := range a {
		VPMADD52LUQ(b, limb, low[i])
		VPMADD52HUQ(b, limb, high[i])
	}
}

// dotLimbs sums products limb by limb, and leaves the carries to its caller. Elements
// take size bytes. Several sets of sums hide the latency where limbs are few.
func dotLimbs(name string, size, limbs, sets int, newLoader func() func(Mem) []vector) {
	TEXT("dot"+name+"IFMA", NOSPLIT, "func(sums *uint64, x []uint64, y *uint64)")
	x, y, left := Mem{Base: Load(Param("x").Base(), GP64())}, pointer("y"), Load(Param("x").Len(), GP64())
	limbsAt, n := newLoader(), 2*limbs-1
	low, high := zeros(sets*n), zeros(sets*n)
	Label("loop")
	for set := range sets {
		a := limbsAt(x.Offset(8 * size * set))
		for k, b := range limbsAt(y.Offset(8 * size * set)) {
			addRow(low[set*n+k:], high[set*n+k:], a, b)
		}
	}
	ADDQ(U32(8*size*sets), x.Base)
	ADDQ(U32(8*size*sets), y.Base)
	SUBQ(Imm(uint64(8*sets)), left)
	JGT(LabelRef("loop"))
	sums := pointer("sums")
	for k := range n + 1 {
		sum := zero()
		for set := range sets {
			if k < n {
				VPADDQ(low[set*n+k], sum, sum)
			}
			if k > 0 {
				VPADDQ(high[set*n+k-1], sum, sum)
			}
		}
		VMOVDQU64(sum, sums.Offset(k*vectorSize))
	}
	VZEROUPPER()
	RET()
}
