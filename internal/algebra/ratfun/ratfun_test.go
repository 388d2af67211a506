package ratfun

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// A dice makes random values.
type dice struct {
	*Arith
	*rand.Rand
}

func roll(t testing.TB, times int, f func(d dice)) {
	t.Helper()
	require.NoError(t, Run(t.Context(), func(a *Arith) error {
		for seed := range times {
			f(dice{a, rand.New(rand.NewPCG(uint64(seed), 7))})
		}
		return nil
	}))
}

// integer favours the edges of the small representation, if it may be large.
func (d dice) integer(large bool) Int {
	if !large || d.IntN(2) == 0 {
		return NewInt(int64(d.IntN(9)+1) * int64(1-2*d.IntN(2)))
	}
	edges := []int64{math.MaxInt64, math.MinInt64, math.MinInt64 + 1, 1 << 32, -1 << 31, int64(gf.Largest)}
	c := NewInt(edges[d.IntN(len(edges))])
	if d.IntN(4) == 0 {
		c = d.mulInt(c, d.integer(true))
	}
	return c
}

// poly returns a polynomial that is not 0.
func (d dice) poly(vars, degree, terms int, large bool) Poly {
	var sum []Term
	for range 1 + d.IntN(terms) {
		var m Monomial
		for v := range vars {
			if e := d.IntN(degree + 1); e > 0 && d.IntN(vars) < 4 {
				m = append(m, Power{Var(v), uint32(e)})
			}
		}
		sum = append(sum, Term{m, d.integer(large)})
	}
	if p := d.Sum(sum); len(p) > 0 {
		return p
	}
	return One()
}

func (d dice) frac() Frac {
	shared := d.Add(Var(0).Poly(), Constant(NewInt(int64(d.IntN(2)))))
	return d.Ratio(d.poly(3, 2, 4, false), d.Mul(d.poly(3, 1, 3, false), d.Pow(shared, uint32(d.IntN(3)))))
}

// valueAt evaluates with math/big alone.
func valueAt(p Poly, point func(Var) *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, t := range p {
		term := new(big.Rat).SetInt(t.Coef.Big())
		for _, power := range t.Monomial {
			for range power.Exp {
				term.Mul(term, point(power.Var))
			}
		}
		sum.Add(sum, term)
	}
	return sum
}

func somewhere(v Var) *big.Rat { return big.NewRat(1009+37*int64(v)*int64(v), 1) }

func fracAt(f Frac, point func(Var) *big.Rat) *big.Rat {
	return new(big.Rat).Quo(valueAt(f.Num(), point), valueAt(f.Den(), point))
}

// euclid is the slow twin of GCD: primitive remainder sequences, one
// indeterminate at a time.
func euclid(a *Arith, p, q Poly) Poly {
	if len(p) == 0 || len(q) == 0 {
		p = a.Add(p, q)
		return a.Mul(p, Constant(NewInt(int64(p[0].Coef.Sign()))))
	}
	vars := a.Degrees(p, q)
	if len(vars) == 0 {
		return Constant(FromBig(new(big.Int).GCD(nil, nil, p[0].Coef.Big(), q[0].Coef.Big())))
	}
	v := vars[0].Var
	split := func(p Poly) (content, rest Poly) {
		if len(p) == 0 {
			return nil, nil
		}
		for _, g := range a.Collect(p, v.Is) {
			content = euclid(a, content, g.Coef)
		}
		return content, a.exactQuo(p, content)
	}
	c, p := split(p)
	e, q := split(q)
	for len(q) > 0 {
		for below := a.Collect(q, v.Is)[0]; len(p) > 0; {
			above := a.Collect(p, v.Is)[0]
			if !below.Monomial.divides(above.Monomial) {
				break
			}
			shift := a.Mul(above.Coef.Neg(), above.Monomial.quo(below.Monomial).Poly())
			p = a.Dot(Product{p, below.Coef}, Product{q, shift})
		}
		_, p = split(p)
		p, q = q, p
	}
	return a.Mul(euclid(a, c, e), euclid(a, p, nil))
}

func TestProductsMatchSortingAndValues(t *testing.T) {
	roll(t, 300, func(d dice) {
		vars := 1 + d.IntN(60) // keys of several words
		p, q, r := d.poly(vars, 5, 12, true), d.poly(vars, 5, 12, true), d.poly(vars, 5, 12, true)
		products := []Product{{p, q}, {r, q.Neg()}, {p, p}}
		sum := d.Dot(products...)
		require.True(t, sum.Equal(d.dotBySorting(products, 0)))
		want := new(big.Rat)
		for _, p := range products {
			want.Add(want, new(big.Rat).Mul(valueAt(p[0], somewhere), valueAt(p[1], somewhere)))
		}
		require.Zero(t, want.Cmp(valueAt(sum, somewhere)))
	})
}

func TestQuoUndoesMul(t *testing.T) {
	roll(t, 300, func(d dice) {
		vars := 1 + d.IntN(40)
		p, q := d.poly(vars, 4, 10, true), d.poly(vars, 4, 10, true)
		quotient, ok := d.Quo(d.Mul(p, q), q)
		require.True(t, ok && quotient.Equal(p))
		if len(q) > 1 {
			_, ok = d.Quo(d.Add(d.Mul(p, q), d.poly(vars, 4, 1, false)), q)
			require.False(t, ok)
		}
	})
}

func TestGCDMatchesEuclid(t *testing.T) {
	roll(t, 400, func(d dice) {
		vars, large := 1+d.IntN(3), d.IntN(3) == 0
		common := d.Mul(d.poly(vars, 1, 3, large), d.poly(1+d.IntN(vars), 1, 3, false))
		p, q := d.Mul(common, d.poly(vars, 2, 3, large)), d.Mul(common, d.poly(vars+d.IntN(2), 1, 3, false))
		g, pRest, qRest := d.GCD(p, q)
		require.True(t, g.Equal(euclid(d.Arith, p, q)), "%v and %v", p, q)
		require.True(t, d.Mul(g, pRest).Equal(p) && d.Mul(g, qRest).Equal(q))
	})
}

func TestGCDOfLargePolynomials(t *testing.T) {
	roll(t, 30, func(d dice) {
		vars := 2 + d.IntN(10)
		g, p := d.Primitive(d.poly(vars, 5, 40, true)), d.poly(vars, 4, 30, false)
		q := d.Add(d.Mul(p, d.poly(vars, 2, 3, false)), One()) // coprime to p
		got, _, _ := d.GCD(d.Mul(g, p), d.Mul(g, q))
		require.True(t, got.Equal(g))
	})
}

func TestGCDSurvivesAnUnluckyFirstPrime(t *testing.T) {
	roll(t, 1, func(d dice) {
		x, y, prime := Var(0).Poly(), Var(1).Poly(), Constant(NewInt(int64(gf.Largest)))
		p := d.Add(x, y)
		for _, g := range []Poly{One(), d.Add(d.Mul(x, y), One()), d.Add(d.Mul(d.Mul(x, y), prime), One())} {
			got, _, _ := d.GCD(d.Mul(g, p), d.Mul(g, d.Add(p, prime)))
			require.True(t, got.Equal(g))
		}
	})
}

func TestFractionsMatchValuesAndStayInLowestTerms(t *testing.T) {
	roll(t, 150, func(d dice) {
		f, g := d.frac(), d.frac()
		x, y := fracAt(f, somewhere), fracAt(g, somewhere)
		check := func(h Frac, want *big.Rat) {
			require.Zero(t, want.Cmp(fracAt(h, somewhere)))
			require.True(t, h.Equal(d.Ratio(d.Mul(h.Num(), g.Den().Neg()), d.Mul(h.Den(), g.Den().Neg()))))
		}
		check(d.Plus(f, g), new(big.Rat).Add(x, y))
		check(d.Minus(d.Plus(f, g), g), x)
		check(d.Times(f, g), new(big.Rat).Mul(x, y))
		check(d.Over(f, g), new(big.Rat).Quo(x, y))
		check(d.Total([]Frac{f, g, {}, f.Neg()}), y)
		check(d.Raise(f, -2), new(big.Rat).Inv(new(big.Rat).Mul(x, x)))

		shifted := d.Plus(g, Var(5).Poly().Frac())
		check(d.Substitute(f.Num(), f.Den(), func(v Var) (Frac, bool) { return shifted, v == 1 }), fracAt(f, func(v Var) *big.Rat {
			if v == 1 {
				return fracAt(shifted, somewhere)
			}
			return somewhere(v)
		}))

		derive := func(f Frac) Frac { return d.Ratio(d.DeriveFrac(f, func(v Var) Poly { return (v + 1).Poly() })) }
		require.True(t, derive(d.Times(f, g)).Equal(d.Plus(d.Times(derive(f), g), d.Times(f, derive(g)))))
	})
}

func TestFactorsAreCoprimeSquarefreeAndComplete(t *testing.T) {
	roll(t, 100, func(d dice) {
		p := d.Mul(d.Mul(d.poly(3, 2, 3, false), d.Pow(d.poly(2, 1, 3, false), 3)), d.Pow(d.poly(3, 1, 3, false), 2))
		c, factors := d.Factors(p)
		product, radical := Constant(c), One()
		for _, f := range factors {
			product, radical = d.Mul(product, d.Pow(f.Poly, f.Exp)), d.Mul(radical, f.Poly)
		}
		require.True(t, product.Equal(p))
		repeated := radical
		for v := range Var(3) {
			repeated, _, _ = d.GCD(repeated, d.Partial(radical, v))
		}
		require.True(t, repeated.IsOne())
		require.True(t, d.Without(p, radical).IsConstant())
		require.Len(t, d.Refine(d.Refine(nil, p), radical), len(factors))
	})
}

func TestRunReportsWhatEndsIt(t *testing.T) {
	x := Var(0).Poly()
	for want, f := range map[error]func(a *Arith){
		ErrDivision: func(a *Arith) { a.Over(x.Frac(), Frac{}) },
		ErrTooLarge: func(a *Arith) { a.Mul(a.Pow(x, MaxExponent), x) },
	} {
		require.ErrorIs(t, Run(t.Context(), func(a *Arith) error {
			a.Within(1<<40, func() { f(a) })
			return nil
		}), want)
	}
	roll(t, 1, func(d dice) {
		require.False(t, d.Within(1000, func() { d.Pow(d.Add(x, One()), 1000) }))
		require.True(t, d.Within(1000, func() { d.Pow(d.Add(x, One()), 5) }))
	})
}

func TestCancellationEndsAGCD(t *testing.T) {
	stop := errors.New("stop")
	ctx, cancel := context.WithTimeoutCause(t.Context(), 20*time.Millisecond, stop)
	defer cancel()
	require.ErrorIs(t, Run(ctx, func(a *Arith) error {
		// Euclid's algorithm on dense images of this degree takes minutes.
		d := dice{a, rand.New(rand.NewPCG(1, 1))}
		a.GCD(d.Add(d.poly(1, MaxExponent, 2000, false), One()), d.Add(d.poly(1, MaxExponent, 2000, false), One()))
		return nil
	}), stop)
}

func BenchmarkGCD(b *testing.B) {
	roll(b, 1, func(d dice) {
		dense := func(c int64) Poly {
			p := Constant(NewInt(c))
			for v := range Var(4) {
				p = d.Add(p, d.Mul(v.Poly(), Constant(d.integer(false))))
			}
			return d.Pow(p, 7)
		}
		g := dense(1)
		p, q := d.Mul(g, dense(2)), d.Mul(g, dense(3))
		for b.Loop() {
			d.GCD(p, q)
		}
	})
}
