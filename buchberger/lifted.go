package buchberger

import (
	"context"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/engine/rur"
)

// A product is what a lifting makes of a job. Its number is stored and sent to workers,
// and so never changes.
type product uint8

const (
	ownBasis           product = iota // the job's reduced basis
	dehomogenizedBasis                // that, with 1 for the last variable
	convertedBasis                    // the basis in another order, of generators that are one in the job's
	parametrization                   // the solutions by the last variable, as package rur lists them
	products                          // how many there are
)

// fits reports whether a job in one ring can have the product in another.
func (what product) fits(from, to *algebra.Ring) bool {
	switch what {
	case ownBasis:
		return from.Equal(to)
	case dehomogenizedBasis:
		return from.Rank() == to.Rank() && from.Vars() == to.Vars()+1
	case parametrization:
		return from.Rank() == 0 && to.Equal(rur.Ring())
	}
	return from.Rank() == to.Rank() && from.Vars() == to.Vars()
}

// image returns a product, in the ring to, of a job modulo a prime. It depends on nothing
// else, so that a checkpoint or another machine can take over. If learn, it can be replayed.
func (j job) image(ctx context.Context, what product, to *algebra.Ring, learn bool) (lift.Image, error) {
	if what == convertedBasis {
		return j.convertedImage(ctx, to)
	}
	whole, err := j.modular(ctx, learn)
	if err != nil {
		return whole, err
	}
	switch what {
	case dehomogenizedBasis:
		return j.dehomogenize(ctx, to, whole)
	case parametrization:
		return rur.Image(ctx, j.ring, whole, to, j.Threads)
	}
	return j.shorten(whole), nil
}

// lifted returns a product of j in the rational ring to. Only the first image reports
// its statistics.
func (j job) lifted(ctx context.Context, what product, to *algebra.Ring) ([]algebra.Poly, error) {
	var first *tally
	var shared *venture
	lifting := lift.Job{
		Ring: to, Threads: j.Threads, Prime: j.prime, Height: j.height, Rivals: j.rivals,
		Compute: func(ctx context.Context, r lift.Request) (lift.Image, error) {
			modular := j
			modular.ring, modular.Threads = j.ring.WithCharacteristic(r.Ring.Characteristic()), r.Threads
			modular.tally, modular.Certify = new(tally), false
			if r.First {
				if first = modular.tally; shared != nil {
					modular.lesson = shared.begin(r.Ring.SmallPrime())
				}
				first.callback = func(p Progress) {
					j.tally.progress(func(state *Progress) { p.Primes = state.Primes; *state = p })
				}
			}
			return modular.image(ctx, what, r.Ring, r.Learn)
		},
		Progress: func() { j.tally.progress(func(state *Progress) { state.Primes++ }) },
	}
	if j.Checkpoint.open() || j.Cluster != nil {
		shared = j.newVenture(what, to)
		if lifting.Depot = shared.depot; shared.lesson != nil {
			lifting.Resumed = shared.lesson.prime
		}
	}
	polys, stats, err := lift.Lift(ctx, lifting)
	if err != nil {
		return nil, err
	}
	first.stats.add(Stats{Primes: stats.Primes, UnluckyPrimes: stats.Unlucky, Time: Times{Primes: stats.Images, Lift: stats.Reconstruct}})
	j.tally.add(first.stats, first.doubts|ByChance)
	return polys, nil
}
