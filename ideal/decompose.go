package ideal

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/poly"
)

// Radical returns the ideal of the polynomials that have a power in a: those that vanish at
// all its solutions. A submodule is refused.
func (a *Ideal[E]) Radical(ctx context.Context) (*Ideal[E], error) {
	ideals, err := takeApart[E](ctx, a.span(), func(d *decomposer, s *span) []*span { return []*span{d.radical(s)} })
	if err != nil {
		return nil, err
	}
	return ideals[0], nil
}

// MinimalPrimes returns the ideals of the irreducible components of the solution set, over
// the ring's own field: by decreasing dimension, and then by their bases in grevlex. Without
// solutions there is none. A submodule is refused.
//
// Each is [Ideal.Proved] only if all of the list is: that each is prime, and that none
// is missing.
func (a *Ideal[E]) MinimalPrimes(ctx context.Context) ([]*Ideal[E], error) {
	return takeApart[E](ctx, a.span(), (*decomposer).minimalPrimes)
}

// A Component is a primary ideal with its radical.
type Component[E poly.Element] struct {
	Primary, Prime *Ideal[E]

	// Embedded says that Prime contains that of another component. Then Primary is one
	// choice of many.
	Embedded bool
}

// PrimaryDecomposition returns primary ideals whose intersection is a, of which none can be
// left out. Their primes are distinct, and are the associated primes of a. Their order, and
// what is proved, are as for [Ideal.MinimalPrimes].
func (a *Ideal[E]) PrimaryDecomposition(ctx context.Context) ([]Component[E], error) {
	var parts []primary
	ideals, err := takeApart[E](ctx, a.span(), func(d *decomposer, s *span) (spans []*span) {
		parts = d.primaries(s)
		slices.SortFunc(parts, func(p, q primary) int { return d.compare(p.prime, q.prime) })
		for _, p := range parts {
			spans = append(spans, p.ideal, p.prime)
		}
		return spans
	})
	var components []Component[E]
	for i := range len(ideals) / 2 {
		components = append(components, Component[E]{ideals[2*i], ideals[2*i+1], parts[i].embedded})
	}
	return components, err
}

// takeApart returns, in the order of s, the ideals that compute makes of it in grevlex.
func takeApart[E poly.Element](ctx context.Context, s *span, compute func(*decomposer, *span) []*span) ([]*Ideal[E], error) {
	return within(ctx, s, func(ctx context.Context) (ideals []*Ideal[E], err error) {
		if s.ring.Rank() > 0 {
			return nil, invalid("only an ideal can be taken apart, not a submodule")
		}
		d, graded := newDecomposer(ctx, s), s
		if s.ring != d.ring {
			graded = d.complete(d.ring, d.move(s.gens, d.ring, nil), 0)
		}
		for _, part := range compute(d, graded) {
			if s.ring != d.ring {
				part = d.keep(part.extract(ctx, s.ring, func(poly.Term) bool { return false }, rings.Copy))
			}
			made := &Ideal[E]{ring: s.ring, gens: part.basis, basis: part.basis, opts: s.opts, stats: s.stats}
			if len(made.gens) == 0 {
				made.gens = append(made.gens, s.ring.Zero())
			}
			ideals = append(ideals, made)
		}
		if d.err != nil {
			return nil, d.err
		}
		for _, made := range ideals {
			made.proved = d.proved
		}
		return ideals, nil
	})
}

// compare puts the greater dimension first, and then goes by the bases.
func (d *decomposer) compare(s, t *span) int {
	return cmp.Or(cmp.Compare(d.dimension(t), d.dimension(s)), slices.CompareFunc(s.basis, t.basis, factor.Compare))
}
