// Package zippel recovers sparse multivariate polynomials over a large finite
// field from their restrictions to lines, each known only up to a factor.
//
// That is how a greatest common divisor presents itself, and so does a vector of
// rational functions once its denominators are cleared.
package zippel

import (
	"math/rand/v2"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A Line is the restriction of a polynomial to a line, modulo a prime of 62 bits.
type Line = univariate.Poly[uint64]

// A Ring computes with Lines, and with their coefficients.
type Ring struct {
	gf.Word
	univariate.Ring[uint64]
}

// NewRing returns the Ring over f, which tells spend of its work.
func NewRing(f gf.Word, spend func(work int)) Ring {
	return Ring{f, univariate.Ring[uint64]{Field: f, Spend: spend}}
}

// Add is that of the coefficients.
func (r Ring) Add(a, b uint64) uint64 { return r.Word.Add(a, b) }

// Sub is that of the coefficients.
func (r Ring) Sub(a, b uint64) uint64 { return r.Word.Sub(a, b) }

// Mul is that of the coefficients.
func (r Ring) Mul(a, b uint64) uint64 { return r.Word.Mul(a, b) }

// A Term is a term modulo a prime of 62 bits.
type Term = TermOf[uint64]

// A Frame is a Grid modulo a prime of 62 bits.
type Frame struct {
	Ring
	Anchor, Ratio []uint64
}

// NewFrame returns a random frame for n variables.
func NewFrame(r Ring, n int, random *rand.Rand) Frame {
	return Frame{r, r.Units(random, n), r.Units(random, n)}
}

// A Stage returns, call by call, the restrictions of a vector of polynomials to
// the lines of one stage, each vector times any nonzero factor. It returns nil
// to give up.
type Stage = func() []Line

// Interpolate returns, up to a constant factor, the vector of polynomials whose
// restrictions the stages give. The first polynomial must not be 0. The result
// is nil if f has no variable. It is nil or wrong for the few frames that are
// unlucky, so the caller must check it.
func (f Frame) Interpolate(stage func(k int) Stage) [][]Term {
	if len(f.Anchor) == 0 {
		return nil
	}
	g, first := Grid[uint64]{f.Ring.Ring, f.Anchor, f.Ratio}, stage(0)()
	var known [][]Term
	for _, line := range first {
		known = append(known, g.solve(g.Constant(1), 0, []uint64{1}, func(int) Line { return line }))
	}
	for k := 1; k < len(f.Anchor) && known != nil; k++ {
		known = g.Extend(known, k, stage(k))
	}
	return known
}
