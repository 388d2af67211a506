// Package budget ends a context when the process holds too much memory.
package budget

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"time"
)

// ErrMemory is the cause of a context that has run out of memory.
var ErrMemory = errors.New("memory limit exceeded")

const interval = 10 * time.Millisecond

// WithMemory returns a context that ends with the cause ErrMemory once the live
// heap of the whole process exceeds limit bytes; a limit of 0 means none.
// The caller must call stop, which waits for the watching goroutine.
func WithMemory(parent context.Context, limit int64) (ctx context.Context, stop func()) {
	if limit <= 0 {
		return parent, func() {}
	}
	ctx, cancel := context.WithCancelCause(parent)
	done := make(chan struct{})
	go func() {
		defer close(done)
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if heapBytes() > limit {
				// Garbage does not count.
				if runtime.GC(); read("/gc/heap/live:bytes") > limit {
					cancel(ErrMemory)
				}
			}
		}
	}()
	return ctx, func() { cancel(nil); <-done }
}

func heapBytes() int64 { return read("/memory/classes/heap/objects:bytes") }

func read(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
