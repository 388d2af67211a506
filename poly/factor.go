package poly

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
)

// A Factorization is a number times powers of distinct irreducible polynomials.
type Factorization struct {
	Unit    *big.Rat
	Factors []Factor // by increasing degree
}

// A Factor is an irreducible polynomial with its multiplicity. Over a prime field it is
// monic. Over the rationals it has coprime integer coefficients and a positive lead.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factor returns f as a product of polynomials that are irreducible over its field. For a
// constant, 0 included, that is only the Unit.
//
// The result is exact: nothing is left to chance. An exponent above 2^20, a number of more
// than 2^20 bits, or degrees too high for a dense image in two variables (their product
// above 2^24) fail with [ErrLimit]. If ctx ends first, the error is its [context.Cause].
func (f Poly) Factor(ctx context.Context) (Factorization, error) {
	if err := errors.Join(checkContext(ctx), f.Err()); err != nil {
		return Factorization{}, err
	}
	unit, powers, err := factor.Poly(ctx, f.raw())
	product := Factorization{Unit: unit}
	for _, p := range powers {
		var den big.Int
		if _, err := p.Poly.Numerators(&den, func(_, _ *big.Int) error { return context.Cause(ctx) }); err != nil {
			return Factorization{}, err
		}
		product.Factors = append(product.Factors, Factor{Poly(p.Poly).Scale(new(big.Rat).SetInt(&den)), p.Exp})
		unit.Quo(unit, new(big.Rat).SetInt(den.Exp(&den, big.NewInt(int64(p.Exp)), nil)))
	}
	return product, err
}

// String returns a text such as -3*x*(2*x + y)^2, which [Ring.Parse] reads.
func (f Factorization) String() string {
	unit := cmp.Or(f.Unit, new(big.Rat)).RatString()
	if len(f.Factors) == 0 {
		return unit
	}
	var parts []string
	for _, p := range f.Factors {
		text := p.Poly.String()
		if p.Poly.Len() > 1 && (len(f.Factors) > 1 || p.Multiplicity > 1 || unit != "1") {
			text = "(" + text + ")"
		}
		if p.Multiplicity != 1 {
			text += "^" + strconv.Itoa(p.Multiplicity)
		}
		parts = append(parts, text)
	}
	if unit == "1" || unit == "-1" {
		return strings.TrimSuffix(unit, "1") + strings.Join(parts, "*")
	}
	return unit + "*" + strings.Join(parts, "*")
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
