package parallel

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestChunksCoverEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 100} {
		seen := make([]int, n)
		require.NoError(t, Chunks(t.Context(), 3, n, 7, func(_, from, to int) {
			for i := from; i < to; i++ {
				seen[i]++
			}
		}))
		for _, times := range seen {
			assert.Equal(t, 1, times)
		}
	}
}

// One job ends an endless list for every worker.
func TestForStops(t *testing.T) {
	failure := errors.New("failure")
	for signal, want := range map[error]error{failure: failure, Stop: nil} {
		var negative atomic.Bool
		err := For(t.Context(), 4, math.MaxInt, func(_, i int) error {
			if i < 0 {
				negative.Store(true)
			}
			if i < 0 || i == 1000 {
				return signal
			}
			return nil
		})
		assert.Equal(t, want, err)
		assert.False(t, negative.Load())
	}
	ctx, cancel := context.WithCancel(t.Context())
	assert.ErrorIs(t, For(ctx, 4, math.MaxInt, func(_, _ int) error { cancel(); return nil }), context.Canceled)
}
