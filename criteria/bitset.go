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

// The operands of these operations are at least as long as s.

func (s bitset) unite(t bitset) {
	for w, x := range t[:len(s)] {
		s[w] |= x
	}
}

func (s bitset) uniteFour(a, b, c, d bitset) {
	a, b, c, d = a[:len(s)], b[:len(s)], c[:len(s)], d[:len(s)]
	for w := range s {
		s[w] |= a[w] | b[w] | c[w] | d[w]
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

// first returns the least member, or -1.
func (s bitset) first() int {
	for w, x := range s {
		if x != 0 {
			return w<<6 + bits.TrailingZeros64(x)
		}
	}
	return -1
}

// firstOutside returns the least member that is not in t, or -1.
func (s bitset) firstOutside(t bitset) int {
	for w, x := range t[:len(s)] {
		if x = s[w] &^ x; x != 0 {
			return w<<6 + bits.TrailingZeros64(x)
		}
	}
	return -1
}

// all yields the members in increasing order.
func (s bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, x := range s {
			for ; x != 0; x &= x - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(x)) {
					return
				}
			}
		}
	}
}
