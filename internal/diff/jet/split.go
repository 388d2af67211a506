package jet

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Split returns the coefficients of p in the chosen symbols and their functions. If
// it reports that they are decided, then p is 0 for all values of the chosen symbols
// exactly if all coefficients are, unless one of the special polynomials in the
// parameters vanishes: n - 1 for x^n - x. Otherwise there may be relations that it
// does not know. Arbitrary functions count as independent.
func (s *Space) Split(a *ratfun.Arith, p ratfun.Poly, chosen func(ratfun.Var) bool) (coefficients, special []ratfun.Poly, decided bool) {
	c, in := calculus{s, a}, s.Within(chosen)
	elementary := s.HasElementary(p.Frac())
	if elementary {
		p = c.expand(p.Frac(), chosen).Num()
	}
	var monomials []ratfun.Poly
	for _, g := range a.Collect(p, in) {
		coefficients, monomials = append(coefficients, g.Coef), append(monomials, g.Monomial.Poly())
	}
	if !elementary {
		return coefficients, nil, true
	}
	special, decided = c.resonances(monomials, in)
	return coefficients, special, decided && c.independent(c.elementaries(monomials...), in)
}

// NeverZero reports whether p is found to be a nonzero function of the independent
// variables whatever the other symbols stand for.
func (s *Space) NeverZero(a *ratfun.Arith, p ratfun.Poly) bool {
	if p.IsConstant() {
		return len(p) > 0
	} else if p = s.Zeros(a, p); p.Has(s.IsFunction) {
		return false
	}
	coefficients, special, decided := s.Split(a, p, s.IsIndependent)
	return decided && len(special) == 0 && slices.ContainsFunc(coefficients, calculus{s, a}.isNonzeroNumber)
}

// expand applies the addition theorems until each angle has only one product of the
// chosen symbols and their functions.
func (c calculus) expand(f ratfun.Frac, chosen func(ratfun.Var) bool) ratfun.Frac {
	a, in, plan := c.a, c.Within(chosen), rewriting{}
	for _, v := range c.elementaries(f.Num(), f.Den()) {
		symbol := c.Symbol(v)
		groups := a.Collect(symbol.Arg.Num(), in)
		if !symbol.Function.isPeriodic() || len(groups) < 2 || len(symbol.Arg.Den()) > 1 && symbol.Arg.Den().Has(in) {
			continue
		}
		p := origin()
		for _, g := range groups {
			p = c.add(symbol.Function.family(), p, c.point(symbol.Function, a.Ratio(a.Mul(g.Coef, g.Monomial.Poly()), symbol.Arg.Den())))
		}
		plan[v] = c.at(symbol.Function, p)
	}
	return c.Substitute(a, f, plan.value)
}

// independent reports whether the only relations between the symbols of a normal
// expression are those that Normal applies. By the structure theorem of Risch, that
// is so if the arguments of each family are linearly independent, and those of the
// logarithms multiplicatively; Normal sees to it where arguments have unique forms.
func (c calculus) independent(symbols []ratfun.Var, in func(ratfun.Var) bool) bool {
	algebraic, parametric := c.is(Root, Cos, Cosh), c.Within(c.IsParameter)
	for _, v := range symbols {
		symbol := c.Symbol(v)
		f, arg := symbol.Function, symbol.Arg
		switch {
		case f == Pi:
		case f.isPeriodic():
			if arg.Den().Has(algebraic) || arg.Has(c.is(Asin, Acos, Atan, Asinh, Acosh, Atanh)) || c.IsNumber(v) && arg.Has(c.IsElementary) {
				return false
			}
		case in(v) && parametric(v), arg.Equal(integer(-1)), !c.isPlainBase(v, symbols):
			return false
		}
	}
	return true
}

// isPlainBase reports whether a logarithm, a root or an inverse function is known to
// have no relation with the other symbols.
func (c calculus) isPlainBase(v ratfun.Var, symbols []ratfun.Var) bool {
	symbol := c.Symbol(v)
	f, arg := symbol.Function, symbol.Arg
	_, single := arg.Var()
	rivals := only(symbols, func(w ratfun.Var) bool {
		other := c.Symbol(w)
		c.a.Spend(1)
		return w != v && (other.Function.isInverse() || other.Function == Log) && other.Function.family() == f.family() &&
			(c.IsNumber(v) && c.IsNumber(w) || slices.ContainsFunc(other.below, func(x ratfun.Var) bool { return slices.Contains(symbol.below, x) }))
	})
	switch {
	case f.isInverse():
		return len(rivals) == 0 && !arg.Has(c.is(Sin, Cos, Tan, Sinh, Cosh, Tanh, Exp))
	case slices.ContainsFunc(symbols, func(w ratfun.Var) bool { return c.is(Log, Root)(w) && c.Symbol(w).Arg.Equal(arg.Neg()) }):
		return false
	case f == Root: // it may be a square root of 1 - sin^2, or denest
		return single || !arg.Has(c.is(Root, Sin, Cos, Sinh, Cosh))
	case arg.Has(c.is(Sinh, Cosh, Tanh)) && !single: // it may be the logarithm of an exponential
		return false
	}
	return len(rivals) == 0 || !arg.Has(c.is(Root, Cos, Cosh))
}

// A spectrum is the rates at which some monomials grow or turn along one direction:
// n + 1 for x*x^n along log(x).
type spectrum struct {
	family    family
	direction ratfun.Frac
	rates     map[ratfun.Var]ratfun.Frac // of the symbols
}

// base returns what the symbols of s are powers of, or 0.
func (c calculus) base(s spectrum) ratfun.Frac {
	if log, ok := s.direction.Var(); ok && c.is(Log)(log) && s.family == hyperbolic {
		return c.Symbol(log).Arg
	}
	return ratfun.Frac{}
}

// maxRates bounds the rates that are compared with each other.
const maxRates = 256

// resonances returns what vanishes if two rates of the monomials coincide, and
// whether no other value of a parameter can make them dependent.
func (c calculus) resonances(monomials []ratfun.Poly, in func(ratfun.Var) bool) (special []ratfun.Poly, decided bool) {
	spectra, decided := c.spectra(variables(c.a, monomials...), in)
	for _, s := range spectra {
		// Powers of a sum and of anything else may cancel at any exponent: (x + 1)^n - x^n - 2*x - 1.
		if base := c.base(s); len(base.Num()) > 1 && slices.ContainsFunc(spectra, func(t spectrum) bool {
			other := c.base(t)
			return !other.Equal(base) && other.Has(func(v ratfun.Var) bool { return base.Has(v.Is) })
		}) {
			return nil, false
		}
		rates := c.rates(s, monomials)
		if len(rates) > maxRates {
			return special, false
		}
		for i, f := range rates {
			for _, g := range rates[:i] {
				d := c.a.Primitive(c.Normal(c.a, c.a.Minus(f, g)).Num())
				if d.Has(c.Within(c.IsParameter)) && !slices.ContainsFunc(special, d.Equal) {
					special = append(special, d)
				}
			}
		}
	}
	return special, decided
}

// spectra returns those of the directions in which some rate has a parameter.
func (c calculus) spectra(symbols []ratfun.Var, in func(ratfun.Var) bool) (spectra []spectrum, decided bool) {
	a, parametric := c.a, c.Within(c.IsParameter)
	decided = true
	for _, v := range only(symbols, c.IsElementary) {
		symbol := c.Symbol(v)
		if !symbol.Function.isPeriodic() {
			continue
		}
		_, num := a.Content(symbol.Arg.Num(), in)
		_, den := a.Content(symbol.Arg.Den(), in)
		direction := ratfun.Coprime(a.Primitive(num), a.Primitive(den))
		decided = decided && !direction.Has(parametric)
		i := slices.IndexFunc(spectra, func(s spectrum) bool { return s.family == symbol.Function.family() && s.direction.Equal(direction) })
		if i < 0 {
			i, spectra = len(spectra), append(spectra, spectrum{symbol.Function.family(), direction, map[ratfun.Var]ratfun.Frac{}})
		}
		spectra[i].rates[v] = a.Over(symbol.Arg, direction)
	}
	return slices.DeleteFunc(spectra, func(s spectrum) bool {
		return !slices.ContainsFunc(symbols, func(v ratfun.Var) bool { return s.rates[v].Has(parametric) })
	}), decided
}

// rates returns all that the monomials may have, or more than maxRates of them.
func (c calculus) rates(s spectrum, monomials []ratfun.Poly) (all []ratfun.Frac) {
	a, degrees := c.a, c.a.Degrees(monomials...)
	base := c.base(s)
	// widen adds to each rate the multiples of a step from low to high.
	widen := func(rates []ratfun.Frac, step ratfun.Frac, low, high, stride int64) (wider []ratfun.Frac) {
		for _, f := range rates {
			for k := low; k <= high && len(wider) <= maxRates; k += stride {
				wider = append(wider, a.Plus(f, a.Times(integer(k), step)))
			}
		}
		return wider
	}
	for _, m := range monomials {
		rates := []ratfun.Frac{{}}
		for _, power := range degrees {
			v, symbol := power.Var, c.Symbol(power.Var)
			e, most := int64(m[0].Monomial.Degree(v)), int64(power.Exp)
			switch rate, has := s.rates[v]; {
			case has && symbol.Function == Exp:
				rates = widen(rates, rate, e, e, 1)
			case has && symbol.Function.circular() == Tan:
				rates = widen(rates, rate, -most, most, 2)
			case has:
				rates = widen(rates, rate, -e, e, 2)
			case c.is(Root)(v) && symbol.Arg.Equal(base):
				rates = widen(rates, ratfun.FromRat(big.NewRat(1, int64(symbol.Index))), e, e, 1)
			case len(base.Num()) == 1 && base.Has(v.Is):
				rates = widen(rates, integer(1), e, e, 1)
			case base.Has(v.Is): // a sum of monomials may have any power of the base as a factor
				rates = widen(rates, integer(1), 0, most, 1)
			}
		}
		for _, f := range rates {
			if len(all) <= maxRates && !slices.ContainsFunc(all, f.Equal) {
				all = append(all, f)
			}
		}
	}
	return all
}
