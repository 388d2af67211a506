package ideal

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// Intersect returns the elements that a and b have in common. It has the options of a.
func (a *Ideal[E]) Intersect(ctx context.Context, b *Ideal[E]) (*Ideal[E], error) {
	s, t := a.span(), b.span()
	return makeIdeal[E](ctx, s, func(ctx context.Context) (*span, error) {
		if !s.ring.Equal(t.ring) {
			return nil, invalid("%w", mismatch(s.ring, t.ring))
		}
		return s.intersect(ctx, t)
	})
}

func (s *span) intersect(ctx context.Context, other *span) (*span, error) {
	return inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.meet(ctx, other) })
}

// meet eliminates the head from (g, 0) for g in w, and (f, f) for f in other.
func (w workshop) meet(ctx context.Context, other *span) (*span, error) {
	ring, gens, known := w.material()
	t, err := newTagging(ring, rings.Shifts(ring), rings.Shifts(ring))
	if err != nil {
		return nil, err
	}
	rows, err := t.appendHeads(ctx, nil, 0, gens)
	if err != nil {
		return nil, err
	}
	_, gens, _ = workshop{other, w.own}.material()
	for i := 0; i < len(gens) && ctx.Err() == nil; i++ {
		rows = append(rows, t.join(piece{0, gens[i]}, piece{t.heads, gens[i]}))
	}
	all, err := w.completeUntil(ctx, t.Ring, rows, known, t.inHead)
	if err != nil {
		return nil, err
	}
	all.proved = all.proved && other.proved
	return t.kernel(ctx, all, w.ring)
}

// Quotient returns a : J, for the ideal J that the polynomials by generate: the elements
// whose product with each of by lies in a.
func (a *Ideal[E]) Quotient(ctx context.Context, by ...poly.Poly) (*Ideal[E], error) {
	s := a.span()
	return makeIdeal[E](ctx, s, func(ctx context.Context) (*span, error) {
		factors, err := s.factors(by)
		if err != nil {
			return nil, err
		}
		return inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.quotient(ctx, factors) })
	})
}

// factors returns those of polys that are not 0 or, if there is none, one 0.
func (s *span) factors(polys []poly.Poly) ([]algebra.Poly, error) {
	factors := unwrap(polys)
	if err := admit(s.ring.Scalars(), "polynomial", factors); err != nil {
		return nil, err
	}
	if factors = slices.DeleteFunc(factors, isZero); len(factors) == 0 {
		factors = append(factors, s.ring.Scalars().Zero())
	}
	return factors, nil
}

// copies returns a tagging whose head has a copy of w for each of by, less the degree
// that this has in home; the generators of those copies; and how many are a known basis.
func (w workshop) copies(ctx context.Context, home *algebra.Ring, by []algebra.Poly, tags []int) (t tagging, rows []algebra.Poly, known int, err error) {
	ring, gens, known := w.material()
	var heads []int
	for _, f := range by {
		for c := range rank(ring) {
			heads = append(heads, shift(int64(ring.Shift(c))-degree(home, f)))
		}
	}
	t, err = newTagging(ring, heads, tags)
	for k := 0; k < len(by) && err == nil; k++ {
		rows, err = t.appendHeads(ctx, rows, k*rank(ring), gens)
	}
	return t, rows, known * len(by), err
}

// quotient has a copy of w in the head for each factor, and eliminates the head from
// those and (f1*e, f2*e, ..., e), for the term 1 of each component e.
func (w workshop) quotient(ctx context.Context, factors []algebra.Poly) (*span, error) {
	ring, _, _ := w.material()
	t, rows, known, err := w.copies(ctx, ring.Scalars(), factors, rings.Shifts(ring))
	if err != nil {
		return nil, err
	}
	for c := 0; c < rank(ring) && ctx.Err() == nil; c++ {
		pieces := []piece{{t.heads + c, unit(ring.Scalars(), 0)}}
		for k, f := range factors {
			pieces = append(pieces, piece{k*rank(ring) + c, f})
		}
		rows = append(rows, t.join(pieces...))
	}
	all, err := w.completeUntil(ctx, t.Ring, rows, known, t.inHead)
	if err != nil {
		return nil, err
	}
	return t.kernel(ctx, all, w.ring)
}

// Annihilator returns a : N, for the N that the elements of generate: the ideal of the
// polynomials whose product with each of them lies in a. For all the unit vectors of a
// module, that is the annihilator of the quotient by a.
func (a *Ideal[E]) Annihilator(ctx context.Context, of ...E) (*Ideal[poly.Poly], error) {
	s := a.span()
	return makeIdeal[poly.Poly](ctx, s, func(ctx context.Context) (*span, error) {
		elements, err := s.remainders(ctx, unwrap(of))
		if err != nil {
			return nil, err
		}
		if elements = slices.DeleteFunc(elements, isZero); len(elements) == 0 {
			elements = append(elements, s.ring.Zero())
		}
		return inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.annihilator(ctx, elements) })
	})
}

// annihilator has a copy of w in the head for each element, and eliminates the head
// from those and (v1, v2, ..., 1).
func (w workshop) annihilator(ctx context.Context, elements []algebra.Poly) (*span, error) {
	ring, _, _ := w.material()
	t, rows, known, err := w.copies(ctx, ring, elements, []int{0})
	if err != nil {
		return nil, err
	}
	pieces := []piece{{t.heads, unit(ring.Scalars(), 0)}}
	for k, v := range elements {
		pieces = append(pieces, piece{k * rank(ring), v})
	}
	all, err := w.completeUntil(ctx, t.Ring, append(rows, t.join(pieces...)), known, t.inHead)
	if err != nil {
		return nil, err
	}
	return t.kernel(ctx, all, w.ring.Scalars())
}

// Saturate returns a : J^∞, for the ideal J that the polynomials by generate: the
// elements whose product with some power of each of by lies in a. That removes the
// components of the solution set on which all of by vanish.
func (a *Ideal[E]) Saturate(ctx context.Context, by ...poly.Poly) (*Ideal[E], error) {
	s := a.span()
	return makeIdeal[E](ctx, s, func(ctx context.Context) (result *span, err error) {
		factors, err := s.factors(by)
		if err != nil {
			return nil, err
		}
		for _, f := range factors {
			part, err := inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.saturate(ctx, f) })
			if err == nil && result != nil {
				part, err = result.intersect(ctx, part)
			}
			if err != nil {
				return nil, err
			}
			result = part
		}
		return result, nil
	})
}

func (w workshop) saturate(ctx context.Context, f algebra.Poly) (*span, error) {
	e, err := w.inversion()
	if err != nil {
		return nil, err
	}
	gens, err := w.inverting(ctx, f, e.ring, 0, e.forth)
	if err != nil {
		return nil, err
	}
	return e.run(ctx, w.span, gens)
}

// inverting returns generators of w, and t*f - 1 in each component, where t is the
// variable of ring that move leaves out.
func (w workshop) inverting(ctx context.Context, f algebra.Poly, ring *algebra.Ring, t int, move func(dst, src algebra.Monomial)) ([]algebra.Poly, error) {
	_, gens, _ := w.material()
	return inverting(ctx, gens, f, ring, t, move)
}

func inverting(ctx context.Context, gens []algebra.Poly, f algebra.Poly, ring *algebra.Ring, t int, move func(dst, src algebra.Monomial)) ([]algebra.Poly, error) {
	gens, err := rings.Move(ctx, gens, ring, move)
	if err != nil {
		return nil, err
	}
	for c := range rank(ring) {
		product := f.Map(ring, func(dst, src algebra.Monomial) {
			move(dst, src)
			dst[t], dst[ring.Vars()] = 1, int32(c)
		})
		gens = append(gens, algebra.Poly(poly.Vector(product).Sub(poly.Vector(unit(ring, c)))))
	}
	return gens, nil
}

// RadicalContains reports whether some power of f lies in a: whether f vanishes at all
// solutions, in the algebraic closure of the field. For a submodule, that power times
// every vector has to lie in a.
func (a *Ideal[E]) RadicalContains(ctx context.Context, f poly.Poly) (in, proved bool, err error) {
	s := a.span()
	all, err := within(ctx, s, func(ctx context.Context) (*span, error) {
		if _, err := s.factors([]poly.Poly{f}); err != nil {
			return nil, err
		}
		return inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.localized(ctx, algebra.Poly(f)) })
	})
	if err != nil {
		return false, false, err
	}
	return len(all.basis) == rank(s.ring), all.proved, nil
}

// withInverse returns r in grevlex, with a last variable to stand for an inverse.
func withInverse(r *algebra.Ring) (*algebra.Ring, error) {
	return rings.Like(r, order.GrevLex, append(slices.Clone(r.Names()), rings.Unused(r, inverseName)), r.Rank(), order.TermOverPosition)
}

// localized returns the constant elements of the basis of w with 1/f adjoined.
func (w workshop) localized(ctx context.Context, f algebra.Poly) (*span, error) {
	t, move := w.ring.Vars(), rings.Copy
	ring, err := withInverse(w.ring)
	if w.own && err == nil {
		var e *elimination
		if e, err = w.inversion(); err == nil {
			ring, t, move = e.ring, 0, e.forth
		}
	}
	if err != nil {
		return nil, err
	}
	gens, err := w.inverting(ctx, f, ring, t, move)
	if err != nil {
		return nil, err
	}
	return w.completeUntil(ctx, ring, gens, 0, func(lead poly.Term) bool { return lead.Monomial.Degree() > 0 })
}

func term(r *algebra.Ring, m algebra.Monomial) algebra.Poly {
	b := algebra.NewBuilder(r)
	b.Add(m, big.NewRat(1, 1))
	return b.Build()
}
