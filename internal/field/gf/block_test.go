package gf

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMulBlockMatchesMulAdd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, isa := range Available() {
		for _, p := range []uint32{2, 3, 32003, 1<<31 - 1} {
			f := NewSmall(p, isa)
			for _, entry := range []func() uint32{func() uint32 { return p - 1 }, func() uint32 { return f.Random(random) }} {
				for _, columns := range []int{0, BlockWidth, 250 * BlockWidth} {
					block, places, x := make([]uint32, columns*Lanes), make([]uint32, columns), make([]uint32, 50)
					for i := range x {
						x[i] = entry()
					}
					var want, got [Lanes]uint32
					for j := range places {
						places[j] = random.Uint32N(50)
						for l := range want {
							block[j*Lanes+l] = entry()
							want[l] = f.MulAdd(block[j*Lanes+l], x[places[j]], want[l])
						}
					}
					f.MulBlock(&got, block, places, x)
					require.Equal(t, want, got, "%v modulo %d", isa, p)
				}
			}
		}
	}
}
