package gf

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAddProductsAgreesWithMulAdd(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, f := range []Word{2, 1<<32 + 15, Largest, 1<<63 - 25, 1<<64 - 59} {
		columns := make([]Column[uint64], 9)
		for i := range len(columns) * Lanes {
			columns[i/Lanes][i%Lanes] = []uint64{0, uint64(f) - 1, f.Random(random)}[random.IntN(3)]
		}
		acc, x, c, cols := columns[:5], columns[5:8], columns[8][:Lanes-1], []uint32{4, 0, 2}
		want := slices.Clone(acc)
		for j, column := range cols {
			for l := range c {
				want[column][l] = f.MulAdd(c[l], x[j][l], want[column][l])
			}
		}
		AddProducts(f, acc, cols, x, c)
		require.Equal(t, want, acc)
	}
}
