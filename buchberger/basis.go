package buchberger

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/poly"
)

// A Result is a reduced Gröbner basis.
type Result[E poly.Element] struct {
	// Elements are monic, and sorted by increasing leading monomial.
	// The zero ideal has none.
	Elements []E

	// Proved says that nothing was left to chance or taken on trust.
	Proved bool

	Stats Stats

	// Doubts say why the result is not proved, and are 0 if it is.
	Doubts Doubts
}

// String returns the elements, one a line, separated by commas.
func (r *Result[E]) String() string {
	if r == nil {
		return "<nil>"
	}
	lines := make([]string, len(r.Elements))
	for i, f := range r.Elements {
		lines[i] = fmt.Sprint(f)
	}
	return strings.Join(lines, ",\n")
}

// Basis returns the reduced Gröbner basis of the ideal that polynomials generate,
// or of the submodule that vectors generate, in the order of their ring. Zeros
// among them are ignored. A nil opts selects the defaults.
//
// If ctx ends first, the error is its [context.Cause]. Every stage looks at ctx many
// times a second, but not within one operation on integers, which can take longer
// once they have some hundred thousand digits.
func Basis[E poly.Element](ctx context.Context, gens []E, opts *Options) (*Result[E], error) {
	if ctx == nil {
		return nil, invalid("the context is nil")
	}
	j, err := newJob(unwrap(gens), opts)
	if err != nil {
		return nil, err
	}
	basis, err := j.run(ctx)
	if err != nil {
		return nil, err
	}
	r := &Result[E]{Elements: make([]E, len(basis)), Proved: j.tally.doubts == 0, Doubts: j.tally.doubts, Stats: j.tally.stats}
	for i, f := range basis {
		r.Elements[i] = E(f)
	}
	return r, nil
}

func unwrap[E poly.Element](elements []E) []algebra.Poly {
	polys := make([]algebra.Poly, len(elements))
	for i, f := range elements {
		polys[i] = algebra.Poly(f)
	}
	return polys
}

// newJob checks the generators and options.
func newJob(gens []algebra.Poly, opts *Options) (job, error) {
	options, err := opts.resolve(len(gens))
	if err != nil {
		return job{}, err
	}
	j := job{Options: options, tally: &tally{callback: options.Progress}}
	for i, f := range gens {
		if j.ring == nil {
			j.ring = f.Ring()
		}
		switch {
		case f.Err() != nil:
			return job{}, fmt.Errorf("%w: generator %d: %w", ErrInput, i+1, f.Err())
		case f.Ring() != nil && !f.Ring().Equal(j.ring):
			return job{}, invalid("generator %d is not in the ring of those before it", i+1)
		case j.MaxDegree > 0 && !f.Homogeneous():
			return job{}, invalid("generator %d is not homogeneous, so the basis cannot be truncated at a degree", i+1)
		case f.Len() > 0 && (j.MaxDegree == 0 || f.Degree() <= int64(j.MaxDegree)):
			j.gens, j.height = append(j.gens, f), j.height+lift.Height(f)
		case i < options.Known:
			j.Known--
		}
	}
	return j, nil
}

// run solves j within its limits.
func (j job) run(ctx context.Context) ([]algebra.Poly, error) {
	if ctx.Err() != nil || len(j.gens) == 0 {
		return nil, context.Cause(ctx)
	}
	return within(ctx, j, job.solve)
}

// within does some work on j within its limits, and times it.
func within[R any](ctx context.Context, j job, work func(job, context.Context) (R, error)) (R, error) {
	ctx, stop := memory.WithMemory(ctx, j.MaxMemory)
	defer stop()
	start := time.Now()
	result, err := work(j, ctx)
	j.tally.stats.Time.Total = time.Since(start)
	if err != nil && errors.Is(err, ctx.Err()) {
		err = context.Cause(ctx)
	}
	return result, err
}
