// Package zippel recovers sparse multivariate polynomials modulo a prime of 62
// bits from their restrictions to lines, each known only up to a factor.
//
// That is how a greatest common divisor presents itself, and so does a vector of
// rational functions once its denominators are cleared.
package zippel

import (
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A Line is the restriction of a polynomial to a line.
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

// Add, Sub and Mul are those of the coefficients.
func (r Ring) Add(a, b uint64) uint64 { return r.Word.Add(a, b) }
func (r Ring) Sub(a, b uint64) uint64 { return r.Word.Sub(a, b) }
func (r Ring) Mul(a, b uint64) uint64 { return r.Word.Mul(a, b) }

// A Term is a term of a multivariate polynomial.
type Term struct {
	Exponents []uint32
	Residue   uint64
	node      uint64 // the monomial's value at Frame.Ratio
}

// A Frame fixes the lines along which polynomials are sampled. On line i of
// stage k, for i = 1, 2, ..., variable k is free, an earlier variable j has the
// value Ratio[j]^i, and a later one the value Anchor[j].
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
type Stage func() []Line

// Interpolate returns, up to a constant factor, the vector of polynomials whose
// restrictions the stages give. The first polynomial must not be 0, and f must
// have a variable. The result is nil or wrong for the few frames that are
// unlucky, so the caller must check it.
//
// Stage k extends the polynomials, known where variable k and the later ones are
// at the anchor, to that variable. What is known gives both the monomials that
// can occur, as in Zippel's method, and the factor of each line, which passes
// through the known part. So it takes one line for each known term.
func (f Frame) Interpolate(stage func(k int) Stage) [][]Term {
	var known [][]Term
	for k := range f.Anchor {
		next := stage(k)
		var lines [][]Line
		factors := []uint64{1}
		if k == 0 {
			lines = append(lines, next())
			known = slices.Repeat([][]Term{{{Residue: 1, node: 1}}}, len(lines[0]))
		} else {
			lines, factors = f.sample(known, k, next)
		}
		if len(lines) == 0 || len(known) == 0 {
			return nil
		}
		for c := range known {
			known[c] = f.extend(known[c], k, factors, func(i int) Line { return lines[i][c] })
		}
	}
	return known
}

// sample returns enough lines of stage k, and the factors that make them agree
// with what is known.
func (f Frame) sample(known [][]Term, k int, next Stage) (lines [][]Line, factors []uint64) {
	count := 0
	for _, terms := range known {
		count = max(count, len(terms))
	}
	first := slices.Clone(known[0])
	for range count {
		line := next()
		if line == nil {
			return nil, nil
		}
		f.Spend(len(first))
		var value uint64
		for j, t := range first {
			first[j].Residue = f.Mul(t.Residue, t.node)
			value = f.Add(value, first[j].Residue)
		}
		lines = append(lines, line)
		factors = append(factors, f.Mul(value, f.Inv(f.At(line[0], f.Anchor[k]))))
	}
	return lines, factors
}

// extend solves the transposed Vandermonde system that gives, for each known
// monomial, its coefficient as a polynomial in variable k.
func (f Frame) extend(known []Term, k int, factors []uint64, line func(i int) Line) []Term {
	master, width := Line{1}, 0
	for i, t := range known {
		master = f.AddProduct(nil, Line{f.Sub(0, t.node), 1}, master)
		width = max(width, len(line(i)))
	}
	var terms []Term
	coefficient := make(Line, width)
	for _, t := range known {
		// The coefficients q of master/(z - node) combine the lines so that
		// every other monomial cancels.
		clear(coefficient)
		var q, scale uint64
		for i := len(known) - 1; i >= 0; i-- {
			q = f.Add(f.Mul(q, t.node), master[i+1])
			scale = f.Add(f.Mul(scale, t.node), q)
			f.AddMultiple(coefficient, f.Mul(q, factors[i]), line(i))
		}
		scale = f.Inv(f.Mul(scale, t.node))
		for e, c := range coefficient {
			if c = f.Mul(c, scale); c != 0 {
				exponents := append(slices.Clip(t.Exponents), uint32(e))
				terms = append(terms, Term{exponents, c, f.Mul(t.node, f.Pow(f.Ratio[k], uint64(e)))})
			}
		}
	}
	return terms
}
