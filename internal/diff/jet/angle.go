package jet

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A family is the circular functions, or the hyperbolic ones with Exp. Its value is
// the function that stands for the sine.
type family Function

const (
	circular   = family(Sin)
	hyperbolic = family(Sinh)
)

func (f Function) family() family {
	if f >= Sinh || f < Sin {
		return hyperbolic
	}
	return circular
}

// member returns the function of the family that corresponds to a circular one.
func (k family) member(f Function) Function { return f - Sin + Function(k) }

// A point is the cosine and the sine of an angle, of either family. Where only their
// ratio is wanted, it may be any multiple of them.
type point struct{ cos, sin ratfun.Frac }

func origin() point { return point{cos: integer(1)} }

// add returns the point of the sum of two angles.
func (c calculus) add(k family, p, q point) point {
	a := c.a
	sines := a.Times(p.sin, q.sin)
	if k == circular {
		sines = sines.Neg()
	}
	return point{c.reduce(a.Plus(a.Times(p.cos, q.cos), sines)), c.reduce(a.Plus(a.Times(p.sin, q.cos), a.Times(p.cos, q.sin)))}
}

// scale returns the point of a multiple of an angle.
func (c calculus) scale(k family, p point, times *big.Int) point {
	if times.Sign() < 0 {
		p.sin = p.sin.Neg()
	}
	c.small(times)
	sum, n := origin(), new(big.Int).Abs(times)
	for i := n.BitLen() - 1; i >= 0; i-- {
		if sum = c.add(k, sum, sum); n.Bit(i) == 1 {
			sum = c.add(k, sum, p)
		}
	}
	return sum
}

// at returns the value of a function with an addition theorem.
func (c calculus) at(f Function, p point) ratfun.Frac {
	switch f.circular() {
	case Sin:
		return p.sin
	case Cos:
		return p.cos
	case Tan:
		return c.a.Over(p.sin, p.cos)
	}
	return c.a.Plus(p.cos, p.sin)
}

// point returns that of an angle, in terms of f and its partner.
func (c calculus) point(f Function, angle ratfun.Frac) point {
	a, k := c.a, f.family()
	if f == Exp {
		e := c.exp(angle)
		half, inverse := a.Times(e, fraction(1, 2)), a.Over(fraction(1, 2), e)
		return point{a.Plus(half, inverse), a.Minus(half, inverse)}
	}
	known, rest, tangent := origin(), angle, f.circular() == Tan
	for _, t := range c.terms(angle) {
		if p, ok := c.knownPoint(k, t, tangent, angle.Len() <= 2 && len(angle.Num()) == 1); ok {
			known, rest = c.add(k, known, p), a.Minus(rest, c.multiple(t.times, t.direction))
		}
	}
	if rest.IsZero() {
		return known
	}
	p, negative := origin(), c.leadsNegative(rest)
	if negative {
		rest = rest.Neg()
	}
	if tangent {
		p.sin = c.value(f, rest)
	} else {
		p = point{c.value(k.member(Cos), rest), c.value(k.member(Sin), rest)}
	}
	if negative {
		p.sin = p.sin.Neg()
	}
	return c.add(k, known, p)
}

func (c calculus) periodic(f Function, angle ratfun.Frac) ratfun.Frac {
	return c.at(f, c.point(f, angle))
}

// knownPoint returns the point of a term of an angle, if that needs no new sine.
// Multiples of π that take square roots are known only if they stand alone.
func (c calculus) knownPoint(k family, t term, tangent, alone bool) (point, bool) {
	if inverse := c.symbol(t, k.member(Asin), k.member(Acos), k.member(Atan)); inverse != nil && t.times.IsInt() {
		return c.scale(k, c.ofInverse(inverse, tangent), t.times.Num()), true
	}
	if k == hyperbolic && c.symbol(t, Log) != nil {
		return c.point(Exp, c.multiple(t.times, t.direction)), true
	}
	if k == hyperbolic || c.symbol(t, Pi) == nil {
		return point{}, false
	}
	// The square of the sine of π/n is so many quarters.
	for _, part := range []struct{ n, quarters int64 }{{2, 4}, {4, 2}, {6, 1}} {
		if times := new(big.Rat).Mul(t.times, big.NewRat(part.n, 1)); times.IsInt() && (alone || part.n == 2) {
			p := point{c.sqrt(fraction(4-part.quarters, 4)), c.sqrt(fraction(part.quarters, 4))}
			return c.scale(k, p, new(big.Int).Mod(times.Num(), big.NewInt(2*part.n))), true
		}
	}
	return point{}, false
}

// leadsNegative reports whether the term of f that has the greatest symbol is negative.
func (c calculus) leadsNegative(f ratfun.Frac) bool {
	vars := variables(c.a, f.Num())
	if len(vars) == 0 {
		return f.Num()[0].Coef.Sign() < 0
	}
	top := slices.MaxFunc(vars, func(v, w ratfun.Var) int {
		p, q := c.Symbol(v), c.Symbol(w)
		return cmp.Or(compareBools(!c.IsConstant(v), !c.IsConstant(w)), cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Order(), q.Order()), cmp.Compare(w, v))
	})
	return c.a.Collect(f.Num(), top.Is)[0].Coef[0].Coef.Sign() < 0
}

func compareBools(p, q bool) int {
	if p == q {
		return 0
	} else if p {
		return 1
	}
	return -1
}

// partner returns the cosine of a sine, and the sine of a cosine.
func (c calculus) partner(v ratfun.Var) ratfun.Var {
	symbol := c.Symbol(v)
	if symbol.Function.circular() == Sin {
		return c.atom(symbol.Function+Cos-Sin, symbol.Arg, 0)
	}
	return c.atom(symbol.Function+Sin-Cos, symbol.Arg, 0)
}

// radicand returns what the derivative of an inverse function has a power of.
func (c calculus) radicand(inverse *Symbol) ratfun.Frac {
	square := c.reduce(c.a.Raise(inverse.Arg, 2))
	switch inverse.Function {
	case Atan, Asinh:
		return c.a.Plus(square, integer(1))
	case Acosh:
		return c.a.Minus(square, integer(1))
	}
	return c.a.Minus(integer(1), square)
}

// ofInverse returns the point of the value of an inverse function.
func (c calculus) ofInverse(inverse *Symbol, tangent bool) point {
	f, y := inverse.Function.circular(), inverse.Arg
	if f == Atan && tangent {
		return point{integer(1), y}
	}
	root := c.sqrt(c.radicand(inverse))
	switch f {
	case Asin:
		return point{root, y}
	case Acos:
		return point{y, root}
	}
	return point{c.a.Raise(root, -1), c.a.Over(y, root)}
}

func (c calculus) inverse(f Function, y ratfun.Frac) ratfun.Frac {
	pi := func(n int64) ratfun.Frac { return c.a.Over(c.apply(Pi, ratfun.Frac{}), integer(n)) }
	one := y.Equal(integer(1))
	switch {
	case f == Acos && (one || y.IsZero() || y.Rat() != nil && c.leadsNegative(y)):
		return c.a.Minus(pi(2), c.inverse(Asin, y))
	case f == Acosh && one, f.circular() != Acos && y.IsZero():
		return ratfun.Frac{}
	case f.circular() != Acos && c.leadsNegative(y):
		return c.inverse(f, y.Neg()).Neg()
	case f == Asin && one:
		return pi(2)
	case f == Atan && one:
		return pi(4)
	case f == Atanh && one:
		c.a.Fail(ratfun.ErrDivision)
	}
	return c.value(f, y)
}

// otherwise returns an inverse function in terms of Asin or Log, or 0.
func (c calculus) otherwise(inverse *Symbol) ratfun.Frac {
	a, y := c.a, inverse.Arg
	switch inverse.Function {
	case Acos:
		return a.Minus(c.inverse(Asin, integer(1)), c.inverse(Asin, y))
	case Atanh:
		return a.Over(a.Minus(c.log(a.Plus(integer(1), y)), c.log(a.Minus(integer(1), y))), integer(2))
	case Asinh, Acosh:
		return c.log(a.Plus(y, c.sqrt(c.radicand(inverse))))
	}
	return ratfun.Frac{}
}
