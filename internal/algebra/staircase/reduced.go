package staircase

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
)

// Reduced reports whether polys, none of which is 0, look as a reduced basis does: they
// are monic, their leads increase, and no lead divides another term.
func Reduced(ring *algebra.Ring, polys []algebra.Poly) bool {
	layout := monomial.NewLayout(ring, algebra.MaxExponent)
	leads, packed := monomial.NewIndex(layout), layout.New()
	standard := map[*algebra.Table][]bool{}
	var num, den big.Int
	for k, f := range polys {
		if f.Fraction(0, &num, &den); num.Cmp(&den) != 0 || k > 0 && ring.Compare(polys[k-1].Monomial(0), f.Monomial(0)) >= 0 {
			return false
		}
		if standard[f.Table()] == nil {
			standard[f.Table()] = make([]bool, f.Table().Len())
		}
		known := standard[f.Table()]
		for i, id := range f.IDs() { // later leads are too great to divide these
			if !known[id] {
				if _, divisible := leads.Find(layout.Pack(packed, f.Monomial(i))); divisible {
					return false
				}
				known[id] = i > 0
			}
		}
		leads.Add(layout.Pack(packed, f.Monomial(0)), int32(k))
	}
	return true
}
