package division

import (
	"context"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/gf"
)

// residues are the coefficients in a prime field.
type residues[T comparable] struct {
	field gf.Kernel[T]
	tails [][]T
}

func newResidues[T comparable](field gf.Field[T], divisors int) (coefficients, error) {
	return residues[T]{gf.NewKernel(field, gf.Best), make([][]T, divisors)}, nil
}

func (r residues[T]) set(_ context.Context, number int, f algebra.Poly) {
	coefs, _ := algebra.Residues(r.field, f) // f is over the field, and has no denominator
	r.field.Scale(coefs[1:], r.field.Inv(coefs[0]))
	r.tails[number] = coefs[1:]
}

func (r residues[T]) newSums(func() []monomial.ID) sums {
	return &residueSums[T]{residues: r}
}

type residueSums[T comparable] struct {
	residues[T]
	sums []T
	rat  big.Rat
	z    big.Int
}

func (s *residueSums[T]) grow(n int) { s.sums = append(s.sums, make([]T, n-len(s.sums))...) }
func (s *residueSums[T]) reset()     {}

func (s *residueSums[T]) words(monomial.ID) int { return 0 }

func (s *residueSums[T]) add(id monomial.ID, num, _ *big.Int) {
	s.sums[id] = s.field.Add(s.sums[id], s.field.FromBig(num))
}

func (s *residueSums[T]) isZero(id monomial.ID) bool { return s.sums[id] == *new(T) }

func (s *residueSums[T]) value(id monomial.ID) *big.Rat {
	return s.rat.SetInt(s.field.ToBig(&s.z, s.sums[id]))
}

func (s *residueSums[T]) cancel(id monomial.ID, r row) {
	if len(r.tail) > 0 {
		s.field.Scatter(s.sums, r.tail, s.tails[r.number], s.field.Neg(s.sums[id]))
	}
	clear(s.sums[id:][:1])
}

// integers are the coefficients over the rationals.
type integers [][]big.Int

func (c integers) set(ctx context.Context, number int, f algebra.Poly) {
	coefs, err := f.Numerators(new(big.Int), func(_, _ *big.Int) error { return ctx.Err() })
	if c[number] = coefs; err == nil && coefs[0].Sign() < 0 {
		for i := range coefs {
			coefs[i].Neg(&coefs[i])
		}
	}
}

func (c integers) newSums(pending func() []monomial.ID) sums {
	s := &bigSums{divisors: c, pending: pending}
	s.reset()
	return s
}

// bigSums are numerators over a common denominator.
type bigSums struct {
	divisors integers
	sums     []big.Int
	den      big.Int
	pending  func() []monomial.ID

	factor, product, quotient, rest big.Int
	rat                             big.Rat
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

func (s *bigSums) isZero(id monomial.ID) bool { return s.sums[id].Sign() == 0 }

func (s *bigSums) value(id monomial.ID) *big.Rat { return s.rat.SetFrac(&s.sums[id], &s.den) }

func (s *bigSums) cancel(id monomial.ID, r row) {
	if len(r.tail) > 0 {
		coefs := s.divisors[r.number]
		c := s.over(&s.sums[id], &coefs[0])
		for k, t := range r.tail {
			s.sums[t].Sub(&s.sums[t], s.product.Mul(c, &coefs[k+1]))
		}
	}
	s.sums[id].SetUint64(0)
}
