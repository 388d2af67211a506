package rings

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/draw"
	"github.com/groebner/groebner/internal/raw"
)

func TestMoveMatchesMap(t *testing.T) {
	swap := func(dst, src raw.Monomial) { dst[0], dst[1], dst[2], dst[3] = src[2], src[1], src[0], src[3] }
	for seed := range 60 {
		p, rank := draw.Characteristics()[seed%5], seed%2*2
		polys := draw.New(seed).Polys(draw.Ring(p, "grevlex", rank, "top"), seed%7, seed, 6)
		polys = append(polys, raw.Poly{})
		// After the first move, they share a table.
		for _, to := range []*raw.Ring{draw.Ring(p, "lex", rank, "pot"), draw.Ring(p, "wgrevlex(1,4,2)", rank, "top,shifts(0,3)")} {
			move := []func(dst, src raw.Monomial){nil, swap, Copy}[seed%3]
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
