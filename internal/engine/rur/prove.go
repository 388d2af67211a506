package rur

import (
	"cmp"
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
	d, err := division.New(ctx, ring, basis)
	if err != nil {
		return false, err
	}
	equations, err := s.equations(ctx, ring, d)
	if err != nil {
		return false, err
	}
	return nilpotent(ctx, d, equations, s.Factors[len(s.Factors)-1].Multiplicity, threads)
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

// powers are the normal forms of the first powers of t, all times one integer.
type powers struct {
	forms      []algebra.Poly // for their terms
	numerators [][]big.Int
	scales     []big.Int // by which those are to be multiplied
}

// newPowers returns n powers of the last variable of a rational ring. One step at a time,
// a division meets no term beyond the border.
func newPowers(ctx context.Context, ring *algebra.Ring, d *division.Divisors, n int) (*powers, error) {
	p := &powers{numerators: make([][]big.Int, n), scales: make([]big.Int, n)}
	b, common := algebra.NewBuilder(ring), big.NewInt(1)
	b.AddFraction(ring.One(), common, nil)
	next := b.Build()
	for k := range n {
		forms, err := d.Remainders(ctx, 1, []algebra.Poly{next})
		if err != nil {
			return nil, err
		}
		den := &p.scales[k]
		if p.numerators[k], err = forms[0].Numerators(den, func(_, _ *big.Int) error { return ctx.Err() }); err != nil {
			return nil, err
		}
		shared := new(big.Int).GCD(nil, nil, common, den)
		common.Mul(common, shared.Quo(den, shared))
		p.forms, next = append(p.forms, forms[0]), forms[0].Map(ring, func(dst, src algebra.Monomial) {
			copy(dst, src)
			dst[ring.Vars()-1]++
		})
	}
	for k := range p.scales {
		p.scales[k].Quo(common, &p.scales[k])
	}
	return p, nil
}

// add adds c*m*u(t) to a sum.
func (p *powers) add(sum *arith.Sum, c *big.Int, m algebra.Monomial, u Poly) error {
	var scale big.Int
	term, product := arith.NewScalar(big.NewRat(1, 1)), slices.Clone(m)
	for k := range u {
		scale.Mul(scale.Mul(c, u[k]), &p.scales[k])
		for i := 0; i < len(p.numerators[k]) && scale.Sign() != 0; i++ {
			term.Num.Mul(&scale, &p.numerators[k][i])
			if err := cmp.Or(product.Mul(m, p.forms[k].Monomial(i)), sum.Add(product, term)); err != nil {
				return err
			}
		}
	}
	return nil
}

// equations returns what s claims to be 0 at the solutions, up to a constant factor and
// the ideal of d, in a rational ring whose last variable is t.
func (s Solutions) equations(ctx context.Context, ring *algebra.Ring, d *division.Divisors) ([]algebra.Poly, error) {
	p, err := newPowers(ctx, ring, d, len(s.Eliminant))
	if err != nil {
		return nil, err
	}
	var derivative Poly
	for e, c := range s.Eliminant[1:] {
		derivative = append(derivative, new(big.Int).Mul(c, big.NewInt(int64(e+1))))
	}
	equations := make([]algebra.Poly, len(s.Coordinates)+1)
	for x := range equations {
		sum, m := arith.NewSum(arith.NewBudget(ctx, math.MaxInt64), ring), ring.One()
		if x == len(s.Coordinates) {
			err = p.add(sum, big.NewInt(1), m, s.Eliminant)
		} else {
			v := s.Coordinates[x]
			m[x] = 1
			err = cmp.Or(p.add(sum, v.Denominator, m, derivative), p.add(sum, big.NewInt(-1), ring.One(), v.Numerator))
		}
		if err != nil {
			return nil, err
		} else if equations[x], err = sum.Build(); err != nil {
			return nil, err
		}
	}
	return equations, nil
}

// nilpotent reports whether some power of each of polys lies in the ideal of d. It goes at
// least as far as the given exponent.
func nilpotent(ctx context.Context, d *division.Divisors, polys []algebra.Poly, exponent, threads int) (_ bool, err error) {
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
