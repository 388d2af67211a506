package lift

import (
	"context"
	"math/big"

	"github.com/groebner/groebner/internal/raw"
)

// lowestTerms returns each numerator over den, or nil if ctx ends first.
func lowestTerms(ctx context.Context, numerators []big.Int, den *big.Int) *raw.Fractions {
	f := raw.NewFractions(len(numerators), len(numerators)*len(den.Bits()))
	var g, d big.Int
	for j := range numerators {
		if ctx.Err() != nil {
			return nil
		}
		x := &numerators[j]
		g.GCD(nil, nil, x, den)
		f.Append(x.Quo(x, &g), d.Quo(den, &g))
	}
	return f
}
