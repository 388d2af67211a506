package division

import (
	"context"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
)

// Pairs returns a least set of pairs that decides whether d is a Gröbner basis.
func (d *Divisors) Pairs(ctx context.Context) ([]algebra.Pair, error) {
	var leads criteria.Leads[int32]
	if d.ring.Rank() == 0 {
		leads.Setting = criteria.Ideal
	}
	var places []int
	for i, g := range d.list {
		if g.Len() > 0 {
			places = append(places, i)
			leads.Exponents = append(leads.Exponents, g.Monomial(0).Exponents())
			leads.Components = append(leads.Components, g.Monomial(0).Component())
		}
	}
	found, err := leads.Pairs(ctx)
	pairs := make([]algebra.Pair, len(found))
	for k, p := range found {
		pairs[k] = algebra.Pair{I: places[p.I], J: places[p.J]}
	}
	return pairs, err
}
