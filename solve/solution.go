package solve

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/numeric/points"
	"github.com/groebner/groebner/poly"
)

// A Solution is one solution of a [System]. Its coordinates make a box that holds it, and
// no other solution. The zero value has no coordinates, and fails with [ErrInput].
type Solution struct {
	system      *System
	point       points.Point // over a prime field, only the multiplicity
	coordinates []Coordinate
	digits      int
}

// Coordinates returns the value of each variable.
func (x Solution) Coordinates() []Coordinate { return slices.Clone(x.coordinates) }

// Multiplicity returns the dimension of the local ring at x: how many times x counts.
func (x Solution) Multiplicity() int { return x.point.Multiplicity }

// IsReal reports whether all coordinates are real numbers. Residues are not.
func (x Solution) IsReal() bool { return x.point.IsReal() }

// String returns a text such as "x = 1/2, y = -0.8660254037844386*i".
func (x Solution) String() string {
	texts := x.system.orZero().ring.Variables()
	for i, c := range x.coordinates {
		texts[i] += " = " + c.String()
	}
	return strings.Join(texts, ", ")
}

// Refine returns x with at least so many significant digits, in a box within that of x.
func (x Solution) Refine(ctx context.Context, digits int) (Solution, error) {
	y := x
	err := x.system.within(ctx, &digits, func(ctx context.Context) (err error) {
		if x.system.set == nil || digits <= x.digits {
			return nil
		}
		for y, err = y.rounded(ctx, digits); err == nil && !slices.EqualFunc(x.coordinates, y.coordinates, Coordinate.covers); {
			y, err = y.rounded(ctx, y.digits+1)
		}
		return err
	})
	if err != nil {
		return Solution{}, err
	}
	return y, nil
}

// Sign returns -1, 0 or +1 as f is negative, zero or positive at the real solution x.
// The answer is exact, however near to 0 the value is. Over a prime field it is 0 if f
// vanishes, and otherwise +1.
func (x Solution) Sign(ctx context.Context, f poly.Poly) (sign int, err error) {
	err = x.system.within(ctx, new(int), func(ctx context.Context) error {
		switch {
		case f.Err() != nil:
			return fmt.Errorf("%w: %w", ErrInput, f.Err())
		case f.Ring() != nil && !f.Ring().Equal(x.system.ring):
			return invalid("the polynomial is in %v, and the system in %v", f.Ring(), x.system.ring)
		case x.system.set != nil && !x.IsReal():
			return invalid("the solution is not real, so a polynomial has no sign there")
		case f.IsZero():
			return nil
		case x.system.set != nil:
			sign, err = x.point.Sign(ctx, algebra.Poly(f))
			return err
		}
		residues := make([]*big.Rat, len(x.coordinates))
		for i, c := range x.coordinates {
			residues[i] = c.rat
		}
		value, err := f.Eval(residues...)
		if err == nil {
			sign = value.Sign()
		}
		return err
	})
	return sign, err
}
