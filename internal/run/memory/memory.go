// Package memory ends a context when the process holds too much memory.
package memory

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
// heap of the whole process is found to exceed limit bytes; a limit of 0 means none.
// It looks before it returns, so that the fate of a short call does not hang on a
// timer, and then at intervals. The caller must call stop, which does not wait.
func WithMemory(parent context.Context, limit int64) (ctx context.Context, stop func()) {
	if limit <= 0 {
		return parent, func() {}
	}
	ctx, cancel := context.WithCancelCause(parent)
	var watch func()
	watch = func() {
		switch {
		case ctx.Err() != nil:
		case exceeded(limit):
			cancel(ErrMemory)
		default:
			time.AfterFunc(interval, watch)
		}
	}
	watch()
	return ctx, func() { cancel(nil) }
}

// exceeded reports whether the live heap is over the limit. Only a collection tells
// that from garbage, and its cost goes with the heap of the host program. So one is
// forced only to confirm a failure, or if the heap has grown by an eighth of the limit
// since the last, whoever caused that. An excess of less than an eighth may thus go unseen.
func exceeded(limit int64) bool {
	if held, live := heap(); held <= limit || live <= limit && held-live <= limit/8 {
		return false
	}
	runtime.GC()
	_, live := heap()
	return live > limit
}

// heap returns the bytes in objects, garbage included, and those that the last
// collection found live.
func heap() (held, live int64) {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}
