// Package arith is the arithmetic of polynomials and vectors outside the engine:
// what reading a file and the methods of package poly need.
//
// Operands belong to matching rings and have not failed; callers see to that.
package arith

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// A Budget bounds work, so that a short input cannot ask for hours or
// terabytes. It counts steps: a step is at most about a byte of memory, or a
// few nanoseconds. A nil Budget is unlimited.
type Budget struct {
	ctx         context.Context
	left, limit int64
	unchecked   int64 // steps since ctx was last asked
}

// checkInterval is the number of steps between two looks at the context.
const checkInterval = 1 << 20

// Steps that basic operations cost.
const (
	termSteps     = 24 // adding a term to a sum, and one more for every 8 variables
	monomialSteps = 96 // storing a new monomial, and 4 for each variable
	wordSteps     = 16 // storing a word of a coefficient
)

// maxBits bounds a power of a number, as algebra.MaxDigits bounds a literal.
const maxBits = algebra.MaxDigits * 10 / 3

var (
	errExpansion = limitError("the expression expands beyond the limit")
	errPower     = limitError(fmt.Sprintf("the power has more digits than the limit of %d", algebra.MaxDigits))
)

type limitError string

func (e limitError) Error() string { return string(e) }
func (e limitError) Unwrap() error { return algebra.ErrLimit }

// NewBudget returns a budget of so many steps, which also ends with ctx.
func NewBudget(ctx context.Context, steps int64) *Budget {
	return &Budget{ctx: ctx, left: steps, limit: steps}
}

// Refill gives steps back, up to the number that b began with.
func (b *Budget) Refill(steps int64) { b.left = min(b.limit, b.left+steps) }

// Spend takes steps from b. It fails if they exceed what is left, with an error
// that wraps algebra.ErrLimit, or if the context has ended.
func (b *Budget) Spend(steps int64) error {
	if b == nil {
		return nil
	}
	if b.left -= steps; b.left < 0 {
		return errExpansion
	}
	if b.unchecked += steps; b.unchecked < checkInterval {
		return nil
	}
	b.unchecked = 0
	return context.Cause(b.ctx)
}

// afford refuses at once what is sure, or nearly sure, to exhaust b.
func (b *Budget) afford(steps float64) error {
	if b != nil && steps > float64(b.left) {
		return errExpansion
	}
	return nil
}

func words(x *big.Int) int64 { return int64(len(x.Bits())) }

// mulSteps is the cost of multiplying numbers of m and n words, by Karatsuba's
// method where both are long.
func mulSteps(m, n int64) int64 {
	const karatsuba = 40
	m, n = min(m, n), max(m, n)
	if m > karatsuba {
		m = int64(karatsuba * math.Pow(float64(m)/karatsuba, math.Log2(1.5)))
	}
	return m * n / 4
}

// gcdSteps is the cost of a GCD, or of a modular inverse, by Lehmer's method.
func gcdSteps(x, y *big.Int) int64 { return 32*min(words(x), words(y)) + words(x)*words(y) }

// first returns the first error that is not nil.
func first(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}
