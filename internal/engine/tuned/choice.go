package tuned

import (
	"context"
	"errors"
	"math"
)

// A matrix reduces each monomial once for all its rows, but also those that would
// have cancelled. Division touches only what it must, but anew for each polynomial.
// Either can be a hundred times the quicker, so an Adaptive engine counts the work
// of both, and lets neither run on for much longer than the other would take.
//
// The costs are about nanoseconds, on the systems of BenchmarkReducers in package
// buchberger. They are counted and not timed, so that a run can be repeated.
const (
	columnCost = 400 // building a matrix
	entryCost  = 4
	stepCost   = 150 // dividing
	termCost   = 30

	// A matrix that has cost so much to build will cost about this many times as
	// much in the end.
	matrixFactor = 3
	// An engine that is dividing tries a matrix again whenever its batches have
	// doubled in cost, for this fraction of that cost.
	retryFactor = 16

	// Division is not considered for a matrix with fewer columns, or more entries
	// to a column.
	sparseColumns = 2000
	sparseEntries = 16
	// A matrix with more columns is not worth its memory for a few polynomials.
	hugeColumns = 1 << 18
)

// A choice is what an Adaptive engine remembers between batches.
type choice struct {
	dividing bool
	perPoly  int64 // the cost of dividing one polynomial of the last batch
	tried    int64 // the estimate for division when a matrix was last given up
}

// dividends are n polynomials, which load puts in a divider.
type dividends[T comparable] struct {
	n    int
	load func(d *divider[T], i int)
}

// errCostly ends a matrix or a sample of divisions that is over its budget.
var errCostly = errors.New("the other method is cheaper")

// A referee sees a matrix grow, and may end it with errCostly.
type referee func(ctx context.Context, columns, entries int) error

// choose reduces some polynomials by the one function or the other.
func (e *Engine[T]) choose(ctx context.Context, polys dividends[T], asMatrix func(referee) error, byDivision func() error) error {
	estimate := e.choice.perPoly * int64(polys.n)
	if e.Method == Matrices || e.Method == Adaptive && (!e.choice.dividing || estimate >= 2*e.choice.tried) {
		judge := e.referee(polys, estimate)
		err := e.widening(func() error {
			// Each polynomial brings some columns of its own.
			if err := judge(ctx, 2*polys.n, 0); err != nil {
				return err
			}
			return asMatrix(judge)
		})
		if !errors.Is(err, errCostly) {
			e.choice = choice{}
			return err
		}
		e.builder, e.choice = nil, choice{dividing: true, tried: estimate}
	}
	e.trace.dropMatrices()
	before := e.divisionCost()
	err := byDivision()
	e.choice.perPoly = max(0, e.divisionCost()-before) / int64(polys.n)
	return err
}

func (e *Engine[T]) divisionCost() (cost int64) {
	for _, d := range e.dividers {
		cost += d.cost
	}
	return cost
}

// referee compares a matrix with the estimate for division if the engine has been
// dividing, and otherwise with a sample, each time that its cost has doubled.
func (e *Engine[T]) referee(polys dividends[T], estimate int64) referee {
	var sampled int64
	return func(ctx context.Context, columns, entries int) error {
		cost := columnCost*int64(columns) + entryCost*int64(entries)
		switch {
		case e.Method != Adaptive || columns < sparseColumns || entries > sparseEntries*columns:
			return nil
		case columns > hugeColumns && float64(polys.n)*(stepCost*float64(columns)+termCost*float64(entries)) < matrixFactor*float64(cost):
			return errCostly // even if every polynomial met every row
		case e.choice.dividing && retryFactor*cost > estimate:
			return errCostly
		case e.choice.dividing || cost < 2*sampled:
			return nil
		}
		sampled = cost
		k := min(1+polys.n/32, 16)
		switch err := e.sample(ctx, polys, k, min(matrixFactor*cost*int64(k)/int64(polys.n), cost/8)); {
		case err == nil:
			return errCostly
		case errors.Is(err, errCostly):
			return nil
		default:
			return err
		}
	}
}

// sample divides k of the polynomials, within a budget, and discards the results.
func (e *Engine[T]) sample(ctx context.Context, polys dividends[T], k int, budget int64) error {
	d := e.newDivider()
	d.budget = budget
	for i := range k {
		polys.load(d, (2*i+1)*polys.n/(2*k))
		if _, err := d.divide(ctx); err != nil {
			return err
		}
	}
	return nil
}

const noBudget = math.MaxInt64
