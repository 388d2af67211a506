package fglm

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// A field is arithmetic on values of type T, whose zero value is the only 0.
type field[T comparable] interface {
	one() T
	Neg(a T) T
	Inv(a T) T
	// AddScaled sets y to y + c*x.
	AddScaled(y, x []T, c T)
	// Scale sets x to c*x.
	Scale(x []T, c T)
	// coefficients returns the images of those of f.
	coefficients(f algebra.Poly) ([]T, error)
	// poly returns the polynomial with the given terms, none of them 0.
	poly(ring *algebra.Ring, table *algebra.Table, ids []uint32, coefs []T) algebra.Poly
}

type smallField struct{ *gf.Field }

func (smallField) one() uint32 { return 1 }

func (f smallField) coefficients(g algebra.Poly) ([]uint32, error) { return lift.Residues(f.Field, g) }

func (smallField) poly(ring *algebra.Ring, table *algebra.Table, ids, coefs []uint32) algebra.Poly {
	return algebra.FromResidues(ring, table, ids, coefs)
}

// A bigField has values from 1 to p-1, which never change, and nil for 0.
type bigField struct {
	p                       *big.Int
	product, quotient, rest big.Int
}

func (*bigField) one() *big.Int { return big.NewInt(1) }

func (f *bigField) Neg(a *big.Int) *big.Int {
	if a == nil {
		return nil
	}
	return new(big.Int).Sub(f.p, a)
}

func (f *bigField) Inv(a *big.Int) *big.Int { return new(big.Int).ModInverse(a, f.p) }

// mulAdd returns a*b + c, where only c may be 0.
func (f *bigField) mulAdd(a, b, c *big.Int) *big.Int {
	if f.product.Mul(a, b); c != nil {
		f.product.Add(&f.product, c)
	}
	if f.quotient.QuoRem(&f.product, f.p, &f.rest); f.rest.Sign() == 0 {
		return nil
	}
	return new(big.Int).Set(&f.rest)
}

func (f *bigField) AddScaled(y, x []*big.Int, c *big.Int) {
	for i, a := range x {
		if a != nil {
			y[i] = f.mulAdd(a, c, y[i])
		}
	}
}

func (f *bigField) Scale(x []*big.Int, c *big.Int) {
	for i, a := range x {
		if a != nil {
			x[i] = f.mulAdd(a, c, nil)
		}
	}
}

func (*bigField) coefficients(g algebra.Poly) ([]*big.Int, error) {
	coefs := make([]*big.Int, g.Len())
	for i := range coefs {
		coefs[i] = g.Coefficient(i).Num()
	}
	return coefs, nil
}

func (*bigField) poly(ring *algebra.Ring, table *algebra.Table, ids []uint32, coefs []*big.Int) algebra.Poly {
	fractions := algebra.NewFractions(len(coefs), 0)
	for _, c := range coefs {
		fractions.Append(c, nil)
	}
	return algebra.FromFractions(ring, table, ids, fractions)
}
