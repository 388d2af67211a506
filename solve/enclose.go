package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/numeric/points"
	"github.com/groebner/groebner/internal/run/parallel"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/poly"
)

// maxSeparatingDigits is within what package apd can round.
const maxSeparatingDigits = 90_000

// accuracy returns the bits behind so many digits. Those to spare make it rare for a
// number to be rounded to the farther of its neighbours.
func accuracy(digits int) int { return digits*10/3 + 32 }

// enclose returns the sorted solutions for points and their conjugates, in boxes that do
// not meet.
func (s *System) enclose(ctx context.Context, found []points.Point, digits int) ([]Solution, error) {
	list, wanted := make([]Solution, len(found)), slices.Repeat([]int{digits}, len(found))
	boxes := make([][]*ball.Ball, len(found))
	for k, p := range found {
		list[k] = Solution{system: s, point: p}
	}
	for apart := false; !apart; {
		err := parallel.For(ctx, s.threads(), len(list), func(_, k int) (err error) {
			if list[k].digits < wanted[k] {
				list[k], err = list[k].rounded(ctx, wanted[k])
				boxes[k] = list[k].box()
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		var rows [][]*ball.Ball
		var owners []int
		for k, box := range boxes {
			if rows, owners = append(rows, box), append(owners, k); !list[k].IsReal() {
				rows, owners = append(rows, conjugates(box)), append(owners, k)
			}
		}
		apart = true
		for i, j := range ball.Overlaps(rows) {
			// Only the coarser of the two is at fault.
			least := min(list[owners[i]].digits, list[owners[j]].digits)
			for _, k := range []int{owners[i], owners[j]} {
				wanted[k], apart = max(wanted[k], least+1+least/8), false
			}
		}
	}
	return withConjugates(list), nil
}

func conjugates(row []*ball.Ball) []*ball.Ball {
	mirrored := make([]*ball.Ball, len(row))
	for i, x := range row {
		mirrored[i] = x.Conj()
	}
	return mirrored
}

// withConjugates sorts solutions, and puts beside each that is not real its conjugate.
func withConjugates(list []Solution) []Solution {
	compare := func(x, y Solution) int { return slices.CompareFunc(x.coordinates, y.coordinates, Coordinate.compare) }
	var reals, others []Solution
	for _, x := range list {
		if x.IsReal() {
			reals = append(reals, x)
		} else {
			others = append(others, slices.MinFunc([]Solution{x, x.conj()}, compare))
		}
	}
	slices.SortFunc(reals, compare)
	slices.SortFunc(others, compare)
	for _, x := range others {
		reals = append(reals, x, x.conj())
	}
	return reals
}

func (x Solution) conj() Solution {
	x.point, x.coordinates = x.point.Conj(), slices.Clone(x.coordinates)
	for i, c := range x.coordinates {
		x.coordinates[i] = c.conj()
	}
	return x
}

// rounded returns x with just so many digits.
func (x Solution) rounded(ctx context.Context, digits int) (_ Solution, err error) {
	if digits > maxSeparatingDigits {
		return x, fmt.Errorf("%w: two solutions agree in some %d digits", poly.ErrLimit, maxSeparatingDigits)
	}
	if x.point, err = x.point.Refine(ctx, accuracy(digits)); err != nil {
		return x, err
	}
	x.digits, x.coordinates = digits, make([]Coordinate, len(x.point.Values))
	for i, v := range x.point.Values {
		x.coordinates[i] = round(v, digits)
	}
	return x, nil
}

func round(v points.Value, digits int) Coordinate {
	c := Coordinate{rat: v.Rat}
	re, im := v.Ball.Rats()
	if v.Rat != nil {
		re = v.Rat
	}
	if !v.ZeroRe {
		c.re.text, c.re.value = export.Decimal(re, digits, v.Rat != nil)
	}
	if !v.ZeroIm {
		c.im.text, c.im.value = export.Decimal(im, digits, false)
	}
	if v.Rat == nil || v.Rat.Cmp(c.re.number()) != 0 {
		// Rounding to two digits takes away 5% at most, so the value lies well inside.
		distance := c.centre(digits).Sub(v.Ball).Upper().Mul(ball.NewBound(1.0625, 0))
		c.radius.text, c.radius.value = export.Decimal(distance.Rat(), 2, true)
	}
	return c
}

// centre returns a ball around the centre of c, which has so many digits.
func (c Coordinate) centre(digits int) *ball.Ball {
	return ball.FromRat(c.re.number(), accuracy(digits)).Add(ball.FromRat(c.im.number(), accuracy(digits)).TimesI())
}

// reach returns at least k times the radius of c.
func (c Coordinate) reach(k float64) ball.Bound {
	return ball.FromRat(c.radius.number(), 32).Upper().Mul(ball.NewBound(k, 0))
}

// box returns discs that hold the squares around the coordinates.
func (x Solution) box() []*ball.Ball {
	discs := make([]*ball.Ball, len(x.coordinates))
	for i, c := range x.coordinates {
		discs[i] = c.centre(x.digits).Widen(c.reach(1.5))
	}
	return discs
}

// mayHaveCompany is false only if the box of x holds no other solution, real or not.
func (x Solution) mayHaveCompany() bool {
	diagonals := make([]ball.Bound, len(x.coordinates))
	for i, c := range x.coordinates {
		diagonals[i] = c.reach(3)
	}
	return !x.point.IsAlone(diagonals)
}
