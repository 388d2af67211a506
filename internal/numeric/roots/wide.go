package roots

import (
	"math"

	"github.com/groebner/groebner/internal/numeric/ball"
)

// A wide is the approximate number c·2^exp, which cannot overflow.
// The larger part of c is in [1/2, 1), unless c is 0.
type wide struct {
	c   complex128
	exp int
}

// zeroExp is the exponent of 0, below any other.
const zeroExp = math.MinInt / 8

var wideZero = wide{0, zeroExp}

func newWide(c complex128, exp int) wide {
	if c == 0 {
		return wideZero
	}
	_, e := math.Frexp(max(math.Abs(real(c)), math.Abs(imag(c))))
	return wide{ldexp(c, -e), exp + e}
}

func centre(b *ball.Ball) wide { return newWide(b.Complex()) }

func ldexp(c complex128, exp int) complex128 {
	return complex(math.Ldexp(real(c), exp), math.Ldexp(imag(c), exp))
}

func norm(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }

// reciprocal returns 1/c, given norm(c).
func reciprocal(c complex128, norm float64) complex128 {
	k := 1 / norm
	return complex(k*real(c), -k*imag(c))
}

func (x wide) add(y wide) wide {
	if x.exp < y.exp {
		x, y = y, x
	}
	return newWide(x.c+ldexp(y.c, y.exp-x.exp), x.exp)
}

func (x wide) sub(y wide) wide { return x.add(wide{-y.c, y.exp}) }
func (x wide) mul(y wide) wide { return newWide(x.c*y.c, x.exp+y.exp) }

// inverse returns 1/x, for x other than 0.
func (x wide) inverse() wide { return newWide(reciprocal(x.c, norm(x.c)), -x.exp) }

func (x wide) abs() ball.Bound { return ball.NewBound(math.Sqrt(norm(x.c)), x.exp) }

// plainRange bounds the exponents of the numbers that the inner loops take as
// complex128: the square of the reciprocal of a difference must not overflow.
const plainRange = 400

// plain returns x as a complex128, or NaN if it is out of range.
func (x wide) plain() complex128 {
	if x.exp < -plainRange || x.exp > plainRange {
		return complex(math.NaN(), 0)
	}
	return ldexp(x.c, x.exp)
}
