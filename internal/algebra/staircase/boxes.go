// Package staircase cuts what lies under a staircase, the monomials that no given
// lead divides, into disjoint boxes, and counts it.
package staircase

import (
	"iter"
	"math"
	"math/big"
	"slices"
)

// Unbounded is the upper end of a Range that has none.
const Unbounded = -1

// A Range is the exponents from Low up to, but not including, High.
type Range struct{ Low, High int32 }

// A Box is the monomials with each exponent in its range.
type Box []Range

// Free returns the number of unbounded ranges.
func (b Box) Free() (n int) {
	for _, r := range b {
		if r.High == Unbounded {
			n++
		}
	}
	return n
}

// Corners returns the number of monomials whose free exponents are at their least.
func (b Box) Corners() *big.Int {
	n := big.NewInt(1)
	for _, r := range b {
		if r.High != Unbounded {
			n.Mul(n, big.NewInt(int64(r.High-r.Low)))
		}
	}
	return n
}

// Degrees returns the least and the greatest degree in b. An unbounded exponent
// counts as far as an int32 can hold it.
func (b Box) Degrees() (least, most int64) {
	for _, r := range b {
		least += int64(r.Low)
		if most += int64(r.High - 1); r.High == Unbounded {
			most += math.MaxInt32 - (Unbounded - 1)
		}
	}
	return least, most
}

// Monomials yields the exponents of the monomials of one degree in b, in
// decreasing lexicographic order. It reuses their slice.
func (b Box) Monomials(degree int64) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		exponents := make([]int32, len(b))
		// The variables from i on make up degree, and could make up least to most.
		var fill func(i int, degree, least, most int64) bool
		fill = func(i int, degree, least, most int64) bool {
			if i == len(b) {
				return yield(exponents)
			}
			low, high := b[i : i+1].Degrees()
			least, most = least-low, most-high
			for e := min(high, degree-least); e >= max(low, degree-most); e-- {
				if exponents[i] = int32(e); !fill(i+1, degree-e, least, most) {
					return false
				}
			}
			return true
		}
		least, most := b.Degrees()
		fill(0, degree, least, most)
	}
}

// Everything returns the box of all monomials in n variables.
func Everything(n int) Box { return slices.Repeat(Box{{0, Unbounded}}, n) }

// Under returns disjoint boxes that hold the monomials in n variables that no
// lead divides. It tells spend of its work.
func Under(leads [][]int32, n int, spend func(int)) []Box {
	c := cutter{spend: spend}
	c.cut(leads, Everything(n))
	return c.boxes
}

type cutter struct {
	boxes []Box
	spend func(int)
}

// cut slices a box across one variable. The leads are 0 in those already sliced.
func (c *cutter) cut(leads [][]int32, box Box) {
	leads = c.minimal(leads)
	if len(leads) == 0 {
		c.boxes = append(c.boxes, box)
		return
	}
	if slices.Max(leads[0]) == 0 {
		return
	}
	x := pivot(leads)
	slices.SortStableFunc(leads, func(p, q []int32) int { return int(p[x] - q[x]) })
	below := make([][]int32, 0, len(leads))
	for low := int32(0); low != Unbounded; {
		for ; len(leads) > 0 && leads[0][x] == low; leads = leads[1:] {
			projected := slices.Clone(leads[0])
			projected[x] = 0
			below = append(below, projected)
		}
		slice := slices.Clone(box)
		if slice[x].Low = low; len(leads) > 0 {
			slice[x].High = leads[0][x]
		}
		c.cut(below, slice)
		low = slice[x].High
	}
}

// pivot prefers a variable with a pure power among the leads, since all its
// slices are bounded, and otherwise takes the most frequent.
func pivot(leads [][]int32) int {
	counts := make([]int, len(leads[0]))
	for _, lead := range leads {
		support, last := 0, 0
		for x, e := range lead {
			if e > 0 {
				counts[x]++
				support, last = support+1, x
			}
		}
		if support == 1 {
			return last
		}
	}
	return slices.Index(counts, slices.Max(counts))
}

// minimal returns a new list of the leads that no other divides.
func (c *cutter) minimal(leads [][]int32) [][]int32 {
	c.spend(1)
	leads = slices.Clone(leads)
	slices.SortFunc(leads, slices.Compare)
	kept := leads[:0]
	for _, lead := range leads {
		c.spend(len(kept) + len(lead))
		if !slices.ContainsFunc(kept, func(d []int32) bool { return divides(d, lead) }) {
			kept = append(kept, lead)
		}
	}
	return kept
}

func divides(d, m []int32) bool {
	for i, e := range d {
		if e > m[i] {
			return false
		}
	}
	return true
}
