package monomial

import (
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/run/pages"
)

// radixThreshold is the number of monomials per word from which radix sort wins;
// see BenchmarkSort.
const radixThreshold = 64

// A Sorter keeps its room between sorts. The zero value is ready.
type Sorter struct {
	room []uint64 // a part of the key over an ID
	runs []run
}

// A run is adjacent bits of a word, within a byte, and its place in a part of the key.
type run struct {
	mask, flip uint64 // in its place
	word, turn int    // the word is rotated left by turn
}

// A part of the key has up to three digits.
const partBits, digitBits = 32, 11

// Sort sorts monomials of t from the greatest down.
func (s *Sorter) Sort(t *Table, ids []ID) {
	if len(ids) < radixThreshold*t.stride {
		t.sortByComparison(ids)
	} else {
		s.sortByRadix(t, ids)
	}
}

// Partition moves about the greater half of some monomials to the front, and returns
// their number.
func (t *Table) Partition(ids []ID) int {
	var sample [63]ID
	for i := range sample {
		sample[i] = ids[len(ids)/len(sample)*i]
	}
	t.sortByComparison(sample[:])
	median, n := t.At(sample[len(sample)/2]), 0
	for i, id := range ids {
		ids[i], ids[n] = ids[n], id
		n += max(0, t.layout.Compare(t.At(id), median))
	}
	return n
}

func (t *Table) sortByComparison(ids []ID) {
	slices.SortFunc(ids, func(a, b ID) int { return t.layout.Compare(t.At(b), t.At(a)) })
}

// sortByRadix squeezes out most of the bits in which the monomials all agree, and sorts
// stably by each part of what is left, from the least significant.
func (s *Sorter) sortByRadix(t *Table, ids []ID) {
	varying, first := t.layout.New(), t.At(ids[0])
	for _, id := range ids {
		for i, word := range t.At(id) {
			varying[i] |= word ^ first[i]
		}
	}
	size := 0
	s.runs = s.runs[:0]
	for word := t.stride - 1; word > 0; word-- {
		for shift := 0; shift < 64; shift += 8 {
			n := bits.Len8(byte(varying[word] >> shift))
			if size+n > partBits {
				s.sortByPart(t, ids, size)
				s.runs, size = s.runs[:0], 0
			}
			if turn := 64 - partBits + size - shift; n > 0 {
				mask := bits.RotateLeft64((1<<n-1)<<shift, turn)
				s.runs, size = append(s.runs, run{mask, bits.RotateLeft64(^t.layout.flip[word], turn), word, turn}), size+n
			}
		}
	}
	s.sortByPart(t, ids, size)
}

// sortByPart sorts by the runs, which hold so many bits.
func (s *Sorter) sortByPart(t *Table, ids []ID, size int) {
	const digitMask = 1<<digitBits - 1
	s.room = pages.Grow(s.room[:0], 2*len(ids))
	from, to := s.room[:len(ids)], s.room[len(ids):2*len(ids)]
	var counts [3][1 << digitBits]uint32
	for i, id := range ids {
		m, entry := t.At(id), uint64(id)
		for _, r := range s.runs {
			entry |= (bits.RotateLeft64(m[r.word], r.turn) ^ r.flip) & r.mask
		}
		from[i] = entry
	}
	for _, entry := range from {
		key := entry >> (64 - partBits)
		counts[0][key&digitMask]++
		counts[1][key>>digitBits&digitMask]++
		counts[2][key>>(2*digitBits)]++
	}
	for k := 0; k*digitBits < size; k++ {
		starts, shift := &counts[k], (64-partBits+k*digitBits)&63
		var sum uint32
		for digit, count := range starts {
			starts[digit], sum = sum, sum+count
		}
		for _, entry := range from {
			start := &starts[entry>>shift&digitMask]
			to[*start] = entry
			*start++
		}
		from, to = to, from
	}
	for i, entry := range from {
		ids[i] = ID(entry)
	}
}
