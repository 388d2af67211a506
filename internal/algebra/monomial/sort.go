package monomial

import (
	"slices"

	"github.com/groebner/groebner/internal/run/pages"
)

// radixThreshold is the number of monomials per word from which radix sort wins;
// see BenchmarkSort.
const radixThreshold = 128

// A Sorter keeps its room between sorts. The zero value is ready.
type Sorter struct{ room []radixEntry }

type radixEntry struct {
	key uint64
	id  ID
}

// Sort sorts monomials of t from the greatest down.
func (s *Sorter) Sort(t *Table, ids []ID) {
	if len(ids) < radixThreshold*t.stride {
		t.sortByComparison(ids)
	} else {
		s.sortByRadix(t, ids)
	}
}

func (t *Table) sortByComparison(ids []ID) {
	slices.SortFunc(ids, func(a, b ID) int { return t.layout.Compare(t.At(b), t.At(a)) })
}

// sortByRadix makes one stable pass for each byte in which the monomials differ,
// from the least significant.
func (s *Sorter) sortByRadix(t *Table, ids []ID) {
	s.room = pages.Grow(s.room[:0], 2*len(ids))
	from, to := s.room[:len(ids)], s.room[len(ids):2*len(ids)]
	for i, id := range ids {
		from[i].id = id
	}
	for word := t.stride - 1; word > 0; word-- {
		var varying uint64
		for i := range from {
			from[i].key = ^(t.words[int(from[i].id)*t.stride+word] ^ t.layout.flip[word])
			varying |= from[i].key ^ from[0].key
		}
		for shift := 0; shift < 64; shift += 8 {
			if byte(varying>>shift) == 0 {
				continue
			}
			var starts [256]int
			for _, e := range from {
				starts[byte(e.key>>shift)]++
			}
			sum := 0
			for digit, count := range starts {
				starts[digit], sum = sum, sum+count
			}
			for _, e := range from {
				digit := byte(e.key >> shift)
				to[starts[digit]] = e
				starts[digit]++
			}
			from, to = to, from
		}
	}
	for i, e := range from {
		ids[i] = e.id
	}
}
