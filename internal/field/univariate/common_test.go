package univariate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

func TestCommonFindsAPlantedRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		f := gf.NewSmall([]uint32{2, 3, 1<<31 - 1}[trial%3], gf.Best)
		r, degree, count := Ring[uint32]{Field: f}, 1+random.IntN(20), 1+random.IntN(5)
		planted, sequences := make(Poly[uint32], degree+1), make([][]uint32, count)
		for i := range degree {
			planted[i] = f.Random(random)
			for j := range sequences {
				sequences[j] = append(sequences[j], f.Random(random))
			}
		}
		planted[degree] = 1
		c := r.Common(count, degree)
		for n := degree + 1; n <= 2*degree; n++ {
			for j, s := range sequences {
				sequences[j] = append(s, f.Neg(f.Dot(planted[:degree], s[len(s)-degree:])))
			}
			c.Read(sequences)
			u := c.Unique()
			if len(u) == len(planted) {
				require.Equal(t, planted, u)
			}
			if f.P() > 3 {
				require.Equal(t, count*(n-degree) >= degree, len(u) == len(planted), "as soon as the equations suffice")
			}
		}
		least := r.One()
		for _, s := range sequences {
			u, inverse := r.RecurrenceWithInverse(s)
			least = r.Mul(least, r.Quo(u, r.GCD(u, least)))
			if len(u) > 1 {
				require.Len(t, r.Rem(r.Mul(r.Numerator(s, u), inverse), u), 1)
			}
		}
		require.Equal(t, least, c.Unique())
	}
}
