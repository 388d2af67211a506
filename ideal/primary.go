package ideal

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/poly"
)

// A primary is a component of an ideal.
type primary struct {
	ideal, prime *span
	embedded     bool
}

// primaries finds the components of s level by level, as Kawazoe and Noro do. If those so
// far meet in hull, then the minimal primes of s : hull are associated to s, and new. So no
// component is redundant.
func (d *decomposer) primaries(s *span) (components []primary) {
	var level []*span
	primes := d.minimalPrimes(s)
	for _, prime := range primes {
		ideal := d.saturate(s, d.separators(prime, primes)...)
		if !ideal.same(prime) && len(prime.basis) > 0 {
			ideal = d.contracted(ideal, d.dependent(prime)).span
		}
		components, level = append(components, primary{ideal, prime, false}), append(level, ideal)
	}
	// Points and complete intersections have no embedded component.
	if n := d.dimension(s); n <= 0 || d.ring.Vars()-n >= min(len(s.gens), len(s.basis)) {
		return components
	}
	for hull := d.intersect(level...); !hull.same(s) && d.running(); hull = d.intersect(append(level, hull)...) {
		var excess []algebra.Poly // with s, it generates hull
		for t := s; d.running(); {
			f, found := d.outside(t, hull.basis)
			if !found {
				break
			}
			excess, t = append(excess, f), d.add(t, f)
		}
		primes, level = d.minimalPrimes(d.try(s, func(w workshop) (*span, error) { return w.quotient(d.ctx, excess) })), nil
		for _, prime := range primes {
			others := d.separators(prime, primes)
			ideal := d.embedded(d.saturate(s, others...), d.saturate(hull, others...), prime)
			components, level = append(components, primary{ideal, prime, true}), append(level, ideal)
		}
	}
	return components
}

// separators returns polynomials outside a prime, such that each other prime has one.
func (d *decomposer) separators(prime *span, primes []*span) (separators []algebra.Poly) {
	for _, other := range primes {
		if f, found := d.outside(prime, other.basis); found && !slices.ContainsFunc(d.reduce(other, separators...), isZero) {
			separators = append(separators, f)
		}
	}
	return separators
}

// embedded returns a component of s for a prime, which is the support of hull/s. By the
// lemma of Artin and Rees, high enough powers of its generators give one.
func (d *decomposer) embedded(s, hull, prime *span) *span {
	others := d.dependent(prime)
	for k := 2; d.running(); k += 1 + k/4 {
		powers := make([]algebra.Poly, len(prime.basis))
		for i, f := range prime.basis {
			powers[i] = algebra.Poly(poly.Poly(f).Pow(k))
		}
		ideal := d.contracted(d.add(s, powers...), others).span
		if d.gap(s, d.intersect(hull, ideal)) < d.dimension(prime) {
			return ideal
		}
	}
	return d.whole
}

// gap returns the dimension of t/s, for s within t.
func (d *decomposer) gap(s, t *span) int {
	numerator := func(s *span) staircase.Numerator {
		n, err := staircase.NumeratorUnder(d.ctx, d.ring, s.basis, d.ring.Grading())
		d.ok(err)
		return n
	}
	difference := staircase.Numerator{}
	difference.AddMultiple(big.NewInt(1), 0, numerator(s))
	if difference.AddMultiple(big.NewInt(-1), 0, numerator(t)); len(difference) == 0 {
		return -1
	}
	codimension, _ := difference.AtOne()
	return d.ring.Vars() - codimension
}
