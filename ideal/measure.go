package ideal

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/algebra/staircase"
)

// Leads returns the leading monomials of the basis, which are the minimal generators
// of the leading ideal.
func (a *Ideal[E]) Leads() []E {
	s := a.span()
	leads := make([]E, len(s.basis))
	for i, f := range s.basis {
		leads[i] = E(term(s.ring, f.Monomial(0)))
	}
	return leads
}

// Standard yields the monomials that no lead divides, from the least up. They are a
// basis of the quotient by a, as a vector space. There are [Ideal.Degree] of them if
// the [Ideal.Dimension] is at most 0, and otherwise the sequence has no end.
func (a *Ideal[E]) Standard() iter.Seq[E] {
	s := a.span()
	return func(yield func(E) bool) {
		if s.ring == nil {
			return
		}
		for m := range staircase.Walk(s.ring, s.basis) {
			if !yield(E(term(s.ring, m))) {
				return
			}
		}
	}
}

// Dimension returns the Krull dimension of the quotient by a, which is that of the set
// of solutions: 0 if they are finitely many, and -1 if there is none.
func (a *Ideal[E]) Dimension(ctx context.Context) (int, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) (int, error) {
		dimension, _, err := s.size(ctx)
		return dimension, err
	})
}

// size returns the dimension and degree of the leading ideal.
func (s *span) size(ctx context.Context) (dimension int, degree *big.Int, err error) {
	return staircase.Measure(ctx, s.ring, s.basis)
}

// Degree returns the number of points, with multiplicity, in which the solutions meet a
// general affine space of the complementary dimension. In dimension 0 that is the number
// of solutions. It does not depend on the order, and so may take a further basis.
func (a *Ideal[E]) Degree(ctx context.Context) (degree *big.Int, proved bool, err error) {
	s := a.span()
	degree, err = within(ctx, s, func(ctx context.Context) (*big.Int, error) {
		alike := s // something of the same degree, which its leads show
		if !staircase.Finite(s.ring, s.basis) && !s.followsDegree() {
			alike, err = inBothOrders(ctx, s, func(ctx context.Context, w workshop) (*span, error) {
				if w.own {
					return w.section(ctx)
				}
				return w.inGrevLex(ctx)
			})
			if err != nil {
				return nil, err
			}
		}
		_, degree, err := alike.size(ctx)
		proved = alike.proved && err == nil
		return degree, err
	})
	return degree, proved, err
}

func (s *span) inGrevLex(ctx context.Context) (*span, error) {
	ring := rings.Graded(s.ring)
	gens, err := rings.Move(ctx, s.gens, ring, nil)
	if err != nil {
		return nil, err
	}
	return s.complete(ctx, ring, gens, 0)
}

// followsDegree reports whether each lead has the greatest total degree in its element.
func (s *span) followsDegree() bool {
	ring := rings.Graded(s.ring)
	return !slices.ContainsFunc(s.basis, func(f algebra.Poly) bool { return ring.Degree(f.Monomial(0)) < degree(ring, f) })
}

// HilbertSeries returns the series that counts the standard monomials by degree.
// For a homogeneous ideal that is the series of the quotient. Degrees are weighted by
// the order's first row if that is positive throughout, and include a ranking's shifts.
func (a *Ideal[E]) HilbertSeries(ctx context.Context) (HilbertSeries, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) (HilbertSeries, error) {
		n, err := staircase.NumeratorUnder(ctx, s.ring, s.basis, s.ring.Grading())
		return hilbertSeries(n.Over(s.ring.Grading())), err
	})
}
