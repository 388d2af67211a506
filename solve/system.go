package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/numeric/points"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/poly"
)

const (
	// DefaultDigits is the number of significant digits that 0 stands for.
	DefaultDigits = 16
	// MaxDigits is the most that can be asked for.
	MaxDigits = export.MaxDigits
)

// ErrInput is wrapped by every error that blames an argument.
var ErrInput = buchberger.ErrInput

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInput, fmt.Sprintf(format, args...))
}

// A System is a system of equations that has been solved exactly. Make one with [New]:
// a nil or zero System fails with [ErrInput].
type System struct {
	ring    *poly.Ring
	gens    []poly.Poly
	options buchberger.Options
	exact   rur.Solutions
	proved  bool
	stats   buchberger.Stats
	set     *points.Set // nil over a prime field
}

// New solves the equations f = 0, for each f of gens. A nil opts selects the defaults;
// its Threads and MaxMemory hold for the methods too. If there are infinitely many
// solutions, the error is a [*buchberger.DimensionError].
func New(ctx context.Context, gens []poly.Poly, opts *buchberger.Options) (*System, error) {
	p, err := buchberger.Parametrize(ctx, gens, opts)
	if err != nil {
		return nil, err
	}
	s := &System{gens: slices.Clone(gens), exact: p.Solutions, proved: p.Proved, stats: p.Stats}
	for _, f := range gens {
		if f.Ring() != nil {
			s.ring = f.Ring()
		}
	}
	if opts != nil {
		s.options = *opts
		s.options.Checkpoint, s.options.Cluster = nil, nil // the caller may now close them
	}
	if s.options.Threads == 0 {
		s.options.Threads = runtime.GOMAXPROCS(0)
	}
	if s.ring.Field() == poly.Rationals {
		s.set = points.NewSet(&s.exact, s.threads())
	}
	return s, nil
}

func (s *System) threads() int { return min(s.options.Threads, runtime.GOMAXPROCS(0)) }

// orZero returns s, and never nil.
func (s *System) orZero() *System {
	if s == nil {
		return new(System)
	}
	return s
}

// Degree returns the number of solutions over the algebraic closure of the field,
// counted with their multiplicities.
func (s *System) Degree() int { return s.orZero().exact.Degree }

// Distinct returns that number without the multiplicities. It returns -1 over a field
// that is too small for a [Parametrization].
func (s *System) Distinct() int { return len(s.orZero().exact.Eliminant) - 1 }

// Proved reports whether nothing is left to chance or taken on trust in what s and its
// solutions say.
func (s *System) Proved() bool { return s.orZero().proved }

// Stats describes the work of [New].
func (s *System) Stats() buchberger.Stats { return s.orZero().stats }

// All returns every solution: over the rationals the complex ones, and over a prime field
// those in the field. The real ones come first. Both kinds are sorted by their
// coordinates, except that conjugates are neighbours.
//
// Decimals have so many significant digits, or [DefaultDigits] for 0, and more wherever
// two boxes would otherwise meet.
func (s *System) All(ctx context.Context, digits int) (list []Solution, err error) {
	err = s.within(ctx, &digits, func(ctx context.Context) error {
		if s.set == nil {
			list = s.residues()
		} else {
			list, err = s.all(ctx, digits)
		}
		return err
	})
	return list, err
}

// Real is [System.All] for the real solutions of a system over the rationals. Where they
// are few, it is much the faster.
func (s *System) Real(ctx context.Context, digits int) (list []Solution, err error) {
	err = s.within(ctx, &digits, func(ctx context.Context) error {
		if s.set == nil {
			return invalid("%v has no real numbers", s.ring.Field())
		}
		found, err := s.set.Real(ctx, accuracy(digits))
		if err != nil {
			return err
		}
		if list, err = s.enclose(ctx, found, digits); err != nil {
			return err
		}
		if len(list) < s.Distinct() && slices.ContainsFunc(list, Solution.mayHaveCompany) {
			list, err = s.all(ctx, digits)
			list = slices.DeleteFunc(list, func(x Solution) bool { return !x.IsReal() })
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return list, nil
}

func (s *System) all(ctx context.Context, digits int) ([]Solution, error) {
	var eliminate points.Eliminator
	if s.proved {
		eliminate = s.eliminant
	}
	found, err := s.set.All(ctx, accuracy(digits), eliminate)
	if err != nil {
		return nil, err
	}
	return s.enclose(ctx, found, digits)
}

// residues returns the solutions in a prime field.
func (s *System) residues() []Solution {
	list := make([]Solution, len(s.exact.Points))
	for k, p := range s.exact.Points {
		list[k] = Solution{system: s, point: points.Point{Multiplicity: p.Multiplicity}}
		for _, x := range p.Coordinates {
			q := new(big.Rat).SetInt(x)
			list[k].coordinates = append(list[k].coordinates, Coordinate{re: decimal{x.String(), q}, rat: q})
		}
	}
	return list
}

// eliminant is a [points.Eliminator] whose answers are proved.
func (s *System) eliminant(ctx context.Context, variable int) (rur.Poly, error) {
	options := s.options
	options.Certify = true
	rest, err := ideal.Eliminate(ctx, s.gens, slices.Delete(s.ring.Variables(), variable, variable+1), &options)
	if err != nil {
		return nil, err
	}
	f := algebra.Poly(rest.Basis()[0])
	numerators, err := f.Numerators(new(big.Int), func(_, _ *big.Int) error { return context.Cause(ctx) })
	coeffs := slices.Repeat(rur.Poly{new(big.Int)}, int(f.Monomial(0)[variable])+1)
	for k := range numerators {
		coeffs[f.Monomial(k)[variable]] = &numerators[k]
	}
	return coeffs, err
}

// within checks the arguments of a method, fills in the digits, and runs the method
// within the limit on memory.
func (s *System) within(ctx context.Context, digits *int, method func(context.Context) error) error {
	switch {
	case ctx == nil:
		return invalid("the context is nil")
	case s == nil || s.ring == nil:
		return invalid("the system or solution does not come from New")
	case *digits < 0 || *digits > MaxDigits:
		return invalid("the number of digits is %d, and not from 0 to %d", *digits, MaxDigits)
	case *digits == 0:
		*digits = DefaultDigits
	}
	ctx, stop := memory.WithMemory(ctx, s.options.MaxMemory)
	defer stop()
	err := ctx.Err()
	if err == nil {
		err = method(ctx)
	}
	if err != nil && errors.Is(err, ctx.Err()) {
		return context.Cause(ctx)
	}
	return err
}
