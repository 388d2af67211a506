package univariate

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
)

// long reports whether transforms multiply factors of n coefficients sooner than the
// schoolbook does; see BenchmarkMul.
func (r Ring[T]) long(n int) bool {
	switch any(r.Field).(type) {
	case *gf.Small:
		return n >= 512
	case gf.Big:
		return n >= 24
	}
	return n >= 128 && gf.Degree(r.Field) == 1
}

// byDots reports whether the schoolbook does better with Dot than with AddScaled, since a
// reduction costs more than a product.
func (r Ring[T]) byDots() bool {
	switch any(r.Field).(type) {
	case gf.Big, *gf.Extension:
		return true
	}
	return false
}

// Mul returns u*v.
func (r Ring[T]) Mul(u, v Poly[T]) Poly[T] { return r.AddProduct(nil, u, v) }

// AddProduct returns u + v*w.
func (r Ring[T]) AddProduct(u, v, w Poly[T]) Poly[T] {
	if len(v) > len(w) {
		v, w = w, v
	}
	sum := make(Poly[T], max(len(u), len(v)+len(w)))
	copy(sum, u)
	r.addProduct(sum, v, w)
	return sum.Trim()
}

// addProduct adds v*w to sum, where v is not longer than w.
func (r Ring[T]) addProduct(sum, v, w Poly[T]) {
	if len(v) > 1 && !r.long(len(v)) && r.byDots() {
		backward := slices.Clone(v)
		slices.Reverse(backward)
		for k := range len(v) + len(w) - 1 {
			first := max(0, k+1-len(v))
			terms := w[first:min(k+1, len(w))]
			r.spend(len(terms))
			sum[k] = r.Field.Add(sum[k], r.Field.Dot(terms, backward[len(v)-1-k+first:]))
		}
	} else if !r.long(len(v)) {
		for i, c := range v {
			r.AddMultiple(sum[i:], c, w)
		}
	} else if c := r.cyclic(len(v) + len(w) - 1); c != nil {
		r.AddMultiple(sum, r.Field.One(), c.product(c.forward(v), c.forward(w)))
	} else {
		half := len(w) / 2
		r.AddMultiple(sum, r.Field.One(), r.Mul(v, w[:half]))
		r.AddMultiple(sum[half:], r.Field.One(), r.Mul(v, w[half:]))
	}
}

// A cyclic multiplies modulo x^n - 1. It does so over the integers, by Fourier transforms
// modulo enough primes. A coefficient of several 32-bit limbs is spread over a stride
// with room for the limbs of a product.
type cyclic[T comparable] struct {
	Ring[T]
	n, limbs, stride int
	transforms       []*gf.Fourier
	digits           spectrum
	operands         [2]spectrum
}

// A spectrum is the values of a polynomial, for each prime.
type spectrum [][]uint32

// cyclic returns the least cyclic with at least n coefficients, or nil if there is none.
func (r Ring[T]) cyclic(n int) *cyclic[T] {
	size := r.Field.Characteristic().BitLen()
	c := &cyclic[T]{Ring: r, n: max(gf.MinFourier, 1<<bits.Len(uint(n-1))), limbs: (size + 31) / 32}
	if c.stride = 1 << bits.Len(uint(2*c.limbs-2)); c.n > gf.MaxFourier/c.stride {
		return nil
	}
	// A sum of two products stays below 2^(2*32+26), which three primes exceed.
	needed := 2*min(size, 32) + bits.Len(uint(c.n*c.stride))
	for k := range (needed + 29) / 30 {
		c.transforms = append(c.transforms, gf.NewFourier(k, c.n*c.stride, gf.Best))
	}
	return c
}

// zero makes room in s if it has none, clears it and returns it.
func (c *cyclic[T]) zero(s *spectrum) spectrum {
	for _, values := range *s {
		clear(values)
	}
	for len(*s) < len(c.transforms) {
		*s = append(*s, make([]uint32, c.n*c.stride))
	}
	return *s
}

// fold returns u modulo x^n - 1.
func (c *cyclic[T]) fold(u Poly[T]) Poly[T] {
	if len(u) <= c.n {
		return u
	}
	return c.Add(u[:c.n], c.fold(u[c.n:]))
}

// forward returns the spectrum of u, to keep.
func (c *cyclic[T]) forward(u Poly[T]) spectrum { return c.forwardIn(new(spectrum), u) }

// operand returns the spectrum of u, until the next call with the same i.
func (c *cyclic[T]) operand(i int, u Poly[T]) spectrum { return c.forwardIn(&c.operands[i], u) }

func (c *cyclic[T]) forwardIn(room *spectrum, u Poly[T]) spectrum {
	u = c.fold(u)
	limbs, plain := any([]T(u)).([]uint32)
	if !plain {
		limbs = make([]uint32, len(u)*c.stride)
		var z big.Int
		for i, a := range u {
			digits := c.Field.ToBig(&z, a).Bits()
			for j := range min(c.limbs, len(digits)*bits.UintSize/32) {
				limbs[i*c.stride+j] = uint32(digits[32*j/bits.UintSize] >> (32 * j % bits.UintSize))
			}
		}
	}
	s := c.zero(room)
	for k, t := range c.transforms {
		c.spend(4 * len(s[k]))
		t.AddScaled(s[k], limbs, 1)
		t.Forward(s[k])
	}
	return s
}

// product returns the sum of one or two products, whose factors are given in turn.
func (c *cyclic[T]) product(factors ...spectrum) Poly[T] {
	// Garner's digits: the integers are digits[0] + p0*(digits[1] + p1*digits[2]).
	digits := c.zero(&c.digits)
	for k, t := range c.transforms {
		c.spend(4 * len(digits[k]))
		for pair := range slices.Chunk(factors, 2) {
			t.AddProduct(digits[k], pair[0][k], pair[1][k])
		}
		t.Backward(digits[k])
		for j, before := range c.transforms[:k] {
			t.AddScaled(digits[k], digits[j], t.P()-1)
			t.Scale(digits[k], t.Inv(t.Reduce(uint64(before.P()))))
		}
	}
	u := make(Poly[T], c.n)
	if f, small := any(c.Field).(*gf.Small); small {
		weight := uint32(1)
		for k, t := range c.transforms {
			f.AddScaled(any([]T(u)).([]uint32), digits[k], weight) // which takes any words
			weight = f.Mul(weight, f.Reduce(uint64(t.P())))
		}
		return u.Trim()
	}
	var z, part big.Int
	words := make([]big.Word, c.stride*32/bits.UintSize+1)
	for i := range u {
		z.SetUint64(0)
		for k, t := range slices.Backward(c.transforms) {
			z.Mul(&z, big.NewInt(int64(t.P())))
			clear(words)
			for j, limb := range digits[k][i*c.stride:][:c.stride] {
				words[32*j/bits.UintSize] |= big.Word(limb) << (32 * j % bits.UintSize)
			}
			z.Add(&z, part.SetBits(words))
		}
		u[i] = c.Field.FromBig(&z)
	}
	return u.Trim()
}
