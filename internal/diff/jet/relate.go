package jet

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A rewriting gives values to some symbols.
type rewriting map[ratfun.Var]ratfun.Frac

func (r rewriting) value(v ratfun.Var) (ratfun.Frac, bool) {
	f, ok := r[v]
	return f, ok
}

// A plan is a result of relate, with what it assumes.
type plan struct {
	rewriting
	positive Positives
}

// plan is relate, remembered.
func (c calculus) plan(symbols []ratfun.Var) rewriting {
	var key []byte
	for _, v := range symbols {
		key = binary.AppendUvarint(key, uint64(v))
	}
	known, _ := c.plans.Load(string(key))
	p, ok := known.(plan)
	if !ok {
		func() {
			defer c.Listen(c.a, &p.positive)()
			p.rewriting = c.relate(symbols)
		}()
		c.plans.Store(string(key), p)
	}
	c.assumePositive(p.positive...)
	return p.rewriting
}

// relate returns some of the elementary symbols in terms of finer ones, or nothing if
// it finds no relation between them. It is to be repeated until then.
func (c calculus) relate(symbols []ratfun.Var) rewriting {
	for _, step := range []func([]ratfun.Var) rewriting{
		c.relateInverses, c.relateBases, c.relateRoots,
		func(symbols []ratfun.Var) rewriting { return c.relateAngles(symbols, hyperbolic) },
		func(symbols []ratfun.Var) rewriting { return c.relateAngles(symbols, circular) },
	} {
		if plan := step(symbols); len(plan) > 0 {
			return plan
		}
	}
	return nil
}

func only(symbols []ratfun.Var, chosen func(ratfun.Var) bool) []ratfun.Var {
	return slices.DeleteFunc(slices.Clone(symbols), func(v ratfun.Var) bool { return !chosen(v) })
}

// relateInverses replaces an inverse function whose other form is there as well.
func (c calculus) relateInverses(symbols []ratfun.Var) rewriting {
	others := only(symbols, c.is(Asin, Log))
	if len(others) == 0 {
		return nil
	}
	for _, v := range only(symbols, c.is(Acos, Asinh, Acosh, Atanh)) {
		if f := c.otherwise(c.Symbol(v)); f.Has(func(w ratfun.Var) bool { return slices.Contains(others, w) }) {
			return rewriting{v: f}
		}
	}
	return nil
}

// relateBases splits a logarithm or root whose argument shares a proper factor with another.
func (c calculus) relateBases(symbols []ratfun.Var) rewriting {
	a := c.a
	symbols = only(symbols, c.is(Log, Root))
	for _, v := range symbols {
		for _, w := range symbols {
			symbol, other := c.Symbol(v), c.Symbol(w).Arg.Num()
			a.Spend(1)
			common, rest, otherRest := a.GCD(symbol.Arg.Num(), other)
			if common.IsOne() || rest.IsOne() || rest.Neg().IsOne() {
				continue
			}
			if otherRest.Neg().IsOne() {
				common, rest = other, rest.Neg()
			}
			c.assumePositive(common, rest)
			first, second := c.reapply(symbol, common.Frac()), c.reapply(symbol, rest.Frac())
			if symbol.Function == Log {
				return rewriting{v: a.Plus(first, second)}
			}
			return rewriting{v: a.Times(first, second)}
		}
	}
	return nil
}

// relateRoots writes the roots of one radicand as powers of one.
func (c calculus) relateRoots(symbols []ratfun.Var) rewriting {
	plan := rewriting{}
	symbols = only(symbols, c.is(Root))
	for _, v := range symbols {
		symbol, common := c.Symbol(v), big.NewRat(1, 1)
		for _, w := range symbols {
			if c.a.Spend(1); c.Symbol(w).Arg.Equal(symbol.Arg) {
				common = gcd(common, big.NewRat(1, int64(c.Symbol(w).Index)))
			}
		}
		if degree := c.small(common.Denom()); degree != symbol.Index {
			plan[v] = c.a.Raise(c.atom(Root, symbol.Arg, degree).Poly().Frac(), degree/symbol.Index)
		}
	}
	return plan
}

// gcd returns the positive generator of the group that two rationals generate.
func gcd(p, q *big.Rat) *big.Rat {
	num := new(big.Int).GCD(nil, nil, new(big.Int).Mul(p.Num(), q.Denom()), new(big.Int).Mul(q.Num(), p.Denom()))
	return new(big.Rat).SetFrac(num, new(big.Int).Mul(p.Denom(), q.Denom()))
}

// A generator is an angle of which others are made.
type generator struct {
	step *big.Rat // the part of the angle of which all that occur are multiples
	form Function // in which to write it: the one that can express all that occur
}

// relateAngles writes the functions of a family in terms of independent angles. The
// numbers, π and the logarithms count as angles too, since their functions are constants or roots.
func (c calculus) relateAngles(symbols []ratfun.Var, k family) rewriting {
	angles := []ratfun.Frac{integer(1)}
	for _, v := range only(symbols, c.is(Pi, Log)) {
		angles = append(angles, v.Poly().Frac())
	}
	symbols = only(symbols, func(v ratfun.Var) bool {
		return c.Symbol(v).Function.isPeriodic() && c.Symbol(v).Function.family() == k
	})
	if len(symbols) < 2 {
		return nil
	}
	slices.SortStableFunc(symbols, func(v, w ratfun.Var) int {
		f, g := c.Symbol(v).Arg, c.Symbol(w).Arg
		return cmp.Or(cmp.Compare(len(f.Den()), len(g.Den())), cmp.Compare(len(f.Num()), len(g.Num())))
	})
	first := len(angles)
	for _, v := range symbols {
		angles = append(angles, c.Symbol(v).Arg)
	}
	rows, generators := c.coordinates(angles)[first:], make([]generator, len(angles))
	// The tangent can be had from the sine and cosine, and these from the exponential.
	power := func(f Function) int { return slices.Index([]Function{Tan, Cos, Sin, Exp}, f.circular()) }
	for i, v := range symbols {
		for _, x := range rows[i] {
			g, f := &generators[x.place], c.Symbol(v).Function
			if g.step == nil {
				*g = generator{x.times, f}
			}
			if g.step = gcd(g.step, x.times); power(f) > power(g.form) {
				g.form = f
			}
		}
	}
	plan := rewriting{}
	for i, v := range symbols {
		f, p, product := c.Symbol(v).Function, origin(), integer(1)
		for _, x := range rows[i] {
			g := generators[x.place]
			angle, times := c.multiple(g.step, angles[x.place]), new(big.Rat).Quo(x.times, g.step).Num()
			if f == Exp {
				product = c.a.Times(product, c.a.Raise(c.exp(angle), c.small(times)))
			} else {
				p = c.add(k, p, c.scale(k, c.point(g.form, angle), times))
			}
		}
		if f != Exp {
			product = c.at(f, p)
		}
		if w, single := product.Var(); !single || w != v {
			plan[v] = product
		}
	}
	return plan
}

// A coordinate is a multiple of the vector in some place of a list.
type coordinate struct {
	place int
	times *big.Rat
}

// coordinates writes each vector as a rational combination of those that do not depend
// on earlier ones.
func (c calculus) coordinates(vectors []ratfun.Frac) [][]coordinate {
	// Each row of the echelon form is a combination: a linear form whose Vars are places.
	type row struct{ value, combination ratfun.Poly }
	var echelon []row
	a := c.a
	cleared, _ := c.overOne(vectors)
	all := make([][]coordinate, len(vectors))
	for i, p := range cleared {
		r := row{p, ratfun.Var(i).Poly()}
		for len(r.value) > 0 {
			a.Spend(len(echelon))
			j := slices.IndexFunc(echelon, func(e row) bool { return slices.Equal(e.value[0].Monomial, r.value[0].Monomial) })
			if j < 0 {
				break
			}
			pivot := echelon[j]
			_, mine, theirs := a.GCD(ratfun.Constant(pivot.value[0].Coef), ratfun.Constant(r.value[0].Coef.Neg()))
			r.value = a.Dot(ratfun.Product{mine, r.value}, ratfun.Product{theirs, pivot.value})
			r.combination = a.Dot(ratfun.Product{mine, r.combination}, ratfun.Product{theirs, pivot.combination})
		}
		if len(r.value) > 0 {
			echelon, all[i] = append(echelon, r), []coordinate{{i, big.NewRat(1, 1)}}
			continue
		}
		last := len(r.combination) - 1
		for _, t := range r.combination[:last] {
			all[i] = append(all[i], coordinate{int(t.Monomial[0].Var), new(big.Rat).SetFrac(t.Coef.Neg().Big(), r.combination[last].Coef.Big())})
		}
	}
	return all
}

// overOne returns the fractions over their least common denominator.
func (c calculus) overOne(fractions []ratfun.Frac) (nums []ratfun.Poly, den ratfun.Poly) {
	den = ratfun.One()
	for _, f := range fractions {
		_, _, missing := c.a.GCD(den, f.Den())
		den = c.a.Mul(den, missing)
	}
	for _, f := range fractions {
		rest, _ := c.a.Quo(den, f.Den())
		nums = append(nums, c.a.Mul(f.Num(), rest))
	}
	return nums, den
}
