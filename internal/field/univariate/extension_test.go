package univariate

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

func TestExtensionsAreFields(t *testing.T) {
	for _, p := range []uint32{2, 3, 7, 11, 127, 32003, 1<<20 - 3, 1<<31 - 1} {
		base := gf.NewSmall(p, gf.Best)
		for _, degree := range []int{2, min(5, base.MaxDegree()), base.MaxDegree()} {
			f := Ring[uint32]{Field: base}.Extension(degree)
			b := newBench(f)
			x, y := b.draw(40), b.draw(40)
			var sum uint64
			for i, a := range x {
				c := y[i]
				require.Equal(t, f.Mul(f.Add(a, c), f.Sub(a, c)), f.Sub(f.Mul(a, a), f.Mul(c, c)))
				require.True(t, a == 0 || f.Mul(a, f.Inv(a)) == 1, "%d^%d", p, degree)
				require.Equal(t, a, gf.Pow(f, gf.Root(f, a), uint64(p)))
				sum = f.MulAdd(a, c, sum)
			}
			require.Equal(t, sum, f.Dot(x, y))
			require.Equal(t, f.Neg(f.One()), f.FromBig(big.NewInt(-1)))
			b.factoring(t, 1, 2)
		}
	}
}
