package criteria

import (
	"math/bits"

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

	search search[E]
	found  bitset // scratch
}

// A place is what the staircase knows of one lead.
type place[E constraints.Integer] struct {
	index      *index[E]
	slot       int
	candidates []candidate // with earlier leads, by increasing partner
	steps      uint64      // the steps from this lead to the lcms of treated pairs
}

// A candidate is a pair (i, j), kept with lead j.
type candidate struct {
	partner      int32 // i
	kind         Kind
	state        state
	stepI, stepJ step // from each end to the lcm
}

// A step is the position of varBit(v), where a pair's lcm is one of its ends
// times the variable v. If that end is minimal, every other lead that divides
// the lcm has the full power of v. This decides most pairs without a search.
type step uint8

const noStep step = 64

func newStep(mask, degree uint64) step {
	if degree != 1 {
		return noStep
	}
	return step(bits.TrailingZeros64(mask))
}

// bit returns varBit(v), or 0 for noStep.
func (s step) bit() uint64 { return 1 << s }

type state uint8

const (
	pending state = iota
	dropped       // follows from other pairs
	treated       // taken, or true by the product criterion
)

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
	partners, minimal := s.search.partners(&s.table, x, h)
	if minimal {
		x.minimal.add(slot)
	}

	pairs := make([]Pair, len(partners))
	candidates := make([]candidate, len(partners))
	for k, partner := range partners {
		g, kind := int(partner), SecondKind
		maskI, degreeI := s.quotient(g, h)
		maskJ, degreeJ := s.quotient(h, g)
		if degreeI == 0 || degreeJ == 0 {
			kind = FirstKind
			if minimal {
				x.minimal.remove(s.places[g].slot)
			}
		}
		pairs[k] = Pair{g, h, kind}
		candidates[k] = candidate{partner, kind, pending, newStep(maskI, degreeI), newStep(maskJ, degreeJ)}
	}
	s.places = append(s.places, place[E]{index: x, slot: slot, candidates: candidates})
	s.counts.Candidates += int64(len(pairs))
	s.counts.Skipped += int64(slot - len(pairs))
	return pairs, nil
}

// candidate returns the record of the pair (i, j), or nil if add did not offer it.
func (s *staircase[E]) candidate(i, j int) *candidate {
	if j < 0 || j >= len(s.places) {
		return nil
	}
	list := s.places[j].candidates
	if len(list) == 0 {
		return nil
	}
	k := 0
	for n := len(list); n > 1; n -= n / 2 {
		if int(list[k+n/2].partner) <= i {
			k += n / 2
		}
	}
	if int(list[k].partner) != i {
		return nil
	}
	return &list[k]
}

func (s *staircase[E]) isTreated(i, j int) bool {
	c := s.candidate(i, j)
	return c != nil && c.state == treated
}

// take decides a candidate and records the verdict. For a pair of the second
// kind, linked tells whether other pairs imply it.
func (s *staircase[E]) take(p Pair, linked func(i, j int, c candidate) bool) bool {
	c := s.candidate(p.I, p.J)
	if c == nil || c.state != pending {
		return false
	}
	needed := false
	switch {
	case c.kind == SecondKind && s.setting == Ideal && s.coprime(p.I, p.J):
		s.counts.Coprime++
		c.state = treated
	case c.kind == SecondKind && linked(p.I, p.J, *c):
		s.counts.Chain++
		c.state = dropped
	default:
		s.counts.take(c.kind)
		c.state, needed = treated, true
	}
	if c.state == treated {
		s.places[p.I].steps |= c.stepI.bit()
		s.places[p.J].steps |= c.stepJ.bit()
	}
	return needed
}

// laterDivisors returns the slots of the leads after j that divide lcm(i, j).
func (s *staircase[E]) laterDivisors(i, j int) bitset {
	at := &s.places[j]
	s.found = at.index.divisors(s.found, s.lead(i), s.lead(j), at.slot+1)
	return s.found
}
