package buchberger

import (
	"fmt"
	"math/big"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func TestKnownIsNoProof(t *testing.T) {
	for _, characteristic := range []string{"0", "7", "2305843009213693951"} {
		for _, reducer := range allReducers {
			r, err := Basis(t.Context(), readSystem(t, "x,y\n"+characteristic+"\nx^2-y, x*y-1, x^3-1", order.GrevLex), &Options{Known: 2, Reducer: reducer})
			require.NoError(t, err)
			assert.False(t, r.Proved)
			assert.Equal(t, TrustsKnown, r.Doubts&^ByChance)
		}
	}
	r, err := Basis(t.Context(), readSystem(t, "x,y\n0\nx^2-y, y^2-1, x^3-1", order.GrevLex), &Options{Known: 2})
	require.NoError(t, err)
	assert.True(t, r.Proved, "coprime leads leave nothing to trust")
}

// careless drops every pair.
type careless struct{ criteria.Criterion[int32] }

func (careless) Take(criteria.Pair) bool { return false }

func TestForeignCriterionIsNoProof(t *testing.T) {
	for _, characteristic := range []string{"0", "7"} {
		gens := readSystem(t, "x,y\n"+characteristic+"\nx^2-y, x*y-1", order.GrevLex)
		opts := &Options{Criterion: func(s criteria.Setting) criteria.Criterion[int32] { return careless{Hypergraph(s)} }}
		r, err := Basis(t.Context(), gens, opts)
		require.NoError(t, err)
		assert.Len(t, r.Elements, 2)
		assert.False(t, r.Proved)
		assert.Equal(t, TrustsCriterion, r.Doubts)

		for _, opts := range []*Options{{Criterion: opts.Criterion, Certify: true}, {Criterion: GebauerMoller}, {Criterion: ProductOnly}, {Criterion: AllPairs}} {
			r, err = Basis(t.Context(), gens, opts)
			require.NoError(t, err)
			assert.Len(t, r.Elements, 3)
			assert.True(t, r.Proved)
		}
	}
}

// misleading returns the product of n primes, and a source that yields those first.
func misleading(n int) (*big.Int, func() uint32) {
	primes, product := make([]uint32, 0, n), big.NewInt(1)
	for p := int64(1<<31 - 1); len(primes) < n; p -= 2 {
		if big.NewInt(p).ProbablyPrime(0) {
			primes = append(primes, uint32(p))
			product.Mul(product, big.NewInt(p))
		}
	}
	var drawn atomic.Int64
	return product, func() uint32 {
		if i := drawn.Add(1) - 1; i < int64(n) {
			return primes[i]
		}
		return gf.RandomPrime()
	}
}

// The lines are parallel modulo twenty primes. Two of those come up in runs from scratch,
// which is not enough for an input as long as this.
func TestLongInputNeedsMoreConfirmation(t *testing.T) {
	product, prime := misleading(20)
	gens, drawn := readGenerators(t, fmt.Sprintf("x,y\n0\nx + y, x + y + %v*y - 1", product), order.GrevLex), 0
	got, _ := runDirect(t, gens, Options{Reducer: F4, Threads: 1}, func(j *job) {
		j.prime = func() uint32 {
			if drawn++; drawn == 4 || drawn > 5 {
				return gf.RandomPrime()
			}
			return prime()
		}
	})
	assert.Len(t, got, 2)
}

// Modulo the first primes a long coefficient looks like 1, and so FGLM lifts a wrong basis.
func TestCertifyChecksWhatFGLMLifts(t *testing.T) {
	for _, certify := range []bool{false, true} {
		product, prime := misleading(40)
		gens := readGenerators(t, fmt.Sprintf("x,y\n0\nx^2 - y, y^2 - %v*x - x - 1", product), order.Lex)
		want, j := takeRoute(t, job.inExactArithmetic, gens, Options{Certify: certify})
		graded, err := j.in(t.Context(), rings.Graded(j.ring))
		require.NoError(t, err)
		graded.gens, err = graded.inExactArithmetic(t.Context())
		require.NoError(t, err)
		j.prime = prime
		got, err := j.convert(t.Context(), graded)
		require.NoError(t, err)
		assert.Equal(t, certify, basisText(want) == basisText(got))
		assert.Equal(t, certify, j.tally.doubts == 0)
	}
}

// Where shifts meet weights, the new variable would come between terms that tie, as
// [z, 0] and [0, x*z] do in each of these orders.
func TestShiftsAndWeightsAreNotHomogenized(t *testing.T) {
	for _, text := range []string{"wgrevlex(2,1,1)", "wgrevlex(2,3,1)", "matrix(2,0,0;0,1,0;0,0,1)"} {
		ring := randpoly.Ring(big.NewInt(32003), text, 2, "top,shifts(2,0)")
		tied, err := (*poly.Module)(ring).ParseAll("[z, x*z], [x*z + y, 0]")
		require.NoError(t, err)
		systems := [][]algebra.Poly{{algebra.Poly(tied[0]), algebra.Poly(tied[1])}}
		for seed := range 50 {
			systems = append(systems, randpoly.New(seed).Polys(ring, 2, 3, 2))
		}
		for _, gens := range systems {
			want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
			got, _ := takeRoute(t, job.throughGrevLex, gens, Options{})
			require.Equal(t, basisText(want), basisText(got), "%s, in %s", basisText(gens), text)
		}
	}
}

func TestHomogenizingRefusesAnExponentBeyondTheLimit(t *testing.T) {
	for text, want := range map[string]error{"x^2147483647*y - y": nil, "x^2147483647*y - 1": algebra.ErrExponent} {
		j, err := newJob(readGenerators(t, "x,y\n7\n"+text, order.Lex), nil)
		require.NoError(t, err)
		_, err = j.homogenized(t.Context())
		assert.ErrorIs(t, err, want, text)
	}
}
