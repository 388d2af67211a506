package buchberger

import (
	"context"

	"github.com/groebner/groebner/internal/raw"
)

// solve returns the reduced basis, by whichever route suits j's order.
func (j job) solve(ctx context.Context) ([]raw.Poly, error) {
	if j.Certify && j.ring.Characteristic().Sign() == 0 {
		j.Reducer = Plain
	}
	return j.direct(ctx)
}
