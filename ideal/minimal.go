package ideal

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/schreyer"
)

// MinimalGenerators returns generators of a, none of which the others generate. If a is
// homogeneous, as for [Ideal.Resolve], they are part of its basis, and no list is shorter.
// Otherwise they are part of its generators, and a shorter list may exist.
func (a *Ideal[E]) MinimalGenerators(ctx context.Context) (gens []E, proved bool, err error) {
	s := a.span()
	t, err := within(ctx, s, func(ctx context.Context) (*span, error) {
		shifts, homogeneous := s.grading()
		if !homogeneous {
			return s.irredundant(ctx)
		}
		ring, err := weightedLike(s.ring, s.ring.Names(), s.ring.Grading(), shifts)
		if err != nil {
			return nil, err
		}
		result, err := s.resolve(ctx, schreyer.Job{Ring: ring, KeepBase: true, OnlyGenerators: true})
		if err != nil {
			return nil, err
		}
		return &span{gens: result.Generators, proved: s.proved && result.Proved}, nil
	})
	if err != nil {
		return nil, false, err
	}
	return wrap[E](t.gens), t.proved, nil
}

// irredundant returns a span without a basis. Its generators are those of s that the
// ones of less degree do not give, less any that the rest of them give.
func (s *span) irredundant(ctx context.Context) (*span, error) {
	candidates := slices.DeleteFunc(slices.Clone(s.gens), isZero)
	slices.SortStableFunc(candidates, func(f, g algebra.Poly) int { return cmp.Compare(f.Degree(), g.Degree()) })
	var kept []algebra.Poly
	part := &span{ring: s.ring, opts: s.opts, proved: s.proved}
	for _, f := range candidates {
		in, err := part.contains(ctx, []algebra.Poly{f})
		if err == nil && !in {
			kept = append(kept, f)
			part, err = part.complete(ctx, s.ring, append(slices.Clone(part.basis), f), len(part.basis))
		}
		if err != nil {
			return nil, err
		}
	}
	proved := part.proved
	for i := len(kept) - 2; i >= 0; i-- {
		others, err := s.complete(ctx, s.ring, slices.Concat(kept[:i], kept[i+1:]), 0)
		if err != nil {
			return nil, err
		}
		if in, err := others.contains(ctx, kept[i:i+1]); err != nil {
			return nil, err
		} else if in {
			kept = others.gens
		}
		proved = proved && others.proved
	}
	return &span{gens: kept, proved: proved}, nil
}
