package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // reads as assembly
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck // reads as assembly
	"github.com/mmcloughlin/avo/reg"
)

// The layout of gf.wordKernel, in bytes.
const wordP, wordInverse, wordUp = 0, 8, 16

// A word generates the IFMA kernels of a prime below 2^64.
//
// One factor comes in halves of 32 bits, and the other as a multiple for each half.
// So the sum of four products has 99 bits, and one of Montgomery's steps reduces it.
// A narrow prime, below 2^50, needs only one part.
type word struct {
	name   string
	narrow bool

	p, pTop, inverse, lowHalf vector
}

// A factor is a multiple for each part, and the bits of each that lie above a limb.
type factor struct {
	parts []vector
	tops  []Op
}

// A wordSum is low + (high + top)*2^52. Three chains hide more latency than two.
type wordSum struct{ low, high, top vector }

func (w *word) constants() {
	f := pointer("f")
	w.p, w.inverse = broadcast(f.Offset(wordP)), broadcast(f.Offset(wordInverse))
	if !w.narrow {
		w.pTop, w.lowHalf = shiftRight(w.p, limbBits), ones(32)
	}
}

func (w *word) split(a vector) []vector {
	if w.narrow {
		return []vector{a}
	}
	low := ZMM()
	VPANDQ(w.lowHalf, a, low)
	return []vector{low, shiftRight(a, 32)}
}

func (w *word) factor(parts ...vector) factor {
	if w.narrow {
		return factor{parts: parts[:1]}
	}
	return factor{parts, []Op{shiftRight(parts[0], limbBits), shiftRight(parts[1], limbBits)}}
}

// constant loads a gf.wordFactor.
func (w *word) constant(from Mem) factor { return w.factor(broadcast(from), broadcast(from.Offset(8))) }

func (w *word) newSum() wordSum {
	if w.narrow {
		return wordSum{low: zero(), high: zero()}
	}
	return wordSum{zero(), zero(), zero()}
}

func (s wordSum) addProduct(a []vector, f factor) {
	for i, part := range f.parts {
		VPMADD52LUQ(part, a[i], s.low)
		VPMADD52HUQ(part, a[i], s.high)
	}
	for i, top := range f.tops {
		VPMADD52LUQ(top, a[i], s.top)
	}
}

// subtractModulo sets x to x - y mod p.
func (w *word) subtractModulo(x, y vector) {
	borrow := K()
	VPCMPUQ(Imm(less), y, x, borrow)
	VPSUBQ(y, x, x)
	VPADDQ(w.p, x, borrow, x)
}

// negated returns -s/2^52 mod p, as the difference of qp and s, each over 2^52.
func (w *word) negated(s wordSum) vector {
	q, x := zero(), zero()
	VPMADD52LUQ(w.inverse, s.low, q)
	VPADDQ(shiftRight(s.low, limbBits), s.high, s.high)
	VPMADD52HUQ(w.p, q, x)
	if !w.narrow {
		above := zero()
		VPADDQ(s.top, s.high, s.high)
		VPMADD52HUQ(w.pTop, q, above)
		VPMADD52LUQ(w.pTop, q, x)
		VPADDQ(shiftLeft(above, limbBits), x, x)
	}
	w.subtractModulo(x, s.high)
	return x
}

// multiplier loads eight lanes of a multiplier. What the registers cannot hold goes to spill.
func (w *word) multiplier(from Mem, spill func() Mem) factor {
	m := load(from)
	if w.narrow {
		return w.factor(m)
	}
	s, up := w.newSum(), zero()
	s.addProduct(w.split(m), w.constant(pointer("f").Offset(wordUp)))
	w.subtractModulo(up, w.negated(s))
	f := w.factor(m, up)
	for i, top := range f.tops {
		f.tops[i] = spill()
		VMOVDQU64(top, f.tops[i])
	}
	return f
}

func (w *word) subtract() {
	TEXT("subtract"+w.name+"IFMA", 0, "func(f, acc *uint64, cols []uint32, p *uint64)")
	w.constants()
	acc, panel := pointer("acc"), pointer("p")
	var frame Mem
	if !w.narrow {
		frame = alignedFrame(4 * panelRows)
	}
	// Each number of rows has a loop, which lies between the loading of two multipliers.
	var (
		rows        []Mem
		multipliers [][2]factor
	)
	spilled := 0
	spill := func() Mem { spilled++; return frame.Offset((spilled - 1) * vectorSize) }
	for i := range panelRows {
		m, more := dereference(panel.Offset(panelMultiplier+8*i)), fmt.Sprintf("moreThan%d", i+1)
		rows = append(rows, dereference(panel.Offset(panelRow+sliceSize*i)))
		multipliers = append(multipliers, [2]factor{w.multiplier(m, spill), w.multiplier(m.Offset(vectorSize), spill)})
		if i+1 < panelRows {
			CMPQ(panel, Imm(uint64(i+1)))
			JNE(LabelRef(more))
		}
		w.rows(acc, rows, multipliers)
		if i+1 < panelRows {
			Label(more)
		}
	}
}

func (w *word) rows(acc Mem, rows []Mem, multipliers [][2]factor) {
	eachColumn(fmt.Sprintf("loop%d", len(rows)), columnShift+1, func(j, offset reg.Register) {
		prefetch(acc, j, 12, columnShift+1)
		sums := [2]wordSum{w.newSum(), w.newSum()}
		for i, row := range rows {
			a := w.split(broadcast(row.Idx(j, 8)))
			for h, s := range sums {
				s.addProduct(a, multipliers[i][h])
			}
		}
		for h, s := range sums {
			at := acc.Idx(offset, 1).Offset(h * vectorSize)
			x := load(at)
			w.subtractModulo(x, w.negated(s))
			VMOVDQU64(x, at)
		}
	})
}

// addScaled masks the lanes that lie beyond the end.
func (w *word) addScaled() {
	TEXT("addScaled"+w.name+"IFMA", NOSPLIT, "func(f, y *uint64, x []uint64, c *uint64)")
	w.constants()
	c, y, x := w.constant(pointer("c")), pointer("y"), Mem{Base: Load(Param("x").Base(), GP64())}
	left, lanes := Load(Param("x").Len(), GP64()), K()
	KXNORW(lanes, lanes, lanes)
	Label("loop")
	CMPQ(left, Imm(8))
	JGE(LabelRef("whole"))
	mask := GP64()
	XORQ(mask, mask)
	BTSQ(left, mask)
	DECQ(mask)
	KMOVW(mask.As32(), lanes)
	Label("whole")
	a, sum, s := ZMM(), ZMM(), w.newSum()
	VMOVDQU64_Z(x, lanes, a)
	VMOVDQU64_Z(y, lanes, sum)
	s.addProduct(w.split(a), c)
	w.subtractModulo(sum, w.negated(s))
	VMOVDQU64(sum, lanes, y)
	ADDQ(Imm(vectorSize), x.Base)
	ADDQ(Imm(vectorSize), y.Base)
	SUBQ(Imm(8), left)
	JGT(LabelRef("loop"))
	VZEROUPPER()
	RET()
}
