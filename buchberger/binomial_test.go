package buchberger

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
)

// drawBinomials returns sums and differences of two terms, each times some number.
func drawBinomials(rng *rand.Rand, ring *algebra.Ring) (gens []algebra.Poly) {
	for range 1 + rng.IntN(2) + ring.Rank()/2 {
		b, size := algebra.NewBuilder(ring), 1+rng.Int64N(5)
		for range 2 {
			m := ring.One()
			for v := range m.Exponents() {
				m[v] = rng.Int32N(4)
			}
			m[ring.Vars()] = rng.Int32N(int32(max(ring.Rank(), 1)))
			b.Add(m, big.NewRat(size*(2*rng.Int64N(2)-1), 3))
		}
		gens = append(gens, b.Build())
	}
	return gens
}

func TestBinomialRoutesAgreeWithExactArithmetic(t *testing.T) {
	weighted := 0
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 15))
		ring := drawRing(t, rng, 0)
		gens := drawBinomials(rng, ring)
		want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
		got, j := takeRoute(t, job.solve, gens, Options{})
		requireSameBasis(t, want, got, seed)
		require.Zero(t, j.tally.doubts)
		require.Zero(t, j.tally.stats.Primes)
		if !j.homogeneous() && rings.FindWeights(t.Context(), ring, j.gens) != nil {
			weighted++
		}
	}
	require.Greater(t, weighted, 30)
}

func TestUnequalCoefficientsAreNotSigns(t *testing.T) {
	got, err := Basis(t.Context(), readSystem(t, "x,y\n0\nx^2-2*y,y^2+x", order.Lex), nil)
	require.NoError(t, err)
	require.Equal(t, "y^4 - 2*y,\nx + y^2", got.String())
}

// By the weights 1, 101, 157 and 211 the ideal of this curve is homogeneous.
func TestWeightsSpareReplacedElements(t *testing.T) {
	gens := readSystem(t, "t,a,b,c\n32003\na-t^101,b-t^157,c-t^211", order.Lex)
	weighted, err := Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	want, _ := takeRoute(t, job.inExactArithmetic, unwrap(gens), Options{})
	requireSameBasis(t, want, unwrap(weighted.Elements))
	pairs := weighted.Stats.Pairs
	require.Equal(t, len(want), int(pairs.FirstKind+pairs.SecondKind)+len(gens)-weighted.Stats.ZeroReductions)
}
