// Package parallel spreads numbered jobs over goroutines.
package parallel

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
)

// Stop is returned by a job to say that no further job need start.
var Stop = errors.New("no more jobs") //nolint:revive,staticcheck // a signal, like fs.SkipAll

// For calls job for each i below n, in order of starting, on at most the given
// number of workers, which are numbered from 0; the caller is worker 0. It starts
// no job after one has failed or ctx has ended, waits for those under way, and
// returns the first error other than Stop. The jobs that have run are the first so many.
func For(ctx context.Context, workers, n int, job func(worker, i int) error) error {
	var (
		next    atomic.Int64
		stopped atomic.Bool
		once    sync.Once
		first   error
		busy    sync.RWMutex // held for reading by each helper at work
	)
	work := func(worker int) {
		for !stopped.Load() {
			i := next.Add(1) - 1
			if i >= int64(n) {
				return
			}
			err := ctx.Err()
			if err == nil {
				err = job(worker, int(i))
			}
			if err != nil {
				stopped.Store(true)
				if !errors.Is(err, Stop) {
					once.Do(func() { first = err })
				}
			}
		}
	}
	if min(workers, n) <= 1 {
		work(0)
		return first
	}
	helpers := crewOf(ctx)
	for worker := 1; worker < min(workers, n); worker++ {
		helpers.start(func() {
			if busy.TryRLock() { // or else it has woken too late to be of use
				defer busy.RUnlock()
				work(worker)
			}
		})
	}
	if work(0); !helpers.poll(busy.TryLock) {
		busy.Lock() //nolint:staticcheck // for good
	}
	return first
}

// Chunks is For over the consecutive ranges of the given size that make up [0, n).
func Chunks(ctx context.Context, workers, n, size int, job func(worker, from, to int)) error {
	if n <= size {
		job(0, 0, n)
		return ctx.Err()
	}
	return For(ctx, workers, (n+size-1)/size, func(worker, i int) error {
		job(worker, i*size, min(n, (i+1)*size))
		return nil
	})
}
