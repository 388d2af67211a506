package main

import (
	"context"
	"errors"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/run/turns"
	"github.com/groebner/groebner/poly"
)

// inEitherOrder answers a question that does not depend on the order. Grevlex is mostly
// the fastest, but can be hopeless where the given order is easy, so the two take turns.
// Answer gets the ideal and the operands in one of them, and writes nothing.
func inEitherOrder[E, F poly.Element, T any](q *query, operands []F, answer func(*query, *ideal.Ideal[E], []F) (T, error)) (T, error) {
	in := func(ring *algebra.Ring) func(context.Context) (T, error) {
		return func(ctx context.Context) (none T, err error) {
			part, run := *q, *q.invocation
			part.invocation, part.ring, run.ctx = &run, ring, ctx
			if part.gens, err = rings.Move(ctx, q.gens, ring, nil); err != nil {
				return none, err
			}
			home := ring
			if _, scalars := any(operands).([]poly.Poly); scalars {
				home = ring.Scalars()
			}
			moved, err := rings.Move(ctx, rawElements(operands), home, nil)
			if err != nil {
				return none, err
			}
			a, err := firstIdeal[E](&part)
			if err != nil {
				return none, err
			}
			return answer(&part, a, typedElements[F](moved))
		}
	}
	graded := rings.Graded(q.ring)
	if graded == q.ring {
		return in(graded)(q.ctx)
	}
	return turns.Favoring(q.ctx, in(graded), in(q.ring), func(err error) bool { return errors.Is(err, buchberger.ErrExponent) })
}

// A madeIdeal is a reduced basis in the order that was asked for.
type madeIdeal[E poly.Element] struct {
	qualified
	basis []E
}

// printIdeal writes the reduced basis of what operate makes, in either order.
func printIdeal[E, F poly.Element](q *query, operands []F, operate func(*query, *ideal.Ideal[E], []F) (*ideal.Ideal[E], error)) error {
	made, err := inEitherOrder(q, operands, func(part *query, a *ideal.Ideal[E], operands []F) (none madeIdeal[E], err error) {
		if a, err = operate(part, a, operands); err != nil || part.ring == q.ring {
			return madeIdeal[E]{qualified{a, a.Proved()}, a.Basis()}, err
		}
		moved, err := rings.Move(part.ctx, rawElements(a.Basis()), q.ring, nil)
		if err != nil {
			return none, err
		}
		b, err := newIdeal(part, q.ring, typedElements[E](moved))
		return madeIdeal[E]{qualified{a, a.Proved() && b.Proved()}, b.Basis()}, err
	})
	if err != nil {
		return err
	}
	return printElements(q, q.ring, made.basis, made)
}
