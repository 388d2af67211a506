package pde

import (
	"context"
	"slices"
	"strconv"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// A Question is what compatibility conditions answer.
type Question int

const (
	// Solvable asks when there is some solution for the eliminated unknowns.
	Solvable Question = iota + 1
	// Extends asks when all their initial data extend to a solution. A consequence
	// of the equations takes data away only if one of its coefficients cannot
	// vanish. Of any other, all coefficients must vanish.
	Extends
)

// String returns "solvable" or "extends".
func (q Question) String() string {
	switch q {
	case Solvable:
		return "solvable"
	case Extends:
		return "extends"
	}
	return "Question(" + strconv.Itoa(int(q)) + ")"
}

// answer completes the system for the question that the options ask, or that suits it.
func (j job) answer(ctx context.Context, o Options) (riquier.Result, Question) {
	gone, equations := j.dependsOn(o.Eliminate), j.polynomials()
	isFunction := func(v ratfun.Var) bool { return !j.scope.IsDerivative(v) && gone(v) }
	hasFunction := slices.ContainsFunc(equations, func(p ratfun.Poly) bool { return p.Has(isFunction) })
	switch {
	case o.Question == Extends && hasFunction:
		j.a.Fail(invalid("initial data cannot be kept free for an unknown that is the argument of a function"))
	case o.Question == Extends:
		return j.complete(ctx, o, gone), Extends
	case o.Question == 0 && !hasFunction && j.isLaxLike(equations, gone):
		result := j.complete(ctx, o, gone)
		if !result.Inconsistent && result.Unbound {
			return result, Extends
		} else if !result.Inconsistent {
			return result, Solvable
		}
	}
	return j.complete(ctx, o, nil), Solvable
}

// isLaxLike reports whether the equations that have chosen derivatives are linear and
// homogeneous in them, so that 0 is always a solution, with some coefficient that
// conditions could constrain.
func (j job) isLaxLike(equations []ratfun.Poly, chosen func(ratfun.Var) bool) (constrainable bool) {
	for _, p := range equations {
		if !p.Has(chosen) {
			continue
		}
		for _, g := range j.a.Collect(p, chosen) {
			if len(g.Monomial) != 1 || g.Monomial[0].Exp != 1 {
				return false
			}
			constrainable = constrainable || g.Coef.Has(func(v ratfun.Var) bool { return !j.scope.IsIndependent(v) })
		}
	}
	return constrainable
}
