package fglm

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/field/univariate"
)

// An Algebra is a Quotient over a field. Its elements are vectors, with an entry for each
// standard term. It belongs to one goroutine, and lasts for one call of Run.
type Algebra[T comparable] struct {
	*Quotient
	// Ring computes with polynomials over the same field. Its Spend heeds the context.
	univariate.Ring[T]

	ctx     context.Context
	fail    func(error) // ends Run
	threads int
	coefs   [][]T                // by element, from the lead on
	forms   []*matrix.Entries[T] // of the border, as far as they have been needed
	scratch []T                  // zero between uses
}

// Run returns what use makes of the algebra in which the elements of q's basis have the
// given coefficients. If ctx ends, it cuts use short.
func Run[T comparable, R any](ctx context.Context, q *Quotient, f gf.Field[T], coefs [][]T, threads int, use func(*Algebra[T]) (R, error)) (result R, _ error) {
	err := ratfun.Run(ctx, func(meter *ratfun.Arith) (err error) {
		result, err = use(&Algebra[T]{
			Quotient: q, Ring: univariate.Ring[T]{Field: f, Spend: meter.Spend},
			ctx: ctx, fail: meter.Fail, threads: threads,
			coefs: coefs, forms: make([]*matrix.Entries[T], len(q.border)), scratch: make([]T, q.size),
		})
		return err
	})
	return result, err
}

// Coefficients returns those of a basis in a field, for Run. If the basis is rational, the
// error may be lift.ErrUnlucky.
func Coefficients[T comparable](ctx context.Context, f gf.Field[T], basis []algebra.Poly) (coefs [][]T, err error) {
	coefs = make([][]T, len(basis))
	for k := 0; k < len(basis) && err == nil; k++ {
		if err = ctx.Err(); err == nil {
			coefs[k], err = lift.Residues(f, basis[k])
		}
	}
	return coefs, err
}

// check ends Run with an error that is not nil.
func (a *Algebra[T]) check(err error) {
	if err != nil {
		a.fail(err)
	}
}

// Unit returns the term 1 of a component.
func (a *Algebra[T]) Unit(component int) []T {
	v := make([]T, a.size)
	if term := a.units[component]; int(term) < a.size {
		v[term] = a.Field.One()
	} else {
		a.form(term).AddTo(a.Field, v, a.Field.One())
	}
	return v
}

// form returns the normal form of a term of the border.
func (a *Algebra[T]) form(term uint32) *matrix.Entries[T] {
	b := int(term) - a.size
	if a.forms[b] != nil {
		return a.forms[b]
	}
	o := a.border[b]
	if o.element >= 0 {
		return a.setForm(term, a.columns[o.element], a.coefs[o.element][1:], a.Field.Neg(a.Field.One()))
	}
	// The forms that this one rests on come first, so that the recursion holds no vector.
	below := a.form(o.term)
	for i := range below.All() {
		if product := a.times[o.variable][i]; int(product) >= a.size {
			a.form(product)
		}
	}
	for i, c := range below.All() {
		a.addTerm(a.scratch, c, a.times[o.variable][i])
	}
	a.Spend(a.size)
	form := matrix.Extract(a.scratch, 0)
	a.forms[b] = &form
	return &form
}

// setForm notes that a term of the border is a multiple of the sum of some standard terms,
// which decrease.
func (a *Algebra[T]) setForm(term uint32, standard []uint32, coefs []T, multiple T) *matrix.Entries[T] {
	var v []T
	if len(standard) > 0 {
		v = a.scratch[:standard[0]+1]
	}
	for i, place := range standard {
		v[place] = coefs[i]
	}
	a.Spend(len(v))
	form := matrix.Extract(v, 0)
	form.Scale(a.Field, multiple)
	a.forms[int(term)-a.size] = &form
	return &form
}

// addTerm adds c times a term to v.
func (a *Algebra[T]) addTerm(v []T, c T, term uint32) {
	if int(term) < a.size {
		v[term] = a.Field.Add(v[term], c)
		return
	}
	form := a.form(term)
	a.Spend(form.Len())
	form.AddTo(a.Field, v, c)
}

// Times returns a variable times v.
func (a *Algebra[T]) Times(variable int, v []T) []T {
	return a.multiply(make([]T, a.size), variable, v)
}

// multiply sets product, which is zero, to a variable times v, and returns it.
func (a *Algebra[T]) multiply(product []T, variable int, v []T) []T {
	var zero T
	times := a.times[variable]
	a.Spend(a.size)
	for i, c := range v {
		if int(times[i]) < a.size {
			product[times[i]] = c
		}
	}
	for i, c := range v {
		if int(times[i]) >= a.size && c != zero {
			a.addTerm(product, c, times[i])
		}
	}
	return product
}

// Evaluate returns the value of u at a variable, in the quotient by an ideal.
func (a *Algebra[T]) Evaluate(u univariate.Poly[T], variable int) []T {
	v, next := make([]T, a.size), make([]T, a.size)
	for _, c := range slices.Backward(u) {
		clear(next)
		v, next = a.multiply(next, variable, v), v
		a.addTerm(v, c, a.units[0])
	}
	return v
}
