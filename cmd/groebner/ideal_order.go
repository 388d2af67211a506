package main

import (
	"context"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/poly"
)

// inEitherOrder answers a question that does not depend on the order. Answer gets the
// ideal and the operands in one that rings.InEitherOrder picks, and writes nothing.
func inEitherOrder[E, F poly.Element, T any](q *query, operands []F, answer func(*query, *ideal.Ideal[E], []F) (T, error)) (T, error) {
	return rings.InEitherOrder(q.ctx, q.ring, q.gens, rawElements(operands), func(ctx context.Context, ring *algebra.Ring, gens, operands []algebra.Poly) (none T, _ error) {
		part, run := *q, *q.invocation
		part.invocation, part.ring, part.gens, run.ctx = &run, ring, gens, ctx
		a, err := firstIdeal[E](&part)
		if err != nil {
			return none, err
		}
		return answer(&part, a, typedElements[F](operands))
	})
}

// A madeIdeal is a reduced basis in the order that was asked for.
type madeIdeal[E poly.Element] struct {
	qualified
	basis []E
}

// inOrderOf returns, in the order of q, an ideal that a part of q has made.
func inOrderOf[E poly.Element](q, part *query, a *ideal.Ideal[E]) (none madeIdeal[E], _ error) {
	if part.ring == q.ring {
		return madeIdeal[E]{qualified{a, a.Proved()}, a.Basis()}, nil
	}
	moved, err := rings.Move(part.ctx, rawElements(a.Basis()), q.ring, nil)
	if err != nil {
		return none, err
	}
	b, err := newIdeal(part, q.ring, typedElements[E](moved))
	return madeIdeal[E]{qualified{a, a.Proved() && b.Proved()}, b.Basis()}, err
}

// printIdeal writes the reduced basis of what operate makes, in either order.
func printIdeal[E, F poly.Element](q *query, operands []F, operate func(*query, *ideal.Ideal[E], []F) (*ideal.Ideal[E], error)) error {
	made, err := inEitherOrder(q, operands, func(part *query, a *ideal.Ideal[E], operands []F) (none madeIdeal[E], err error) {
		if a, err = operate(part, a, operands); err != nil {
			return none, err
		}
		return inOrderOf(q, part, a)
	})
	if err != nil {
		return err
	}
	return printElements(q, q.ring, made.basis, made)
}
