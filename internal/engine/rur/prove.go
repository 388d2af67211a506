package rur

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// Proves reports whether a rational list is proved to represent the solutions of a reduced
// rational basis. A list that does may fail through an unlucky prime p.
//
// Exact division shows that w(t) and each w'(t)*x - v(t) are nilpotent, so that every
// solution lies over a root of w. The rest is seen modulo p, where nothing rests on chance.
// The characteristic polynomial of t is there the image of the rational one. If it has as
// many distinct roots as w has degree, so has the rational one: each root of w is simple,
// has one solution over it, and keeps its multiplicity.
func Proves(ctx context.Context, ring *algebra.Ring, basis, claim []algebra.Poly, p uint32, threads int) (bool, error) {
	dimension, _, err := staircase.Measure(ctx, ring, basis)
	if err != nil || dimension != 0 || Dimension(claim) != 0 {
		return err == nil && dimension == Dimension(claim), err
	}
	if err := compare(ctx, ring, basis, claim, p, threads); errors.Is(err, lift.ErrUnlucky) || errors.Is(err, ErrForm) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	s, err := FromList(ctx, claim, ring.Vars())
	if err != nil {
		return false, err
	}
	return nilpotent(ctx, ring, basis, s.equations(ring), s.Factors[len(s.Factors)-1].Multiplicity, threads)
}

// compare returns lift.ErrUnlucky unless the claim, modulo p, is the list of the basis.
func compare(ctx context.Context, ring *algebra.Ring, basis, claim []algebra.Poly, p uint32, threads int) error {
	field := gf.NewSmall(p, gf.Best)
	q, err := fglm.New(ctx, ring, basis, fglm.MaxSize)
	if err != nil {
		return err
	}
	coefs, err := fglm.Coefficients(ctx, field, basis)
	if err != nil {
		return err
	}
	image, err := list(ctx, q, coefs, Ring().WithCharacteristic(field.Characteristic()), threads)
	if err != nil {
		return err
	}
	want, err := lift.Align(claim, image)
	if err != nil {
		return err
	}
	got, err := fglm.Coefficients(ctx, field, claim)
	if err == nil && !slices.EqualFunc(got, want, slices.Equal) {
		return lift.ErrUnlucky
	}
	return err
}

// equations returns the polynomials that s claims to be 0 at the solutions, in a rational
// ring whose last variable is t.
func (s Solutions) equations(ring *algebra.Ring) []algebra.Poly {
	b, t := algebra.NewBuilder(ring), ring.Vars()-1
	add := func(c *big.Int, e int, variables ...int) {
		m := ring.One()
		m[t] = int32(e)
		for _, x := range variables {
			m[x]++
		}
		b.AddFraction(m, c, nil)
	}
	for e, c := range s.Eliminant {
		add(c, e)
	}
	equations := []algebra.Poly{b.Build()}
	var product big.Int
	for x, v := range s.Coordinates {
		for e, c := range s.Eliminant[1:] {
			product.SetInt64(int64(e + 1))
			add(product.Mul(product.Mul(&product, c), v.Denominator), e, x)
		}
		for e, c := range v.Numerator {
			add(product.Neg(c), e)
		}
		equations = append(equations, b.Build())
	}
	return equations
}

// nilpotent reports whether some power of each of polys lies in the ideal of a basis. It
// goes at least as far as the given exponent.
func nilpotent(ctx context.Context, ring *algebra.Ring, basis, polys []algebra.Poly, exponent, threads int) (bool, error) {
	d, err := division.New(ctx, ring, basis)
	for power := 1; err == nil; power *= 2 {
		if polys, err = d.Remainders(ctx, threads, polys); err != nil {
			break
		}
		polys = slices.DeleteFunc(polys, func(f algebra.Poly) bool { return f.Len() == 0 })
		if len(polys) == 0 || power >= exponent {
			return len(polys) == 0, nil
		}
		for i := 0; i < len(polys) && err == nil; i++ {
			polys[i], err = arith.Mul(arith.NewBudget(ctx, math.MaxInt64), polys[i], polys[i])
		}
	}
	return false, err
}
