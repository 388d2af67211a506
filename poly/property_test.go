package poly_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func newRing(t testing.TB, k poly.Field, o order.Order, variables ...string) *poly.Ring {
	ring, err := poly.NewRing(k, o, variables...)
	require.NoError(t, err)
	return ring
}

func parse(t testing.TB, ring *poly.Ring, text string) poly.Poly {
	f, err := ring.Parse(text)
	require.NoError(t, err)
	return f
}

// A sampler draws values whose denominators are units in every field of eachRing.
type sampler struct {
	*rand.Rand
	ring *poly.Ring
}

func eachRing(t *testing.T, test func(*testing.T, sampler)) {
	large := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 89), big.NewInt(1))
	orders := []order.Order{order.GrevLex, order.Lex, order.GrLex}
	for i, k := range []poly.Field{poly.Rationals, poly.GF(2), poly.GF(3), poly.GF(1<<31 - 1), poly.BigGF(large)} {
		t.Run(k.String(), func(t *testing.T) {
			s := sampler{rand.New(rand.NewPCG(7, uint64(i))), newRing(t, k, orders[i%3], "x", "y", "z")}
			for range 100 {
				test(t, s)
			}
		})
	}
}

func (s sampler) number() *big.Rat {
	return big.NewRat(s.Int64N(1<<s.IntN(62)+2)*int64(2*s.IntN(2)-1), []int64{1, 1, 5, 7, 35}[s.IntN(5)])
}

func (s sampler) poly() poly.Poly {
	terms := make([]poly.Term, s.IntN(6))
	for i := range terms {
		terms[i] = poly.Term{Coefficient: s.number(), Monomial: s.ring.Monomial(s.IntN(3), s.IntN(3), s.IntN(2))}
	}
	return s.ring.FromTerms(terms...)
}

// value is the obvious twin of Eval, before reduction modulo the characteristic.
func value(f poly.Poly, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for t := range f.Terms() {
		for v, e := range t.Monomial.Exponents() {
			for range e {
				t.Coefficient.Mul(t.Coefficient, point[v])
			}
		}
		sum.Add(sum, t.Coefficient)
	}
	return sum
}

func assertEqual[E interface{ Equal(E) bool }](t testing.TB, want, got E) {
	t.Helper()
	require.True(t, want.Equal(got), "want %v\n got %v", want, got)
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	eachRing(t, func(t *testing.T, s sampler) {
		f, g, c := s.poly(), s.poly(), s.number()
		point := []*big.Rat{s.number(), s.number(), s.number()}
		a, b := value(f, point), value(g, point)
		check := func(h poly.Poly, want *big.Rat) {
			t.Helper()
			got, err := h.Eval(point...)
			require.NoError(t, err)
			assertEqual(t, s.ring.Constant(want), s.ring.Constant(got))
			terms := slices.Collect(h.Terms())
			for i, term := range terms {
				require.NotZero(t, term.Coefficient.Sign())
				require.True(t, i == 0 || terms[i-1].Monomial.Compare(term.Monomial) > 0)
				require.Equal(t, new(big.Rat).SetFrac(term.Coefficient.Num(), term.Coefficient.Denom()).String(), h.Coefficient(term.Monomial).String())
			}
		}
		check(f.Add(g), new(big.Rat).Add(a, b))
		check(f.Sub(g), new(big.Rat).Sub(a, b))
		check(f.Mul(g), new(big.Rat).Mul(a, b))
		check(f.Neg(), new(big.Rat).Neg(a))
		check(f.Scale(c), new(big.Rat).Mul(a, c))
		check(f.Substitute("y", g), value(f, []*big.Rat{point[0], b, point[2]}))
	})
}

func TestIdentities(t *testing.T) {
	eachRing(t, func(t *testing.T, s sampler) {
		f, g := s.poly(), s.poly()
		assertEqual(t, f.Derivative("y").Mul(g).Add(g.Derivative("y").Mul(f)), f.Mul(g).Derivative("y"))
		power := s.ring.Int(1)
		for n := range 7 {
			assertEqual(t, power, f.Pow(n))
			power = power.Mul(f)
		}
		assertEqual(t, f, f.Monic().Scale(f.Lead().Coefficient))
		assertEqual(t, f, f.In(newRing(t, s.ring.Field(), order.Lex, "z", "t", "x", "y")).In(s.ring))
		assertEqual(t, f.Mul(g).Sub(g.Pow(3)), parse(t, s.ring, fmt.Sprintf("(%v)(%v) = (%[2]v)^3", f, g)))
	})
}

func TestVectorsActEntryByEntry(t *testing.T) {
	eachRing(t, func(t *testing.T, s sampler) {
		module, err := s.ring.Module(2, []order.Ranking{order.TermOverPosition, order.PositionOverTerm}[s.IntN(2)])
		require.NoError(t, err)
		a, b, c, d, f := s.poly(), s.poly(), s.poly(), s.poly(), s.poly()
		got := module.Vector(a, b).Mul(f).Sub(module.Vector(c, d).Derivative("x")).Substitute("z", a).Entries()
		assertEqual(t, a.Mul(f).Sub(c.Derivative("x")).Substitute("z", a), got[0])
		assertEqual(t, b.Mul(f).Sub(d.Derivative("x")).Substitute("z", a), got[1])

		point := []*big.Rat{s.number(), s.number(), s.number()}
		values, err := module.Vector(a, b).Eval(point...)
		require.NoError(t, err)
		assertEqual(t, s.ring.Constant(value(b, point)), s.ring.Constant(values[1]))

		var file strings.Builder
		vectors := []poly.Vector{module.Vector(a, b), module.Vector(c, d)}
		require.NoError(t, module.Write(t.Context(), &file, vectors, nil))
		back, err := poly.Read(t.Context(), strings.NewReader(file.String()), &poly.ReadOptions{Order: s.ring.Order(), Ranking: module.Ranking()})
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(vectors, back.Vectors, poly.Vector.Equal), file.String())
	})
}

// This test has its teeth under the race detector.
func TestGoroutinesShareRingAndInputs(t *testing.T) {
	for _, k := range []poly.Field{poly.Rationals, poly.GF(32003)} {
		ring := newRing(t, k, order.GrevLex, "a", "b", "c", "d")
		gens, err := ring.ParseAll("a + 2b + 2c + 2d - 1", "a^2 + 2b^2 + 2c^2 + 2d^2 - a", "2a*b + 2b*c + 2c*d - b", "b^2 + 2a*c + 2b*d - c/3")
		require.NoError(t, err)
		shared, err := buchberger.Basis(t.Context(), gens, nil)
		require.NoError(t, err)

		texts := make([]string, 32)
		var wg sync.WaitGroup
		for i := range texts {
			wg.Go(func() {
				f, err := ring.Parse(gens[3].String())
				assert.NoError(t, err)
				more := append(slices.Clone(gens), f.Mul(shared.Elements[i%4]).Derivative("a").Mul(gens[1].Pow(2)), shared.Elements[2].Monic())
				basis, err := buchberger.Basis(t.Context(), more, &buchberger.Options{Reducer: buchberger.Reducer(i % 4)})
				if assert.NoError(t, err) {
					var b strings.Builder
					assert.NoError(t, ring.Write(t.Context(), &b, slices.Concat(basis.Elements, shared.Elements), nil))
					texts[i] = b.String()
				}
			})
		}
		wg.Wait()
		var want strings.Builder
		require.NoError(t, ring.Write(t.Context(), &want, slices.Repeat(shared.Elements, 2), nil))
		assert.Equal(t, slices.Repeat([]string{want.String()}, 32), texts)
	}
}
