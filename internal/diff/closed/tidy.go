package closed

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/linear"
)

// tidy returns a basis of the same span in reduced echelon form, from the simplest
// vector to the most involved. The pivots are the first terms that cannot vanish.
// If it has to take one that can, it assumes that it does not.
func (s *solver) tidy(vectors [][]ratfun.Frac) [][]ratfun.Frac {
	for i, v := range vectors {
		vectors[i] = s.undisguised(s.regular(v))
	}
	coordinates := s.Coordinates(vectors, s.varies())
	slices.SortStableFunc(coordinates, func(c, d linear.Coordinate) int { return cmp.Or(c.Place-d.Place, d.Degree-c.Degree) })
	// A row has the coordinates of a vector, and then its weights among those given.
	width := len(coordinates)
	rows := make([]linear.Row, len(vectors))
	for column, c := range coordinates {
		for _, e := range c.Row {
			rows[e.Column] = append(rows[e.Column], linear.Entry{Column: column, Value: e.Value})
		}
	}
	for i := range rows {
		rows[i] = s.primitive(append(rows[i], linear.Entry{Column: width + i, Value: one}), width)
	}
	rank := 0
	for ; ; rank++ {
		i, pivot := s.pivot(rows[rank:], width)
		if i < 0 {
			break
		}
		s.assume(pivot.Value.Num())
		rows[rank], rows[rank+i] = rows[rank+i], rows[rank]
		for k, r := range rows {
			if at := slices.IndexFunc(r, func(e linear.Entry) bool { return e.Column == pivot.Column }); at >= 0 && k != rank {
				rows[k] = s.primitive(s.Subtract(r, s.Over(r[at].Value, pivot.Value), rows[rank]), width)
			}
		}
	}
	degree := func(r linear.Row) (d int) {
		for _, e := range r {
			if e.Column < width {
				d = max(d, coordinates[e.Column].Degree, -coordinates[e.Column].Degree)
			}
		}
		return d
	}
	slices.SortFunc(rows[:rank], func(r, q linear.Row) int { return cmp.Or(degree(r)-degree(q), r[0].Column-q[0].Column) })
	tidied := make([][]ratfun.Frac, rank)
	for i := range tidied {
		tidied[i] = s.scaled(s.Combine(linear.Sparse(rows[i].Dense(width + len(vectors))[width:]), vectors))
	}
	return tidied
}

// primitive scales a row so that its first columns are polynomials without a common factor.
func (s *solver) primitive(r linear.Row, width int) linear.Row {
	var values []ratfun.Frac
	for _, e := range r {
		if e.Column < width {
			values = append(values, e.Value)
		}
	}
	if len(values) == 0 {
		return r
	}
	return s.Subtract(nil, s.Over(linear.Primitive(s.Arith, values)[0].Frac(), values[0]).Neg(), r)
}

// pivot returns the first entry of any row that cannot vanish, or else the shortest.
// The row is -1 if the first columns are all 0.
func (s *solver) pivot(rows []linear.Row, width int) (row int, pivot linear.Entry) {
	row, least := -1, 0
	for i, r := range rows {
		for _, e := range r {
			if e.Column >= width || row >= 0 && least == 0 && e.Column >= pivot.Column {
				break
			}
			risk := 0
			if s.mayVanish(e.Value.Num()) {
				risk = e.Value.Len()
			}
			if row < 0 || cmp.Or(risk-least, e.Column-pivot.Column) < 0 {
				row, least, pivot = i, risk, e
			}
		}
	}
	return row, pivot
}

// scaled returns a vector, not 0, times the constant that leaves it no constant factor
// above or below the line.
func (s *solver) scaled(vector []ratfun.Frac) []ratfun.Frac {
	nums, den := linear.Clear(s.Arith, vector)
	below, _ := s.Content(den, s.varies())
	var above ratfun.Poly
	for _, p := range nums {
		if len(p) > 0 {
			content, _ := s.Content(p, s.varies())
			above, _, _ = s.GCD(content, above)
		}
	}
	return s.Combine(linear.Row{{Value: s.Ratio(below, above)}}, [][]ratfun.Frac{vector})
}

// undisguised divides a vector by a coefficient that the conditions on arbitrary
// functions make a constant, if it has one that cannot vanish.
func (s *solver) undisguised(vector []ratfun.Frac) []ratfun.Frac {
	for _, f := range vector {
		if !f.Has(s.space.Within(s.space.IsArbitrary)) {
			continue
		}
		for _, g := range s.Collect(f.Num(), s.space.IsIndependent) {
			c := s.Ratio(g.Coef, f.Den())
			if c.Has(s.varies()) && !s.mayVanish(c.Num()) && s.confined(c, nil) {
				return s.Combine(linear.Row{{Value: s.Over(one, c)}}, [][]ratfun.Frac{vector})
			}
		}
	}
	return vector
}

// regular rids a vector of poles that may vanish, where the conditions on arbitrary
// functions make a constant of the pole times powers of what cannot.
func (s *solver) regular(vector []ratfun.Frac) []ratfun.Frac {
	_, den := linear.Clear(s.Arith, vector)
	if !den.Has(s.space.IsArbitrary) {
		return vector
	}
	_, poles := factor.Integers(s.Arith, den)
	for _, pole := range poles {
		if !s.mayVanish(pole.Poly) {
			continue
		}
		bases := append(slices.Clone(s.given), pole.Poly)
		slopes := make([][]ratfun.Frac, len(bases)) // of their logarithms
		for i, p := range bases {
			for x := range s.space.Vars() {
				slopes[i] = append(slopes[i], s.Over(s.along(x).d(p.Frac()), p.Frac()))
			}
		}
		relations := s.Relations(slopes, func(ratfun.Var) bool { return true })
		if len(relations) == 0 || relations[len(relations)-1].Last() < len(s.given) {
			continue
		}
		constant := one
		for _, e := range relations[len(relations)-1] {
			constant = s.Times(constant, s.space.Pow(s.Arith, bases[e.Column].Frac(), s.Times(e.Value, number(int(pole.Exp)))))
		}
		vector = s.Combine(linear.Row{{Value: constant}}, [][]ratfun.Frac{vector})
	}
	return vector
}
