package ratfun

import (
	"cmp"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra/zippel"
)

// A modularGCD interpolates, modulo primes, whichever promises to be the smallest
// of a GCD and its two cofactors.
type modularGCD struct {
	a          *Arith
	pair       [2]Poly
	bound      Monomial // the degrees of the GCD
	cofactorOf int      // an index into pair, or -1 for the GCD itself
	vars       []Var    // those of the target, in the order of the stages
}

func newModularGCD(a *Arith, pair [2]Poly, bound Monomial, r zippel.Ring) *modularGCD {
	// The GCD divides each coefficient by the indeterminates that it lacks, and
	// is most often that of a few. They are far smaller than the pair.
	m := &modularGCD{a: a, pair: pair, bound: bound, cofactorOf: -1}
	for side, p := range pair {
		groups := a.Collect(p, func(v Var) bool { return bound.Degree(v) == 0 })
		slices.SortStableFunc(groups, func(g, h Group) int { return cmp.Compare(len(g.Coef), len(h.Coef)) })
		for n := 1; n < 2*len(groups) && len(groups) > 1; n *= 2 {
			var mixture []Product
			for _, g := range groups[:min(n, len(groups))] {
				mixture = append(mixture, Product{g.Coef, Constant(NewInt(1 + a.random.Int64N(int64(2*n))))})
			}
			smaller := m.pair
			if smaller[side] = a.Primitive(a.Dot(mixture...)); len(smaller[side]) == 0 {
				continue
			}
			degrees := [2]Monomial{a.Degrees(smaller[0]), a.Degrees(smaller[1])}
			if slices.Equal(a.tighten(degrees[0].gcd(degrees[1]), smaller, degrees, r), bound) {
				m.pair = smaller
				break
			}
		}
	}
	logSize := func(degrees Monomial) (size float64) {
		for _, p := range degrees {
			size += math.Log(float64(p.Exp + 1))
		}
		return size
	}
	target := slices.Clone(bound)
	for side := range pair {
		if rest := a.Degrees(m.pair[side]).quo(bound); len(rest) > 0 && logSize(rest) < logSize(target) {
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
	frame, elsewhere := zippel.NewFrame(r, len(m.vars), m.a.random), m.a.randomPoint(r.Word)
	vector := frame.Interpolate(func(k int) zippel.Stage {
		p, q := m.restrict(m.pair[0], frame, k, elsewhere), m.restrict(m.pair[1], frame, k, elsewhere)
		return func() []zippel.Line {
			line := [2]zippel.Line{p(), q()}
			g := r.GCD(line[0], line[1])
			if len(g) != int(m.bound.Degree(m.vars[k]))+1 {
				return nil
			}
			if m.cofactorOf >= 0 {
				g, _ = r.Divide(line[m.cofactorOf], g)
			}
			return []zippel.Line{g}
		}
	})
	if vector == nil {
		return nil
	}
	return m.a.Image(vector[0], m.vars)
}

// restrict returns a function that gives p on the successive lines of stage k.
func (m *modularGCD) restrict(p Poly, f zippel.Frame, k int, elsewhere *Point) func() zippel.Line {
	r := zippel.NewRestriction(f.Ring.Ring)
	for _, t := range p {
		m.a.Spend(4 + 2*len(t.Monomial))
		value, ratio, degree := t.Coef.Mod(f.Word), uint64(1), uint32(0)
		for _, power := range t.Monomial {
			switch j, e := slices.Index(m.vars, power.Var), uint64(power.Exp); {
			case j < 0:
				value = f.Mul(value, elsewhere.power(power))
			case j < k:
				ratio = f.Mul(ratio, f.Pow(f.Ratio[j], e))
			case j == k:
				degree = power.Exp
			default:
				value = f.Mul(value, f.Pow(f.Anchor[j], e))
			}
		}
		r.Add(value, ratio, degree)
	}
	return r.Next
}
