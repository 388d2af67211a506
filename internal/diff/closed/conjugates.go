package closed

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// coefficients returns those of f as a polynomial in v of at most a degree.
func coefficients(a *ratfun.Arith, f ratfun.Frac, v ratfun.Var, degree int) []ratfun.Frac {
	coefs := make([]ratfun.Frac, degree+1)
	for _, g := range a.Collect(f.Num(), v.Is) {
		coefs[g.Monomial.Degree(v)] = a.Ratio(g.Coef, f.Den())
	}
	return coefs
}

// roots returns those of p, which is quadratic in v, as centre ± radius or as
// centre ± i*radius. A discriminant with symbols counts as negative if it starts so.
func roots(a *ratfun.Arith, space *jet.Space, p ratfun.Poly, v ratfun.Var) (centre, radius ratfun.Frac, imaginary bool) {
	c := coefficients(a, p.Frac(), v, 2)
	twice := a.Plus(c[2], c[2])
	unit, factors := a.Factors(a.Minus(a.Raise(c[1], 2), a.Times(a.Plus(twice, twice), c[0])).Num())
	outside, inside := ratfun.One(), ratfun.Constant(unit.Abs())
	for _, f := range factors {
		outside, inside = a.Mul(outside, a.Pow(f.Poly, f.Exp/2)), a.Mul(inside, a.Pow(f.Poly, f.Exp%2))
	}
	root := space.Pow(a, inside.Frac(), ratfun.FromRat(big.NewRat(1, 2)))
	return a.Over(c[1].Neg(), twice), a.Times(root, a.Over(outside.Frac(), twice)), unit.Sign() < 0
}

// Conjugates returns two real vectors that span the same as multiplier*exp(exponent)
// does at both roots v of a quadratic p. Exponent and multiplier are linear in v.
func Conjugates(a *ratfun.Arith, space *jet.Space, p ratfun.Poly, v ratfun.Var, exponent ratfun.Frac, multiplier []ratfun.Frac) (pair [2][]ratfun.Frac) {
	centre, radius, imaginary := roots(a, space, p, v)
	parts := func(f ratfun.Frac) (even, odd ratfun.Frac) {
		c := coefficients(a, f, v, 1)
		return a.Plus(c[0], a.Times(c[1], centre)), a.Times(c[1], radius)
	}
	apply := func(function jet.Function, f ratfun.Frac) ratfun.Frac {
		return space.Apply(a, function, space.Normal(a, f))
	}
	growth, phase := parts(exponent)
	for _, m := range multiplier {
		var first, second ratfun.Frac
		if even, odd := parts(m); imaginary {
			size, cos, sin := apply(jet.Exp, growth), apply(jet.Cos, phase), apply(jet.Sin, phase)
			first = a.Times(size, a.Minus(a.Times(even, cos), a.Times(odd, sin)))
			second = a.Times(size, a.Plus(a.Times(even, sin), a.Times(odd, cos)))
		} else {
			first = a.Times(a.Plus(even, odd), apply(jet.Exp, a.Plus(growth, phase)))
			second = a.Times(a.Minus(even, odd), apply(jet.Exp, a.Minus(growth, phase)))
		}
		pair[0], pair[1] = append(pair[0], space.Normal(a, first)), append(pair[1], space.Normal(a, second))
	}
	return pair
}
