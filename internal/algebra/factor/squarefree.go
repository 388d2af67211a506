package factor

import (
	"cmp"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A domain is the polynomials over the integers, or over a prime field.
type domain interface {
	// GCD returns a greatest common divisor and both cofactors.
	GCD(p, q ratfun.Poly) (g, pRest, qRest ratfun.Poly)
	Partial(p ratfun.Poly, v ratfun.Var) ratfun.Poly
	// Primitive returns the one multiple of p by a number that stands for all.
	Primitive(p ratfun.Poly) ratfun.Poly

	// root returns the polynomial of which p, whose derivatives are all 0, is a power.
	root(p ratfun.Poly) ratfun.Factor
	// univariate returns the irreducible factors of a square-free polynomial in v alone,
	// which v does not divide.
	univariate(p ratfun.Poly, v ratfun.Var) []ratfun.Poly
	// multivariate returns the irreducible factors of a polynomial that is coprime to its
	// derivative by x. It has the further variables ys.
	multivariate(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var) []ratfun.Poly
}

// A splitter takes a polynomial apart as far as GCDs can, and leaves the rest to its domain.
type splitter struct {
	domain
	a       *ratfun.Arith
	factors []ratfun.Factor
}

// irreducibles returns the irreducible factors of p, which is not 0.
func irreducibles(a *ratfun.Arith, d domain, p ratfun.Poly) []ratfun.Factor {
	s := &splitter{domain: d, a: a}
	content, p, _ := a.GCD(p, p[0].Monomial.Poly())
	for _, power := range content[0].Monomial {
		s.factors = append(s.factors, ratfun.Factor{Poly: power.Var.Poly(), Exp: power.Exp})
	}
	s.split(d.Primitive(p), 1)
	return s.factors
}

// split adds the factors of p^exp. No variable divides p.
func (s *splitter) split(p ratfun.Poly, exp uint32) {
	if p.IsConstant() {
		return
	}
	degrees := s.byDegree(p)
	for _, d := range degrees {
		if content := s.content(p, d.Var); !content.IsConstant() {
			_, rest, _ := s.GCD(p, content)
			s.split(content, exp)
			s.split(rest, exp)
			return
		} else if d.Exp == 1 {
			s.add(exp, p)
			return
		}
	}
	for _, d := range degrees {
		derivative := s.Partial(p, d.Var)
		if len(derivative) == 0 {
			continue
		}
		// The radical lacks the factors that are inseparable in this variable, and those
		// whose multiplicity the characteristic divides. They stay in repeated.
		repeated, radical, _ := s.GCD(p, derivative)
		for times := exp; !radical.IsConstant(); times += exp {
			var part ratfun.Poly
			if radical, part, repeated = s.GCD(radical, repeated); !part.IsConstant() {
				s.add(times, s.separable(s.Primitive(part), d.Var)...)
			}
		}
		s.split(repeated, exp)
		return
	}
	root := s.root(p)
	s.split(root.Poly, exp*root.Exp)
}

func (s *splitter) add(exp uint32, factors ...ratfun.Poly) {
	for _, p := range factors {
		s.factors = append(s.factors, ratfun.Factor{Poly: s.Primitive(p), Exp: exp})
	}
}

// byDegree returns the variables of p by increasing degree.
func (s *splitter) byDegree(p ratfun.Poly) []ratfun.Power {
	degrees := s.a.Degrees(p)
	slices.SortStableFunc(degrees, func(p, q ratfun.Power) int { return cmp.Compare(p.Exp, q.Exp) })
	return degrees
}

// content returns the factors of p in which v does not occur, up to a number.
func (s *splitter) content(p ratfun.Poly, v ratfun.Var) ratfun.Poly {
	groups := s.a.Collect(p, v.Is)
	slices.SortStableFunc(groups, func(g, h ratfun.Group) int { return cmp.Compare(len(g.Coef), len(h.Coef)) })
	content := groups[0].Coef
	for i := 1; i < len(groups) && len(content) > 1; i++ {
		content, _, _ = s.GCD(content, groups[i].Coef)
	}
	if len(content) == 1 {
		return ratfun.One()
	}
	return content
}

// separable returns the irreducible factors of p, which is coprime to its derivative by x.
func (s *splitter) separable(p ratfun.Poly, x ratfun.Var) []ratfun.Poly {
	var ys []ratfun.Var
	for _, d := range s.byDegree(p) {
		if d.Exp == 1 {
			return []ratfun.Poly{p} // each factor has every variable
		} else if d.Var != x {
			ys = append(ys, d.Var)
		}
	}
	if len(ys) == 0 {
		return s.univariate(p, x)
	}
	if least, most := totalDegrees(p); least < most {
		return s.multivariate(p, x, ys)
	}
	// A form has the factors that it has with 1 for its last variable.
	h := ys[len(ys)-1]
	factors := s.separable(s.Primitive(s.move(p, func(m ratfun.Monomial) ratfun.Monomial {
		_, rest := m.Split(h.Is)
		return rest
	})), x)
	for i, q := range factors {
		_, degree := totalDegrees(q)
		factors[i] = s.move(q, func(m ratfun.Monomial) ratfun.Monomial {
			if missing := degree - totalDegree(m); missing > 0 {
				return ratfun.NewMonomial(append(slices.Clone(m), ratfun.Power{Var: h, Exp: uint32(missing)}))
			}
			return m
		})
	}
	return factors
}

// move returns p with its monomials replaced, one to one.
func (s *splitter) move(p ratfun.Poly, to func(ratfun.Monomial) ratfun.Monomial) ratfun.Poly {
	terms := slices.Clone(p)
	for i, t := range terms {
		terms[i].Monomial = to(t.Monomial)
	}
	return s.a.Sum(terms)
}

func totalDegree(m ratfun.Monomial) (degree int64) {
	for _, power := range m {
		degree += int64(power.Exp)
	}
	return degree
}

func totalDegrees(p ratfun.Poly) (least, most int64) {
	least = math.MaxInt64
	for _, t := range p {
		least, most = min(least, totalDegree(t.Monomial)), max(most, totalDegree(t.Monomial))
	}
	return least, most
}
