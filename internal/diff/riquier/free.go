package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// binds reports whether p = 0 restricts the free initial data, and would not if
// its coefficients were 0, as each of them may be.
func (r *run) binds(p ratfun.Poly) bool {
	return r.free != nil && p.Has(r.free) &&
		!slices.ContainsFunc(r.a.Collect(p, r.free), func(g ratfun.Group) bool { return r.risk(g.Coef) == safe })
}

// unbind sets the coefficients of the binding equations to 0. It is the last step
// to take: only when the rest is passive are their free derivatives independent.
func (r *run) unbind() {
	for _, e := range r.binding {
		r.offerCoefficients(e.Poly, r.free)
	}
	r.binding, r.unbound = nil, true
}

// solvableForFree returns the assumptions of p, and those under which no given
// equation binds. These equations are what defines the initial data.
func (p Problem) solvableForFree(a *ratfun.Arith) Nonzero {
	r := newRun(a, p.Ranking, p.Nonzero)
	r.free = p.Free
	for _, e := range p.Equations {
		if r.binds(e) {
			leader, _ := p.Ranking.Leader(e)
			groups := a.Collect(e, p.Free)
			first := slices.IndexFunc(groups, func(g ratfun.Group) bool { return g.Monomial.Degree(leader) > 0 })
			r.nonzero = r.nonzero.With(a, groups[first].Coef)
		}
	}
	return r.nonzero
}
