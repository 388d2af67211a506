package criteria

import (
	"iter"
	"math/bits"
	"slices"
)

// A bitset is a set of small non-negative integers.
type bitset []uint64

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s bitset) add(i int)      { s[i>>6] |= 1 << (i & 63) }
func (s bitset) remove(i int)   { s[i>>6] &^= 1 << (i & 63) }

// emptied returns an empty set of so many words, in s's storage if it fits.
func (s bitset) emptied(words int) bitset {
	s = slices.Grow(s[:0], words)[:words]
	clear(s)
	return s
}

// The operand of these three is at least as long as s.

func (s bitset) unite(t bitset) {
	for w, x := range t[:len(s)] {
		s[w] |= x
	}
}

func (s bitset) intersect(t bitset) {
	for w, x := range t[:len(s)] {
		s[w] &= x
	}
}

func (s bitset) subtract(t bitset) {
	for w, x := range t[:len(s)] {
		s[w] &^= x
	}
}

// all yields the members in increasing order. The loop may remove members,
// which are then not visited.
func (s bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range s {
			for x := s[w]; x != 0; x = x & (x - 1) & s[w] {
				if !yield(w<<6 + bits.TrailingZeros64(x)) {
					return
				}
			}
		}
	}
}
