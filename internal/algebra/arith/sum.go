package arith

import (
	"encoding/binary"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// A Sum collects terms, in any order, into polynomials that share one table of
// monomials. They must not reach another goroutine while the Sum is in use.
type Sum struct {
	ring   *algebra.Ring
	budget *Budget
	table  *algebra.Table
	index  map[string]uint32 // from a monomial's key to its number in table
	key    []byte
	place  []uint32 // by monomial: 1 + its position in ids, or 0
	ids    []uint32
	coefs  []*Scalar // by position; those beyond len(ids) are spare
}

// NewSum returns the empty sum in r.
func NewSum(b *Budget, r *algebra.Ring) *Sum {
	return &Sum{ring: r, budget: b, table: algebra.NewTable(r, 0), index: map[string]uint32{}}
}

// intern returns the number of m in the table, and the steps that this took.
func (s *Sum) intern(m algebra.Monomial) (id uint32, steps int64) {
	key := s.key[:0]
	for i, e := range m {
		if e != 0 {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(i)), uint64(e))
		}
	}
	s.key, steps = key, int64(termSteps+len(m)/8)
	id, known := s.index[string(key)]
	if !known {
		id = s.table.Append(m)
		s.index[string(key)] = id
		s.place = append(s.place, 0)
		steps += int64(monomialSteps + 4*len(m))
	}
	return id, steps
}

// Add adds the term c*m. It keeps neither.
func (s *Sum) Add(m algebra.Monomial, c *Scalar) error {
	id, steps := s.intern(m)
	if at := s.place[id]; at != 0 {
		if err := s.budget.Spend(steps); err != nil {
			return err
		}
		return s.coefs[at-1].add(s.budget, c)
	}
	if len(s.ids) == len(s.coefs) {
		s.coefs = append(s.coefs, new(Scalar))
		steps += monomialSteps
	}
	z := s.coefs[len(s.ids)]
	z.Num.Set(&c.Num)
	z.Den.Set(&c.Den)
	s.ids = append(s.ids, id)
	s.place[id] = uint32(len(s.ids))
	return s.budget.Spend(steps + wordSteps*(words(&c.Num)+words(&c.Den)))
}

// AddMultiple adds c*m*f, of which at most one of m and f has a component.
func (s *Sum) AddMultiple(c *Scalar, m algebra.Monomial, f algebra.Poly) error {
	var term Scalar
	product := s.ring.One()
	for i := range f.Len() {
		if err := product.Mul(m, f.Monomial(i)); err != nil {
			return err
		}
		if err := term.SetCoefficient(f, i).Mul(s.budget, c); err != nil {
			return err
		}
		if err := s.Add(product, &term); err != nil {
			return err
		}
	}
	return nil
}

// Build returns the sum, and starts a new one. After an error, s is of no use.
func (s *Sum) Build() (algebra.Poly, error) {
	ids := make([]uint32, 0, len(s.ids))
	size := int64(0)
	for i, id := range s.ids {
		c := s.coefs[i]
		if err := c.Reduce(s.budget, s.ring); err != nil {
			return algebra.Poly{}, err
		}
		if c.Num.Sign() != 0 {
			ids = append(ids, id)
			size += words(&c.Num)
		}
	}
	slices.SortFunc(ids, func(i, j uint32) int { return s.ring.Compare(s.table.At(j), s.table.At(i)) })
	defer s.reset()

	if s.ring.SmallPrime() != 0 {
		residues := make([]uint32, len(ids))
		for i, id := range ids {
			residues[i] = uint32(s.coefs[s.place[id]-1].Num.Uint64())
		}
		return algebra.FromResidues(s.ring, s.table, ids, residues), nil
	}
	fractions := algebra.NewFractions(len(ids), int(size)+1)
	for _, id := range ids {
		c := s.coefs[s.place[id]-1]
		fractions.Append(&c.Num, &c.Den)
	}
	return algebra.FromFractions(s.ring, s.table, ids, fractions), nil
}

func (s *Sum) reset() {
	for _, id := range s.ids {
		s.place[id] = 0
	}
	s.ids = s.ids[:0]
}
