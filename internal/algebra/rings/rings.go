// Package rings makes the auxiliary rings and modules in which one basis is computed
// for the sake of another, and moves polynomials between them.
package rings

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

// Like returns a ring over the field of r or, if rank is positive, a module over that.
func Like(r *algebra.Ring, o order.Order, names []string, rank int, ranking order.Ranking) (*algebra.Ring, error) {
	s, err := algebra.NewRing(r.Characteristic(), o, names)
	if err != nil || rank == 0 {
		return s, err
	}
	return s.Module(rank, ranking)
}

// Unused returns a name for an auxiliary variable: name, lengthened until r has none such.
func Unused(r *algebra.Ring, name string) string {
	for slices.Contains(r.Names(), name) {
		name += "_"
	}
	return name
}

// Shifts returns the degree of each component: one 0 for a ring.
func Shifts(r *algebra.Ring) []int {
	shifts := make([]int, max(r.Rank(), 1))
	for c := range shifts {
		shifts[c] = r.Shift(c)
	}
	return shifts
}

// IsGrevLex reports whether r orders monomials by grevlex, however that was written.
func IsGrevLex(r *algebra.Ring) bool {
	return slices.EqualFunc(r.Rows(), order.GrevLex.Rows(r.Vars()), func(a, b order.Row) bool {
		return a.First == b.First && slices.Equal(a.Weights, b.Weights)
	})
}

// Graded returns r ordered by grevlex, term over position, with the same shifts.
// That is r itself if it is so ordered.
func Graded(r *algebra.Ring) *algebra.Ring {
	if r.Graded() && IsGrevLex(r) {
		return r
	}
	// Grevlex suits any variables, and the shifts have passed their check.
	s, _ := Like(r, order.GrevLex, r.Names(), r.Rank(), order.TermOverPosition.Shifted(Shifts(r)...))
	return s
}

// Without returns the order of r on the monomials in which some variables do not occur.
// At least one variable stays.
func Without(r *algebra.Ring, gone []int) (order.Order, error) {
	rows, n := matrix(r.Rows(), r.Vars(), gone), r.Vars()-len(gone)
	for _, named := range []order.Order{order.GrevLex, order.Lex, order.GrLex} {
		// Rows after those of a whole order decide nothing.
		if len(rows) >= n && slices.EqualFunc(rows[:n], matrix(named.Rows(n), n, nil), slices.Equal) {
			return named, nil
		}
	}
	return order.Matrix(rows...)
}

// matrix returns the rows of an order on n variables in full, less some of its columns.
func matrix(sparse []order.Row, n int, gone []int) (rows [][]int) {
	for _, row := range sparse {
		var weights []int
		for v := range n {
			if i := v - row.First; slices.Contains(gone, v) {
				continue
			} else if 0 <= i && i < len(row.Weights) {
				weights = append(weights, row.Weights[i])
			} else {
				weights = append(weights, 0)
			}
		}
		if slices.ContainsFunc(weights, func(w int) bool { return w != 0 }) {
			rows = append(rows, weights)
		}
	}
	return rows
}

// Copy copies the component of src, and the exponents of the variables that dst has
// too, counting from the first.
func Copy(dst, src algebra.Monomial) {
	copy(dst.Exponents(), src.Exponents())
	dst[len(dst)-1] = src[len(src)-1]
}
