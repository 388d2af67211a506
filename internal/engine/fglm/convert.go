package fglm

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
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
func convert[T comparable](ctx context.Context, a *algebra[T], to *algebra.Ring, beyond func(algebra.Poly) bool) ([]algebra.Poly, error) {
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
		span     = newSpan(a.field, a.size)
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
		relation, dependent := span.add(ctx, v)
		if err := cmp.Or(ctx.Err(), a.err); err != nil {
			return nil, err
		}
		id := table.Append(c.term)
		if dependent {
			ids, coefs := []uint32{id}, []T{a.field.one()}
			for k, x := range slices.Backward(relation) {
				if x != zero {
					ids, coefs = append(ids, standard[k]), append(coefs, a.field.Neg(x))
				}
			}
			f := a.field.poly(to, table, ids, coefs)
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

// A span holds independent vectors as the rows of a product LU, with its columns
// permuted. Row k is that of L up to k, the inverse of L's diagonal entry at k, and
// that of U, whose diagonal is 1, beyond.
type span[T comparable] struct {
	field   field[T]
	columns []int
	rows    [][]T
}

func newSpan[T comparable](f field[T], size int) *span[T] {
	s := &span[T]{field: f, columns: make([]int, size)}
	for j := range s.columns {
		s.columns[j] = j
	}
	return s
}

// add returns v as a combination of the vectors so far if it is one, and otherwise
// adds it to them. If ctx ends first, s is of no more use.
func (s *span[T]) add(ctx context.Context, v []T) (combination []T, dependent bool) {
	var zero T
	row, rank := make([]T, len(v)), len(s.rows)
	for j, column := range s.columns {
		row[j] = v[column]
	}
	for k, u := range s.rows {
		if row[k] != zero && ctx.Err() == nil {
			s.field.AddScaled(row[k+1:], u[k+1:], s.field.Neg(row[k]))
		}
	}
	if j := slices.IndexFunc(row[rank:], func(x T) bool { return x != zero }); j >= 0 {
		s.rows = append(s.rows, row)
		s.swapColumns(rank, rank+j)
		row[rank] = s.field.Inv(row[rank])
		s.field.Scale(row[rank+1:], row[rank])
		return nil, false
	}
	for k, l := range slices.Backward(s.rows) {
		if row[k] != zero && ctx.Err() == nil {
			s.field.Scale(row[k:k+1], l[k])
			s.field.AddScaled(row[:k], l[:k], s.field.Neg(row[k]))
		}
	}
	return row[:rank], true
}

func (s *span[T]) swapColumns(i, j int) {
	if i == j {
		return
	}
	s.columns[i], s.columns[j] = s.columns[j], s.columns[i]
	for _, row := range s.rows {
		row[i], row[j] = row[j], row[i]
	}
}
