// Package ball computes with numbers that are known only to lie in a disc.
//
// The result of an operation holds every value that the operation can take on
// points of its operands. A real number is a disc with its centre on the real
// axis, which stays there under real operands, and costs no complex arithmetic.
// An argument prec is the number of bits to keep of the result's centre.
package ball

import (
	"math"
	"math/big"
)

// A Ball is the closed disc of radius rad around (re + i·im)·2^exp.
// Balls are immutable. The zero value is exactly 0.
type Ball struct {
	re, im big.Int
	exp    int
	rad    Bound
}

// New returns exactly m·2^exp.
func New(m *big.Int, exp int) *Ball {
	z := &Ball{exp: exp}
	z.re.Set(m)
	return z
}

// FromRat returns a ball around x.
func FromRat(x *big.Rat, prec int) *Ball {
	if x.IsInt() {
		return New(x.Num(), 0).Round(prec)
	}
	z, _ := New(x.Num(), 0).Quo(New(x.Denom(), 0), prec)
	return z
}

// FromComplex returns an exact number within a relative 2^-60 of x·2^exp, for a finite x.
func FromComplex(x complex128, exp int) *Ball {
	_, e := math.Frexp(max(math.Abs(real(x)), math.Abs(imag(x))))
	z := &Ball{exp: exp + e - 62}
	z.re.SetInt64(int64(math.Ldexp(real(x), 62-e)))
	z.im.SetInt64(int64(math.Ldexp(imag(x), 62-e)))
	return z
}

// Complex returns the centre as c·2^exp, with a relative error below 2^-51.
// The larger part of c is about 1, unless c is 0.
func (x *Ball) Complex() (c complex128, exp int) {
	size := x.bitLen()
	return complex(scaled(&x.re, size), scaled(&x.im, size)), x.exp + size
}

// Rats returns the real and imaginary parts of the centre.
func (x *Ball) Rats() (re, im *big.Rat) { return dyadic(&x.re, x.exp), dyadic(&x.im, x.exp) }

// Parts returns the centre as (re + i·im)·2^exp. The integers must not be changed.
func (x *Ball) Parts() (re, im *big.Int, exp int) { return &x.re, &x.im, x.exp }

// Radius returns the radius.
func (x *Ball) Radius() Bound { return x.rad }

func (x *Ball) bitLen() int { return max(x.re.BitLen(), x.im.BitLen()) }

// modulus returns the absolute value of the centre, times up or down.
func (x *Ball) modulus(slack float64) Bound {
	c, exp := x.Complex()
	return NewBound(math.Hypot(real(c), imag(c))*slack, exp)
}

// Upper returns at least the greatest absolute value in x.
func (x *Ball) Upper() Bound { return x.modulus(up).Add(x.rad) }

// Lower returns at most the least absolute value in x.
func (x *Ball) Lower() Bound { return x.modulus(down).SubDown(x.rad) }

// MayBeZero is false only if 0 is outside x.
func (x *Ball) MayBeZero() bool { return x.Lower().IsZero() }

// Sign returns the sign of the real part of the centre.
func (x *Ball) Sign() int { return x.re.Sign() }

// Accuracy returns about how many leading bits of the centre are right, and 0 if none is.
func (x *Ball) Accuracy() int { return max(0, x.Lower().Exp()-x.rad.Exp()-1) }

// WithRadius returns the ball with the centre of x and the given radius.
func (x *Ball) WithRadius(r Bound) *Ball { return &Ball{x.re, x.im, x.exp, r} }

// Widen returns x with r added to its radius.
func (x *Ball) Widen(r Bound) *Ball { return x.WithRadius(x.rad.Add(r)) }

// Real returns a ball that holds the real parts of x.
func (x *Ball) Real() *Ball { return &Ball{re: x.re, exp: x.exp, rad: x.rad} }

// Imag returns a ball that holds the imaginary parts of x.
func (x *Ball) Imag() *Ball { return &Ball{re: x.im, exp: x.exp, rad: x.rad} }

// Conj returns the complex conjugate of x.
func (x *Ball) Conj() *Ball {
	z := &Ball{re: x.re, exp: x.exp, rad: x.rad}
	z.im.Neg(&x.im)
	return z
}

// TimesI returns i·x.
func (x *Ball) TimesI() *Ball {
	z := &Ball{im: x.re, exp: x.exp, rad: x.rad}
	z.re.Neg(&x.im)
	return z
}

// Shift returns x·2^k.
func (x *Ball) Shift(k int) *Ball { return &Ball{x.re, x.im, x.exp + k, x.rad.Shift(k)} }

// Round returns a ball that holds x, and has a centre of about prec bits at most.
func (x *Ball) Round(prec int) *Ball { return x.roundTo(x.exp + x.bitLen() - prec) }

// roundTo moves the centre to the nearest multiple of 2^exp.
func (x *Ball) roundTo(exp int) *Ball {
	if exp <= x.exp {
		return x
	}
	z, k := &Ball{exp: exp, rad: x.rad}, uint(exp-x.exp)
	if lostRe, lostIm := roundShift(&z.re, &x.re, k), roundShift(&z.im, &x.im, k); lostRe || lostIm {
		z.rad = z.rad.Add(NewBound(0.75, exp)) // above the diagonal of half a unit
	}
	return z
}

// roundShift sets z to the integer nearest to x/2^k, and reports whether they differ.
func roundShift(z, x *big.Int, k uint) bool {
	if x.Sign() == 0 {
		return false
	}
	z.Rsh(x, k-1).Add(z, one).Rsh(z, 1)
	return x.TrailingZeroBits() < k
}

var one = big.NewInt(1)

// Snap returns the multiple of 2^exp nearest to the centre of x, as an exact number.
func (x *Ball) Snap(exp int) *Ball {
	z := x.roundTo(exp)
	zeros := z.bitLen()
	for _, part := range []*big.Int{&z.re, &z.im} {
		if part.Sign() != 0 {
			zeros = min(zeros, int(part.TrailingZeroBits()))
		}
	}
	return z.roundTo(z.exp + zeros).WithRadius(Bound{})
}

// Add returns x+y. It does not round.
func (x *Ball) Add(y *Ball) *Ball { return x.combine(y, (*big.Int).Add) }

// Sub returns x-y. It does not round.
func (x *Ball) Sub(y *Ball) *Ball { return x.combine(y, (*big.Int).Sub) }

func (x *Ball) combine(y *Ball, op func(z, x, y *big.Int) *big.Int) *Ball {
	z := &Ball{exp: min(x.exp, y.exp), rad: x.rad.Add(y.rad)}
	var t big.Int
	op(&z.re, z.re.Lsh(&x.re, uint(x.exp-z.exp)), t.Lsh(&y.re, uint(y.exp-z.exp)))
	op(&z.im, z.im.Lsh(&x.im, uint(x.exp-z.exp)), t.Lsh(&y.im, uint(y.exp-z.exp)))
	return z
}

// product returns the product of the centres.
func product(x, y *Ball) *Ball {
	z := &Ball{exp: x.exp + y.exp}
	var t big.Int
	z.re.Sub(z.re.Mul(&x.re, &y.re), t.Mul(&x.im, &y.im))
	z.im.Add(z.im.Mul(&x.re, &y.im), t.Mul(&x.im, &y.re))
	return z
}

// Mul returns x·y.
func (x *Ball) Mul(y *Ball, prec int) *Ball {
	z := product(x, y)
	z.rad = x.Upper().Mul(y.rad).Add(y.modulus(up).Mul(x.rad))
	return z.Round(prec)
}

// Pow returns x^k, for k >= 0.
func (x *Ball) Pow(k, prec int) *Ball {
	switch {
	case k == 0:
		return New(one, 0)
	case k == 1:
		return x
	case k%2 == 1:
		return x.Pow(k-1, prec).Mul(x, prec)
	}
	return x.Mul(x, prec).Pow(k/2, prec)
}

// Quo returns x/y, or false if y may be zero.
func (x *Ball) Quo(y *Ball, prec int) (*Ball, bool) {
	x, y = x.Round(prec+8), y.Round(prec+8)
	least := y.Lower()
	if least.IsZero() {
		return nil, false
	}
	num, den := x, y
	if y.im.Sign() != 0 {
		num, den = product(x, y.Conj()), product(y, y.Conj())
	}
	k := max(0, prec+2+den.bitLen()-num.bitLen())
	z := &Ball{exp: num.exp - den.exp - k}
	z.re.Quo(z.re.Lsh(&num.re, uint(k)), &den.re)
	z.im.Quo(z.im.Lsh(&num.im, uint(k)), &den.re)
	if num.bitLen() > 0 {
		z.rad = NewBound(1.5, z.exp)
	}
	// With centres a and b, x/y - a/b = ((x-a) - (y-b)·a/b)/y.
	return z.Widen(x.rad.Add(y.rad.Mul(z.Upper())).Quo(least)), true
}
