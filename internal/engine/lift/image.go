// Package lift recovers polynomials with rational coefficients from their images
// modulo random primes.
//
// One prime is used to learn the monomials and, if the caller can, a cheaper way
// to compute further images. Those are combined until every coefficient has a
// value that is much shorter than the product of the primes. The result must then
// agree with images modulo primes that took no part, most of them from scratch.
// Whenever a prime turns out unlucky, it or the whole attempt is discarded.
package lift

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
)

// ErrUnlucky says that a computation modulo some prime has not gone the way it goes
// over the rationals, or that the one it was compared with has not.
var ErrUnlucky = errors.New("unlucky prime")

// An Image is the result of a computation modulo a prime.
type Image struct {
	Polys []algebra.Poly

	// Replay, if not nil, returns the coefficients that the terms of Polys have
	// modulo another prime, or ErrUnlucky. It maps plain data to plain data, and
	// is called from many goroutines.
	Replay func(ctx context.Context, p uint32) ([][]uint32, error)
}

// Align returns the coefficients that the terms of shape have in polys, or
// ErrUnlucky if polys have other terms, or other leads.
func Align(shape, polys []algebra.Poly) ([][]uint32, error) {
	if len(shape) != len(polys) {
		return nil, ErrUnlucky
	}
	image := make([][]uint32, len(shape))
	for k, f := range shape {
		g, j := polys[k], 0
		image[k] = make([]uint32, f.Len())
		for i := 0; i < f.Len() && j < g.Len(); i++ {
			if slices.Equal(f.Monomial(i), g.Monomial(j)) {
				image[k][i] = g.Residues()[j]
				j++
			}
		}
		if j < g.Len() || f.Len() > 0 && image[k][0] == 0 {
			return nil, ErrUnlucky
		}
	}
	return image, nil
}

// Residues returns the coefficients of f in a field, zeros included, in a new
// slice. The error is ErrUnlucky if the characteristic divides a denominator.
func Residues(field *gf.Field, f algebra.Poly) ([]uint32, error) {
	fractions := f.Fractions()
	if fractions == nil {
		return slices.Clone(f.Residues()), nil
	}
	residues, inverses := make([]uint32, f.Len()), make([]uint32, fractions.Denominators())
	for i := range residues {
		if den, index := fractions.Denominator(i); inverses[index] == 0 {
			inverses[index] = gf.Words(field, den)
		}
	}
	if !invertAll(field, inverses) {
		return nil, ErrUnlucky
	}
	for i := range residues {
		num, negative := fractions.Numerator(i)
		_, index := fractions.Denominator(i)
		if residues[i] = field.Mul(gf.Words(field, num), inverses[index]); negative {
			residues[i] = field.Neg(residues[i])
		}
	}
	return residues, nil
}

// invertAll inverts each of x with one inversion in all, and reports whether none
// was 0.
func invertAll(field *gf.Field, x []uint32) bool {
	before, product := make([]uint32, len(x)), uint32(1)
	for i, a := range x {
		before[i], product = product, field.Mul(product, a)
	}
	if product == 0 {
		return false
	}
	inverse := field.Inv(product) // of x[:i+1]
	for i, a := range slices.Backward(x) {
		x[i], inverse = field.Mul(inverse, before[i]), field.Mul(inverse, a)
	}
	return true
}

// congruent reports whether the fractions have the given residues.
func congruent(field *gf.Field, fractions *algebra.Fractions, residues []uint32) bool {
	dens := make([]uint32, fractions.Denominators())
	for i, r := range residues {
		num, negative := fractions.Numerator(i)
		den, index := fractions.Denominator(i)
		if dens[index] == 0 {
			dens[index] = gf.Words(field, den)
		}
		if negative {
			r = field.Neg(r)
		}
		if gf.Words(field, num) != field.Mul(r, dens[index]) {
			return false
		}
	}
	return true
}
