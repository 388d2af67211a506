package schreyer

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// A rational is an integer of 32 bits, or else a fraction that is never changed.
type rational struct {
	small    int64
	fraction *big.Rat
}

func rationalOf(x *big.Rat) rational {
	if x.IsInt() && x.Num().BitLen() < 32 {
		return rational{small: x.Num().Int64()}
	}
	return rational{fraction: x}
}

func (a rational) rat() *big.Rat {
	if a.fraction == nil {
		return new(big.Rat).SetInt64(a.small)
	}
	return a.fraction
}

// rationals is the matrix.Arithmetic of characteristic 0, in which only 0 is sure to equal itself.
// It tells spend of its work on fractions, in products of words; small integers are free.
type rationals struct{ spend func(work int64) }

func (rationals) One() rational                { return rational{small: 1} }
func (q rationals) Neg(a rational) rational    { return q.Mul(a, rational{small: -1}) }
func (q rationals) Mul(a, b rational) rational { return q.MulAdd(a, b, rational{}) }
func (rationals) Inv(a rational) rational      { return rationalOf(new(big.Rat).Inv(a.rat())) }

func (q rationals) MulAdd(a, b, c rational) rational {
	if a.fraction == nil && b.fraction == nil && c.fraction == nil {
		if n := a.small*b.small + c.small; -1<<31 < n && n < 1<<31 {
			return rational{small: n}
		}
	}
	z := new(big.Rat).Mul(a.rat(), b.rat())
	if c != (rational{}) {
		z.Add(z, c.rat())
	}
	words := int64(len(z.Num().Bits()) + len(z.Denom().Bits()))
	q.spend(words * words)
	return rationalOf(z)
}

func (q rationals) AddScaled(y, x []rational, c rational) {
	for i, a := range x {
		if a != (rational{}) {
			y[i] = q.MulAdd(a, c, y[i])
		}
	}
}

func (q rationals) Scale(x []rational, c rational) {
	for i, a := range x {
		x[i] = q.Mul(a, c)
	}
}

// toRationals returns the coefficients of f.
func toRationals(f algebra.Poly) ([]rational, error) {
	coefs := make([]rational, f.Len())
	for i := range coefs {
		coefs[i] = rationalOf(f.Coefficient(i))
	}
	return coefs, nil
}

// fromRationals is algebra.FromField for the rationals.
func fromRationals(r *algebra.Ring, t *algebra.Table, ids []uint32, coefs []rational) algebra.Poly {
	fractions := algebra.NewFractions(len(coefs), len(coefs))
	for _, c := range coefs {
		x := c.rat()
		fractions.Append(x.Num(), x.Denom())
	}
	return algebra.FromFractions(r, t, ids, fractions)
}
