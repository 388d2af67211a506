package rings

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
)

// Move returns a new list of polys in another ring over the same field, as algebra.Poly.Map
// gives them. No two terms of a polynomial may fall together.
//
// The elements of a basis have their monomials in common, so each of those is moved and
// sorted only once.
func Move(ctx context.Context, polys []algebra.Poly, to *algebra.Ring, move func(dst, src algebra.Monomial)) ([]algebra.Poly, error) {
	if move == nil {
		if !slices.ContainsFunc(polys, func(f algebra.Poly) bool { return f.Ring() != to }) {
			return slices.Clone(polys), ctx.Err()
		}
		move = Copy
	}
	layout := monomial.NewLayout(to, algebra.MaxExponent)
	terms, packed, m := monomial.NewTable(layout), layout.New(), to.One()
	numbers := map[*algebra.Table][]monomial.ID{} // by old table and number: the ID in terms, plus 1
	for _, f := range polys {
		if f.Len() > 0 && numbers[f.Table()] == nil {
			numbers[f.Table()] = make([]monomial.ID, f.Table().Len())
		}
		known := numbers[f.Table()]
		for i, id := range f.IDs() {
			if known[id] == 0 {
				clear(m)
				move(m, f.Monomial(i))
				known[id] = terms.Intern(layout.Pack(packed, m)) + 1
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}

	// The new table is in decreasing order.
	sorted, places := make([]monomial.ID, terms.Len()), make([]uint32, terms.Len())
	for id := range sorted {
		sorted[id] = monomial.ID(id)
	}
	new(monomial.Sorter).Sort(terms, sorted)
	table := algebra.NewTable(to, len(sorted))
	for _, id := range sorted {
		places[id] = table.Append(layout.Unpack(m, terms.At(id)))
	}

	moved := make([]algebra.Poly, len(polys))
	for k, f := range polys {
		keys, known := make([]uint64, f.Len()), numbers[f.Table()]
		for i, id := range f.IDs() {
			keys[i] = uint64(places[known[id]-1])<<32 | uint64(i)
		}
		slices.Sort(keys)
		moved[k] = rearrange(f, to, table, keys)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return moved, ctx.Err()
}

// rearrange returns the polynomial with a term for each key: its upper half numbers
// a monomial of table, and its lower half a coefficient of f.
func rearrange(f algebra.Poly, to *algebra.Ring, table *algebra.Table, keys []uint64) algebra.Poly {
	ids := make([]uint32, len(keys))
	for i, key := range keys {
		ids[i] = uint32(key >> 32)
	}
	if to.SmallPrime() != 0 {
		residues := make([]uint32, len(keys))
		for i, key := range keys {
			residues[i] = f.Residues()[uint32(key)]
		}
		return algebra.FromResidues(to, table, ids, residues)
	}
	fractions := algebra.NewFractions(len(keys), len(keys))
	var num, den big.Int
	for _, key := range keys {
		f.Fraction(int(uint32(key)), &num, &den)
		fractions.Append(&num, &den)
	}
	return algebra.FromFractions(to, table, ids, fractions)
}
