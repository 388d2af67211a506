package zippel

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFieldAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, f := range []Field{Largest, RandomField(random)} {
		p := new(big.Int).SetUint64(uint64(f))
		require.True(t, p.ProbablyPrime(0))
		values := append(f.Random(random, 4), 0, 1, uint64(f)-1)
		for _, a := range values {
			require.Equal(t, min(a, 1), f.Mul(a, f.Inv(a)))
			require.Equal(t, f.Inv(a), f.Pow(a, uint64(f)-2))
			for _, b := range values {
				x, y, z := new(big.Int).SetUint64(a), new(big.Int).SetUint64(b), new(big.Int)
				require.Equal(t, z.Mod(z.Add(x, y), p).Uint64(), f.Add(a, b))
				require.Equal(t, z.Mod(z.Sub(x, y), p).Uint64(), f.Sub(a, b))
				require.Equal(t, z.Mod(z.Mul(x, y), p).Uint64(), f.Mul(a, b))
			}
		}
	}
}

func TestDenominatorNeedsOnePointToSpare(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), Ring{Largest, func(int) {}}
	for range 50 {
		num, den := Uni(r.Random(random, 1+random.IntN(6))), Uni(r.Random(random, 1+random.IntN(6)))
		xs := r.Random(random, len(num)+len(den))
		var ys []uint64
		for _, x := range xs {
			ys = append(ys, r.Mul(r.At(num, x), r.Inv(r.At(den, x))))
		}
		require.Nil(t, r.Denominator(xs[1:], ys[1:]))
		quotient, remainder := r.Divide(r.Denominator(xs, ys), den)
		require.Len(t, quotient, 1)
		require.Empty(t, remainder)
	}
}
