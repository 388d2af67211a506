package fglm

import (
	"fmt"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/univariate"
)

// variables returns those of a ring, from the least up.
func variables(ring *algebra.Ring) []int {
	sorted := make([]int, ring.Vars())
	for x := range sorted {
		sorted[x] = x
	}
	slices.SortFunc(sorted, func(x, y int) int { return ring.Compare(power(ring, x, 1), power(ring, y, 1)) })
	return sorted
}

func power(ring *algebra.Ring, variable, exponent int) algebra.Monomial {
	m := ring.One()
	m[variable] = int32(exponent)
	return m
}

// leastVariable returns that of a ring, and whether its powers up to the given one are the
// least terms of all.
func leastVariable(ring *algebra.Ring, exponent int) (int, bool) {
	sorted := variables(ring)
	if ring.Rank() > 0 || len(sorted) < 2 {
		return 0, false
	}
	return sorted[0], ring.Compare(power(ring, sorted[0], exponent), power(ring, sorted[1], 1)) < 0
}

// byKrylov returns what Convert does, if a Krylov sequence of the least variable t serves.
//
// Where the powers of t span the quotient, the basis is in shape position: a polynomial in t,
// and each other variable less a polynomial in t. Otherwise that still holds for the simple
// solutions, if t separates them. The rest is small as a rule, and is left to the cubic method.
func (a *Algebra[T]) byKrylov(to *algebra.Ring, beyond func(algebra.Poly) bool) ([]algebra.Poly, bool) {
	t, ok := leastVariable(to, a.size)
	if !ok || a.size == 0 {
		return nil, false
	}
	k := a.Krylov(t)
	s := shape[T]{Algebra: a, ring: to, t: t, modulus: k.Minimal, other: a.One()}
	var rest []algebra.Poly // the basis of the other solutions, after its polynomial in t
	if !k.Spans() {
		if s.modulus = k.Simple(); len(s.modulus) < 2 || a.size-len(s.modulus) >= maxDense {
			return nil, false
		}
		generator := a.Evaluate(s.modulus, t)
		basis, size := a.convert(to, func(int) []T { return generator }, func(algebra.Poly) bool { return false })
		if size == 0 || size+len(s.modulus)-1 != a.size {
			return nil, false
		}
		s.other, rest = s.coefficients(basis[0])[0].poly, basis[1:]
	}
	// That polynomial gains in degree, and so no longer stands for its multiples.
	for x := range to.Vars() {
		lead := power(to, t, len(s.other)-1)
		lead[x]++
		if x != t && !slices.ContainsFunc(rest, func(f algebra.Poly) bool { return f.Monomial(0).Divides(lead) }) {
			rest = append(rest, s.element(to.Zero(), power(to, x, 1), s.other))
		}
	}
	slices.SortFunc(rest, func(f, g algebra.Poly) int { return to.Compare(f.Monomial(0), g.Monomial(0)) })
	return s.intersect(k, rest, beyond)
}

// A shape is the solutions at the roots of a modulus in t, at which each variable is a
// polynomial in t.
type shape[T comparable] struct {
	*Algebra[T]
	ring    *algebra.Ring
	t       int
	modulus univariate.Poly[T]
	other   univariate.Poly[T] // the minimal polynomial of t at the other solutions
}

// A coefficient is the polynomial in t by which a monomial without t occurs.
type coefficient[T comparable] struct {
	of   algebra.Monomial
	poly univariate.Poly[T]
}

// coefficients returns those of f. Like its terms, they come from the lead down.
func (s shape[T]) coefficients(f algebra.Poly) (list []coefficient[T]) {
	residues, _ := algebra.Residues(s.Field, f)
	for i, c := range residues {
		m := slices.Clone(f.Monomial(i))
		e := m[s.t]
		m[s.t] = 0
		k := slices.IndexFunc(list, func(c coefficient[T]) bool { return slices.Equal(c.of, m) })
		if k < 0 {
			k, list = len(list), append(list, coefficient[T]{m, make([]T, e+1)})
		}
		list[k].poly[e] = c
	}
	return list
}

// intersect returns the basis of all the solutions, and whether the shape is as assumed.
// To each element of the rest it adds the multiple of s.other that makes it 0 on the shape.
func (s shape[T]) intersect(k *Krylov[T], rest []algebra.Poly, beyond func(algebra.Poly) bool) ([]algebra.Poly, bool) {
	whole := s.Mul(s.modulus, s.other)
	basis := []algebra.Poly{s.element(s.ring.Zero(), s.ring.One(), whole)}
	if beyond(basis[0]) && k.Spans() {
		return nil, true
	} else if end := slices.IndexFunc(rest, beyond); end >= 0 {
		rest = rest[:end]
	}
	if len(rest) == 0 && k.Spans() {
		return basis, true
	}
	inverse, coprime := s.InvMod(s.other, s.modulus)
	coordinates := k.Coordinates(whole, s.modulus, s.One())
	if !coprime || coordinates == nil || beyond(basis[0]) {
		return nil, coprime && coordinates != nil
	}
	m := s.Modulus(s.modulus)
	values := map[string]univariate.Poly[T]{fmt.Sprint(s.ring.One()): s.One()}
	var value func(algebra.Monomial) univariate.Poly[T]
	value = func(term algebra.Monomial) univariate.Poly[T] {
		key := fmt.Sprint(term)
		if _, known := values[key]; !known {
			x, below := slices.IndexFunc(term, func(e int32) bool { return e > 0 }), slices.Clone(term)
			below[x]--
			values[key] = m.Mul(value(below), coordinates[x])
		}
		return values[key]
	}
	for _, f := range rest {
		var sum, free univariate.Poly[T]
		for _, c := range s.coefficients(f) {
			if sum = s.AddProduct(sum, c.poly, value(c.of)); slices.Max(c.of) == 0 {
				free = c.poly
			}
		}
		basis = append(basis, s.element(f, s.ring.One(), s.Sub(free, s.Mul(s.other, m.Mul(m.Reduce(sum), inverse)))))
	}
	return basis, true
}

// element returns f with u for the coefficient of m, whose terms are the least. It overwrites m.
func (s shape[T]) element(f algebra.Poly, m algebra.Monomial, u univariate.Poly[T]) algebra.Poly {
	var (
		zero        T
		ids         []uint32
		table       = algebra.NewTable(s.ring, f.Len()+len(u))
		residues, _ = algebra.Residues(s.Field, f)
	)
	for i := range residues {
		if m[s.t] = f.Monomial(i)[s.t]; slices.Equal(m, f.Monomial(i)) {
			break
		}
		ids = append(ids, table.Append(f.Monomial(i)))
	}
	residues = residues[:len(ids)]
	for e, c := range slices.Backward(u) {
		if m[s.t] = int32(e); c != zero {
			ids, residues = append(ids, table.Append(m)), append(residues, c)
		}
	}
	return algebra.FromField(s.Field, s.ring, table, ids, residues)
}
