package matrix

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

func TestSpareCombinationsMeetTheBound(t *testing.T) {
	for _, p := range []uint32{2, 3, 251, 32003, 65521, 1<<23 + 9, 1<<31 - 1} {
		odds := new(big.Int).Exp(big.NewInt(int64(p)), big.NewInt(int64(spare(big.NewInt(int64(p))))), nil)
		assert.Greater(t, odds.BitLen(), 92, "4p^-z must be at most 2^-90, for p = %d", p)
	}
}

// Modulo 2, seven times in ten a pass of sixteen combinations has a dependent one among
// them and misses part of a space of dimension sixteen. Each Eliminator is new, as in a
// computation of many bases.
func TestRandomEchelonDoesNotStopShort(t *testing.T) {
	const targets = 12 * lanes
	for _, rank := range []int{lanes - 1, lanes, 2 * lanes} {
		rows := make([]Row, targets)
		for i := range rows {
			rows[i].Lead = uint32(i % rank)
		}
		s := System[uint32]{New(rows, targets, rank, 1), gf.NewSmall(2, gf.Best), [][]uint32{nil}}
		for range 100 {
			e := NewEliminator[uint32](2)
			vectors, err := e.RandomEchelon(t.Context(), s)
			require.NoError(t, err)
			require.True(t, e.Gambled())
			require.Len(t, vectors, rank)
		}
	}
}
