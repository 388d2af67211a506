// Package factor finds the irreducible factors and the greatest common divisors of
// polynomials in any number of variables, over the rationals and every prime field.
//
// Each factor is checked by exact division, and proved irreducible by an image in one or
// two variables. Chance decides only how long that takes.
//
// In one variable over the integers, the factors modulo a prime are lifted to a power of it
// and recombined by van Hoeij's lattices. In several variables, the factors of one image
// are lifted along lines, and Zippel's interpolation puts those together; see [sampler].
package factor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Power is a monic irreducible polynomial with its multiplicity.
type Power struct {
	Poly algebra.Poly
	Exp  int
}

// Poly writes f as its leading coefficient times powers of irreducible polynomials. They
// come by increasing degree, and then term by term. For 0 it returns 0 and no powers.
func Poly(ctx context.Context, f algebra.Poly) (unit *big.Rat, powers []Power, err error) {
	if f.Len() == 0 {
		return new(big.Rat), nil, nil
	}
	err = run(ctx, f.Ring(), func(a *ratfun.Arith, d domain) {
		factors := irreducibles(a, d, a.From(f, a.Variables).Num())
		if len(factors) == 1 && factors[0].Exp == 1 && f.Coefficient(0).Cmp(big.NewRat(1, 1)) == 0 {
			powers, factors = []Power{{f, 1}}, nil // which spares bringing each fraction to lowest terms
		}
		for _, factor := range factors {
			powers = append(powers, Power{monic(f.Ring(), factor.Poly), int(factor.Exp)})
		}
	})
	if err != nil {
		return nil, nil, err
	}
	slices.SortFunc(powers, func(p, q Power) int { return Compare(p.Poly, q.Poly) })
	return f.Coefficient(0), powers, nil
}

// GCD returns the monic greatest common divisor of two polynomials of one ring, or 0 if
// both are 0.
func GCD(ctx context.Context, f, g algebra.Poly) (gcd algebra.Poly, err error) {
	if f.Len() == 0 {
		if f, g = g, f; f.Len() == 0 {
			return cmp.Or(f.Ring(), g.Ring()).Zero(), nil
		}
	}
	err = run(ctx, f.Ring(), func(a *ratfun.Arith, d domain) {
		common, _, _ := d.GCD(a.From(f, a.Variables).Num(), a.From(g, a.Variables).Num())
		gcd = monic(f.Ring(), common)
	})
	return gcd, err
}

// Integers writes p, which is not 0, as an integer times powers of irreducible polynomials,
// which are primitive and have positive leads. Their order depends on p alone.
func Integers(a *ratfun.Arith, p ratfun.Poly) (ratfun.Int, []ratfun.Factor) {
	content, _ := a.Quo(p[:1], a.Primitive(p)[:1])
	factors := irreducibles(a, integers{a, newRandom()}, p)
	slices.SortFunc(factors, func(f, g ratfun.Factor) int {
		return cmp.Or(len(f.Poly)-len(g.Poly), slices.CompareFunc(f.Poly, g.Poly, func(s, t ratfun.Term) int {
			return cmp.Or(t.Monomial.Compare(s.Monomial), s.Coef.Big().Cmp(t.Coef.Big()))
		}))
	})
	return content[0].Coef, factors
}

// Compare orders polynomials of one ring that are not 0: by degree, then monomials
// first, and then term by term, with x before y.
func Compare(f, g algebra.Poly) int {
	c := cmp.Or(cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(min(f.Len(), 2), min(g.Len(), 2)))
	for i := 0; c == 0 && i < min(f.Len(), g.Len()); i++ {
		if c = f.Ring().Compare(g.Monomial(i), f.Monomial(i)); c == 0 {
			c = f.Coefficient(i).Cmp(g.Coefficient(i))
		}
	}
	return cmp.Or(c, cmp.Compare(f.Len(), g.Len()))
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func run(ctx context.Context, ring *algebra.Ring, f func(*ratfun.Arith, domain)) error {
	err := ratfun.Run(ctx, func(a *ratfun.Arith) error {
		if p := ring.Characteristic(); p.Sign() == 0 {
			f(a, integers{a, newRandom()})
		} else {
			f(a, &residues{a: a, p: p, random: newRandom()})
		}
		return nil
	})
	if errors.Is(err, ratfun.ErrTooLarge) || errors.Is(err, errDense) {
		return fmt.Errorf("%w: %w", algebra.ErrLimit, err)
	}
	return err
}

// monic returns p in a ring, divided by its leading coefficient there.
func monic(ring *algebra.Ring, p ratfun.Poly) algebra.Poly {
	exponents := func(t ratfun.Term) algebra.Monomial {
		m := ring.One()
		for _, power := range t.Monomial {
			m[power.Var] = int32(power.Exp)
		}
		return m
	}
	lead := slices.MaxFunc(p, func(s, t ratfun.Term) int { return ring.Compare(exponents(s), exponents(t)) })
	var c big.Rat
	b := algebra.NewBuilder(ring)
	for _, t := range p {
		b.Add(exponents(t), c.SetFrac(t.Coef.Big(), lead.Coef.Big()))
	}
	return b.Build()
}
