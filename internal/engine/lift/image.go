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

// Residues is algebra.Residues, with ErrUnlucky for a denominator that is 0.
func Residues[T comparable](field gf.Field[T], f algebra.Poly) ([]T, error) {
	if residues, ok := algebra.Residues(field, f); ok {
		return residues, nil
	}
	return nil, ErrUnlucky
}

// congruent reports whether the fractions have the given residues.
func congruent(field *gf.Small, fractions *algebra.Fractions, residues []uint32) bool {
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
