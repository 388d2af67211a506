package fglm

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
)

// A reduction finds the normal forms that multiplying by a variable needs and that the basis
// does not show. It does so all at once, as one matrix of F4, where Algebra.form would go
// through most of the border.
type reduction struct {
	*matrix.Matrix
	targets []uint32 // terms of the border
	free    []uint32 // the standard terms of the last columns
	tails   []tail   // by element; empty if no row needs it
}

// A tail is the terms of an element's rows. A dense one has all the standard terms up to
// its greatest, so that rows with the same multiplier are one family.
type tail struct {
	terms []uint32
	dense bool
}

// growthLimit is how many times the size of the border a reduction's columns may reach.
// Far beyond, the way through the border is the shorter.
const growthLimit = 8

// reductionFor returns the reduction for a variable, or nil if there is no use for one.
func (q *Quotient) reductionFor(ctx context.Context, variable int) (r *reduction, err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	r, known := q.reductions[variable]
	if !known {
		if r, err = q.newReduction(ctx, variable); err == nil {
			q.reductions[variable] = r
		}
	}
	return r, err
}

func (q *Quotient) newReduction(ctx context.Context, variable int) (*reduction, error) {
	r := &reduction{tails: make([]tail, len(q.columns))}
	columns := monomial.NewTable(q.layout)
	for _, term := range q.times[variable] {
		if int(term) >= q.size+len(q.columns) {
			r.targets = append(r.targets, term)
		}
	}
	if len(r.targets) == 0 {
		return nil, nil
	}
	slices.Reverse(r.targets)
	for _, term := range r.targets {
		columns.Intern(q.terms.At(term))
	}
	pivots, families, err := q.pivots(ctx, r.tails, columns)
	if pivots == nil {
		return nil, err
	}

	// Columns with a pivot come first, and each run decreases.
	sorted, places := make([]uint32, columns.Len()), make([]uint32, columns.Len())
	for id := range sorted {
		sorted[id] = uint32(id)
	}
	new(monomial.Sorter).Sort(columns, sorted)
	rows := make([]matrix.Row, len(r.targets), len(r.targets)+len(pivots))
	for _, id := range sorted {
		if row, ok := pivots[id]; ok {
			row.Lead = uint32(len(rows) - len(r.targets))
			places[id], rows = row.Lead, append(rows, row)
		}
	}
	finder, one := monomial.NewMultiplier(columns, q.terms), q.layout.New()
	for _, id := range sorted {
		if _, ok := pivots[id]; !ok {
			places[id], r.free = uint32(len(pivots)+len(r.free)), append(r.free, id)
		}
	}
	finder.Find(r.free, one, slices.Clone(r.free))
	for _, family := range families {
		for j, id := range family {
			family[j] = places[id]
		}
	}
	for i := range rows[len(r.targets):] {
		row := &rows[len(r.targets)+i]
		family := families[row.Family]
		row.Tail = family[len(family)-len(r.tails[row.Poly].terms):]
	}
	// A target is a single term, in a family that no pivot has.
	for i := range r.targets {
		rows[i] = matrix.Row{Lead: places[i], Poly: int32(len(q.columns)), Family: int32(len(families))}
	}
	r.Matrix = matrix.New(rows, len(r.targets), columns.Len(), len(families)+1)
	return r, nil
}

// pivots gives a row to each of the columns that is not standard, and adds the columns of
// that row. The rows name their tails only by the families. It returns nil if the columns
// grow too many.
func (q *Quotient) pivots(ctx context.Context, tails []tail, columns *monomial.Table) (rows map[uint32]matrix.Row, families [][]uint32, _ error) {
	// The greatest lead is preferred, as its multiples stay nearest the staircase.
	leads := monomial.NewIndex(q.layout)
	for k := range q.columns {
		leads.Add(q.terms.At(uint32(q.size+k)), int32(k))
	}
	leads.Arrange(1, func(k, l int32) int { return cmp.Compare(l, k) })
	descending := make([]uint32, q.size)
	for i := range descending {
		descending[i] = uint32(q.size - 1 - i)
	}
	var (
		multiplier, m = monomial.NewMultiplier(q.terms, columns), q.layout.New()
		multipliers   = monomial.NewTable(q.layout)
		shared        = map[monomial.ID]int{} // by multiplier: the family of its dense rows
	)
	rows = map[uint32]matrix.Row{}
	for id := uint32(0); int(id) < columns.Len(); id++ {
		if err := ctx.Err(); err != nil || columns.Err() != nil || columns.Len() > growthLimit*q.terms.Len() {
			return nil, nil, err
		}
		k, ok := leads.Find(columns.At(id))
		if !ok {
			continue
		}
		t := tail{terms: q.columns[k]}
		if len(t.terms) > 0 && 2*len(t.terms) > int(t.terms[0]) {
			t = tail{descending[q.size-1-int(t.terms[0]):], true}
		}
		tails[k] = t
		family := len(families)
		if m.Quo(columns.At(id), q.terms.At(uint32(q.size)+uint32(k))); t.dense {
			key := multipliers.Intern(m)
			if known, ok := shared[key]; ok {
				family = known
			}
			shared[key] = family
		}
		if family == len(families) {
			families = append(families, nil)
		}
		if lacking := len(t.terms) - len(families[family]); lacking > 0 {
			products := make([]uint32, lacking, len(t.terms))
			multiplier.Intern(products, m, t.terms[:lacking])
			families[family] = append(products, families[family]...)
		}
		rows[id] = matrix.Row{Poly: k, Family: int32(family)}
	}
	return rows, families, nil
}

// prepare finds the normal forms that multiplying by a variable needs, if that is quicker
// than finding them one by one.
func (a *Algebra[T]) prepare(variable int) {
	r, err := a.reductionFor(a.ctx, variable)
	if a.check(err); r == nil || a.forms[int(r.targets[0])-a.size] != nil {
		return
	}
	coefs := make([][]T, len(r.tails)+1)
	for k, t := range r.tails {
		if coefs[k] = a.coefs[k][1:]; t.dense && len(t.terms) > len(coefs[k]) {
			coefs[k] = make([]T, len(t.terms))
			for i, term := range a.columns[k] {
				coefs[k][t.terms[0]-term] = a.coefs[k][1+i]
			}
		}
	}
	system := matrix.System[T]{Matrix: r.Matrix, Field: gf.NewKernel(a.Field, gf.Best), Coefs: coefs}
	vectors, err := matrix.NewEliminator[T](a.threads).Remainders(a.ctx, system, nil)
	a.check(err)
	var standard []uint32
	_, columns := r.Size()
	for i, v := range vectors {
		standard = standard[:0]
		for _, column := range v.Cols {
			standard = append(standard, r.free[int(column)-(columns-len(r.free))])
		}
		a.setForm(r.targets[i], standard, v.Coefs, a.Field.One())
	}
}
