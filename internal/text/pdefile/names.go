package pdefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/export"
)

// differentiations returns the names of what v is differentiated by, with repeats.
func (s *Scope) differentiations(v ratfun.Var, name func(ratfun.Var) string) []string {
	names := make([]string, 0, s.Symbol(v).Order())
	for i, w := range s.by(v) {
		for range s.Symbol(v).Orders[i] {
			names = append(names, name(w))
		}
	}
	return names
}

// Text returns a symbol as a file has it.
func (s *Scope) Text(v ratfun.Var) string {
	if s.IsElementary(v) {
		return s.elementaryText(v)
	} else if s.Symbol(v).Order() == 0 {
		return s.name(v)
	} else if s.subscripted(v) {
		return s.name(v) + "_" + strings.Join(s.differentiations(v, s.Text), "")
	}
	return s.name(v) + "[" + strings.Join(s.differentiations(v, s.Text), ",") + "]"
}

// LaTeX returns a symbol for math mode.
func (s *Scope) LaTeX(v ratfun.Var) string {
	if s.IsElementary(v) {
		return s.Format(v.Poly().Frac(), Style{LaTeX: true})
	}
	name := s.formulas()[s.name(v)]
	if s.Symbol(v).Order() == 0 {
		return name
	}
	if strings.Contains(name, "_") {
		name = "{" + name + "}"
	}
	separator := ","
	if s.subscripted(v) {
		separator = " "
	}
	return name + "_{" + strings.Join(s.differentiations(v, s.LaTeX), separator) + "}"
}

// latexNames returns a different formula for each declared name.
func (s *Scope) latexNames() map[string]string {
	names, formulas := slices.Concat(s.Names[:]...), map[string]string{}
	for i, formula := range export.LaTeXNames(names) {
		formulas[names[i]] = formula
	}
	return formulas
}

// List returns symbols as text, with commas between them.
func (s *Scope) List(vars []ratfun.Var) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		texts[i] = s.Text(v)
	}
	return strings.Join(texts, ", ")
}

// Compare orders symbols by their meaning, whenever they were first met:
// derivatives are the greatest, and among them it is the default ranking.
func (s *Scope) Compare(v, w ratfun.Var) int {
	if v == w {
		return 0
	}
	p, q := s.Symbol(v), s.Symbol(w)
	if c := cmp.Or(cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Order(), q.Order())); c != 0 {
		return c
	}
	if p.Kind == jet.Elementary {
		return s.compareElementary(v, w)
	}
	if p.Kind == jet.Derivative || p.Index == q.Index {
		for i, e := range slices.Backward(p.Orders) {
			if e != q.Orders[i] {
				return cmp.Compare(q.Orders[i], e)
			}
		}
	}
	return cmp.Compare(q.Index, p.Index)
}

// descending returns the powers of m, the greatest symbol first.
func (s *Scope) descending(m ratfun.Monomial) []ratfun.Power {
	if len(m) < 2 {
		return m
	}
	return slices.SortedFunc(slices.Values(m), func(p, q ratfun.Power) int { return s.Compare(q.Var, p.Var) })
}

// comparePowers orders monomials, given by descending: lexicographically in the
// derivatives, then by the degree of the rest, and lexicographically again.
func (s *Scope) comparePowers(m, n []ratfun.Power) int {
	for len(m) > 0 && len(n) > 0 && m[0] == n[0] {
		m, n = m[1:], n[1:]
	}
	if len(m) > 0 && len(n) > 0 && !s.IsDerivative(m[0].Var) && !s.IsDerivative(n[0].Var) && degree(m) != degree(n) {
		return cmp.Compare(degree(m), degree(n))
	}
	return slices.CompareFunc(m, n, func(p, q ratfun.Power) int { return cmp.Or(s.Compare(p.Var, q.Var), cmp.Compare(p.Exp, q.Exp)) })
}

func degree(m []ratfun.Power) (d int) {
	for _, p := range m {
		d += int(p.Exp)
	}
	return d
}

// Positive returns whichever of p and -p is printed without a leading sign.
func (s *Scope) Positive(p ratfun.Poly) ratfun.Poly {
	// The terms of one with elementary functions are rearranged to be printed.
	if elementary := s.HasElementary(p.Frac()); elementary && strings.HasPrefix(s.Format(p.Frac(), Style{}), "-") || !elementary && s.negative(p) {
		return p.Neg()
	}
	return p
}

func (s *Scope) negative(p ratfun.Poly) (negative bool) {
	var first []ratfun.Power
	for i, t := range p {
		if m := s.descending(t.Monomial); i == 0 || s.comparePowers(m, first) > 0 {
			first, negative = m, t.Coef.Sign() < 0
		}
	}
	return negative
}
