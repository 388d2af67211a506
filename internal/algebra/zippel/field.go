// Package zippel recovers sparse multivariate polynomials modulo a prime of 62
// bits from their restrictions to lines, each known only up to a factor.
//
// That is how a greatest common divisor presents itself, and so does a vector of
// rational functions once its denominators are cleared.
package zippel

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
)

// A Field is the integers modulo a prime below 2^62. Elements lie in [0, p).
type Field uint64

// Largest is the field of the greatest prime below 2^62.
const Largest Field = 1<<62 - 57

// RandomField returns the field of a random prime between 2^61 and 2^62.
func RandomField(random *rand.Rand) Field {
	for {
		// ProbablyPrime is exact below 2^64.
		if p := random.Uint64()>>2 | 1<<61 | 1; new(big.Int).SetUint64(p).ProbablyPrime(0) {
			return Field(p)
		}
	}
}

// Random returns n random nonzero elements.
func (f Field) Random(random *rand.Rand, n int) []uint64 {
	elements := make([]uint64, n)
	for i := range elements {
		elements[i] = 1 + random.Uint64N(uint64(f)-1)
	}
	return elements
}

// Add returns a+b.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-uint64(f)) }

// Sub returns a-b.
func (f Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+uint64(f)) }

// Mul returns a*b.
func (f Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, r := bits.Div64(hi, lo, uint64(f))
	return r
}

// Pow returns a^n.
func (f Field) Pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 1; n >>= 1 {
		if n&1 == 1 {
			power = f.Mul(power, a)
		}
		a = f.Mul(a, a)
	}
	if n == 1 {
		power = f.Mul(power, a)
	}
	return power
}

// Inv returns 1/a, and 0 for 0.
func (f Field) Inv(a uint64) uint64 {
	r, s, x, y := int64(f), int64(a), int64(0), int64(1)
	for s != 0 {
		q := r / s
		r, s, x, y = s, r-q*s, y, x-q*y
	}
	if x < 0 {
		x += int64(f)
	}
	return uint64(x)
}
