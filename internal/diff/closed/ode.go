package closed

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
)

// An operator is a linear ODE: its coefficients by increasing order, the last being 1.
type operator []ratfun.Frac

func (op operator) order() int { return len(op) - 1 }

// span returns functions, independent over the constants, whose combinations include
// all solutions of op. It returns nil if it finds none.
func (l line) span(op operator) []ratfun.Frac {
	if op.order() == 1 {
		if y, ok := l.weight(op); ok {
			return []ratfun.Frac{y}
		}
	}
	if functions := l.byChangeOfVariable(op); functions != nil || op.order() == 1 {
		return functions
	}
	if functions := l.byFractions(op); functions != nil {
		return functions
	}
	if w, ok := l.weight(op); ok && w.Has(l.varies) {
		return l.times(w, l.span(l.gauged(op, w)))
	}
	return nil
}

func (l line) times(w ratfun.Frac, functions []ratfun.Frac) []ratfun.Frac {
	for i, f := range functions {
		functions[i] = l.Normal(l.Times(w, f))
	}
	return functions
}

// weight returns the w for which the equation of y/w lacks its second highest
// derivative. For an operator of order 1 that is its solution.
func (l line) weight(op operator) (ratfun.Frac, bool) {
	logarithm, ok := l.integral(l.Over(op[op.order()-1], number(-op.order())))
	return l.space.Apply(l.Arith, jet.Exp, logarithm), ok
}

// derived returns the derivative of the sum of form[k] times the k-th derivative of y.
func (l line) derived(form []ratfun.Frac) []ratfun.Frac {
	next := append([]ratfun.Frac{{}}, form...)
	for k, c := range form {
		next[k] = l.Plus(next[k], l.d(c))
	}
	return next
}

// gauged returns the operator whose solutions are those of op over w.
func (l line) gauged(op operator, w ratfun.Frac) operator {
	sum, form := make(operator, len(op)), []ratfun.Frac{w}
	for _, c := range op {
		for k, f := range form {
			sum[k] = l.Normal(l.Plus(sum[k], l.Over(l.Times(c, f), w)))
		}
		form = l.derived(form)
	}
	return sum
}

// spareOrders is how far the order of a multiple may exceed twice that of its operator.
const spareOrders = 2

// byChangeOfVariable looks for a variable s in which a multiple of op has constant
// coefficients: x itself, or the logarithm of a pole as in Euler's equation, or the
// integral of its reciprocal.
func (l line) byChangeOfVariable(op operator) []ratfun.Frac {
	_, den := linear.Clear(l.Arith, op)
	slopes := []ratfun.Frac{one}
	for _, pole := range l.poles(den) {
		slopes = append(slopes, l.Over(l.d(pole.Poly.Frac()), pole.Poly.Frac()), l.Ratio(ratfun.One(), pole.Poly))
	}
	for i, slope := range slopes {
		if slope.IsZero() || slices.ContainsFunc(slopes[:i], slope.Equal) {
			continue
		}
		if characteristic := l.constantMultiple(op, slope); characteristic != nil {
			if s, ok := l.integral(slope); ok {
				return l.exponentials(characteristic, s)
			}
		}
	}
	return nil
}

// constantMultiple returns the least polynomial in d/ds, with constant coefficients,
// that is a multiple of op, given the derivative of s. It is nil if none is found.
func (l line) constantMultiple(op operator, slope ratfun.Frac) ratfun.Poly {
	n := op.order()
	powers := [][]ratfun.Frac{linear.Row{{Value: one}}.Dense(n)}
	for k := 1; k <= 2*n+spareOrders; k++ {
		form := l.derived(powers[k-1])
		for i := range n {
			form[i] = l.Normal(l.Over(l.Minus(form[i], l.Times(form[n], op[i])), slope))
		}
		if powers = append(powers, form[:n]); k != n && k != 2*n+spareOrders {
			continue
		}
		if relations := l.Relations(powers, l.varies); len(relations) > 0 {
			var sum ratfun.Frac
			for _, e := range relations[0] {
				sum = l.Plus(sum, l.Times(e.Value, l.Raise(l.root.Poly().Frac(), e.Column)))
			}
			return sum.Num()
		}
	}
	return nil
}

// exponentials returns the solutions s^k exp(r*s) for the roots r of a characteristic
// polynomial, or nil if one is of degree 3 or more.
func (l line) exponentials(characteristic ratfun.Poly, s ratfun.Frac) (functions []ratfun.Frac) {
	_, factors := factor.Integers(l.Arith, characteristic)
	squarefree := ratfun.One()
	for _, f := range factors {
		degree := l.Degrees(f.Poly).Degree(l.root)
		var simple []ratfun.Frac
		switch degree {
		case 0:
			continue
		case 1:
			c := coefficients(l.Arith, f.Poly.Frac(), l.root, 1)
			simple = append(simple, l.space.Apply(l.Arith, jet.Exp, l.Normal(l.Times(l.Over(c[0].Neg(), c[1]), s))))
		case 2:
			pair := Conjugates(l.Arith, l.space, f.Poly, l.root, l.Times(l.root.Poly().Frac(), s), []ratfun.Frac{one})
			simple = slices.Concat(pair[:]...)
		default:
			return nil
		}
		for k := range int(f.Exp) {
			functions = append(functions, l.times(l.Raise(s, k), slices.Clone(simple))...)
		}
		squarefree = l.Mul(squarefree, f.Poly)
	}
	l.assumeDistinct(squarefree)
	return functions
}

// assumeDistinct records what keeps the roots of p apart: its discriminant, which is
// the last remainder of Euclid's algorithm but for the leading coefficients on the way.
func (l line) assumeDistinct(p ratfun.Poly) {
	if !p.Has(func(v ratfun.Var) bool { return v != l.root }) {
		return
	}
	_, factors := factor.Integers(l.Arith, p)
	for i, f := range factors {
		l.assume(l.Collect(f.Poly, l.root.Is)[0].Coef)
		l.assume(l.resultant(f.Poly, l.Partial(f.Poly, l.root)))
		for _, g := range factors[:i] {
			l.assume(l.resultant(f.Poly, g.Poly))
		}
	}
}

// resultant returns that of two polynomials of degree at most 2 in the root, but for
// factors of their leading coefficients.
func (l line) resultant(p, q ratfun.Poly) ratfun.Poly {
	f, g := coefficients(l.Arith, p.Frac(), l.root, 2), coefficients(l.Arith, q.Frac(), l.root, 2)
	minor := func(i, j int) ratfun.Frac { return l.Minus(l.Times(f[i], g[j]), l.Times(f[j], g[i])) }
	if f[2].IsZero() && g[2].IsZero() {
		return minor(1, 0).Num()
	}
	return l.Minus(l.Raise(minor(2, 0), 2), l.Times(minor(2, 1), minor(1, 0))).Num()
}

// Bounds on the fractions that byFractions tries: the order of their poles, and how
// far the degree of the numerator exceeds that of the denominator.
const (
	poleOrder    = 2
	excessDegree = 6
)

// byFractions looks for solutions that are fractions in the symbols of op. If they
// are not all, it lowers the order by one of them.
func (l line) byFractions(op operator) []ratfun.Frac {
	nums, common := linear.Clear(l.Arith, op)
	den := ratfun.One()
	for _, pole := range l.poles(common) {
		den = l.Mul(den, l.Pow(pole.Poly, poleOrder))
	}
	symbols := l.symbols(nums...)
	for i, p := range symbols {
		symbols[i].Exp = l.Degrees(den).Degree(p.Var) + max(1, excessDegree/uint32(len(symbols)))
	}
	candidates := l.monomials(symbols, den)
	images := make([][]ratfun.Frac, len(candidates))
	for i, y := range candidates {
		terms := []ratfun.Frac{l.Times(op[0], y)}
		for _, c := range op[1:] {
			y = l.d(y)
			terms = append(terms, l.Times(c, y))
		}
		images[i] = []ratfun.Frac{l.Normal(l.Total(terms))}
	}
	var solutions []ratfun.Frac
	for _, r := range l.Relations(images, l.varies) {
		solutions = append(solutions, l.combine(r, candidates))
	}
	if solutions = l.independent(solutions); len(solutions) == 0 || len(solutions) == op.order() {
		return solutions
	}
	w, quotients := solutions[0], []ratfun.Frac{one}
	for _, slope := range l.span(l.gauged(op, w)[1:]) {
		f, ok := l.integral(slope)
		if !ok {
			return nil
		}
		quotients = append(quotients, f)
	}
	if len(quotients) == 1 {
		return nil
	}
	return l.times(w, quotients)
}

// independent returns the functions that are no combinations of earlier ones, as
// their derivatives show. Related symbols can hide that from their monomials.
func (l line) independent(functions []ratfun.Frac) (kept []ratfun.Frac) {
	wronskian := linear.NewEchelon(l.Field)
	for row := slices.Clone(functions); wronskian.Add(linear.Sparse(row)); {
		for i, f := range row {
			row[i] = l.d(f)
		}
	}
	for i, f := range functions {
		if wronskian.IsPivot(i) {
			kept = append(kept, f)
		}
	}
	return kept
}
