package gf

import (
	"math/big"
	"math/bits"
)

// A Small is the Field of a prime below 2^31. The assembly knows its layout.
type Small struct {
	p uint64

	// In the assembly, Montgomery's reduction turns s < 4p² into
	// hi(s) - hi(lo(s*montgomery)*p), which is s/2^32 mod p; hi and lo take 32 bits.
	montgomery uint32 // 1/p mod 2^32
	square     uint32 // 2^64 mod p

	inverse uint64 // (2^64-1)/p
	isa     ISA
}

// NewSmall returns the field of p elements, with kernels for an available isa.
func NewSmall(p uint32, isa ISA) *Small {
	f := &Small{p: uint64(p), montgomery: 1, inverse: ^uint64(0) / uint64(p), isa: min(isa.resolve(), AVX512)}
	for i := 0; i < 5 && p != 2; i++ { // Newton's step doubles the correct bits
		f.montgomery *= 2 - p*f.montgomery
	}
	f.square = f.Mul(f.Reduce(1<<32), f.Reduce(1<<32))
	return f
}

// P returns the characteristic.
func (f *Small) P() uint32 { return uint32(f.p) }

// Reduce returns x mod p.
func (f *Small) Reduce(x uint64) uint32 {
	quotient, _ := bits.Mul64(x, f.inverse) // short by at most 1
	x -= quotient * f.p
	return uint32(min(x, x-f.p))
}

func (f *Small) Characteristic() *big.Int            { return big.NewInt(int64(f.p)) }
func (f *Small) FromBig(x *big.Int) uint32           { return signed(f, Words(f, x.Bits()), x) }
func (f *Small) ToBig(z *big.Int, a uint32) *big.Int { return z.SetUint64(uint64(a)) }

func (f *Small) One() uint32                  { return 1 }
func (f *Small) Add(a, b uint32) uint32       { return min(a+b, a+b-uint32(f.p)) }
func (f *Small) Sub(a, b uint32) uint32       { return min(a-b, a-b+uint32(f.p)) }
func (f *Small) Neg(a uint32) uint32          { return f.Sub(0, a) }
func (f *Small) Mul(a, b uint32) uint32       { return f.Reduce(uint64(a) * uint64(b)) }
func (f *Small) MulAdd(a, b, c uint32) uint32 { return f.Reduce(uint64(a)*uint64(b) + uint64(c)) }
func (f *Small) Inv(a uint32) uint32          { return inverse(a, uint32(f.p)) }

// Words returns a natural number, given by its digits from the least, mod p.
func Words[W ~uint](f *Small, digits []W) uint32 {
	// Horner's rule on high*2^64 + low, where high stays below 2^32.
	base := uint64(f.square)
	if bits.UintSize == 32 {
		base = uint64(f.Reduce(1 << 32))
	}
	baseAbove := uint64(f.Mul(uint32(base), f.square))
	var high, low uint64
	for i := len(digits) - 1; i >= 0; i-- {
		hi, lo := bits.Mul64(low, base)
		lo, carry := bits.Add64(lo, uint64(digits[i]), 0)
		hi += carry
		low, carry = bits.Add64(lo, high*baseAbove, 0)
		high = hi + carry
	}
	return f.Reduce(high*uint64(f.square) + uint64(f.Reduce(low)))
}
