package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// A Poly is a polynomial with integer coefficients, ready to be evaluated.
// It is immutable.
type Poly struct {
	coeffs []*big.Int
	sizes  []float64 // bit lengths; -Inf for 0
	widest int
}

// NewPoly returns the polynomial with the given coefficients, constant first,
// which it keeps and which must not change.
func NewPoly(coeffs []*big.Int) *Poly {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].Sign() == 0 {
		coeffs = coeffs[:len(coeffs)-1]
	}
	p := &Poly{coeffs: coeffs, sizes: make([]float64, len(coeffs))}
	for k, c := range coeffs {
		p.sizes[k], p.widest = float64(c.BitLen()), max(p.widest, c.BitLen())
		if c.Sign() == 0 {
			p.sizes[k] = math.Inf(-1)
		}
	}
	return p
}

// Coeffs returns the coefficients, of which the last is not 0. They must not be changed.
func (p *Poly) Coeffs() []*big.Int { return p.coeffs }

// Degree returns the degree, which is -1 for 0.
func (p *Poly) Degree() int { return len(p.coeffs) - 1 }

// Bits returns the length of the longest coefficient.
func (p *Poly) Bits() int { return p.widest }

// Derivative returns p'.
func (p *Poly) Derivative() *Poly {
	var coeffs []*big.Int
	for k := 1; k < len(p.coeffs); k++ {
		coeffs = append(coeffs, new(big.Int).Mul(p.coeffs[k], big.NewInt(int64(k))))
	}
	return NewPoly(coeffs)
}

// Size returns an s such that every term of p is below 2^s throughout x.
// By as many bits as the value is smaller, the terms cancel.
func (p *Poly) Size(x *Ball) int {
	if len(p.coeffs) == 0 {
		return 0
	}
	size := p.sizes[0]
	if r := x.Upper(); !r.IsZero() {
		slope := r.Log2()
		for k, s := range p.sizes {
			if s += float64(k) * slope; s > size {
				size = s
			}
		}
	}
	if math.IsInf(size, -1) {
		return 0
	}
	return int(math.Ceil(size)) + 1 // the 1 covers the rounding above
}

// Guard returns how many bits the rounding errors of an evaluation can add up to.
func (p *Poly) Guard() int { return 2*bits.Len(uint(len(p.coeffs))) + 4 }

// Eval returns p(x). If x is exact, the radius is below 2^(p.Size(x)-prec).
// An inexact x adds as much, if its Accuracy is prec+p.Guard().
func (p *Poly) Eval(x *Ball, prec int) *Ball { return EvalAll(x, prec, p)[0] }

// Value returns p(x) for an exact x, either exactly 0 or with the given
// Accuracy. It first assumes that loss bits cancel, and returns how many did.
func (p *Poly) Value(x *Ball, accuracy, loss int) (*Ball, int) {
	size, grain := p.Size(x), min(0, x.exp)*max(0, p.Degree()) // the value is a multiple of 2^grain
	for prec := loss + accuracy + 24; ; prec += max(prec/2, 64) {
		y := p.Eval(x, prec)
		switch {
		case y.Upper().Exp() <= grain:
			return new(Ball), loss
		case y.Accuracy() >= accuracy:
			return y, max(0, size-y.Lower().Exp())
		}
	}
}
