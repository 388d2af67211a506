package crt

import (
	"math/big"
	"math/bits"
)

// A euclid runs Euclid's algorithm on two natural numbers r ≥ s, in place. Unlike
// math/big's, it can stop midway, and does not allocate.
type euclid struct {
	r, s big.Int

	// The last advance has replaced (r, s) by (a*r + b*s, c*r + d*s) or, if b is 0,
	// by (s, r - quotient*s).
	a, b, c, d int
	quotient   big.Int
}

// advance takes one step or more, for s > 0. It takes a step whose quotient has
// half a word or more on its own.
func (e *euclid) advance() {
	shift := max(0, e.r.BitLen()-(bits.UintSize-2))
	r, s := e.r.Bits(), e.s.Bits()
	if e.simulate(digitsAt(r, shift), digitsAt(s, shift)); e.b == 0 {
		e.quotient.QuoRem(&e.r, &e.s, &e.r)
		r, s = e.s.Bits(), e.r.Bits()
	} else {
		s = append(s, make([]big.Word, len(r)-len(s))...)
		if e.b > 0 { // the signs alternate
			crossSubtract(s, r, uint(e.b), uint(-e.a), uint(-e.d), uint(e.c))
			r, s = s, r
		} else {
			crossSubtract(r, s, uint(e.a), uint(-e.b), uint(-e.c), uint(e.d))
		}
	}
	e.r.SetBits(r)
	e.s.SetBits(s)
}

// digitsAt returns x>>shift, which fits in a word.
func digitsAt(x []big.Word, shift int) int {
	i, within := shift/bits.UintSize, shift%bits.UintSize
	var digits big.Word
	if i < len(x) {
		digits = x[i] >> within
	}
	if i+1 < len(x) {
		digits |= x[i+1] << (bits.UintSize - within)
	}
	return int(digits)
}

// simulate finds the steps that the leading digits x ≥ y determine, by Lehmer's
// method with Jebelean's condition. The entries stay below the root of x.
func (e *euclid) simulate(x, y int) {
	a, b, c, d := 1, 0, 0, 1
	for y > 0 {
		q, r := x/y, x%y
		next := b - q*d
		if r < max(next, -next) || y-r < max(next-d, d-next) {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, next, y, r
	}
	e.a, e.b, e.c, e.d = a, b, c, d
}

// crossSubtract sets (x, y) to (a*x - b*y, d*y - c*x), which are natural and fit.
func crossSubtract(x, y []big.Word, a, b, c, d uint) {
	// To subtract k*w is to add k*^w + k, and drop what overflows.
	y = y[:len(x)]
	carryX, carryY := b, c
	for i := range x {
		u, v := uint(x[i]), uint(y[i])
		var low uint
		carryX, low = twoProducts(a, u, b, ^v, carryX)
		x[i] = big.Word(low)
		carryY, low = twoProducts(d, v, c, ^u, carryY)
		y[i] = big.Word(low)
	}
}

// twoProducts returns a*x + b*y + z, for a and b of half a word.
func twoProducts(a, x, b, y, z uint) (high, low uint) {
	high, low = bits.Mul(a, x)
	high2, low2 := bits.Mul(b, y)
	low, carry := bits.Add(low, low2, 0)
	high, _ = bits.Add(high, high2, carry)
	low, carry = bits.Add(low, z, 0)
	high, _ = bits.Add(high, 0, carry)
	return high, low
}

// gcd returns the greatest common divisor of x and y > 0. It lasts until e is
// used again.
func (e *euclid) gcd(x, y *big.Int) *big.Int {
	if x.CmpAbs(y) < 0 {
		x, y = y, x
	}
	e.r.Abs(x)
	e.s.Abs(y)
	for len(e.r.Bits()) > 1 && e.s.Sign() > 0 {
		e.advance()
	}
	if e.s.Sign() == 0 {
		return &e.r
	}
	u, v := e.r.Uint64(), e.s.Uint64()
	twos := bits.TrailingZeros64(u | v)
	for u >>= bits.TrailingZeros64(u); v != 0; u, v = min(u, v), max(u, v)-min(u, v) {
		v >>= bits.TrailingZeros64(v) & 63
	}
	return e.r.SetUint64(u << twos)
}
