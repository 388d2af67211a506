package poly

import (
	"context"
	"errors"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
)

// A Factor is a monic irreducible polynomial, with the number of times that it divides another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factor returns the irreducible factors of f over its field, by increasing degree. With
// their multiplicities, their product is f.Monic(). A constant has none, and nor has 0.
//
// The result is exact: nothing is left to chance. An exponent above 2^20, or a number of
// more than 2^20 bits, fails with [ErrLimit]. If ctx ends first, the error is its
// [context.Cause].
func (f Poly) Factor(ctx context.Context) ([]Factor, error) {
	if err := errors.Join(checkContext(ctx), f.Err()); err != nil {
		return nil, err
	}
	_, powers, err := factor.Poly(ctx, f.raw())
	var factors []Factor
	for _, p := range powers {
		factors = append(factors, Factor{Poly(p.Poly), p.Exp})
	}
	return factors, err
}

// GCD returns the monic greatest common divisor of f and g, or 0 if both are 0. It is exact,
// and has the limits of [Poly.Factor].
func (f Poly) GCD(ctx context.Context, g Poly) (Poly, error) {
	// The sum fails just if an operand has, or if their rings differ.
	if err := errors.Join(checkContext(ctx), f.Add(g).Err()); err != nil {
		return Poly(algebra.Failed(f.raw().Ring(), err)), err
	}
	gcd, err := factor.GCD(ctx, f.raw(), g.raw())
	if err != nil {
		gcd = algebra.Failed(f.raw().Ring(), err)
	}
	return Poly(gcd), err
}

func checkContext(ctx context.Context) error {
	if ctx == nil {
		return errors.New("the context is nil")
	}
	return nil
}
