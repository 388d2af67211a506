// Command asm generates the kernels. Their specifications are the pure-Go
// versions in the parent package.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// The layouts of gf.Column, gf.Small and gf.Panel, in bytes.
const (
	columnShift = 6
	columnSize  = 1 << columnShift

	fieldP, fieldMontgomery, fieldSquare = 0, 8, 12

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
		v.prepare()
		v.addScaled()
		v.fourier()
		v.mulBlock()
	}
	transpose()
	dot()
	ifma()
	addPanel()
	arm64 := flag.String("neon", os.DevNull, "the file for the arm64 kernels")
	Generate()
	if err := os.WriteFile(*arm64, []byte(neonKernels()), 0o666); err != nil {
		log.Fatal(err)
	}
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

// lower subtracts p from the lanes of x that are at least p.
func (v isa) lower(x, p reg.VecVirtual) {
	t := v.vector()
	VPSUBD(p, x, t)
	VPMINUD(t, x, x)
}

// subtractModulo sets x to x - y mod p.
func (v isa) subtractModulo(x, y, p reg.VecVirtual) {
	t := v.vector()
	VPSUBD(y, x, x)
	VPADDD(p, x, t)
	VPMINUD(t, x, x)
}

// widen spreads the lanes of a vector over two, as factors for VPMULUDQ.
func (v isa) widen(from Op) (halves [2]reg.VecVirtual) {
	for h, pattern := range []uint64{0b01_01_00_00, 0b11_11_10_10} {
		halves[h] = v.vector()
		VPSHUFD(Imm(pattern), from, halves[h])
	}
	return halves
}

// highs undoes widen, taking the high 32 bits of each product.
func (v isa) highs(products [2]reg.VecVirtual) reg.VecVirtual {
	x := v.vector()
	VSHUFPS(Imm(0b11_01_11_01), products[1], products[0], x)
	return x
}

// reduce returns the two terms of Montgomery's reduction. It overwrites sums.
func (v isa) reduce(sums [2]reg.VecVirtual, p, montgomery reg.VecVirtual) (plus, minus reg.VecVirtual) {
	plus = v.highs(sums)
	for _, s := range sums {
		VPMULUDQ(montgomery, s, s)
		VPMULUDQ(p, s, s)
	}
	return plus, v.highs(sums)
}

// constants loads p and montgomery from the argument f.
func (v isa) constants() (p, montgomery reg.VecVirtual) {
	f := pointer("f")
	return v.broadcast(VPBROADCASTD, f.Offset(fieldP)), v.broadcast(VPBROADCASTD, f.Offset(fieldMontgomery))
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
	TEXT("subtract"+v.name, 0, "func(f, acc *uint32, cols []uint32, p *uint64)")
	s := subtraction{isa: v, acc: pointer("acc"), panel: pointer("p")}
	s.p, s.montgomery = v.constants()
	s.cols, s.length = Load(Param("cols").Base(), GP64()), Load(Param("cols").Len(), GP64())
	if !v.wide() {
		// AVX2 lacks the registers for the multipliers; they go to an aligned frame.
		s.spill = Mem{Base: GP64()}
		LEAQ(AllocLocal(2*panelRows*columnSize+v.size).Offset(v.size-1), s.spill.Base)
		ANDQ(I8(-v.size), s.spill.Base)
	}
	for n := panelRows; n > 1; n-- {
		fewer := fmt.Sprintf("fewerThan%d", n)
		CMPQ(s.panel, Imm(uint64(n)))
		JNE(LabelRef(fewer))
		s.rows(n)
		Label(fewer)
	}
	s.rows(1)
}

// A subtraction is what the loops for each number of rows have in common.
type subtraction struct {
	isa
	acc, panel, spill Mem
	cols, length      reg.Register
	p, montgomery     reg.VecVirtual
}

// multipliers returns the widened parts of the i-th multiplier.
func (s subtraction) multipliers(i int) (parts []Op) {
	base := GP64()
	MOVQ(s.panel.Offset(panelMultiplier+8*i), base)
	for at := 0; at < columnSize; at += s.size {
		for _, half := range s.widen(Mem{Base: base, Disp: at}) {
			var part Op = half
			if !s.wide() {
				part = s.spill.Offset(2*i*columnSize + len(parts)*s.size)
				s.move(half, part)
			}
			parts = append(parts, part)
		}
	}
	return parts
}

func (s subtraction) rows(n int) {
	rows, multipliers := make([]reg.GPVirtual, n), make([][]Op, n)
	for i := range n {
		rows[i], multipliers[i] = GP64(), s.multipliers(i)
		MOVQ(s.panel.Offset(panelRow+sliceSize*i), rows[i])
	}

	j, offset, loop := GP64(), GP64(), fmt.Sprintf("loop%d", n)
	XORQ(j, j)
	Label(loop)
	MOVL(Mem{Base: s.cols, Index: j, Scale: 4}, offset.As32())
	SHLQ(Imm(columnShift), offset)
	entries := make([]reg.VecVirtual, n)
	for i := range n {
		entries[i] = s.broadcast(VPBROADCASTD, Mem{Base: rows[i], Index: j, Scale: 4})
	}
	for k := range columnSize / s.size {
		sums := [2]reg.VecVirtual{s.vector(), s.vector()}
		for h, sum := range sums {
			VPMULUDQ(multipliers[0][2*k+h], entries[0], sum)
			for i := 1; i < n; i++ {
				product := s.vector()
				VPMULUDQ(multipliers[i][2*k+h], entries[i], product)
				VPADDQ(product, sum, sum)
			}
		}
		plus, x := s.reduce(sums, s.p, s.montgomery)
		if n > 2 { // two products are below p*2^32
			s.lower(plus, s.p)
		}
		at := s.acc.Idx(offset, 1).Offset(k * s.size)
		VPADDD(at, x, x)
		s.lower(x, s.p)
		s.subtractModulo(x, plus, s.p)
		s.move(x, at)
	}
	INCQ(j)
	CMPQ(j, s.length)
	JLT(LabelRef(loop))
	VZEROUPPER()
	RET()
}

func (v isa) prepare() {
	TEXT("prepare"+v.name, NOSPLIT, "func(f, c *uint32) uint16")
	p, montgomery := v.constants()
	square := v.broadcast(VPBROADCASTD, pointer("f").Offset(fieldSquare))
	c, nonzero := pointer("c"), GP32()
	XORL(nonzero, nonzero)
	for at := 0; at < columnSize; at += v.size {
		products := v.widen(c.Offset(at))
		for _, half := range products {
			VPMULUDQ(square, half, half)
		}
		x, t := v.reduce(products, p, montgomery)
		v.subtractModulo(x, t, p)
		v.move(x, c.Offset(at))
		lanes := GP32()
		if v.wide() {
			k := K()
			VPTESTMD(x, x, k)
			KMOVW(k, lanes)
		} else {
			VPXOR(t, t, t)
			VPCMPGTD(t, x, t)
			VMOVMSKPS(t, lanes)
		}
		SHLL(Imm(uint64(at/4)), lanes)
		ORL(lanes, nonzero)
	}
	Store(nonzero.As16(), ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// transpose works in tiles of eight columns and four lanes. Each half of a vector
// holds a 4×4 square.
func transpose() {
	TEXT("transposeAVX2", NOSPLIT, "func(rows *uint32, stride int, acc *uint32, cols []uint32)")
	rows, acc := Load(Param("rows"), GP64()), Load(Param("acc"), GP64())
	cols, left := Load(Param("cols").Base(), GP64()), Load(Param("cols").Len(), GP64())
	stride, zero := Load(Param("stride"), GP64()), YMM()
	VPXOR(zero, zero, zero)

	Label("loop")
	var columns [8]Mem
	for j := range columns {
		address := GP64()
		MOVL(Mem{Base: cols, Disp: 4 * j}, address.As32())
		SHLQ(Imm(columnShift), address)
		ADDQ(acc, address)
		columns[j] = Mem{Base: address}
	}
	row := GP64()
	MOVQ(rows, row)
	for at := 0; at < columnSize; at += 16 {
		var x [4]reg.VecVirtual
		for j := range x {
			x[j] = YMM()
			VBROADCASTI128(columns[j].Offset(at), x[j])
			VINSERTI128(Imm(1), columns[j+4].Offset(at), x[j], x[j])
		}
		for range 2 { // two perfect shuffles transpose a 4×4 square
			y := [4]reg.VecVirtual{YMM(), YMM(), YMM(), YMM()}
			for j := range 2 {
				VPUNPCKLDQ(x[j+2], x[j], y[2*j])
				VPUNPCKHDQ(x[j+2], x[j], y[2*j+1])
			}
			x = y
		}
		for _, lane := range x {
			VMOVDQU(lane, Mem{Base: row})
			LEAQ(Mem{Base: row, Index: stride, Scale: 4}, row)
		}
	}
	for _, column := range columns {
		VMOVDQU(zero, column)
		VMOVDQU(zero, column.Offset(32))
	}
	ADDQ(Imm(32), rows)
	ADDQ(Imm(32), cols)
	SUBQ(Imm(8), left)
	JGT(LabelRef("loop"))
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

	XORQ(j, j)
	Label("loop")
	products, r := v.widen(x.Idx(j, 4)), v.vector()
	for _, half := range products {
		VPMULUDQ(ratio, half, half)
	}
	quotient := v.highs(products)
	VPMULLD(p, quotient, quotient)
	VPMULLD(x.Idx(j, 4), c, r)
	VPSUBD(quotient, r, r)
	v.lower(r, p)
	VPADDD(y.Idx(j, 4), r, r)
	v.lower(r, p)
	v.move(r, y.Idx(j, 4))
	ADDQ(Imm(uint64(v.size/4)), j)
	CMPQ(j, length)
	JLT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}
