package buchberger

import (
	"context"
	"errors"
	"fmt"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/wire"
	"github.com/groebner/groebner/poly"
)

// A Cluster has other machines compute images modulo primes. Package cluster has one.
// It need not be reliable: the caller works too, and confirms the result by itself.
type Cluster interface {
	// Share offers a task, which workers read with [ReadTask], and returns once ctx has
	// ended or it can do no more. It draws their primes from next, which returns 0 while
	// no more are needed, and passes each of their images to deliver. That reports
	// whether the image was of use, and fails if it or its worker is found wrong.
	// Both may be called from any goroutines until Share returns.
	Share(ctx context.Context, task []byte, next func() (prime uint32), deliver func(image []byte) (taken bool, err error))
}

// A Task is a computation over the rationals as a worker sees it. It is safe for
// concurrent use.
type Task struct {
	replay func(context.Context, uint32) ([][]uint32, error)
	shape  lift.Shape
}

// encodeTask returns the record that ReadTask reads, for images that end in last.
func (v *venture) encodeTask(last algebra.Poly) []byte {
	w := wire.NewWriter(wire.Task, 0)
	v.encodeProduct(w)
	if w.Bool(v.Until != nil); v.Until != nil {
		last.Monomial(0).Encode(w)
	}
	v.lesson.encode(w)
	return w.Seal()
}

// ReadTask reads what a [Cluster] was given to share. It checks every size and index, and
// refuses another format version, with an error that wraps [ErrInput].
func ReadTask(ctx context.Context, data []byte) (*Task, error) {
	if ctx == nil {
		return nil, invalid("the context is nil")
	}
	v, err := decodeTask(data)
	if err != nil {
		return nil, fmt.Errorf("%w: the task: %w", ErrInput, err)
	}
	first := v.job
	first.ring, first.lesson = modulo(v.ring, v.lesson.prime), v.lesson
	image, err := first.image(ctx, v.what, modulo(v.to, v.lesson.prime), true)
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, fmt.Errorf("%w: the task: %w", ErrInput, err)
	case image.Replay == nil:
		return nil, invalid("the task cannot be replayed")
	}
	return &Task{image.Replay, lift.NewShape(v.problem, image.Polys)}, nil
}

func decodeTask(data []byte) (_ *venture, err error) {
	r := wire.NewReader(data, wire.Task)
	r.Require(len(r.Bytes()) == 0, "not over the rationals")
	ring := algebra.DecodeRing(r)
	if ring == nil {
		return nil, r.Err()
	}
	j := job{ring: ring, gens: algebra.DecodePolys(r, ring), tally: new(tally)}
	what, to := product(r.Below(int(products))), algebra.DecodeRing(r)
	j.Options = Options{Criterion: Hypergraph, Threads: 1, MaxDegree: r.Int(), Known: r.Below(len(j.gens) + 1)}
	if r.Err() != nil || !r.Require(len(j.gens) > 0 && what.fits(ring, to), "the rings do not fit") {
		return nil, r.Err()
	}
	if r.Bool() {
		last := to.One().Decode(r, to)
		j.Until = func(lead poly.Term) bool {
			m := to.One()
			for i, e := range lead.Monomial.Exponents() {
				m[i] = int32(e)
			}
			m[to.Vars()] = int32(lead.Component)
			return to.Compare(m, last) > 0
		}
	}
	v := j.newVenture(what, to)
	if v.lesson, err = j.decodeLesson(r); err != nil {
		return nil, err
	}
	// A product starts from a run, or else from generators that are a basis.
	basis := v.lesson.basis
	if v.lesson.trace == nil {
		basis = j.gens
	}
	r.Require((v.lesson.trace == nil) == (what == convertedBasis), "the trace does not fit the product")
	r.Require(staircase.Reduced(ring, basis), "the basis is not reduced")
	return v, r.Err()
}

// Image returns the image modulo a prime that the caller has drawn, signed with the name
// of the worker. It returns nil and no error for one of the rare primes that are unlucky.
func (t *Task) Image(ctx context.Context, prime uint32, worker string) ([]byte, error) {
	switch {
	case t == nil || t.replay == nil || ctx == nil:
		return nil, invalid("the task has not been read, or the context is nil")
	case !gf.IsRandomPrime(prime):
		return nil, invalid("%d is not a prime of the right size", prime)
	case worker == "" || len(worker) > lift.MaxSource:
		return nil, invalid("the name of a worker has 1 to %d bytes", lift.MaxSource)
	}
	coefs, err := t.replay(ctx, prime)
	if errors.Is(err, lift.ErrUnlucky) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return t.shape.Encode(lift.Parcel{Source: worker, Prime: prime, Coefs: coefs}), nil
}
