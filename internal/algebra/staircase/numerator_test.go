package staircase

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/randpoly"
)

// standardUpTo lists, by brute force, the standard terms up to a degree.
func standardUpTo(ring *algebra.Ring, basis []algebra.Poly, degree int32) (terms []algebra.Monomial) {
	n := degree + 1
	for i := range n * n * n * int32(max(ring.Rank(), 1)) {
		m := algebra.Monomial{i % n, i / n % n, i / n / n % n, i / n / n / n}
		if ring.Degree(m) <= int64(degree) && !slices.ContainsFunc(basis, func(f algebra.Poly) bool { return f.Monomial(0).Divides(m) }) {
			terms = append(terms, m)
		}
	}
	slices.SortFunc(terms, ring.Compare)
	return terms
}

func TestNumeratorAndWalkMatchEnumeration(t *testing.T) {
	const top = 14
	finite := 0
	for seed := range 200 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(nil, []string{"grevlex", "wgrevlex(2,1,3)"}[seed%2], seed%3/2*2, "top,shifts(1,0)")
		basis := slices.DeleteFunc(s.Polys(ring, s.IntN(25), 1, 4), func(f algebra.Poly) bool { return f.Len() == 0 })
		want := standardUpTo(ring, basis, top)

		var walked []algebra.Monomial
		for m := range Walk(ring, basis) {
			if ring.Degree(m) > top {
				break
			}
			walked = append(walked, m)
		}
		require.Equal(t, want, walked, "seed %d", seed)

		n, err := NumeratorUnder(t.Context(), ring, basis, ring.Grading())
		require.NoError(t, err)
		counts := make([]int64, top+1)
		for _, m := range want {
			counts[ring.Degree(m)]++
		}
		for _, w := range ring.Grading() {
			for d := top; d >= w; d-- {
				counts[d] -= counts[d-w]
			}
		}
		for d, c := range counts {
			if c != 0 || n[int64(d)] != nil {
				require.Equal(t, big.NewInt(c).String(), n[int64(d)].String(), "seed %d, degree %d", seed, d)
			}
		}
		if len(n) > 0 && seed%2 == 0 {
			codimension, degree := n.AtOne()
			if require.Equal(t, codimension == 3, Finite(ring, basis)); codimension == 3 {
				finite++
				require.EqualValues(t, len(want), degree.Int64())
			}
		}
	}
	assert.Greater(t, finite, 5)
}

func TestNumeratorOfManyCoprimeLeadsWithHugeExponents(t *testing.T) {
	const pairs = 60
	leads := make([][]int32, pairs)
	for i := range leads {
		leads[i] = make([]int32, 2*pairs)
		leads[i][2*i], leads[i][2*i+1] = algebra.MaxExponent, 1
	}
	codimension, degree := NumeratorOfMultiples(t.Context(), leads, make([]int32, 2*pairs), slices.Repeat([]int{1}, 2*pairs)).AtOne()
	assert.Equal(t, pairs, codimension)
	assert.Equal(t, new(big.Int).Lsh(big.NewInt(1), 31*pairs), degree)
}
