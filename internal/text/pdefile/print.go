package pdefile

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Style says how to print an expression.
type Style struct {
	LaTeX bool
	// Centre, if not nil, makes the expression a Taylor polynomial: it goes by
	// increasing degree, and variable i stands for itself less Centre[i].
	Centre []ratfun.Frac
}

// The work allowed for tidying an expression: cancelling within each coefficient,
// and finding factors. Past it the expression is printed expanded, so that the
// time to print is proportional to its length.
const (
	tidyWork        = 1 << 16
	tidyWorkPerTerm = 1 << 10
	tidyWorkAtMost  = 1 << 22
)

// A printer prints one expression.
type printer struct {
	*Scope
	Style
	a     *ratfun.Arith         // nil once the work allowed is spent
	names map[ratfun.Var]string // nil in a short expression
}

// Format returns f in a form that depends on its value alone. If no unknown is
// in its denominator, each derivative has a coefficient of its own.
func (s *Scope) Format(f ratfun.Frac, style Style) (text string) {
	if f.IsZero() {
		return "0"
	} else if v, ok := f.Var(); ok && !style.LaTeX && style.Centre == nil && !s.IsElementary(v) {
		return s.Text(v)
	}
	p := &printer{Scope: s, Style: style}
	if f.Len() > 8 {
		p.names = map[ratfun.Var]string{}
	}
	err := ratfun.Run(context.Background(), func(a *ratfun.Arith) error {
		if p.a = a; !a.Within(min(tidyWork+tidyWorkPerTerm*int64(f.Len()), tidyWorkAtMost+64*int64(f.Len())), func() { text = p.tidy(f) }) {
			return ratfun.ErrBudget
		}
		return nil
	})
	if err != nil {
		p.a = nil
		num, den := f.Num(), f.Den()
		if s.negative(den) {
			num, den = num.Neg(), den.Neg()
		}
		if den.IsOne() {
			return p.expanded(num)
		}
		return p.quotient([]string{p.enclose(p.expanded(num))}, []string{p.enclose(p.expanded(den))})
	}
	return text
}

// A summand is a term of the outermost sum.
type summand struct {
	powers   []ratfun.Power // by which it is sorted
	negative bool
	text     string
}

func (p *printer) tidy(f ratfun.Frac) string {
	outer := p.IsDerivative
	if p.Centre != nil {
		outer = p.IsIndependent
	}
	var summands []summand
	switch {
	case p.HasElementary(f) && p.Centre == nil:
		return p.elementarySum(f)
	case f.Den().IsConstant() && p.Centre == nil:
		summands = p.termwise(f)
	case f.Den().Has(outer) || !f.Num().Has(outer) && p.Centre == nil:
		summands = []summand{p.product(f, nil)}
	default:
		for _, g := range p.a.Collect(f.Num(), outer) {
			summands = append(summands, p.product(p.a.Ratio(g.Coef, f.Den()), g.Monomial))
		}
	}
	return p.sum(summands, p.Centre != nil)
}

// termwise prints the terms of f, whose denominator is a number.
func (p *printer) termwise(f ratfun.Frac) (summands []summand) {
	for _, t := range f.Num() {
		summands = append(summands, p.product(p.a.Ratio(ratfun.Constant(t.Coef), f.Den()), t.Monomial))
	}
	return summands
}

func (p *printer) sum(summands []summand, byDegree bool) string {
	slices.SortFunc(summands, func(s, t summand) int {
		if c := cmp.Compare(degree(s.powers), degree(t.powers)); byDegree && c != 0 {
			return c
		}
		return p.comparePowers(t.powers, s.powers)
	})
	var b strings.Builder
	for i, s := range summands {
		switch {
		case s.negative && i == 0:
			b.WriteString("-")
		case s.negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		b.WriteString(s.text)
	}
	return b.String()
}

// expanded prints a polynomial term by term, if need be without any arithmetic.
func (p *printer) expanded(f ratfun.Poly) string {
	if p.a != nil && p.HasElementary(f.Frac()) {
		return p.sum(p.termwise(f.Frac()), false)
	}
	summands := make([]summand, len(f))
	for i, t := range f {
		summands[i] = summand{p.descending(t.Monomial), t.Coef.Sign() < 0, p.quotient(append(p.number(t.Coef), p.powers(t.Monomial)...), nil)}
	}
	return p.sum(summands, false)
}

// product prints a coefficient, factored, times a monomial.
func (p *printer) product(coefficient ratfun.Frac, m ratfun.Monomial) summand {
	if p.HasElementary(coefficient) || p.HasElementary(m.Poly().Frac()) {
		return p.elementaryProduct(coefficient, m)
	}
	above, flipsAbove := p.factors(coefficient.Num())
	below, flipsBelow := p.factors(coefficient.Den())
	return summand{p.descending(m), flipsAbove != flipsBelow, p.quotient(append(above, p.powers(m)...), below)}
}

// factors prints the factors of f or, if it reports so, of -f.
func (p *printer) factors(f ratfun.Poly) (texts []string, negated bool) {
	if len(f) == 1 {
		return append(p.number(f[0].Coef), p.powers(f[0].Monomial)...), f[0].Coef.Sign() < 0
	}
	c, factors := p.a.Factors(f)
	negated = c.Sign() < 0
	var m ratfun.Monomial
	var sums []string
	for _, factor := range factors {
		if len(factor.Poly) == 1 {
			m = append(m, ratfun.Power{Var: factor.Poly[0].Monomial[0].Var, Exp: factor.Exp})
			continue
		}
		negated = negated != (p.negative(factor.Poly) && factor.Exp%2 == 1)
		sums = append(sums, p.raise(p.enclose(p.expanded(p.Positive(factor.Poly))), factor.Exp))
	}
	slices.SortFunc(sums, func(s, t string) int { return cmp.Or(cmp.Compare(len(s), len(t)), cmp.Compare(s, t)) })
	return slices.Concat(p.number(c), p.powers(m), sums), negated
}

// number prints the absolute value of c as a factor, and nothing for 1.
func (p *printer) number(c ratfun.Int) []string {
	if c = c.Abs(); c.IsOne() {
		return nil
	}
	return []string{c.String()}
}

// powers prints the factors of a monomial: by kind, then by order and as declared.
func (p *printer) powers(m ratfun.Monomial) []string {
	if len(m) > 1 {
		m = slices.SortedFunc(slices.Values(m), p.compareFactors)
	}
	texts := make([]string, len(m))
	for i, power := range m {
		texts[i] = p.power(power)
	}
	return texts
}

func (p *printer) compareFactors(x, y ratfun.Power) int {
	s, t := p.Symbol(x.Var), p.Symbol(y.Var)
	return cmp.Or(cmp.Compare(s.Kind, t.Kind), cmp.Compare(s.Order(), t.Order()), p.Compare(y.Var, x.Var))
}

func (p *printer) power(power ratfun.Power) string {
	if p.IsElementary(power.Var) {
		return p.elementaryPower(power)
	}
	return p.raise(p.symbol(power.Var), power.Exp)
}

func (p *printer) symbol(v ratfun.Var) string {
	name, known := p.names[v]
	if known {
		return name
	}
	if name = p.Text(v); p.Style.LaTeX {
		name = p.Scope.LaTeX(v)
	}
	if int(v) < len(p.Centre) && !p.Centre[v].IsZero() {
		shift := p.Format(p.Centre[v].Neg(), Style{LaTeX: p.Style.LaTeX})
		if rest, negative := strings.CutPrefix(shift, "-"); negative {
			name = p.enclose(name + " - " + rest)
		} else {
			name = p.enclose(name + " + " + shift)
		}
	}
	if p.names != nil {
		p.names[v] = name
	}
	return name
}

func (p *printer) enclose(text string) string {
	if p.Style.LaTeX {
		return `\left(` + text + `\right)`
	}
	return "(" + text + ")"
}

func (p *printer) raise(base string, exponent uint32) string {
	if exponent == 1 {
		return base
	} else if p.Style.LaTeX {
		return base + "^{" + strconv.Itoa(int(exponent)) + "}"
	}
	return base + "^" + strconv.Itoa(int(exponent))
}

// quotient prints a product of factors over another.
func (p *printer) quotient(above, below []string) string {
	times := "*"
	if p.Style.LaTeX {
		times = " "
	}
	num, den := cmp.Or(strings.Join(above, times), "1"), strings.Join(below, times)
	switch {
	case len(below) == 0:
		return num
	case p.Style.LaTeX:
		return `\frac{` + bare(above, num) + "}{" + bare(below, den) + "}"
	case len(below) > 1:
		return num + "/(" + den + ")"
	}
	return num + "/" + den
}

// bare drops the parentheses of a product of one factor, which \frac does not need.
func bare(factors []string, product string) string {
	if len(factors) == 1 && strings.HasPrefix(product, `\left(`) && strings.HasSuffix(product, `\right)`) {
		return strings.TrimSuffix(strings.TrimPrefix(product, `\left(`), `\right)`)
	}
	return product
}
