package buchberger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/engine/plain"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A Parametrization describes finitely many solutions, over the algebraic closure of
// their field, by the roots of one polynomial. Package solve builds on it, and is what most
// programs want.
//
// Its polynomials in t are lists of integers by increasing degree. The linear Form in the
// variables takes another value t at each solution. Those are the roots of the square-free
// Eliminant w, which is the product of the Factors, one for each Multiplicity. At a root,
// variable i is Coordinates[i].Numerator(t) / (Coordinates[i].Denominator * w'(t)). Degree
// counts the solutions with their multiplicities.
//
// Over a prime field, Points are the solutions in the field. If it has fewer elements than
// the square of the degree, no form may be found. Then there are only Degree and Points.
type Parametrization struct {
	rur.Solutions

	// These are as in a [Result].
	Proved bool
	Doubts Doubts
	Stats  Stats
}

// A DimensionError reports infinitely many solutions. It wraps [ErrInput].
type DimensionError struct {
	Dimension int // of their set
	// Free are variables between which the equations imply no relation, so that nearly any
	// values of them leave a solution. There is at least one, and at most Dimension.
	Free []string
}

func (j job) infinite(dimension int, free []int) error {
	e := &DimensionError{Dimension: dimension}
	for _, x := range free {
		e.Free = append(e.Free, j.ring.Names()[x])
	}
	return e
}

func (e *DimensionError) Error() string {
	return fmt.Sprintf("the system has infinitely many solutions, in a set of dimension %d", e.Dimension)
}

// Unwrap returns [ErrInput].
func (e *DimensionError) Unwrap() error { return ErrInput }

// Parametrize returns the rational univariate representation of the common zeros of gens,
// or a [DimensionError]. There may be up to 2^22 of them, with multiplicity. The order of the
// ring does not matter.
//
// The form is the last variable if that separates the solutions and is not constant on a
// multiple one. Otherwise it may be another, with small coefficients. It does not depend on
// the options.
//
// Those are as for [Basis], as are the guarantees and the use of ctx. But MaxDegree and
// Until must not be set, and over the rationals the Plain reducer implies Certify. A small
// system is proved unasked.
func Parametrize(ctx context.Context, gens []poly.Poly, opts *Options) (*Parametrization, error) {
	if ctx == nil {
		return nil, invalid("the context is nil")
	} else if opts != nil && (opts.MaxDegree != 0 || opts.Until != nil) {
		return nil, invalid("Options.MaxDegree and Until do not apply to a parametrization")
	}
	j, err := newJob(unwrap(gens), opts)
	switch {
	case err != nil:
		return nil, err
	case j.ring == nil:
		return nil, invalid("no generator says what the variables are")
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case len(j.gens) == 0:
		return nil, j.infinite(j.ring.Vars(), staircase.Free(j.ring, nil))
	}
	s, err := within(ctx, j, job.parametrize)
	if errors.Is(err, fglm.ErrSize) {
		return nil, invalid("the system has more than %d solutions, counted with their multiplicities", fglm.MaxSize)
	} else if err != nil {
		return nil, err
	}
	return &Parametrization{s, j.tally.doubts == 0, j.tally.doubts, j.tally.stats}, nil
}

func (j job) parametrize(ctx context.Context) (s rur.Solutions, err error) {
	j.Certify = j.Certify || j.Reducer == Plain && j.rational()
	j = j.trusting()
	if graded := rings.Graded(j.ring); graded != j.ring {
		if j, err = j.in(ctx, graded); err != nil {
			return s, err
		}
	}
	if !j.rational() {
		return j.parametrizeModular(ctx)
	}
	for form := range rur.Forms(j.ring.Vars(), j.ring.Characteristic()) {
		by, err := j.byForm(ctx, form)
		if err == nil {
			s, err = by.parametrizeRational(ctx, len(form))
		}
		if s.Form = form; !errors.Is(err, rur.ErrForm) {
			return s, err
		}
	}
	return s, rur.ErrForm
}

// byForm returns j with a last variable that equals a linear form in j's own.
//
// A basis in these variables costs about as much as j's, and shows how to multiply by the
// form. From j's basis that would take a normal form for most of the border.
func (j job) byForm(ctx context.Context, form []int64) (job, error) {
	n := len(form)
	if !slices.ContainsFunc(form[:n-1], func(c int64) bool { return c != 0 }) {
		return j, nil
	}
	ring, err := algebra.NewRing(j.ring.Characteristic(), order.GrevLex, append(slices.Clone(j.ring.Names()), rings.Unused(j.ring, "_t")))
	if err != nil {
		return j, err
	}
	equation := algebra.NewBuilder(ring)
	for x, c := range append(slices.Clone(form), -1) {
		m := ring.One()
		m[x] = 1
		equation.Add(m, big.NewRat(c, 1))
	}
	j, err = j.in(ctx, ring)
	j.gens = append(j.gens, equation.Build())
	return j, err
}

// parametrizeRational returns the solutions in the first so many variables by the last.
func (j job) parametrizeRational(ctx context.Context, vars int) (s rur.Solutions, err error) {
	var list []algebra.Poly
	if j.Certify {
		list, err = j.untilProved(ctx, job.liftedSolutions, func(list []algebra.Poly) (bool, error) {
			basis, err := j.withOwnTally().solve(ctx)
			if err != nil {
				return false, err
			}
			return rur.Proves(ctx, j.ring, basis, list, j.randomPrime(), j.Threads)
		})
	} else {
		list, err = j.provedIfSmall(ctx)
	}
	if err != nil {
		return s, err
	} else if dimension := rur.Dimension(list); dimension > 0 {
		return s, j.infinite(dimension, rur.Free(list))
	}
	return rur.FromList(ctx, list, vars)
}

// liftedSolutions returns the solutions by the last variable, as package rur lists them.
func (j job) liftedSolutions(ctx context.Context) ([]algebra.Poly, error) {
	return j.lifted(ctx, parametrization, rur.Ring())
}

// smallDegree is the most solutions for which a proof from a short basis takes no more than
// a few milliseconds.
const smallDegree = 32

// provedIfSmall is liftedSolutions, with a proof if that costs next to nothing.
func (j job) provedIfSmall(ctx context.Context) ([]algebra.Poly, error) {
	lifting, exact := j.withOwnTally(), j.withOwnTally()
	list, err := lifting.liftedSolutions(ctx)
	if err != nil {
		return nil, err
	}
	doubts := lifting.tally.doubts
	if rur.Degree(list) <= smallDegree {
		proved := false
		basis, err := exact.tryExactIfSmall(ctx)
		if err == nil {
			proved, err = rur.Proves(ctx, j.ring, basis, list, j.randomPrime(), 1)
		}
		if proved {
			doubts = exact.tally.doubts
		} else if err != nil && !errors.Is(err, plain.ErrBudget) {
			return nil, err
		}
	}
	j.tally.add(lifting.tally.stats, doubts)
	return list, nil
}

// restartDegree is the most solutions for which a basis is so short that it is a better
// start for another form than the generators.
const restartDegree = 128

// parametrizeModular returns the solutions over a prime field.
func (j job) parametrizeModular(ctx context.Context) (rur.Solutions, error) {
	var (
		p, vars = j.ring.Characteristic(), j.ring.Vars()
		points  func() (rur.Solutions, error) // without a form
		failed  int
	)
	for form := range rur.Forms(vars, p) {
		by, err := j.byForm(ctx, form)
		if err != nil {
			return rur.Solutions{}, err
		}
		problem, err := by.problem(ctx, vars)
		if err != nil {
			return rur.Solutions{}, err
		}
		s, err := j.converting(ctx, problem.Represent)
		if s.Form = form; !errors.Is(err, rur.ErrForm) {
			return s, err
		}
		degree := problem.Quotient.Size()
		if failed++; failed == 1 {
			points = sync.OnceValues(func() (rur.Solutions, error) { return j.converting(ctx, problem.Search) })
			if degree <= restartDegree {
				j.gens = problem.Basis
			}
		}
		// No form can separate more points than the field has values.
		if p.Cmp(big.NewInt(int64(degree))) < 0 {
			if s, err = points(); err != nil || int64(len(s.Points)) > p.Int64() {
				return s, err
			}
		}
		if failed == rur.Tries(degree, p) {
			break
		}
	}
	return points()
}

// problem returns the basis of j, over a prime field, with its quotient.
func (j job) problem(ctx context.Context, vars int) (p rur.Problem, err error) {
	p = rur.Problem{Vars: vars, Threads: j.Threads}
	if p.Basis, err = j.direct(ctx); err != nil {
		return p, err
	}
	if !staircase.Finite(j.ring, p.Basis) {
		dimension, _, err := staircase.Measure(ctx, j.ring, p.Basis)
		return p, cmp.Or(err, j.infinite(dimension, staircase.Free(j.ring, p.Basis)))
	}
	p.Quotient, err = fglm.New(ctx, j.ring, p.Basis, fglm.MaxSize)
	return p, err
}

// converting counts the time of some work as that of a change of order.
func (j job) converting(ctx context.Context, work func(context.Context) (rur.Solutions, error)) (rur.Solutions, error) {
	defer func(start time.Time) { j.tally.add(Stats{Time: Times{Convert: time.Since(start)}}, 0) }(time.Now())
	return work(ctx)
}
