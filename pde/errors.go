package pde

import (
	"context"
	"errors"
	"fmt"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/poly"
)

// Errors to test for with [errors.Is]. A fault in a text is a [*poly.SyntaxError].
var (
	// ErrInput is wrapped by every error that blames an argument.
	ErrInput = buchberger.ErrInput
	// ErrLimit reports an input, or a value computed from it, beyond a stated limit.
	ErrLimit = syntax.ErrLimit
	// ErrMemory reports that Options.MaxMemory was exceeded.
	ErrMemory = memory.ErrMemory
	// ErrDivision reports a denominator that is zero, or that reduces to zero.
	ErrDivision = ratfun.ErrDivision

	// ErrInconsistent reports a system without solutions.
	ErrInconsistent = errors.New("the system is inconsistent")
	// ErrUnsolvable reports an equation that cannot be solved for its leader.
	ErrUnsolvable = errors.New("cannot be solved for its leader")
	// ErrSingular reports a point at which a denominator or an assumption vanishes.
	ErrSingular = errors.New("the point is singular")

	// ErrNotSolved reports a left-hand side that is not a single derivative.
	ErrNotSolved = errors.New("not solved")
	// ErrNotTriangular reports two equations with the same left-hand side.
	ErrNotTriangular = errors.New("not triangular")
	// ErrNotNormal reports a left-hand side that is not the leader of its equation.
	ErrNotNormal = errors.New("not normal")
	// ErrNotAutoreduced reports a principal derivative on a right-hand side.
	ErrNotAutoreduced = errors.New("not autoreduced")
	// ErrNotPassive reports an integrability condition that fails.
	ErrNotPassive = errors.New("not passive")
	// ErrNotLinear reports an equation that is not of the linear kind required.
	ErrNotLinear = errors.New("not linear")
)

// An EquationError says which equation of a system lacks a property, and why.
type EquationError struct {
	Equation int // an index into System.Equations; messages count from 1
	Cause    string
	Err      error // the property, such as ErrNotNormal
}

func (e *EquationError) Error() string {
	if e == nil {
		return "<nil>"
	}
	return fmt.Sprintf("equation %d: %v: %s", e.Equation+1, e.Err, e.Cause)
}

// Unwrap returns e.Err.
func (e *EquationError) Unwrap() error {
	if e == nil {
		return nil
	}
	return e.Err
}

func blame(equation int, property error, format string, args ...any) error {
	return &EquationError{equation, fmt.Sprintf(format, args...), property}
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInput, fmt.Sprintf(format, args...))
}

// compute runs f, and gives the errors of the internal packages their public form.
func compute(ctx context.Context, f func(*ratfun.Arith) error) error {
	if ctx == nil {
		return invalid("the context is nil")
	}
	err := ratfun.Run(ctx, f)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return (*poly.SyntaxError)(fault)
	} else if errors.Is(err, ratfun.ErrTooLarge) {
		return fmt.Errorf("%w: %w", ErrLimit, err)
	}
	return err
}
