package factor

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A sampler computes with polynomials through their images on lines and planes, over a
// finite field with enough points: an extension, if the prime is small.
type sampler[T comparable] struct {
	univariate.Ring[T]
	a      *ratfun.Arith
	random *rand.Rand
}

// A sparse polynomial is its terms, in any order.
type sparse[T comparable] = []zippel.TermOf[T]

// maxDense bounds the coefficients of an image in two variables.
const maxDense = 1 << 24

var errDense = errors.New("the degrees in two variables multiply to more than 2^24")

func newSampler[T comparable](f gf.Field[T], a *ratfun.Arith, random *rand.Rand) sampler[T] {
	return sampler[T]{univariate.Ring[T]{Field: f, Spend: a.Spend}, a, random}
}

// units returns n distinct random elements that are not 0. The field has more.
func (s sampler[T]) units(n int) (units []T) {
	for seen := map[T]bool{*new(T): true}; len(units) < n; {
		if c := s.Field.Random(s.random); !seen[c] {
			seen[c], units = true, append(units, c)
		}
	}
	return units
}

func (s sampler[T]) grid(n int) zippel.Grid[T] {
	g := zippel.Grid[T]{Ring: s.Ring}
	for range n {
		g.Anchor, g.Ratio = append(g.Anchor, s.units(1)...), append(g.Ratio, s.units(1)...)
	}
	return g
}

func (s sampler[T]) integer(c T) ratfun.Int { return ratfun.FromBig(s.Field.ToBig(new(big.Int), c)) }

// terms returns p with the exponents of vars, which include its own.
func (s sampler[T]) terms(p ratfun.Poly, vars []ratfun.Var) sparse[T] {
	terms := make(sparse[T], len(p))
	for i, t := range p {
		s.Spend(len(vars))
		terms[i].Residue, terms[i].Exponents = s.Field.FromBig(t.Coef.Big()), make([]uint32, len(vars))
		for _, power := range t.Monomial {
			terms[i].Exponents[slices.Index(vars, power.Var)] = power.Exp
		}
	}
	return terms
}

// poly undoes terms.
func (s sampler[T]) poly(terms sparse[T], vars []ratfun.Var) ratfun.Poly {
	p := make([]ratfun.Term, len(terms))
	for i, t := range terms {
		var m ratfun.Monomial
		for k, e := range t.Exponents {
			if e > 0 {
				m = append(m, ratfun.Power{Var: vars[k], Exp: e})
			}
		}
		p[i] = ratfun.Term{Monomial: ratfun.NewMonomial(m), Coef: s.integer(t.Residue)}
	}
	return s.a.Sum(p)
}

// coefficients returns p as a polynomial in x, by increasing degree.
func (s sampler[T]) coefficients(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var) []sparse[T] {
	groups := s.a.Collect(p, x.Is)
	f := make([]sparse[T], groups[0].Monomial.Degree(x)+1)
	if _, degree := totalDegrees(p); degree*int64(len(f)) > maxDense {
		s.a.Fail(errDense)
	}
	for _, g := range groups {
		f[g.Monomial.Degree(x)] = s.terms(g.Coef, ys)
	}
	return f
}

// line returns a polynomial in one variable as a dense one.
func (s sampler[T]) line(p ratfun.Poly) univariate.Poly[T] {
	u := make(univariate.Poly[T], totalDegree(p[0].Monomial)+1)
	for _, t := range p {
		u[totalDegree(t.Monomial)] = s.Field.FromBig(t.Coef.Big())
	}
	return u.Trim()
}

// inVariable returns the polynomial in v that has n coefficients.
func inVariable(v ratfun.Var, n int, coefficient func(i int) ratfun.Int) (p ratfun.Poly) {
	for i := n - 1; i >= 0; i-- {
		if c := coefficient(i); c.Sign() != 0 {
			p = append(p, ratfun.Term{Monomial: ratfun.Monomial{{Var: v, Exp: uint32(i)}}[:min(i, 1)], Coef: c})
		}
	}
	return p
}

func (s sampler[T]) univariate(p ratfun.Poly, v ratfun.Var) (factors []ratfun.Poly) {
	for _, f := range s.Factor(s.line(p)) {
		factors = append(factors, inVariable(v, len(f.Poly), func(i int) ratfun.Int { return s.integer(f.Poly[i]) }))
	}
	return factors
}

func (s sampler[T]) monic(p ratfun.Poly) ratfun.Poly {
	if p[0].Coef.IsOne() {
		return p
	}
	p, scale := slices.Clone(p), s.Field.Inv(s.Field.FromBig(p[0].Coef.Big()))
	for i, t := range p {
		p[i].Coef = s.integer(s.Field.Mul(s.Field.FromBig(t.Coef.Big()), scale))
	}
	return p
}

// value returns the value of a term at a point.
func (s sampler[T]) value(t zippel.TermOf[T], point zippel.Powers[T]) T {
	s.Spend(len(t.Exponents))
	value := t.Residue
	for k, e := range t.Exponents {
		if e > 0 {
			value = s.Field.Mul(value, point.At(k, e))
		}
	}
	return value
}

// rational reports whether all coefficients are in the prime field.
func (s sampler[T]) rational(terms sparse[T]) bool {
	var z big.Int
	p := s.Field.Characteristic()
	return !slices.ContainsFunc(terms, func(t zippel.TermOf[T]) bool { return s.Field.ToBig(&z, t.Residue).Cmp(p) >= 0 })
}

// normalize scales a polynomial so that its first term has the coefficient 1.
func (s sampler[T]) normalize(terms sparse[T]) {
	scale := s.Field.Inv(terms[0].Residue)
	for i, t := range terms {
		terms[i].Residue = s.Field.Mul(t.Residue, scale)
	}
}
