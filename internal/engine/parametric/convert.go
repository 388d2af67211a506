package parametric

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/run/heap"
)

// errLong ends a run that makes more elements than it was allowed.
var errLong = errors.New("too many elements")

// maxConverted bounds the solutions for which a basis is converted.
const maxConverted = 1 << 12

// complete finds the basis in an arithmetic that start makes from some inputs. It may
// start several, and the last one holds the result.
//
// In an order that does not follow the degree the loop takes many steps, each with a larger
// determinant. So unless the generators are nearly a basis, or have infinitely many
// solutions, the basis is converted from grevlex.
func (j Job) complete(ctx context.Context, start func(inputs []Poly) (arithmetic, error)) (*reducer, error) {
	loop := func(ring *algebra.Ring, inputs []Poly, limit int) (*reducer, error) {
		all := append(slices.Clip(inputs), Poly{Coefs: []ratfun.Poly{ratfun.One(), ratfun.One()}})
		a, err := start(all)
		if err != nil {
			return nil, err
		}
		r, shapes := newReducer(ring, all, a), make([]algebra.Poly, len(inputs))
		if r.limit = limit; ring == j.Space.Unknowns {
			r.beyond = j.Beyond
		}
		for i, f := range inputs {
			shapes[i] = Shape(ring, f.Monomials)
		}
		r.report, err = j.Complete(ctx, ring, shapes, r)
		return r, err
	}
	own := j.Space.Unknowns
	homogeneous := !slices.ContainsFunc(j.Inputs, func(f Poly) bool { return !Shape(own, f.Monomials).Homogeneous() })
	if own.Graded() || homogeneous || len(j.Inputs) < own.Vars() {
		return loop(own, j.Inputs, 0)
	}
	if r, err := loop(own, j.Inputs, 2*len(j.Inputs)); !errors.Is(err, errLong) {
		return r, err
	}
	graded, inputs := rings.Graded(own), make([]Poly, len(j.Inputs))
	for i, f := range j.Inputs {
		inputs[i] = f.sorted(graded)
	}
	r, err := loop(graded, inputs, 0)
	if err != nil {
		return nil, err
	}
	if standard, ok := r.standard(); ok {
		return r, r.convert(ctx, own, standard, len(inputs), j.Beyond)
	}
	return loop(own, j.Inputs, 0)
}

// sorted returns p in the order of another ring.
func (p Poly) sorted(ring *algebra.Ring) (q Poly) {
	places := make([]int, len(p.Monomials))
	for i := range places {
		places[i] = i
	}
	slices.SortFunc(places, func(i, j int) int { return ring.Compare(p.Monomials[j], p.Monomials[i]) })
	for _, i := range places {
		q.Monomials, q.Coefs = append(q.Monomials, p.Monomials[i]), append(q.Coefs, p.Coefs[i])
	}
	return q
}

// standard numbers the terms that no lead of the basis divides, unless they are too many.
func (r *reducer) standard() (columns map[monomial.ID]uint32, ok bool) {
	var leads []algebra.Poly
	for _, poly := range r.basis {
		leads = append(leads, Shape(r.ring, r.monomials(poly)[:1]))
	}
	if !staircase.Finite(r.ring, leads) {
		return nil, false
	}
	columns = map[monomial.ID]uint32{}
	for m := range staircase.Walk(r.ring, leads) {
		if columns[r.intern(m)] = uint32(len(columns)); len(columns) > maxConverted {
			return nil, false
		}
	}
	return columns, true
}

// A candidate is a term that may be standard in the new order: a variable or 1, times the
// term that a tagged form stands for.
type candidate struct {
	term, multiplier algebra.Monomial
	tagged
}

// A tagged form is a monic polynomial: first a tag that stands for some term, and then
// the normal form of that term.
type tagged struct {
	poly int
	form []monomial.ID
}

// convert replaces r.basis by that in the order of to, by the method of Faugère, Gianni,
// Lazard and Mora. The polynomial ones has the two coefficients 1.
//
// The normal forms of the terms, from the least up, go into one echelon form. Where one
// depends on those before, what is left in the columns of the tags is an element.
//
// This is no step, and its determinant, which can dwarf an eliminant, no condition. Wherever
// the old basis specializes and an element has no pole, its normal form stays 0; and the
// whole basis leaves as many standard terms as the old one, so it gives the same ideal.
func (r *reducer) convert(ctx context.Context, to *algebra.Ring, standard map[monomial.ID]uint32, ones int, beyond func(algebra.Monomial) bool) error {
	r.index = monomial.NewIndex(r.layout)
	for _, poly := range r.basis {
		r.index.Add(r.lead(poly), int32(poly))
	}
	r.basis = nil
	next := heap.New(func(a, b candidate) bool { return to.Compare(a.term, b.term) < 0 })
	for c := range max(to.Rank(), 1) {
		unit := to.One()
		unit[to.Vars()] = int32(c)
		next.Push(candidate{unit, to.One(), tagged{ones, []monomial.ID{r.intern(unit)}}})
	}
	// The tags take their columns from the last back, and a lead gives its own up again.
	pivots := make([]row, 2*len(standard)+1)
	var terms, leads []algebra.Monomial
	for next.Len() > 0 {
		c := next.Pop()
		if len(terms) > 0 && slices.Equal(terms[len(terms)-1], c.term) || slices.ContainsFunc(leads, func(lead algebra.Monomial) bool { return lead.Divides(c.term) }) {
			continue
		}
		t, err := r.multiply(ctx, c)
		if err != nil {
			return err
		}
		todo := row{t.poly, []uint32{uint32(len(pivots) - 1 - len(terms))}}
		for _, id := range t.form {
			todo.columns = append(todo.columns, standard[id])
		}
		if todo, err = r.reduce(todo, pivots, false); err != nil {
			return err
		}
		if first := todo.columns[0]; int(first) < len(standard) {
			pivots[first], terms = todo, append(terms, c.term)
			for v := range to.Vars() {
				term, multiplier := slices.Clone(c.term), to.One()
				term[v], multiplier[v] = term[v]+1, 1
				next.Push(candidate{term, multiplier, t})
			}
			continue
		} else if beyond != nil && beyond(c.term) {
			break
		}
		support := []monomial.ID{r.intern(c.term)}
		for _, column := range todo.columns[1:] {
			support = append(support, r.intern(terms[len(pivots)-1-int(column)]))
		}
		r.supports[todo.poly], r.basis, leads = support, append(r.basis, todo.poly), append(leads, c.term)
	}
	return nil
}

// multiply returns the tagged form of a candidate.
func (r *reducer) multiply(ctx context.Context, c candidate) (tagged, error) {
	m := r.newMatrix()
	product := row{c.poly, make([]uint32, len(c.form))}
	m.multiplier.Intern(product.columns, r.layout.Pack(m.quotient, c.multiplier), c.form)
	m.rows, m.pivots = []row{product}, make([]row, m.columns.Len())
	if err := m.close(ctx, 1); err != nil {
		return tagged{}, err
	}
	product, err := r.reduce(row{c.poly, append([]uint32{0}, product.columns...)}, m.pivots, true)
	if err != nil {
		return tagged{}, err
	}
	return tagged{product.poly, m.support(product.columns[1:])}, nil
}
