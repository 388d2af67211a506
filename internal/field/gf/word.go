package gf

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A Word is the Field of a prime below 2^64.
type Word uint64

// Largest is the field of the greatest prime below 2^62.
const Largest Word = 1<<62 - 57

// RandomWord returns the field of a random prime between 2^61 and 2^62.
func RandomWord(random *rand.Rand) Word {
	for {
		// ProbablyPrime is exact below 2^64.
		if f := Word(random.Uint64()>>2 | 1<<61 | 1); f.Characteristic().ProbablyPrime(0) {
			return f
		}
	}
}

// Units returns n random elements that are not 0.
func (f Word) Units(random *rand.Rand, n int) []uint64 {
	elements := make([]uint64, n)
	for i := range elements {
		elements[i] = 1 + random.Uint64N(uint64(f)-1)
	}
	return elements
}

func (f Word) Characteristic() *big.Int            { return new(big.Int).SetUint64(uint64(f)) }
func (f Word) ToBig(z *big.Int, a uint64) *big.Int { return z.SetUint64(a) }

func (f Word) FromBig(x *big.Int) (r uint64) {
	for _, digit := range slices.Backward(x.Bits()) {
		_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(digit), uint64(f))
	}
	return signed(f, r, x)
}

func (f Word) One() uint64            { return 1 }
func (f Word) Add(a, b uint64) uint64 { return f.Sub(a, uint64(f)-b) }
func (f Word) Neg(a uint64) uint64    { return f.Sub(0, a) }
func (f Word) Mul(a, b uint64) uint64 { return f.MulAdd(a, b, 0) }

// Inv returns 1/a, and 0 for 0.
func (f Word) Inv(a uint64) uint64 { return inverse(a, uint64(f)) }

func (f Word) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + uint64(f)&-borrow
}

func (f Word) MulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	_, r := bits.Div64(hi+carry, lo, uint64(f))
	return r
}

// Pow returns a^n.
func (f Word) Pow(a, n uint64) uint64 {
	if n == 0 {
		return 1
	}
	power := a
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		if power = f.Mul(power, power); n>>i&1 == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// fewWords is the length below which dividing each product is quicker than preparing
// a factor; see BenchmarkAddScaled.
const fewWords = 8

func (f Word) AddScaled(y, x []uint64, c uint64) {
	if len(x) >= fewWords && f%2 == 1 {
		k := newWordScaler(f, Best)
		k.AddScaled(y, x, c)
		return
	}
	for i, a := range x {
		y[i] = f.MulAdd(a, c, y[i])
	}
}

func (f Word) Scale(x []uint64, c uint64) { f.AddScaled(x, x, c-1) }

// inverse returns 1/a mod p, and 0 for 0.
func inverse[T uint32 | uint64](a, p T) T {
	// Throughout, r ≡ ∓u*a and s ≡ ±v*a, where the upper signs hold if positive.
	r, s, u, v, positive := p, a, T(0), T(1), true
	for s > 1 {
		q := r / s
		r, s, u, v, positive = s, r-q*s, v, u+q*v, !positive
	}
	if positive {
		return s * v
	}
	return p - v
}

// signed returns r with the sign of x.
func signed[T comparable](f Field[T], r T, x *big.Int) T {
	if x.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}
