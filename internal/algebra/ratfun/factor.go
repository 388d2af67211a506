package ratfun

import (
	"cmp"
	"slices"
)

// A Factor is a primitive, squarefree polynomial with its multiplicity.
type Factor struct {
	Poly Poly
	Exp  uint32
}

// Content returns the GCD of the coefficients of p, which is not 0, as a
// polynomial in the chosen indeterminates, and p divided by it.
func (a *Arith) Content(p Poly, chosen func(Var) bool) (content, rest Poly) {
	groups := a.Collect(p, chosen)
	slices.SortStableFunc(groups, func(g, h Group) int { return cmp.Compare(len(g.Coef), len(h.Coef)) })
	for _, g := range groups {
		content, _, _ = a.GCD(g.Coef, content)
	}
	return content, a.exactQuo(p, content)
}

// Factors writes p, which is not 0, as a number times powers of coprime factors.
// They need not be irreducible: it separates only factors that differ in their
// multiplicity or in their indeterminates.
func (a *Arith) Factors(p Poly) (Int, []Factor) {
	content := a.termContent(p)
	var factors []Factor
	for _, power := range content[0].Monomial {
		factors = append(factors, Factor{power.Var.Poly(), power.Exp})
	}
	return content[0].Coef, a.appendFactors(factors, a.exactQuo(p, content))
}

func (a *Arith) appendFactors(factors []Factor, p Poly) []Factor {
	if p.IsConstant() {
		return factors
	}
	degrees := a.Degrees(p)
	for _, d := range degrees {
		if content, rest := a.Content(p, d.Var.Is); !content.IsConstant() {
			return a.appendFactors(a.appendFactors(factors, content), rest)
		}
	}
	// Every factor has every indeterminate, so one derivative shows all repeats.
	repeated, radical, _ := a.GCD(p, a.Partial(p, degrees[0].Var))
	for exp := uint32(1); !radical.IsConstant(); exp++ {
		var factor Poly
		if radical, factor, repeated = a.GCD(radical, repeated); !factor.IsConstant() {
			factors = append(factors, Factor{factor, exp})
		}
	}
	return factors
}

// Is reports whether w is v. As a method value it chooses v alone.
func (v Var) Is(w Var) bool { return v == w }

// Without returns p, which is not 0, without the factors that it shares with q.
func (a *Arith) Without(p, q Poly) Poly {
	for !q.IsConstant() {
		q, p, _ = a.GCD(p, q)
	}
	return p
}

// Refine returns coprime factors with the same zeros as the coprime, squarefree
// polynomials of list and p together.
func (a *Arith) Refine(list []Poly, p Poly) []Poly {
	_, factors := a.Factors(p)
	for _, f := range factors {
		var refined []Poly
		for _, q := range list {
			var common Poly
			common, f.Poly, q = a.GCD(f.Poly, q)
			refined = append(refined, common, q)
		}
		list = slices.DeleteFunc(append(refined, f.Poly), Poly.IsConstant)
	}
	return list
}
