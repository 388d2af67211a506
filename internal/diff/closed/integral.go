package closed

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// maxCandidates bounds the functions of an ansatz.
const maxCandidates = 400

// A line is calculus in one variable, the others being constants.
type line struct {
	*solver
	x      int
	varies func(ratfun.Var) bool
}

func (s *solver) along(x int) line { return line{s, x, s.varying(ratfun.Var(x).Is)} }

// varying chooses the symbols that depend on some variables. An arbitrary function
// does not if the conditions make it constant.
func (s *solver) varying(chosen func(ratfun.Var) bool) func(ratfun.Var) bool {
	within := s.space.Within(chosen)
	return func(v ratfun.Var) bool {
		if !s.space.IsArbitrary(v) {
			return within(v)
		}
		for place, x := range s.space.Inside(v) {
			if slope := s.space.Shift(v, place, 1); chosen(x) && !slices.ContainsFunc(s.facts, func(r riquier.Rule) bool {
				return r.Value.IsZero() && s.space.Symbol(r.Leader).Divides(s.space.Symbol(slope))
			}) {
				return true
			}
		}
		return false
	}
}

func (l line) d(f ratfun.Frac) ratfun.Frac { return l.Normal(l.space.D(l.Arith, f, l.x)) }

var one = ratfun.One().Frac()

func number(n int) ratfun.Frac { return ratfun.FromRat(big.NewRat(int64(n), 1)) }

// poles returns the irreducible factors of a denominator that vary.
func (l line) poles(den ratfun.Poly) []ratfun.Factor {
	_, factors := factor.Integers(l.Arith, den)
	return slices.DeleteFunc(factors, func(f ratfun.Factor) bool { return !f.Poly.Has(l.varies) })
}

// symbols returns the variable, and the other symbols that vary in the polynomials
// or in the derivatives of their elementary functions, each with its degree.
func (l line) symbols(polys ...ratfun.Poly) ratfun.Monomial {
	degrees, _ := l.Degrees(polys...).Split(l.varies)
	symbols := slices.Clone(degrees)
	add := func(v ratfun.Var) {
		if l.varies(v) && !slices.ContainsFunc(symbols, func(p ratfun.Power) bool { return p.Var == v }) {
			symbols = append(symbols, ratfun.Power{Var: v})
		}
	}
	add(ratfun.Var(l.x))
	for i := 0; i < len(symbols); i++ {
		if v := symbols[i].Var; l.space.IsElementary(v) {
			slope := l.d(v.Poly().Frac())
			for _, p := range l.Degrees(slope.Num(), slope.Den()) {
				add(p.Var)
			}
		} else if place := slices.Index(l.space.Inside(v), ratfun.Var(l.x)); place >= 0 && l.space.Symbol(v).Orders[place] > 0 {
			add(l.space.Shift(v, place, -1))
		}
	}
	return symbols
}

// monomials returns by increasing degree the divisors of m, over a denominator, but
// no more than maxCandidates.
func (s *solver) monomials(m ratfun.Monomial, den ratfun.Poly) (candidates []ratfun.Frac) {
	type divisor struct {
		ratfun.Poly
		last int // the first symbol by which it may yet be multiplied
	}
	for queue := []divisor{{ratfun.One(), 0}}; len(queue) > 0 && len(candidates) < maxCandidates; queue = queue[1:] {
		p := queue[0]
		candidates = append(candidates, s.Normal(s.Ratio(p.Poly, den)))
		for i := p.last; i < len(m); i++ {
			if p.Poly[0].Monomial.Degree(m[i].Var) < m[i].Exp {
				queue = append(queue, divisor{s.Mul(p.Poly, m[i].Var.Poly()), i})
			}
		}
	}
	return candidates
}

// integral returns an antiderivative of f, if it finds one. Like Risch and Norman it
// tries a fraction in the symbols of f, plus logarithms and arc tangents of its poles.
func (l line) integral(f ratfun.Frac) (ratfun.Frac, bool) {
	x := ratfun.Var(l.x)
	if !f.Has(l.varies) {
		return l.Times(f, x.Poly().Frac()), true
	}
	den := ratfun.One()
	var transcendental []ratfun.Frac
	for _, pole := range l.poles(f.Den()) {
		if pole.Poly.Has(l.space.Within(l.space.IsElementary)) {
			pole.Exp++ // differentiation need not raise the order of such a pole
		}
		den = l.Mul(den, l.Pow(pole.Poly, pole.Exp-1))
		transcendental = append(transcendental, l.space.Apply(l.Arith, jet.Log, pole.Poly.Frac()))
		transcendental = append(transcendental, l.arcs(pole.Poly)...)
	}
	symbols := l.symbols(f.Num(), f.Den())
	for i := range symbols {
		symbols[i].Exp++
	}
	candidates := append(l.monomials(symbols, den), transcendental...)
	var slopes [][]ratfun.Frac
	for _, c := range candidates {
		slopes = append(slopes, []ratfun.Frac{l.d(c)})
	}
	relations := l.Relations(append(slopes, []ratfun.Frac{f.Neg()}), l.varies)
	if len(relations) == 0 || relations[len(relations)-1].Last() < len(candidates) {
		return ratfun.Frac{}, false
	}
	r := relations[len(relations)-1]
	return l.combine(r[:len(r)-1], candidates), true
}

func (s *solver) combine(r linear.Row, functions []ratfun.Frac) ratfun.Frac {
	return s.Combine(r, slices.Collect(slices.Chunk(functions, 1)))[0]
}

// arcs returns a multiple of the integral of 1/p, if p is quadratic in the variable.
func (l line) arcs(p ratfun.Poly) []ratfun.Frac {
	x := ratfun.Var(l.x)
	if l.Degrees(p).Degree(x) != 2 || p.Has(func(v ratfun.Var) bool { return v != x && l.varies(v) }) {
		return nil
	}
	centre, radius, imaginary := roots(l.Arith, l.space, p, x)
	arc := jet.Atanh
	if imaginary {
		arc = jet.Atan
	}
	return []ratfun.Frac{l.space.Apply(l.Arith, arc, l.Normal(l.Over(l.Minus(x.Poly().Frac(), centre), radius)))}
}
