package ideal

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// A branch stands for the minimal primes of its ideal that contain none of some polynomials.
type branch struct {
	*span
	nonzero   []algebra.Poly
	saturated bool // by those
}

// A search finds the minimal primes of an ideal. Each is found already, or is one that a
// branch stands for.
//
// A branch divides where an element factors, or where a polynomial turns out to be a divisor
// of zero. When neither happens, a fibration tells its components. The branch of the greatest
// dimension goes first, so a prime that contains none found before it is minimal.
type search struct {
	*decomposer
	least    int // dimension of a component
	branches []branch
	found    []*span
}

// maxFactored bounds the terms of the elements that are factored in the hope of a shortcut.
const maxFactored = 400

func (d *decomposer) minimalPrimes(s *span) []*span {
	// Krull's theorem bounds the codimension by the number of generators.
	gens := slices.DeleteFunc(slices.Clone(s.gens), isZero)
	h := &search{decomposer: d, least: max(0, d.ring.Vars()-min(len(gens), len(s.basis)))}
	if root := (branch{span: s}); !s.isWhole() && !h.divide(root, gens) {
		h.push(s, nil)
	}
	for len(h.branches) > 0 && d.running() {
		b := h.branches[len(h.branches)-1]
		h.branches = h.branches[:len(h.branches)-1]
		if !h.covered(b.span) && !h.divide(b, b.basis) {
			h.examine(b)
		}
	}
	slices.SortFunc(h.found, d.compare)
	return h.found
}

func (h *search) push(s *span, nonzero []algebra.Poly) {
	h.insert(branch{s, nonzero, len(nonzero) == 0})
}

func (h *search) insert(b branch) {
	dimension := h.dimension(b.span)
	if dimension < h.least || slices.ContainsFunc(h.reduce(b.span, b.nonzero...), isZero) {
		return
	}
	at := len(h.branches)
	for at > 0 && h.dimension(h.branches[at-1].span) > dimension {
		at--
	}
	h.branches = slices.Insert(h.branches, at, b)
}

// covered reports whether the solutions of s lie in one component that has been found.
func (h *search) covered(s *span) bool {
	return slices.ContainsFunc(h.found, func(prime *span) bool { return h.includes(s, prime) })
}

// divide replaces b by other branches if one of its members factors, and reports whether so.
func (h *search) divide(b branch, members []algebra.Poly) bool {
	var forced, fewest []algebra.Poly
	for _, f := range members {
		if f.Degree() < 2 || f.Len() > maxFactored && len(nonlinear(members)) > 1 {
			continue
		}
		powers := h.factor(f)
		if len(powers) == 1 && powers[0].Exp == 1 {
			continue
		}
		var factors []algebra.Poly
		for _, p := range powers {
			if !slices.ContainsFunc(b.nonzero, p.Poly.Equal) {
				factors = append(factors, p.Poly)
			}
		}
		switch {
		case len(factors) == 0:
			return true
		case slices.ContainsFunc(h.reduce(b.span, factors...), isZero):
		case len(factors) == 1:
			forced = append(forced, factors[0])
		case fewest == nil || len(factors) < len(fewest):
			fewest = factors
		}
	}
	if forced != nil {
		h.push(h.add(b.span, forced...), b.nonzero)
		return true
	}
	for i, f := range fewest {
		h.push(h.add(b.span, f), slices.Concat(b.nonzero, fewest[:i]))
	}
	return fewest != nil
}

func nonlinear(polys []algebra.Poly) []algebra.Poly {
	return slices.DeleteFunc(slices.Clone(polys), func(f algebra.Poly) bool { return f.Degree() < 2 })
}

// examine deals with a branch whose basis does not factor.
func (h *search) examine(b branch) {
	if len(nonlinear(b.basis)) < 2 {
		h.found = append(h.found, b.span)
		return
	}
	if !b.saturated {
		if s := h.saturate(b.span, b.nonzero...); s != b.span {
			h.insert(branch{s, b.nonzero, true})
			return
		}
	}
	others := h.dependent(b.span)
	if h.dimension(b.span) > 0 && h.inShadow(b.span, nil, func(e *decomposer, s *span, _ []algebra.Poly) bool {
		f := e.fibration(s, others)
		return (f.degree == 1 || f.hasIrreducibleFibres()) && e.saturate(s, f.denominators...) == s
	}) {
		h.found = append(h.found, b.span)
		return
	}
	f := h.fibration(b.span, others)
	if !f.finite() && h.divide(b, f.members) {
		return
	}
	s, nonzero := b.span, slices.Clip(b.nonzero)
	for _, g := range f.denominators {
		if slices.ContainsFunc(nonzero, g.Equal) {
			continue
		}
		if t := h.saturate(s, g); t != s {
			h.push(h.add(s, g), nonzero)
			s = t
		}
		nonzero = slices.Clip(append(nonzero, g))
	}
	if f.span = s; h.covered(s) {
		return
	}
	for _, prime := range f.primes() {
		if !h.covered(prime) {
			h.found = append(h.found, prime)
		}
	}
}
