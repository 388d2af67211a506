package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// vanishingWork bounds the attempt to show that a polynomial vanishes: about a
// tenth of a second.
const vanishingWork = 1 << 22

// vanishes reports whether the equations that cannot be solved are found to make p,
// which is reduced, 0. That takes no new assumption. A false answer proves nothing.
func (r *run) vanishes(p ratfun.Poly) (zero bool) {
	if len(r.stuck) == 0 || neverZero(r.a, r.space, p) {
		return false
	}
	r.a.Within(vanishingWork, func() {
		zeros := r.prolongedUnsolved(p)
		for reduced := true; reduced && !zero; {
			reduced = false
			for _, q := range zeros {
				// With every factor of q in it, p is 0 wherever q is.
				if zero = len(p) == 0 || r.a.Without(q, p).IsConstant(); zero {
					break
				}
				rest := r.remainder(p, q)
				p, reduced = rest, reduced || !rest.Equal(p)
			}
		}
	})
	return zero
}

// prolongedUnsolved returns the unsolved equations, with those of their reduced
// total derivatives that do not exceed p in order.
func (r *run) prolongedUnsolved(p ratfun.Poly) (zeros []ratfun.Poly) {
	order := func(q ratfun.Poly) (order int) {
		for _, power := range r.a.Degrees(q) {
			order = max(order, r.space.Symbol(power.Var).Order())
		}
		return order
	}
	var prolong func(q ratfun.Poly, from, times int)
	prolong = func(q ratfun.Poly, from, times int) {
		if len(q) == 0 {
			return
		}
		zeros = append(zeros, q)
		for x := from; x < r.space.Vars() && times > 0; x++ {
			prolong(r.Reduce(r.a.Derive(q, r.space.Total(x)).Frac()).Num(), x, times-1)
		}
	}
	for _, e := range r.stuck {
		prolong(e.Poly, 0, order(p)-order(e.Poly))
	}
	return zeros
}

// remainder returns the pseudo-remainder of p by q in the highest symbol of q, or p
// itself if that would multiply by what might vanish.
func (r *run) remainder(p, q ratfun.Poly) ratfun.Poly {
	top := slices.MaxFunc(r.a.Degrees(q), func(s, t ratfun.Power) int { return r.ranking.Compare(s.Var, t.Var) })
	initial := r.a.Collect(q, top.Var.Is)[0].Coef
	if r.a.Degrees(p).Degree(top.Var) < top.Exp || r.risk(initial) > safe {
		return p
	}
	for len(p) > 0 {
		head := r.a.Collect(p, top.Var.Is)[0]
		degree := head.Monomial.Degree(top.Var)
		if degree < top.Exp {
			break
		}
		shifted := r.a.Mul(head.Coef, r.a.Pow(top.Var.Poly(), degree-top.Exp))
		p = r.a.Primitive(r.a.Dot(ratfun.Product{initial, p}, ratfun.Product{shifted.Neg(), q}))
	}
	return p
}
