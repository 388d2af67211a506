package schreyer

import (
	"cmp"
	"context"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/matrix"
)

// A vocabulary numbers the terms of the vectors of one block.
type vocabulary struct {
	*monomial.Table
	terms []term
}

type term struct {
	// wake has the variables of the leads in the term's component. None of those divides
	// a term of a tail, so none divides its multiple by other variables.
	wake      uint64
	component int32
	constant  bool
}

// A vector is monic. Its terms are in no order.
type vector[T comparable] struct {
	*vocabulary
	lead monomial.ID
	tail matrix.Sparse[T]
}

// divisors are vectors, with an index of their leads that prefers the earliest.
type divisors[T comparable] struct {
	vectors []vector[T]
	index   *monomial.Index
}

// arrangedLeads is the size of a family from which masks repay their tuning.
const arrangedLeads = 32

func newDivisors[T comparable](ctx context.Context, l *monomial.Layout, vectors []vector[T]) (divisors[T], error) {
	index := monomial.NewIndex(l)
	for i := 0; i < len(vectors) && ctx.Err() == nil; i++ {
		index.Add(vectors[i].At(vectors[i].lead), int32(i))
	}
	index.Arrange(arrangedLeads, cmp.Compare)
	return divisors[T]{vectors, index}, ctx.Err()
}

// A system divides the targets of one degree all at once. It has a column for each
// term that can arise, and for each of those the multiple of a divisor that cancels it.
type system[T comparable] struct {
	matrix.Triangle[T]
	targets []matrix.Sparse[T]
	labels  *vocabulary

	// With quotientsOnly, the terms that no lead divides are dropped unseen.
	quotientsOnly bool

	layout      *monomial.Layout
	columns     *monomial.Table
	multipliers map[*vocabulary]*monomial.Multiplier
	row         matrix.Sparse[T]
	unpacked    algebra.Monomial
	packed      monomial.Packed
}

func newSystem[T comparable](f *frame, quotientsOnly bool) *system[T] {
	return &system[T]{
		quotientsOnly: quotientsOnly, layout: f.layout, labels: &vocabulary{Table: monomial.NewTable(f.layout)},
		columns: monomial.NewTable(f.layout), multipliers: map[*vocabulary]*monomial.Multiplier{},
		unpacked: make(algebra.Monomial, len(f.variables)+1), packed: f.layout.New(),
	}
}

// label returns the number of a term in the results. Its component is one of elements.
func (s *system[T]) label(exponents []int32, component int32, elements []element) monomial.ID {
	copy(s.unpacked, exponents)
	s.unpacked[len(exponents)] = component
	id := s.labels.Intern(s.layout.Pack(s.packed, s.unpacked))
	if int(id) == len(s.labels.terms) {
		s.labels.terms = append(s.labels.terms, term{elements[component].children.support, component, mask(exponents) == 0})
	}
	return id
}

// multiple returns s.row and the tail of v, times a monomial whose mask is given.
func (s *system[T]) multiple(m monomial.Packed, variables uint64, v vector[T]) matrix.Sparse[T] {
	terms := v.terms
	for i, id := range v.tail.Cols {
		if terms[id].wake&variables != 0 || !s.quotientsOnly {
			s.row.Append(id, v.tail.Coefs[i])
		}
	}
	multiplier := s.multipliers[v.vocabulary]
	if multiplier == nil {
		multiplier = monomial.NewMultiplier(v.Table, s.columns)
		s.multipliers[v.vocabulary] = multiplier
	}
	ids := s.row.Cols
	row := s.row.Take()
	multiplier.Intern(row.Cols, m, ids)
	return row
}

// addTarget adds a multiple of v, whose lead has the coefficient one.
func (s *system[T]) addTarget(exponents []int32, v vector[T], one T) {
	clear(s.unpacked)
	copy(s.unpacked, exponents)
	s.row.Append(v.lead, one)
	s.targets = append(s.targets, s.multiple(s.layout.Pack(s.packed, s.unpacked), mask(exponents), v))
}

// close finds the rows. For each column, name is told of the divisor and the monomial
// that multiplies it or, if there is none, of -1 and the term itself; it returns a label.
func (s *system[T]) close(ctx context.Context, by divisors[T], name func(divisor int32, m algebra.Monomial) uint32) error {
	quotient, m := s.layout.New(), make(algebra.Monomial, len(s.unpacked))
	for c := 0; c < s.columns.Len(); c++ {
		if err := ctx.Err(); err != nil {
			return err
		} else if s.columns.Err() != nil {
			return algebra.ErrExponent
		}
		var tail matrix.Sparse[T]
		label, t := matrix.Unlabelled, s.columns.At(monomial.ID(c))
		if j, ok := by.index.Find(t); ok {
			v := by.vectors[j]
			s.layout.Unpack(m, quotient.Quo(t, v.At(v.lead)))
			tail, label = s.multiple(quotient, mask(m.Exponents()), v), name(j, m)
		} else if !s.quotientsOnly {
			label = name(-1, s.layout.Unpack(m, t))
		}
		s.Tails, s.Labels = append(s.Tails, tail), append(s.Labels, label)
	}
	s.columns, s.multipliers = nil, nil
	s.triangulate()
	return nil
}

// triangulate renumbers the columns so that each row precedes those in its tail, and
// drops the ones that lead to no label. Schreyer's order is such a numbering, so there
// is no cycle; but a search in depth finds one without comparing any monomials.
func (s *system[T]) triangulate() {
	const unseen, dropped = 0, -1
	type visit struct{ column, next uint32 }
	var stack []visit
	var finished []uint32
	fromEnd := make([]int32, len(s.Tails)) // counted from 1
	for root := range s.Tails {
		if fromEnd[root] == unseen {
			stack = append(stack, visit{column: uint32(root)})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			tail := &s.Tails[top.column]
			for int(top.next) < len(tail.Cols) && fromEnd[tail.Cols[top.next]] != unseen {
				top.next++
			}
			if int(top.next) < len(tail.Cols) {
				stack = append(stack, visit{column: tail.Cols[top.next]})
				continue
			}
			fromEnd[top.column] = dropped
			if renumber(tail, fromEnd); len(tail.Cols) > 0 || s.Labels[top.column] != matrix.Unlabelled {
				finished = append(finished, top.column)
				fromEnd[top.column] = int32(len(finished))
			}
			stack = stack[:len(stack)-1]
		}
	}
	n := len(finished)
	flip := func(row matrix.Sparse[T]) matrix.Sparse[T] {
		for i, c := range row.Cols {
			row.Cols[i] = uint32(n) - c
		}
		return row
	}
	t := matrix.Triangle[T]{Tails: make([]matrix.Sparse[T], n), Labels: make([]uint32, n)}
	for i, c := range finished {
		t.Tails[n-1-i], t.Labels[n-1-i] = flip(s.Tails[c]), s.Labels[c]
	}
	for i := range s.targets {
		renumber(&s.targets[i], fromEnd)
		flip(s.targets[i])
	}
	s.Triangle = t
}

// renumber gives the entries of row their new columns, and drops those with a negative one.
func renumber[T comparable](row *matrix.Sparse[T], columns []int32) {
	n := 0
	for i, c := range row.Cols {
		row.Cols[n], row.Coefs[n] = uint32(columns[c]), row.Coefs[i]
		n += int(^uint32(columns[c]) >> 31)
	}
	row.Cols, row.Coefs = row.Cols[:n], row.Coefs[:n]
}
