package ideal

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A fibration is an ideal seen over the field K(U) of rational functions in some free
// variables, where it has finitely many solutions in the others (Gianni, Trager and
// Zacharias). It loses the components on which U is not free.
type fibration struct {
	*span
	d       *decomposer
	others  []int
	stairs  [][]int32      // the leads over K(U)
	members []algebra.Poly // a basis over K(U)
	degree  int            // the number of solutions, with multiplicity

	// The irreducible factors of the leading coefficients of a basis over K(U). Saturating
	// by them removes just what the fibration loses.
	denominators []algebra.Poly
}

// dependent returns the variables outside a largest set that is free modulo s, which is not
// the whole ring. Of the sets that its leads show, it takes one with few solutions above it.
func (d *decomposer) dependent(s *span) (best []int) {
	leads := make([][]int32, len(s.basis))
	for i, f := range s.basis {
		leads[i] = f.Monomial(0).Exponents()
	}
	var sets [][]int
	counts := map[string]*big.Int{}
	for _, box := range d.boxes(leads, d.ring.Vars()) {
		if box.Free() < d.dimension(s) {
			continue
		}
		var set []int
		for v, r := range box {
			if r.High != staircase.Unbounded {
				set = append(set, v)
			}
		}
		key := fmt.Sprint(set)
		if counts[key] == nil {
			counts[key], sets = new(big.Int), append(sets, set)
		}
		counts[key].Add(counts[key], box.Corners())
	}
	for i, set := range sets {
		if i == 0 || counts[fmt.Sprint(set)].Cmp(counts[fmt.Sprint(best)]) < 0 {
			best = set
		}
	}
	return best
}

func (d *decomposer) boxes(leads [][]int32, n int) (boxes []staircase.Box) {
	d.ok(ratfun.Run(d.ctx, func(a *ratfun.Arith) error {
		boxes = staircase.Under(leads, n, a.Spend)
		return nil
	}))
	return boxes
}

// maxFibre bounds the solutions of a fibration, as the degree of what can be factored.
const maxFibre = ratfun.MaxExponent

// fibration returns that of s over the variables that are not others.
func (d *decomposer) fibration(s *span, others []int) *fibration {
	f, basis := &fibration{span: s, d: d, others: others}, s.basis
	e, err := newElimination(d.ring, others, false, order.GrevLex)
	if !d.ok(err) {
		return f
	}
	n := len(others)
	if n < d.ring.Vars() {
		basis = d.complete(e.ring, d.move(s.basis, e.ring, e.forth), 0).basis
	}
	// Of the elements with one lead, the first has the least coefficient.
	for _, g := range basis {
		lead := g.Monomial(0)[:n]
		if d.err != nil || slices.ContainsFunc(f.stairs, func(m []int32) bool { return divides(m, lead) }) {
			continue
		}
		f.stairs, f.members = append(f.stairs, lead), append(f.members, g)
		b, m := algebra.NewBuilder(d.ring), d.ring.One()
		for i := 0; i < g.Len() && slices.Equal(g.Monomial(i)[:n], lead); i++ {
			e.back(m, g.Monomial(i))
			for _, v := range others {
				m[v] = 0
			}
			b.Add(m, g.Coefficient(i))
		}
		for _, p := range d.factor(b.Build()) {
			if !slices.ContainsFunc(f.denominators, p.Poly.Equal) {
				f.denominators = append(f.denominators, p.Poly)
			}
		}
	}
	if n < d.ring.Vars() {
		f.members = d.move(f.members, d.ring, e.back)
	}
	slices.SortFunc(f.denominators, factor.Compare)
	degree := new(big.Int)
	for _, box := range d.boxes(f.stairs, n) {
		degree.Add(degree, box.Corners())
	}
	if f.degree = int(degree.Int64()); degree.Cmp(big.NewInt(maxFibre)) > 0 {
		f.degree = maxFibre + 1
	}
	return f
}

func divides(m, n []int32) bool {
	for v, e := range m {
		if e > n[v] {
			return false
		}
	}
	return true
}

// contracted returns the fibration of s, with s rid of the components that it loses.
func (d *decomposer) contracted(s *span, others []int) *fibration {
	f := d.fibration(s, others)
	if f.degree == 0 {
		f.span = d.whole
	} else {
		f.span = d.saturate(s, f.denominators...)
	}
	return f
}

// finite reports whether no variable is free.
func (f *fibration) finite() bool { return len(f.others) == f.d.ring.Vars() }

// primes returns the minimal primes of f, which is contracted.
//
// Its quotient is an algebra over K(U). The minimal polynomial of an element divides that if
// it factors, and shows it to be a field if it is irreducible of the full degree.
func (f *fibration) primes() (primes []*span) {
	d := f.d
	switch {
	case f.degree == 0 || !d.running():
		return nil
	case f.degree > maxFibre:
		d.ok(fmt.Errorf("%w: more than 2^20 solutions to tell apart", poly.ErrLimit))
		return nil
	case f.degree == 1 || !f.finite() && f.hasIrreducibleFibres():
		return []*span{f.span}
	}
	var variables []algebra.Poly
	for _, v := range slices.Backward(f.others) {
		if x := algebra.Poly(variable(d.ring, v)); !f.reduces(x) && (variables == nil || !f.finite()) {
			variables = append(variables, x)
		}
	}
	for attempt := -len(variables); d.running(); attempt++ {
		var element algebra.Poly
		if attempt < 0 {
			element = variables[len(variables)+attempt]
		} else {
			element = f.element(attempt)
		}
		switch powers := f.minimalPolynomial(element); {
		case len(powers) == 1 && powers[0].Exp == 1 && lastDegree(powers[0].Poly) == f.degree:
			return []*span{f.span}
		case len(powers) > 1 || len(powers) == 1 && powers[0].Exp > 1:
			return f.split(element, powers)
		case attempt == 2 && !f.finite() && d.ring.SmallPrime() != 0 && int(d.ring.SmallPrime()) <= f.degree:
			if primes, inseparable := f.throughFrobenius(); inseparable {
				return primes
			}
		}
	}
	return nil
}

// element returns a random element: at first a linear form with small coefficients. In a
// small field no linear form may tell the solutions apart, and later ones have more terms.
func (f *fibration) element(attempt int) algebra.Poly {
	d := f.d
	ring := (*poly.Ring)(d.ring)
	sum := ring.Zero()
	for _, v := range f.others {
		sum = sum.Add(variable(d.ring, v).Mul(ring.Int(d.random.Int64N(int64(len(f.others)+4)<<min(2*attempt, 20)) - 2)))
	}
	for i := 1; i < attempt && d.ring.SmallPrime() != 0; i++ {
		product := ring.Int(1)
		for range 2 + d.random.IntN(i) {
			product = product.Mul(variable(d.ring, d.random.IntN(d.ring.Vars())))
		}
		sum = sum.Add(product)
	}
	return d.reduce(f.span, algebra.Poly(sum))[0]
}

// minimalPolynomial returns the irreducible factors of that of an element over K(U), in a
// further variable. As f is contracted, it generates all relations of the element with U.
func (f *fibration) minimalPolynomial(element algebra.Poly) []factor.Power {
	relations := f.d.image(f.span, f.others, element)
	if len(relations) == 0 {
		return nil
	}
	return f.d.factor(relations[0])
}

// lastDegree returns the degree of f in the last variable.
func lastDegree(f algebra.Poly) (degree int) {
	for i := range f.Len() {
		degree = max(degree, int(f.Monomial(i)[f.Ring().Vars()-1]))
	}
	return degree
}

// valueAt returns the normal form of m, with an element for its last variable.
func (f *fibration) valueAt(m, element algebra.Poly) algebra.Poly {
	ring, t := f.d.ring, f.d.ring.Vars()
	coefficients := make([]*algebra.Builder, lastDegree(m)+1)
	for i := range coefficients {
		coefficients[i] = algebra.NewBuilder(ring)
	}
	for i := range m.Len() {
		coefficients[m.Monomial(i)[t]].Add(append(slices.Clone(m.Monomial(i)[:t]), 0), m.Coefficient(i))
	}
	value := ring.Zero()
	for _, c := range slices.Backward(coefficients) {
		value = f.d.reduce(f.span, algebra.Poly(poly.Poly(value).Mul(poly.Poly(element)).Add(poly.Poly(c.Build()))))[0]
	}
	return value
}

// split returns the primes of f, given the factors of an element's minimal polynomial.
func (f *fibration) split(element algebra.Poly, powers []factor.Power) (primes []*span) {
	d := f.d
	slices.SortStableFunc(powers, func(p, q factor.Power) int { return lastDegree(p.Poly) - lastDegree(q.Poly) })
	var values []algebra.Poly
	before := 0
	for i, p := range powers {
		degree := lastDegree(p.Poly)
		var part *span
		if i == len(powers)-1 && p.Exp == 1 && degree > max(16, 2*before) {
			part = d.saturate(f.span, values...) // which spares the value of a long polynomial
		} else {
			values, before = append(values, f.valueAt(p.Poly, element)), before+degree
			part = d.add(f.span, values[i])
		}
		if g := d.contracted(part, f.others); g.degree == degree {
			primes = append(primes, g.span)
		} else {
			primes = append(primes, g.primes()...)
		}
	}
	return primes
}

// hasIrreducibleFibres reports whether a few fibres prove that f is prime, which costs far
// less than a minimal polynomial over K(U).
//
// Away from the denominators, a nilpotent element shows in every fibre, and a component as a
// part of each that has its degree.
func (f *fibration) hasIrreducibleFibres() bool {
	d := f.d
	ring, tries := (*poly.Ring)(d.ring), 2
	if d.ring.Characteristic().Sign() != 0 {
		tries = 8 // an irreducible polynomial mostly factors at a point of a finite field
	}
	possible := big.NewInt(-1) // the degrees of components
	for attempt := range tries {
		var point []algebra.Poly
		for v := range d.ring.Vars() {
			if !slices.Contains(f.others, v) {
				point = append(point, algebra.Poly(variable(d.ring, v).Sub(ring.Int(d.random.Int64N(32<<attempt)-8))))
			}
		}
		if slices.ContainsFunc(d.reduce(&span{ring: d.ring, basis: point}, f.denominators...), isZero) {
			continue
		}
		fibre := &fibration{span: d.add(f.span, point...), d: d, others: allVariables(d.ring)}
		sums, total := big.NewInt(1), 0
		for _, p := range fibre.minimalPolynomial(fibre.element(1 + attempt/4)) {
			sums, total = sums.Or(sums, new(big.Int).Lsh(sums, uint(lastDegree(p.Poly)))), total+lastDegree(p.Poly)
		}
		if total == f.degree && new(big.Int).Rsh(possible.And(possible, sums), 1).TrailingZeroBits() == uint(f.degree-1) {
			return true
		}
	}
	return false
}

func allVariables(r *algebra.Ring) []int {
	all := make([]int, r.Vars())
	for v := range all {
		all[v] = v
	}
	return all
}
