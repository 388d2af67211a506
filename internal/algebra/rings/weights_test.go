package rings

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

func sumOf(r *algebra.Ring, terms ...algebra.Monomial) algebra.Poly {
	b := algebra.NewBuilder(r)
	for _, m := range terms {
		b.Add(m, big.NewRat(1, 1))
	}
	return b.Build()
}

func TestFindWeightsFindsPlantedOnes(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 7))
		r, err := Like(new(algebra.Ring), order.Lex, []string{"a", "b", "c", "d", "e"}, rng.IntN(3), order.PositionOverTerm)
		require.NoError(t, err)
		planted := make(Weights, 5+max(r.Rank(), 1))
		for i := range planted {
			planted[i] = 1 + rng.Int64N(9)
		}
		byDegree := map[int64][]algebra.Monomial{}
		for range 12 + rng.IntN(10) {
			m := r.One()
			for v := range 5 {
				m[v] = rng.Int32N(4)
			}
			m[5] = rng.Int32N(int32(max(r.Rank(), 1)))
			byDegree[planted.Degree(m)] = append(byDegree[planted.Degree(m)], m)
		}
		var polys []algebra.Poly
		for d := range int64(200) {
			if byDegree[d] != nil {
				polys = append(polys, sumOf(r, byDegree[d]...))
			}
		}
		w := FindWeights(t.Context(), r, polys)
		require.NotNil(t, w, seed)
		require.Positive(t, slices.Min(w))
		for _, f := range polys {
			for i := range f.Len() {
				require.Equal(t, w.Degree(f.Monomial(0)), w.Degree(f.Monomial(i)), seed)
			}
		}
		// No positive weights make a term and its multiple alike.
		multiple := slices.Clone(polys[0].Monomial(0))
		multiple[rng.IntN(5)]++
		require.Nil(t, FindWeights(t.Context(), r, append(polys, sumOf(r, polys[0].Monomial(0), multiple))), seed)
	}
}
