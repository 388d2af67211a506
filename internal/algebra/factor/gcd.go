package factor

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/univariate"
)

// quo returns p/q, and whether that is exact.
func (s sampler[T]) quo(p, q ratfun.Poly) (ratfun.Poly, bool) {
	return s.a.QuoModulo(p, q, s.Field.Characteristic())
}

// gcd is ratfun's method over a finite field: images in one variable bound the degrees of
// the GCD from above, so a common divisor of those degrees is the GCD.
func (s sampler[T]) gcd(p, q ratfun.Poly) (g, pRest, qRest ratfun.Poly) {
	degrees := s.a.Degrees(p, q)
	vars := make([]ratfun.Var, len(degrees))
	for i, d := range degrees {
		vars[i] = d.Var
	}
	bound := s.bound(s.terms(p, vars), s.terms(q, vars), vars)
	if len(bound) == 0 {
		return ratfun.One(), p, q
	}
	proves := func(candidate ratfun.Poly) (ok bool) {
		if g = candidate; len(g) > 0 && slices.Equal(s.a.Degrees(g), bound) {
			if qRest, ok = s.quo(q, g); ok {
				pRest, ok = s.quo(p, g)
			}
		}
		return ok
	}
	if proves(p) || proves(q) {
		return g, pRest, qRest
	}
	// The variables that the GCD lacks come last, and stay at the anchor.
	slices.SortStableFunc(vars, func(v, w ratfun.Var) int { return cmp.Compare(bound.Degree(v)-1, bound.Degree(w)-1) })
	grid, pair := s.grid(len(vars)), [2]sparse[T]{s.terms(p, vars), s.terms(q, vars)}
	known := []sparse[T]{grid.Constant(s.Field.One())}
	for k, v := range vars[:len(bound)] {
		lines := [2]*zippel.Restriction[T]{grid.Restrict(pair[0], k), grid.Restrict(pair[1], k)}
		known = grid.Extend(known, k, func() []univariate.Poly[T] {
			if u := s.GCD(lines[0].Next(), lines[1].Next()); len(u) == int(bound.Degree(v))+1 {
				return []univariate.Poly[T]{u}
			}
			return nil
		})
		if known == nil {
			return nil, nil, nil
		}
	}
	if s.normalize(known[0]); s.rational(known[0]) && proves(s.poly(known[0], vars)) {
		return g, pRest, qRest
	}
	return nil, nil, nil
}

// bound returns a bound on the degrees of the GCD, by images at a random point.
func (s sampler[T]) bound(p, q sparse[T], vars []ratfun.Var) (bound ratfun.Monomial) {
	// Putting t*point[k] for variable k gives every term the same value for all k.
	point := zippel.NewPowers(s.Field, s.grid(len(vars)).Anchor)
	images := func(terms sparse[T]) []univariate.Poly[T] {
		lines := make([]univariate.Poly[T], len(vars))
		for _, t := range terms {
			value := s.value(t, point)
			for k, e := range t.Exponents {
				lines[k] = append(lines[k], make([]T, max(0, int(e)+1-len(lines[k])))...)
				lines[k][e] = s.Field.Add(lines[k][e], value)
			}
		}
		return lines
	}
	us, vs := images(p), images(q)
	for k, u := range us {
		// The GCD keeps its degree in the image if either polynomial does.
		v := vs[k]
		size := min(len(u), len(v))
		if size > 1 && (len(u.Trim()) == len(u) || len(v.Trim()) == len(v)) {
			size = min(size, len(s.GCD(u.Trim(), v.Trim())))
		}
		if size > 1 {
			bound = append(bound, ratfun.Power{Var: vars[k], Exp: uint32(size - 1)})
		}
	}
	return bound
}
