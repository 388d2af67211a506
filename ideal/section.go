package ideal

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
)

// maxUnknowns bounds the coefficients of a section, which are variables of a ring.
const maxUnknowns = 256

// section returns the leads that s has on a general affine space of the complementary
// dimension. They leave as many standard terms as the degree of s.
//
// The space gives each of the last variables, as many as the dimension, in terms of the
// others. Its coefficients are further variables, less than all else, so that a basis is
// also one over their field of fractions. That leaves nothing to chance, in any field.
func (s *span) section(ctx context.Context) (*span, error) {
	dimension, _, err := s.size(ctx)
	if err != nil {
		return nil, err
	}
	n := s.ring.Vars()
	width := n - dimension + 1
	if dimension*width > maxUnknowns {
		return nil, errUnsuited
	}
	names := slices.Clone(s.ring.Names())
	for i := range dimension * width {
		names = append(names, rings.Unused(s.ring, "_c"+strconv.Itoa(i)))
	}
	o, err := order.Blocks(order.Block{Order: s.ring.Order(), Variables: n}, order.Block{Variables: len(names) - n})
	if err != nil {
		return nil, err
	}
	ring, err := rings.Like(s.ring, o, names, s.ring.Rank(), order.PositionOverTerm)
	if err != nil {
		return nil, err
	}
	gens, err := rings.Move(ctx, s.basis, ring, rings.Copy)
	if err != nil {
		return nil, err
	}
	for c := range rank(ring) {
		for i := range dimension {
			b := algebra.NewBuilder(ring)
			add := func(variables ...int) {
				m := ring.One()
				m[ring.Vars()] = int32(c)
				for _, v := range variables {
					m[v] = 1
				}
				b.Add(m, big.NewRat(1, 1))
			}
			add(n - 1 - i)
			add(n + i*width)
			for k := 1; k < width; k++ {
				add(n+i*width+k, k-1)
			}
			gens = append(gens, b.Build())
		}
	}
	cut, err := s.complete(ctx, ring, gens, 0)
	if err != nil {
		return nil, err
	}
	leads := &span{ring: s.ring, proved: cut.proved}
	for _, f := range cut.basis {
		m := s.ring.One()
		rings.Copy(m, f.Monomial(0))
		leads.basis = append(leads.basis, term(s.ring, m))
	}
	return leads, nil
}
