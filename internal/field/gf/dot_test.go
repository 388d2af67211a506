package gf

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func checkDot[T comparable](t *testing.T, f Field[T]) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 200 {
		var x, y []T
		var want T
		for i := range n {
			a, b := f.Random(random), f.Random(random)
			if n%2 == 0 { // the greatest sum
				a, b = f.Neg(f.One()), f.Neg(f.FromUint64(1))
			}
			x, y = append(x, a), append(y, b)
			want = f.MulAdd(x[i], y[i], want)
		}
		require.Equal(t, want, f.Dot(x, y))
	}
	a := f.Random(random)
	require.Equal(t, Powers(f, a, 38)[37], Pow(f, a, 37))
}

func TestDotIsASumOfProducts(t *testing.T) {
	for _, isa := range Available() {
		checkDot(t, NewSmall(2, isa))
		checkDot(t, NewSmall(1<<31-1, isa))
	}
	checkDot(t, Word(1<<64-59))
	checkDot(t, Word(1<<32+15))
	checkDot(t, Big{new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))})
}
