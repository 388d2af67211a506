package factor

import (
	"slices"

	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A sheet is a polynomial in x, by increasing degree, whose coefficients are polynomials
// or truncated power series in y.
type sheet[T comparable] []univariate.Poly[T]

// origin returns f at y = 0.
func (f sheet[T]) origin() univariate.Poly[T] {
	u := make(univariate.Poly[T], len(f))
	for i, c := range f {
		copy(u[i:i+1], c)
	}
	return u.Trim()
}

// degree returns the degree in y.
func (f sheet[T]) degree() (degree int) {
	for _, c := range f {
		degree = max(degree, len(c.Trim())-1)
	}
	return degree
}

func (f sheet[T]) mapped(to func(univariate.Poly[T]) univariate.Poly[T]) sheet[T] {
	g := make(sheet[T], len(f))
	for i, c := range f {
		g[i] = to(c)
	}
	return g
}

// shifted returns f(x, y + c).
func (s sampler[T]) shifted(f sheet[T], c T) sheet[T] {
	return f.mapped(func(u univariate.Poly[T]) univariate.Poly[T] { return s.Shifted(u, c) })
}

// times returns u*f modulo y^precision.
func (s sampler[T]) times(u univariate.Poly[T], f sheet[T], precision int) sheet[T] {
	return f.mapped(func(v univariate.Poly[T]) univariate.Poly[T] { return s.Mul(u, v.Trim()).Low(precision) })
}

// hensel returns the monic factors of f modulo y^precision that have the given monic images
// at y = 0, where f keeps its degree. It returns nil unless the images are coprime.
func (s sampler[T]) hensel(f sheet[T], images []univariate.Poly[T], precision int) []sheet[T] {
	if lead := f[len(f)-1].Trim(); !slices.Equal(lead, s.One()) {
		f = s.times(s.Reciprocal(lead, precision), f, precision)
	}
	if len(images) == 1 {
		return []sheet[T]{f}
	}
	half := len(images) / 2
	g, h := s.henselPair(f, s.productOf(images[:half]), s.productOf(images[half:]), precision)
	if g == nil {
		return nil
	}
	if factors := append(s.hensel(g, images[:half], precision), s.hensel(h, images[half:], precision)...); len(factors) == len(images) {
		return factors
	}
	return nil
}

func (s sampler[T]) productOf(factors []univariate.Poly[T]) univariate.Poly[T] {
	if len(factors) == 1 {
		return factors[0]
	}
	return s.Mul(s.productOf(factors[:len(factors)/2]), s.productOf(factors[len(factors)/2:]))
}

// henselPair lifts one power of y at a time. It keeps the series of h backwards, so that
// what the known terms contribute to the next is a sum of dot products.
func (s sampler[T]) henselPair(f sheet[T], u, v univariate.Poly[T], precision int) (g, h sheet[T]) {
	inverse, coprime := s.InvMod(v, u)
	if !coprime {
		return nil, nil
	}
	g, h = make(sheet[T], len(u)), make(sheet[T], len(v))
	for _, factor := range []sheet[T]{g, h} {
		for i := range factor {
			factor[i] = make([]T, precision)
		}
	}
	store := func(j int, du, dv univariate.Poly[T]) {
		for i, c := range du {
			g[i][j] = c
		}
		for i, c := range dv {
			h[i][precision-1-j] = c
		}
	}
	store(0, u, v)
	m, defect := s.Modulus(u), make(univariate.Poly[T], len(f)-1)
	for j := 1; j < precision; j++ {
		clear(defect)
		for i := range defect {
			copy(defect[i:i+1], f[i].High(j))
		}
		for a, series := range g[:len(g)-1] {
			s.Spend(j * len(h))
			for b := 0; b < len(h)-1 && j > 1; b++ {
				defect[a+b] = s.Field.Sub(defect[a+b], s.Field.Dot(series[1:j], h[b][precision-j:]))
			}
		}
		du := m.Mul(m.Reduce(defect.Trim()), inverse)
		store(j, du, s.Quo(s.Sub(defect, s.Mul(du, v)), u))
	}
	for _, series := range h {
		slices.Reverse(series)
	}
	return g, h
}

// exactFactors returns the factors of f with the given monic images at y = 0. It returns nil
// if their degrees show that there are none.
func (s sampler[T]) exactFactors(f sheet[T], images []univariate.Poly[T]) []sheet[T] {
	degree := f.degree()
	factors, left := s.hensel(f, images, degree+1), degree
	for i, g := range factors {
		// With the leading coefficient of f it is a polynomial, though not a primitive one.
		g = s.times(f[len(f)-1], g, degree+1)
		content := g[len(g)-1]
		for j := 0; j < len(g)-1 && len(content) > 1; j++ {
			content = s.GCD(g[j], content)
		}
		if len(content) > 1 {
			g = g.mapped(func(u univariate.Poly[T]) univariate.Poly[T] { return s.Quo(u, content) })
		}
		factors[i], left = g, left-g.degree()
	}
	if left != 0 {
		return nil
	}
	return factors
}

// bivariate groups the irreducible factors of f at y = 0, and returns the product of each
// group. The groups are no fewer than the factors of f in which x occurs, and with more
// attempts they become those. It returns nil if f loses degree or has a double root there.
//
// For a true factor g, f*g'/g has no higher degree in y than f. That is linear in the
// choice of the factors of g, and only true factors satisfy it to every precision.
func (s sampler[T]) bivariate(f sheet[T], attempt int) (groups []univariate.Poly[T]) {
	u := f.origin()
	if len(u) < len(f) || len(s.GCD(u, s.Derivative(u))) > 1 {
		return nil
	}
	var images []univariate.Poly[T]
	for _, factor := range s.Factor(u) {
		images = append(images, factor.Poly)
	}
	if len(images) == 1 {
		return images
	}
	known := f.degree() + 1
	// Precision 2*n*d is always enough (Belabas, van Hoeij, Klüners and Steel).
	for extra := (known/8 + 2) << min(attempt/2, 4); groups == nil; extra *= 2 {
		if len(f)*(known+extra) > 4*maxDense {
			s.a.Fail(errDense)
		}
		echelon := matrix.NewEchelon(s.Field, len(f)*extra, s.Spend)
		var independent []int
		var relations [][]int
		valid := true
		for i, g := range s.hensel(f, images, known+extra) {
			for j, series := range s.logarithmicDerivative(f, g, known+extra) {
				copy(echelon.Row[j*extra:], series.High(known))
			}
			if echelon.Add() >= 0 {
				independent = append(independent, i)
				continue
			}
			relation := []int{i}
			for k, c := range echelon.Relation() {
				if c != *new(T) {
					relation, valid = append(relation, independent[k]), valid && s.Field.Neg(c) == s.Field.One()
				}
			}
			relations = append(relations, relation)
		}
		if all := slices.Concat(relations...); valid && len(all) == len(images) {
			for _, relation := range relations {
				product := s.One()
				for _, i := range relation {
					product = s.Mul(product, images[i])
				}
				groups = append(groups, product)
			}
		}
	}
	return groups
}

// logarithmicDerivative returns f/g times the derivative of g by x, modulo y^precision.
func (s sampler[T]) logarithmicDerivative(f, g sheet[T], precision int) sheet[T] {
	g = g.mapped(univariate.Poly[T].Trim)
	rest, result, n := slices.Clone(f), make(sheet[T], len(f)-1), len(g)-1
	for i := len(f) - 1 - n; i >= 0; i-- {
		for j, product := range s.times(rest[i+n], g, precision) {
			if j > 0 {
				result[i+j-1] = s.Combine(result[i+j-1], s.Field.FromUint64(uint64(j)), product)
			}
			if j < n {
				rest[i+j] = s.Sub(rest[i+j], product)
			}
		}
	}
	return result
}
