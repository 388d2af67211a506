package gf

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestIsPrime(t *testing.T) {
	// 3215031751 and 25326001 pass the test to the bases 2, 3 and 5.
	candidates := []uint32{3215031751, 25326001, 2047, 1<<31 - 1}
	for n := uint32(1<<31 - 20001); n < 1<<31; n += 2 {
		candidates = append(candidates, n)
	}
	for _, n := range candidates {
		require.Equal(t, big.NewInt(int64(n)).ProbablyPrime(0), isPrime(n), n)
	}
}
