package ratfun

import (
	"slices"
)

// A Term is a monomial with a nonzero coefficient.
type Term struct {
	Monomial Monomial
	Coef     Int
}

// A Poly is a polynomial over the integers: its terms by decreasing monomial.
type Poly []Term

// Constant returns c as a polynomial.
func Constant(c Int) Poly {
	if c.Sign() == 0 {
		return nil
	}
	return Poly{{Coef: c}}
}

// one is shared, like any polynomial, and never changed.
var one = Poly{{Coef: Int{small: 1}}}

// One returns 1.
func One() Poly { return one }

// Poly returns v as a polynomial.
func (v Var) Poly() Poly { return Monomial{{v, 1}}.Poly() }

// Poly returns m as a polynomial.
func (m Monomial) Poly() Poly { return Poly{{m, Int{small: 1}}} }

// IsConstant reports whether p has no indeterminate.
func (p Poly) IsConstant() bool { return len(p) == 0 || len(p[0].Monomial) == 0 }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool { return len(p) == 1 && p.IsConstant() && p[0].Coef.IsOne() }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(s, t Term) bool { return s.Coef.equal(t.Coef) && slices.Equal(s.Monomial, t.Monomial) })
}

// Neg returns -p.
func (p Poly) Neg() Poly {
	negated := make(Poly, len(p))
	for i, t := range p {
		negated[i] = Term{t.Monomial, t.Coef.Neg()}
	}
	return negated
}

// Has reports whether one of the chosen indeterminates occurs in p.
func (p Poly) Has(chosen func(Var) bool) bool {
	for _, t := range p {
		for _, power := range t.Monomial {
			if chosen(power.Var) {
				return true
			}
		}
	}
	return false
}

// Sum returns the sum of terms in any order. It takes over their slice.
func (a *Arith) Sum(terms []Term) Poly {
	slices.SortFunc(terms, func(s, t Term) int {
		a.Spend(1)
		return t.Monomial.Compare(s.Monomial)
	})
	sum := terms[:0]
	for _, t := range terms {
		if n := len(sum) - 1; n >= 0 && slices.Equal(sum[n].Monomial, t.Monomial) {
			t.Coef, sum = t.Coef.Add(sum[n].Coef), sum[:n]
		}
		if t.Coef.Sign() != 0 {
			sum = append(sum, t)
		}
	}
	return slices.Clip(sum)
}

// Degrees returns the least common multiple of the monomials of the polynomials.
func (a *Arith) Degrees(polys ...Poly) Monomial {
	var degrees Monomial
	terms := 0
	for _, p := range polys {
		terms += len(p)
		for _, t := range p {
			for _, power := range t.Monomial {
				if int(power.Var) >= len(a.byVar) {
					a.byVar = append(a.byVar, make([]uint32, int(power.Var)+1-len(a.byVar))...)
				}
				if a.byVar[power.Var] == 0 {
					degrees = append(degrees, power)
				}
				a.byVar[power.Var] = max(a.byVar[power.Var], power.Exp)
			}
		}
	}
	degrees = NewMonomial(degrees)
	for i, power := range degrees {
		degrees[i].Exp, a.byVar[power.Var] = a.byVar[power.Var], 0
	}
	a.Spend(terms)
	return degrees
}

// A Group is a monomial in some indeterminates, with its coefficient in the rest.
type Group struct {
	Monomial Monomial
	Coef     Poly
}

// Collect returns p as a polynomial in the chosen indeterminates, by decreasing
// monomial.
func (a *Arith) Collect(p Poly, chosen func(Var) bool) []Group {
	type split struct {
		in Monomial
		Term
	}
	splits := make([]split, len(p))
	for i, t := range p {
		a.Spend(1)
		splits[i].Coef = t.Coef
		splits[i].in, splits[i].Monomial = t.Monomial.Split(chosen)
	}
	slices.SortFunc(splits, func(s, t split) int {
		a.Spend(1)
		if c := t.in.Compare(s.in); c != 0 {
			return c
		}
		return t.Monomial.Compare(s.Monomial)
	})
	var groups []Group
	terms, start := make(Poly, len(p)), 0
	for i, s := range splits {
		terms[i] = s.Term
		if i+1 == len(splits) || !slices.Equal(s.in, splits[i+1].in) {
			groups, start = append(groups, Group{s.in, terms[start : i+1 : i+1]}), i+1
		}
	}
	return groups
}

// Derive applies to p the derivation that takes each indeterminate v to image(v).
func (a *Arith) Derive(p Poly, image func(Var) Poly) Poly {
	var terms []Term
	for _, t := range p {
		a.Spend(len(t.Monomial))
		for _, power := range t.Monomial {
			d := image(power.Var)
			if len(d) == 0 {
				continue
			}
			m, c := t.Monomial.quo(Monomial{{power.Var, 1}}), a.mulInt(t.Coef, NewInt(int64(power.Exp)))
			terms = a.appendMultiple(terms, Term{m, c}, d)
		}
	}
	return a.Sum(terms)
}

// Partial returns the derivative of p by v.
func (a *Arith) Partial(p Poly, v Var) Poly {
	return a.Derive(p, func(w Var) Poly {
		if w == v {
			return one
		}
		return nil
	})
}

// appendMultiple appends the terms of t*p, which are in order.
func (a *Arith) appendMultiple(terms []Term, t Term, p Poly) []Term {
	for _, s := range p {
		a.Spend(1)
		terms = append(terms, Term{a.mulMonomials(s.Monomial, t.Monomial), a.mulInt(s.Coef, t.Coef)})
	}
	return terms
}

// Rename returns p with its indeterminates replaced, one to one.
func (a *Arith) Rename(p Poly, to func(Var) Var) Poly {
	terms := make([]Term, len(p))
	for i, t := range p {
		a.Spend(len(t.Monomial))
		m := make(Monomial, len(t.Monomial))
		for j, power := range t.Monomial {
			m[j] = Power{to(power.Var), power.Exp}
		}
		terms[i] = Term{NewMonomial(m), t.Coef}
	}
	return a.Sum(terms)
}
