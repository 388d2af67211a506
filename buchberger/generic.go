package buchberger

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/engine/parametric"
	"github.com/groebner/groebner/poly"
)

// A GenericResult is a reduced Gröbner basis over a field of rational functions.
type GenericResult[E poly.Element] struct {
	// Elements, each divided by its Denominator, are the monic basis, by increasing
	// lead. A denominator is the element's leading coefficient, and has no factor in
	// common with all the others. It is monic over a prime field. Over the rationals
	// its lead is positive, and the element has coprime integer coefficients.
	Elements     []E
	Denominators []poly.Poly

	// NonZero has irreducible polynomials in the parameters, scaled as denominators are.
	// For any values at which none vanishes, in the field or an extension of it, the
	// basis becomes the reduced basis of what the generators become.
	//
	// They include the factors of the denominators, and may be more than are needed.
	// Unlike the basis, they depend on the generators, the criterion and the selection.
	NonZero []poly.Poly

	// These are as in [Result].
	Proved bool
	Stats  Stats
	Doubts Doubts
}

// GenericBasis is [Basis] over the field of rational functions in some of the variables,
// the parameters. There is at least one of them, and at least one other variable. The
// order and the degrees are those that the ring gives to the others.
//
// Options.Until sees leads without their coefficient. Of a basis that it cuts short in an
// order such as lex, NonZero ensures only that the elements stay members. Known, Checkpoint
// and Cluster are ignored. Of the reducers only Plain makes a difference: like Certify, it
// leaves nothing to chance.
//
// An exponent of a parameter is limited to 2^20, and a coefficient to 2^20 bits.
func GenericBasis[E poly.Element](ctx context.Context, gens []E, parameters []string, opts *Options) (*GenericResult[E], error) {
	if ctx == nil {
		return nil, invalid("the context is nil")
	}
	options, err := opts.resolve(len(gens))
	if err != nil {
		return nil, err
	}
	whole := options
	whole.MaxDegree, whole.Known, whole.Checkpoint, whole.Cluster = 0, 0, nil, nil
	j, err := newJob(unwrap(gens), &whole)
	if err != nil {
		return nil, err
	} else if j.ring == nil {
		return &GenericResult[E]{Proved: true}, context.Cause(ctx)
	}
	space, err := parametric.NewSpace(j.ring, parameters)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInput, err)
	}
	way := parametric.Quickest
	if j.MaxDegree = options.MaxDegree; j.Certify || j.Reducer == Plain {
		way = parametric.Exact
	}
	found, err := within(ctx, j, func(j job, ctx context.Context) (*parametric.Result, error) { return j.generic(ctx, space, way) })
	if err != nil {
		return nil, err
	}
	return &GenericResult[E]{
		wrap[E](found.Elements), wrap[poly.Poly](found.Denominators), wrap[poly.Poly](found.NonZero),
		j.tally.doubts == 0, j.tally.stats, j.tally.doubts,
	}, nil
}

func wrap[E poly.Element](polys []algebra.Poly) []E {
	elements := make([]E, len(polys))
	for i, f := range polys {
		elements[i] = E(f)
	}
	return elements
}

// generic runs the loop in the unknowns of a space. To the loop, each generator is the sum
// of its monomials in those.
func (j job) generic(ctx context.Context, space *parametric.Space, way parametric.Route) (*parametric.Result, error) {
	inputs, err := space.Split(ctx, j.gens)
	if err != nil {
		return nil, err
	}
	var primes atomic.Int64
	task := parametric.Job{Space: space, Route: way, Threads: j.Threads, Prime: func() {
		primes.Add(1)
		j.tally.progress(func(p *Progress) { p.Primes = int(primes.Load()) })
	}}
	for _, f := range inputs {
		if shape := parametric.Shape(space.Unknowns, f.Monomials); j.MaxDegree > 0 && !shape.Homogeneous() {
			return nil, invalid("a generator is not homogeneous in the unknowns, so the basis cannot be truncated at a degree")
		} else if j.MaxDegree == 0 || shape.Degree() <= int64(j.MaxDegree) {
			task.Inputs = append(task.Inputs, f)
		}
	}
	trusted := j.trusting()
	task.Complete = func(ctx context.Context, ring *algebra.Ring, shapes []algebra.Poly, reducer engine.Reducer) (func(), error) {
		part := trusted.withOwnTally()
		part.ring, part.gens, part.Reducer = ring, shapes, F4
		_, err := part.complete(ctx, reducer)
		return func() { j.tally.add(part.tally.stats, 0) }, err
	}
	task.Beyond = func(lead algebra.Monomial) bool {
		return j.beyond(parametric.Shape(space.Whole, []algebra.Monomial{space.Embed(lead)}))
	}
	result, err := parametric.Basis(ctx, task)
	if err == nil && !result.Proved {
		j.tally.add(Stats{Primes: int(primes.Load())}, ByChance)
	}
	return result, err
}
