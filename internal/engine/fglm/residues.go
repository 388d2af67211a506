package fglm

import (
	"context"

	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A residueRing is a Quotient over a field. Its elements are vectors, with an entry
// for each standard term.
type residueRing[T comparable] struct {
	*Quotient
	field gf.Field[T]
	forms [][]T // of the border, as far as they have been needed, without trailing zeros
	err   error // once it is set, vectors mean nothing
}

func newResidueRing[T comparable](q *Quotient, f gf.Field[T]) *residueRing[T] {
	return &residueRing[T]{Quotient: q, field: f, forms: make([][]T, len(q.border))}
}

// unit returns the term 1 of a component.
func (a *residueRing[T]) unit(ctx context.Context, component int) []T {
	v := make([]T, a.size)
	if term := a.units[component]; int(term) < a.size {
		v[term] = a.field.One()
	} else {
		copy(v, a.form(ctx, term))
	}
	return v
}

// form returns the normal form of a term of the border.
func (a *residueRing[T]) form(ctx context.Context, term uint32) []T {
	b := int(term) - a.size
	if a.forms[b] != nil {
		return a.forms[b]
	}
	var v []T
	if o := a.border[b]; o.element < 0 {
		v = a.multiply(ctx, int(o.variable), a.form(ctx, o.term))
	} else if coefs, err := lift.Residues(a.field, a.basis[o.element]); err != nil {
		a.err = err
	} else {
		v = make([]T, a.size)
		for i, column := range a.columns[o.element] {
			v[column] = a.field.Neg(coefs[i+1])
		}
	}
	a.forms[b] = univariate.Poly[T](v).Trim()
	return a.forms[b]
}

// multiply returns a variable times v. If ctx ends first, that means nothing.
func (a *residueRing[T]) multiply(ctx context.Context, variable int, v []T) []T {
	var zero T
	product, times := make([]T, a.size), a.times[variable]
	for i, c := range v {
		if int(times[i]) < a.size {
			product[times[i]] = c
		}
	}
	for i, c := range v {
		if c != zero && int(times[i]) >= a.size && ctx.Err() == nil {
			a.field.AddScaled(product, a.form(ctx, times[i]), c)
		}
	}
	return product
}
