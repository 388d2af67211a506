package gf

import (
	"math/big"
	"math/bits"
)

// Limbs are a number below 2^256, from the least word. As a struct they travel in
// registers, which an array does not.
type Limbs struct{ w0, w1, w2, w3 uint64 }

const limbsBits = 256

// limbsOf returns the Limbs of a natural number that fits.
func limbsOf(x *big.Int) Limbs {
	var w [4]uint64
	for i, digit := range x.Bits() {
		w[i*bits.UintSize/64] |= uint64(digit) << (i * bits.UintSize % 64)
	}
	return Limbs{w[0], w[1], w[2], w[3]}
}

// toBig sets z to a, and returns z.
func (a Limbs) toBig(z *big.Int) *big.Int {
	w, digits := [...]uint64{a.w0, a.w1, a.w2, a.w3}, z.Bits()[:0]
	for bit := 0; bit < limbsBits; bit += bits.UintSize {
		digits = append(digits, big.Word(w[bit/64]>>(bit%64)))
	}
	return z.SetBits(digits)
}

func (a Limbs) add(b Limbs) (sum Limbs, carry uint64) {
	sum.w0, carry = bits.Add64(a.w0, b.w0, 0)
	sum.w1, carry = bits.Add64(a.w1, b.w1, carry)
	sum.w2, carry = bits.Add64(a.w2, b.w2, carry)
	sum.w3, carry = bits.Add64(a.w3, b.w3, carry)
	return sum, carry
}

func (a Limbs) sub(b Limbs) (difference Limbs, borrow uint64) {
	difference.w0, borrow = bits.Sub64(a.w0, b.w0, 0)
	difference.w1, borrow = bits.Sub64(a.w1, b.w1, borrow)
	difference.w2, borrow = bits.Sub64(a.w2, b.w2, borrow)
	difference.w3, borrow = bits.Sub64(a.w3, b.w3, borrow)
	return difference, borrow
}

func (a Limbs) and(mask uint64) Limbs {
	return Limbs{a.w0 & mask, a.w1 & mask, a.w2 & mask, a.w3 & mask}
}

// A triple is a sum of fewer than 2^64 products of words.
type triple struct{ low, middle, high uint64 }

// plus returns t + a*b.
func (t triple) plus(a, b uint64) triple {
	a, b = bits.Mul64(a, b)
	t.low, b = bits.Add64(t.low, b, 0)
	t.middle, b = bits.Add64(t.middle, a, b)
	t.high, _ = bits.Add64(t.high, 0, b)
	return t
}

// next returns t/2^64 + w, rounded down.
func (t triple) next(w uint64) triple {
	t.low, w = bits.Add64(t.middle, w, 0)
	t.middle, _ = bits.Add64(t.high, 0, w)
	return triple{t.low, t.middle, 0}
}

// A longSum is a sum of fewer than 2^63 products of Limbs, from the least word.
type longSum [9]uint64

// addProduct adds a*b, one word of the result after another.
func (s *longSum) addProduct(a, b *Limbs) {
	t := triple{low: s[0]}.plus(a.w0, b.w0)
	s[0] = t.low
	t = t.next(s[1]).plus(a.w0, b.w1).plus(a.w1, b.w0)
	s[1] = t.low
	t = t.next(s[2]).plus(a.w0, b.w2).plus(a.w1, b.w1).plus(a.w2, b.w0)
	s[2] = t.low
	t = t.next(s[3]).plus(a.w0, b.w3).plus(a.w1, b.w2).plus(a.w2, b.w1).plus(a.w3, b.w0)
	s[3] = t.low
	t = t.next(s[4]).plus(a.w1, b.w3).plus(a.w2, b.w2).plus(a.w3, b.w1)
	s[4] = t.low
	t = t.next(s[5]).plus(a.w2, b.w3).plus(a.w3, b.w2)
	s[5] = t.low
	t = t.next(s[6]).plus(a.w3, b.w3)
	s[6] = t.low
	t = t.next(s[7])
	s[7] = t.low
	s[8] += t.middle
}
