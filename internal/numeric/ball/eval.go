package ball

import (
	"math"
	"math/big"
	"math/bits"
)

const wordBits = bits.UintSize

// EvalAll is [Poly.Eval] for several polynomials, which share the powers of x.
//
// It applies Horner's rule to blocks of coefficients, in fixed point. The unit
// of each block is the coarsest that its power of x allows, so that a term costs
// only the words of it that reach the result. Units are whole words, and cutting
// a number is then just slicing it.
func EvalAll(x *Ball, prec int, polys ...*Poly) []*Ball {
	guard := 0
	for _, p := range polys {
		guard = max(guard, p.Guard())
	}
	prec = max(prec, 1) + guard
	x = x.Round(prec + 4)
	e := evaluator{x: x, prec: prec, reach: x.Upper()}
	e.tabulate(blockLength(x, prec, polys))
	values := make([]*Ball, len(polys))
	for i, p := range polys {
		values[i] = e.eval(p)
	}
	return values
}

// blockLength weighs plain Horner, which multiplies long sums by x, against
// blocks, which multiply coefficients by long powers. Blocks win if the
// coefficients are the shorter, and halve the work for a long complex x.
func blockLength(x *Ball, prec int, polys []*Poly) int {
	terms, widest := 0, 0
	for _, p := range polys {
		terms, widest = terms+len(p.coeffs), max(widest, p.widest)
	}
	plain := x.bitLen()
	if x.im.Sign() != 0 {
		plain *= 2
	}
	if 4*plain <= 5*min(prec, widest+2*wordBits) {
		return 1
	}
	return max(1, int(math.Sqrt(float64(terms))))
}

// A fixed is m·2^(wordBits·unit).
type fixed struct {
	m    *big.Int
	unit int
}

type evaluator struct {
	x      *Ball
	prec   int
	reach  Bound      // of the absolute values in x
	powers [][2]fixed // real and imaginary parts of the centre's powers, from the 0th to the block length

	a, b, product, shifted big.Int // a and b are only ever views
}

// tabulate computes powers, each step with a relative error below 2^-prec.
func (e *evaluator) tabulate(length int) {
	centre, power := e.x.WithRadius(Bound{}), New(one, 0)
	for j := 0; j <= length; j++ {
		if j > 0 {
			power = product(power, centre).Round(e.prec + 4)
		}
		unit := floorWords(power.exp)
		k := uint(power.exp - unit*wordBits)
		e.powers = append(e.powers, [2]fixed{{new(big.Int).Lsh(&power.re, k), unit}, {new(big.Int).Lsh(&power.im, k), unit}})
	}
}

func floorWords(exp int) int { return (exp - exp&(wordBits-1)) / wordBits }

func (e *evaluator) eval(p *Poly) *Ball {
	if len(p.coeffs) == 0 {
		return new(Ball)
	}
	if e.reach.IsZero() || len(p.coeffs) == 1 {
		return New(p.coeffs[0], 0)
	}
	var (
		length, n = len(e.powers) - 1, p.Degree()
		size      = p.Size(e.x)
		slope     = e.reach.Log2()
		step      = e.powers[length]
		parts     [4]big.Int
		re, im    = fixed{m: &parts[0]}, fixed{m: &parts[1]}
		oldRe     = fixed{m: &parts[2]}
		oldIm     = fixed{m: &parts[3]}
	)
	for k := n - n%length; k >= 0; k -= length {
		re, im, oldRe, oldIm = oldRe, oldIm, re, im
		// One unit, times x^k, is at most 2^(size-prec).
		re.unit = floorWords(size - e.prec - int(math.Ceil(float64(k)*slope)) - 1)
		im.unit = re.unit
		e.setSum(re, e.mul(oldRe, step[0], re.unit), p.coeffs[k])
		if step[1].m.Sign() != 0 || oldIm.m.Sign() != 0 {
			re.m.Sub(re.m, e.mul(oldIm, step[1], re.unit))
			im.m.Set(e.mul(oldRe, step[1], im.unit))
			im.m.Add(im.m, e.mul(oldIm, step[0], im.unit))
		} else {
			im.m.SetUint64(0)
		}
		for j := 1; j < length && k+j <= n; j++ {
			c := fixed{m: p.coeffs[k+j]}
			re.m.Add(re.m, e.mul(c, e.powers[j][0], re.unit))
			if e.powers[j][1].m.Sign() != 0 {
				im.m.Add(im.m, e.mul(c, e.powers[j][1], im.unit))
			}
		}
	}
	// Each coefficient brings fewer than 10 units of truncation. The powers are off
	// by a relative n·2^-prec at most, in each of n+1 terms below 2^size. Moving
	// through x changes the kth term by at most k·2^size·radius/reach.
	rad := Pow2(size - e.prec).Times((n + 1) * (n + 11))
	rad = rad.Add(e.x.rad.Quo(e.reach).Shift(size).Times(n * (n + 1) / 2))
	return &Ball{*re.m, *im.m, re.unit * wordBits, rad}
}

// setSum sets z to x, which is in z's unit, plus the integer c. It is off by less than a unit.
func (e *evaluator) setSum(z fixed, x, c *big.Int) {
	if z.unit < 0 {
		z.m.Add(x, z.m.Lsh(c, uint(-z.unit*wordBits)))
	} else {
		z.m.Add(x, dropWords(&e.b, c, z.unit))
	}
}

// mul returns x·y in the given unit, off by less than 3. The result lasts until the next call.
func (e *evaluator) mul(x, y fixed, unit int) *big.Int {
	excess := unit - x.unit - y.unit
	dropX, dropY := max(0, excess-len(y.m.Bits())), max(0, excess-len(x.m.Bits()))
	a, b := x.m, y.m
	if dropX > 0 {
		a = dropWords(&e.a, a, dropX)
	}
	if dropY > 0 {
		b = dropWords(&e.b, b, dropY)
	}
	e.product.Mul(a, b)
	if excess -= dropX + dropY; excess < 0 {
		return e.shifted.Lsh(&e.product, uint(-excess*wordBits))
	}
	return dropWords(&e.a, &e.product, excess)
}

// dropWords makes view x without its lowest words. They share their digits.
func dropWords(view, x *big.Int, words int) *big.Int {
	digits := x.Bits()
	if view.SetBits(digits[min(words, len(digits)):]); x.Sign() < 0 {
		view.Neg(view)
	}
	return view
}
