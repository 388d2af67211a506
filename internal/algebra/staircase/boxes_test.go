package staircase

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func (b Box) holds(m []int32) bool {
	for i, r := range b {
		if m[i] < r.Low || r.High != Unbounded && m[i] >= r.High {
			return false
		}
	}
	return true
}

func TestBoxesAndSeriesMatchEnumeration(t *testing.T) {
	const degrees = 11
	random, ignore := rand.New(rand.NewPCG(1, 1)), func(int) {}
	for range 300 {
		n := 1 + random.IntN(4)
		leads := make([][]int32, random.IntN(7))
		for i := range leads {
			for range n {
				leads[i] = append(leads[i], random.Int32N(5)*random.Int32N(2))
			}
		}
		boxes := Under(leads, n, ignore)
		for degree, got := range Hilbert(t.Context(), [][][]int32{leads}, n, ignore).Coefficients(0, degrees) {
			var count int64
			for m := range Everything(n).Monomials(int64(degree)) {
				missing := 0
				if !slices.ContainsFunc(leads, func(lead []int32) bool { return divides(lead, m) }) {
					count, missing = count+1, 1
				}
				for _, b := range boxes {
					if b.holds(m) {
						missing--
					}
				}
				require.Zero(t, missing)
			}
			require.Equal(t, count, got.Int64())
			for _, b := range boxes {
				for m := range b.Monomials(int64(degree)) {
					require.True(t, b.holds(m))
					count--
				}
			}
			require.Zero(t, count)
		}
	}
}
