package buchberger

import (
	"context"
	"errors"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/engine/plain"
	"github.com/groebner/groebner/internal/engine/tuned"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A job is a basis to compute. It is a value: a copy with other generators or
// options is a new job that reports to the same tally.
type job struct {
	Options // resolved
	ring    *algebra.Ring
	gens    []algebra.Poly // not 0; in ring or, while ring is modulo a prime, rational
	tally   *tally
	weights rings.Weights // by which to select pairs, if not by the ring's degree

	height, rivals int     // as in lift.Job; the height is that of the caller's generators
	lesson         *lesson // of the first prime, if it is to be stored or shared

	// Tests set these.
	isa   gf.ISA
	prime func() uint32
}

// smallBudget is the work, in products of words, within which exact arithmetic is
// about as quick as the few primes that any lifting needs; see BenchmarkSmall.
const smallBudget = 100_000

// direct runs the loop in j's own order, with the arithmetic that suits the field.
func (j job) direct(ctx context.Context) ([]algebra.Poly, error) {
	switch {
	case j.Reducer == Plain:
		return j.plain(ctx, 0)
	case !j.rational():
		image, err := j.modular(ctx, false)
		return image.Polys, err
	}
	if basis, err := j.tryExactIfSmall(ctx); !errors.Is(err, plain.ErrBudget) {
		return basis, err
	}
	return j.lifted(ctx, ownBasis, j.ring)
}

// tryExactIfSmall gives a small rational job a try in exact arithmetic. The error is
// plain.ErrBudget if the job is not one, or is not done by then.
func (j job) tryExactIfSmall(ctx context.Context) ([]algebra.Poly, error) {
	if j.Reducer != AutoReducer || !j.rational() || !j.small() {
		return nil, plain.ErrBudget
	}
	return j.plain(ctx, smallBudget)
}

// small reports whether j's rational coefficients are few and short enough for
// smallBudget to stand a chance.
func (j job) small() bool {
	words := 0
	for _, f := range j.gens {
		for i := range f.Len() {
			num, _ := f.Fractions().Numerator(i)
			den, _ := f.Fractions().Denominator(i)
			words += len(num) + len(den)
		}
	}
	return words*words < smallBudget
}

// plain runs the loop in big integers, within a budget if that is positive.
func (j job) plain(ctx context.Context, budget int64) ([]algebra.Poly, error) {
	reducer, err := plain.New(ctx, j.ring, j.gens, budget)
	if err != nil {
		return nil, err
	}
	return j.complete(ctx, reducer)
}

// modular runs the loop on the engine. If learn, the image can be replayed.
func (j job) modular(ctx context.Context, learn bool) (lift.Image, error) {
	if l := j.lesson; learn && l != nil && l.trace != nil {
		j.tally.add(Stats{}, l.doubts)
		return l.trace.Image(l.basis), nil
	}
	methods := [...]tuned.Method{AutoReducer: tuned.Adaptive, Pairwise: tuned.Division, F4: tuned.Matrices, Plain: tuned.Division}
	e, err := tuned.New(j.ring, j.gens, tuned.Config{
		Method: methods[j.Reducer], Threads: j.Threads, ISA: j.isa, Exact: j.Certify, Record: learn,
	})
	if err != nil {
		return lift.Image{}, err
	}
	if j.Checkpoint.open() && j.gens[0].Ring().Characteristic().Sign() != 0 { // and so not an image
		kept := j.newJournal(e)
		defer kept.close()
		e = kept
	}
	basis, err := j.complete(parallel.Brisk(ctx), e)
	if err != nil {
		return lift.Image{}, err
	}
	if e.Gambled() {
		j.tally.add(Stats{}, ByChance)
	}
	if learn {
		if l := j.lesson; l != nil {
			l.basis, l.trace, l.doubts = basis, e.Trace(), j.tally.doubts
		}
		return e.Trace().Image(basis), nil
	}
	return lift.Image{Polys: basis}, nil
}
