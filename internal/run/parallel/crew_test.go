package parallel

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// The bubble fails the test if a worker outlives it, or waits by the clock.
func TestBriskLoopsRunEachJobOnceAndLeaveNoWorker(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx := Brisk(t.Context())
		for round := range 300 {
			var busy [4]atomic.Bool
			counts := make([]int, round%9)
			require.NoError(t, For(ctx, len(busy), len(counts), func(worker, i int) error {
				if busy[worker].Swap(true) {
					t.Errorf("worker %d is at two jobs", worker)
				}
				defer busy[worker].Store(false)
				return Chunks(ctx, 2, 2, 1, func(_, from, _ int) {
					if from == 0 {
						counts[i]++
					}
				})
			}))
			for _, count := range counts {
				require.Equal(t, 1, count)
			}
			if round%100 == 0 {
				time.Sleep(time.Second) // until all have left
			}
		}
	})
}
