// Package stairs cuts what lies under a staircase, the monomials that no given
// lead divides, into disjoint boxes, and counts it.
package stairs

import (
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

// Under returns disjoint boxes that hold the monomials in n variables that no
// lead divides. It tells spend of its work.
func Under(leads [][]int32, n int, spend func(int)) []Box {
	c := cutter{spend: spend}
	c.cut(leads, slices.Repeat(Box{{0, Unbounded}}, n))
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
	var below [][]int32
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
func (c *cutter) minimal(leads [][]int32) (kept [][]int32) {
	c.spend(1)
	for _, lead := range slices.SortedFunc(slices.Values(leads), slices.Compare) {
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

// A Series is a Hilbert series in lowest terms: Numerator(t) / (1-t)^Poles.
type Series struct {
	Numerator []*big.Int // by increasing degree
	Poles     int
}

// Hilbert returns the series that counts the monomials of the boxes by degree.
func Hilbert(boxes []Box, spend func(int)) Series {
	var s Series
	for _, b := range boxes {
		s.Poles = max(s.Poles, b.Free())
	}
	for _, b := range boxes {
		term, shift := []*big.Int{big.NewInt(1)}, 0
		for _, r := range b {
			if shift += int(r.Low); r.High > r.Low+1 {
				spend(len(term) + int(r.High-r.Low))
				term = timesDifference(term, int(r.High-r.Low))
				term = accumulate(term)[:len(term)-1]
			}
		}
		for range s.Poles - b.Free() {
			spend(len(term))
			term = timesDifference(term, 1)
		}
		spend(len(term))
		s.Numerator = padded(s.Numerator, shift+len(term))
		for i, c := range term {
			s.Numerator[shift+i].Add(s.Numerator[shift+i], c)
		}
	}
	for n := len(s.Numerator); n > 0 && s.Numerator[n-1].Sign() == 0; n-- {
		s.Numerator = s.Numerator[:n-1]
	}
	return s
}

// Coefficients returns the first n coefficients of the series.
func (s Series) Coefficients(n int) []*big.Int {
	counts := padded(nil, n)
	for i := range min(n, len(s.Numerator)) {
		counts[i].Set(s.Numerator[i])
	}
	for range s.Poles {
		accumulate(counts)
	}
	return counts
}

func padded(p []*big.Int, n int) []*big.Int {
	for len(p) < n {
		p = append(p, new(big.Int))
	}
	return p
}

// timesDifference multiplies p by 1 - t^k, in place.
func timesDifference(p []*big.Int, k int) []*big.Int {
	p = padded(p, len(p)+k)
	for i := len(p) - 1; i >= k; i-- {
		p[i].Sub(p[i], p[i-k])
	}
	return p
}

// accumulate divides p, as a power series, by 1 - t, in place.
func accumulate(p []*big.Int) []*big.Int {
	for i := 1; i < len(p); i++ {
		p[i].Add(p[i], p[i-1])
	}
	return p
}
