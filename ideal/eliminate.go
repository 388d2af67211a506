package ideal

import (
	"context"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// Eliminate returns what is generated, in the same ring, by the elements of a in which
// the named variables do not occur. [poly.Poly.In] takes those to a smaller ring.
func (a *Ideal[E]) Eliminate(ctx context.Context, variables ...string) (*Ideal[E], error) {
	s := a.span()
	return makeIdeal[E](ctx, s, func(ctx context.Context) (*span, error) {
		gone, err := s.places(variables)
		if err != nil {
			return nil, err
		}
		return s.eliminate(ctx, gone)
	})
}

// Eliminate is [New] followed by [Ideal.Eliminate], but does not wait for the basis in between,
// which can cost far more than the result.
func Eliminate[E poly.Element](ctx context.Context, gens []E, variables []string, opts *buchberger.Options) (*Ideal[E], error) {
	s, known, err := generated(unwrap(gens), opts)
	if err != nil {
		return nil, err
	}
	return makeIdeal[E](ctx, s, func(ctx context.Context) (*span, error) {
		gone, err := s.places(variables)
		if err != nil {
			return nil, err
		}
		if len(gone) == 0 {
			return s.complete(ctx, s.ring, s.gens, known)
		}
		// That basis still gets a share of the time, since it may show the result at once.
		return inBothOrders(ctx, s, func(ctx context.Context, w workshop) (*span, error) {
			if !w.own {
				return w.without(ctx, gone)
			}
			t, err := w.complete(ctx, w.ring, w.gens, known)
			if err != nil {
				return nil, err
			} else if t.ring.Graded() && !t.eliminates(gone) {
				return nil, errUnsuited
			}
			return t.eliminate(ctx, gone)
		})
	})
}

// places returns the numbers of the named variables, increasing and distinct.
func (s *span) places(variables []string) (places []int, _ error) {
	for _, name := range variables {
		v := slices.Index(s.ring.Names(), name)
		if v < 0 {
			return nil, invalid("%w: %s has no %q", poly.ErrVariable, (*poly.Ring)(s.ring.Scalars()), name)
		}
		places = append(places, v)
	}
	slices.Sort(places)
	return slices.Compact(places), nil
}

// eliminates reports whether the basis at hand will do: no element has the variables in
// its tail alone.
func (s *span) eliminates(gone []int) bool {
	return !slices.ContainsFunc(s.basis, func(f algebra.Poly) bool {
		for i := range f.Len() {
			if slices.ContainsFunc(gone, func(v int) bool { return f.Monomial(i)[v] > 0 }) {
				return i > 0
			}
		}
		return false
	})
}

func (s *span) eliminate(ctx context.Context, gone []int) (*span, error) {
	involved := func(t poly.Term) bool {
		return slices.ContainsFunc(gone, func(v int) bool { return t.Monomial.Exponent(v) > 0 })
	}
	if s.eliminates(gone) {
		return s.extract(ctx, s.ring, involved, rings.Copy)
	}
	return inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) { return w.without(ctx, gone) })
}

// without eliminates some variables, at least one, by a basis in a new order.
func (w workshop) without(ctx context.Context, gone []int) (*span, error) {
	gens, rest := w.gens, order.GrevLex
	if w.own && len(gone) < w.ring.Vars() {
		var err error
		if rest, err = rings.Without(w.ring, gone); err != nil {
			return nil, err
		}
		gens = w.basis
	}
	e, err := newElimination(w.ring, gone, false, rest)
	if err != nil {
		return nil, err
	}
	if gens, err = rings.Move(ctx, gens, e.ring, e.forth); err != nil {
		return nil, err
	}
	return e.run(ctx, w.span, gens)
}

// inverseName is the variable that stands for 1/f.
const inverseName = "_t"

// An elimination is a ring whose order eliminates its first few variables.
type elimination struct {
	ring   *algebra.Ring
	gone   int
	places []int // of the original variables, and then of the component
}

// inversion returns the ring in which to be rid of a new variable, the first.
func (w workshop) inversion() (*elimination, error) {
	if w.own {
		return newElimination(w.ring, nil, true, w.ring.Order())
	}
	return newElimination(w.ring, nil, true, order.GrevLex)
}

// newElimination puts first the given variables of r and, if inverse, one more.
// At least one goes. The others are ordered by rest.
func newElimination(r *algebra.Ring, gone []int, inverse bool, rest order.Order) (*elimination, error) {
	e := &elimination{places: make([]int, r.Vars()+1)}
	var names []string
	if inverse {
		names = append(names, rings.Unused(r, inverseName))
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
		blocks = append(blocks, order.Block{Order: rest, Variables: len(names) - e.gone})
	}
	o, err := order.Blocks(blocks...)
	if err == nil {
		// Shifts would count in the first block, and spoil the elimination.
		e.ring, err = rings.Like(r, o, names, r.Rank(), order.TermOverPosition)
	}
	return e, err
}

func (e *elimination) forth(dst, src algebra.Monomial) {
	for v, place := range e.places {
		dst[place] = src[v]
	}
}

func (e *elimination) back(dst, src algebra.Monomial) {
	for v, place := range e.places {
		dst[v] = src[place]
	}
}

func (e *elimination) involved(lead poly.Term) bool {
	return slices.Max(lead.Monomial.Exponents()[:e.gone]) > 0
}

// run eliminates from gens, and returns the result in the ring of s.
func (e *elimination) run(ctx context.Context, s *span, gens []algebra.Poly) (*span, error) {
	free, err := s.completeUntil(ctx, e.ring, gens, 0, e.involved)
	if err != nil {
		return nil, err
	}
	return free.extract(ctx, s.ring, e.involved, e.back)
}
