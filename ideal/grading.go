package ideal

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
)

// grading returns degrees of the components that make s homogeneous. It returns the
// ring's own if those do, or if none do.
func (s *span) grading() (shifts []int, homogeneous bool) {
	own := rings.Shifts(s.ring)
	if !slices.ContainsFunc(s.basis, func(f algebra.Poly) bool { return !f.Homogeneous() }) {
		return own, true
	}
	// Each term ties its component's shift to that of the lead.
	type tie struct {
		to   int
		rise int64
	}
	ties := make([][]tie, len(own))
	plain := func(m algebra.Monomial) int64 { return s.ring.Degree(m) - int64(own[m.Component()]) }
	for _, f := range s.basis {
		for i := 1; i < f.Len(); i++ {
			lead, m := f.Monomial(0), f.Monomial(i)
			c, d, rise := lead.Component(), m.Component(), plain(lead)-plain(m)
			ties[c], ties[d] = append(ties[c], tie{d, rise}), append(ties[d], tie{c, -rise})
		}
	}
	shifts, heights := make([]int, len(own)), map[int]int64{}
	for root := range own {
		if _, seen := heights[root]; seen {
			continue
		}
		class, least := []int{root}, int64(0)
		heights[root] = 0
		for i := 0; i < len(class); i++ {
			for _, t := range ties[class[i]] {
				want := heights[class[i]] + t.rise
				if height, seen := heights[t.to]; !seen {
					heights[t.to], class, least = want, append(class, t.to), min(least, want)
				} else if height != want {
					return own, false
				}
			}
		}
		for _, c := range class {
			if shifts[c] = shift(heights[c] - least); int64(shifts[c]) != heights[c]-least {
				return own, false
			}
		}
	}
	return shifts, true
}

// weightedLike returns a ring like r, ordered by a degree and then as in grevlex. That
// order tends to give the smallest frame.
func weightedLike(r *algebra.Ring, names []string, weights, shifts []int) (_ *algebra.Ring, err error) {
	o := order.GrevLex
	if slices.Max(weights) > 1 {
		if o, err = order.Weighted(weights...); err != nil {
			return nil, err
		}
	}
	return rings.Like(r, o, names, r.Rank(), order.TermOverPosition.Shifted(shifts...))
}

// inWeightedGrevLex returns s in such a ring, with the given shifts.
func (s *span) inWeightedGrevLex(ctx context.Context, shifts []int) (*span, error) {
	ring, err := weightedLike(s.ring, s.ring.Names(), s.ring.Grading(), shifts)
	if err != nil || ring.Equal(s.ring) {
		return s, err
	}
	gens, err := rings.Move(ctx, s.gens, ring, nil)
	if err != nil {
		return nil, err
	}
	return s.complete(ctx, ring, gens, 0)
}
