package division

import (
	"context"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/gf"
)

// wordSums are sums modulo a prime below 2^31. Each is below 2^63.
type wordSums struct {
	field *gf.Small
	sums  []uint64
	rat   big.Rat
}

func (s *wordSums) grow(n int) { s.sums = append(s.sums, make([]uint64, n-len(s.sums))...) }
func (s *wordSums) reset()     {}

func (s *wordSums) words(monomial.ID) int { return 0 }

func (s *wordSums) add(id monomial.ID, num, _ *big.Int) {
	s.sums[id] = uint64(s.field.Reduce(s.sums[id] + uint64(num.Int64()+int64(s.field.P()))))
}

func (s *wordSums) isZero(id monomial.ID) bool {
	s.sums[id] = uint64(s.field.Reduce(s.sums[id]))
	return s.sums[id] == 0
}

func (s *wordSums) value(id monomial.ID) *big.Rat { return s.rat.SetUint64(s.sums[id]) }

func (s *wordSums) cancel(id monomial.ID, r row) {
	c, square := s.sums[id], uint64(s.field.P())*uint64(s.field.P())
	s.sums[id] = 0
	for k, t := range r.tail {
		x := s.sums[t] - c*uint64(r.divisor.residues[k+1])
		s.sums[t] = x + square&uint64(int64(x)>>63)
	}
}

// bigSums are integers modulo a larger prime p or, if p is 0, numerators over a
// common denominator.
type bigSums struct {
	p       *big.Int
	sums    []big.Int
	den     big.Int
	pending func() []monomial.ID

	factor, product, quotient, rest big.Int
	rat                             big.Rat
}

func newBigSums(p *big.Int, pending func() []monomial.ID) *bigSums {
	s := &bigSums{p: p, pending: pending}
	s.reset()
	return s
}

func (s *bigSums) grow(n int) { s.sums = append(s.sums, make([]big.Int, n-len(s.sums))...) }
func (s *bigSums) reset()     { s.den.SetUint64(1) }

func (s *bigSums) words(id monomial.ID) int { return len(s.sums[id].Bits()) }

// over returns the numerator x divided by a positive d. If that is no integer, it
// first widens the common denominator by the least factor that makes it one.
func (s *bigSums) over(x, d *big.Int) *big.Int {
	if s.quotient.QuoRem(x, d, &s.rest); s.rest.Sign() == 0 {
		return &s.quotient
	}
	gcd := s.rest.GCD(nil, nil, d, &s.rest)
	s.quotient.Quo(x, gcd)
	s.factor.Quo(d, gcd)
	s.den.Set(s.product.Mul(&s.den, &s.factor))
	for _, id := range s.pending() {
		s.sums[id].Set(s.product.Mul(&s.sums[id], &s.factor))
	}
	return &s.quotient
}

func (s *bigSums) add(id monomial.ID, num, den *big.Int) {
	s.product.Mul(s.over(&s.den, den), num)
	s.sums[id].Add(&s.sums[id], &s.product)
}

func (s *bigSums) isZero(id monomial.ID) bool {
	if s.p.Sign() != 0 {
		s.sums[id].Mod(&s.sums[id], s.p)
	}
	return s.sums[id].Sign() == 0
}

func (s *bigSums) value(id monomial.ID) *big.Rat { return s.rat.SetFrac(&s.sums[id], &s.den) }

func (s *bigSums) cancel(id monomial.ID, r row) {
	if len(r.tail) > 0 {
		coefs := r.divisor.integers
		c := s.over(&s.sums[id], &coefs[0])
		for k, t := range r.tail {
			s.sums[t].Sub(&s.sums[t], s.product.Mul(c, &coefs[k+1]))
		}
	}
	s.sums[id].SetUint64(0)
}

// integers returns the coefficients of f, which is not 0, as a divisor holds them.
// If ctx ends first, they mean nothing.
func integers(ctx context.Context, f algebra.Poly) []big.Int {
	var scale big.Int
	coefs, err := f.Numerators(&scale, func(_, _ *big.Int) error { return ctx.Err() })
	if err != nil {
		return make([]big.Int, f.Len())
	}
	p := f.Ring().Characteristic()
	if scale.SetInt64(int64(coefs[0].Sign())); p.Sign() != 0 {
		scale.ModInverse(&coefs[0], p)
	}
	for i := 0; i < len(coefs) && ctx.Err() == nil; i++ {
		if coefs[i].Mul(&coefs[i], &scale); p.Sign() != 0 {
			coefs[i].Mod(&coefs[i], p)
		}
	}
	return coefs
}
