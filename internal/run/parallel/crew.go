package parallel

import (
	"context"
	"runtime"
	"sync/atomic"
)

// A crew is the workers that have finished one loop and are watching for the next.
// The nil crew has none, and never waits actively.
type crew struct {
	idle  atomic.Int32 // those that nobody has promised a task
	tasks chan func()
}

type crewKey struct{}

// patience is how often a thread without work looks for some before it sleeps, which takes
// about 300 µs. Waking it takes tens of those, and far more in a virtual machine; see
// BenchmarkThreads in package buchberger. It is no time, as the clock of synctest stands still.
const patience = 2000

// Brisk returns a context for many short loops in quick succession. Under it, workers
// wait for the next loop, and for each other, for a moment before they sleep.
func Brisk(ctx context.Context) context.Context {
	return context.WithValue(ctx, crewKey{}, &crew{tasks: make(chan func(), runtime.GOMAXPROCS(0))})
}

func crewOf(ctx context.Context) *crew {
	c, _ := ctx.Value(crewKey{}).(*crew)
	return c
}

// poll reports whether done comes true within patience.
func (c *crew) poll(done func() bool) bool {
	for i := 0; c != nil && i < patience; i++ {
		if done() {
			return true
		}
		runtime.Gosched()
	}
	return false
}

// claim takes a worker off the idle ones, if there is one.
func (c *crew) claim() bool {
	for n := c.idle.Load(); n > 0; n = c.idle.Load() {
		if c.idle.CompareAndSwap(n, n-1) {
			return true
		}
	}
	return false
}

// start runs task on another goroutine.
func (c *crew) start(task func()) {
	switch {
	case c == nil:
		go task()
	case c.claim():
		c.tasks <- task
	default:
		go c.serve(task)
	}
}

func (c *crew) serve(task func()) {
	received := func() bool {
		select {
		case task = <-c.tasks:
			return true
		default:
			return false
		}
	}
	for {
		task()
		if c.idle.Add(1); c.poll(received) {
			continue
		}
		if c.claim() {
			return
		}
		task = <-c.tasks // every idle worker has been promised one
	}
}
