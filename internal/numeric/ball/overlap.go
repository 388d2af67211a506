package ball

import (
	"iter"
	"math"
)

// Overlaps yields each i < j such that every ball in rows[i] may meet its counterpart
// in rows[j]. The rows have one length.
func Overlaps(rows [][]*Ball) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		squares := make([][]square, len(rows))
		for j, row := range rows {
			for _, x := range row {
				squares[j] = append(squares[j], x.square())
			}
			for i := range j {
				if !apart(squares[i], squares[j]) && mayMeet(rows[i], row) && !yield(i, j) {
					return
				}
			}
		}
	}
}

func mayMeet(a, b []*Ball) bool {
	for k := range a {
		if !a[k].Sub(b[k]).MayBeZero() {
			return false
		}
	}
	return true
}

// A square holds a ball, and tells most pairs apart in floating point. What overflows
// has an infinite reach.
type square struct{ re, im, reach float64 }

func (x *Ball) square() square {
	c, exp := x.Complex()
	s := square{re: math.Ldexp(real(c), exp), im: math.Ldexp(imag(c), exp)}
	s.reach = math.Ldexp(x.rad.frac, x.rad.exp)*up + (math.Abs(s.re)+math.Abs(s.im))*0x1p-48 + 0x1p-1000
	return s
}

func apart(a, b []square) bool {
	for k, s := range a {
		t := b[k]
		if reach := s.reach + t.reach; math.Abs(s.re-t.re) > reach || math.Abs(s.im-t.im) > reach {
			return true
		}
	}
	return false
}
