package turns

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// steps returns a runner that needs n steps of 100 µs, which it counts in done.
func steps(name string, n, share int, done *atomic.Int64, end error) Runner[string] {
	return Runner[string]{Share: share, Run: func(ctx context.Context) (string, error) {
		for range n {
			if err := ctx.Err(); err != nil {
				return "", err
			}
			time.Sleep(100 * time.Microsecond)
			done.Add(1)
		}
		return name, end
	}}
}

const forever = 1 << 30

// The clock of these tests is synctest's, which also fails them if a goroutine leaks.

func TestQuickFirstRunnerIsAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var a, b atomic.Int64
		winner, err := Run(t.Context(), steps("a", 5, 1, &a, nil), steps("b", 1, 4, &b, nil))
		assert.NoError(t, err)
		assert.Equal(t, "a", winner)
		assert.Zero(t, b.Load())
	})
}

func TestRunnersTakeTurnsByShare(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var a, b atomic.Int64
		start := time.Now()
		winner, err := Run(t.Context(), steps("a", forever, 1, &a, nil), steps("b", 40_000, 4, &b, nil))
		assert.NoError(t, err)
		assert.Equal(t, "b", winner)
		assert.InEpsilon(t, 10_000, a.Load(), 0.05)
		assert.InEpsilon(t, 5, time.Since(start).Seconds(), 0.05, "only one is at work")
	})
}

func TestErrors(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var n atomic.Int64
		fault := errors.New("fault")
		slow, failing := steps("a", 1000, 1, &n, nil), steps("b", 1, 1, &n, fault)
		_, err := Run(t.Context(), slow, failing)
		assert.ErrorIs(t, err, fault)

		failing.Forfeits = func(err error) bool { return errors.Is(err, fault) }
		winner, err := Run(t.Context(), slow, failing)
		assert.NoError(t, err)
		assert.Equal(t, "a", winner)

		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err = Run(ctx, steps("a", forever, 1, &n, nil), steps("b", forever, 1, &n, nil))
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})
}
