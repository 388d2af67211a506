package parametric

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
)

// A row is a polynomial laid out in the columns of one matrix. A row without columns is 0.
type row struct {
	poly    int
	columns []uint32 // increasing in a pivot, and in a result
}

// An arithmetic holds the coefficients of a run. The polynomials are numbered: first the
// inputs, and then each result that is not 0.
type arithmetic interface {
	// reduce clears r in the columns that have a pivot, except its first if tail is set,
	// and makes it monic. Pivots are monic, and so is r if tail is set.
	reduce(r row, pivots []row, tail bool) (row, error)
	// endStep follows the rows of one matrix.
	endStep()
}

// A reducer is an engine.Reducer that sees only monomials. Whatever its arithmetic, it
// takes the same steps, and so meets the same determinants.
type reducer struct {
	arithmetic
	ring     *algebra.Ring
	layout   *monomial.Layout
	terms    *monomial.Table
	packed   monomial.Packed       // room
	supports map[int][]monomial.ID // by polynomial
	elements []int                 // their polynomials
	index    *monomial.Index
	beyond   func(lead algebra.Monomial) bool
	limit    int // on the elements, if it is positive

	basis  []int  // the polynomials of the result
	report func() // as Job.Complete returns it
}

func newReducer(ring *algebra.Ring, inputs []Poly, a arithmetic) *reducer {
	layout := monomial.NewLayout(ring, algebra.MaxExponent)
	r := &reducer{
		arithmetic: a, ring: ring, layout: layout, terms: monomial.NewTable(layout),
		supports: map[int][]monomial.ID{}, index: monomial.NewIndex(layout), packed: layout.New(),
	}
	for i, f := range inputs {
		for _, m := range f.Monomials {
			r.supports[i] = append(r.supports[i], r.intern(m))
		}
	}
	return r
}

func (r *reducer) intern(m algebra.Monomial) monomial.ID {
	return r.terms.Intern(r.layout.Pack(r.packed, m))
}

func (r *reducer) lead(poly int) monomial.Packed { return r.terms.At(r.supports[poly][0]) }

func (r *reducer) monomials(poly int) (list []algebra.Monomial) {
	for _, id := range r.supports[poly] {
		list = append(list, r.layout.Unpack(r.ring.One(), r.terms.At(id)))
	}
	return list
}

// Reduce implements engine.Reducer. The new elements are the reduced echelon form of the
// batch, in which only the product of the pivots is a denominator, and not each of them.
func (r *reducer) Reduce(ctx context.Context, batch engine.Batch) (out engine.Outcome, err error) {
	m, lcm, other, packed := r.newMatrix(), r.ring.One(), r.ring.One(), r.packed
	for _, i := range batch.Inputs {
		m.rows = append(m.rows, m.multiple(i, r.lead(i)))
	}
	for _, p := range batch.Pairs {
		f, g := r.elements[p.I], r.elements[p.J]
		r.layout.Pack(packed, lcm.LCM(r.layout.Unpack(lcm, r.lead(f)), r.layout.Unpack(other, r.lead(g))))
		m.addHalf(f, packed)
		m.addHalf(g, packed)
	}
	if err := m.close(ctx, 0); err != nil {
		return out, err
	}
	var leads []uint32
	for _, todo := range m.rows {
		if todo, err = r.reduce(todo, m.pivots, false); err != nil {
			return out, err
		} else if len(todo.columns) > 0 {
			m.pivots[todo.columns[0]], leads = todo, append(leads, todo.columns[0])
		}
	}
	if r.endStep(); r.limit > 0 && len(r.elements)+len(leads) > r.limit {
		return out, errLong
	}
	slices.Sort(leads)
	for _, c := range slices.Backward(leads) {
		if m.pivots[c], err = m.finish(m.pivots[c]); err != nil {
			return out, err
		}
	}
	for _, c := range leads {
		out.Elements = append(out.Elements, r.enter(m.pivots[c].poly))
	}
	out.Rows, out.Columns = len(m.rows), len(m.pivots)
	return out, nil
}

// enter makes a polynomial an element.
func (r *reducer) enter(poly int) engine.Element {
	r.elements = append(r.elements, poly)
	r.index.Add(r.lead(poly), int32(poly))
	monomials := r.monomials(poly)
	e := engine.Element{Lead: monomials[0], Degree: r.ring.Degree(monomials[0])}
	for _, m := range monomials {
		e.Degree = max(e.Degree, r.ring.Degree(m))
	}
	return e
}

// Adopt implements engine.Reducer. Only exact arithmetic takes an input for monic.
func (r *reducer) Adopt(input int) engine.Element { return r.enter(input) }

// Basis implements engine.Reducer, but leaves its result in r.basis and the arithmetic.
func (r *reducer) Basis(ctx context.Context) ([]algebra.Poly, error) {
	minimal, m := r.index.Minimal(), r.newMatrix()
	slices.SortFunc(minimal, func(f, g int32) int { return r.layout.Compare(r.lead(int(f)), r.lead(int(g))) })
	for _, f := range minimal {
		if r.beyond != nil && r.beyond(r.layout.Unpack(r.ring.One(), r.lead(int(f)))) {
			break
		}
		m.rows = append(m.rows, m.multiple(int(f), r.lead(int(f))))
	}
	if err := m.close(ctx, 0); err != nil {
		return nil, err
	}
	for _, todo := range m.rows {
		done, err := m.finish(todo)
		if err != nil {
			return nil, err
		}
		m.pivots[done.columns[0]], r.basis = done, append(r.basis, done.poly)
	}
	return nil, nil
}
