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
	if len(r.stuck) == 0 || r.space.NeverZero(r.a, p) {
		return false
	}
	r.a.Within(vanishingWork, func() {
		zeros := r.prolongedUnsolved(p)
		// With every factor of q in it, p is 0 wherever q is.
		divides := func(q ratfun.Poly) bool { return r.a.Without(q, p).IsConstant() }
		for reduced := true; reduced && !zero; {
			zero, reduced = slices.ContainsFunc(zeros, divides), false
			for i := 0; i < len(zeros) && !zero; i++ {
				rest := r.remainder(p, zeros[i])
				p, reduced = rest, reduced || !rest.Equal(p)
				zero = len(p) == 0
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
			prolong(r.Reduce(r.space.D(r.a, q.Frac(), x)).Num(), x, times-1)
		}
	}
	for _, e := range r.stuck {
		prolong(r.Reduce(e.Poly.Frac()).Num(), 0, order(p)-order(e.Poly))
	}
	return zeros
}

// remainder returns the pseudo-remainder of p by q in the highest symbol of q, or p
// itself if that would multiply by what might vanish.
func (r *run) remainder(p, q ratfun.Poly) ratfun.Poly {
	if q.IsConstant() {
		return nil
	}
	rest, initial, times := pseudoRemainder(r.a, p, q, r.ranking.Top(r.a, q))
	if times == 0 || r.risk(initial) > safe {
		return p
	}
	return r.a.Primitive(rest)
}

// maxDerived bounds the equations that are set aside and still have their consequences drawn.
const maxDerived = 16

// setAside keeps an equation that gives no rule, unless it follows from others such.
// If it is not Opaque, its derivatives are offered, without its highest function: they often settle it.
func (r *run) setAside(e waiting) {
	if r.vanishes(e.Poly) {
		return
	}
	r.stuck = append(r.stuck, e)
	if e.Form == Opaque || len(r.derived) >= maxDerived || slices.ContainsFunc(r.derived, e.Poly.Equal) {
		return
	}
	r.derived = append(r.derived, e.Poly)
	top := r.ranking.Top(r.a, e.Poly)
	for x := range r.space.Vars() {
		derivative := r.Reduce(r.space.D(r.a, e.Poly.Frac(), x)).Num()
		for q := e.Poly; e.Form == Identity && derivative.Has(top.Is); {
			q, _, _ = pseudoRemainder(r.a, q, derivative, top)
			q, derivative = derivative, r.a.Primitive(q)
		}
		if derivative = r.Reduce(derivative.Frac()).Num(); len(derivative) == 0 {
			continue
		}
		if f := Prepare(r.a, r.ranking, derivative); f.Form == Identity && (e.Form != Identity || r.space.IsElementary(top)) ||
			f.Form < Identity && r.supersedes(f) || derivative.IsConstant() {
			r.offered = append(r.offered, derivative)
		}
	}
}
