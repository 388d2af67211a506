package ideal

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/poly"
)

// radical is the intersection of the minimal primes, unless there is a shorter way.
func (d *decomposer) radical(s *span) *span {
	for d.running() {
		var roots []algebra.Poly
		for _, f := range s.basis {
			if f.Len() <= maxFactored || len(s.basis) == 1 {
				if powers := d.factor(f); repeats(powers) {
					roots = append(roots, squareFree(powers))
				}
			}
		}
		if roots == nil {
			break
		}
		s = d.add(s, roots...)
	}
	switch {
	case len(nonlinear(s.basis)) < 2 && (len(s.basis) < 2 || s.basis[len(s.basis)-1].Len() <= maxFactored),
		!slices.ContainsFunc(s.basis, func(f algebra.Poly) bool { return slices.Max(f.Monomial(0)) > 1 }):
		return s // one square-free polynomial, or square-free leads
	case d.dimension(s) == 0:
		return d.finiteRadical(s)
	}
	return d.intersect(d.minimalPrimes(s)...)
}

func repeats(powers []factor.Power) bool {
	return slices.ContainsFunc(powers, func(p factor.Power) bool { return p.Exp > 1 })
}

// squareFree returns the product of at least one factor.
func squareFree(powers []factor.Power) algebra.Poly {
	product := poly.Poly(powers[0].Poly)
	for _, p := range powers[1:] {
		product = product.Mul(poly.Poly(p.Poly))
	}
	return algebra.Poly(product)
}

// finiteRadical uses Seidenberg's lemma: over a perfect field, an ideal with a square-free
// polynomial in each variable is radical.
func (d *decomposer) finiteRadical(s *span) *span {
	all := allVariables(d.ring)
	for v := range slices.Backward(all) {
		f, x := d.fibration(s, all), algebra.Poly(variable(d.ring, v))
		if s.reduces(x) {
			continue
		}
		powers := f.minimalPolynomial(x)
		if d.err != nil {
			break
		}
		root := squareFree(powers)
		if repeats(powers) {
			s = d.add(s, f.valueAt(root, x))
		}
		if lastDegree(root) == d.fibration(s, all).degree {
			break
		}
	}
	return s
}

// throughFrobenius returns the primes of f if it is not separable over K(U), in which case
// no element may show what it is.
//
// The p-th powers of the other variables then generate a smaller algebra, with the same
// components.
func (f *fibration) throughFrobenius() (primes []*span, inseparable bool) {
	d := f.d
	smaller := d.contracted(d.frobeniusPreimage(f.span, f.others), f.others)
	if smaller.degree == f.degree {
		return nil, false
	}
	p := int32(d.ring.SmallPrime())
	for _, prime := range smaller.primes() {
		s := d.contracted(d.add(f.span, d.move(prime.basis, d.ring, func(dst, src algebra.Monomial) {
			copy(dst, src)
			for _, v := range f.others {
				dst[v] *= p
			}
		})...), f.others).span
		// Over the prime field, g(x^p) is g^p. So the preimages rise to the radical (Matsumoto).
		for before := d.whole; !s.same(before); {
			before, s = s, d.frobeniusPreimage(s, allVariables(d.ring))
		}
		primes = append(primes, s)
	}
	return primes, true
}

// frobeniusPreimage returns the polynomials that lie in s once some variables are raised to
// the power p.
func (d *decomposer) frobeniusPreimage(s *span, variables []int) *span {
	powers := make([]algebra.Poly, len(variables))
	for i, v := range variables {
		powers[i] = algebra.Poly(variable(d.ring, v).Pow(int(d.ring.SmallPrime())))
	}
	n := d.ring.Vars()
	return d.complete(d.ring, d.move(d.image(s, variables, powers...), d.ring, func(dst, src algebra.Monomial) {
		copy(dst[:n], src)
		for i, v := range variables {
			dst[v] = src[n+i]
		}
	}), 0)
}
