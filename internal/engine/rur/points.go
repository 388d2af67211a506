package rur

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A Problem is a reduced basis over a prime field, with finitely many solutions.
type Problem struct {
	Quotient *fglm.Quotient
	Basis    []algebra.Poly
	// Vars is how many of the variables, from the first, are asked for.
	Vars    int
	Threads int
}

// Represent returns the solutions with the last variable for t, or ErrForm. It leaves the
// Form to the caller.
func (p Problem) Represent(ctx context.Context) (Solutions, error) { return call{ctx, p, true}.solve() }

// Search returns only the degree and the points, and needs no separating form.
func (p Problem) Search(ctx context.Context) (Solutions, error) { return call{ctx, p, false}.solve() }

type call struct {
	ctx context.Context
	Problem
	represent bool
}

func (c call) solve() (Solutions, error) {
	if c.Quotient.Size() == 0 {
		return none(c.Vars), nil
	}
	return gf.With(c.Basis[0].Ring().Characteristic(), c, solveIn, solveIn, solveIn, solveIn)
}

func solveIn[T comparable](f gf.Field[T], c call) (Solutions, error) {
	coefs, err := fglm.Coefficients(c.ctx, f, c.Basis)
	if err != nil {
		return Solutions{}, err
	}
	return fglm.Run(c.ctx, c.Quotient, f, coefs, c.Threads, func(a *fglm.Algebra[T]) (s Solutions, _ error) {
		if k := a.Krylov(a.Vars() - 1); !c.represent {
			s.Points = search(a, k, c.Vars)
		} else if r, ok := represent(a, k); ok {
			r.numerators = r.numerators[:c.Vars]
			r.export(f, &s)
			s.Points = r.points(a.Ring)
		} else {
			return s, ErrForm
		}
		s.Degree = a.Size()
		slices.SortFunc(s.Points, func(p, q Point) int { return slices.CompareFunc(p.Coordinates, q.Coordinates, (*big.Int).Cmp) })
		return s, nil
	})
}

// none returns the solutions of a system that has none.
func none(vars int) Solutions {
	s := Solutions{Eliminant: Poly{big.NewInt(1)}}
	for range vars {
		s.Coordinates = append(s.Coordinates, Coordinate{Denominator: big.NewInt(1)})
	}
	return s
}

func integers[T comparable](f gf.Field[T], u []T) []*big.Int {
	values := make([]*big.Int, len(u))
	for i, c := range u {
		values[i] = f.ToBig(new(big.Int), c)
	}
	return values
}

func (r modular[T]) export(f gf.Field[T], s *Solutions) {
	s.Eliminant = integers(f, r.eliminant)
	for _, factor := range r.factors {
		s.Factors = append(s.Factors, Factor{integers(f, factor.Poly), factor.Exp})
	}
	for _, u := range r.numerators {
		s.Coordinates = append(s.Coordinates, Coordinate{integers(f, u), big.NewInt(1)})
	}
}

// points returns the solutions in the field, which are those at the roots in it.
func (r modular[T]) points(ring univariate.Ring[T]) (points []Point) {
	var roots []T
	for _, factor := range r.factors {
		for _, root := range ring.Roots(factor.Poly) {
			roots, points = append(roots, root), append(points, Point{Multiplicity: factor.Exp})
		}
	}
	if len(roots) == 0 {
		return nil
	}
	scales := ring.Values(ring.Derivative(r.eliminant), roots)
	gf.InvertAll(ring.Field, scales)
	for _, u := range r.numerators {
		for i, value := range ring.Values(u, roots) {
			points[i].Coordinates = append(points[i].Coordinates, ring.Field.ToBig(new(big.Int), ring.Field.Mul(value, scales[i])))
		}
	}
	return points
}

// search returns the solutions in the field, by their first so many coordinates, which
// determine the others. It needs no separating form.
//
// An element stands for the solutions at which it is a unit, and is 0 near all others. A
// factor of a variable's minimal polynomial narrows it to those with one value of that.
func search[T comparable](a *fglm.Algebra[T], k *fglm.Krylov[T], vars int) (points []Point) {
	// A solution is simple if each of its values has been a simple root.
	var narrow func(e, values []T, simple bool)
	narrow = func(e, values []T, simple bool) {
		if len(values) == vars {
			point := Point{integers(a.Field, values), 1}
			if !simple {
				point.Multiplicity = len(newSpan(a).generate(e)) - 1
			}
			points = append(points, point)
			return
		}
		minimal, powers := newSpan(a).spin(len(values), e)
		for _, root := range a.Roots(minimal) {
			u := without(a.Ring, minimal, []T{root})
			narrow(combine(a, u, powers), append(values, root), simple && len(u) == len(minimal)-1)
		}
	}
	// That is 0 at most of the solutions outside the field, and costs no elimination.
	narrow(a.Evaluate(without(a.Ring, k.Minimal, a.Roots(k.Minimal)), a.Vars()-1), nil, true)
	return points
}

// without returns the greatest factor of u that has none of some roots.
func without[T comparable](r univariate.Ring[T], u univariate.Poly[T], roots []T) univariate.Poly[T] {
	for common := r.GCD(u, r.FromRoots(roots)); len(common) > 1; common = r.GCD(u, common) {
		u = r.Quo(u, common)
	}
	return u
}
