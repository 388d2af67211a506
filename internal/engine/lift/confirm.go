package lift

import (
	"context"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// No number of primes of one size bounds the error for every input: a few short equations
// can say that 2^n = 1, for an n that p-1 divides for a good share of all of them. So the
// bound assumes that at most K primes mislead in either of two ways:
//
//   - as the first prime, by teaching steps that give a wrong result over the rationals;
//   - by agreeing with any one wrong result, in steps that do not give it over the rationals.
//
// Such primes divide some integer that is not 0. K is as many as can divide one of the
// height of input and result together, and at least fewestMisleading. Let e be their share
// of the primes. A result is compared with m images from scratch and one replay, modulo
// primes that it does not depend on, and one mismatch ends the attempt. If it is wrong,
// either the first prime has misled and m more have, or the replay and those m have.
// That has a chance of at most 2e^(m+1).
//
// Attempt t, from 0, is allowed 0.7 * 4^-t of 2^-40. They add up to less than 0.94 of it,
// which leaves room for the random eliminations within the images.

// fewestMisleading is about the most that one image from scratch allows for.
const fewestMisleading = 12

// checksFor returns m+1, for a result whose longest coefficient has that many bits.
func (a *attempt) checksFor(height int) int {
	misleading := max(fewestMisleading, math.Floor(float64(a.Height+height)/gf.PrimeBits))
	a.mu.Lock()
	share := min(misleading/float64(max(gf.PrimeCount-len(a.used), 1)), 0.5)
	a.mu.Unlock()
	allowed := -40 + math.Log2(0.7/float64(1+a.Rivals)) - 2*float64(a.number)
	return max(2, int(math.Ceil((allowed-1)/math.Log2(share))))
}

// check computes the i-th of a.checks. The second is the replay.
func (a *attempt) check(ctx context.Context, i int) error {
	replay := a.learned.Replay
	if i != 1 {
		replay = nil
	}
	s, err := a.sample(ctx, a.count(a.draw()), replay)
	if err == nil {
		a.state.Lock()
		defer a.state.Unlock()
		a.checks = append(a.checks, s)
	}
	return err
}

// confirm returns ErrUnlucky unless the results agree with enough checks.
func (a *attempt) confirm(ctx context.Context) error {
	results, height := a.sum.results, 0
	for _, f := range results {
		height = max(height, Height(f))
	}
	err := parallel.For(ctx, a.Threads, a.checksFor(height)-a.begun, func(_, i int) error {
		return a.check(ctx, a.begun+i)
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, a.Threads, len(results), func(_, k int) error {
		for _, s := range a.checks {
			if !congruent(s.field, results[k].Fractions(), s.coefs[k]) {
				a.state.Lock()
				defer a.state.Unlock()
				a.distrustAll()
				a.margin = 2 * a.sum.margin
				return ErrUnlucky
			}
		}
		return nil
	})
}

// Height returns the most bits that a rational coefficient of f has, in numerator and
// denominator together.
func Height(f algebra.Poly) (height int) {
	fractions := f.Fractions()
	if fractions == nil {
		return 0
	}
	var x big.Int
	for i := range f.Len() {
		num, _ := fractions.Numerator(i)
		den, _ := fractions.Denominator(i)
		bits := x.SetBits(num).BitLen()
		height = max(height, bits+x.SetBits(den).BitLen())
	}
	return height
}
