package parametric

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
)

// A matrix is rows to reduce, and a pivot for each of their terms that a lead divides.
type matrix struct {
	*reducer
	rows, pivots []row // the pivots by column
	columns      *monomial.Table
	sorted       []monomial.ID // by column, once closed: its ID in columns
	halves       map[[2]int]bool
	multiplier   *monomial.Multiplier
	quotient     monomial.Packed
}

func (r *reducer) newMatrix() *matrix {
	r.index.Arrange(1, func(f, g int32) int { return cmp.Or(len(r.supports[int(f)])-len(r.supports[int(g)]), int(f-g)) })
	columns := monomial.NewTable(r.layout)
	return &matrix{
		reducer: r, columns: columns, halves: map[[2]int]bool{},
		multiplier: monomial.NewMultiplier(r.terms, columns), quotient: r.layout.New(),
	}
}

// multiple returns the row of a polynomial that has the given lead.
func (m *matrix) multiple(poly int, lead monomial.Packed) row {
	r := row{poly, make([]uint32, len(m.supports[poly]))}
	m.multiplier.Intern(r.columns, m.quotient.Quo(lead, m.lead(poly)), m.supports[poly])
	m.pivots = append(m.pivots, make([]row, m.columns.Len()-len(m.pivots))...)
	return r
}

// addHalf adds half of an S-polynomial. The first at each lead is its pivot.
func (m *matrix) addHalf(poly int, lead monomial.Packed) {
	column := m.columns.Intern(lead)
	if key := [2]int{poly, int(column)}; !m.halves[key] {
		m.halves[key] = true
		if r := m.multiple(poly, lead); m.pivots[column].columns == nil {
			m.pivots[column] = r
		} else {
			m.rows = append(m.rows, r)
		}
	}
}

// close finds the other pivots, and puts the columns in order, after so many spare ones.
func (m *matrix) close(ctx context.Context, spare int) error {
	for c := 0; c < len(m.pivots); c++ {
		if err := ctx.Err(); err != nil {
			return err
		} else if m.columns.Err() != nil {
			return algebra.ErrExponent
		}
		m.sorted = append(m.sorted, monomial.ID(c))
		if m.pivots[c].columns != nil {
			continue
		}
		if poly, ok := m.index.Find(m.columns.At(monomial.ID(c))); ok {
			pivot := m.multiple(int(poly), m.columns.At(monomial.ID(c)))
			m.pivots[c] = pivot
		}
	}
	new(monomial.Sorter).Sort(m.columns, m.sorted)
	places, pivots := make([]uint32, len(m.sorted)), make([]row, spare+len(m.sorted))
	for place, id := range m.sorted {
		places[id], pivots[spare+place] = uint32(spare+place), m.pivots[id]
	}
	m.pivots, m.sorted = pivots, append(make([]monomial.ID, spare), m.sorted...)
	for _, r := range slices.Concat(m.rows, m.pivots) {
		for i, id := range r.columns {
			r.columns[i] = places[id]
		}
	}
	return nil
}

// finish reduces the tail of a monic row, and notes the monomials of the result.
func (m *matrix) finish(r row) (_ row, err error) {
	if slices.ContainsFunc(r.columns[1:], func(c uint32) bool { return m.pivots[c].columns != nil }) {
		r, err = m.reduce(r, m.pivots, true)
	}
	m.supports[r.poly] = m.support(r.columns)
	return r, err
}

// support returns the terms of some columns.
func (m *matrix) support(columns []uint32) []monomial.ID {
	support := make([]monomial.ID, len(columns))
	for i, c := range columns {
		support[i] = m.terms.Intern(m.columns.At(m.sorted[c]))
	}
	return support
}
