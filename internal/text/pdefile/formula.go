package pdefile

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// This file prints what has elementary functions. Their symbols are the finest that
// the expression needs, so it puts them together again: exp(x)*exp(y)^2 is
// exp(x + 2*y), and u^n/u is u^(n - 1).

// A raised is a factor with an exponent of any kind.
type raised struct {
	base     ratfun.Poly
	exponent ratfun.Frac
}

// A formula is a product on its way to be printed.
type formula struct {
	*printer
	factors  []raised
	exp      ratfun.Frac // the argument of its exponential
	negative bool
}

func whole(n int64) ratfun.Frac { return ratfun.Constant(ratfun.NewInt(n)).Frac() }

// elementarySum is tidy for an expression with elementary functions. Each product of
// those has a coefficient of its own, unless they are in a sum in the denominator.
func (p *printer) elementarySum(f ratfun.Frac) string {
	outer := p.IsDerivative
	if p.sums(f.Den()).Has(outer) {
		outer = func(ratfun.Var) bool { return false }
	}
	var summands []summand
	for _, g := range p.a.Collect(f.Num(), outer) {
		coefficient := p.Compact(p.a, p.a.Ratio(g.Coef, f.Den()))
		below := p.sums(coefficient.Den())
		for _, h := range p.a.Collect(coefficient.Num(), func(v ratfun.Var) bool { return p.IsElementary(v) && !below.Has(v.Is) }) {
			m := p.a.Mul(g.Monomial.Poly(), h.Monomial.Poly())[0].Monomial
			if part := p.a.Ratio(h.Coef, coefficient.Den()); len(m) > 0 || !part.Den().IsConstant() {
				summands = append(summands, p.product(part, m))
			} else {
				summands = append(summands, p.termwise(part)...)
			}
		}
	}
	return p.sum(summands, false)
}

// sums returns f without its factors that are single symbols.
func (p *printer) sums(f ratfun.Poly) ratfun.Poly { return p.a.Without(f, f[0].Monomial.Poly()) }

// radicand prints a polynomial whose sign is fixed, starting with a positive term if it has one.
func (p *printer) radicand(f ratfun.Poly) string {
	positive := slices.DeleteFunc(slices.Clone(f), func(t ratfun.Term) bool { return t.Coef.Sign() < 0 })
	if len(positive) == 0 || !p.negative(f) {
		return p.expanded(f)
	}
	negative := slices.DeleteFunc(slices.Clone(f), func(t ratfun.Term) bool { return t.Coef.Sign() > 0 })
	return p.expanded(positive) + " - " + strings.TrimPrefix(p.expanded(negative), "-")
}

// elementaryProduct is product for a coefficient or a monomial with elementary functions.
func (p *printer) elementaryProduct(coefficient ratfun.Frac, m ratfun.Monomial) summand {
	f := &formula{printer: p}
	var texts [2][]string
	if coefficient.Len() > 1 {
		coefficient = p.Compact(p.a, coefficient)
	}
	for side, q := range []ratfun.Poly{p.a.Mul(coefficient.Num(), m.Poly()), coefficient.Den()} {
		c, factors := p.a.Factors(q)
		texts[side], f.negative = p.number(c), f.negative != (c.Sign() < 0)
		for _, factor := range factors {
			f.multiply(factor.Poly, whole(int64(1-2*side)*int64(factor.Exp)))
		}
	}
	quotients := f.quotients()
	slices.SortStableFunc(f.factors, f.compare)
	for _, factor := range f.factors {
		if q := factor.exponent.Rat(); q != nil && q.Sign() < 0 {
			texts[1] = append(texts[1], f.text(raised{factor.base, factor.exponent.Neg()}))
		} else if !factor.exponent.IsZero() {
			texts[0] = append(texts[0], f.text(factor))
		}
	}
	if texts[0] = append(texts[0], quotients...); !f.exp.IsZero() {
		texts[0] = append(texts[0], p.exponential(f.exp))
	}
	return summand{p.descending(m), f.negative, p.quotient(texts[0], texts[1])}
}

// multiply takes in an integer power of a squarefree polynomial.
func (f *formula) multiply(base ratfun.Poly, exponent ratfun.Frac) {
	a := f.a
	if v, ok := base.Frac().Var(); ok && f.IsElementary(v) {
		switch symbol := f.Symbol(v); symbol.Function {
		case jet.Root:
			base, exponent = symbol.Arg.Num(), a.Over(exponent, whole(int64(symbol.Index)))
		case jet.Exp:
			arg := a.Times(exponent, symbol.Arg)
			if base, exponent = f.asPower(arg); base == nil {
				f.exp = a.Plus(f.exp, arg)
				return
			}
		}
	}
	// Only the sign of an integer power can be taken out.
	flips := func(e ratfun.Frac) (can, odd bool) {
		q := e.Rat()
		return q != nil && q.IsInt(), q != nil && q.Num().Bit(0) == 1
	}
	can, odd := flips(exponent)
	if can && f.printer.negative(base) {
		base, f.negative = base.Neg(), f.negative != odd
	}
	for i, other := range f.factors {
		otherCan, otherOdd := flips(other.exponent)
		switch opposite := other.base.Equal(base.Neg()); {
		case opposite && can:
			base, f.negative = other.base, f.negative != odd
		case opposite && otherCan:
			f.negative = f.negative != otherOdd
		case !other.base.Equal(base):
			continue
		}
		f.factors[i] = raised{base, a.Plus(other.exponent, exponent)}
		return
	}
	f.factors = append(f.factors, raised{base, exponent})
}

// asPower returns b and n if the argument of an exponential is n*log(b).
func (p *printer) asPower(arg ratfun.Frac) (base ratfun.Poly, exponent ratfun.Frac) {
	isLog := func(v ratfun.Var) bool { return p.IsElementary(v) && p.Symbol(v).Function == jet.Log }
	if groups := p.a.Collect(arg.Num(), isLog); len(groups) == 1 && !arg.Den().Has(isLog) {
		if log, ok := groups[0].Monomial.Poly().Frac().Var(); ok {
			return p.Symbol(log).Arg.Num(), p.a.Ratio(groups[0].Coef, arg.Den())
		}
	}
	return nil, exponent
}

// quotients takes out and prints those of cot, sec and the like that the file has used.
func (f *formula) quotients() (texts []string) {
	find := func(function jet.Function, arg *ratfun.Frac, sign int) int {
		return slices.IndexFunc(f.factors, func(r raised) bool {
			v, ok := r.base.Frac().Var()
			q := r.exponent.Rat()
			return ok && f.IsElementary(v) && f.Symbol(v).Function == function && (arg == nil || f.Symbol(v).Arg.Equal(*arg)) &&
				q != nil && q.IsInt() && q.Sign() == sign
		})
	}
	for _, b := range builtins {
		for b.below != jet.Pi && f.spelling[b.names[0]] != "" {
			i := find(b.below, nil, -1)
			if i < 0 {
				break
			}
			arg, times := f.Symbol(f.factors[i].base[0].Monomial[0].Var).Arg, f.factors[i].exponent.Neg()
			if b.above != jet.Pi {
				j := find(b.above, &arg, 1)
				if j < 0 {
					break
				} else if f.factors[j].exponent.Rat().Cmp(times.Rat()) < 0 {
					times = f.factors[j].exponent
				}
				f.factors[j].exponent = f.a.Minus(f.factors[j].exponent, times)
			}
			f.factors[i].exponent = f.a.Plus(f.factors[i].exponent, times)
			texts = append(texts, f.call(b, arg, uint32(times.Rat().Num().Uint64())))
		}
	}
	return texts
}

// compare puts numbers first, then symbols as in a monomial but for the elementary
// functions, then sums, and those functions last.
func (f *formula) compare(r, s raised) int {
	class := func(p ratfun.Poly) int {
		switch v, single := p.Frac().Var(); {
		case p.IsConstant():
			return 0
		case !single:
			return 2
		case f.IsElementary(v) && f.Symbol(v).Function != jet.Pi:
			return 3
		}
		return 1
	}
	if c := cmp.Compare(class(r.base), class(s.base)); c != 0 {
		return c
	} else if class(r.base)%2 == 1 {
		return f.compareFactors(r.base[0].Monomial[0], s.base[0].Monomial[0])
	}
	x, y := f.expanded(r.base), f.expanded(s.base)
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
}

func (f *formula) text(r raised) string {
	v, single := r.base.Frac().Var()
	if q := r.exponent.Rat(); q != nil && q.IsInt() && single {
		return f.power(ratfun.Power{Var: v, Exp: uint32(q.Num().Uint64())})
	}
	return f.general(r)
}

// general prints a power of anything.
func (p *printer) general(r raised) string {
	base, style := p.radicand(r.base), Style{LaTeX: p.Style.LaTeX}
	q := r.exponent.Rat()
	if q != nil && q.RatString() == "1/2" {
		if style.LaTeX {
			return `\sqrt{` + base + "}"
		}
		return "sqrt(" + base + ")"
	}
	if _, single := r.base.Frac().Var(); !single && (!r.base.IsConstant() || r.base[0].Coef.Sign() < 0) {
		base = p.enclose(base)
	}
	_, bare := r.exponent.Var()
	switch exponent := p.Format(r.exponent, style); {
	case exponent == "1":
		return base
	case style.LaTeX && q != nil:
		return base + "^{" + q.RatString() + "}"
	case style.LaTeX:
		return base + "^{" + exponent + "}"
	case bare && !p.HasElementary(r.exponent) || q != nil && q.IsInt():
		return base + "^" + exponent
	default:
		return base + "^(" + exponent + ")"
	}
}

func (p *printer) exponential(arg ratfun.Frac) string {
	if p.Style.LaTeX {
		return `\mathrm{e}^{` + p.Format(arg, Style{LaTeX: true}) + "}"
	}
	return "exp(" + p.Format(arg, Style{}) + ")"
}

// call prints a power of a function of something.
func (p *printer) call(b builtin, arg ratfun.Frac, exponent uint32) string {
	name, inner := cmp.Or(p.spelling[b.names[0]], b.names[0]), p.enclose(p.argument(arg))
	switch {
	case !p.Style.LaTeX:
		return p.raise(name+inner, exponent)
	case name == "ln":
		return p.raise(`\ln`, exponent) + inner
	}
	return p.raise(b.latex, exponent) + inner
}

// argument prints a sum over a number as one fraction, as angles are written.
func (p *printer) argument(f ratfun.Frac) string {
	style := Style{LaTeX: p.Style.LaTeX}
	if den := f.Den(); den.IsConstant() && !den.IsOne() && len(f.Num()) > 1 {
		return p.quotient([]string{p.enclose(p.Format(f.Num().Frac(), style))}, p.number(den[0].Coef))
	}
	if f.Den().IsOne() && !p.HasElementary(f) {
		return (&printer{Scope: p.Scope, Style: style}).radicand(f.Num())
	}
	return p.Format(f, style)
}

// elementaryPower prints a power of an elementary symbol by itself.
func (p *printer) elementaryPower(power ratfun.Power) string {
	symbol := p.Symbol(power.Var)
	switch symbol.Function {
	case jet.Pi:
		if p.Style.LaTeX {
			return p.raise(`\pi`, power.Exp)
		} else if _, declared := p.Lookup("pi"); declared {
			return p.raise("acos(-1)", power.Exp)
		}
		return p.raise("pi", power.Exp)
	case jet.Root:
		return p.general(raised{symbol.Arg.Num(), ratfun.FromRat(big.NewRat(int64(power.Exp), int64(symbol.Index)))})
	case jet.Exp:
		if power.Exp == 1 {
			return p.exponential(symbol.Arg)
		}
		return p.raise(p.enclose(p.exponential(symbol.Arg)), power.Exp)
	}
	i := slices.IndexFunc(builtins, func(b builtin) bool { return b.above == symbol.Function })
	return p.call(builtins[i], symbol.Arg, power.Exp)
}

// elementaryText returns a symbol as a file has it. It is kept, since symbols are sorted by it.
func (s *Scope) elementaryText(v ratfun.Var) string {
	if known, ok := s.texts.Load(v); ok {
		text, _ := known.(string)
		return text
	}
	text := (&printer{Scope: s}).elementaryPower(ratfun.Power{Var: v, Exp: 1})
	s.texts.Store(v, text)
	return text
}

// compareElementary puts first, as the greatest, the functions of greater symbols.
func (s *Scope) compareElementary(v, w ratfun.Var) int {
	p, q := s.Symbol(v), s.Symbol(w)
	if len(s.Inside(v)) == 0 || len(s.Inside(w)) == 0 {
		return cmp.Or(cmp.Compare(len(s.Inside(v)), len(s.Inside(w))), strings.Compare(s.Text(w), s.Text(v)))
	}
	if c := s.Compare(slices.MaxFunc(s.Inside(v), s.Compare), slices.MaxFunc(s.Inside(w), s.Compare)); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(q.Function, p.Function), strings.Compare(s.Text(w), s.Text(v)))
}
