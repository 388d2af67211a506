package monomial

import "slices"

// radixThreshold is the number of monomials per word from which radix sort wins;
// see BenchmarkSort.
const radixThreshold = 32

// Sort sorts ids by decreasing monomial.
func (t *Table) Sort(ids []ID) {
	if len(ids) < radixThreshold*t.stride {
		t.sortByComparison(ids)
	} else {
		t.sortByRadix(ids)
	}
}

func (t *Table) sortByComparison(ids []ID) {
	slices.SortFunc(ids, func(a, b ID) int { return t.layout.Compare(t.At(b), t.At(a)) })
}

// sortByRadix makes one stable pass for each byte in which the monomials differ,
// from the least significant.
func (t *Table) sortByRadix(ids []ID) {
	type entry struct {
		key uint64
		id  ID
	}
	from, to := make([]entry, len(ids)), make([]entry, len(ids))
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
