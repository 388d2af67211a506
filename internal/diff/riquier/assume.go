package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Nonzero is a list of coprime, squarefree polynomials that are assumed not
// to vanish.
type Nonzero []ratfun.Poly

// Cancel returns p without the factors that it shares with n.
func (n Nonzero) Cancel(a *ratfun.Arith, p ratfun.Poly) ratfun.Poly {
	for _, q := range n {
		p = a.Without(p, q)
	}
	return p
}

// With returns n with the factors of more polynomials, none of them 0.
func (n Nonzero) With(a *ratfun.Arith, polys ...ratfun.Poly) Nonzero {
	for _, p := range polys {
		n = a.Refine(n, p)
	}
	return n
}

// neverZero reports whether p is a nonzero function of the independent variables
// whatever the other symbols stand for.
func neverZero(a *ratfun.Arith, space *jet.Space, p ratfun.Poly) bool {
	if p.Has(space.IsFunction) {
		return false
	}
	return slices.ContainsFunc(a.Collect(p, space.IsIndependent), func(g ratfun.Group) bool { return g.Coef.IsConstant() })
}

// A risk ranks the divisions that solving may take.
type risk int

const (
	safe         risk = iota // by what cannot vanish, or is assumed not to already
	onParameters             // or on arbitrary functions of them and of the variables
	onUnknowns
)

func (r *run) risk(divisor ratfun.Poly) risk {
	if neverZero(r.a, r.space, divisor) {
		return safe
	}
	switch rest := r.nonzero.Cancel(r.a, divisor); {
	case rest.Has(r.space.Varies):
		return onUnknowns
	case !neverZero(r.a, r.space, rest):
		return onParameters
	}
	return safe
}

// assume records a divisor. What later rules make of an assumption holds only
// given that assumption, so it can never take its place in the result: v' may
// well reduce to 1 by the rules that dividing by v' has led to.
func (r *run) assume(divisor ratfun.Poly, at risk) {
	if at > safe {
		r.made = append(r.made, r.nonzero.Cancel(r.a, divisor))
	}
	if r.rewritten {
		// Factors that follow from earlier assumptions are no new ones.
		r.assumed = r.assumed.With(r.a, r.nonzero.Cancel(r.a, divisor))
	}
	if r.nonzero = r.nonzero.With(r.a, divisor); !r.rewritten {
		r.assumed = r.nonzero
	}
}

func (r *run) reduceAssumptions() {
	var kept Nonzero
	var changed []ratfun.Poly
	for _, p := range r.nonzero {
		if !p.Has(r.Principal) {
			kept = append(kept, p)
		} else if p = r.Reduce(p.Frac()).Num(); len(p) > 0 {
			changed = append(changed, p)
		} else {
			r.a.Fail(errContradiction)
		}
	}
	r.nonzero, r.rewritten = kept.With(r.a, changed...), r.rewritten || len(changed) > 0
}
