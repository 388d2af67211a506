package ideal

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra/staircase"
)

// A HilbertSeries is a rational function of t, read as a power series.
// The zero value is 0.
type HilbertSeries struct {
	// Numerator has its terms by increasing degree, and none that is zero.
	Numerator []HilbertTerm
	// Denominator has a positive w for each factor 1 - t^w, in increasing order.
	// [Ideal.HilbertSeries] gives one for each variable.
	Denominator []int
}

// A HilbertTerm is Coefficient * t^Degree.
type HilbertTerm struct {
	Coefficient *big.Int // nil counts as 0
	Degree      int64
}

func (s HilbertSeries) series() staircase.Series {
	series := staircase.Series{Denominator: s.Denominator}
	for _, t := range s.Numerator {
		series.Numerator = append(series.Numerator, staircase.Term(t))
	}
	return series
}

func hilbertSeries(series staircase.Series) HilbertSeries {
	s := HilbertSeries{Denominator: series.Denominator}
	for _, t := range series.Numerator {
		s.Numerator = append(s.Numerator, HilbertTerm(t))
	}
	return s
}

// Coefficients returns the first n coefficients of the power series, starting with
// the degree of the numerator's first term. For an ideal that is 0.
func (s HilbertSeries) Coefficients(n int) []*big.Int {
	first, _ := s.series().Span()
	return s.series().Coefficients(first, n)
}

// maxReduced bounds the terms that Reduced makes of a numerator such as 1 - t^2000000000.
const maxReduced = 1 << 16

// Reduced returns s without those factors of the denominator that divide the numerator.
// If all weights are 1, as many remain as the dimension, and the numerator's coefficients
// add up to the degree. A numerator that spans more than 65,536 degrees is left alone.
func (s HilbertSeries) Reduced() HilbertSeries {
	if _, width := s.series().Span(); len(s.Numerator) > 0 && (width <= 0 || width > maxReduced) {
		return s
	}
	return hilbertSeries(s.series().Reduced(func(int) {}))
}

// String returns a text such as (1 + 2*t) / (1 - t)^2.
func (s HilbertSeries) String() string {
	if len(s.Numerator) == 0 {
		return "0"
	}
	return staircase.Notation{Times: "*", Over: " / "}.Text(s.series())
}
