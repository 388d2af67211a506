// Command asm generates the amd64 kernels. Their specifications are the pure-Go
// versions in the parent package.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// The layouts of kernel.Column, kernel.Field and kernel.Panel, in bytes.
const (
	columnShift = 7
	columnSize  = 1 << columnShift

	fieldP, fieldBound, fieldDown, fieldReciprocal, fieldUp = 0, 8, 16, 24, 32

	panelRows       = 4
	panelMultiplier = 8
	panelRow        = panelMultiplier + 8*panelRows
	sliceSize       = 24
)

// An isa is an instruction set, known by the bytes in its vectors.
type isa struct {
	name string
	size int
}

func main() {
	ConstraintExpr("!purego")
	for _, v := range []isa{{"AVX2", 32}, {"AVX512", 64}} {
		v.subtract()
		v.normalize()
		v.addScaled()
	}
	Generate()
}

func (v isa) wide() bool { return v.size == 64 }

func (v isa) vector() reg.VecVirtual {
	if v.wide() {
		return ZMM()
	}
	return YMM()
}

func (v isa) move(from, to Op) {
	if v.wide() {
		VMOVDQU64(from, to)
	} else {
		VMOVDQU(from, to)
	}
}

// broadcast returns a vector filled from memory by the given instruction.
func (v isa) broadcast(instruction func(...Op), from Mem) reg.VecVirtual {
	x := v.vector()
	instruction(from, x)
	return x
}

// wrap adds m to the 64-bit lanes of x that are negative.
func (v isa) wrap(x, m reg.VecVirtual) {
	sum := v.vector()
	VPADDQ(m, x, sum)
	if v.wide() {
		VPMINUQ(sum, x, x)
	} else {
		VBLENDVPD(x, sum, x, x)
	}
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func argument(name string) Mem {
	b, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return b.Addr
}

func (v isa) subtract() {
	TEXT("subtract"+v.name, NOSPLIT, "func(f, acc *uint64, cols []uint32, p *uint64)")
	bound := v.broadcast(VPBROADCASTQ, pointer("f").Offset(fieldBound))
	acc, panel := pointer("acc"), pointer("p")
	cols, length := Load(Param("cols").Base(), GP64()), Load(Param("cols").Len(), GP64())
	for n := panelRows; n > 1; n-- {
		fewer := fmt.Sprintf("fewerThan%d", n)
		CMPQ(panel, Imm(uint64(n)))
		JNE(LabelRef(fewer))
		v.subtractRows(n, acc, panel, cols, length, bound)
		Label(fewer)
	}
	v.subtractRows(1, acc, panel, cols, length, bound)
}

func (v isa) subtractRows(n int, acc, panel Mem, cols, length reg.Register, bound reg.VecVirtual) {
	parts := columnSize / v.size
	rows, multipliers := make([]reg.GPVirtual, n), make([][]Op, n)
	for i := range n {
		rows[i] = GP64()
		MOVQ(panel.Offset(panelRow+sliceSize*i), rows[i])
		base := GP64()
		MOVQ(panel.Offset(panelMultiplier+8*i), base)
		for k := range parts {
			// Only AVX-512 has the registers to hold the multipliers.
			var m Op = Mem{Base: base, Disp: k * v.size}
			if v.wide() {
				x := v.vector()
				v.move(m, x)
				m = x
			}
			multipliers[i] = append(multipliers[i], m)
		}
	}

	j, offset, loop := GP64(), GP64(), fmt.Sprintf("loop%d", n)
	XORQ(j, j)
	Label(loop)
	MOVL(Mem{Base: cols, Index: j, Scale: 4}, offset.As32())
	SHLQ(Imm(columnShift), offset)
	entries := make([]reg.VecVirtual, n)
	for i := range n {
		entries[i] = v.broadcast(VPBROADCASTD, Mem{Base: rows[i], Index: j, Scale: 4})
	}
	for k := range parts {
		x, at := v.vector(), acc.Idx(offset, 1).Offset(k*v.size)
		v.move(at, x)
		for i := range n {
			product := v.vector()
			VPMULUDQ(multipliers[i][k], entries[i], product)
			VPSUBQ(product, x, x)
			if i%2 == 1 || i == n-1 {
				v.wrap(x, bound)
			}
		}
		v.move(x, at)
	}
	INCQ(j)
	CMPQ(j, length)
	JLT(LabelRef(loop))
	VZEROUPPER()
	RET()
}

func (v isa) normalize() {
	TEXT("normalize"+v.name, NOSPLIT, "func(f, c *uint64) uint16")
	f, c := pointer("f"), pointer("c")
	p := v.broadcast(VPBROADCASTQ, f.Offset(fieldP))
	down := v.broadcast(VPBROADCASTQ, f.Offset(fieldDown))
	reciprocal := v.broadcast(VPBROADCASTQ, f.Offset(fieldReciprocal))
	up := v.broadcast(VPBROADCASTQ, f.Offset(fieldUp))
	twice, fourfold := v.vector(), v.vector()
	VPADDQ(p, p, twice)
	VPADDQ(twice, twice, fourfold)

	nonzero := GP32()
	XORL(nonzero, nonzero)
	for at := 0; at < columnSize; at += v.size {
		x, q, lanes := v.vector(), v.vector(), GP32()
		v.move(c.Offset(at), x)
		VPSRLVQ(down, x, q)
		VPMULUDQ(reciprocal, q, q)
		VPSRLVQ(up, q, q)
		VPMULUDQ(p, q, q)
		VPSUBQ(q, x, x)
		for _, m := range []reg.VecVirtual{fourfold, twice, p} {
			VPSUBQ(m, x, x)
			v.wrap(x, m)
		}
		v.move(x, c.Offset(at))
		if v.wide() {
			k := K()
			VPTESTMQ(x, x, k)
			KMOVW(k, lanes)
		} else {
			VPXOR(q, q, q)
			VPCMPGTQ(q, x, q)
			VMOVMSKPD(q, lanes)
		}
		SHLL(Imm(uint64(at/8)), lanes)
		ORL(lanes, nonzero)
	}
	Store(nonzero.As16(), ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func (v isa) addScaled() {
	TEXT("addScaled"+v.name, NOSPLIT, "func(f *uint64, y *uint32, x []uint32, c, ratio uint32)")
	p := v.broadcast(VPBROADCASTD, pointer("f").Offset(fieldP))
	c, ratio := v.vector(), v.vector()
	VBROADCASTSS(argument("c"), c)
	VBROADCASTSS(argument("ratio"), ratio)
	y, x := pointer("y"), Mem{Base: Load(Param("x").Base(), GP64())}
	length, j := Load(Param("x").Len(), GP64()), GP64()
	r, even, odd := v.vector(), v.vector(), v.vector()
	belowP := func() {
		VPSUBD(p, r, odd)
		VPMINUD(odd, r, r)
	}

	XORQ(j, j)
	Label("loop")
	v.move(x.Idx(j, 4), r)
	VPSRLQ(Imm(32), r, odd)
	VPMULUDQ(ratio, r, even)
	VPMULUDQ(ratio, odd, odd)
	Comment("Gather the high halves of the products, in order.")
	VSHUFPS(Imm(0b11_01_11_01), odd, even, even)
	VPSHUFD(Imm(0b11_01_10_00), even, even)
	VPMULLD(p, even, even)
	VPMULLD(c, r, r)
	VPSUBD(even, r, r)
	belowP()
	VPADDD(y.Idx(j, 4), r, r)
	belowP()
	v.move(r, y.Idx(j, 4))
	ADDQ(Imm(uint64(v.size/4)), j)
	CMPQ(j, length)
	JLT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}
