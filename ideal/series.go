package ideal

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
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

func (t HilbertTerm) coefficient() *big.Int { return cmp.Or(t.Coefficient, new(big.Int)) }

// Coefficients returns the first n coefficients of the power series, starting with
// the degree of the numerator's first term. For an ideal that is 0.
func (s HilbertSeries) Coefficients(n int) []*big.Int {
	coefs := make([]*big.Int, max(n, 0))
	for i := range coefs {
		coefs[i] = new(big.Int)
	}
	for _, t := range s.Numerator {
		if i := t.Degree - s.Numerator[0].Degree; 0 <= i && i < int64(n) {
			coefs[i].Add(coefs[i], t.coefficient())
		}
	}
	for _, w := range s.Denominator {
		for i := w; w > 0 && i < n; i++ {
			coefs[i].Add(coefs[i], coefs[i-w])
		}
	}
	return coefs
}

// maxReduced bounds the terms that Reduced makes of a numerator such as 1 - t^2000000000.
const maxReduced = 1 << 16

// Reduced returns s without those factors of the denominator that divide the numerator.
// If all weights are 1, as many remain as the dimension, and the numerator's coefficients
// add up to the degree. A numerator that spans more than 65,536 degrees is left alone.
func (s HilbertSeries) Reduced() HilbertSeries {
	if len(s.Numerator) == 0 {
		return HilbertSeries{}
	}
	first := s.Numerator[0].Degree
	width := s.Numerator[len(s.Numerator)-1].Degree - first + 1
	if width <= 0 || width > maxReduced {
		return s
	}
	reduced := HilbertSeries{Numerator: s.Numerator}
	for _, w := range slices.Backward(s.Denominator) {
		// The quotient is a polynomial if its expansion ends w terms early.
		coefs := HilbertSeries{reduced.Numerator, []int{w}}.Coefficients(int(width))
		if w <= 0 || int64(w) >= width || slices.ContainsFunc(coefs[int(width)-w:], func(c *big.Int) bool { return c.Sign() != 0 }) {
			reduced.Denominator = slices.Insert(reduced.Denominator, 0, w)
			continue
		}
		reduced.Numerator, width = nil, width-int64(w)
		for i, c := range coefs {
			if c.Sign() != 0 {
				reduced.Numerator = append(reduced.Numerator, HilbertTerm{c, first + int64(i)})
			}
		}
	}
	return reduced
}

// String returns a text such as (1 + 2*t) / (1 - t)^2.
func (s HilbertSeries) String() string {
	if len(s.Numerator) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, t := range s.Numerator {
		size, negative := strings.CutPrefix(t.coefficient().String(), "-")
		switch {
		case i == 0 && negative:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		if t.Degree != 0 {
			size = strings.TrimPrefix(size+"*"+power("t", t.Degree), "1*")
		}
		b.WriteString(size)
	}
	var factors []string
	for rest := s.Denominator; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n] == rest[0] {
			n++
		}
		factors, rest = append(factors, power("(1 - "+power("t", int64(rest[0]))+")", int64(n))), rest[n:]
	}
	if len(factors) == 0 {
		return b.String()
	}
	return grouped(b.String(), len(s.Numerator)) + " / " + grouped(strings.Join(factors, "*"), len(factors))
}

func power(base string, exponent int64) string {
	if exponent == 1 {
		return base
	}
	return fmt.Sprintf("%s^%d", base, exponent)
}

func grouped(text string, parts int) string {
	if parts == 1 {
		return text
	}
	return "(" + text + ")"
}
