package linear

import (
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Clear returns the least common denominator of some fractions, and their
// numerators over it.
func Clear(a *ratfun.Arith, fractions []ratfun.Frac) (nums []ratfun.Poly, den ratfun.Poly) {
	den = ratfun.One()
	for _, f := range fractions {
		_, _, missing := a.GCD(den, f.Den())
		den = a.Mul(den, missing)
	}
	nums = make([]ratfun.Poly, len(fractions))
	for i, f := range fractions {
		if !f.IsZero() {
			rest, _ := a.Quo(den, f.Den())
			nums[i] = a.Mul(f.Num(), rest)
		}
	}
	return nums, den
}

// Numerators returns normal polynomials in the ratio of some fractions, and the
// factor that makes them so.
func (k Field) Numerators(fractions []ratfun.Frac) (nums []ratfun.Poly, factor ratfun.Poly) {
	fractions, factor = slices.Clone(fractions), ratfun.One()
	for {
		if k.space != nil {
			fractions = k.space.Together(k.Arith, fractions)
		}
		nums, den := Clear(k.Arith, fractions)
		factor = k.Mul(factor, den)
		settled := true
		for i, p := range nums {
			fractions[i] = k.Normal(p.Frac())
			settled = settled && fractions[i].Equal(nums[i].Frac())
		}
		if settled {
			return nums, factor
		}
	}
}

// A Coordinate is the coefficient of one monomial, over a common denominator, at
// one place of some vectors. Its Row has a column for each of them.
type Coordinate struct {
	Row
	Place  int
	Degree int // of the monomial, less that of the denominator
}

// Coordinates writes vectors of one length in the monomials of the symbols that
// vary: by place, and then by decreasing monomial.
func (k Field) Coordinates(vectors [][]ratfun.Frac, varies func(ratfun.Var) bool) (coordinates []Coordinate) {
	type term struct {
		ratfun.Group
		vector int
	}
	for place := 0; len(vectors) > 0 && place < len(vectors[0]); place++ {
		values := make([]ratfun.Frac, len(vectors))
		for i, v := range vectors {
			values[i] = v[place]
		}
		nums, den := k.Numerators(values)
		var terms []term
		for i, p := range nums {
			for _, g := range k.Collect(p, varies) {
				terms = append(terms, term{g, i})
			}
		}
		slices.SortStableFunc(terms, func(s, t term) int { return t.Monomial.Compare(s.Monomial) })
		below := degree(k.Collect(den, varies)[0].Monomial)
		for i, t := range terms {
			if i == 0 || !slices.Equal(t.Monomial, terms[i-1].Monomial) {
				coordinates = append(coordinates, Coordinate{Place: place, Degree: degree(t.Monomial) - below})
			}
			c := &coordinates[len(coordinates)-1]
			c.Row = append(c.Row, Entry{t.vector, t.Coef.Frac()})
		}
	}
	return coordinates
}

func degree(m ratfun.Monomial) (d int) {
	for _, p := range m {
		d += int(p.Exp)
	}
	return d
}

// Relations returns a basis, as of [Echelon.Kernel], of the linear relations between
// vectors of one length whose coefficients have no symbol that varies.
func (k Field) Relations(vectors [][]ratfun.Frac, varies func(ratfun.Var) bool) []Row {
	coordinates := k.Coordinates(vectors, varies)
	slices.SortStableFunc(coordinates, func(c, d Coordinate) int { return len(c.Row) - len(d.Row) })
	e := NewEchelon(k)
	for _, c := range coordinates {
		if e.Rank() < len(vectors) {
			e.Add(c.Row)
		}
	}
	return e.Kernel(len(vectors))
}

// Combine returns the sum of the vectors, each times the entry of r in its column.
func (k Field) Combine(r Row, vectors [][]ratfun.Frac) []ratfun.Frac {
	sum := make([]ratfun.Frac, len(vectors[0]))
	for place := range sum {
		terms := make([]ratfun.Frac, len(r))
		for i, e := range r {
			terms[i] = k.Times(e.Value, vectors[e.Column][place])
		}
		sum[place] = k.Normal(k.Total(terms))
	}
	return sum
}

// A Sequence finds the vectors that depend on earlier ones.
type Sequence struct {
	echelon *Echelon
	length  int
}

// tags is the first of the columns that record how a row was combined.
const tags = 1 << 30

// NewSequence returns an empty sequence.
func NewSequence(k Field) *Sequence { return &Sequence{echelon: NewEchelon(k)} }

// Add appends a vector. If that depends on the earlier ones it returns a relation,
// with a coefficient for each vector and 1 for the last. Otherwise it returns nil.
func (s *Sequence) Add(vector map[int]ratfun.Frac) []ratfun.Frac {
	var r Row
	for _, column := range slices.Sorted(maps.Keys(vector)) {
		r = append(r, Entry{column, vector[column]})
	}
	r = s.echelon.Reduce(append(r, Entry{tags + s.length, one}))
	if s.length++; r[0].Column < tags {
		s.echelon.Add(r)
		return nil
	}
	for i := range r {
		r[i].Column -= tags
	}
	return r.Dense(s.length)
}

// Primitive returns the multiple of a vector, not 0, whose entries are polynomials
// without a common factor.
func Primitive(a *ratfun.Arith, vector []ratfun.Frac) []ratfun.Poly {
	nums, _ := Clear(a, vector)
	var content ratfun.Poly
	for _, p := range nums {
		if len(p) > 0 {
			content, _, _ = a.GCD(p, content)
		}
	}
	for i, p := range nums {
		if len(p) > 0 {
			nums[i], _ = a.Quo(p, content)
		}
	}
	return nums
}
