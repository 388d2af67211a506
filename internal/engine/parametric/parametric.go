// Package parametric computes reduced Gröbner bases over a field of rational functions
// K(u), with the conditions under which they specialize.
//
// # Conditions
//
// Where no denominator of the basis vanishes, it is still a Gröbner basis and still gives
// the generators. But it may give more: a*x has the basis x, which is wrong for a = 0.
//
// So the conditions come from the computation. Each step takes some members of the ideal
// to their reduced echelon form, which by Cramer's rule divides only by one determinant.
// Where the numerators of all those determinants are not 0, every step can be taken with
// the values put in. There the basis has no pole, and lies in the specialized ideal.
//
// # Routes
//
// One route computes with the rational functions themselves. The other learns the steps
// at a random point, replays them at many more, and interpolates the basis and the
// determinants, so that nothing in between can swell. Both give the same result.
package parametric

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/run/turns"
)

// A Route is a way to the result.
type Route int

// Only Exact is sure to leave nothing to chance, and only Sampled can give up.
const (
	Quickest Route = iota
	Exact
	Sampled
)

// A Job is a basis to compute.
type Job struct {
	Space   *Space
	Inputs  []Poly // not 0
	Route   Route
	Threads int

	// Complete runs the loop on a reducer, the same way each time. The shapes are those of
	// the inputs, in some order of the unknowns. Only the report of the run that stands for
	// the result is called.
	Complete func(ctx context.Context, ring *algebra.Ring, shapes []algebra.Poly, r engine.Reducer) (report func(), err error)

	// Beyond, if not nil, ends the basis before the first lead that it accepts.
	Beyond func(lead algebra.Monomial) bool

	// Prime, if not nil, is called for each prime that stands in for the rationals.
	Prime func()
}

// A Result is in the Space's Whole.
type Result struct {
	// Elements over Denominators are the reduced basis, in lowest terms. A denominator is
	// monic or, over the rationals, has integer coefficients and a positive lead.
	Elements, Denominators []algebra.Poly
	// NonZero has the irreducible conditions, scaled alike, sorted by factor.Compare.
	NonZero []algebra.Poly
	Proved  bool
}

// An outcome is what a route finds.
type outcome struct {
	basis        []Poly        // each with coprime coefficients
	determinants []ratfun.Poly // or any polynomials with the same factors
	proved       bool
	report       func()
}

// smallBudget is the work, in products of terms, of a few milliseconds. Within it exact
// arithmetic has the field to itself, so that a small result is always proved.
const smallBudget = 50_000

// Basis does j.
func Basis(ctx context.Context, j Job) (*Result, error) {
	o, err := j.chooseRoute(ctx)
	if err != nil {
		return nil, err
	}
	o.report()
	return j.Space.result(ctx, o)
}

func (j Job) chooseRoute(ctx context.Context) (*outcome, error) {
	exactly := func(ctx context.Context) (*outcome, error) { return j.exactly(ctx, math.MaxInt64) }
	switch j.Route {
	case Exact:
		return exactly(ctx)
	case Sampled:
		return j.sampled(ctx)
	}
	if o, err := j.exactly(ctx, smallBudget); !errors.Is(err, ratfun.ErrBudget) {
		return o, err
	}
	return turns.Favoring(ctx, j.sampled, exactly, func(err error) bool {
		return errors.Is(err, errUnsuited) || errors.Is(err, ratfun.ErrTooLarge)
	})
}

func (s *Space) result(ctx context.Context, o *outcome) (*Result, error) {
	r := &Result{Proved: o.proved}
	err := ratfun.Run(ctx, func(a *ratfun.Arith) error {
		var denominators []ratfun.Poly
		for _, f := range o.basis {
			num, den := s.fraction(f, f.Coefs[0])
			r.Elements, r.Denominators = append(r.Elements, num), append(r.Denominators, den)
			denominators = append(denominators, f.Coefs[0])
			a.Spend(num.Len())
		}
		for _, p := range irreducibles(s.domain(a), append(denominators, o.determinants...)) {
			r.NonZero = append(r.NonZero, s.scalar(p, s.unit(p)))
		}
		return nil
	})
	r.NonZero = Conditions(r.NonZero)
	return r, err
}

// Conditions sorts the conditions of several results, in place, and drops repeats.
func Conditions(list []algebra.Poly) []algebra.Poly {
	slices.SortFunc(list, factor.Compare)
	return slices.CompactFunc(list, algebra.Poly.Equal)
}

// irreducibles returns the distinct irreducible factors of polys, none of which is 0.
func irreducibles(d factor.Domain, polys []ratfun.Poly) (found []ratfun.Poly) {
	for _, p := range slices.SortedStableFunc(slices.Values(polys), func(p, q ratfun.Poly) int { return len(p) - len(q) }) {
		for _, known := range found {
			for rest, ok := d.Quo(p, known); ok; rest, ok = d.Quo(p, known) {
				p = rest
			}
		}
		for _, f := range d.Irreducibles(p) {
			found = append(found, f.Poly)
		}
	}
	return found
}
