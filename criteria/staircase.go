package criteria

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// A staircase keeps the minimal leads as leads arrive, and offers for each new
// lead h one candidate for each minimal element of {lcm(g, h): g minimal}.
// That much is common to the hypergraph and Gebauer–Möller criteria; they
// differ in which candidates they drop later.
type staircase[E constraints.Integer] struct {
	table[E]
	setting Setting
	counts  Counts
	indexes map[int]*index[E] // by component
	places  []place[E]        // by lead

	// Scratch space.
	once, twice, open, found bitset
	partners                 []int32
	antichain                []quotient
}

// A place is what the staircase knows of one lead.
type place[E constraints.Integer] struct {
	index      *index[E]
	slot       int
	candidates []candidate // with earlier leads, by increasing partner
}

type candidate struct {
	partner int32
	kind    Kind
	state   state
}

type state uint8

const (
	pending state = iota
	dropped       // follows from other pairs
	treated       // taken, or true by the product criterion
)

// A quotient stands for lcm(g, h)/h, where h is the lead being added.
type quotient struct {
	g    int
	mask uint64
}

func (s *staircase[E]) isMinimal(i int) bool {
	return s.places[i].index.minimal.has(s.places[i].slot)
}

func (s *staircase[E]) add(lead []E, component int) ([]Pair, error) {
	if err := s.push(lead, component, s.setting); err != nil {
		return nil, err
	}
	x := s.indexes[component]
	if x == nil {
		if s.indexes == nil {
			s.indexes = make(map[int]*index[E])
		}
		x = new(index[E])
		s.indexes[component] = x
	}
	h := s.len() - 1
	slot := x.insert(h, lead)
	if s.findPartners(x, h) {
		x.minimal.add(slot)
	}

	pairs := make([]Pair, len(s.partners))
	candidates := make([]candidate, len(s.partners))
	for k, partner := range s.partners {
		g := int(partner)
		kind := s.kind(g, h)
		if kind == FirstKind && x.minimal.has(slot) {
			x.minimal.remove(s.places[g].slot)
		}
		pairs[k] = Pair{g, h, kind}
		candidates[k] = candidate{partner: partner, kind: kind}
	}
	s.places = append(s.places, place[E]{x, slot, candidates})
	s.counts.Candidates += int64(len(pairs))
	s.counts.Skipped += int64(slot - len(pairs))
	return pairs, nil
}

// findPartners sets s.partners to the oldest g for each minimal quotient
// lcm(g, h)/h, in increasing order. It reports whether h is minimal.
func (s *staircase[E]) findPartners(x *index[E], h int) bool {
	// Count, up to two, the variables in each quotient.
	words, lead := len(x.minimal), s.lead(h)
	once, twice := s.once.emptied(words), s.twice.emptied(words)
	s.once, s.twice = once, twice
	for v, e := range lead {
		above := x.above(v, e, 0)
		once, twice := once[:len(above)], twice[:len(above)]
		for w, slots := range above {
			twice[w] |= once[w] & slots
			once[w] |= slots
		}
	}

	// Most minimal quotients are single variables, and these rule out most others.
	s.partners = s.partners[:0]
	s.open = append(s.open[:0], x.minimal...)
	s.found = append(s.found[:0], x.minimal...)
	s.found.subtract(twice)
	for slot := range s.found.all() {
		g := x.leads[slot]
		if !once.has(slot) {
			s.partners = append(s.partners[:0], g)
			return false
		}
		if v := s.step(h, int(g)); v >= 0 {
			s.partners = append(s.partners, g)
			multiples := x.above(int(v), lead[v], 0)
			s.open.subtract(multiples)
			s.found.subtract(multiples)
		}
	}

	s.antichain = s.antichain[:0]
	for slot := range s.open.all() {
		s.offer(int(x.leads[slot]), h)
	}
	for _, q := range s.antichain {
		s.partners = append(s.partners, int32(q.g))
	}
	slices.Sort(s.partners)
	return true
}

// offer puts g's quotient into the antichain, unless one there divides it.
func (s *staircase[E]) offer(g, h int) {
	mask := s.quotientMask(h, g)
	for _, q := range s.antichain {
		if q.mask&^mask == 0 && s.dividesLCM(q.g, g, h) {
			return
		}
	}
	kept := s.antichain[:0]
	for _, q := range s.antichain {
		if mask&^q.mask != 0 || !s.dividesLCM(g, q.g, h) {
			kept = append(kept, q)
		}
	}
	s.antichain = append(kept, quotient{g, mask})
}

// pending returns the record of p, or nil unless p is a candidate that Take has not seen.
func (s *staircase[E]) pending(p Pair) *candidate {
	if p.J < 0 || p.J >= len(s.places) {
		return nil
	}
	list := s.places[p.J].candidates
	for len(list) > 1 {
		if half := len(list) / 2; int(list[half].partner) <= p.I {
			list = list[half:]
		} else {
			list = list[:half]
		}
	}
	if len(list) == 0 || int(list[0].partner) != p.I || list[0].state != pending {
		return nil
	}
	return &list[0]
}

// settle records the verdict on a candidate and reports whether it is needed.
// For a pair of the second kind, linked tells whether other pairs imply it.
func (s *staircase[E]) settle(p Pair, c *candidate, linked func(i, j int) bool) bool {
	c.state = treated
	if c.kind == SecondKind {
		if s.setting == Ideal && s.coprime(p.I, p.J) {
			s.counts.Coprime++
			return false
		}
		c.state = dropped
		if linked(p.I, p.J) {
			s.counts.Chain++
			return false
		}
		c.state = treated
	}
	s.counts.take(c.kind)
	return true
}

// laterDivisors returns the slots of the leads after j that divide lcm(i, j).
func (s *staircase[E]) laterDivisors(i, j int) bitset {
	at := &s.places[j]
	s.found = at.index.divisors(s.found, s.lead(i), s.lead(j), at.slot+1)
	return s.found
}
