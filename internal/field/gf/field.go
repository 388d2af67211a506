// Package gf is arithmetic in the Galois field of p elements, for a prime p of any
// size.
//
// Each width has a type that implements [Field], so an algorithm is written once for
// all of them, and [With] picks one. A [Kernel] adds the inner loops of the engine. Each
// of those exists in pure Go, which is its specification. The module in _asm generates
// them for NEON, AVX2 and AVX-512 below 2^31, and for AVX-512 IFMA from there to 2^256;
// without IFMA, a [Wide] eliminates with ADX. The build tag purego leaves the assembly out.
package gf

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

//go:generate go run -C _asm . -out ../kernel_amd64.s -neon ../kernel_arm64.s

// A Field computes with values of type T. Each element has one value, and that of 0 is
// the zero value. A Field is safe for concurrent use.
type Field[T comparable] interface {
	// Characteristic returns p, which must not be changed.
	Characteristic() *big.Int
	// FromBig returns the residue of any integer.
	FromBig(x *big.Int) T
	// FromUint64 returns the residue of x.
	FromUint64(x uint64) T
	// Random returns any element, each about as likely as another.
	Random(random *rand.Rand) T
	// ToBig sets z to the integer in [0, p) that a stands for, and returns z.
	ToBig(z *big.Int, a T) *big.Int

	One() T
	Add(a, b T) T
	Sub(a, b T) T
	Neg(a T) T
	Mul(a, b T) T
	// MulAdd returns a*b + c.
	MulAdd(a, b, c T) T
	// Inv returns 1/a, for an a that is not 0.
	Inv(a T) T

	// AddScaled sets y[i] to y[i] + c*x[i], for each index of x.
	AddScaled(y, x []T, c T)
	// Scale sets x to c*x, for a c that is not 0.
	Scale(x []T, c T)
	// Dot returns the sum of x[i]*y[i], for each index of x. It reduces only once.
	Dot(x, y []T) T
}

// InvertAll inverts each of x with one inversion in all, and reports whether none
// was 0.
func InvertAll[T comparable](f Field[T], x []T) bool {
	var zero T
	before, product := make([]T, len(x)), f.One()
	for i, a := range x {
		before[i], product = product, f.Mul(product, a)
	}
	if product == zero {
		return false
	}
	inverse := f.Inv(product) // of x[:i+1]
	for i, a := range slices.Backward(x) {
		x[i], inverse = f.Mul(inverse, before[i]), f.Mul(inverse, a)
	}
	return true
}

// With calls the function that suits a prime, with its quickest Field. The four are
// meant to be one generic function, which Go cannot pass as such:
//
//	gf.With(p, arg, run, run, run, run)
func With[A, R any](p *big.Int, arg A,
	small func(Field[uint32], A) (R, error), word func(Field[uint64], A) (R, error),
	wide func(Field[Limbs], A) (R, error), rest func(Field[Digits], A) (R, error),
) (R, error) {
	switch size := p.BitLen(); {
	case size < 32:
		return small(NewSmall(uint32(p.Uint64()), Best), arg)
	case size <= 64:
		return word(Word(p.Uint64()), arg)
	case size <= limbsBits:
		return wide(NewWide(p), arg)
	}
	return rest(Big{p}, arg)
}
