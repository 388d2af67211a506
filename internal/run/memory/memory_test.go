package memory

import (
	"context"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

const megabyte = 1 << 20

var garbage []byte

// host gives the process a large heap for the rest of a test, and returns its size.
func host(t *testing.T) int64 {
	ballast := make([]byte, 64*megabyte)
	t.Cleanup(func() { runtime.KeepAlive(ballast) })
	return collect()
}

func collect() int64 {
	garbage = nil
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func forcedCollections() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumForcedGC
}

func TestHostNearTheLimitIsSeldomCollected(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := WithMemory(t.Context(), host(t)+megabyte)
		defer stop()
		before := forcedCollections()
		for range 40 {
			garbage = make([]byte, megabyte)
			garbage = nil
			time.Sleep(interval)
			synctest.Wait()
		}
		require.NoError(t, ctx.Err())
		require.LessOrEqual(t, forcedCollections()-before, uint32(5), "one for each eighth of the limit")
	})
}

func TestShortCallsHaveOneFate(t *testing.T) {
	size := host(t)
	for limit, want := range map[int64]error{size - megabyte: ErrMemory, size + megabyte: nil} {
		for range 10 {
			ctx, stop := WithMemory(t.Context(), limit)
			require.Equal(t, want, context.Cause(ctx))
			stop()
		}
	}
}

func TestGrowthEndsTheContextAndGarbageDoesNot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limit := host(t) + megabyte
		ctx, stop := WithMemory(t.Context(), limit)
		defer stop()
		garbage = make([]byte, limit/8+2*megabyte)
		time.Sleep(interval)
		synctest.Wait()
		require.ErrorIs(t, context.Cause(ctx), ErrMemory)

		garbage = nil // but the last collection counted it
		ctx, stop = WithMemory(t.Context(), limit)
		defer stop()
		require.NoError(t, ctx.Err())
	})
}
