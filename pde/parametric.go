package pde

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
)

// Dimension returns the number of parametric derivatives, which is that of the
// arbitrary constants in the general solution, or nil if it is infinite.
// For an inconsistent system it is -1.
func (c *Completion) Dimension() *big.Int {
	if c == nil || c.boxes == nil {
		return big.NewInt(-1)
	}
	counts := c.InitialCounts()
	if len(counts) > 1 {
		return nil
	}
	return counts[0]
}

// InitialCounts returns how many of the [Completion.InitialData] are functions of
// 0, 1, 2, ... variables, as far as there are any. Only the last count, and its
// place, are independent of the ranking and of how the data are cut up.
func (c *Completion) InitialCounts() []*big.Int {
	counts := []*big.Int{new(big.Int)}
	for _, box := range c.allBoxes() {
		for len(counts) <= box.Free() {
			counts = append(counts, new(big.Int))
		}
		counts[box.Free()].Add(counts[box.Free()], box.Corners())
	}
	return counts
}

// allBoxes yields the boxes of parametric derivatives, with their unknowns.
func (c *Completion) allBoxes() iter.Seq2[int, staircase.Box] {
	return func(yield func(int, staircase.Box) bool) {
		for unknown := 0; c != nil && unknown < len(c.boxes); unknown++ {
			for _, box := range c.boxes[unknown] {
				if !yield(unknown, box) {
					return
				}
			}
		}
	}
}

// A Datum is a derivative that may be prescribed as any function of some
// variables, with the others held at the initial point.
type Datum struct {
	Derivative Expr
	Variables  []string // none for a constant
}

// InitialData yields data that determine exactly one formal solution at a regular
// point: their Taylor coefficients are the parametric derivatives, each once.
func (c *Completion) InitialData() iter.Seq[Datum] {
	return func(yield func(Datum) bool) {
		for unknown, box := range c.allBoxes() {
			space := c.passive.Space
			var variables []string
			corner := slices.Clone(box)
			for i, r := range box {
				if r.High == staircase.Unbounded {
					variables, corner[i].High = append(variables, space.scope.Text(ratfun.Var(i))), r.Low+1
				}
			}
			for degree, highest := corner.Degrees(); degree <= highest; degree++ {
				for orders := range corner.Monomials(degree) {
					if !yield(Datum{space.symbol(space.scope.Derivative(unknown, orders)), slices.Clone(variables)}) {
						return
					}
				}
			}
		}
	}
}

// Parametric yields the parametric derivatives of one order, unknown by unknown.
func (c *Completion) Parametric(order int) iter.Seq[Expr] {
	return func(yield func(Expr) bool) {
		for unknown, box := range c.allBoxes() {
			space := c.passive.Space
			for orders := range box.Monomials(int64(order)) {
				if !yield(space.symbol(space.scope.Derivative(unknown, orders))) {
					return
				}
			}
		}
	}
}

// A HilbertSeries counts parametric derivatives by their order, as the
// coefficients of Numerator(t) / (1-t)^Poles. Under an orderly ranking it does not
// depend on the ranking.
type HilbertSeries struct {
	Numerator []*big.Int // by increasing degree; 1 is not a root of it
	Poles     int        // the most variables that a function of the initial data has
}

// HilbertSeries returns the series of c.
func (c *Completion) HilbertSeries() HilbertSeries {
	if c == nil {
		return HilbertSeries{}
	}
	first, width := c.hilbert.Span()
	numerator := staircase.Series{Numerator: c.hilbert.Numerator}
	return HilbertSeries{numerator.Coefficients(0, int(first+width)), len(c.hilbert.Denominator)}
}

func (h HilbertSeries) series() staircase.Series {
	return staircase.Series{Numerator: staircase.Terms(h.Numerator, 0), Denominator: slices.Repeat([]int{1}, max(h.Poles, 0))}
}

// Coefficients returns the numbers of parametric derivatives of orders 0 to n-1.
func (h HilbertSeries) Coefficients(n int) []*big.Int { return h.series().Coefficients(0, n) }

// String returns h as a function of t, such as (1 + t)/(1 - t)^2.
func (h HilbertSeries) String() string {
	return staircase.Notation{Times: "*", Over: "/"}.Text(h.series())
}

// LaTeX returns h for LaTeX's math mode.
func (h HilbertSeries) LaTeX() string {
	numerator := staircase.Notation{Times: " ", OpenExponent: "{", CloseExponent: "}"}.Text(HilbertSeries{Numerator: h.Numerator}.series())
	if h.Poles <= 0 {
		return numerator
	} else if h.Poles == 1 {
		return `\frac{` + numerator + "}{1 - t}"
	}
	return fmt.Sprintf(`\frac{%s}{(1 - t)^{%d}}`, numerator, h.Poles)
}
