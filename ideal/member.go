package ideal

import (
	"context"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/poly"
)

// Reduce returns the normal form of f: the one element that differs from f by a member
// of a, and has only standard terms. High powers are reduced by repeated squaring.
func (a *Ideal[E]) Reduce(ctx context.Context, f E) (E, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) (r E, err error) {
		remainders, err := s.remainders(ctx, []algebra.Poly{algebra.Poly(f)})
		if err != nil {
			return r, err
		}
		return E(remainders[0]), nil
	})
}

// Contains reports whether all of elements are in a.
func (a *Ideal[E]) Contains(ctx context.Context, elements ...E) (bool, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) (bool, error) { return s.contains(ctx, unwrap(elements)) })
}

func (s *span) contains(ctx context.Context, polys []algebra.Poly) (bool, error) {
	remainders, err := s.remainders(ctx, polys)
	return !slices.ContainsFunc(remainders, func(f algebra.Poly) bool { return !isZero(f) }), err
}

// Divide returns a quotient for each divisor, and a remainder of which no divisor's
// lead divides a term, such that f is the sum of the remainder and the products.
// The greatest term is cancelled first, by the first divisor that can. A divisor 0
// gets the quotient 0.
//
// Unless the divisors are a Gröbner basis, the remainder depends on their order.
func Divide[E poly.Element](ctx context.Context, f E, divisors []E) (quotients []poly.Poly, remainder E, err error) {
	list := unwrap(divisors)
	s := newSpan(append([]algebra.Poly{algebra.Poly(f)}, list...), nil)
	if err = s.admit("dividend", s.gens[:1]); err == nil {
		err = s.admit("divisor", list)
	}
	if err != nil {
		return nil, remainder, err
	}
	remainder, err = within(ctx, s, func(ctx context.Context) (E, error) {
		q, r, err := division.Divide(ctx, s.ring, algebra.Poly(f), list)
		if err == nil {
			quotients = wrap[poly.Poly](q)
		}
		return E(r), err
	})
	return quotients, remainder, err
}

// A Verdict says whether some elements are a Gröbner basis of what they generate.
type Verdict[E poly.Element] struct {
	OK bool

	// Pairs is the number of pairs that decide the question. No fewer would do,
	// for all elements with these leads.
	Pairs int

	// Unless OK, the S-polynomial of the elements I and J, counted from 0, leaves a
	// Remainder that is not 0. It is the first of the pairs that does.
	I, J      int
	Remainder E
}

// Verify decides, in exact arithmetic, whether elements are a Gröbner basis. They need
// not be monic, minimal or reduced, and may include zeros. It reduces only the pairs
// that the hypergraph criterion requires. Of opts it uses Threads and MaxMemory.
func Verify[E poly.Element](ctx context.Context, elements []E, opts *buchberger.Options) (*Verdict[E], error) {
	s := newSpan(unwrap(elements), opts)
	if err := s.admit("element", s.gens); err != nil {
		return nil, err
	}
	if s.ring == nil {
		return &Verdict[E]{OK: true}, nil
	}
	return within(ctx, s, func(ctx context.Context) (*Verdict[E], error) {
		d, err := division.New(ctx, s.ring, s.gens)
		if err != nil {
			return nil, err
		}
		pairs, err := d.Pairs(ctx)
		if err != nil {
			return nil, err
		}
		failure, err := d.Check(ctx, s.threads(), pairs)
		if failure == nil {
			return &Verdict[E]{OK: true, Pairs: len(pairs)}, err
		}
		return &Verdict[E]{Pairs: len(pairs), I: failure.I, J: failure.J, Remainder: E(failure.Remainder)}, err
	})
}
