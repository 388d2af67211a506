package fglm

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/heap"
)

// maxDense bounds the standard terms of the cubic method, which keeps a few square
// matrices of that size, 1 GB each.
const maxDense = 1 << 14

// Limit returns the most standard terms with which Convert can reach a ring.
func Limit(to *algebra.Ring) int {
	if _, ok := leastVariable(to, maxDense); ok {
		return MaxSize
	}
	return maxDense
}

// Convert returns, up to the first element that is beyond, the reduced basis in the order
// of to, which has a prime characteristic. The given basis is the one that q was made from.
// If that is rational, the error may be lift.ErrUnlucky. It is ErrSize if the quotient is
// large, and no Krylov sequence serves.
func (q *Quotient) Convert(ctx context.Context, basis []algebra.Poly, to *algebra.Ring, threads int, beyond func(algebra.Poly) bool) ([]algebra.Poly, error) {
	c := conversion{ctx, q, basis, to, threads, beyond}
	return gf.With(to.Characteristic(), c, convertIn, convertIn, convertIn, convertIn)
}

// A conversion is the arguments of Convert.
type conversion struct {
	ctx     context.Context
	from    *Quotient
	basis   []algebra.Poly
	to      *algebra.Ring
	threads int
	beyond  func(algebra.Poly) bool
}

func convertIn[T comparable](f gf.Field[T], c conversion) ([]algebra.Poly, error) {
	coefs, err := Coefficients(c.ctx, f, c.basis)
	if err != nil {
		return nil, err
	}
	return Run(c.ctx, c.from, f, coefs, c.threads, func(a *Algebra[T]) ([]algebra.Poly, error) {
		if basis, ok := a.byKrylov(c.to, c.beyond); ok {
			return basis, nil
		} else if a.size > maxDense {
			return nil, ErrSize
		}
		basis, _ := a.convert(c.to, a.Unit, c.beyond)
		return basis, nil
	})
}

// A candidate is a variable times a standard term of the new order or, if that is
// negative, the term 1 of a component.
type candidate struct {
	term             algebra.Monomial
	variable, parent int
}

// convert goes up through the terms in the order of to. One whose normal form
// depends on those before it is a lead, and any other is standard. It returns the
// basis, and the number of those, of the relations among the given images of each component's 1.
func (a *Algebra[T]) convert(to *algebra.Ring, unit func(component int) []T, beyond func(algebra.Poly) bool) (basis []algebra.Poly, size int) {
	next := heap.New(func(b, c candidate) bool { return to.Compare(b.term, c.term) < 0 })
	for c := range a.units {
		m := to.One()
		m[to.Vars()] = int32(c)
		next.Push(candidate{m, 0, -1})
	}
	var (
		zero     T
		standard []uint32 // in table
		forms    [][]T    // of standard
		table    = algebra.NewTable(to, a.size)
		span     = matrix.NewEchelon(a.Field, a.size, a.Spend)
	)
	for next.Len() > 0 {
		c := next.Pop()
		if slices.ContainsFunc(basis, func(f algebra.Poly) bool { return f.Monomial(0).Divides(c.term) }) {
			continue
		}
		var v []T
		if c.parent < 0 {
			v = unit(c.term.Component())
		} else {
			v = a.Times(c.variable, forms[c.parent])
		}
		copy(span.Row, v)
		dependent := span.Add() < 0
		id := table.Append(c.term)
		if dependent {
			ids, coefs := []uint32{id}, []T{a.Field.One()}
			for k, x := range slices.Backward(span.Relation()) {
				if x != zero {
					ids, coefs = append(ids, standard[k]), append(coefs, a.Field.Neg(x))
				}
			}
			f := algebra.FromField(a.Field, to, table, ids, coefs)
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
	return basis, len(standard)
}
