package factor

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// residues is the domain of polynomials over a prime field. Their coefficients are
// integers in [1, p).
type residues struct {
	a      *ratfun.Arith
	p      *big.Int
	random *rand.Rand
	fields map[int]finiteField // by degree
}

// A finiteField is a sampler, of whatever type. Its methods take and return polynomials
// over the prime field.
type finiteField interface {
	monic(p ratfun.Poly) ratfun.Poly
	quo(p, q ratfun.Poly) (ratfun.Poly, bool)
	univariate(p ratfun.Poly, v ratfun.Var) []ratfun.Poly

	// These return nil after bad luck.
	gcd(p, q ratfun.Poly) (g, pRest, qRest ratfun.Poly)
	multivariate(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var, attempt int) []ratfun.Poly
}

func finite[T comparable](f gf.Field[T], r *residues) (finiteField, error) {
	return newSampler(f, r.a, r.random), nil
}

// field returns a field of about 2^size elements or more, if there is one.
func (r *residues) field(size int) finiteField {
	degree := 1
	var base *gf.Small
	if r.p.BitLen() < 32 {
		base = gf.NewSmall(uint32(r.p.Uint64()), gf.Best)
		for order := new(big.Int).Set(r.p); order.BitLen() < size && degree < base.MaxDegree(); degree++ {
			order.Mul(order, r.p)
		}
	}
	if r.fields == nil {
		r.fields = map[int]finiteField{}
	}
	switch {
	case r.fields[degree] != nil:
	case degree == 1:
		r.fields[degree], _ = gf.With(r.p, r, finite, finite, finite, finite)
	default:
		r.fields[degree] = newSampler(univariate.Ring[uint32]{Field: base}.Extension(degree), r.a, r.random)
	}
	return r.fields[degree]
}

// ample returns a field in which an attempt on p is likely to succeed: in which the
// monomials of a divisor take distinct values, and a discriminant is not 0.
func (r *residues) ample(p ratfun.Poly, attempt int) finiteField {
	_, degree := totalDegrees(p)
	return r.field(max(10, bits.Len(uint(len(p))), 4+bits.Len64(uint64(degree))) + 5*attempt)
}

func (r *residues) Primitive(p ratfun.Poly) ratfun.Poly { return r.field(0).monic(p) }

func (r *residues) Partial(p ratfun.Poly, v ratfun.Var) (derivative ratfun.Poly) {
	for _, t := range r.a.Partial(p, v) {
		if c := new(big.Int).Mod(t.Coef.Big(), r.p); c.Sign() != 0 {
			derivative = append(derivative, ratfun.Term{Monomial: t.Monomial, Coef: ratfun.FromBig(c)})
		}
	}
	return derivative
}

func (r *residues) GCD(p, q ratfun.Poly) (g, pRest, qRest ratfun.Poly) {
	if len(q) == 0 {
		return p, ratfun.One(), nil
	}
	// Variables that divide the GCD would only add to its degrees.
	common, _, _ := r.a.GCD(p, p[0].Monomial.Poly())
	common, _, _ = r.a.GCD(q, common)
	pRest, _ = r.a.Quo(p, common)
	qRest, _ = r.a.Quo(q, common)
	if len(p) == 1 || len(q) == 1 {
		return common, pRest, qRest
	}
	for attempt := 0; ; attempt++ {
		if g, p, q := r.ample(p, attempt).gcd(pRest, qRest); g != nil {
			return r.a.Mul(g, common), p, q
		}
	}
}

func (r *residues) root(p ratfun.Poly) ratfun.Factor {
	root := ratfun.Factor{Poly: slices.Clone(p), Exp: uint32(r.p.Uint64())}
	for i, t := range p {
		root.Poly[i].Monomial = slices.Clone(t.Monomial)
		for j := range t.Monomial {
			root.Poly[i].Monomial[j].Exp /= root.Exp
		}
	}
	return root
}

func (r *residues) univariate(p ratfun.Poly, v ratfun.Var) []ratfun.Poly {
	return r.field(0).univariate(p, v)
}

func (r *residues) multivariate(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var) []ratfun.Poly {
	for attempt := 0; ; attempt++ {
		if factors := r.ample(p, attempt).multivariate(p, x, ys, attempt); factors != nil {
			return factors
		}
	}
}
