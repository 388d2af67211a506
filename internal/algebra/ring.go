package algebra

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/groebner/groebner/order"
)

// A Ring is a polynomial ring, or a free module over one.
type Ring struct {
	names   []string
	p       *big.Int // 0 for the rationals
	order   order.Order
	rows    []order.Row
	grading []int
	graded  bool // the first row of the order is the grading

	rank           int // 0 for the ring itself
	ranking        order.Ranking
	groups, shifts []int // by component
	scalars        *Ring
}

// NewRing returns the ring of characteristic p, which is 0, nil or a prime.
// The caller vouches for p and the names.
func NewRing(p *big.Int, o order.Order, names []string) (*Ring, error) {
	if err := o.Check(len(names)); err != nil {
		return nil, err
	}
	r := &Ring{
		names: slices.Clone(names), p: new(big.Int), order: o, rows: o.Rows(len(names)),
		groups: []int{0}, shifts: []int{0},
	}
	if p != nil {
		r.p.Set(p)
	}
	r.graded = len(r.rows) > 0 && len(r.rows[0].Weights) == len(names) && slices.Min(r.rows[0].Weights) > 0
	if r.graded {
		r.grading = r.rows[0].Weights
	} else {
		r.grading = slices.Repeat([]int{1}, len(names))
	}
	r.scalars = r
	return r, nil
}

// Module returns the free module of a positive rank over r's scalars.
func (r *Ring) Module(rank int, ranking order.Ranking) (*Ring, error) {
	if err := ranking.Check(rank); err != nil {
		return nil, err
	}
	m := *r
	m.rank, m.ranking = rank, ranking
	m.groups, m.shifts = make([]int, rank), make([]int, rank)
	for c := range rank {
		m.groups[c], m.shifts[c] = ranking.Group(c), ranking.Shift(c)
	}
	return &m, nil
}

// WithCharacteristic returns r over another prime field, or over the rationals.
func (r *Ring) WithCharacteristic(p *big.Int) *Ring {
	s := *r
	s.p = new(big.Int).Set(p)
	s.scalars = &s
	if r.rank > 0 {
		s.scalars = r.scalars.WithCharacteristic(p)
	}
	return &s
}

// Scalars returns the polynomial ring under a module, and a ring itself.
func (r *Ring) Scalars() *Ring { return r.scalars }

// Names returns the names of the variables.
func (r *Ring) Names() []string { return r.names }

// Vars returns the number of variables.
func (r *Ring) Vars() int { return len(r.names) }

// Characteristic returns 0 or a prime.
func (r *Ring) Characteristic() *big.Int { return r.p }

// SmallPrime returns the characteristic if it is below 2^31, and otherwise 0.
// Polynomials hold residues exactly when it is not 0.
func (r *Ring) SmallPrime() uint32 {
	if r.p.BitLen() > 31 {
		return 0
	}
	return uint32(r.p.Uint64())
}

// Order returns the order on monomials.
func (r *Ring) Order() order.Order { return r.order }

// Rows returns the linear forms that the order compares.
func (r *Ring) Rows() []order.Row { return r.rows }

// Rank returns the number of components of a module, and 0 for a ring.
func (r *Ring) Rank() int { return r.rank }

// Ranking returns the ranking of a module's terms.
func (r *Ring) Ranking() order.Ranking { return r.ranking }

// Group returns the ranking's group of a component.
func (r *Ring) Group(component int) int { return r.groups[component] }

// Shift returns the degree of a component.
func (r *Ring) Shift(component int) int { return r.shifts[component] }

// Grading returns the degrees of the variables: the first row of the order if
// that is positive throughout, and otherwise all ones.
func (r *Ring) Grading() []int { return r.grading }

// Graded reports whether a term of higher Degree is always the greater.
func (r *Ring) Graded() bool { return r.graded && r.groups[len(r.groups)-1] == 0 }

// Degree returns the degree of m in the Grading, with its component's shift.
func (r *Ring) Degree(m Monomial) int64 {
	d := int64(r.shifts[m.Component()])
	for i, w := range r.grading {
		d += int64(w) * int64(m[i])
	}
	return d
}

// Compare returns -1, 0 or +1 as a is less than, equal to or greater than b.
func (r *Ring) Compare(a, b Monomial) int {
	i, j := a.Component(), b.Component()
	if r.groups[i] != r.groups[j] {
		return cmp.Compare(r.groups[j], r.groups[i])
	}
	d := int64(r.shifts[i]) - int64(r.shifts[j])
	for _, row := range r.rows {
		for k, w := range row.Weights {
			d += int64(w) * int64(a[row.First+k]-b[row.First+k])
		}
		if d != 0 {
			break
		}
	}
	return cmp.Or(cmp.Compare(d, 0), cmp.Compare(j, i))
}

// Equal reports whether r and s have the same field, variables, order and
// components, so that their elements mix.
func (r *Ring) Equal(s *Ring) bool {
	if r == s || r == nil || s == nil {
		return r == s
	}
	sameRow := func(a, b order.Row) bool { return a.First == b.First && slices.Equal(a.Weights, b.Weights) }
	return r.rank == s.rank && r.p.Cmp(s.p) == 0 && slices.Equal(r.names, s.names) &&
		slices.EqualFunc(r.rows, s.rows, sameRow) && slices.Equal(r.groups, s.groups) && slices.Equal(r.shifts, s.shifts)
}
