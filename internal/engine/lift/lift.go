package lift

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
)

// A Request asks for one image.
type Request struct {
	Ring    *algebra.Ring // Job.Ring, modulo a prime below 2^31
	Threads int
	First   bool // it starts an attempt, and no other call is under way
	Learn   bool // an Image.Replay would be used
}

// A Job is a computation over the rationals that can be done modulo primes.
type Job struct {
	Ring    *algebra.Ring // of the result
	Threads int

	// Compute returns an image from scratch, or ErrUnlucky. For all but finitely
	// many primes, that is the image of the result. Calls may overlap.
	Compute func(context.Context, Request) (Image, error)

	// Height is the sum, over the inputs, of the bits of their longest coefficients.
	Height int
	// Rivals is how many other liftings share the allowed chance of an error.
	Rivals int

	// Resumed, if not 0, is the first prime of the first attempt.
	Resumed uint32
	// Depot, if not nil, returns the depot for an image that can be replayed.
	Depot func(learned Image) Depot

	// Progress, if not nil, is called for each prime.
	Progress func()
	// Prime, if not nil, stands in for gf.RandomPrime.
	Prime func() uint32
}

// Stats describe a lifting.
type Stats struct {
	Primes  int // all that were tried
	Unlucky int // those that were discarded

	Images, Reconstruct time.Duration
}

// A lifter is the state of a Job over all attempts.
type lifter struct {
	Job
	mu     sync.Mutex // guards the fields below
	stats  Stats
	used   map[uint32]bool
	margin int
	alone  bool // images from elsewhere may have spoiled an attempt
}

// initialMargin is by how many bits a fraction must be shorter than the modulus to
// be believed. A false belief costs a new attempt, with twice the margin.
const initialMargin = 36

// Lift returns the result of j. That is probabilistic: on the assumption that
// confirm.go states, it is wrong with a chance below 2^-40 / (1 + j.Rivals).
func Lift(ctx context.Context, j Job) ([]algebra.Poly, Stats, error) {
	l := &lifter{Job: j, used: map[uint32]bool{}, margin: initialMargin}
	if l.Prime == nil {
		l.Prime = gf.RandomPrime
	}
	for attempt := 0; ; attempt++ {
		// Replays may be what fails, so every third attempt does without.
		polys, err := l.attempt(ctx, attempt, attempt%3 != 2)
		if !errors.Is(err, ErrUnlucky) {
			return polys, l.stats, err
		}
		l.stats.Unlucky = l.stats.Primes
	}
}

// draw returns a prime that has not been used.
func (l *lifter) draw() uint32 {
	l.mu.Lock()
	defer l.mu.Unlock()
	for {
		if p := l.Prime(); !l.used[p] {
			l.used[p] = true
			return p
		}
	}
}

// count records that p has been tried, and returns it.
func (l *lifter) count(p uint32) uint32 {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.used[p] = true
	if l.stats.Primes++; l.Progress != nil {
		l.Progress()
	}
	return p
}

func (l *lifter) compute(ctx context.Context, p uint32, r Request) (Image, error) {
	if err := ctx.Err(); err != nil {
		return Image{}, err
	}
	r.Ring = l.Ring.WithCharacteristic(big.NewInt(int64(p)))
	return l.Compute(ctx, r)
}
