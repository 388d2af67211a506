package ideal

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/poly"
)

// A span is an ideal or a submodule, and does the work of [Ideal].
type span struct {
	ring        *algebra.Ring
	gens, basis []algebra.Poly
	opts        buchberger.Options
	proved      bool
	stats       buchberger.Stats

	// These are computed on demand. Callers that overlap may each do so, and get equal
	// values; that way none waits on another's context.
	divisors atomic.Pointer[division.Divisors]
	tagged   atomic.Pointer[tagged]
}

// newSpan returns a span without a basis, in the ring of the first of gens to have one.
func newSpan(gens []algebra.Poly, opts *buchberger.Options) *span {
	s := &span{gens: gens, proved: true}
	if opts != nil {
		s.opts = *opts
	}
	if i := slices.IndexFunc(gens, func(f algebra.Poly) bool { return f.Ring() != nil }); i >= 0 {
		s.ring = gens[i].Ring()
	}
	return s
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrInput, fmt.Errorf(format, args...))
}

// admit returns an error unless polys are elements of s's ring or module.
func (s *span) admit(what string, polys []algebra.Poly) error { return admit(s.ring, what, polys) }

func admit(ring *algebra.Ring, what string, polys []algebra.Poly) error {
	for i, f := range polys {
		err := f.Err()
		if err == nil && f.Ring() != nil && !f.Ring().Equal(ring) {
			err = mismatch(f.Ring(), ring)
		}
		if err != nil && len(polys) > 1 {
			what = fmt.Sprintf("%s %d", what, i+1)
		}
		if err != nil {
			return invalid("%s: %w", what, err)
		}
	}
	return nil
}

func mismatch(r, s *algebra.Ring) error {
	describe := func(r *algebra.Ring) fmt.Stringer {
		if r != nil && r.Rank() > 0 {
			return (*poly.Module)(r)
		}
		return (*poly.Ring)(r)
	}
	return fmt.Errorf("%w: %s and %s", poly.ErrRing, describe(r), describe(s))
}

// within runs a computation on s within its limits. Every method that can fail starts here.
func within[T any](ctx context.Context, s *span, compute func(context.Context) (T, error)) (result T, err error) {
	if ctx == nil {
		return result, invalid("the context is nil")
	}
	if s.ring == nil {
		return result, invalid("%w: no element has a ring; for the zero ideal, give the ring's Zero", poly.ErrRing)
	}
	ctx, stop := memory.WithMemory(ctx, s.opts.MaxMemory)
	defer stop()
	if err = ctx.Err(); err == nil {
		result, err = compute(ctx)
	}
	if err == nil {
		return result, nil
	}
	if errors.Is(err, ctx.Err()) {
		err = context.Cause(ctx)
	}
	return *new(T), err
}

func (s *span) threads() int {
	if s.opts.Threads > 0 {
		return s.opts.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// complete returns the span of gens in ring, of which the first few are a Gröbner
// basis unless s is wrong. It inherits the options of s, and any doubt about s.
func (s *span) complete(ctx context.Context, ring *algebra.Ring, gens []algebra.Poly, known int) (*span, error) {
	return s.completeUntil(ctx, ring, gens, known, nil)
}

// completeUntil is complete, but keeps only the basis before a lead that until accepts.
func (s *span) completeUntil(ctx context.Context, ring *algebra.Ring, gens []algebra.Poly, known int, until func(poly.Term) bool) (*span, error) {
	opts := s.opts
	opts.Known, opts.Until = known, until
	opts.MaxMemory = min(opts.MaxMemory, 0) // within watches the memory
	// Basis goes by the ring of its elements, and so takes vectors in this guise too.
	r, err := buchberger.Basis(ctx, wrap[poly.Poly](gens), &opts)
	if err != nil {
		return nil, err
	}
	if s.basis != nil { // and otherwise the known ones are the caller's
		r.Doubts &^= buchberger.TrustsKnown
	}
	return &span{ring: ring, gens: gens, basis: unwrap(r.Elements), opts: s.opts, proved: s.proved && r.Doubts == 0, stats: r.Stats}, nil
}

// extract returns the span, in the ring to, of those elements of s's basis whose leads
// drop does not accept. They are moved there as by algebra.Poly.Map, and are a reduced basis
// in the order of s.
func (s *span) extract(ctx context.Context, to *algebra.Ring, drop func(poly.Term) bool, move func(dst, src algebra.Monomial)) (*span, error) {
	kept := slices.DeleteFunc(slices.Clone(s.basis), func(f algebra.Poly) bool { return drop(poly.Poly(f).Lead()) })
	moved, err := rings.Move(ctx, kept, to, move)
	if err != nil {
		return nil, err
	}
	t := &span{ring: to, basis: moved, opts: s.opts, proved: s.proved}
	// If no lead has changed, the same terms are standard, and the basis is still one.
	lead := to.One()
	if slices.EqualFunc(kept, moved, func(f, g algebra.Poly) bool {
		clear(lead)
		move(lead, f.Monomial(0))
		return slices.Equal(lead, g.Monomial(0))
	}) {
		slices.SortFunc(moved, func(f, g algebra.Poly) int { return to.Compare(f.Monomial(0), g.Monomial(0)) })
	} else if t, err = s.complete(ctx, to, moved, 0); err != nil {
		return nil, err
	}
	if t.gens, t.stats = t.basis, s.stats; len(t.basis) == 0 {
		t.gens = []algebra.Poly{to.Zero()}
	}
	return t, nil
}

// prepared returns the basis, ready for division.
func (s *span) prepared(ctx context.Context) (*division.Divisors, error) {
	if d := s.divisors.Load(); d != nil {
		return d, nil
	}
	d, err := division.New(ctx, s.ring, s.basis)
	if err == nil {
		s.divisors.Store(d)
	}
	return d, err
}

// remainders returns the normal forms of polys.
func (s *span) remainders(ctx context.Context, polys []algebra.Poly) ([]algebra.Poly, error) {
	if err := s.admit("element", polys); err != nil {
		return nil, err
	}
	d, err := s.prepared(ctx)
	if err != nil {
		return nil, err
	}
	return d.Remainders(ctx, s.threads(), polys)
}

// rank returns the number of components, which is 1 in a ring.
func rank(r *algebra.Ring) int { return max(r.Rank(), 1) }

// unit returns the term 1 of a component.
func unit(r *algebra.Ring, component int) algebra.Poly {
	m := r.One()
	m[r.Vars()] = int32(component)
	return term(r, m)
}

func isZero(f algebra.Poly) bool { return f.Len() == 0 }
