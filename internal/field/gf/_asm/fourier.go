package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// A sweep is a loop over the vectors of x, with y and the factors w at hand.
type sweep struct {
	isa
	p, montgomery reg.VecVirtual
	x, y, w       Mem
	j, length     reg.Register
}

func (v isa) sweep(name, more string) sweep {
	TEXT(name+v.name, NOSPLIT, "func(f *uint64, y, x, w *uint32, n"+more+" int)")
	s := sweep{isa: v, x: pointer("x"), y: pointer("y"), w: pointer("w"), j: GP64()}
	s.p, s.montgomery = s.constants()
	s.length = Load(Param("n"), GP64())
	XORQ(s.j, s.j)
	return s
}

// times returns a*w/2^32.
func (s sweep) times(a, w Op) reg.VecVirtual {
	products, factors := s.widen(a), s.widen(w)
	for h := range products {
		VPMULUDQ(factors[h], products[h], products[h])
	}
	plus, minus := s.reduce(products, s.p, s.montgomery)
	s.subtractModulo(plus, minus, s.p)
	return plus
}

// butterfly returns a+b and a-b.
func (s sweep) butterfly(a, b reg.VecVirtual) (sum, difference reg.VecVirtual) {
	sum = s.vector()
	VPADDD(a, b, sum)
	s.lower(sum, s.p)
	s.subtractModulo(a, b, s.p)
	return sum, a
}

// begin opens the loop of a pass. It returns the upper half of a slice, and the roots.
func (s sweep) begin(halved Mem) (upper, roots Mem) {
	mask, at, high := Load(Param("mask"), GP64()), GP64(), GP64()
	LEAQ(halved.Idx(s.length, 4), high)
	Label("loop")
	MOVQ(s.j, at)
	ANDQ(mask, at)
	return Mem{Base: high}.Idx(s.j, 4), s.w.Idx(at, 4)
}

func (s sweep) end() {
	ADDQ(Imm(uint64(s.size/4)), s.j)
	CMPQ(s.j, s.length)
	JLT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}

// shuffle returns a function that deals the lanes of two vectors to two others: in turn
// from each if spreading, and otherwise back again.
func (s sweep) shuffle(spreading bool) func(a, b reg.VecVirtual) (c, d reg.VecVirtual) {
	if !s.wide() {
		return func(a, b reg.VecVirtual) (c, d reg.VecVirtual) {
			if c, d = YMM(), YMM(); spreading {
				VPUNPCKLDQ(b, a, c)
				VPUNPCKHDQ(b, a, d)
				a, b, c, d = c, d, a, b
			}
			VPERM2I128(Imm(0x20), b, a, c)
			VPERM2I128(Imm(0x31), b, a, d)
			if !spreading {
				VSHUFPS(Imm(0b10_00_10_00), d, c, a)
				VSHUFPS(Imm(0b11_01_11_01), d, c, b)
				return a, b
			}
			return c, d
		}
	}
	table := GLOBL(map[bool]string{true: "spreading", false: "gathering"}[spreading], RODATA|NOPTR)
	for i := range 32 {
		if spreading {
			DATA(4*i, U32(i/2+i%2*16))
		} else {
			DATA(4*i, U32(i%16*2+i/16))
		}
	}
	low, high := ZMM(), ZMM()
	s.move(table, low)
	s.move(table.Offset(64), high)
	return func(a, b reg.VecVirtual) (c, d reg.VecVirtual) {
		c = s.load(a)
		VPERMT2D(b, low, c)
		VPERMT2D(b, high, a)
		return c, a
	}
}

func (s sweep) load(from Op) reg.VecVirtual {
	x := s.vector()
	s.move(from, x)
	return x
}

func (v isa) fourier() {
	s := v.sweep("spread", ", mask")
	shuffle := s.shuffle(true)
	upper, roots := s.begin(s.x)
	low, high := shuffle(s.butterfly(s.load(s.x.Idx(s.j, 4)), s.times(upper, roots)))
	s.move(low, s.y.Idx(s.j, 8))
	s.move(high, s.y.Idx(s.j, 8).Offset(s.size))
	s.end()

	s = v.sweep("gather", ", mask")
	shuffle = s.shuffle(false)
	upper, roots = s.begin(s.y)
	sum, difference := s.butterfly(shuffle(s.load(s.x.Idx(s.j, 8)), s.load(s.x.Idx(s.j, 8).Offset(s.size))))
	s.move(sum, s.y.Idx(s.j, 4))
	s.move(s.times(difference, roots), upper)
	s.end()

	s = v.sweep("pointwise", "")
	Label("loop")
	product := s.times(s.x.Idx(s.j, 4), s.w.Idx(s.j, 4))
	VPADDD(s.y.Idx(s.j, 4), product, product)
	s.lower(product, s.p)
	s.move(product, s.y.Idx(s.j, 4))
	s.end()
}
