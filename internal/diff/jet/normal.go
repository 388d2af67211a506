package jet

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Normal returns f after the relations between its elementary functions. In the result
// the arguments of a family are independent over the rationals, those of logarithms and
// roots are coprime, a root has a power below its degree, and a cosine has no square.
// So it is 0 if f is, unless [Space.Split] finds f undecided. Equal values may still
// have different forms. It fails with ratfun.ErrDivision if the denominator is 0.
func (s *Space) Normal(a *ratfun.Arith, f ratfun.Frac) ratfun.Frac {
	c := calculus{s, a}
	for s.HasElementary(f) {
		plan := c.plan(c.elementaries(f.Num(), f.Den()))
		if len(plan) == 0 {
			return c.cancel(c.reduce(f))
		}
		f = a.Substitute(f.Num(), f.Den(), s.Deep(a, plan.value))
	}
	return f
}

// Align rewrites normal polynomials with the same symbols for related functions of
// unknowns, parameters and arbitrary functions, so that equations between those can be used.
// It reports whether it has changed any.
func (s *Space) Align(a *ratfun.Arith, polys []ratfun.Poly) (changed bool) {
	for c := (calculus{s, a}); s.elementary.Load(); changed = true {
		plan := c.plan(only(c.elementaries(polys...), func(v ratfun.Var) bool { return s.IsFunction(v) || s.IsConstant(v) && !s.IsNumber(v) }))
		if len(plan) == 0 {
			break
		}
		for i, p := range polys {
			polys[i] = s.Substitute(a, p.Frac(), plan.value).Num()
		}
	}
	return changed
}

// Substitute replaces symbols in f, and inside its elementary functions.
func (s *Space) Substitute(a *ratfun.Arith, f ratfun.Frac, value ratfun.Substitution) ratfun.Frac {
	return s.Normal(a, a.Substitute(f.Num(), f.Den(), s.Deep(a, value)))
}

// Deep extends a substitution to the elementary functions of what it replaces.
// The result of using it is not yet normal.
func (s *Space) Deep(a *ratfun.Arith, value ratfun.Substitution) ratfun.Substitution {
	if !s.elementary.Load() {
		return value
	}
	var deep ratfun.Substitution
	done := rewriting{}
	deep = func(v ratfun.Var) (ratfun.Frac, bool) {
		f, replaced := value(v)
		if replaced || !s.IsElementary(v) {
			return f, replaced
		}
		if _, known := done[v]; !known {
			symbol := s.Symbol(v)
			if done[v] = v.Poly().Frac(); len(symbol.inside) > 0 {
				if arg := a.Substitute(symbol.Arg.Num(), symbol.Arg.Den(), deep); !arg.Equal(symbol.Arg) {
					done[v] = calculus{s, a}.reapply(symbol, arg)
				}
			}
		}
		w, single := done[v].Var()
		return done[v], !single || w != v
	}
	return deep
}

// reapply returns the function of a symbol, which may be of another space, at a new argument.
func (c calculus) reapply(symbol *Symbol, arg ratfun.Frac) ratfun.Frac {
	if arg = c.Normal(c.a, arg); symbol.Function == Root {
		return c.pow(arg, fraction(1, int64(symbol.Index)))
	}
	return c.apply(symbol.Function, arg)
}

// Import returns an expression of another space, given the value here of each of its
// symbols that is not Elementary.
func (s *Space) Import(a *ratfun.Arith, from *Space, f ratfun.Frac, value func(ratfun.Var) ratfun.Frac) ratfun.Frac {
	values := rewriting{}
	var image ratfun.Substitution
	image = func(v ratfun.Var) (ratfun.Frac, bool) {
		if _, known := values[v]; known {
			return values[v], true
		}
		if symbol := from.Symbol(v); symbol.Kind == Elementary {
			values[v] = calculus{s, a}.reapply(symbol, a.Substitute(symbol.Arg.Num(), symbol.Arg.Den(), image))
		} else {
			values[v] = value(v)
		}
		return values[v], true
	}
	// A renaming takes no arithmetic.
	var names []ratfun.Var
	vars := variables(a, f.Num(), f.Den())
	for _, v := range vars {
		g, _ := image(v)
		if w, single := g.Var(); single {
			names = append(names, w)
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(vars) {
		rename := func(v ratfun.Var) ratfun.Var { return values[v].Num()[0].Monomial[0].Var }
		return s.Normal(a, ratfun.Coprime(a.Rename(f.Num(), rename), a.Rename(f.Den(), rename)))
	}
	return s.Normal(a, a.Substitute(f.Num(), f.Den(), image))
}

// Relation returns the power of v that Normal replaces, and its value; or 0.
func (s *Space) Relation(a *ratfun.Arith, v ratfun.Var) (degree uint32, value ratfun.Poly) {
	if !s.is(Root, Cos, Cosh)(v) {
		return 0, nil
	}
	symbol := s.Symbol(v)
	if symbol.Function == Root {
		return uint32(symbol.Index), symbol.Arg.Num()
	}
	square := a.Pow(calculus{s, a}.partner(v).Poly(), 2)
	if symbol.Function == Cos {
		square = square.Neg()
	}
	return 2, a.Add(ratfun.One(), square)
}

// lower replaces the powers of v from a degree on, given the value of the first.
func (c calculus) lower(p ratfun.Poly, v ratfun.Var, degree uint32, value ratfun.Poly) ratfun.Poly {
	var products []ratfun.Product
	for _, g := range c.a.Collect(p, v.Is) {
		e := g.Monomial.Degree(v)
		products = append(products, ratfun.Product{g.Coef, c.a.Mul(c.a.Pow(v.Poly(), e%degree), c.a.Pow(value, e/degree))})
	}
	return c.a.Dot(products...)
}

func (c calculus) reducePoly(p ratfun.Poly) ratfun.Poly {
	for _, power := range slices.Backward(c.a.Degrees(p)) {
		if power.Exp == 1 {
			continue
		}
		if degree, value := c.Relation(c.a, power.Var); degree > 0 && power.Exp >= degree {
			return c.reducePoly(c.lower(p, power.Var, degree, value))
		}
	}
	return p
}

// reduce applies the Relations, and takes roots that are factors out of the denominator.
func (c calculus) reduce(f ratfun.Frac) ratfun.Frac {
	num, den := c.reducePoly(f.Num()), c.reducePoly(f.Den())
	for again := true; again && len(den) > 0; {
		again = false
		for _, power := range den[0].Monomial {
			if !c.is(Root)(power.Var) {
				continue
			}
			least := power.Exp
			for _, t := range den {
				least = min(least, t.Monomial.Degree(power.Var))
			}
			if again = least > 0; again {
				by := c.a.Pow(power.Var.Poly(), uint32(c.Symbol(power.Var).Index)-least)
				num, den = c.reducePoly(c.a.Mul(num, by)), c.reducePoly(c.a.Mul(den, by))
				break
			}
		}
	}
	if num.Equal(f.Num()) && den.Equal(f.Den()) {
		return f
	}
	return c.a.Ratio(num, den)
}

// cancel looks for common factors that only a quadratic Relation shows, by making the
// denominator rational. It keeps the shorter form, unless that could be 0/0 where f is not.
func (c calculus) cancel(f ratfun.Frac) ratfun.Frac {
	a, g, harmless := c.a, f, !f.Den().Has(c.IsFunction)
	for _, v := range slices.Backward(variables(a, f.Den())) {
		degree, _ := c.Relation(a, v)
		if degree != 2 || !g.Den().Has(v.Is) {
			continue
		}
		_, part := a.Content(g.Den(), v.Is)
		conjugate := a.Substitute(part, ratfun.One(), rewriting{v: v.Poly().Frac().Neg()}.value).Num()
		norm := c.reducePoly(a.Mul(g.Den(), conjugate))
		if len(norm) == 0 {
			break
		}
		harmless = harmless && !part.Has(c.Within(c.IsParameter))
		if g = a.Ratio(c.reducePoly(a.Mul(g.Num(), conjugate)), norm); g.Len() <= f.Len() {
			if _, divides := a.Quo(f.Den(), a.Primitive(g.Den())); divides || harmless && g.Len() < f.Len() {
				f = g
			}
		}
	}
	return f
}

// Compact returns f, which is normal, with the squares of sines and cosines arranged to
// take few terms. That is for printing: it is no longer normal.
func (s *Space) Compact(a *ratfun.Arith, f ratfun.Frac) ratfun.Frac {
	c := calculus{s, a}
	return a.Ratio(c.compact(f.Num()), c.compact(f.Den()))
}

func (c calculus) compact(p ratfun.Poly) ratfun.Poly {
	a := c.a
	for _, power := range a.Degrees(p) {
		if power.Exp < 2 || !c.is(Sin, Sinh)(power.Var) {
			continue
		}
		sin, cos := power.Var, c.partner(power.Var)
		_, cosSquared := c.Relation(a, cos)
		factor, rest := a.Ratio(p, a.Without(p, sin.Poly())).Num(), a.Without(p, sin.Poly())
		for quo, ok := a.Quo(rest, cosSquared); ok; quo, ok = a.Quo(rest, cosSquared) {
			factor, rest = a.Mul(factor, a.Pow(cos.Poly(), 2)), quo
		}
		sinSquared := a.Add(a.Pow(cos.Poly(), 2), integer(-1).Num())
		if c.is(Sin)(sin) {
			sinSquared = sinSquared.Neg()
		}
		if other := c.lower(rest, sin, 2, sinSquared); len(other) < len(rest) {
			rest = other
		}
		p = a.Mul(factor, rest)
	}
	return p
}

// Tidy returns f, which is normal, without the symbols that only seem to occur in it,
// as u does in sin(u + v)*cos(u) - cos(u + v)*sin(u).
func (s *Space) Tidy(a *ratfun.Arith, f ratfun.Frac) ratfun.Frac {
	if !s.HasElementary(f) {
		return f
	}
	c := calculus{s, a}
	angles := slices.DeleteFunc(c.elementaries(f.Num(), f.Den()), func(v ratfun.Var) bool { return !s.Symbol(v).Function.isPeriodic() })
	if !slices.ContainsFunc(angles, func(v ratfun.Var) bool { return len(s.Symbol(v).Arg.Num()) > 1 }) {
		return f
	}
	for _, w := range s.closure(angles) {
		has := s.Within(w.Is)
		first := slices.IndexFunc(angles, has)
		shared := slices.ContainsFunc(angles, func(v ratfun.Var) bool { return has(v) && !s.Symbol(v).Arg.Equal(s.Symbol(angles[first]).Arg) })
		if !shared || s.IsElementary(w) || !f.Has(has) || !s.Partial(a, f, w).IsZero() {
			continue
		}
		// With w alone in its angles, it cancels.
		if g := c.expand(f, w.Is); !g.Has(has) {
			f = c.double(g)
		}
	}
	return f
}

// double writes f in twice each fractional angle, where it can.
func (c calculus) double(f ratfun.Frac) ratfun.Frac {
	a := c.a
	for _, sin := range variables(a, f.Num(), f.Den()) {
		symbol := c.Symbol(sin)
		if !c.is(Sin, Sinh)(sin) || c.term(symbol.Arg).times.Denom().Bit(0) == 1 {
			continue
		}
		cos, twice := c.partner(sin), c.point(symbol.Function, c.multiple(big.NewRat(2, 1), symbol.Arg))
		square := a.Times(a.Minus(twice.cos, integer(1)), fraction(1, 2))
		if symbol.Function == Sin {
			square = square.Neg()
		}
		var sides [2][]ratfun.Frac
		even := true
		for side, p := range []ratfun.Poly{f.Num(), f.Den()} {
			for _, g := range a.Collect(p, func(v ratfun.Var) bool { return v == sin || v == cos }) {
				sines, cosines := int(g.Monomial.Degree(sin)), int(g.Monomial.Degree(cos))
				even = even && sines%2 == cosines
				power := a.Times(a.Raise(square, sines/2), a.Raise(a.Times(twice.sin, fraction(1, 2)), cosines))
				sides[side] = append(sides[side], a.Times(g.Coef.Frac(), power))
			}
		}
		if even {
			return c.double(c.Normal(a, a.Over(a.Total(sides[0]), a.Total(sides[1]))))
		}
	}
	return f
}
