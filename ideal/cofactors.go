package ideal

import (
	"context"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/algebra/division"
	"github.com/groebner/groebner/poly"
)

// Cofactors returns a polynomial for each generator, such that the products add up
// to f, or else [ErrNotMember]. The identity has been checked exactly.
func (a *Ideal[E]) Cofactors(ctx context.Context, f E) ([]poly.Poly, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) ([]poly.Poly, error) {
		polys := []algebra.Poly{algebra.Poly(f)}
		if in, err := s.contains(ctx, polys); err != nil {
			return nil, err
		} else if !in {
			return nil, ErrNotMember
		}
		rows, err := s.cofactors(ctx, polys, false)
		if err != nil {
			return nil, err
		}
		return rows[0], nil
	})
}

// Matrix returns the [Ideal.Cofactors] of each element of the basis: the matrix that
// takes the column of generators to the column of the basis.
func (a *Ideal[E]) Matrix(ctx context.Context) ([][]poly.Poly, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) ([][]poly.Poly, error) { return s.cofactors(ctx, s.basis, false) })
}

// cofactors divides by the generators where that is best. Otherwise it reduces each
// (f, 0) to some (0, -c), which is reduced by the syzygies too. Either way the
// result does not depend on the course of a computation.
func (s *span) cofactors(ctx context.Context, polys []algebra.Poly, certify bool) ([][]poly.Poly, error) {
	if s.ownBasis() {
		if matrix, err := s.quotients(ctx, polys); matrix != nil || err != nil {
			return matrix, err
		}
	}
	t, err := s.tag(ctx, certify)
	if err != nil {
		return nil, err
	}
	heads, err := t.appendHeads(ctx, nil, 0, polys)
	if err != nil {
		return nil, err
	}
	remainders, err := t.rows.remainders(ctx, heads)
	if err != nil {
		return nil, err
	}
	matrix := make([][]poly.Poly, len(polys))
	for k, r := range remainders {
		for _, entry := range poly.Vector(r).Neg().Entries()[t.heads:] {
			matrix[k] = append(matrix[k], entry.In((*poly.Ring)(s.ring.Scalars())))
		}
		switch ok, err := s.combineTo(ctx, matrix[k], polys[k]); {
		case err != nil:
			return nil, err
		case !ok && t.rows.proved:
			return nil, ErrNotMember
		case !ok:
			return s.cofactors(ctx, polys, true)
		}
	}
	return matrix, nil
}

// combineTo reports whether the generators times cofactors add up to f.
func (s *span) combineTo(ctx context.Context, cofactors []poly.Poly, f algebra.Poly) (bool, error) {
	budget := arith.NewBudget(ctx, math.MaxInt64)
	sum, one := arith.NewSum(budget, s.ring), arith.NewScalar(big.NewRat(1, 1))
	for i, g := range s.gens {
		if isZero(g) || cofactors[i].IsZero() {
			continue
		}
		product, err := arith.Mul(budget, algebra.Poly(cofactors[i]), g)
		if err == nil {
			err = sum.AddMultiple(one, s.ring.One(), product)
		}
		if err != nil {
			return false, err
		}
	}
	total, err := sum.Build()
	return total.Equal(f), err
}

// quotients divides each of polys by the generators. It returns nil if a remainder is left.
func (s *span) quotients(ctx context.Context, polys []algebra.Poly) ([][]poly.Poly, error) {
	matrix := make([][]poly.Poly, len(polys))
	for k, f := range polys {
		quotients, remainder, err := division.Divide(ctx, s.ring, f, s.gens)
		if err != nil || !isZero(remainder) {
			return nil, err
		}
		matrix[k] = wrap[poly.Poly](quotients)
	}
	return matrix, nil
}
