package lift

import (
	"context"
	"errors"
	"math"
	"math/big"
	"sync"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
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

func (l *lifter) freshPrime() uint32 {
	l.mu.Lock()
	defer l.mu.Unlock()
	for {
		if p := l.Prime(); !l.used[p] {
			l.used[p] = true
			l.stats.Primes++
			if l.Progress != nil {
				l.Progress()
			}
			return p
		}
	}
}

func (l *lifter) compute(ctx context.Context, p uint32, r Request) (Image, error) {
	if err := ctx.Err(); err != nil {
		return Image{}, err
	}
	r.Ring = l.Ring.WithCharacteristic(big.NewInt(int64(p)))
	return l.Compute(ctx, r)
}

// An attempt lifts the shape that one prime has shown.
type attempt struct {
	*lifter
	number   int // of attempts before it
	learned  Image
	sum      *accumulator
	checks   []sample // not accumulated
	begun    int      // checks, including those under way
	failures int
}

func (l *lifter) attempt(ctx context.Context, number int, learn bool) ([]algebra.Poly, error) {
	p := l.freshPrime()
	learned, err := l.compute(ctx, p, Request{Threads: l.Threads, First: true, Learn: learn})
	if err != nil {
		return nil, err
	}
	a := &attempt{lifter: l, number: number, learned: learned, sum: newAccumulator(l.Ring, learned.Polys, l.margin)}
	first := make([][]uint32, len(learned.Polys))
	for k, f := range learned.Polys {
		first[k] = f.Residues()
	}
	a.sum.add(newSample(p, first))
	for done := false; !done; {
		start := time.Now()
		err := a.gather(ctx)
		l.stats.Images += time.Since(start)
		if err != nil {
			return nil, err
		}
		start = time.Now()
		done, err = a.sum.finish(ctx, l.Threads)
		l.stats.Reconstruct += time.Since(start)
		if err != nil {
			return nil, err
		}
	}
	start := time.Now()
	err = a.confirm(ctx)
	l.stats.Images += time.Since(start)
	if err != nil {
		return nil, err
	}
	l.stats.Unlucky += a.failures
	return a.sum.results, nil
}

// gather accumulates images until they seem to suffice. Meanwhile it computes those
// that will confirm the result, as far as it can tell their number, so that no thread
// waits for them at the end.
func (a *attempt) gather(ctx context.Context) error {
	var mu sync.Mutex // guards the fields of a
	return parallel.For(ctx, a.Threads, math.MaxInt, func(_, _ int) error {
		mu.Lock()
		if i := a.begun; i < a.checksFor(a.sum.height()) {
			a.begun++
			mu.Unlock()
			return a.check(ctx, i, &mu)
		}
		ready, err := a.sum.ready(ctx)
		mu.Unlock()
		if err != nil {
			return err
		} else if ready {
			return parallel.Stop
		}
		s, err := a.sample(ctx, a.learned.Replay)

		mu.Lock()
		defer mu.Unlock()
		if err == nil {
			a.sum.add(s)
		} else if errors.Is(err, ErrUnlucky) {
			// If most primes disagree with the first, that is the unlucky one.
			a.failures++
			if a.failures <= len(a.sum.samples)+1 {
				return nil
			}
		}
		return err
	})
}

// sample returns the image modulo a fresh prime, from scratch if replay is nil.
func (a *attempt) sample(ctx context.Context, replay func(context.Context, uint32) ([][]uint32, error)) (sample, error) {
	if replay == nil {
		replay = func(ctx context.Context, p uint32) ([][]uint32, error) {
			image, err := a.compute(ctx, p, Request{Threads: 1})
			if err != nil {
				return nil, err
			}
			return Align(a.learned.Polys, image.Polys)
		}
	}
	p := a.freshPrime()
	coefs, err := replay(ctx, p)
	if err != nil {
		return sample{}, err
	}
	return newSample(p, coefs), nil
}

// A sample is the coefficients of the learned terms modulo one prime.
type sample struct {
	field     *gf.Small
	coefs     [][]uint32
	witnesses []uint32
}

func newSample(p uint32, coefs [][]uint32) sample {
	s := sample{gf.NewSmall(p, gf.Best), coefs, make([]uint32, len(coefs))}
	for k, f := range coefs {
		s.witnesses[k] = witness(s.field, f)
	}
	return s
}
