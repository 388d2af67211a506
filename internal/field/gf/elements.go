package gf

import (
	"math/big"
	"math/rand/v2"
)

func (f *Small) FromUint64(x uint64) uint32 { return f.Reduce(x) }
func (f Word) FromUint64(x uint64) uint64   { return x % uint64(f) }
func (f Big) FromUint64(x uint64) Digits    { return f.FromBig(new(big.Int).SetUint64(x)) }

func (f *Small) Random(random *rand.Rand) uint32 { return random.Uint32N(f.P()) }
func (f Word) Random(random *rand.Rand) uint64   { return random.Uint64N(uint64(f)) }

func (f Big) Random(random *rand.Rand) Digits {
	digits := make([]big.Word, len(f.P.Bits())+1)
	for i := range digits {
		digits[i] = big.Word(random.Uint())
	}
	return f.FromBig(new(big.Int).SetBits(digits))
}

// Pow returns a^n, with 0^0 = 1.
func Pow[T comparable](f Field[T], a T, n uint64) T {
	power := f.One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = f.Mul(power, a)
		}
		if n > 1 {
			a = f.Mul(a, a)
		}
	}
	return power
}

// Powers returns the first n powers of a, from 1 on.
func Powers[T comparable](f Field[T], a T, n int) []T {
	powers := make([]T, n)
	for i, power := 0, f.One(); i < n; i, power = i+1, f.Mul(power, a) {
		powers[i] = power
	}
	return powers
}
