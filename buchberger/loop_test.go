package buchberger

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

var (
	allCriteria = []Criterion{Hypergraph, GebauerMoller, ProductOnly, AllPairs}
	allReducers = []Reducer{AutoReducer, Pairwise, F4, Plain}
	twin        = Options{Criterion: AllPairs, Reducer: Plain}
)

// Every criterion meets every reducer on every input; the other settings are drawn.
func TestEveryPathGivesTheBasisOfAllPairs(t *testing.T) {
	for _, p := range []int64{0, 2, 3, 1<<31 - 1} {
		t.Run(fmt.Sprint("characteristic ", p), func(t *testing.T) {
			t.Parallel()
			grown := 0
			for seed := range uint64(150) {
				rng := rand.New(rand.NewPCG(seed, uint64(p)))
				gens := drawGenerators(rng, drawRing(t, rng, p))
				want, _ := runDirect(t, gens, twin, nil)
				if len(want) > len(gens) {
					grown++
				}
				for c, criterion := range allCriteria {
					for _, reducer := range allReducers {
						opts := Options{Criterion: criterion, Reducer: reducer, Threads: 1 + rng.IntN(4), NoProduct: rng.IntN(4) == 0}
						if opts.Selection = Sugar; gens[0].Ring().Graded() || p == 2 || p == 3 {
							opts.Selection = Selection(rng.IntN(3))
						}
						isa := gf.Available()[rng.IntN(len(gf.Available()))]
						got, _ := runDirect(t, gens, opts, func(j *job) { j.isa = isa })
						requireSameBasis(t, want, got, "seed %d, criterion %d, %v, %+v", seed, c, isa, opts)
					}
				}
			}
			assert.Greater(t, grown, 15, "the inputs are too easy")
		})
	}
}

// These are large enough for random combinations, panels, threads and, for the
// last, the turn from matrices to division.
func TestEveryKernelAndThreadCountOnTheFamilies(t *testing.T) {
	for _, c := range [][2]string{
		{"katsura5", "0"}, {"cyclic5", "0"}, {"noon4", "0"}, {"eco7", "2147483647"},
		{"cyclic6", "2147483647"}, {"dense6", "2"}, {"dense6", "3"}, {"reimer4", "32003"}, {"permanents4", "0"},
	} {
		t.Run(c[0]+" mod "+c[1], func(t *testing.T) {
			t.Parallel()
			gens := unwrap(member(t, c[0], c[1]))
			want, _ := runDirect(t, gens, Options{Criterion: GebauerMoller, Reducer: Plain}, nil)
			for _, isa := range gf.Available() {
				for _, reducer := range allReducers[:3] {
					for _, threads := range []int{1, 3} {
						got, _ := runDirect(t, gens, Options{Reducer: reducer, Threads: threads}, func(j *job) { j.isa = isa })
						requireSameBasis(t, want, got, "%v, reducer %d, %d threads", isa, reducer, threads)
					}
				}
			}
		})
	}
}

func TestRandomEliminationAgreesWithExact(t *testing.T) {
	for _, c := range [][2]string{{"dense9", "2"}, {"dense9", "3"}, {"katsura8", "2147483647"}} {
		gens := member(t, c[0], c[1])
		exact, err := Basis(t.Context(), gens, &Options{Certify: true})
		require.NoError(t, err)
		random, err := Basis(t.Context(), gens, nil)
		require.NoError(t, err)
		assert.True(t, exact.Proved)
		assert.False(t, random.Proved, "%v needs no chance", c)
		requireSameBasis(t, unwrap(exact.Elements), unwrap(random.Elements))
	}
}

// These are large enough to choose a taste for reducers, and to give up passes. In
// the last, exponents outgrow the tight layout of many variables.
func TestLargeRunsAgreeWithExactOnes(t *testing.T) {
	names := strings.Split("a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q", ",")
	chain := readSystem(t, strings.Join(names, ",")+"\n0\na*b^3 - c^2*d^2, a^3*c - b*q^3, a*d^3 - b^2*q^2, c^3*q - a^2*d^2 + p", order.GrevLex)
	for i, gens := range [][]poly.Poly{member(t, "katsura9", "32003"), member(t, "eco11", "32003"), chain} {
		want, _ := runDirect(t, unwrap(gens), Options{Reducer: []Reducer{F4, F4, Plain}[i], Certify: true, Threads: 1}, nil)
		got, stats := runDirect(t, unwrap(gens), Options{Reducer: F4, Threads: 3}, nil)
		requireSameBasis(t, want, got)
		assert.Zero(t, stats.UnluckyPrimes)
	}
}

func TestSparseMatricesGiveWayToDivision(t *testing.T) {
	for _, characteristic := range []string{"32003", "0"} {
		gens := unwrap(member(t, "permanents5", characteristic))
		want, _ := runDirect(t, gens, Options{Reducer: Pairwise}, nil)
		got, stats := runDirect(t, gens, Options{}, nil)
		requireSameBasis(t, want, got)
		assert.Positive(t, stats.Matrices)
		assert.Less(t, stats.Matrices, stats.Steps)
		assert.Zero(t, stats.UnluckyPrimes)
	}
}

func TestUnluckyPrimesCostOnlyTime(t *testing.T) {
	const p, q = 2147483647, 2147483629
	for name, polys := range map[string]string{
		"a lead vanishes":            "P*x^2 + y, x*y - 1",
		"a denominator vanishes":     "x^2 + y/P, x*y - 1",
		"a term vanishes":            "x^2 + P*y + 1, y^2 - 2",
		"generators coincide":        "x^2 + y, x^2 + (P+1)*y + P*x",
		"the ideal becomes 1":        "x*y - 1, x*y + P*x - 2",
		"only a later lead vanishes": "x^3 + y^2 + x, x^3 + (P+1)*y^2 + y, x*y^3 - y",
	} {
		gens := unwrap(readSystem(t, "x,y\n0\n"+strings.ReplaceAll(polys, "P", fmt.Sprintf("(%d*%d)", p, q)), order.GrevLex))
		want, _ := runDirect(t, gens, twin, nil)
		// A zero stands for a random prime. With one thread, the first prime learns
		// and the second confirms.
		for _, primes := range [][]uint32{{p}, {0, p}, {0, 0, p, q}, {p, 0, q}} {
			for _, reducer := range []Reducer{F4, Pairwise} {
				rest := primes
				got, _ := runDirect(t, gens, Options{Reducer: reducer, Threads: 1}, func(j *job) {
					j.prime = func() (next uint32) {
						if len(rest) > 0 {
							next, rest = rest[0], rest[1:]
						}
						return cmp.Or(next, gf.RandomPrime())
					}
				})
				requireSameBasis(t, want, got, "%s, primes %v, reducer %d", name, primes, reducer)
			}
		}
	}
}

func TestExponentsGrow(t *testing.T) {
	for _, c := range []struct{ polys, want string }{
		{"x - y^100, y - z^100, x^4 - 1", "z^40000 - 1"},
		{"x - y^1073741823, x^2*y - z", "y^2147483647 - z"},
		{"x - y^1073741824, x^2 - z", ""},
		{"x - y*z^2147483647, y - z", ""},
	} {
		for _, characteristic := range []string{"0", "32003"} {
			gens := unwrap(readSystem(t, "x,y,z\n"+characteristic+"\n"+c.polys, order.Lex))
			for _, reducer := range allReducers {
				j, err := newJob(gens, &Options{Reducer: reducer})
				require.NoError(t, err)
				basis, err := j.direct(t.Context())
				if c.want == "" {
					require.ErrorIs(t, err, ErrExponent)
					continue
				}
				require.NoError(t, err)
				element := algebra.Poly(readSystem(t, "x,y,z\n"+characteristic+"\n"+c.want, order.Lex)[0])
				assert.True(t, element.Equal(basis[0]), "%s: got %v", c.polys, poly.Poly(basis[0]))
			}
		}
	}
}

// Some hundred thousand steps of division, none of which is needed twice.
func TestLongChainsOfReduction(t *testing.T) {
	gens := unwrap(readSystem(t, "x,y\n7\nx^2 - 2*y, y^3 - 1, x^600001 - y", order.GrevLex))
	want, _ := runDirect(t, unwrap(readSystem(t, "x,y\n7\nx^2 - 2*y, y^3 - 1, x - y", order.GrevLex)), twin, nil)
	got, stats := runDirect(t, gens, Options{}, nil)
	requireSameBasis(t, want, got)
	assert.Len(t, got, 2)
	assert.Less(t, stats.Columns, 1000)
}

// In 20 variables x^9 hashes as y does, and a shift must not hide that.
func TestShiftedModuleOfRankOne(t *testing.T) {
	ring, err := poly.NewRing(poly.GF(32003), order.GrevLex, strings.Split("xyabcdefghijklmnopqr", "")...)
	require.NoError(t, err)
	module, err := ring.Module(1, order.TermOverPosition.Shifted(2))
	require.NoError(t, err)
	gens, err := module.ParseAll("[x^9 + y + 1]")
	require.NoError(t, err)
	for _, reducer := range allReducers {
		basis, err := Basis(t.Context(), gens, &Options{Reducer: reducer})
		require.NoError(t, err)
		assert.Equal(t, "[x^9 + y + 1]", basis.String())
	}
}

// Exponents pass 127 in the middle of these runs, and replays must still follow.
func TestReplaysFollowAWidening(t *testing.T) {
	for _, name := range []string{"katsura3", "cyclic5", "noon3"} {
		gens := unwrap(member(t, name, "0"))
		for i, f := range gens {
			gens[i] = f.Map(f.Ring(), func(dst, src algebra.Monomial) {
				for v, e := range src.Exponents() {
					dst[v] = 43 * e
				}
			})
		}
		want, _ := runDirect(t, gens, Options{Reducer: Plain}, nil)
		for _, reducer := range []Reducer{Pairwise, F4} {
			got, stats := runDirect(t, gens, Options{Reducer: reducer}, nil)
			requireSameBasis(t, want, got)
			assert.Less(t, stats.UnluckyPrimes, 2)
		}
	}
}

func TestHundredsOfVariables(t *testing.T) {
	const n = 300
	var names, polys []string
	for i := range n {
		names = append(names, fmt.Sprint("v", i))
		if i%60 == 0 {
			polys = append(polys, fmt.Sprintf("v%d*v%d - 2*v%d", i, i+9, i+5), fmt.Sprintf("v%d^2 - v%d*v%d", i, i+3, n-1))
		}
	}
	gens := unwrap(readSystem(t, strings.Join(names, ",")+"\n0\n"+strings.Join(polys, ","), order.GrevLex))
	want, _ := runDirect(t, gens, Options{Reducer: Plain}, nil)
	require.Greater(t, len(want), len(gens))
	for _, reducer := range allReducers[:3] {
		got, _ := runDirect(t, gens, Options{Reducer: reducer}, nil)
		requireSameBasis(t, want, got)
	}
}

func TestKnownBasisIsExtended(t *testing.T) {
	for _, characteristic := range []string{"0", "32003"} {
		gens := unwrap(member(t, "katsura4", characteristic))
		want, _ := runDirect(t, gens, twin, nil)
		known, _ := runDirect(t, gens[:4], Options{}, nil)
		for _, reducer := range allReducers {
			got, _ := runDirect(t, append(slices.Clip(known), gens[4]), Options{Known: len(known), Reducer: reducer}, nil)
			requireSameBasis(t, want, got)
			got, stats := runDirect(t, want, Options{Known: len(want), Reducer: reducer}, nil)
			requireSameBasis(t, want, got)
			assert.Zero(t, stats.Steps)
		}
	}
}

func TestMaxDegreeTruncates(t *testing.T) {
	gens := unwrap(member(t, "commuting3", "0"))
	whole, _ := runDirect(t, gens, Options{}, nil)
	for degree := 1; degree <= 4; degree++ {
		want := slices.DeleteFunc(slices.Clone(whole), func(f algebra.Poly) bool { return f.Degree() > int64(degree) })
		require.Less(t, len(want), len(whole))
		got, _ := runDirect(t, gens, Options{MaxDegree: degree}, nil)
		requireSameBasis(t, want, got)
	}
}
