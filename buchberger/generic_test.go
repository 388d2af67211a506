package buchberger

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/internal/dev/oracle"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/internal/engine/parametric"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// familyOf returns random generators with the parameters a and b. They have the type
// Vector even in a ring. Every third family has an order that is converted from grevlex.
func familyOf(t testing.TB, seed int, p *big.Int, rank int) []poly.Vector {
	s := randpoly.New(seed)
	ring, err := algebra.NewRing(p, []order.Order{order.GrevLex, order.Lex, order.GrLex}[seed%3], []string{"x", "a", "y", "b"})
	if err == nil && rank > 0 {
		ring, err = ring.Module(rank, []order.Ranking{order.TermOverPosition, order.PositionOverTerm}[s.IntN(2)])
	}
	require.NoError(t, err)
	return wrap[poly.Vector](s.Polys(ring, 2+rank/2+s.IntN(5)/4, 4-rank/2, 3))
}

func TestGenericBasesSpecialize(t *testing.T) {
	t.Parallel()
	regular, needed := 0, 0
	for seed := range 100 {
		p := big.NewInt([]int64{0, 2, 3, 11}[seed%4])
		gens := familyOf(t, seed, p, seed%5/4*2)
		r, err := GenericBasis(t.Context(), gens, []string{"a", "b"}, nil)
		require.NoError(t, err)
		ring := (*poly.Ring)(algebra.Poly(gens[0]).Ring().Scalars())
		for point := range int64(16) {
			at := func(f poly.Vector) poly.Vector {
				return f.Substitute("a", ring.Int(point%4-1)).Substitute("b", ring.Int(point/4-1))
			}
			vanishes := func(f poly.Poly) bool { return at(poly.Vector(f)).IsZero() }
			var special, got []poly.Vector
			for _, f := range gens {
				special = append(special, at(f))
			}
			for _, f := range r.Elements {
				got = append(got, at(f).Monic())
			}
			want, err := Basis(t.Context(), special, nil)
			require.NoError(t, err)
			if same := slices.EqualFunc(want.Elements, got, poly.Vector.Equal); !slices.ContainsFunc(r.NonZero, vanishes) {
				require.True(t, same, "seed %d, point %d: want %v, got %v", seed, point, want, got)
				require.False(t, slices.ContainsFunc(r.Denominators, vanishes))
				regular++
			} else if !same && !slices.ContainsFunc(r.Denominators, vanishes) {
				needed++
			}
		}
	}
	require.Greater(t, regular, 400)
	require.Greater(t, needed, 20, "points that the denominators alone would let through")
}

func TestSamplingGivesTheExactResult(t *testing.T) {
	t.Parallel()
	wide := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	fields := append(randpoly.Characteristics(), big.NewInt(32003), wide)
	for seed := range 63 {
		gens := familyOf(t, seed, fields[seed%7], seed%5/4*2)
		var texts []string
		for _, way := range []parametric.Route{parametric.Exact, parametric.Sampled} {
			j, err := newJob(unwrap(gens), nil)
			require.NoError(t, err)
			space, err := parametric.NewSpace(j.ring, []string{"a", "b"})
			require.NoError(t, err)
			r, err := j.generic(t.Context(), space, way)
			require.NoError(t, err, "seed %d", seed)
			require.Equal(t, way == parametric.Exact, j.tally.doubts == 0)
			texts = append(texts, fmt.Sprint(wrap[poly.Vector](slices.Concat(r.Elements, r.Denominators, r.NonZero))))
		}
		require.Equal(t, texts[0], texts[1], "seed %d", seed)
	}
}

func TestGenericBasesAgreeWithSingular(t *testing.T) {
	t.Parallel()
	const cases = 48
	script := "option(redSB); int i; int k; int n;\n"
	list := func(polys []poly.Vector) string {
		texts := []string{"0"}
		for _, f := range polys {
			texts = append(texts, poly.Poly(f).String())
		}
		return strings.Join(texts, ",")
	}
	for seed := range cases {
		p := big.NewInt([]int64{0, 2, 3, 32003}[seed%4])
		gens := familyOf(t, seed, p, 0)
		r, err := GenericBasis(t.Context(), gens, []string{"a", "b"}, nil)
		require.NoError(t, err)
		script += fmt.Sprintf(`ring r%d = (%v,a,b), (x,y), %s; ideal G = simplify(std(ideal(%s)), 3); ideal H = simplify(ideal(%s), 3); n = 0;
			for (i = 1; i <= size(G); i++) { for (k = 1; k <= size(H); k++) { n = n + (G[i] == H[k]); } }
			n == size(G) && n == size(H);`+"\n", seed, p, []string{"dp", "lp", "Dp"}[seed%3], list(gens), list(r.Elements))
	}
	require.Equal(t, slices.Repeat([]string{"1"}, cases), oracle.Singular(t, script))
}

func readFamily(t testing.TB, text string) []poly.Poly {
	system, err := poly.Read(t.Context(), strings.NewReader(text), nil)
	require.NoError(t, err)
	return system.Polys
}

func TestConditionsThatNoDenominatorShows(t *testing.T) {
	for gens, want := range map[string]string{
		"a*x":                        "[x] [a]",
		"x - a, x - b":               "[1] [a - b]",
		"a*x + y, x + b*y":           "[y x] [a*b - 1]",
		"(a^2 - b^2)^2*(x - 1/2), 0": "[2*x - 1] [a - b a + b]",
		"0":                          "[] []",
	} {
		r, err := GenericBasis(t.Context(), readFamily(t, "x,y,a,b\n0\n"+gens), []string{"a", "b"}, nil)
		require.NoError(t, err)
		require.Equal(t, want, fmt.Sprint(r.Elements, r.NonZero))
		require.True(t, r.Proved)
	}
}

// perturbed returns Katsura's system with two parameters, in terms of the given degree.
func perturbed(t testing.TB, n, degree int) []poly.Poly {
	gens := readFamily(t, "a,b,"+families.Katsura(n).MS("0"))
	ring := gens[0].Ring()
	for i, name := range []string{"a", "b"} {
		gens[i+1] = gens[i+1].Add(ring.Var(name).Mul(ring.Var(ring.Variables()[i+3]).Pow(degree)))
	}
	return gens
}

func TestGenericBasisHeedsItsOptions(t *testing.T) {
	t.Parallel()
	gens, ab := perturbed(t, 3, 2), []string{"a", "b"}
	for _, parameters := range [][]string{nil, {"c"}, gens[0].Ring().Variables()} {
		_, err := GenericBasis(t.Context(), gens, parameters, nil)
		require.ErrorIs(t, err, ErrInput)
	}
	_, err := GenericBasis(t.Context(), gens, ab, &Options{MaxDegree: 2})
	require.ErrorIs(t, err, ErrInput)

	low, err := GenericBasis(t.Context(), readFamily(t, "x,y,a,b\n0\nx^2 - a*y^2, x*y, b*y^9"), ab, &Options{MaxDegree: 2})
	require.NoError(t, err)
	require.Len(t, low.Elements, 2)

	certified, err := GenericBasis(t.Context(), gens, ab, &Options{Certify: true})
	require.NoError(t, err)
	require.True(t, certified.Proved)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = GenericBasis(ctx, perturbed(t, 6, 2), ab, &Options{Progress: func(p Progress) {
		if p.Primes > 0 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkGeneric(b *testing.B) {
	for _, c := range [][2]int{{3, 2}, {4, 2}, {5, 1}, {6, 1}} {
		b.Run(fmt.Sprintf("katsura-%d/degree-%d", c[0], c[1]), func(b *testing.B) {
			gens := perturbed(b, c[0], c[1])
			for b.Loop() {
				_, err := GenericBasis(b.Context(), gens, []string{"a", "b"}, nil)
				require.NoError(b, err)
			}
		})
	}
}
