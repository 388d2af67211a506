package fglm

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/heap"
)

// A candidate is a variable times a standard term of the new order or, if that is
// negative, the term 1 of a component.
type candidate struct {
	term             algebra.Monomial
	variable, parent int
}

// convert goes up through the terms in the order of to. One whose normal form
// depends on those before it is a lead, and any other is standard.
func convert[T comparable](ctx context.Context, a *residueRing[T], to *algebra.Ring, beyond func(algebra.Poly) bool) ([]algebra.Poly, error) {
	next := heap.New(func(b, c candidate) bool { return to.Compare(b.term, c.term) < 0 })
	for c := range a.units {
		m := to.One()
		m[to.Vars()] = int32(c)
		next.Push(candidate{m, 0, -1})
	}
	var (
		zero     T
		basis    []algebra.Poly
		standard []uint32 // in table
		forms    [][]T    // of standard
		table    = algebra.NewTable(to, a.size)
		span     = matrix.NewEchelon(a.field, a.size, func(int) {})
	)
	for next.Len() > 0 {
		c := next.Pop()
		if slices.ContainsFunc(basis, func(f algebra.Poly) bool { return f.Monomial(0).Divides(c.term) }) {
			continue
		}
		var v []T
		if c.parent < 0 {
			v = a.unit(ctx, c.term.Component())
		} else {
			v = a.multiply(ctx, c.variable, forms[c.parent])
		}
		copy(span.Row, v)
		dependent := span.Add() < 0
		if err := cmp.Or(ctx.Err(), a.err); err != nil {
			return nil, err
		}
		id := table.Append(c.term)
		if dependent {
			ids, coefs := []uint32{id}, []T{a.field.One()}
			for k, x := range slices.Backward(span.Relation()) {
				if x != zero {
					ids, coefs = append(ids, standard[k]), append(coefs, a.field.Neg(x))
				}
			}
			f := algebra.FromField(a.field, to, table, ids, coefs)
			if beyond(f) {
				break
			}
			basis = append(basis, f)
			continue
		}
		// A term is reached once: from its quotient by its last variable.
		for x, e := range slices.Backward(c.term.Exponents()) {
			m := slices.Clone(c.term)
			m[x]++
			if next.Push(candidate{m, x, len(standard)}); e > 0 {
				break
			}
		}
		standard, forms = append(standard, id), append(forms, v)
	}
	return basis, nil
}
