package criteria

import (
	"math/bits"

	"golang.org/x/exp/constraints"
)

// An index compares an exponent with those of 64 leads at once. It holds the
// leads of one component, each in a slot, sliced into binary digits: one bitset
// for each digit of each variable. So it is exact for any exponent, and no
// larger than the leads themselves.
type index[E constraints.Integer] struct {
	leads   []int32    // the lead in each slot, increasing
	minimal bitset     // slots of the minimal leads; of equal ones, the first
	digits  [][]bitset // digits[v][k]: slots whose exponent of v has bit k set
	scratch bitset
}

// insert puts lead number i into the next slot, as a lead that is not minimal.
func (x *index[E]) insert(i int, lead []E) (slot int) {
	slot = len(x.leads)
	x.leads = append(x.leads, int32(i))
	if slot == 0 {
		x.digits = make([][]bitset, len(lead))
	}
	if slot%64 == 0 {
		x.minimal = append(x.minimal, 0)
		x.scratch = append(x.scratch, 0)
		for _, digits := range x.digits {
			for k := range digits {
				digits[k] = append(digits[k], 0)
			}
		}
	}
	for v, e := range lead {
		for rest := uint64(e); rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest)
			for k >= len(x.digits[v]) {
				x.digits[v] = append(x.digits[v], make(bitset, len(x.minimal)))
			}
			x.digits[v][k].add(slot)
		}
	}
	return slot
}

// above returns the slots whose exponent of v exceeds e, from the given word
// on, or nil if it is plain that there are none. The result is read-only and
// lasts until the next call.
func (x *index[E]) above(v int, e E, word int) bitset {
	digits := x.digits[v]
	// Compare from the lowest digit up. No exponent exceeds e in its trailing ones.
	k := bits.TrailingZeros64(^uint64(e))
	if k >= len(digits) || bits.Len64(uint64(e)) > len(digits) {
		return nil
	}
	if k == len(digits)-1 {
		return digits[k][word:]
	}
	above := x.scratch[word:]
	copy(above, digits[k][word:])
	for k++; k < len(digits); k++ {
		if uint64(e)>>k&1 != 0 {
			above.intersect(digits[k][word:])
		} else {
			above.unite(digits[k][word:])
		}
	}
	return above
}

// divisors returns the slots, from the given one on, whose leads divide
// lcm(a, b). It reuses the storage of dst.
func (x *index[E]) divisors(dst bitset, a, b []E, from int) bitset {
	dst = dst.emptied(len(x.minimal))
	if from >= len(x.leads) {
		return dst
	}
	word := from / 64
	tail := dst[word:]
	// Where e is 2^k - 1, and so mostly for sparse leads, any higher digit
	// exceeds it. Such digits are gathered to be merged four at a time.
	var batch [4]bitset
	n := 0
	for v, digits := range x.digits {
		e := max(a[v], b[v])
		if uint64(e)&(uint64(e)+1) != 0 {
			if above := x.above(v, e, word); above != nil {
				tail.unite(above)
			}
			continue
		}
		for k := bits.Len64(uint64(e)); k < len(digits); k++ {
			batch[n] = digits[k]
			if n = (n + 1) % len(batch); n == 0 {
				tail.uniteFour(batch[0][word:], batch[1][word:], batch[2][word:], batch[3][word:])
			}
		}
	}
	for _, digit := range batch[:n] {
		tail.unite(digit[word:])
	}
	for w := range tail {
		tail[w] = ^tail[w]
	}
	tail[0] &= ^uint64(0) << (from % 64)
	tail[len(tail)-1] &= ^uint64(0) >> (-len(x.leads) & 63)
	return dst
}
