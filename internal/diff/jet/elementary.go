package jet

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Function is an elementary function.
//
// Each value of one is an indeterminate, made so that few relations remain:
//   - The argument of Exp is one term with a positive coefficient, and not a rational
//     multiple of a logarithm. The power b^n is Exp of n*log(b).
//   - The argument of Log and Root is a prime, -1 or a squarefree polynomial.
//   - Other arguments are as written, up to their sign and to terms with known values.
//
// [Space.Normal] applies the relations that do remain.
type Function uint8

// The functions. Those of one [family] are in the same order as those of the other.
const (
	Pi Function = iota // without an argument
	Root
	Exp
	Log
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Sinh
	Cosh
	Tanh
	Asinh
	Acosh
	Atanh
)

// circular returns the circular function that corresponds to a hyperbolic one.
func (f Function) circular() Function {
	if f >= Sinh {
		return f - Sinh + Sin
	}
	return f
}

func (f Function) isInverse() bool { return f.circular() >= Asin }

// isPeriodic reports whether f has an addition theorem.
func (f Function) isPeriodic() bool { return f == Exp || f >= Sin && !f.isInverse() }

// A calculus is a space in the midst of a computation.
type calculus struct {
	*Space
	a *ratfun.Arith
}

func integer(n int64) ratfun.Frac { return ratfun.Constant(ratfun.NewInt(n)).Frac() }

func fraction(p, q int64) ratfun.Frac { return ratfun.FromRat(big.NewRat(p, q)) }

// small returns n as an exponent.
func (c calculus) small(n *big.Int) int {
	if n.CmpAbs(big.NewInt(ratfun.MaxExponent)) > 0 {
		c.a.Fail(ratfun.ErrTooLarge)
	}
	return int(n.Int64())
}

// atom returns the symbol of a function at an argument that has the right form.
func (c calculus) atom(f Function, arg ratfun.Frac, degree int) ratfun.Var {
	key := binary.AppendUvarint([]byte{byte(Elementary), byte(f)}, uint64(degree))
	for _, p := range []ratfun.Poly{arg.Num(), arg.Den()} {
		key = binary.AppendUvarint(key, uint64(len(p)))
		for _, t := range p {
			key = append(t.Coef.Big().Append(key, 16), ' ')
			key = binary.AppendUvarint(key, uint64(len(t.Monomial)))
			for _, power := range t.Monomial {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(power.Var)), uint64(power.Exp))
			}
		}
	}
	c.a.Spend(len(key))
	c.elementary.Store(true)
	return c.number(key, Symbol{Kind: Elementary, Index: degree, Function: f, Arg: arg, inside: variables(c.a, arg.Num(), arg.Den())})
}

func (c calculus) value(f Function, arg ratfun.Frac) ratfun.Frac {
	return c.atom(f, arg, 0).Poly().Frac()
}

// is chooses the symbols of some functions.
func (s *Space) is(functions ...Function) func(ratfun.Var) bool {
	return func(v ratfun.Var) bool { return s.IsElementary(v) && slices.Contains(functions, s.Symbol(v).Function) }
}

// elementaries returns the elementary symbols of the polynomials, at any depth.
func (c calculus) elementaries(polys ...ratfun.Poly) []ratfun.Var {
	return slices.DeleteFunc(c.Symbols(c.a, polys...), func(v ratfun.Var) bool { return !c.IsElementary(v) })
}

// Apply returns a function of arg, which for Root is the square root. It fails with
// ratfun.ErrDivision at a pole.
func (s *Space) Apply(a *ratfun.Arith, f Function, arg ratfun.Frac) ratfun.Frac {
	return s.Normal(a, calculus{s, a}.apply(f, s.Normal(a, arg)))
}

func (c calculus) apply(f Function, arg ratfun.Frac) ratfun.Frac {
	switch {
	case f == Pi:
		return c.value(Pi, ratfun.Frac{})
	case f == Root:
		return c.sqrt(arg)
	case f == Exp:
		return c.exp(arg)
	case f == Log:
		return c.log(arg)
	case f.isInverse():
		return c.inverse(f, arg)
	}
	return c.periodic(f, arg)
}

// Pow returns base^exponent.
func (s *Space) Pow(a *ratfun.Arith, base, exponent ratfun.Frac) ratfun.Frac {
	return s.Normal(a, calculus{s, a}.pow(s.Normal(a, base), s.Normal(a, exponent)))
}

func (c calculus) pow(base, exponent ratfun.Frac) ratfun.Frac {
	switch q := exponent.Rat(); {
	case q != nil && q.IsInt():
		return c.a.Raise(base, c.small(q.Num()))
	case q != nil && q.Sign() > 0 && base.IsZero():
		return base
	}
	return c.exp(c.Normal(c.a, c.a.Times(exponent, c.log(base))))
}

func (c calculus) sqrt(f ratfun.Frac) ratfun.Frac { return c.pow(f, fraction(1, 2)) }

// A term is a rational multiple of a direction, which has no numerical factor.
type term struct {
	times     *big.Rat
	direction ratfun.Frac
}

func (c calculus) multiple(times *big.Rat, f ratfun.Frac) ratfun.Frac {
	return c.a.Times(ratfun.FromRat(times), f)
}

func (c calculus) term(f ratfun.Frac) term {
	direction := ratfun.Coprime(c.a.Primitive(f.Num()), c.a.Primitive(f.Den()))
	return term{c.a.Over(f, direction).Rat(), direction}
}

// terms splits f: wholly if its denominator is one term, and otherwise by its logarithms.
func (c calculus) terms(f ratfun.Frac) (terms []term) {
	if len(f.Den()) == 1 {
		for _, t := range f.Num() {
			terms = append(terms, c.term(c.a.Ratio(ratfun.Poly{t}, f.Den())))
		}
		return terms
	}
	for _, g := range c.a.Collect(f.Num(), c.is(Log)) {
		if part := c.a.Ratio(c.a.Mul(g.Coef, g.Monomial.Poly()), f.Den()); len(part.Den()) == 1 {
			terms = append(terms, c.terms(part)...)
		} else {
			terms = append(terms, c.term(part))
		}
	}
	return terms
}

// symbol returns the direction of t, if that is a symbol of one of the functions.
func (c calculus) symbol(t term, functions ...Function) *Symbol {
	if v, ok := t.direction.Var(); ok && c.is(functions...)(v) {
		return c.Symbol(v)
	}
	return nil
}

func (c calculus) exp(arg ratfun.Frac) ratfun.Frac {
	product := integer(1)
	for _, t := range c.terms(arg) {
		var factor ratfun.Frac
		if log := c.symbol(t, Log); log != nil {
			factor = c.root(log.Arg, t.times)
		} else if inverse := c.symbol(t, Asinh, Acosh, Atanh); inverse != nil && t.times.IsInt() {
			p := c.ofInverse(inverse, false)
			factor = c.a.Raise(c.a.Plus(p.cos, p.sin), c.small(t.times.Num()))
		} else {
			factor = c.a.Raise(c.value(Exp, c.multiple(new(big.Rat).Abs(t.times), t.direction)), t.times.Sign())
		}
		product = c.a.Times(product, factor)
	}
	return product
}

// root returns a rational power of the argument of a Log. An odd root of -1 is -1.
func (c calculus) root(base ratfun.Frac, exponent *big.Rat) ratfun.Frac {
	p, q := c.small(exponent.Num()), c.small(exponent.Denom())
	if q == 1 || q%2 == 1 && base.Equal(integer(-1)) {
		return c.a.Raise(base, p)
	}
	rest := (p%q + q) % q
	return c.a.Times(c.a.Raise(base, (p-rest)/q), c.a.Raise(c.atom(Root, base, q).Poly().Frac(), rest))
}

// A power is a factor of the argument of a logarithm.
type power struct {
	base     ratfun.Poly
	exponent int64
}

// log returns the sum of the logarithms of the factors of f.
func (c calculus) log(f ratfun.Frac) ratfun.Frac {
	if f.IsZero() {
		c.a.Fail(ratfun.ErrDivision)
	}
	var numbers, powers []power
	negative := false
	for side, p := range []ratfun.Poly{f.Num(), f.Den()} {
		sign := int64(1 - 2*side)
		content, factors := c.a.Factors(p)
		negative = negative != (content.Sign() < 0)
		numbers = append(numbers, c.primes(content.Abs().Big(), sign)...)
		for _, factor := range factors {
			if v, ok := factor.Poly.Frac().Var(); ok && c.is(Exp, Root, Pi, Cosh)(v) {
				numbers = append(numbers, power{factor.Poly, sign * int64(factor.Exp)}) // positive, as they are
			} else {
				powers = append(powers, power{factor.Poly, sign * int64(factor.Exp)})
			}
		}
	}
	if c.orient(powers, negative) {
		numbers = append(numbers, power{integer(-1).Num(), 1})
	}
	if len(powers) > 1 || len(powers) == 1 && powers[0].exponent*powers[0].exponent > 1 {
		for _, p := range powers {
			c.assumePositive(p.base)
		}
	}
	var logs []ratfun.Frac
	for _, p := range append(numbers, powers...) {
		logs = append(logs, c.a.Times(integer(p.exponent), c.logOfFactor(p.base.Frac())))
	}
	return c.a.Total(logs)
}

func (c calculus) logOfFactor(f ratfun.Frac) ratfun.Frac {
	switch v, ok := f.Var(); {
	case ok && c.is(Exp)(v):
		return c.Symbol(v).Arg
	case ok && c.is(Root)(v):
		return c.a.Over(c.value(Log, c.Symbol(v).Arg), integer(int64(c.Symbol(v).Index)))
	}
	return c.value(Log, f)
}

// orient changes the signs of factors so that their product, if it is to be negative,
// absorbs the sign, and reports whether that sign is left over. It prefers to change
// a factor whose terms differ in sign, such as x - 1.
func (c calculus) orient(powers []power, negative bool) bool {
	best := -1
	for i, p := range powers {
		mixed := slices.ContainsFunc(p.base, func(t ratfun.Term) bool { return t.Coef.Sign() < 0 })
		if negative && p.exponent%2 != 0 && (best < 0 || mixed) {
			best = i
		}
	}
	if best >= 0 {
		powers[best].base = powers[best].base.Neg()
	}
	return negative && best < 0
}

// trialBound bounds the primes that are looked for in a number.
const trialBound = 1 << 16

// primes returns the factors of n^sign. The last may be composite.
func (c calculus) primes(n *big.Int, sign int64) (powers []power) {
	n = new(big.Int).Set(n)
	var quo, rem big.Int
	for p := int64(2); p < trialBound && n.Cmp(big.NewInt(p*p)) >= 0; p++ {
		count := int64(0)
		for ; ; count++ {
			c.a.Spend(len(n.Bits()))
			if quo.QuoRem(n, big.NewInt(p), &rem); rem.Sign() != 0 {
				break
			}
			n.Set(&quo)
		}
		if count > 0 {
			powers = append(powers, power{integer(p).Num(), sign * count})
		}
	}
	for n.BitLen() > 1 && quo.Sqrt(n).Cmp(rem.Quo(n, &quo)) == 0 && rem.Mul(&quo, &quo).Cmp(n) == 0 {
		n, sign = n.Set(&quo), 2*sign
	}
	if n.BitLen() > 1 {
		powers = append(powers, power{ratfun.Constant(ratfun.FromBig(n)), sign})
	}
	return powers
}

// Zeros returns p without the factors that are exponentials or nonzero numbers, and
// with its radicand for each factor that is a root, and the cosine for 1 - sin^2. It
// vanishes where p does.
func (s *Space) Zeros(a *ratfun.Arith, p ratfun.Poly) ratfun.Poly {
	if !s.HasElementary(p.Frac()) {
		return p
	}
	content, rest := a.Content(p, func(v ratfun.Var) bool { return !s.IsNumber(v) })
	if (calculus{s, a}).isNonzeroNumber(content) {
		p = rest
	}
	for _, power := range p[0].Monomial {
		if !s.is(Exp, Root)(power.Var) {
			continue
		}
		if rest := a.Without(p, power.Var.Poly()); !rest.Equal(p) {
			if symbol := s.Symbol(power.Var); symbol.Function == Root {
				rest = a.Mul(rest, s.Zeros(a, symbol.Arg.Num()))
			}
			p = rest
		}
	}
	for _, power := range a.Degrees(p) {
		if power.Exp > 1 && s.is(Sin, Sinh)(power.Var) {
			cos := calculus{s, a}.partner(power.Var)
			_, square := s.Relation(a, cos)
			if _, divisible := a.Quo(p, square); divisible {
				p = a.Mul(a.Without(a.Without(p, square), cos.Poly()), cos.Poly())
			}
		}
	}
	return p
}
