package ideal

import (
	"context"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/schreyer"
	"github.com/groebner/groebner/poly"
)

// ResolveOptions say what [Ideal.Resolve] computes. A nil pointer is the zero value.
type ResolveOptions struct {
	// Maps asks for the maps. They cost far more than their Betti numbers.
	Maps bool

	// KeepBase makes F0 the whole ring or free module of the ideal, so that the first
	// map's images generate the ideal. Otherwise F0 loses a component for each relation
	// with a constant entry, and for the unit ideal it is 0.
	KeepBase bool
}

// Resolve returns a free resolution of the quotient by a: the minimal one if a is
// homogeneous. Degrees are those of [Ideal.HilbertSeries], except that a submodule which
// is homogeneous only for other shifts gets those, starting from 0.
//
// Otherwise Resolve homogenizes both the basis and the generators, takes the smaller of
// their minimal resolutions, and sets the new variable to 1.
//
// In the calls of Options.Progress, Elements and Pairs count the syzygies that are found
// and still to find.
func (a *Ideal[E]) Resolve(ctx context.Context, opts *ResolveOptions) (*Resolution, error) {
	s := a.span()
	if opts == nil {
		opts = new(ResolveOptions)
	}
	return within(ctx, s, func(ctx context.Context) (*Resolution, error) {
		shifts, homogeneous := s.grading()
		t, err := s.inWeightedGrevLex(ctx, shifts)
		if err == nil && !homogeneous {
			t, err = t.projective(ctx, opts.KeepBase)
		}
		if err != nil {
			return nil, err
		}
		result, err := t.resolve(ctx, schreyer.Job{Ring: t.ring, Maps: opts.Maps, KeepBase: opts.KeepBase})
		if err != nil {
			return nil, err
		}
		r := &Resolution{Betti: result.Betti, Proved: t.proved && result.Proved, Stats: t.stats}
		r.Minimal = homogeneous && (!opts.KeepBase || !slices.ContainsFunc(t.basis, hasConstant))
		for k, images := range result.Maps {
			if images, err = s.adopt(ctx, k, images); err != nil {
				return nil, err
			}
			r.Maps = append(r.Maps, wrap[poly.Vector](images))
		}
		return r, nil
	})
}

func hasConstant(f algebra.Poly) bool {
	for i := range f.Len() {
		if slices.Max(f.Monomial(i).Exponents()) == 0 {
			return true
		}
	}
	return false
}

// resolve does a job on the basis of s, with its options.
func (s *span) resolve(ctx context.Context, job schreyer.Job) (*schreyer.Result, error) {
	job.Basis, job.Threads, job.Certify = s.basis, s.threads(), s.opts.Certify
	if progress := s.opts.Progress; progress != nil {
		job.Progress = func(degree int64, found, left int) {
			progress(buchberger.Progress{Degree: degree, Elements: found, Pairs: left})
		}
	}
	return schreyer.Resolve(ctx, job)
}

// adopt moves the images of the k-th map to a module over the ring of s, which for the
// first map is that of s if it fits.
func (s *span) adopt(ctx context.Context, k int, images []algebra.Poly) (_ []algebra.Poly, err error) {
	from, to := images[0].Ring(), s.ring
	if k > 0 || from.Rank() != to.Rank() {
		if to, err = s.ring.Scalars().Module(from.Rank(), from.Ranking()); err != nil {
			return nil, err
		}
	}
	if to.Equal(from) {
		return images, nil
	}
	return rings.Move(ctx, images, to, rings.Copy)
}

// projective returns a homogeneous span with one more variable, which gives s where that
// is 1. The order of s is as in weightedLike, so that its basis homogenizes to a basis.
func (s *span) projective(ctx context.Context, keepBase bool) (*span, error) {
	names := append(slices.Clone(s.ring.Names()), rings.Unused(s.ring, "_h"))
	ring, err := weightedLike(s.ring, names, append(slices.Clone(s.ring.Grading()), 1), rings.Shifts(s.ring))
	if err != nil {
		return nil, err
	}
	closure := &span{ring: ring, opts: s.opts, proved: s.proved, stats: s.stats}
	if closure.basis, err = rings.Homogenize(ctx, s.basis, ring); err != nil {
		return nil, err
	}
	gens := slices.DeleteFunc(slices.Clone(s.gens), isZero)
	if len(gens) >= len(s.basis) {
		return closure, nil
	}
	if gens, err = rings.Homogenize(ctx, gens, ring); err != nil {
		return nil, err
	}
	given, err := s.complete(ctx, ring, gens, 0)
	if err != nil {
		return nil, err
	}
	var sizes [2]int
	for i, t := range []*span{closure, given} {
		result, err := t.resolve(ctx, schreyer.Job{Ring: ring, KeepBase: keepBase})
		if err != nil {
			return nil, err
		}
		for _, rank := range (&Resolution{Betti: result.Betti}).Ranks() {
			sizes[i] += rank
		}
	}
	if sizes[1] < sizes[0] {
		return given, nil
	}
	return closure, nil
}
