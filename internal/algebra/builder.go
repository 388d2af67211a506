package algebra

import (
	"errors"
	"math/big"
	"slices"
)

// ErrDenominator reports a fraction that has no value in a prime field.
var ErrDenominator = errors.New("a denominator is zero in the field")

// A Builder sums terms, given in any order, into a Poly.
type Builder struct {
	ring  *Ring
	table *Table
	coefs Fractions // one for each monomial of table
}

// NewBuilder returns a Builder whose sum is the 0 of r.
func NewBuilder(r *Ring) *Builder {
	return &Builder{ring: r, table: NewTable(r, 0)}
}

// Add adds the term c*m. It copies both.
func (b *Builder) Add(m Monomial, c *big.Rat) {
	b.AddFraction(m, c.Num(), c.Denom())
}

// AddFraction adds the term (num/den)*m. The integers are coprime, and den is
// positive or, for 1, nil. It copies all three.
func (b *Builder) AddFraction(m Monomial, num, den *big.Int) {
	b.table.Append(m)
	b.coefs.Append(num, den)
}

// Build returns the sum and starts a new one. If the characteristic divides a
// denominator, the sum has failed with ErrDenominator.
func (b *Builder) Build() Poly {
	r, table, coefs := b.ring, b.table, b.coefs
	*b = *NewBuilder(r)

	ids := make([]uint32, table.Len())
	for i := range ids {
		ids[i] = uint32(i)
	}
	slices.SortFunc(ids, func(i, j uint32) int { return r.Compare(table.At(j), table.At(i)) })

	f := Poly{ring: r, table: NewTable(r, len(ids))}
	if r.SmallPrime() == 0 {
		f.fractions = NewFractions(len(ids), len(coefs.words))
	}
	sum, term := big.NewRat(1, 2), big.NewRat(1, 2) // set, so that Num and Denom are references
	for len(ids) > 0 {
		m := table.At(ids[0])
		for c := sum; len(ids) > 0 && slices.Equal(table.At(ids[0]), m); c, ids = term, ids[1:] {
			coefs.Get(int(ids[0]), c.Num(), c.Denom())
			if !r.reduce(c) {
				return Failed(r, ErrDenominator)
			}
			if c == term {
				r.reduce(sum.Add(sum, term))
			}
		}
		if sum.Sign() == 0 {
			continue
		}
		f.ids = append(f.ids, f.table.Append(m))
		if f.fractions != nil {
			f.fractions.Append(sum.Num(), sum.Denom())
		} else {
			f.residues = append(f.residues, uint32(sum.Num().Uint64()))
		}
	}
	return f
}

// reduce replaces c by its value in r's field, and reports whether it has one.
func (r *Ring) reduce(c *big.Rat) bool {
	if r.p.Sign() == 0 {
		return true
	}
	num := c.Num()
	if !c.IsInt() {
		den := c.Denom()
		if den.ModInverse(den, r.p) == nil {
			return false
		}
		num.Mul(num, den)
		den.SetUint64(1)
	}
	if num.Sign() < 0 || num.Cmp(r.p) >= 0 {
		num.Mod(num, r.p)
	}
	return true
}

// Map returns the sum of f's terms in the ring to, each monomial having been
// passed through move, which fills dst from src; dst starts as 1. A nil move
// keeps the monomials, and so changes only the order or the field.
func (f Poly) Map(to *Ring, move func(dst, src Monomial)) Poly {
	if f.err != nil {
		return Failed(to, f.err)
	}
	b, m := NewBuilder(to), to.One()
	var num, den big.Int
	for i := range f.ids {
		if move == nil {
			copy(m, f.Monomial(i))
		} else {
			clear(m)
			move(m, f.Monomial(i))
		}
		f.Fraction(i, &num, &den)
		b.AddFraction(m, &num, &den)
	}
	return b.Build()
}
