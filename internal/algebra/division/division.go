// Package division divides polynomials and vectors by a fixed list, exactly, in any
// field. Over the rationals it works in integers over one denominator, which grows
// only as far as a quotient needs.
package division

import (
	"cmp"
	"context"
	"sync"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// Divisors is a list prepared for division. It is safe for concurrent use.
type Divisors struct {
	ring      *algebra.Ring
	coefs     coefficients
	layout    *monomial.Layout
	monomials *monomial.Table
	index     *monomial.Index
	list      []divisor
}

type divisor struct {
	algebra.Poly
	ids []monomial.ID
}

// coefficients hold a multiple of each divisor: the monic one in a prime field, and over
// the rationals one with integer coefficients, the first of them positive.
type coefficients interface {
	// set takes the divisor of a number, which is not 0. If ctx ends first, it means nothing.
	set(ctx context.Context, number int, f algebra.Poly)
	// newSums returns a worker's sums, given the way to its pending monomials.
	newSums(pending func() []monomial.ID) sums
}

// New prepares polys for division. A term is cancelled by the shortest of those
// with a minimal lead that can. Zeros keep their places, and cancel nothing.
func New(ctx context.Context, ring *algebra.Ring, polys []algebra.Poly) (*Divisors, error) {
	d, err := prepare(ctx, ring, polys)
	if err != nil {
		return nil, err
	}
	d.index.Arrange(0, func(a, b int32) int {
		return cmp.Or(cmp.Compare(polys[a].Len(), polys[b].Len()), cmp.Compare(a, b))
	})
	return d, nil
}

// prepare returns Divisors that prefer the first of the list.
func prepare(ctx context.Context, ring *algebra.Ring, polys []algebra.Poly) (*Divisors, error) {
	layout := monomial.NewLayout(ring, algebra.MaxExponent)
	d := &Divisors{
		ring: ring, layout: layout, monomials: monomial.NewTable(layout),
		index: monomial.NewIndex(layout), list: make([]divisor, len(polys)),
	}
	if p := ring.Characteristic(); p.Sign() == 0 {
		d.coefs = make(integers, len(polys))
	} else {
		d.coefs, _ = gf.With(p, len(polys), newResidues, newResidues, newResidues, newResidues) // which cannot fail
	}
	m := layout.New()
	for k, f := range polys {
		if f.Len() == 0 {
			continue
		}
		g := divisor{Poly: f, ids: make([]monomial.ID, f.Len())}
		for i := range g.ids {
			g.ids[i] = d.monomials.Intern(layout.Pack(m, f.Monomial(i)))
		}
		d.coefs.set(ctx, k, f)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d.list[k] = g
		d.index.Add(d.monomials.At(g.ids[0]), int32(k))
	}
	return d, nil
}

// Divide returns a quotient for each divisor, and the remainder. A term is
// cancelled by the first divisor that can.
func Divide(ctx context.Context, ring *algebra.Ring, f algebra.Poly, divisors []algebra.Poly) (quotients []algebra.Poly, remainder algebra.Poly, err error) {
	d, err := prepare(ctx, ring, divisors)
	if err != nil {
		return nil, remainder, err
	}
	w := d.newWorker()
	for range divisors {
		w.quotients = append(w.quotients, algebra.NewBuilder(ring.Scalars()))
	}
	if remainder, err = w.divide(ctx, f, 0); err != nil {
		return nil, remainder, err
	}
	for _, q := range w.quotients {
		quotients = append(quotients, q.Build())
	}
	return quotients, remainder, nil
}

// each runs n jobs on at most that many threads, each of which has its own worker.
func (d *Divisors) each(ctx context.Context, threads, n int, job func(w *worker, i int) error) error {
	workers := make([]*worker, min(threads, n))
	return parallel.For(ctx, threads, n, func(k, i int) error {
		if workers[k] == nil {
			workers[k] = d.newWorker()
		}
		return job(workers[k], i)
	})
}

// Remainders returns a remainder of each of polys: the normal form, if d is a Gröbner
// basis. It reduces high powers by squaring, where that is the shorter way.
func (d *Divisors) Remainders(ctx context.Context, threads int, polys []algebra.Poly) ([]algebra.Poly, error) {
	remainders := make([]algebra.Poly, len(polys))
	return remainders, d.each(ctx, threads, len(polys), func(w *worker, i int) (err error) {
		remainders[i], err = w.reduce(ctx, polys[i])
		return err
	})
}

// A Failure is a pair whose S-polynomial leaves a remainder.
type Failure struct {
	algebra.Pair
	Remainder algebra.Poly
}

// Check returns the first of the pairs of divisors that fails, or nil if none does.
// The S-polynomial is the multiple of I less that of J, both made monic.
func (d *Divisors) Check(ctx context.Context, threads int, pairs []algebra.Pair) (*Failure, error) {
	var (
		mu      sync.Mutex
		failure *Failure
		first   = len(pairs)
	)
	err := d.each(ctx, threads, len(pairs), func(w *worker, i int) error {
		r, err := w.dividePair(ctx, pairs[i])
		if err != nil || r.Len() == 0 {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		if i < first { // the jobs before i have started, and will finish
			first, failure = i, &Failure{pairs[i], r}
		}
		return parallel.Stop
	})
	return failure, err
}

// Tails returns the chosen elements of a list with their tails reduced. A term is
// cancelled by the first element that can.
func Tails(ctx context.Context, threads int, ring *algebra.Ring, list []algebra.Poly, chosen []int) ([]algebra.Poly, error) {
	d, err := prepare(ctx, ring, list)
	if err != nil {
		return nil, err
	}
	reduced := make([]algebra.Poly, len(chosen))
	return reduced, d.each(ctx, threads, len(chosen), func(w *worker, i int) (err error) {
		reduced[i], err = w.divide(ctx, list[chosen[i]], 1)
		return err
	})
}
