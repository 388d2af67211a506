package lift

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// An attempt lifts the shape that one prime has shown.
type attempt struct {
	*lifter
	number  int // of attempts before it
	learned Image
	depot   Depot // may be nil

	state    sync.Mutex // guards the fields below
	sum      *accumulator
	checks   []sample // not accumulated
	begun    int      // checks, including those under way
	failures int
	early    int // results that finishEarly has tried
	imports
}

func (l *lifter) attempt(ctx context.Context, number int, learn bool) ([]algebra.Poly, error) {
	p := l.Resumed
	if p == 0 || number > 0 {
		p = l.draw()
	}
	learned, err := l.compute(ctx, l.count(p), Request{Threads: l.Threads, First: true, Learn: learn})
	if err != nil {
		return nil, err
	}
	a := &attempt{lifter: l, number: number, learned: learned, sum: newAccumulator(l.Ring, learned.Polys, l.margin)}
	first := make([][]uint32, len(learned.Polys))
	for k, f := range learned.Polys {
		first[k] = f.Residues()
	}
	a.sum.add(newSample(p, first))
	stop := func() {}
	if l.Depot != nil && learned.Replay != nil {
		a.depot = l.Depot(learned)
		stop = a.startImports(ctx)
	}
	err = a.reconstruct(ctx)
	if stop(); err != nil {
		return nil, err
	}
	start := time.Now()
	err = a.confirm(ctx)
	l.stats.Images += time.Since(start)
	if err != nil {
		return nil, err
	}
	l.stats.Unlucky += a.failures + a.dropped
	return a.sum.results, nil
}

// reconstruct finds all results.
func (a *attempt) reconstruct(ctx context.Context) error {
	for tries := 1; ; tries++ {
		start := time.Now()
		err := a.gather(ctx)
		a.stats.Images += time.Since(start)
		if err != nil {
			return err
		}
		start = time.Now()
		a.state.Lock()
		a.early = len(a.sum.shape)
		done, err := a.sum.finish(ctx, a.Threads)
		if !done && tries == patience {
			a.distrustAll()
		}
		a.state.Unlock()
		if a.stats.Reconstruct += time.Since(start); done || err != nil {
			return err
		}
	}
}

// gather accumulates images until they seem to suffice. Meanwhile it computes those
// that will confirm the result, as far as it can tell their number, so that no thread
// waits for them at the end.
func (a *attempt) gather(ctx context.Context) error {
	return parallel.For(ctx, a.Threads, math.MaxInt, func(_, _ int) error { return a.nextStep(ctx)() })
}

// nextStep returns what a thread should do, without the lock.
func (a *attempt) nextStep(ctx context.Context) func() error {
	a.state.Lock()
	defer a.state.Unlock()
	if i := a.begun; i < a.checksFor(a.sum.height()) {
		a.begun++
		return func() error { return a.check(ctx, i) }
	}
	if a.ready(ctx) {
		return func() error { return parallel.Stop }
	}
	if suspect, ok := a.suspect(); ok {
		return func() error { return a.audit(ctx, suspect) }
	}
	if a.helped && a.early < len(a.sum.estimates) {
		part := a.sum.part(a.early)
		a.early += len(part.pending)
		return func() error { return a.finishEarly(ctx, part) }
	}
	return func() error { return a.extend(ctx) }
}

// finishEarly finds the results that the samples so far determine. Only this process can,
// and so it is the better use of a thread while others compute images.
func (a *attempt) finishEarly(ctx context.Context, part *accumulator) error {
	tried := slices.Clone(part.pending)
	_, err := part.finish(ctx, 1)
	a.state.Lock()
	defer a.state.Unlock()
	a.sum.pending = slices.DeleteFunc(a.sum.pending, func(k int) bool {
		return slices.Contains(tried, k) && !slices.Contains(part.pending, k)
	})
	return err
}

// extend adds the image modulo a fresh prime.
func (a *attempt) extend(ctx context.Context) error {
	s, err := a.sample(ctx, a.count(a.draw()), a.learned.Replay)
	if err == nil && a.depot != nil {
		a.depot.Keep(s.field.P(), s.coefs)
	}
	a.state.Lock()
	defer a.state.Unlock()
	if err == nil {
		a.sum.add(s)
	} else if errors.Is(err, ErrUnlucky) {
		// If most primes disagree with the first, that is the unlucky one.
		if a.failures++; a.failures <= len(a.sum.samples)+1 {
			return nil
		}
	}
	return err
}

// sample returns the image modulo p, from scratch if replay is nil.
func (a *attempt) sample(ctx context.Context, p uint32, replay func(context.Context, uint32) ([][]uint32, error)) (sample, error) {
	if replay == nil {
		replay = func(ctx context.Context, p uint32) ([][]uint32, error) {
			image, err := a.compute(ctx, p, Request{Threads: 1})
			if err != nil {
				return nil, err
			}
			return Align(a.learned.Polys, image.Polys)
		}
	}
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
	source    string // who says so; empty if this process has computed them
}

func newSample(p uint32, coefs [][]uint32) sample {
	s := sample{field: gf.NewSmall(p, gf.Best), coefs: coefs, witnesses: make([]uint32, len(coefs))}
	for k, f := range coefs {
		s.witnesses[k] = witness(s.field, f)
	}
	return s
}
