// Package turns runs two ways to one result in turns, for when either may be
// hopeless and nothing tells which.
//
// A runner is halted inside the Err method of its context, which it has to call
// often anyway. So only one of the two is at work, with all the threads, and
// neither ever starts over.
package turns

import (
	"context"
	"sync/atomic"
	"time"
)

// A Runner is one way to the result.
type Runner[T any] struct {
	Run func(context.Context) (T, error)
	// Share is the length of its turns, relative to the other's.
	Share int
	// Forfeits, if not nil, reports whether an error only ends this runner.
	Forfeits func(error) bool
}

// A turn of one share starts short, so that an easy problem waits little for the
// right runner, and grows until switching costs nothing.
const (
	firstTurn = 2 * time.Millisecond
	lastTurn  = 32 * time.Millisecond
)

// Run returns the outcome of whichever runner ends first, once the other has stopped.
// The first has the first turn; if that suffices, the second never starts.
func Run[T any](parent context.Context, first, second Runner[T]) (T, error) {
	type outcome struct {
		runner int
		value  T
		err    error
	}
	ctx, cancel := context.WithCancel(parent)
	runners, outcomes, running := [2]Runner[T]{first, second}, make(chan outcome), 0
	defer func() {
		for cancel(); running > 0; running-- {
			<-outcomes
		}
	}()
	var lanes [2]*lane
	resume := func(k int) {
		if lanes[k] != nil {
			lanes[k].resume()
			return
		}
		l := &lane{Context: ctx, parent: parent}
		lanes[k], running = l, running+1
		go func() {
			value, err := runners[k].Run(l)
			outcomes <- outcome{k, value, err}
		}()
	}

	// The timer may fire late, so each runner's time is counted, and the one that
	// is behind its share goes next.
	var used [2]time.Duration
	for k, turn := 0, firstTurn; ; turn = min(turn+turn/2, lastTurn) {
		resume(k)
		start := time.Now()
		select {
		case o := <-outcomes:
			running--
			if forfeits := runners[o.runner].Forfeits; o.err != nil && forfeits != nil && forfeits(o.err) {
				resume(1 - o.runner)
				o = <-outcomes
				running--
			}
			return o.value, o.err
		case <-time.After(turn * time.Duration(runners[k].Share)):
		}
		if used[k] += time.Since(start) / time.Duration(runners[k].Share); used[k] > used[1-k] {
			lanes[k].halt()
			k = 1 - k
		}
	}
}

// Favored is the share of time that the more promising of two runners gets, for each
// share of the other. So it loses a fifth at most, and the other a factor of five.
const Favored = 4

// Favoring is Run for a promising way and a fallback. Either may forfeit; if both do,
// the error is that of the promising one.
func Favoring[T any](ctx context.Context, promising, fallback func(context.Context) (T, error), forfeits func(error) bool) (T, error) {
	var failure error
	value, err := Run(ctx, Runner[T]{Share: Favored, Forfeits: forfeits, Run: func(ctx context.Context) (value T, _ error) {
		value, failure = promising(ctx)
		return value, failure
	}}, Runner[T]{fallback, 1, forfeits})
	if err != nil && forfeits(err) {
		err = failure
	}
	return value, err
}

// A lane is the context of a runner.
type lane struct {
	context.Context
	parent context.Context
	halted atomic.Pointer[chan struct{}] // closed on resuming
}

func (l *lane) halt() {
	gate := make(chan struct{})
	l.halted.Store(&gate)
}

func (l *lane) resume() {
	if gate := l.halted.Swap(nil); gate != nil {
		close(*gate)
	}
}

// Err waits for the runner's turn.
func (l *lane) Err() error {
	if gate := l.halted.Load(); gate != nil {
		select {
		case <-*gate:
		case <-l.Done():
		}
	}
	if l.parent.Err() != nil { // which waits too, if it is a lane
		<-l.Done()
	}
	return l.Context.Err()
}
