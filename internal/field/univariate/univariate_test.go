package univariate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

func TestDenominatorNeedsOnePointToSpare(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), Ring[uint64]{gf.Largest, func(int) {}}
	for range 50 {
		num, den := Poly[uint64](gf.Largest.Units(random, 1+random.IntN(6))), Poly[uint64](gf.Largest.Units(random, 1+random.IntN(6)))
		xs := gf.Largest.Units(random, len(num)+len(den))
		var ys []uint64
		for _, x := range xs {
			ys = append(ys, r.Field.Mul(r.At(num, x), r.Field.Inv(r.At(den, x))))
		}
		require.Nil(t, r.Denominator(xs[1:], ys[1:]))
		quotient, remainder := r.Divide(r.Denominator(xs, ys), den)
		require.Len(t, quotient, 1)
		require.Empty(t, remainder)
	}
}
