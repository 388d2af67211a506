package ideal

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/raw"
	"github.com/groebner/groebner/internal/rings"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// Eliminate returns what is generated, in the same ring, by the elements of a in which
// the named variables do not occur. [poly.Poly.In] takes those to a smaller ring.
func (a *Ideal[E]) Eliminate(ctx context.Context, variables ...string) (*Ideal[E], error) {
	s := a.span()
	return makeIdeal[E](ctx, s, func(ctx context.Context) (*span, error) {
		var gone []int
		for _, name := range variables {
			v := slices.Index(s.ring.Names(), name)
			if v < 0 {
				return nil, invalid("%w: %s has no %q", poly.ErrVariable, (*poly.Ring)(s.ring.Scalars()), name)
			}
			gone = append(gone, v)
		}
		slices.Sort(gone)
		return s.eliminate(ctx, slices.Compact(gone))
	})
}

func (s *span) eliminate(ctx context.Context, gone []int) (*span, error) {
	involved := func(t poly.Term) bool {
		return slices.ContainsFunc(gone, func(v int) bool { return t.Monomial.Exponent(v) > 0 })
	}
	hides := func(f raw.Poly) bool {
		for i := range f.Len() {
			if slices.ContainsFunc(gone, func(v int) bool { return f.Monomial(i)[v] > 0 }) {
				return i > 0
			}
		}
		return false
	}
	// The basis at hand will do, unless an element has the variables in its tail alone.
	if !slices.ContainsFunc(s.basis, hides) {
		return s.extract(ctx, s.ring, involved, rings.Copy)
	}
	e, err := newElimination(s.ring, gone, false)
	if err != nil {
		return nil, err
	}
	gens, err := rings.Move(ctx, s.gens, e.ring, e.forth)
	if err != nil {
		return nil, err
	}
	return e.run(ctx, s, gens)
}

// inverseName is the variable that stands for 1/f. No user's name begins like it.
const inverseName = "_t"

// An elimination is a ring whose order eliminates its first few variables.
type elimination struct {
	ring   *raw.Ring
	gone   int
	places []int // of the original variables, and then of the component
}

// newElimination puts first the given variables of r and, if inverse, one more.
// At least one goes.
func newElimination(r *raw.Ring, gone []int, inverse bool) (*elimination, error) {
	e := &elimination{places: make([]int, r.Vars()+1)}
	var names []string
	if inverse {
		names = append(names, inverseName)
	}
	e.gone = len(names) + len(gone)
	for _, first := range []bool{true, false} {
		for v, name := range r.Names() {
			if slices.Contains(gone, v) == first {
				e.places[v], names = len(names), append(names, name)
			}
		}
	}
	e.places[r.Vars()] = len(names)
	blocks := []order.Block{{Variables: e.gone}}
	if len(names) > e.gone {
		blocks = append(blocks, order.Block{Variables: len(names) - e.gone})
	}
	o, err := order.Blocks(blocks...)
	if err == nil {
		// Shifts would count in the first block, and spoil the elimination.
		e.ring, err = rings.Like(r, o, names, r.Rank(), order.TermOverPosition)
	}
	return e, err
}

func (e *elimination) forth(dst, src raw.Monomial) {
	for v, place := range e.places {
		dst[place] = src[v]
	}
}

func (e *elimination) back(dst, src raw.Monomial) {
	for v, place := range e.places {
		dst[v] = src[place]
	}
}

func (e *elimination) involved(lead poly.Term) bool {
	return slices.Max(lead.Monomial.Exponents()[:e.gone]) > 0
}

// run eliminates from gens, and returns the result in the ring of s.
func (e *elimination) run(ctx context.Context, s *span, gens []raw.Poly) (*span, error) {
	free, err := s.completeUntil(ctx, e.ring, gens, 0, e.involved)
	if err != nil {
		return nil, err
	}
	return free.extract(ctx, s.ring, e.involved, e.back)
}
