package ball

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// A Bound is a number that is not negative, with the digits of a float64 and an
// exponent that cannot overflow. Its arithmetic rounds up, except where a name
// says Down. The zero value is 0.
type Bound struct {
	frac float64 // 0, or in [1/2, 1)
	exp  int
}

// These factors outweigh the rounding errors of a few operations on float64.
const (
	up   = 1 + 0x1p-48
	down = 1 - 0x1p-48
)

// noExp stands for the logarithm of 0. A few of them can be added without overflow.
const noExp = math.MinInt / 8

// NewBound returns x·2^exp exactly, for a finite x that is not negative.
func NewBound(x float64, exp int) Bound {
	frac, e := math.Frexp(x)
	if frac == 0 {
		return Bound{}
	}
	return Bound{frac, exp + e}
}

// Pow2 returns 2^exp.
func Pow2(exp int) Bound { return Bound{0.5, exp + 1} }

// IsZero reports whether x is 0.
func (x Bound) IsZero() bool { return x.frac == 0 }

// Exp returns the e with 2^(e-1) <= x < 2^e, and for 0 one below any other.
func (x Bound) Exp() int {
	if x.IsZero() {
		return noExp
	}
	return x.exp
}

// Log2 returns the logarithm of x, to the nearest float64 or so.
func (x Bound) Log2() float64 { return float64(x.exp) + math.Log2(x.frac) }

// Less reports whether x < y.
func (x Bound) Less(y Bound) bool {
	return cmp.Or(cmp.Compare(x.Exp(), y.Exp()), cmp.Compare(x.frac, y.frac)) < 0
}

// Min returns the lesser of x and y.
func Min(x, y Bound) Bound {
	if y.Less(x) {
		return y
	}
	return x
}

// Shift returns x·2^k exactly.
func (x Bound) Shift(k int) Bound { return NewBound(x.frac, x.exp+k) }

// Add returns at least x+y.
func (x Bound) Add(y Bound) Bound {
	if x.Less(y) {
		x, y = y, x
	}
	if y.IsZero() {
		return x
	}
	return NewBound((x.frac+math.Ldexp(y.frac, y.exp-x.exp))*up, x.exp)
}

// SubDown returns at most x-y, or 0 if that is negative.
func (x Bound) SubDown(y Bound) Bound {
	switch {
	case y.IsZero():
		return x
	case x.Less(y):
		return Bound{}
	}
	return NewBound((x.frac-math.Ldexp(y.frac, y.exp-x.exp))*down, x.exp)
}

// Mul returns at least x·y.
func (x Bound) Mul(y Bound) Bound { return NewBound(x.frac*y.frac*up, x.exp+y.exp) }

// Times returns at least k·x.
func (x Bound) Times(k int) Bound { return NewBound(x.frac*float64(k)*up, x.exp) }

// Quo returns at least x/y, for y > 0.
func (x Bound) Quo(y Bound) Bound { return NewBound(x.frac/y.frac*up, x.exp-y.exp) }

// OverDown returns at most x/k, for k > 0.
func (x Bound) OverDown(k int) Bound { return NewBound(x.frac/float64(k)*down, x.exp) }

// Rat returns x exactly.
func (x Bound) Rat() *big.Rat { return dyadic(big.NewInt(int64(x.frac*(1<<53))), x.exp-53) }

// dyadic returns m·2^exp.
func dyadic(m *big.Int, exp int) *big.Rat {
	if exp >= 0 {
		return new(big.Rat).SetInt(new(big.Int).Lsh(m, uint(exp)))
	}
	return new(big.Rat).SetFrac(m, new(big.Int).Lsh(big.NewInt(1), uint(-exp)))
}

// scaled returns x/2^exp with a relative error below 2^-51, unless it underflows.
func scaled(x *big.Int, exp int) float64 {
	words, sum := x.Bits(), 0.0
	for i := max(0, len(words)-1-64/bits.UintSize); i < len(words); i++ {
		sum += math.Ldexp(float64(words[i]), i*bits.UintSize-exp)
	}
	return sum * float64(x.Sign())
}
