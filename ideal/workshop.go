package ideal

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/run/turns"
)

// A workshop is a span, with the choice of an order in which to compute with it.
type workshop struct {
	*span
	own bool // keep to the span's order, even if it does not follow the degree
}

// material returns the ring in which to compute, generators of the span, and how many
// of those are a Gröbner basis in each copy of that ring within a tagging.
func (w workshop) material() (ring *algebra.Ring, gens []algebra.Poly, known int) {
	switch {
	case w.ring.Graded(), w.own && w.ring.Rank() == 0:
		return w.ring, w.basis, len(w.basis)
	case w.own: // a tagging ranks the components in its own way
		return w.ring, w.basis, 0
	}
	return rings.Graded(w.ring), w.gens, 0
}

// inEitherOrder returns what compute makes of s, which must not depend on the workshop.
//
// Grevlex is mostly much the fastest. But a triangular system, say, is a basis in lex as
// it stands and can be hopeless in grevlex. So unless the order of s follows the degree,
// the two take turns. Its own is favored if the generators were a basis in it.
func inEitherOrder[T any](ctx context.Context, s *span, compute func(context.Context, workshop) (T, error)) (T, error) {
	if s.ring.Graded() {
		return compute(ctx, workshop{span: s})
	}
	return inBothOrders(ctx, s, compute)
}

// inBothOrders is inEitherOrder, whatever the order of s.
func inBothOrders[T any](ctx context.Context, s *span, compute func(context.Context, workshop) (T, error)) (T, error) {
	shared := &span{ring: s.ring, gens: s.gens, basis: s.basis, opts: s.opts, proved: s.proved, stats: s.stats}
	if progress := s.opts.Progress; progress != nil {
		var mu sync.Mutex // a runner works on for a moment after its turn
		shared.opts.Progress = func(p buchberger.Progress) {
			mu.Lock()
			defer mu.Unlock()
			progress(p)
		}
	}
	way := func(own bool) func(context.Context) (T, error) {
		return func(ctx context.Context) (T, error) { return compute(ctx, workshop{shared, own}) }
	}
	own := s.ownBasis()
	return turns.Favoring(ctx, way(own), way(!own), func(err error) bool {
		return errors.Is(err, algebra.ErrExponent) || errors.Is(err, errUnsuited)
	})
}

// errUnsuited leaves a computation to the other workshop.
var errUnsuited = errors.New("too many variables for this order")

// ownBasis reports whether the generators are a Gröbner basis as they stand, and one
// that grevlex would have to start afresh.
func (s *span) ownBasis() bool {
	return !s.ring.Graded() && !s.followsDegree() && !slices.ContainsFunc(s.basis, func(f algebra.Poly) bool {
		return !slices.ContainsFunc(s.gens, func(g algebra.Poly) bool { return !isZero(g) && g.Monomial(0).Divides(f.Monomial(0)) })
	})
}
