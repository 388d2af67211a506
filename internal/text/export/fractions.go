package export

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// jsonFraction appends f over den. Both have the last so many variables as parameters,
// which the order of their ring compares last.
func (p *printer) jsonFraction(out []byte, f, den algebra.Poly, parameters int) []byte {
	scalars := &printer{notation: p.notation, ring: p.ring.Scalars(), done: p.done}
	under := scalars.element(nil, den)
	entries := make([][]byte, max(p.ring.Rank(), 1))
	for _, t := range collect(f, parameters) {
		c := t.unknowns.Component()
		entries[c] = scalars.fractionTerm(entries[c], t, den, under)
	}
	out = append(out, "\n    {\"text\": \""...)
	if p.ring.Rank() > 0 {
		out = append(out, p.vector.open...)
	}
	for c, entry := range entries {
		if c > 0 {
			out = append(out, p.vector.separator...)
		}
		if out = append(out, entry...); entry == nil {
			out = append(out, '0')
		}
	}
	if p.ring.Rank() > 0 {
		out = append(out, p.vector.close...)
	}
	out = p.element(append(out, "\",\n      \"numerator\": \""...), f)
	return append(append(append(out, "\",\n      \"denominator\": \""...), under...), "\"}"...)
}

// A collected term has a polynomial in the parameters as its coefficient.
type collected struct {
	unknowns    algebra.Monomial
	coefficient algebra.Poly
}

// collect returns the terms of f in the variables before the parameters, by component and
// then from the greatest down.
func collect(f algebra.Poly, parameters int) (terms []collected) {
	places := make([]int, f.Len())
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int { return f.Monomial(i).Component() - f.Monomial(j).Component() })
	var num, den big.Int
	for len(places) > 0 {
		ring, first := f.Ring().Scalars(), f.Monomial(places[0])
		n, b, m := ring.Vars()-parameters, algebra.NewBuilder(ring), ring.One()
		for ; len(places) > 0; places = places[1:] {
			next := f.Monomial(places[0])
			if next.Component() != first.Component() || !slices.Equal(next[:n], first[:n]) {
				break
			}
			copy(m[n:], next.Exponents()[n:])
			f.Fraction(places[0], &num, &den)
			b.AddFraction(m, &num, &den)
		}
		unknowns := slices.Clone(first)
		clear(unknowns.Exponents()[n:])
		terms = append(terms, collected{unknowns, b.Build()})
	}
	return terms
}

// fractionTerm adds to a sum t over den, whose text is under.
func (p *printer) fractionTerm(sum []byte, t collected, den algebra.Poly, under []byte) []byte {
	if len(sum) > 0 {
		sum = append(sum, p.plus...)
	}
	if t.coefficient.Equal(den) {
		return p.bareMonomial(sum, t.unknowns)
	}
	sum = append(p.element(append(sum, '('), t.coefficient), ')')
	if string(under) != "1" {
		sum = append(append(append(sum, "/("...), under...), ')')
	}
	if slices.Max(t.unknowns.Exponents()) == 0 {
		return sum
	}
	return p.bareMonomial(append(sum, p.times...), t.unknowns)
}
