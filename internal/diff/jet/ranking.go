package jet

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Ranking orders the derivatives of a space as a module orders its terms.
// It belongs to one goroutine.
type Ranking struct {
	*Space
	Module     *algebra.Ring
	Components []int // of each unknown
	terms      []algebra.Monomial
}

// Term returns the module's term for a derivative.
func (r *Ranking) Term(v ratfun.Var) algebra.Monomial {
	if int(v) >= len(r.terms) {
		r.terms = append(r.terms, make([]algebra.Monomial, int(v)+1-len(r.terms))...)
	}
	if r.terms[v] == nil {
		symbol := r.Symbol(v)
		r.terms[v] = append(slices.Clip(symbol.Orders), int32(r.Components[symbol.Index]))
	}
	return r.terms[v]
}

// Compare returns -1, 0 or +1 as v ranks below, as or above w. Symbols other than
// derivatives of unknowns rank below those: by kind, by order, and the first highest.
func (r *Ranking) Compare(v, w ratfun.Var) int {
	p, q := r.Symbol(v), r.Symbol(w)
	if p.Kind == Derivative && q.Kind == Derivative {
		return r.Module.Compare(r.Term(v), r.Term(w))
	}
	return cmp.Or(cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Order(), q.Order()), cmp.Compare(q.Index, p.Index), slices.Compare(p.Orders, q.Orders))
}

// Orderly reports whether a derivative of higher order always ranks higher.
func (r *Ranking) Orderly() bool {
	grading := r.Module.Grading()
	for c := range r.Components {
		if r.Module.Shift(c) != r.Module.Shift(0) {
			return false
		}
	}
	return r.Module.Graded() && slices.Min(grading) == slices.Max(grading)
}

// Leader returns the highest derivative in the polynomials, not counting the
// arguments of functions, and whether there is one.
func (r *Ranking) Leader(polys ...ratfun.Poly) (leader ratfun.Var, found bool) {
	for _, p := range polys {
		for _, t := range p {
			for _, power := range t.Monomial {
				if v := power.Var; v != leader && r.IsDerivative(v) && (!found || r.Compare(v, leader) > 0) {
					leader, found = v, true
				}
			}
		}
	}
	return leader, found
}

// Reaches reports whether v is, or has as an argument, a derivative that ranks
// at least as high as leader.
func (r *Ranking) Reaches(v, leader ratfun.Var) bool {
	if r.IsDerivative(v) {
		return r.Compare(v, leader) >= 0
	}
	return slices.ContainsFunc(r.Inside(v), func(w ratfun.Var) bool { return r.Reaches(w, leader) })
}
