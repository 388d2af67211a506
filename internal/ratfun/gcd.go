package ratfun

import (
	"cmp"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/zippel"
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
		m := newModularGCD(a, pair, degrees, bound)
		// The limit rescues the run from a wrong image that looks right.
		var lifter Lifter
		for n, due := 1, 1; n <= m.primesNeeded()<<min(attempt, 16); n++ {
			ring := a.ring(attempt + n - 1)
			image := m.image(ring)
			if len(image) == 0 {
				break
			}
			if lifter.Add(a, ring.Field, image); n < due {
				continue
			}
			due += 1 + due/2
			candidate := lifter.Guess(a)
			if candidate != nil && m.cofactorOf >= 0 {
				candidate, _ = a.Quo(pair[m.cofactorOf], candidate)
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
	point := a.randomPoint(r.Field)
	// Putting t*point(v) for v gives every term the same value for all v.
	var images [2][]zippel.Uni
	for side, p := range pair {
		for _, b := range bound {
			a.Spend(int(degrees[side].Degree(b.Var)))
			images[side] = append(images[side], make(zippel.Uni, degrees[side].Degree(b.Var)+1))
		}
		for _, t := range p {
			a.Spend(len(bound) + 2*len(t.Monomial))
			value, rest := r.Mul(t.Coef.Mod(r.Field), t.Monomial.At(r.Field, point)), t.Monomial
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

// randomPoint returns a value for every indeterminate.
func (a *Arith) randomPoint(f zippel.Field) func(Var) uint64 {
	seed := a.random.Uint64()
	return func(v Var) uint64 {
		x := (uint64(v) + seed) * 0x9e3779b97f4a7c15
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		return (x ^ x>>27) % uint64(f)
	}
}

// At returns the value of m at a point.
func (m Monomial) At(f zippel.Field, point func(Var) uint64) uint64 {
	value := uint64(1)
	for _, p := range m {
		value = f.Mul(value, f.Pow(point(p.Var), uint64(p.Exp)))
	}
	return value
}

// At returns the value of p at a point.
func (p Poly) At(f zippel.Field, point func(Var) uint64) (value uint64) {
	for _, t := range p {
		value = f.Add(value, f.Mul(t.Coef.Mod(f), t.Monomial.At(f, point)))
	}
	return value
}

// A modularGCD interpolates, modulo primes, whichever promises to be the smallest
// of a GCD and its two cofactors.
type modularGCD struct {
	a          *Arith
	pair       [2]Poly
	bound      Monomial // the degrees of the GCD
	cofactorOf int      // an index into pair, or -1 for the GCD itself
	vars       []Var    // those of the target, in the order of the stages
}

func newModularGCD(a *Arith, pair [2]Poly, degrees [2]Monomial, bound Monomial) *modularGCD {
	m := &modularGCD{a: a, pair: pair, bound: bound, cofactorOf: -1}
	logSize := func(degrees Monomial) (size float64) {
		for _, p := range degrees {
			size += math.Log(float64(p.Exp + 1))
		}
		return size
	}
	target := slices.Clone(bound)
	for side := range pair {
		if rest := degrees[side].quo(bound); len(rest) > 0 && logSize(rest) < logSize(target) {
			m.cofactorOf, target = side, rest
		}
	}
	// The last indeterminate adds nothing to the number of lines.
	slices.SortStableFunc(target, func(p, q Power) int { return cmp.Compare(p.Exp, q.Exp) })
	for _, p := range target {
		m.vars = append(m.vars, p.Var)
	}
	return m
}

// primesNeeded is ample unless a factor has far larger coefficients than the pair.
func (m *modularGCD) primesNeeded() int {
	words := 0
	for _, t := range slices.Concat(m.pair[:]...) {
		words = max(words, t.Coef.words())
	}
	return 4 * (words + 1)
}

// image returns the target modulo a prime, or nil after bad luck.
func (m *modularGCD) image(r zippel.Ring) Poly {
	frame, elsewhere := zippel.NewFrame(r, len(m.vars), m.a.random), m.a.randomPoint(r.Field)
	vector := frame.Interpolate(func(k int) zippel.Stage {
		p, q := m.restrict(m.pair[0], frame, k, elsewhere), m.restrict(m.pair[1], frame, k, elsewhere)
		return func() []zippel.Uni {
			line := [2]zippel.Uni{p(), q()}
			g := r.GCD(line[0], line[1])
			if len(g) != int(m.bound.Degree(m.vars[k]))+1 {
				return nil
			}
			if m.cofactorOf >= 0 {
				g, _ = r.Divide(line[m.cofactorOf], g)
			}
			return []zippel.Uni{g}
		}
	})
	if vector == nil {
		return nil
	}
	return m.a.Image(vector[0], m.vars)
}

// restrict returns a function that gives p on the successive lines of stage k.
func (m *modularGCD) restrict(p Poly, f zippel.Frame, k int, elsewhere func(Var) uint64) func() zippel.Uni {
	// From one line to the next, each term is multiplied by a ratio of its own.
	type progression struct {
		ratio  uint64
		degree uint32
	}
	var progressions []progression
	var values []uint64
	seen, degree := map[progression]int{}, uint32(0)
	for _, t := range p {
		m.a.Spend(4 + 2*len(t.Monomial))
		g, value := progression{ratio: 1}, t.Coef.Mod(f.Field)
		for _, power := range t.Monomial {
			switch j, e := slices.Index(m.vars, power.Var), uint64(power.Exp); {
			case j < 0:
				value = f.Mul(value, f.Pow(elsewhere(power.Var), e))
			case j < k:
				g.ratio = f.Mul(g.ratio, f.Pow(f.Ratio[j], e))
			case j == k:
				g.degree = power.Exp
			default:
				value = f.Mul(value, f.Pow(f.Anchor[j], e))
			}
		}
		if i, ok := seen[g]; ok {
			values[i] = f.Add(values[i], value)
			continue
		}
		seen[g], degree = len(values), max(degree, g.degree)
		progressions, values = append(progressions, g), append(values, value)
	}
	return func() zippel.Uni {
		m.a.Spend(len(values) + int(degree))
		line := make(zippel.Uni, degree+1)
		for i, g := range progressions {
			values[i] = f.Mul(values[i], g.ratio)
			line[g.degree] = f.Add(line[g.degree], values[i])
		}
		return line.Trim()
	}
}
