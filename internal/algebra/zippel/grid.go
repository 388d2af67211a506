package zippel

import (
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A TermOf is a term of a multivariate polynomial over a field.
type TermOf[T comparable] struct {
	Exponents []uint32
	Residue   T
	node      T // the monomial's value at Grid.Ratio
}

// A Grid fixes the lines along which polynomials are sampled. On line i of stage k, for
// i = 1, 2, ..., variable k is free, an earlier variable j has the value Ratio[j]^i, and a
// later one the value Anchor[j]. The Ring has a Spend.
type Grid[T comparable] struct {
	univariate.Ring[T]
	Anchor, Ratio []T
}

// Constant returns a polynomial that is known to have the value c at the anchor.
func (g Grid[T]) Constant(c T) []TermOf[T] {
	if c == *new(T) {
		return nil
	}
	return []TermOf[T]{{Residue: c, node: g.Field.One()}}
}

// Extend is stage k. It extends a vector of polynomials, known where variable k and the
// later ones are at the anchor, to that variable. Next is as a Stage. The result is nil or
// wrong if the grid is unlucky.
//
// What is known gives both the monomials that can occur, as in Zippel's method, and the
// factor of each line, which passes through the known part. So it takes one line for each
// known term.
func (g Grid[T]) Extend(known [][]TermOf[T], k int, next func() []univariate.Poly[T]) [][]TermOf[T] {
	f, count := g.Field, 0
	for _, terms := range known {
		count = max(count, len(terms))
	}
	var lines [][]univariate.Poly[T]
	var zero T
	var factors []T
	first := slices.Clone(known[0])
	for range count {
		line := next()
		if line == nil {
			return nil
		}
		g.Spend(len(first))
		var value T
		for j, t := range first {
			first[j].Residue = f.Mul(t.Residue, t.node)
			value = f.Add(value, first[j].Residue)
		}
		seen := g.At(line[0], g.Anchor[k])
		if seen == zero || value == zero {
			return nil
		}
		lines, factors = append(lines, line), append(factors, f.Mul(value, f.Inv(seen)))
	}
	if count == 0 {
		return nil
	}
	extended := make([][]TermOf[T], len(known))
	for c, terms := range known {
		if extended[c] = g.solve(terms, k, factors, func(i int) univariate.Poly[T] { return lines[i][c] }); extended[c] == nil && len(terms) > 0 {
			return nil
		}
	}
	return extended
}

// solve solves the transposed Vandermonde system that gives, for each known monomial, its
// coefficient as a polynomial in variable k. It returns nil if two nodes coincide.
func (g Grid[T]) solve(known []TermOf[T], k int, factors []T, line func(i int) univariate.Poly[T]) (terms []TermOf[T]) {
	var zero T
	f, n := g.Field, len(known)
	nodes := make([]T, n)
	var samples [][]T // by exponent and line
	for i, t := range known {
		nodes[i] = t.node
		for e, c := range line(i) {
			if e == len(samples) {
				samples = append(samples, make([]T, n))
			}
			samples[e][i] = f.Mul(c, factors[i])
		}
	}
	master, quotient := g.FromRoots(nodes), make([]T, n+1)
	slope := g.Derivative(master)
	for _, t := range known {
		// The coefficients of master/(z - node) combine the lines so that every other
		// monomial cancels.
		g.Spend(n * (2 + len(samples)))
		for i := n - 1; i >= 0; i-- {
			quotient[i] = f.MulAdd(quotient[i+1], t.node, master[i+1])
		}
		scale := f.Mul(g.At(slope, t.node), t.node)
		if scale == zero {
			return nil
		}
		scale = f.Inv(scale)
		for e, values := range samples {
			if c := f.Dot(values, quotient); c != zero {
				exponents := append(slices.Clip(t.Exponents), uint32(e))
				terms = append(terms, TermOf[T]{exponents, f.Mul(c, scale), f.Mul(t.node, gf.Pow(f, g.Ratio[k], uint64(e)))})
			}
		}
	}
	return terms
}

// Restrict returns a polynomial's restriction to the lines of stage k. Its terms may lack
// the exponents of the last variables.
func (g Grid[T]) Restrict(terms []TermOf[T], k int) *Restriction[T] {
	f, r := g.Field, NewRestriction(g.Ring)
	powers := NewPowers(f, slices.Concat(g.Ratio[:k], g.Anchor[k:]))
	for _, t := range terms {
		g.Spend(4 + 2*len(t.Exponents))
		value, ratio, degree := t.Residue, f.One(), uint32(0)
		for j, e := range t.Exponents {
			switch {
			case e == 0:
			case j < k:
				ratio = f.Mul(ratio, powers.At(j, e))
			case j == k:
				degree = e
			default:
				value = f.Mul(value, powers.At(j, e))
			}
		}
		r.Add(value, ratio, degree)
	}
	return r
}

// Powers keeps the low powers of the coordinates of a point.
type Powers[T comparable] struct {
	field gf.Field[T]
	kept  [][]T // from the first power on
}

// NewPowers returns those of a point.
func NewPowers[T comparable](f gf.Field[T], point []T) Powers[T] {
	p := Powers[T]{f, make([][]T, len(point))}
	for j, c := range point {
		p.kept[j] = []T{c}
	}
	return p
}

// At returns a positive power of coordinate j.
func (p Powers[T]) At(j int, e uint32) T {
	if e > 256 {
		return gf.Pow(p.field, p.kept[j][0], uint64(e))
	}
	for n := len(p.kept[j]); n < int(e); n++ {
		p.kept[j] = append(p.kept[j], p.field.Mul(p.kept[j][n-1], p.kept[j][0]))
	}
	return p.kept[j][e-1]
}

// A Restriction gives a polynomial on the successive lines of a stage. From one line to
// the next, each term is multiplied by a ratio of its own.
type Restriction[T comparable] struct {
	ring         univariate.Ring[T]
	progressions []progression[T]
	values       []T
	seen         map[progression[T]]int
	degree       uint32
}

type progression[T comparable] struct {
	ratio  T
	degree uint32
}

// NewRestriction returns the Restriction of 0.
func NewRestriction[T comparable](r univariate.Ring[T]) *Restriction[T] {
	return &Restriction[T]{ring: r, seen: map[progression[T]]int{}}
}

// Add adds a term that is value * ratio^i * x^degree on line i.
func (r *Restriction[T]) Add(value, ratio T, degree uint32) {
	p := progression[T]{ratio, degree}
	if i, ok := r.seen[p]; ok {
		r.values[i] = r.ring.Field.Add(r.values[i], value)
		return
	}
	r.seen[p], r.degree = len(r.values), max(r.degree, degree)
	r.progressions, r.values = append(r.progressions, p), append(r.values, value)
}

// Next returns the polynomial on the next line.
func (r *Restriction[T]) Next() univariate.Poly[T] {
	r.ring.Spend(len(r.values) + int(r.degree))
	f, line := r.ring.Field, make(univariate.Poly[T], r.degree+1)
	for i, p := range r.progressions {
		r.values[i] = f.Mul(r.values[i], p.ratio)
		line[p.degree] = f.Add(line[p.degree], r.values[i])
	}
	return line.Trim()
}
