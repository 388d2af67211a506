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
	return cmp.Or(cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Order(), q.Order()), cmp.Compare(q.Index, p.Index),
		cmp.Compare(r.Across(w), r.Across(v)), slices.Compare(p.Orders, q.Orders))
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

// Reaches reports whether v is, or has inside it, a derivative that ranks
// at least as high as leader.
func (r *Ranking) Reaches(v, leader ratfun.Var) bool {
	return r.Within(func(w ratfun.Var) bool { return r.IsDerivative(w) && r.Compare(w, leader) >= 0 })(v)
}

// Base returns the highest symbol in or inside v that is neither elementary nor a
// function of unknowns, and the highest arbitrary function of that symbol there. Where
// there is no such function it returns the base again, and where there is no base, v.
func (r *Ranking) Base(v ratfun.Var) (base, function ratfun.Var) {
	symbols := append(slices.Clip(r.Symbol(v).below), v)
	plain := only(symbols, func(w ratfun.Var) bool { return r.IsDerivative(w) || !r.IsElementary(w) && !r.Varies(w) })
	if len(plain) == 0 {
		return v, v
	}
	base = slices.MaxFunc(plain, r.Compare)
	if functions := only(symbols, func(w ratfun.Var) bool { return r.IsArbitrary(w) && slices.Contains(r.Inside(w), base) }); len(functions) > 0 {
		return base, slices.MaxFunc(functions, r.Compare)
	}
	return base, base
}

// CompareDeep is Compare for all symbols: a function ranks just above what is inside it,
// a cosine above its sine, and numbers lowest.
func (r *Ranking) CompareDeep(v, w ratfun.Var) int {
	if c := compareBools(!r.IsNumber(v), !r.IsNumber(w)); c != 0 || v == w {
		return c
	}
	p, q := r.Symbol(v), r.Symbol(w)
	vBase, vFunction := r.Base(v)
	wBase, wFunction := r.Base(w)
	return cmp.Or(r.Compare(vBase, wBase), compareBools(vFunction != vBase, wFunction != wBase), r.Compare(vFunction, wFunction),
		cmp.Compare(len(p.below), len(q.below)), cmp.Compare(p.Function, q.Function), cmp.Compare(v, w))
}

// Top returns the highest symbol of p, which is not a number, by CompareDeep.
func (r *Ranking) Top(a *ratfun.Arith, p ratfun.Poly) ratfun.Var {
	return slices.MaxFunc(variables(a, p), r.CompareDeep)
}
