package fglm_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// quotient returns the grevlex basis of a .ms text, and the quotient by it.
func quotient(t testing.TB, text string) ([]algebra.Poly, *fglm.Quotient) {
	system, err := poly.Read(t.Context(), strings.NewReader(text), nil)
	require.NoError(t, err)
	r, err := buchberger.Basis(t.Context(), system.Polys, nil)
	require.NoError(t, err)
	var basis []algebra.Poly
	for _, f := range r.Elements {
		basis = append(basis, algebra.Poly(f))
	}
	q, err := fglm.New(t.Context(), basis[0].Ring(), basis, fglm.MaxSize)
	require.NoError(t, err)
	return basis, q
}

func family(t testing.TB, name, characteristic string) string {
	system, err := families.Named(name)
	require.NoError(t, err)
	return system.MS(characteristic)
}

func ordered(t testing.TB, like algebra.Poly, o order.Order) *algebra.Ring {
	ring, err := algebra.NewRing(like.Ring().Characteristic(), o, like.Ring().Names())
	require.NoError(t, err)
	return ring
}

func TestKrylovMatchesTheCubicMethod(t *testing.T) {
	firstLeast, err := order.Matrix([]int{0, 1, 1}, []int{0, 0, 1}, []int{1, 0, 0})
	require.NoError(t, err)
	for _, p := range []string{"2", "3", "101", "2147483647", "2^64-59", "2^255-19"} {
		for _, c := range []struct {
			text   string
			order  order.Order
			serves bool // in a large field
		}{
			{family(t, "katsura6", p), order.Lex, true},
			{family(t, "eco8", p), order.Lex, true},
			{family(t, "cyclic5", p), order.Lex, false},
			{"x,y,z\n" + p + "\nx^4 + y*z - z + 1, y^5 + x*z^2 - x + 2, z^6 + x^3*y - y + 3", firstLeast, true},
			{"x,y,z\n" + p + "\nx^4 + y^2*z - z^2, y^5 + 5*x*z^2 - x^2, z^6 + 7*x^3*y - y^2", order.Lex, true},
			{"x,y,z\n" + p + "\nx^4 + y^2*z - z^2, y^5 + 5*x*z^2 - x^2, z^6 + 7*x^3*y - y^2", firstLeast, true},
			{"x,y,z\n" + p + "\nx^4 + y^2*z - x^2, y^4 + 5*x*z^2 - y^2, z^4 + 7*x^3 + 3*y^3 - z^2", order.Lex, true},
			{"x,y,z\n" + p + "\nx^2, y^2, z^3 - z", order.Lex, false},
		} {
			if len(p) == 1 && !strings.HasPrefix(c.text, "x,y,z") {
				continue // not finite
			}
			basis, q := quotient(t, c.text)
			to := ordered(t, basis[0], c.order)
			want, served := q.BothWays(t.Context(), basis, to)
			require.True(t, served == c.serves || len(p) < 4, c.text)
			for _, end := range []int{len(want), 0, 1, 2} {
				got, err := q.Convert(t.Context(), basis, to, 2, func(f algebra.Poly) bool {
					return end < len(want) && to.Compare(f.Monomial(0), want[end].Monomial(0)) == 0
				})
				require.NoError(t, err)
				require.Len(t, got, end, c.text)
				for i, f := range got {
					require.True(t, f.Equal(want[i]), "element %d of %s", i, c.text)
				}
			}
		}
	}
}

func TestKrylovMatchesTheCubicMethodAtSingularOrigins(t *testing.T) {
	random, count := rand.New(rand.NewPCG(5, 6)), 0
	for trial := range 150 {
		text := "x,y,z\n" + []string{"2", "5", "32003"}[trial%3] + "\n"
		for _, x := range []string{"x", "y", "z"} {
			text += x + "^4"
			for range 3 {
				text += fmt.Sprintf(" + %d*", 1+random.IntN(9)) + []string{"x", "y*z", "x^2", "y^2", "z^2", "x*y", "x^2*z", "y^3", "x*y*z"}[random.IntN(9)]
			}
			text += ","
		}
		basis, q := quotient(t, strings.TrimSuffix(text, ","))
		to := ordered(t, basis[0], order.Lex)
		want, served := q.BothWays(t.Context(), basis, to)
		got, err := q.Convert(t.Context(), basis, to, 1, func(algebra.Poly) bool { return false })
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(want, got, algebra.Poly.Equal), text)
		if served && len(want) > 3 {
			count++
		}
	}
	require.Greater(t, count, 30)
}

func TestConvertPassesTheLimitOfTheCubicMethod(t *testing.T) {
	basis, q := quotient(t, "x,y\n1073741827\nx^129 - y - 1, y^128 + x")
	got, err := q.Convert(t.Context(), basis, ordered(t, basis[0], order.Lex), 2, func(algebra.Poly) bool { return false })
	require.NoError(t, err)
	require.Equal(t, "[y^16512 + y + 1 x + y^128]", fmt.Sprint([]poly.Poly{poly.Poly(got[0]), poly.Poly(got[1])}))

	basis, q = quotient(t, "x,y\n1073741827\nx^129 - 1, y^128 - 1")
	_, err = q.Convert(t.Context(), basis, ordered(t, basis[0], order.Lex), 2, func(algebra.Poly) bool { return false })
	require.ErrorIs(t, err, fglm.ErrSize)
}

func minimal(t testing.TB, basis []algebra.Poly, q *fglm.Quotient, threads int) func() []uint32 {
	f := gf.NewSmall(basis[0].Ring().SmallPrime(), gf.Best)
	coefs, err := fglm.Coefficients(t.Context(), f, basis)
	require.NoError(t, err)
	return func() []uint32 {
		u, err := fglm.Run(t.Context(), q, f, coefs, threads, func(a *fglm.Algebra[uint32]) ([]uint32, error) {
			return a.Krylov(a.Vars() - 1).Minimal, nil
		})
		require.NoError(t, err)
		return u
	}
}

func TestThreadsShareASequence(t *testing.T) {
	basis, q := quotient(t, family(t, "katsura7", "2^64-59"))
	to := ordered(t, basis[0], order.Lex)
	want, _ := q.BothWays(t.Context(), basis, to)
	for _, threads := range []int{2, 3, 8} {
		got, err := q.Convert(t.Context(), basis, to, threads, func(algebra.Poly) bool { return false })
		require.NoError(t, err)
		require.True(t, got[0].Equal(want[0]) && got[7].Equal(want[7]))
	}
}

func BenchmarkKrylov(b *testing.B) {
	for _, name := range []string{"katsura9", "katsura10", "eco11"} {
		basis, q := quotient(b, family(b, name, "2147483647"))
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/%d", name, threads), func(b *testing.B) {
				for run := minimal(b, basis, q, threads); b.Loop(); {
					run()
				}
			})
		}
	}
}
