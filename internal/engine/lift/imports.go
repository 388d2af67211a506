package lift

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// An image from a checkpoint or a worker may be wrong. It cannot make the result wrong,
// since the images that confirm that are computed here, modulo primes that nobody else
// knows. But it could keep the reconstruction from ever ending, and so:
//
//   - A witness is reconstructed in spite of a minority of wrong residues, and then shows
//     which those are.
//   - While no witness comes out, some imported images are computed again. That soon
//     finds a wrong one, unless they are such a minority.
//   - If the witnesses are right and the polynomials do not follow, or are not
//     confirmed, all imports are given up.
//
// One wrong image discredits all from its source.

// A Depot exchanges the images of one attempt with the world outside.
type Depot interface {
	// Stored passes on the images of earlier runs. Take returns an error for one that
	// it does not accept, and ErrEnough once it needs no more.
	Stored(take func(Parcel) error)
	// Order has others compute images until ctx ends. Next returns a prime for them,
	// or 0 while there are enough.
	Order(ctx context.Context, next func() uint32, take func(Parcel) error)
	// Keep stores an image that was computed here.
	Keep(p uint32, coefs [][]uint32)
	// Discard forgets an image.
	Discard(p uint32)
}

// Reasons not to take a Parcel.
var (
	ErrEnough = errors.New("the image is not needed")
	ErrWrong  = errors.New("a wrong image")
)

const (
	// auditGap is how many images are computed for each that is computed again.
	auditGap = 12
	// patience is how often polynomials may fail to follow their witnesses, which
	// happens with right images too, though seldom twice.
	patience = 4
)

// imports is what an attempt knows of images from elsewhere.
type imports struct {
	ordered    map[uint32]bool // and not yet delivered
	helped     bool            // some have been
	banned     map[string]bool // sources
	screened   int             // the estimates that all samples agree with
	progressAt int             // the number of samples when the last was found
	untilAudit int
	dropped    int // samples
}

// startImports takes in what is stored, and has others work until stop is called.
func (a *attempt) startImports(ctx context.Context) (stop func()) {
	if a.alone {
		return func() {}
	}
	a.ordered, a.banned = map[uint32]bool{}, map[string]bool{}
	a.depot.Stored(func(parcel Parcel) error {
		a.state.Lock()
		defer a.state.Unlock()
		if a.ready(ctx) || ctx.Err() != nil {
			return ErrEnough
		} else if a.used[parcel.Prime] { // no other goroutine runs yet
			return nil
		}
		return a.take(parcel)
	})
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		a.depot.Order(ctx, func() uint32 { return a.order(ctx) }, a.deliver)
	}()
	return func() {
		cancel()
		<-done
	}
}

func (a *attempt) order(ctx context.Context) uint32 {
	a.state.Lock()
	defer a.state.Unlock()
	if a.alone || a.ready(ctx) {
		return 0
	}
	p := a.draw()
	a.ordered[p] = true
	return p
}

func (a *attempt) deliver(parcel Parcel) error {
	a.state.Lock()
	defer a.state.Unlock()
	if !a.ordered[parcel.Prime] || a.alone {
		return ErrEnough
	}
	delete(a.ordered, parcel.Prime)
	a.helped = true
	return a.take(parcel)
}

// take adds an image, unless that or its source is known to be wrong.
func (a *attempt) take(parcel Parcel) error {
	s := newSample(parcel.Prime, parcel.Coefs)
	if s.source = parcel.Source; !a.sum.agrees(s, 0) {
		a.distrust(s.source)
	}
	if a.banned[s.source] {
		return fmt.Errorf("%w from %q", ErrWrong, s.source)
	}
	a.count(parcel.Prime)
	a.sum.add(s)
	return nil
}

// ready reports whether the samples seem to suffice. It drops the imported ones that new
// estimates show to be wrong.
func (a *attempt) ready(ctx context.Context) bool {
	ready := a.sum.ready(ctx)
	if a.screened < len(a.sum.estimates) {
		for _, s := range slices.Clone(a.sum.samples) {
			if s.source != "" && !a.banned[s.source] && !a.sum.agrees(s, a.screened) {
				a.distrust(s.source)
				ready = false
			}
		}
		a.screened, a.progressAt = len(a.sum.estimates), len(a.sum.samples)
	}
	return ready
}

// suspect returns an imported sample, if it is time to audit one.
func (a *attempt) suspect() (s sample, ok bool) {
	if a.untilAudit--; a.untilAudit > 0 || len(a.sum.samples) < 2*a.progressAt+auditGap {
		return s, false
	}
	if s = a.sum.samples[rand.N(len(a.sum.samples))]; s.source != "" {
		a.untilAudit = auditGap
	}
	return s, s.source != ""
}

// audit computes an imported sample again.
func (a *attempt) audit(ctx context.Context, s sample) error {
	coefs, err := a.learned.Replay(ctx, s.field.P())
	if err != nil && !errors.Is(err, ErrUnlucky) {
		return err
	}
	if !slices.EqualFunc(coefs, s.coefs, slices.Equal) {
		a.state.Lock()
		defer a.state.Unlock()
		a.distrust(s.source)
		a.untilAudit = 0
	}
	return nil
}

// distrust drops the samples from a source, and bans it.
func (a *attempt) distrust(source string) {
	a.banned[source] = true
	a.sum.remove(func(s sample) bool {
		if s.source == source {
			a.depot.Discard(s.field.P())
			a.dropped++
		}
		return s.source == source
	})
}

// distrustAll drops the imported samples and, if there were any, takes no more.
func (a *attempt) distrustAll() {
	for _, s := range slices.Clone(a.sum.samples) {
		if s.source != "" {
			a.distrust(s.source)
			a.alone = true
		}
	}
}
