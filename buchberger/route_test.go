package buchberger

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// takeRoute returns the basis by one route, without any race, and the job that it ran.
func takeRoute(t testing.TB, r route, gens []algebra.Poly, opts Options) ([]algebra.Poly, job) {
	t.Helper()
	j, err := newJob(gens, &opts)
	require.NoError(t, err)
	if len(j.gens) == 0 {
		return nil, j
	}
	basis, err := r(j, t.Context())
	require.NoError(t, err)
	return basis, j
}

func basisText(basis []algebra.Poly) string {
	var b strings.Builder
	for _, f := range basis {
		fmt.Fprintln(&b, poly.Poly(f))
	}
	return b.String()
}

func readGenerators(t testing.TB, ms string, o order.Order) []algebra.Poly {
	t.Helper()
	system, err := poly.Read(t.Context(), strings.NewReader(ms), &poly.ReadOptions{Order: o})
	require.NoError(t, err)
	var gens []algebra.Poly
	for _, f := range system.Polys {
		gens = append(gens, algebra.Poly(f))
	}
	return gens
}

func TestEveryRouteGivesThePlainBasis(t *testing.T) {
	orders := []string{"lex", "grevlex(1),grevlex(2)", "grlex(2),lex(1)", "wgrevlex(5,2,1)", "matrix(2,0,1;0,1,0;0,0,1)", "grevlex", "grlex"}
	rankings := []string{"pot", "top", "top,shifts(0,1)", "pot,shifts(2,0)"}
	finite := 0
	for seed := range 420 {
		s, rank := randpoly.New(seed), seed%3/2*2
		ring := randpoly.Ring(randpoly.Characteristics()[max(seed%6-1, 0)], orders[seed%7], s.IntN(2)*2, rankings[s.IntN(4)])
		if rank == 0 {
			ring = ring.Scalars()
		}
		gens := s.Polys(ring, 1+s.IntN(3)+ring.Rank(), 3, 2)
		want, j := takeRoute(t, job.inExactArithmetic, gens, Options{})
		if staircase.Finite(ring, want) {
			finite++
		}
		// With F4, even small rational input is lifted.
		got, _ := takeRoute(t, job.throughGrevLex, gens, Options{Reducer: Reducer(seed % 3)})
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
		got, _ = takeRoute(t, job.solve, gens, Options{})
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
		if j.rational() {
			got, j = takeRoute(t, job.certified, gens, Options{Reducer: F4, Certify: true})
			require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
			require.Zero(t, j.tally.doubts)
		}
	}
	assert.Greater(t, finite, 50)
}

// Staircases with many corners are far from shape position.
func TestFGLMOnAnyStaircase(t *testing.T) {
	for seed := range 60 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], "lex", seed%2*2, []string{"top", "pot"}[s.IntN(2)])
		var gens []algebra.Poly
		for i := range 3 * max(ring.Rank(), 1) {
			b, m := algebra.NewBuilder(ring), ring.One()
			m[i%3], m[3] = 3, int32(i/3)
			b.Add(m, big.NewRat(1, 1))
			gens = append(gens, algebra.Poly(poly.Vector(b.Build()).Add(poly.Vector(s.Form(ring, 1, 2)))))
		}
		want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
		got, _ := takeRoute(t, job.throughGrevLex, gens, Options{})
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
	}
}

func TestLexOfKatsura(t *testing.T) {
	for characteristic, n := range map[string]int{"32003": 7, "0": 5, "170141183460469231731687303715884105727": 6} {
		gens := readGenerators(t, families.Katsura(n).MS(characteristic), order.Lex)
		basis, j := takeRoute(t, job.solve, gens, Options{})
		assert.Len(t, basis, n+1)
		assert.Positive(t, j.tally.stats.Time.Convert)
		ok, err := j.provesFinite(t.Context(), basis, 1<<n)
		assert.NoError(t, err)
		assert.True(t, ok)
	}
}

func TestHilbertSeriesSparesPairs(t *testing.T) {
	system := families.Dense(4, 2)
	system.Polys = system.Polys[:3]
	j, err := newJob(readGenerators(t, system.MS("32003"), order.Lex), &Options{Reducer: Pairwise})
	require.NoError(t, err)
	graded, err := j.in(t.Context(), rings.Graded(j.ring))
	require.NoError(t, err)
	graded.gens, err = graded.direct(t.Context())
	require.NoError(t, err)
	j.gens, err = rings.Move(t.Context(), graded.gens, j.ring, nil)
	require.NoError(t, err)
	h, err := j.homogenized(t.Context())
	require.NoError(t, err)
	criterion, err := hilbertDriven(t.Context(), graded, h.ring)
	require.NoError(t, err)

	want, blind := takeRoute(t, job.direct, h.gens, Options{Reducer: Pairwise})
	got, driven := takeRoute(t, job.direct, h.gens, Options{Reducer: Pairwise, Criterion: criterion})
	assert.Equal(t, basisText(want), basisText(got))
	assert.Less(t, 2*driven.tally.stats.ZeroReductions, blind.tally.stats.ZeroReductions)
	p := driven.tally.stats.Pairs
	assert.Positive(t, p.Hilbert)
	assert.Equal(t, p.Candidates, p.Coprime+p.Chain+p.Hilbert+p.FirstKind+p.SecondKind)
}

// Each of these is hopeless, or beyond the limit on exponents, by way of grevlex.
func TestInputThatIsEasyInItsOwnOrder(t *testing.T) {
	for gens, want := range map[string]string{
		"x - y^2, y - z^3, z^100000 - 1":                  "z^100000 - 1\ny - z^3\nx - z^6\n",
		"x - y^30000, y - z^30000":                        "y - z^30000\nx - z^900000000\n",
		"x - y^2000000000*z^2000000000, y^2147483647 - z": "y^2147483647 - z\nx - y^2000000000*z^2000000000\n",
	} {
		for _, characteristic := range []string{"0", "7"} {
			for _, certify := range []bool{false, true} {
				basis, _ := takeRoute(t, job.solve, readGenerators(t, "x,y,z\n"+characteristic+"\n"+gens, order.Lex), Options{Certify: certify})
				assert.Equal(t, basisText(readGenerators(t, "x,y,z\n"+characteristic+"\n"+strings.ReplaceAll(want, "\n", ","), order.Lex)), basisText(basis))
			}
		}
	}
}

func TestRoutesStopWithTheContext(t *testing.T) {
	for _, certify := range []bool{false, true} {
		j, err := newJob(readGenerators(t, families.Katsura(9).MS("0"), order.Lex), &Options{Certify: certify})
		require.NoError(t, err)
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		_, err = j.run(ctx)
		cancel()
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	}
}

func TestTruncationKeepsTheElementsUpToTheDegree(t *testing.T) {
	dropped := 0
	for seed := range 90 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], []string{"grevlex", "lex", "grlex"}[seed%3], seed%2*2, "pot")
		gens := []algebra.Poly{s.Form(ring, 4, 2), s.Form(ring, 4, 2), s.Form(ring, 4, 3)}
		all, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
		opts := Options{MaxDegree: 2 + s.IntN(3), Reducer: F4}
		want := slices.DeleteFunc(slices.Clone(all), func(f algebra.Poly) bool { return f.Degree() > int64(opts.MaxDegree) })
		dropped += len(all) - len(want)
		got, j := takeRoute(t, job.solve, gens, opts)
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
		if opts.Certify = true; j.rational() {
			got, _ = takeRoute(t, job.certified, gens, opts)
			require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
		}
	}
	assert.Greater(t, dropped, 50)
}

func TestKnownBasisIsExtendedOnEveryRoute(t *testing.T) {
	for seed := range 120 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], []string{"grevlex", "lex", "grlex"}[seed%3], seed%2*2, "top")
		known, _ := takeRoute(t, job.inExactArithmetic, s.Polys(ring, 2+ring.Rank()/2, 3, 2), Options{})
		opts := Options{Known: len(known), Reducer: Reducer(s.IntN(4))}
		got, j := takeRoute(t, job.solve, known, opts)
		require.Equal(t, basisText(known), basisText(got), "seed %d", seed)
		require.Zero(t, j.tally.stats.Pairs.SecondKind)

		gens := append(known, s.Poly(ring, 3, 2))
		want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
		got, _ = takeRoute(t, job.solve, gens, opts)
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
	}
}

func BenchmarkLex(b *testing.B) {
	for name, ms := range map[string]string{
		"katsura8-p": families.Katsura(8).MS("32003"), "cyclic7-p": families.Cyclic(7).MS("32003"), "katsura6-q": families.Katsura(6).MS("0"),
	} {
		gens := readGenerators(b, ms, order.Lex)
		for way, r := range map[string]route{"raced": job.solve, "alone": job.throughGrevLex} {
			b.Run(name+"/"+way, func(b *testing.B) {
				for b.Loop() {
					takeRoute(b, r, gens, Options{})
				}
			})
		}
	}
}

func TestUntilEndsTheBasisOnEveryRoute(t *testing.T) {
	for seed := range 120 {
		s := randpoly.New(seed)
		until := func(lead poly.Term) bool { return lead.Monomial.Exponent(0) > 0 }
		if seed >= 60 { // it need not be monotone
			until = func(lead poly.Term) bool { return lead.Monomial.Degree()%3 == seed%3 }
		}
		gens := s.Polys(randpoly.Ring(randpoly.Characteristics()[seed%2*3], "lex", 0, ""), 2+s.IntN(2), 3, 2)
		want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
		for k, f := range slices.Backward(want) {
			if until(poly.Poly(f).Lead()) {
				want = want[:k]
			}
		}
		for _, r := range []route{job.direct, job.throughGrevLex} {
			got, j := takeRoute(t, r, gens, Options{Until: until, Reducer: F4})
			require.Equal(t, basisText(want), basisText(j.cut(got)), "seed %d", seed)
		}
		got, _ := takeRoute(t, job.solve, gens, Options{Until: until, Certify: seed%3 == 0})
		require.Equal(t, basisText(want), basisText(got), "seed %d", seed)
	}
}
