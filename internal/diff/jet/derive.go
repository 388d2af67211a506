package jet

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Total returns the total derivative by variable x, as the image of each symbol
// that is not Elementary.
func (s *Space) Total(x int) func(ratfun.Var) ratfun.Poly {
	images := map[ratfun.Var]ratfun.Poly{}
	return func(v ratfun.Var) ratfun.Poly {
		image, known := images[v]
		if !known {
			image = s.total(v, x)
			images[v] = image
		}
		return image
	}
}

func (s *Space) total(v ratfun.Var, x int) ratfun.Poly {
	if int(v) == x {
		return ratfun.One()
	} else if s.IsDerivative(v) {
		return s.Shift(v, x, 1).Poly()
	}
	var chain ratfun.Poly
	for i, argument := range s.Inside(v) {
		for _, inner := range s.total(argument, x) { // at most one term
			m := append(ratfun.Monomial{{Var: s.Shift(v, i, 1), Exp: 1}}, inner.Monomial...)
			chain = append(chain, ratfun.NewMonomial(m).Poly()...)
		}
	}
	slices.SortFunc(chain, func(s, t ratfun.Term) int { return t.Monomial.Compare(s.Monomial) })
	return chain
}

// D returns the total derivative of f by variable x.
func (s *Space) D(a *ratfun.Arith, f ratfun.Frac, x int) ratfun.Frac {
	return s.Normal(a, a.Ratio(s.RawD(a, f, x)))
}

// RawD is D for a caller who will cancel and normalize.
func (s *Space) RawD(a *ratfun.Arith, f ratfun.Frac, x int) (num, den ratfun.Poly) {
	if !s.HasElementary(f) {
		return a.DeriveFrac(f, s.Total(x))
	}
	return s.derivation(a, func(v ratfun.Var) ratfun.Frac { return s.total(v, x).Frac() }).of(f)
}

// Partial returns the derivative of f by a symbol, wherever that stands.
func (s *Space) Partial(a *ratfun.Arith, f ratfun.Frac, v ratfun.Var) ratfun.Frac {
	d := s.derivation(a, func(ratfun.Var) ratfun.Frac { return ratfun.Frac{} })
	d.images[v] = integer(1)
	return s.Normal(a, a.Ratio(d.of(f)))
}

// Derive applies to f the derivation that has the given images of variables,
// parameters and derivatives. Those of functions follow by the chain rule.
func (s *Space) Derive(a *ratfun.Arith, f ratfun.Frac, image func(ratfun.Var) ratfun.Frac) ratfun.Frac {
	return s.Normal(a, a.Ratio(s.derivation(a, image).of(f)))
}

// Prolong applies to f the total derivatives that lead from one derivative, of an
// unknown or of a function of the variables, to a higher one.
func (s *Space) Prolong(a *ratfun.Arith, f ratfun.Frac, from, to ratfun.Var) ratfun.Frac {
	for i, e := range s.Symbol(to).Orders {
		for range e - s.Symbol(from).Orders[i] {
			f = s.D(a, f, int(s.By(to, i)))
		}
	}
	return f
}

// By returns what place i of the Orders of v counts the differentiations by.
func (s *Space) By(v ratfun.Var, i int) ratfun.Var {
	if s.IsDerivative(v) {
		return ratfun.Var(i)
	}
	return s.Inside(v)[i]
}

// Across counts the differentiations of an arbitrary function by what is not an
// independent variable.
func (s *Space) Across(v ratfun.Var) (order int32) {
	symbol := s.Symbol(v)
	for i := 0; symbol.Kind == Arbitrary && i < len(symbol.Orders); i++ {
		if !s.IsIndependent(symbol.inside[i]) {
			order += symbol.Orders[i]
		}
	}
	return order
}

// A derivation keeps the images of the symbols that it has met.
type derivation struct {
	calculus
	given  func(ratfun.Var) ratfun.Frac
	images map[ratfun.Var]ratfun.Frac
}

func (s *Space) derivation(a *ratfun.Arith, given func(ratfun.Var) ratfun.Frac) derivation {
	return derivation{calculus{s, a}, given, map[ratfun.Var]ratfun.Frac{}}
}

// of derives f by a multiple of d that has polynomial images.
func (d derivation) of(f ratfun.Frac) (num, den ratfun.Poly) {
	vars := variables(d.a, f.Num(), f.Den())
	images := make([]ratfun.Frac, len(vars))
	for i, v := range vars {
		images[i] = d.image(v)
	}
	cleared, common := d.overOne(images)
	num, den = d.a.DeriveFrac(f, func(v ratfun.Var) ratfun.Poly {
		i, _ := slices.BinarySearch(vars, v)
		return cleared[i]
	})
	return num, d.a.Mul(den, common)
}

func (d derivation) image(v ratfun.Var) ratfun.Frac {
	image, known := d.images[v]
	if known {
		return image
	}
	switch symbol := d.Symbol(v); symbol.Kind {
	case Elementary:
		if image = d.a.Ratio(d.of(symbol.Arg)); !image.IsZero() {
			image = d.a.Times(image, d.slope(v))
		}
	case Arbitrary:
		for i, argument := range symbol.inside {
			if inner := d.image(argument); !inner.IsZero() {
				image = d.a.Plus(image, d.a.Times(inner, d.Shift(v, i, 1).Poly().Frac()))
			}
		}
	default:
		image = d.given(v)
	}
	d.images[v] = image
	return image
}

// slope returns the derivative of an elementary function by its argument.
func (c calculus) slope(v ratfun.Var) ratfun.Frac {
	a, symbol, self := c.a, c.Symbol(v), v.Poly().Frac()
	switch y := symbol.Arg; symbol.Function {
	case Exp:
		return self
	case Log:
		return a.Raise(y, -1)
	case Root:
		return a.Over(self, a.Times(integer(int64(symbol.Index)), y))
	case Sin, Sinh, Cosh:
		return c.partner(v).Poly().Frac()
	case Cos:
		return c.partner(v).Poly().Frac().Neg()
	case Tan:
		return a.Plus(integer(1), a.Raise(self, 2))
	case Tanh:
		return a.Minus(integer(1), a.Raise(self, 2))
	case Atan, Atanh:
		return a.Raise(c.radicand(symbol), -1)
	case Acos:
		return a.Over(integer(-1), c.sqrt(c.radicand(symbol)))
	}
	return a.Raise(c.sqrt(c.radicand(symbol)), -1)
}

// Poles returns what must not vanish for the elementary functions in the polynomials
// to be defined, and what else must not for them to have derivatives.
func (s *Space) Poles(a *ratfun.Arith, polys ...ratfun.Poly) (undefined, steep []ratfun.Poly) {
	if !s.elementary.Load() {
		return nil, nil
	}
	c := calculus{s, a}
	for _, v := range c.elementaries(polys...) {
		symbol := s.Symbol(v)
		switch undefined = append(undefined, symbol.Arg.Den()); {
		case symbol.Function == Log:
			undefined = append(undefined, symbol.Arg.Num())
		case symbol.Function.circular() == Atan:
			undefined = append(undefined, c.radicand(symbol).Num())
		case s.IsConstant(v):
		case symbol.Function == Root:
			steep = append(steep, symbol.Arg.Num())
		case symbol.Function.isInverse():
			steep = append(steep, c.radicand(symbol).Num())
		}
	}
	return undefined, steep
}
