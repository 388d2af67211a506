package arith

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// Term returns c*m as an element of r.
func Term(b *Budget, r *algebra.Ring, c *Scalar, m algebra.Monomial) (algebra.Poly, error) {
	s := NewSum(b, r)
	if err := s.Add(m, c); err != nil {
		return algebra.Poly{}, err
	}
	return s.Build()
}

// Mul returns f*g in the ring or module of g. The factor f is a polynomial.
func Mul(b *Budget, f, g algebra.Poly) (algebra.Poly, error) {
	r := g.Ring()
	if err := b.afford(float64(f.Len()) * float64(g.Len()) * termSteps); err != nil {
		return algebra.Poly{}, err
	}
	// Over a common denominator, adding two terms takes no GCD.
	var term Scalar
	var fDen, gDen big.Int
	fNums, err := numerators(b, f, &fDen)
	if err != nil {
		return algebra.Poly{}, err
	}
	gNums, err := numerators(b, g, &gDen)
	if err != nil {
		return algebra.Poly{}, err
	}
	term.Den.Mul(&fDen, &gDen)
	s, m := NewSum(b, r), r.One()
	for i := range fNums {
		for j := range gNums {
			if err := m.Mul(f.Monomial(i), g.Monomial(j)); err != nil {
				return algebra.Poly{}, err
			}
			if err := b.Spend(mulSteps(words(&fNums[i]), words(&gNums[j]))); err != nil {
				return algebra.Poly{}, err
			}
			term.Num.Mul(&fNums[i], &gNums[j])
			if err := s.Add(m, &term); err != nil {
				return algebra.Poly{}, err
			}
		}
	}
	return s.Build()
}

// numerators sets den to the least common denominator of f, and returns the
// coefficients of den*f.
func numerators(b *Budget, f algebra.Poly, den *big.Int) ([]big.Int, error) {
	return f.Numerators(den, func(x, y *big.Int) error { return b.Spend(gcdSteps(x, y)) })
}
