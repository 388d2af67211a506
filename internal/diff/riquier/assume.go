package riquier

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/factor"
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

// Irreducible returns the irreducible factors of n, but for numbers and exponentials.
func (n Nonzero) Irreducible(a *ratfun.Arith, space *jet.Space) (factors Nonzero) {
	for _, p := range n {
		_, powers := factor.Integers(a, space.Zeros(a, p))
		for _, f := range powers {
			q := a.Primitive(f.Poly)
			if !slices.ContainsFunc(factors, q.Equal) && !space.Zeros(a, q).IsConstant() {
				factors = append(factors, q)
			}
		}
	}
	return factors
}

// A risk ranks the divisions that solving may take.
type risk int

const (
	safe         risk = iota // by what cannot vanish, or is assumed not to already
	onParameters             // or on arbitrary functions of them and of the variables
	onUnknowns
)

func (r *run) risk(divisor ratfun.Poly) risk {
	if r.space.NeverZero(r.a, divisor) {
		return safe
	}
	switch rest := r.unknownPart(divisor); {
	case rest.Has(r.space.Varies):
		return onUnknowns
	case !r.space.NeverZero(r.a, rest):
		return onParameters
	}
	return safe
}

// unknownPart returns p without the factors that are known or assumed to be nonzero.
func (r *run) unknownPart(p ratfun.Poly) ratfun.Poly {
	return r.nonzero.Cancel(r.a, r.space.Zeros(r.a, p))
}

// pivots returns what must be assumed nonzero for a divisor to be, the simplest first.
// For one such as x^n - x, that is n - 1.
func (r *run) pivots(divisor ratfun.Poly) (pivots []ratfun.Poly) {
	if r.risk(divisor) == safe {
		return nil
	}
	factors := Nonzero{r.unknownPart(divisor)}
	if r.splits || r.space.HasElementary(factors[0].Frac()) {
		factors = factors.Irreducible(r.a, r.space)
	}
	for _, q := range factors {
		if special, coefficients, ok := r.exponents(q); ok {
			if !slices.ContainsFunc(coefficients, func(c ratfun.Poly) bool { return r.risk(c) == safe }) {
				special = append(special, slices.MinFunc(coefficients, r.simpler))
			}
			for _, p := range special {
				pivots = append(pivots, r.pivots(p)...)
			}
		} else if r.risk(q) > safe {
			pivots = append(pivots, q)
		}
	}
	slices.SortStableFunc(pivots, r.simpler)
	return pivots
}

// exponents splits a function of the variables, if it has elementary ones of parameters.
func (r *run) exponents(p ratfun.Poly) (special, coefficients []ratfun.Poly, ok bool) {
	parametric := func(v ratfun.Var) bool {
		return r.space.IsElementary(v) && !r.space.IsConstant(v) && r.space.Within(r.space.IsParameter)(v)
	}
	if p.Has(r.space.IsFunction) || !p.Has(parametric) {
		return nil, nil, false
	}
	return r.split(p)
}

// split is Space.Split by the variables, with all reduced. It is not ok if the rules
// make a special value hold, or every coefficient 0.
func (r *run) split(p ratfun.Poly) (special, coefficients []ratfun.Poly, ok bool) {
	coefficients, special, ok = r.space.Split(r.a, p, r.space.IsIndependent)
	for _, polys := range [][]ratfun.Poly{special, coefficients} {
		for i := range polys {
			polys[i] = r.Reduce(polys[i].Frac()).Num()
		}
	}
	isZero := func(p ratfun.Poly) bool { return len(p) == 0 }
	coefficients = slices.DeleteFunc(coefficients, isZero)
	return special, coefficients, ok && len(coefficients) > 0 && !slices.ContainsFunc(special, isZero)
}

// simpler orders polynomials by their highest symbols, and then by their length.
func (r *run) simpler(p, q ratfun.Poly) int {
	if p.IsConstant() || q.IsConstant() {
		return cmp.Compare(len(r.a.Degrees(p)), len(r.a.Degrees(q)))
	}
	return cmp.Or(r.ranking.CompareDeep(r.ranking.Top(r.a, p), r.ranking.Top(r.a, q)), cmp.Compare(len(p), len(q)))
}

// divide assumes that the divisors are nonzero, and reports true. A run that splits
// instead stops at the first pivot that they take.
func (r *run) divide(divisors ...ratfun.Poly) bool {
	for _, divisor := range divisors {
		if divisor.IsConstant() {
			continue
		}
		pivots := r.pivots(divisor)
		if len(pivots) > 0 && r.splits {
			r.pivot = pivots[0]
			return false
		}
		for _, q := range pivots {
			if q = r.nonzero.Cancel(r.a, q); !q.IsConstant() {
				r.made = append(r.made, q)
				r.assume(q)
			}
		}
		if divisor = r.space.Zeros(r.a, divisor); len(pivots) == 0 && !r.splits && !divisor.Has(r.space.IsElementary) {
			r.assume(divisor)
			continue
		}
		r.nonzero, r.rewritten = r.nonzero.With(r.a, divisor), true
	}
	return true
}

// assume records a divisor. What later rules make of an assumption holds only
// given that assumption, so it can never take its place in the result: v' may
// well reduce to 1 by the rules that dividing by v' has led to.
func (r *run) assume(divisor ratfun.Poly) {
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
		if !r.Reducible(p) {
			kept = append(kept, p)
		} else if p = r.Reduce(p.Frac()).Num(); len(p) > 0 {
			changed = append(changed, r.space.Zeros(r.a, p))
		} else {
			r.a.Fail(errContradiction)
		}
	}
	r.nonzero, r.rewritten = kept.With(r.a, changed...), r.rewritten || len(changed) > 0
}
