package criteria

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// A search finds the minimal quotients lcm(g, h)/h of a new lead h, over the
// minimal leads g. Its fields are scratch space.
type search[E constraints.Integer] struct {
	once, twice bitset // slots whose quotient has at least one, and two, variables
	open        bitset // slots not yet ruled out
	kept        bitset // slots whose quotient is minimal so far
	scratch     bitset
	found       []int32
}

// partners returns the oldest g for each minimal quotient, in increasing order,
// and reports whether h is minimal. The list lasts until the next call.
func (s *search[E]) partners(t *table[E], x *index[E], h int) (partners []int32, minimal bool) {
	s.countVariables(x, t.lead(h))
	s.found, s.kept = s.found[:0], s.kept.emptied(len(x.minimal))
	s.open = append(s.open[:0], x.minimal...)
	if slot := s.open.firstOutside(s.once); slot >= 0 {
		s.found = append(s.found, x.leads[slot])
		return s.found, false
	}

	// Guess that the oldest open slot is minimal, powers of one variable first:
	// they rule out most. Along a sorted staircase every guess is wrong, so once
	// the wrong ones have cost as much as a sure choice, pay for sure choices.
	for wrong := 0; ; {
		slot := s.open.firstOutside(s.twice)
		if slot < 0 {
			slot = s.open.first()
		}
		if slot < 0 {
			break
		}
		if wrong > t.vars {
			slot = s.least(x, t.lead(h))
		}
		if s.keep(t, x, slot, h) {
			wrong++
		}
	}
	for slot := range s.kept.all() {
		s.found = append(s.found, x.leads[slot])
	}
	return s.found, true
}

func (s *search[E]) countVariables(x *index[E], lead []E) {
	s.once, s.twice = s.once.emptied(len(x.minimal)), s.twice.emptied(len(x.minimal))
	for v, e := range lead {
		above := x.above(v, e, 0)
		once, twice := s.once[:len(above)], s.twice[:len(above)]
		for w, slots := range above {
			twice[w] |= once[w] & slots
			once[w] |= slots
		}
	}
}

// keep keeps a slot and rules out all others whose quotients are multiples of
// its own. It reports whether one of them had been kept.
func (s *search[E]) keep(t *table[E], x *index[E], slot, h int) bool {
	g := int(x.leads[slot])
	a, b := t.lead(g), t.lead(h)
	multiples := append(s.scratch[:0], x.minimal...)
	s.scratch = multiples
	for _, v := range t.support(g) {
		if a[v] > b[v] {
			multiples.intersect(x.above(int(v), a[v]-1, 0)) // not nil: g is there
		}
	}
	var replaced uint64
	open, kept := s.open[:len(multiples)], s.kept[:len(multiples)]
	for w, slots := range multiples {
		replaced |= kept[w] & slots
		kept[w] &^= slots
		open[w] &^= slots
	}
	kept.add(slot)
	return replaced != 0
}

// least returns the oldest open slot whose quotient is lexicographically least,
// and so minimal.
func (s *search[E]) least(x *index[E], lead []E) int {
	s.scratch = append(s.scratch[:0], s.open...)
	// avoid narrows the choice to the slots outside a set, if there are any.
	avoid := func(set bitset) bool {
		possible := s.scratch.firstOutside(set) >= 0
		if possible {
			s.scratch.subtract(set)
		}
		return possible
	}
	for v, e := range lead {
		if above := x.above(v, e, 0); above != nil && !avoid(above) {
			for _, digit := range slices.Backward(x.digits[v]) {
				avoid(digit)
			}
		}
	}
	return s.scratch.first()
}
