package gf

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFourierGivesCyclicProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, isa := range Available() {
		for k := range FourierPrimes {
			for n := MinFourier; n <= 256; n *= 2 {
				f := NewFourier(k, n, isa)
				require.Zero(t, (f.P()-1)%MaxFourier)
				x, y, got, want := make([]uint32, n), make([]uint32, n), make([]uint32, n), make([]uint32, n)
				for i := range x {
					x[i], y[i] = f.Random(random), f.P()-1-random.Uint32N(2)
				}
				for i := range x {
					for j := range y {
						want[(i+j)%n] = f.MulAdd(x[i], f.Add(y[j], y[j]), want[(i+j)%n])
					}
				}
				f.Forward(x)
				f.Forward(y)
				f.AddProduct(got, x, y)
				f.AddProduct(got, y, x)
				f.Backward(got)
				require.Equal(t, want, got, "%v, prime %d, %d points", isa, k, n)
			}
		}
	}
}
