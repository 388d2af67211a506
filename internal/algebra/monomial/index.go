package monomial

import (
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/run/pages"
)

// An Index holds leading monomials, each with a value of the caller's, and finds
// one that divides a given term. Find is safe from many goroutines.
type Index struct {
	layout  *Layout
	shelves map[int]*shelf // by component
	only    *shelf         // in a ring
}

// A shelf holds the leads of one component.
//
// A mask sums up a monomial in 64 bits, each of which says that some exponent has
// reached some threshold. A divisor's mask is a subset of its multiple's.
type shelf struct {
	*Layout
	entries []entry
	leads   []uint64 // of the entries, end to end
	probes  []probe
	tuned   int // the number of entries when the probes were chosen
	settled int // the number of entries at the last Arrange

	// For each byte of a mask and each value of that byte, the set of the first
	// 64*blocks entries whose own byte is a subset of the value.
	sets   []uint64
	blocks int

	spareEntries []entry
	spareLeads   []uint64
}

type entry struct {
	mask      uint64
	value     int32
	redundant bool // another lead divides this one
}

// A probe compares all the exponents of a word with thresholds, and moves the
// answers from the guard bits to places of its own.
type probe struct {
	word, shift       int
	guard, thresholds uint64
}

// Below these numbers of leads, masks and sets cost more than they save;
// see BenchmarkFind.
const (
	maskThreshold = 8
	setsThreshold = 128
)

// NewIndex returns an empty index.
func NewIndex(l *Layout) *Index {
	if l.component == absent {
		only := &shelf{Layout: l}
		return &Index{l, map[int]*shelf{0: only}, only}
	}
	return &Index{layout: l, shelves: map[int]*shelf{}}
}

func (x *Index) shelf(m Packed) *shelf {
	if x.only != nil {
		return x.only
	}
	return x.shelves[x.layout.componentOf(m)]
}

// Add enters a lead. Until the next Arrange it is the last choice.
func (x *Index) Add(lead Packed, value int32) {
	s := x.shelf(lead)
	if s == nil {
		s = &shelf{Layout: x.layout}
		x.shelves[x.layout.componentOf(lead)] = s
	}
	e := entry{mask: s.mask(lead), value: value}
	if _, e.redundant = s.find(lead); !e.redundant {
		for i := range s.entries {
			if old := &s.entries[i]; e.mask&^old.mask == 0 && s.divides(lead, s.lead(i)) {
				old.redundant = true
			}
		}
	}
	s.entries, s.leads = append(s.entries, e), append(pages.Grow(s.leads, len(lead)), lead...)
}

// Find returns the value of the first lead that divides m.
func (x *Index) Find(m Packed) (value int32, ok bool) {
	if s := x.shelf(m); s != nil {
		return s.find(m)
	}
	return 0, false
}

// Minimal returns the values of the leads that no other divides, in any order.
// Of equal leads the first counts.
func (x *Index) Minimal() []int32 {
	var values []int32
	for _, s := range x.shelves {
		for _, e := range s.entries {
			if !e.redundant {
				values = append(values, e.value)
			}
		}
	}
	return values
}

// Arrange drops the leads that are not minimal, and sorts the others so that Find
// prefers the least value under compare. It leaves a component alone unless it
// has at least that many new leads.
func (x *Index) Arrange(newLeads int, compare func(a, b int32) int) {
	for _, s := range x.shelves {
		if len(s.entries)-s.settled >= newLeads {
			s.arrange(compare)
		}
	}
}

// Repack returns an index in a wider layout that gives the same answers.
func (x *Index) Repack(l *Layout) *Index {
	wide, m, packed := NewIndex(l), l.ring.One(), l.New()
	for component, s := range x.shelves {
		t := &shelf{Layout: l, settled: s.settled}
		for i, e := range s.entries {
			t.entries = append(t.entries, entry{value: e.value, redundant: e.redundant})
			t.leads = append(t.leads, l.Pack(packed, s.Unpack(m, s.lead(i)))...)
		}
		t.speedUp()
		wide.shelves[component] = t
		if wide.only != nil {
			wide.only = t
		}
	}
	return wide
}

func (s *shelf) lead(i int) Packed { return s.leads[i*len(s.flip):][:len(s.flip)] }

func (s *shelf) mask(m Packed) (mask uint64) {
	for _, p := range s.probes {
		reached := ((m[p.word] | p.guard) - p.thresholds) & p.guard
		mask |= reached >> (p.shift & 63)
	}
	return mask
}

func (s *shelf) find(m Packed) (int32, bool) {
	mask, rest := s.mask(m), 0
	if n := s.blocks; n > 0 {
		set := func(k int) []uint64 { return s.sets[(k<<8|int(byte(mask>>(8*k))))*n:][:n] }
		s0, s1, s2, s3, s4, s5, s6, s7 := set(0), set(1), set(2), set(3), set(4), set(5), set(6), set(7)
		for b := range s0 {
			for hits := s0[b] & s1[b] & s2[b] & s3[b] & s4[b] & s5[b] & s6[b] & s7[b]; hits != 0; hits &= hits - 1 {
				if i := 64*b + bits.TrailingZeros64(hits); s.divides(s.lead(i), m) {
					return s.entries[i].value, true
				}
			}
		}
		rest = s.settled
	}
	for i, e := range s.entries[rest:] {
		if e.mask&^mask == 0 && s.divides(s.lead(rest+i), m) {
			return e.value, true
		}
	}
	return 0, false
}

func (s *shelf) arrange(compare func(a, b int32) int) {
	kept := make([]int, 0, len(s.entries))
	for i, e := range s.entries {
		if !e.redundant {
			kept = append(kept, i)
		}
	}
	slices.SortFunc(kept, func(i, j int) int { return compare(s.entries[i].value, s.entries[j].value) })
	entries, leads := s.spareEntries[:0], s.spareLeads[:0]
	for _, i := range kept {
		entries, leads = append(pages.Grow(entries, 1), s.entries[i]), append(pages.Grow(leads, len(s.flip)), s.lead(i)...)
	}
	s.spareEntries, s.spareLeads = s.entries, s.leads
	s.entries, s.leads, s.settled, s.blocks = entries, leads, len(entries), 0
	s.speedUp()
}

// speedUp makes the masks and sets that are due.
func (s *shelf) speedUp() {
	if len(s.entries) >= max(maskThreshold, s.tuned+s.tuned/2) {
		s.tune()
	}
	if len(s.entries) >= setsThreshold {
		s.buildSets()
	}
}

// tune gives each word of exponents an equal share of the mask, and sets each
// variable's thresholds at quantiles of its positive exponents.
func (s *shelf) tune() {
	var words []int
	for word, guard := range s.guard {
		if guard != 0 {
			words = append(words, word)
		}
	}
	s.probes, s.tuned = nil, len(s.entries)
	byWord := map[int][]int{}
	for k := range max(s.width, len(words)) {
		word := words[k%len(words)]
		byWord[word] = append(byWord[word], k)
		s.probes = append(s.probes, probe{word: word, shift: k % s.width, guard: s.guard[word]})
	}
	var exponents []uint64
	for variable, f := range s.fields {
		exponents = append(exponents[:0], 1)
		for i := 0; i < len(s.entries) && len(byWord[f.word]) > 1; i++ {
			if e := s.exponent(s.lead(i), variable); e > 0 {
				exponents = append(exponents, e)
			}
		}
		slices.Sort(exponents)
		var threshold uint64
		for level, k := range byWord[f.word] {
			threshold = max(threshold+1, exponents[level*len(exponents)/len(byWord[f.word])])
			s.probes[k].thresholds |= min(threshold, 1<<(s.width-1)) << f.shift
		}
	}
	for i := range s.entries {
		s.entries[i].mask = s.mask(s.lead(i))
	}
}

func (s *shelf) buildSets() {
	n := (len(s.entries) + 63) / 64
	s.blocks, s.sets = n, pages.Grow(s.sets[:0], 8*256*n)[:8*256*n]
	clear(s.sets)
	for k := range 8 {
		sets := s.sets[k*256*n:][:256*n]
		for i, e := range s.entries {
			sets[int(byte(e.mask>>(8*k)))*n+i/64] |= 1 << (i % 64)
		}
		// Let each value inherit from its subsets, one bit at a time.
		for bit := 1; bit < 256; bit *= 2 {
			for start := 0; start < len(sets); start += 2 * bit * n {
				with := sets[start+bit*n:][:bit*n]
				for i, without := range sets[start:][:bit*n] {
					with[i] |= without
				}
			}
		}
	}
}
