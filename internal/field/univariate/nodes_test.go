package univariate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

func TestNodesRecoverPolynomialsAndFractions(t *testing.T) {
	r, random := Ring[uint64]{Field: gf.Largest}, rand.New(rand.NewPCG(5, 6))
	nodes := r.Nodes()
	for _, x := range gf.Largest.Units(random, 40) {
		nodes.Add(x)
		nodes.Add(x)
	}
	require.Len(t, nodes.Points, 40)
	for n := 1; n < 20; n++ {
		u, v := Poly[uint64](gf.Largest.Units(random, n)), Poly[uint64](gf.Largest.Units(random, 1+random.IntN(20)))
		ys := r.Values(u, nodes.Points[:len(u)+len(v)])
		require.Equal(t, u, nodes.Interpolate(ys[:n]))
		for i := range ys {
			ys[i] = r.Field.Mul(ys[i], r.Field.Inv(r.At(v, nodes.Points[i])))
		}
		num, den := nodes.Fraction(ys)
		require.Equal(t, r.Monic(v), r.Monic(den))
		require.Equal(t, r.Mul(u, den), r.Mul(v, num))
		_, den = nodes.Fraction(ys[:len(ys)-1])
		require.Nil(t, den)
	}
}
