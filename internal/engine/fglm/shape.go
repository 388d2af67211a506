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
// solutions that t tells apart. The rest is small as a rule, and is left to the cubic method.
func (a *Algebra[T]) byKrylov(to *algebra.Ring, beyond func(algebra.Poly) bool) ([]algebra.Poly, bool) {
	t, ok := leastVariable(to, a.size)
	if !ok || a.size == 0 {
		return nil, false
	}
	k := a.Krylov(t)
	if k.Spans() {
		return shape[T]{a, to, t, k.Minimal, a.One()}.intersect(k, nil, beyond)
	}
	for simple := range k.Simple(maxDense) {
		if len(simple) == 1 || a.size-len(simple) >= maxDense {
			break
		}
		// The ideal that this generates is the quotient for the other solutions.
		generator := a.Evaluate(simple, t)
		rest, size := a.convert(to, func(int) []T { return generator }, func(algebra.Poly) bool { return false })
		if size > 0 && size+len(simple)-1 == a.size {
			s := shape[T]{Algebra: a, ring: to, t: t, modulus: simple}
			s.other = s.coefficients(rest[0])[0].poly
			return s.intersect(k, rest[1:], beyond)
		}
	}
	return nil, false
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

// complete adds to the basis of the other solutions, less s.other, the multiples of that
// which it stops standing for once it gains in degree.
func (s shape[T]) complete(rest []algebra.Poly) []algebra.Poly {
	for x := range s.ring.Vars() {
		lead := power(s.ring, s.t, len(s.other)-1)
		lead[x]++
		if x != s.t && !slices.ContainsFunc(rest, func(f algebra.Poly) bool { return f.Monomial(0).Divides(lead) }) {
			rest = append(rest, s.element(s.ring.Zero(), power(s.ring, x, 1), s.other))
		}
	}
	slices.SortFunc(rest, func(f, g algebra.Poly) int { return s.ring.Compare(f.Monomial(0), g.Monomial(0)) })
	return rest
}

// intersect returns the basis of all the solutions, given that of the others less s.other,
// and whether the shape is as assumed. To each element it adds the multiple of s.other that
// makes it 0 on the shape.
func (s shape[T]) intersect(k *Krylov[T], rest []algebra.Poly, beyond func(algebra.Poly) bool) ([]algebra.Poly, bool) {
	whole := s.Mul(s.modulus, s.other)
	basis := append([]algebra.Poly{s.element(s.ring.Zero(), s.ring.One(), whole)}, s.complete(rest)...)
	if end := slices.IndexFunc(basis, beyond); end >= 0 {
		basis = basis[:end]
	}
	if len(basis) < 2 && k.Spans() {
		return basis, true
	}
	inverse, coprime := s.InvMod(s.other, s.modulus)
	coordinates := k.Coordinates(whole, s.modulus, s.One())
	if !coprime || coordinates == nil {
		return nil, false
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
	for i := 1; i < len(basis); i++ {
		var sum, free univariate.Poly[T]
		for _, c := range s.coefficients(basis[i]) {
			if sum = s.AddProduct(sum, c.poly, value(c.of)); slices.Max(c.of) == 0 {
				free = c.poly
			}
		}
		basis[i] = s.element(basis[i], s.ring.One(), s.Sub(free, s.Mul(s.other, m.Mul(m.Reduce(sum), inverse))))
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
