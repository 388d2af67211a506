package staircase

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A Series is a rational function of t, read as a power series.
type Series struct {
	Numerator   []Term // by increasing degree
	Denominator []int  // a positive w for each factor 1 - t^w, in increasing order
}

// A Term is Coefficient * t^Degree. A nil Coefficient counts as 0.
type Term struct {
	Coefficient *big.Int
	Degree      int64
}

func (t Term) coefficient() *big.Int { return cmp.Or(t.Coefficient, new(big.Int)) }

// Terms returns the terms that are not 0 of a polynomial whose coefficients, from a
// degree on, are given.
func Terms(coefs []*big.Int, from int64) (terms []Term) {
	for i, c := range coefs {
		if c != nil && c.Sign() != 0 {
			terms = append(terms, Term{c, from + int64(i)})
		}
	}
	return terms
}

// Over returns the series that has n for its numerator, given the weights of the variables.
func (n Numerator) Over(weights []int) Series {
	s := Series{Denominator: slices.Sorted(slices.Values(weights))}
	for _, d := range n.Degrees() {
		s.Numerator = append(s.Numerator, Term{n[d], d})
	}
	return s
}

// Span returns the degree of the numerator's first term, and the number of degrees
// from that to the last.
func (s Series) Span() (first, width int64) {
	if len(s.Numerator) == 0 {
		return 0, 0
	}
	return s.Numerator[0].Degree, s.Numerator[len(s.Numerator)-1].Degree - s.Numerator[0].Degree + 1
}

// Coefficients returns n coefficients of the power series, from a degree on that is
// not above the numerator's first.
func (s Series) Coefficients(from int64, n int) []*big.Int {
	coefs := make([]*big.Int, max(n, 0))
	for i := range coefs {
		coefs[i] = new(big.Int)
	}
	for _, t := range s.Numerator {
		if i := t.Degree - from; 0 <= i && i < int64(n) {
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

// Reduced returns s without those factors of the denominator that divide the numerator.
// It tells spend of its work, which goes with the Span.
func (s Series) Reduced(spend func(int)) (reduced Series) {
	if len(s.Numerator) == 0 {
		return Series{}
	}
	first, width := s.Span()
	reduced.Numerator = s.Numerator
	for _, w := range slices.Backward(s.Denominator) {
		spend(int(width))
		// The quotient is a polynomial if its expansion ends w terms early.
		coefs := Series{reduced.Numerator, []int{w}}.Coefficients(first, int(width))
		if w <= 0 || int64(w) >= width || Terms(coefs[int(width)-w:], 0) != nil {
			reduced.Denominator = slices.Insert(reduced.Denominator, 0, w)
		} else {
			reduced.Numerator, width = Terms(coefs, first), width-int64(w)
		}
	}
	return reduced
}

// A Notation says how to write a Series.
type Notation struct{ Times, Over, OpenExponent, CloseExponent string }

// Text returns a text such as (1 + 2*t) / (1 - t)^2.
func (n Notation) Text(s Series) string {
	var terms, factors []string
	for _, t := range s.Numerator {
		text := t.coefficient().String()
		if t.Degree != 0 && t.coefficient().BitLen() == 1 {
			text = strings.TrimSuffix(text, "1") + n.power("t", t.Degree)
		} else if t.Degree != 0 {
			text += n.Times + n.power("t", t.Degree)
		}
		terms = append(terms, text)
	}
	for rest := s.Denominator; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count] == rest[0] {
			count++
		}
		factors, rest = append(factors, n.power("(1 - "+n.power("t", int64(rest[0]))+")", int64(count))), rest[count:]
	}
	numerator := cmp.Or(strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- "), "0")
	if len(factors) == 0 {
		return numerator
	}
	return grouped(numerator, len(terms)) + n.Over + grouped(strings.Join(factors, n.Times), len(factors))
}

func (n Notation) power(base string, exponent int64) string {
	if exponent == 1 {
		return base
	}
	return base + "^" + n.OpenExponent + strconv.FormatInt(exponent, 10) + n.CloseExponent
}

func grouped(text string, parts int) string {
	if parts <= 1 {
		return text
	}
	return "(" + text + ")"
}
