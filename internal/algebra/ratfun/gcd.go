package ratfun

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/zippel"
)

// GCD returns the greatest common divisor g of p and q, with a positive lead, and
// the cofactors p/g and q/g. At least one of p and q is not 0.
func (a *Arith) GCD(p, q Poly) (g, pRest, qRest Poly) {
	switch {
	case p.IsOne() || q.IsOne():
		return One(), p, q
	case len(q) == 0 || p.Equal(q):
		sign := Constant(NewInt(int64(p[0].Coef.Sign())))
		return a.Mul(p, sign), sign, sign[:min(len(q), 1)]
	case len(p) == 0:
		g, qRest, pRest = a.GCD(q, p)
		return g, pRest, qRest
	}
	s, t := a.termContent(p), a.termContent(q)
	common := Poly{{s[0].Monomial.gcd(t[0].Monomial), a.gcdInt(s[0].Coef, t[0].Coef)}}
	if len(p) > 1 && len(q) > 1 {
		if g, pRest, qRest = a.primitiveGCD(a.exactQuo(p, s), a.exactQuo(q, t)); g != nil {
			return a.Mul(g, common), a.Mul(pRest, a.exactQuo(s, common)), a.Mul(qRest, a.exactQuo(t, common))
		}
	}
	return common, a.exactQuo(p, common), a.exactQuo(q, common)
}

// termContent returns the greatest term that divides p, with the sign of its lead.
func (a *Arith) termContent(p Poly) Poly {
	m := p[0].Monomial
	for i := len(p) - 1; i > 0 && len(m) > 0; i-- {
		if a.Spend(1); !m.divides(p[i].Monomial) {
			m = m.gcd(p[i].Monomial)
		}
	}
	return Poly{{m, a.content(p)}}
}

// content returns the GCD of the coefficients of p, with the sign of its lead.
func (a *Arith) content(p Poly) Int {
	var c Int
	for i := 0; i < len(p) && !c.IsOne(); i++ {
		c = a.gcdInt(p[i].Coef, c)
	}
	if p[0].Coef.Sign() < 0 {
		return c.Neg()
	}
	return c
}

// Primitive returns the multiple of p that has coprime coefficients and a
// positive lead, or 0 for 0.
func (a *Arith) Primitive(p Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	return a.exactQuo(p, Constant(a.content(p)))
}

// primitiveGCD is GCD for polynomials whose termContent is 1, but returns nil if
// they are coprime.
//
// Images in one indeterminate bound the degrees of the GCD from above, so a
// common divisor of those degrees is the GCD: chance decides only how soon one
// is found.
func (a *Arith) primitiveGCD(p, q Poly) (g, pRest, qRest Poly) {
	if p.Equal(q) {
		return p, One(), One()
	}
	pair := [2]Poly{p, q}
	degrees := [2]Monomial{a.Degrees(p), a.Degrees(q)}
	bound := degrees[0].gcd(degrees[1])
	proves := func(candidate Poly) (ok bool) {
		if g = candidate; len(g) > 0 && slices.Equal(a.Degrees(g), bound) {
			if qRest, ok = a.Quo(q, g); ok {
				pRest, ok = a.Quo(p, g)
			}
		}
		return ok
	}
	for attempt := 0; ; attempt++ {
		if bound = a.tighten(bound, pair, degrees, a.ring(attempt)); len(bound) == 0 {
			return nil, nil, nil
		}
		if proves(p) || proves(q) {
			return g, pRest, qRest
		}
		m := newModularGCD(a, pair, bound, a.ring(attempt))
		if proves(m.pair[0]) || proves(m.pair[1]) {
			return g, pRest, qRest
		}
		// The limit rescues the run from a wrong image that looks right.
		var lifter Lifter
		for n, due := 1, 1; n <= m.primesNeeded()<<min(attempt, 16); n++ {
			ring := a.ring(attempt + n - 1)
			image := m.image(ring)
			if len(image) == 0 {
				break
			}
			if lifter.Add(a, ring.Word, image); n < due {
				continue
			}
			due += 1 + due/2
			candidate := lifter.Guess(a)
			if candidate != nil && m.cofactorOf >= 0 {
				candidate, _ = a.Quo(m.pair[m.cofactorOf], candidate)
				candidate = a.Primitive(candidate)
			}
			if proves(candidate) {
				return g, pRest, qRest
			}
		}
	}
}

// tighten lowers a bound on the degrees of the GCD, by images at a random point.
func (a *Arith) tighten(bound Monomial, pair [2]Poly, degrees [2]Monomial, r zippel.Ring) Monomial {
	if len(bound) == 0 {
		return nil
	}
	point := a.randomPoint(r.Word)
	// Putting t*point(v) for v gives every term the same value for all v.
	var images [2][]zippel.Line
	for side, p := range pair {
		for _, b := range bound {
			a.Spend(int(degrees[side].Degree(b.Var)))
			images[side] = append(images[side], make(zippel.Line, degrees[side].Degree(b.Var)+1))
		}
		for _, t := range p {
			a.Spend(len(bound) + 2*len(t.Monomial))
			value, rest := point.term(t), t.Monomial
			for k, b := range bound {
				for len(rest) > 0 && rest[0].Var < b.Var {
					rest = rest[1:]
				}
				c := &images[side][k][0]
				if len(rest) > 0 && rest[0].Var == b.Var {
					c = &images[side][k][rest[0].Exp]
				}
				*c = r.Add(*c, value)
			}
		}
	}
	var tighter Monomial
	for k, b := range bound {
		// The GCD keeps its degree in the image if either polynomial does.
		if u, v := images[0][k], images[1][k]; u[len(u)-1] != 0 || v[len(v)-1] != 0 {
			b.Exp = min(b.Exp, uint32(len(r.GCD(u.Trim(), v.Trim()))-1))
		}
		if b.Exp > 0 {
			tighter = append(tighter, b)
		}
	}
	return tighter
}
