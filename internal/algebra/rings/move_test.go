package rings

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/randpoly"
)

func TestMoveMatchesMap(t *testing.T) {
	swap := func(dst, src algebra.Monomial) { dst[0], dst[1], dst[2], dst[3] = src[2], src[1], src[0], src[3] }
	for seed := range 60 {
		p, rank := randpoly.Characteristics()[seed%5], seed%2*2
		polys := randpoly.New(seed).Polys(randpoly.Ring(p, "grevlex", rank, "top"), seed%7, seed, 6)
		polys = append(polys, algebra.Poly{})
		// After the first move, they share a table.
		for _, to := range []*algebra.Ring{randpoly.Ring(p, "lex", rank, "pot"), randpoly.Ring(p, "wgrevlex(1,4,2)", rank, "top,shifts(0,3)")} {
			move := []func(dst, src algebra.Monomial){nil, swap, Copy}[seed%3]
			moved, err := Move(t.Context(), polys, to, move)
			require.NoError(t, err)
			for i, f := range polys {
				require.True(t, f.Map(to, move).Equal(moved[i]), "seed %d", seed)
				require.Same(t, to, moved[i].Ring())
			}
			polys = moved
		}
	}
}
