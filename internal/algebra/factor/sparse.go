package factor

import (
	"encoding/binary"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// multivariate lifts the factors that p has on a plane through the x-axis. By Bertini's
// theorem, on most planes it has no more of them than it has itself; and it never has fewer.
// The factors over the prime field are the norms of those over the sampler's.
func (s sampler[T]) multivariate(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var, attempt int) (factors []ratfun.Poly) {
	grid, f := s.grid(len(ys)), s.coefficients(p, x, ys)
	images := s.bivariate(s.onPlane(f, grid.Anchor), attempt)
	if len(images) == 1 {
		return []ratfun.Poly{p}
	} else if images == nil {
		return nil
	}
	slices.SortStableFunc(images, func(u, v univariate.Poly[T]) int { return len(u) - len(v) })
	count := 0 // of the factors over the sampler's field that are accounted for
	for _, terms := range s.lift(grid, f, images) {
		norm, conjugates := s.norm(terms)
		q := s.poly(norm, append(slices.Clip(ys), x))
		if slices.ContainsFunc(factors, q.Equal) {
			continue
		}
		var exact bool
		if p, exact = s.quo(p, q); !exact || q.IsConstant() {
			return nil
		}
		factors, count = append(factors, q), count+conjugates
	}
	if !p.IsConstant() {
		factors, count = append(factors, p), count+1
	}
	if count != len(images) {
		return nil
	}
	return factors
}

// onPlane returns f on a random line through a point, as a polynomial in x and the line's
// parameter.
func (s sampler[T]) onPlane(f []sparse[T], point []T) sheet[T] {
	degree := 0
	for _, t := range slices.Concat(f...) {
		sum := 0
		for _, e := range t.Exponents {
			sum += int(e)
		}
		degree = max(degree, sum)
	}
	direction, nodes := s.grid(len(point)).Anchor, s.units(degree+1)
	values := make([][]T, len(f))
	for _, node := range nodes {
		at := slices.Clone(point)
		s.Field.AddScaled(at, direction, node)
		powers := zippel.NewPowers(s.Field, at)
		for i, terms := range f {
			var sum T
			for _, t := range terms {
				sum = s.Field.Add(sum, s.value(t, powers))
			}
			values[i] = append(values[i], sum)
		}
	}
	plane, _ := s.Through(nodes, values...)
	return plane
}

// lift returns all but the last of the factors of f that have the given images at the grid's
// anchor, each up to a constant and with x for its last variable. After bad luck, or if
// there are no such factors, the result is nil or wrong.
//
// Stage k needs the factors on planes, in x and variable k. Each of those meets what is
// known in a line, from which Hensel's lemma lifts them.
func (s sampler[T]) lift(grid zippel.Grid[T], f []sparse[T], images []univariate.Poly[T]) []sparse[T] {
	known := make([][]sparse[T], len(images)-1) // by factor, and then by decreasing degree in x
	for i := range known {
		for _, c := range slices.Backward(images[i]) {
			known[i] = append(known[i], grid.Constant(c))
		}
	}
	for k := range grid.Anchor {
		next := s.planes(grid, f, known, k)
		var planes [][]sheet[T]
		for i := range known {
			used := 0
			known[i] = grid.Extend(known[i], k, func() []univariate.Poly[T] {
				if used++; used > len(planes) {
					planes = append(planes, next())
				}
				if planes[used-1] == nil {
					return nil
				}
				return planes[used-1][i]
			})
			if known[i] == nil {
				return nil
			}
		}
	}
	factors := make([]sparse[T], len(known))
	for i, coefficients := range known {
		for j, terms := range coefficients {
			for _, t := range terms {
				t.Exponents = append(slices.Clip(t.Exponents), uint32(len(coefficients)-1-j))
				factors[i] = append(factors[i], t)
			}
		}
	}
	return factors
}

// planes returns a function that gives the known factors on the successive planes of stage
// k, by decreasing degree in x, or nil.
func (s sampler[T]) planes(grid zippel.Grid[T], f []sparse[T], known [][]sparse[T], k int) func() []sheet[T] {
	restrict := func(coefficients []sparse[T]) func() sheet[T] {
		var lines []*zippel.Restriction[T]
		for _, terms := range coefficients {
			lines = append(lines, grid.Restrict(terms, k))
		}
		return func() sheet[T] {
			plane := make(sheet[T], len(lines))
			for i, line := range lines {
				plane[i] = line.Next()
			}
			return plane
		}
	}
	whole, parts := restrict(f), make([]func() sheet[T], len(known))
	for i := range known {
		parts[i] = restrict(known[i])
	}
	return func() []sheet[T] {
		plane := s.shifted(whole(), grid.Anchor[k])
		rest := plane.origin()
		if len(rest) < len(plane) {
			return nil
		}
		var images []univariate.Poly[T]
		for _, part := range parts {
			coefficients := part()
			slices.Reverse(coefficients)
			image := s.Monic(coefficients.origin())
			if len(image) < max(2, len(coefficients)) {
				return nil
			}
			var remainder univariate.Poly[T]
			if rest, remainder = s.Divide(rest, image); len(remainder) > 0 || len(rest) < 2 {
				return nil
			}
			images = append(images, image)
		}
		factors := s.exactFactors(plane, append(images, s.Monic(rest)))
		for i := range min(len(factors), len(known)) {
			factors[i] = s.shifted(factors[i], s.Field.Neg(grid.Anchor[k]))
			slices.Reverse(factors[i])
		}
		return factors
	}
}

// norm returns the product of the distinct conjugates of a polynomial, scaled to start with
// 1, and their number.
func (s sampler[T]) norm(terms sparse[T]) (norm sparse[T], conjugates int) {
	order := func(t, u zippel.TermOf[T]) int { return slices.Compare(u.Exponents, t.Exponents) }
	slices.SortFunc(terms, order)
	s.normalize(terms)
	norm, conjugates = terms, 1
	if s.rational(terms) {
		return norm, conjugates
	}
	p := s.Field.Characteristic().Uint64()
	for conjugate := slices.Clone(terms); ; conjugates++ {
		for i, t := range conjugate {
			conjugate[i].Residue = gf.Pow(s.Field, t.Residue, p)
		}
		if slices.EqualFunc(conjugate, terms, func(t, u zippel.TermOf[T]) bool { return t.Residue == u.Residue }) {
			return norm, conjugates
		}
		norm = s.product(norm, conjugate)
	}
}

func (s sampler[T]) product(p, q sparse[T]) (product sparse[T]) {
	places := map[string]int{}
	var key []byte
	for _, t := range p {
		s.Spend(len(q) * len(t.Exponents))
		for _, u := range q {
			exponents := slices.Clone(t.Exponents)
			key = key[:0]
			for k, e := range u.Exponents {
				exponents[k] += e
				key = binary.AppendUvarint(key, uint64(exponents[k]))
			}
			i, seen := places[string(key)]
			if !seen {
				i, product = len(product), append(product, zippel.TermOf[T]{Exponents: exponents})
				places[string(key)] = i
			}
			product[i].Residue = s.Field.MulAdd(t.Residue, u.Residue, product[i].Residue)
		}
	}
	return slices.DeleteFunc(product, func(t zippel.TermOf[T]) bool { return t.Residue == *new(T) })
}
