package gf

import (
	"fmt"
	"math/rand/v2"
	"slices"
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

// BenchmarkMulBlock goes through matrices that fit each level of the cache, and none.
func BenchmarkMulBlock(b *testing.B) {
	const columns = 256
	for _, isa := range Available() {
		for _, blocks := range []int{1, 16, 256, 8192} {
			b.Run(fmt.Sprintf("%v/%dKB", isa, blocks*16), func(b *testing.B) {
				f, x, places := NewSmall(1<<31-1, isa), make([]uint32, columns), make([]uint32, columns)
				entries := slices.Repeat([]uint32{1}, blocks*columns*Lanes)
				var y [Lanes]uint32
				for b.Loop() {
					for block := range slices.Chunk(entries, columns*Lanes) {
						f.MulBlock(&y, block, places, x)
					}
				}
				b.ReportMetric(float64(b.N*len(entries))/float64(b.Elapsed()), "products/ns")
			})
		}
	}
}
