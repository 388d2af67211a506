// Package schreyer computes minimal free resolutions of graded modules.
//
// The pairs of a Gröbner basis give a Gröbner basis of its syzygies, in the order that
// Schreyer induced from the leads, and so on level by level. The leads of all levels
// are the frame, which package criteria finds without any arithmetic. Filling it in
// takes only division, done for one degree at a time by one triangular system.
//
// That resolution is seldom minimal. Each pivot among its constant entries cancels two
// basis elements, so the Betti numbers need only the ranks of those entries, and the
// maps one more division.
package schreyer

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
)

// A Job is a quotient of a free module to resolve.
type Job struct {
	// Ring has the field and the degrees, and orders the entries of the maps.
	Ring *algebra.Ring
	// Basis is a reduced Gröbner basis in any order, and homogeneous in Ring.
	Basis []algebra.Poly

	Maps           bool // they are wanted
	KeepBase       bool // no component of Ring is cancelled
	OnlyGenerators bool // nothing but Result.Generators need be right
	Certify        bool // nothing is left to chance
	Threads        int

	// Progress, if not nil, is told of each degree done in a level, with the number of
	// syzygies found and still to find. Calls never overlap.
	Progress func(degree int64, found, left int)
}

// Betti counts the basis elements of a free module by degree.
type Betti = map[int64]int

// A Result is a minimal resolution. It does not depend on the way that it was found.
type Result struct {
	Betti      []Betti          // from level 0 to the last that is not 0
	Maps       [][]algebra.Poly // Maps[k] has the images of level k+1, by increasing degree
	Generators []algebra.Poly   // a minimal part of Job.Basis, if Job.KeepBase
	Proved     bool             // as far as Job.Basis is

	cancelled []bool // by element of the frame
}

// Resolve does j.
func Resolve(ctx context.Context, j Job) (*Result, error) {
	f, err := newFrame(ctx, j)
	if err != nil {
		return nil, err
	}
	if j.Ring.Characteristic().Sign() != 0 {
		return f.modular(ctx, j.Ring, j.Threads, true)
	}
	if r, err := f.exact(ctx, smallBudget); !errors.Is(err, errBudget) {
		return r, err
	}
	if !j.Certify {
		return f.lifted(ctx)
	}
	if !j.Maps {
		ring := j.Ring.WithCharacteristic(big.NewInt(int64(gf.RandomPrime())))
		if r, err := f.modular(ctx, ring, j.Threads, true); err == nil && f.settled(r) {
			return r, nil
		}
	}
	return f.exact(ctx, 0)
}

// modular fills in f over the prime field of ring.
func (f *frame) modular(ctx context.Context, ring *algebra.Ring, threads int, report bool) (*Result, error) {
	j := filling{ctx, f, ring, threads, report}
	return gf.With(ring.Characteristic(), j, fillIn, fillIn, fillIn, fillIn)
}

// A filling is the arguments of modular.
type filling struct {
	ctx     context.Context
	frame   *frame
	ring    *algebra.Ring
	threads int
	report  bool
}

func fillIn[T comparable](field gf.Field[T], j filling) (*Result, error) {
	return overPrime(j.frame, field, j.ring, j.threads, j.report).resolve(j.ctx)
}

func overPrime[T comparable](f *frame, field gf.Field[T], ring *algebra.Ring, threads int, report bool) *run[T] {
	return &run[T]{
		frame: f, field: field, ring: ring, threads: threads, quiet: !report,
		unwrap: func(p algebra.Poly) ([]T, error) { return lift.Residues(field, p) },
		wrap: func(r *algebra.Ring, t *algebra.Table, ids []uint32, coefs []T) algebra.Poly {
			return algebra.FromField(field, r, t, ids, coefs)
		},
	}
}

// smallBudget is the work on fractions, in products of words, that takes a few
// milliseconds. Many resolutions have small integers throughout, and spend none.
const smallBudget = 100_000

var errBudget = errors.New("the fractions grow too long")

// exact fills in f over the rationals, within a budget if that is positive.
func (f *frame) exact(ctx context.Context, budget int64) (*Result, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var spent atomic.Int64
	var field matrix.Arithmetic[rational] = rationals{func(work int64) {
		if budget > 0 && spent.Add(work) > budget {
			cancel(errBudget)
		}
	}}
	r := run[rational]{frame: f, field: field, ring: f.Ring, threads: f.Threads, unwrap: toRationals, wrap: fromRationals}
	result, err := r.resolve(ctx)
	if err != nil && errors.Is(context.Cause(ctx), errBudget) {
		err = errBudget
	}
	return result, err
}

// settled reports whether Betti numbers found modulo a prime are surely those over the
// rationals. There the ranks can only be greater, and nothing is left for them to cancel.
func (f *frame) settled(r *Result) bool {
	for k := 1; k < len(r.Betti); k++ {
		if len(f.overlap(r.Betti, k)) > 0 {
			return false
		}
	}
	return true
}

var errSettled = errors.New("one prime was enough")

// lifted fills in f modulo random primes. They have to cancel the same elements, and
// then their maps are images of the same rational ones.
func (f *frame) lifted(ctx context.Context) (*Result, error) {
	var first *Result
	height := 0
	for _, g := range f.Basis {
		height += lift.Height(g)
	}
	images, _, err := lift.Lift(ctx, lift.Job{
		Ring: f.Ring, Threads: f.Threads, Height: height,
		Compute: func(ctx context.Context, request lift.Request) (lift.Image, error) {
			r, err := f.modular(ctx, request.Ring, request.Threads, request.First)
			switch {
			case err != nil:
				return lift.Image{}, err
			case request.First:
				if first = r; !f.Maps && f.settled(r) {
					return lift.Image{}, errSettled
				}
			case !slices.Equal(r.cancelled, first.cancelled):
				return lift.Image{}, lift.ErrUnlucky
			}
			return lift.Image{Polys: slices.Concat(r.Maps...)}, nil
		},
	})
	if errors.Is(err, errSettled) {
		return first, nil
	} else if err != nil {
		return nil, err
	}
	first.Proved = false
	for _, list := range first.Maps {
		module := list[0].Ring().WithCharacteristic(f.Ring.Characteristic())
		for i, v := range images[:len(list)] {
			list[i] = algebra.FromFractions(module, v.Table(), v.IDs(), v.Fractions())
		}
		images = images[len(list):]
	}
	return first, nil
}
