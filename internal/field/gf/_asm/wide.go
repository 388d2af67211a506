package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// The layouts of gf.Limbs and gf.Wide, in bytes.
const (
	wideWords = 4
	wideSize  = 8 * wideWords

	wideInverse, wideP, wideWordsOfP = 0, 8, 48

	wideHalf = 8 * wideSize // of a column
)

// A wide generates the IFMA kernels of a prime of so many limbs. It works on both
// halves of a column at once, since each alone would wait for its carries.
type wide struct {
	name  string
	limbs int

	f            Mem
	lower, upper reg.OpmaskVirtual // of each four lanes
}

func (w *wide) masks() {
	w.lower, w.upper = K(), K()
	pattern := GP32()
	MOVL(U32(0b0011_0011), pattern)
	KMOVW(pattern, w.lower)
	KNOTW(w.lower, w.upper)
}

func (w *wide) p(i int) Mem { return w.f.Offset(wideP + 8*i) }

// transpose turns eight elements into a vector for each of their words, and back. It
// overwrites x.
func (w *wide) transpose(x []vector) []vector {
	const swapPairs = 0b01_00_11_10
	y := []vector{ZMM(), ZMM(), ZMM(), ZMM()}
	for i := 0; i < wideWords; i += 2 {
		VPUNPCKLQDQ(x[i+1], x[i], y[i])
		VPUNPCKHQDQ(x[i+1], x[i], y[i+1])
	}
	for i := range 2 {
		old := load(y[i])
		VPERMQ(Imm(swapPairs), y[i+2], w.upper, y[i])
		VPERMQ(Imm(swapPairs), old, w.lower, y[i+2])
	}
	return y
}

// load returns the limbs of eight elements, with further bits on top of all but the last.
func (w *wide) load(from Mem) (limbs []vector) {
	var words []vector
	for i := range wideWords {
		words = append(words, load(from.Offset(i*vectorSize)))
	}
	words = w.transpose(words)
	for i := range w.limbs {
		word, bit := i*limbBits/64, i*limbBits%64
		limb := shiftRight(words[word], bit)
		if bit+limbBits > 64 && word+1 < wideWords {
			VPORQ(shiftLeft(words[word+1], 64-bit), limb, limb)
		}
		limbs = append(limbs, limb)
	}
	return limbs
}

// store undoes load, for limbs without carries.
func (w *wide) store(limbs []vector, to Mem) {
	var words []vector
	for word := range wideWords {
		x := zero()
		for i, limb := range limbs {
			if at := i*limbBits - 64*word; 0 <= at && at < 64 {
				VPORQ(shiftLeft(limb, at), x, x)
			} else if -limbBits < at && at < 0 {
				VPORQ(shiftRight(limb, -at), x, x)
			}
		}
		words = append(words, x)
	}
	for i, x := range w.transpose(words) {
		VMOVDQU64(x, to.Offset(i*vectorSize))
	}
}

// entry returns the limbs of one element, in every lane.
func (w *wide) entry(from Mem) (limbs []vector) {
	for i := range w.limbs {
		at := min(i*limbBits/8, wideSize-8)
		limbs = append(limbs, shiftRight(broadcast(from.Offset(at)), i*limbBits-8*at))
	}
	return limbs
}

// finish adds each sum, over 2^(52*limbs) and modulo p, to its half of a column.
// That quotient is below 2p, and so the total below 3p.
func (w *wide) finish(sums [2][]vector, column Mem) {
	for i := range w.limbs {
		for _, s := range sums {
			q := zero()
			VPMADD52LUQ_BCST(w.f.Offset(wideInverse), s[i], q)
			for k := range w.limbs {
				p := broadcast(w.p(k))
				VPMADD52LUQ(p, q, s[i+k])
				VPMADD52HUQ(p, q, s[i+k+1])
			}
			VPADDQ(shiftRight(s[i], limbBits), s[i+1], s[i+1])
		}
	}
	mask := ones(limbBits)
	for h, s := range sums {
		x, at := s[w.limbs:], column.Offset(h*wideHalf)
		for i, limb := range w.load(at) {
			VPANDQ(mask, limb, limb)
			VPADDQ(limb, x[i], x[i])
		}
		w.lowerTwice(x)
		for i := range w.limbs - 1 {
			VPADDQ(shifted(VPSRAQ, x[i], limbBits), x[i+1], x[i+1])
			VPANDQ(mask, x[i], x[i])
		}
		w.store(x, at)
	}
}

// lowerTwice brings x from [0, 3p) to [0, p). Its limbs are signed, with carries.
func (w *wide) lowerTwice(x []vector) {
	previous := x
	for range 2 {
		var difference []vector
		var top vector // of the difference, with the carries from below
		for i, limb := range previous {
			d := ZMM()
			VPSUBQ_BCST(w.p(i), limb, d)
			if difference = append(difference, d); i == 0 {
				top = d
			} else {
				top = shifted(VPSRAQ, top, limbBits)
				VPADDQ(d, top, top)
			}
		}
		natural := K()
		VPCMPQ(Imm(notLess), zero(), top, natural)
		for i, d := range difference {
			VMOVDQA64(d, natural, x[i])
		}
		previous = difference
	}
}

func (w *wide) subtract() {
	TEXT("subtract"+w.name+"IFMA", 0, "func(f, acc *uint64, cols []uint32, p *uint64)")
	w.f = pointer("f")
	w.masks()
	acc, panel, frame := pointer("acc"), pointer("p"), alignedFrame(2*w.limbs*panelRows)
	// eachRow gives the row's pointer in the panel, and the limbs of its multiplier.
	eachRow := func(loop string, step, first int, body func(row, limbs Mem)) {
		left, row, limbs := GP64(), Mem{Base: GP64()}, Mem{Base: GP64()}
		MOVQ(panel, left)
		LEAQ(panel.Offset(first), row.Base)
		MOVQ(frame.Base, limbs.Base)
		Label(loop)
		body(dereference(row), limbs)
		ADDQ(Imm(uint64(step)), row.Base)
		ADDQ(U32(2*w.limbs*vectorSize), limbs.Base)
		DECQ(left)
		JNZ(LabelRef(loop))
	}
	eachRow("multipliers", 8, panelMultiplier, func(multiplier, limbs Mem) {
		for h := range 2 {
			for k, limb := range w.load(multiplier.Offset(h * wideHalf)) {
				VMOVDQA64(limb, limbs.Offset((2*k+h)*vectorSize))
			}
		}
	})
	eachColumn("columns", columnShift+3, func(j, offset reg.Register) {
		at, sums := GP64(), [2][]vector{zeros(2 * w.limbs), zeros(2 * w.limbs)}
		prefetch(acc, j, 2, columnShift+3)
		IMUL3Q(Imm(wideSize), j, at)
		eachRow("rows", sliceSize, panelRow, func(row, limbs Mem) {
			a := w.entry(row.Idx(at, 1))
			for k := range w.limbs {
				for h, s := range sums {
					addRow(s[k:], s[k+1:], a, load(limbs.Offset((2*k+h)*vectorSize)))
				}
			}
		})
		ADDQ(acc.Base, offset)
		w.finish(sums, Mem{Base: offset})
	})
}

func (w *wide) addScaled() {
	TEXT("addScaled"+w.name+"IFMA", NOSPLIT, "func(f, y *uint64, x []uint64, c *uint64)")
	w.f = pointer("f")
	w.masks()
	c, y, x := pointer("c"), pointer("y"), Mem{Base: Load(Param("x").Base(), GP64())}
	left := Load(Param("x").Len(), GP64())
	Label("loop")
	var sums [2][]vector
	for h := range sums {
		a := w.load(x.Offset(h * wideHalf))
		sums[h] = zeros(2 * w.limbs)
		for k := range w.limbs {
			addRow(sums[h][k:], sums[h][k+1:], a, broadcast(c.Offset(8*k)))
		}
	}
	w.finish(sums, y)
	ADDQ(U32(2*wideHalf), x.Base)
	ADDQ(U32(2*wideHalf), y.Base)
	SUBQ(Imm(16), left)
	JGT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}
