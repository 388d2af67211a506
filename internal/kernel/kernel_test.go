package kernel

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// The primes lie at both ends of the sizes at which the constants change.
var primes = []uint32{2, 3, 251, 16411, 32003, 32771, 65521, 65537, 1<<30 - 35, 1<<30 + 3, 1<<31 - 1}

// below draws a number below n, often at either end.
func below(rng *rand.Rand, n uint64) uint64 {
	return [...]uint64{0, n - 1, n - 1, rng.Uint64N(n), rng.Uint64N(n)}[rng.IntN(5)]
}

func residues(rng *rand.Rand, f *Field, n int) []uint32 {
	x := make([]uint32, n)
	for i := range x {
		x[i] = uint32(below(rng, f.p))
	}
	return x
}

func columns(rng *rand.Rand, bound uint64, n int) []Column {
	cs := NewColumns(n)
	for i := range cs {
		for l := range Lanes {
			cs[i][l] = below(rng, bound)
		}
	}
	return cs
}

func eachField(t *testing.T, test func(*testing.T, *Field, *rand.Rand)) {
	for _, isa := range Available() {
		for _, p := range primes {
			t.Run(fmt.Sprint(isa, "/", p), func(t *testing.T) {
				test(t, NewField(p, isa), rand.New(rand.NewPCG(1, uint64(p))))
			})
		}
	}
}

func TestSubtract(t *testing.T) {
	eachField(t, func(t *testing.T, f *Field, rng *rand.Rand) {
		for n := range 20 * (PanelRows + 1) {
			acc, multipliers := columns(rng, f.bound, 12), columns(rng, f.p, n%(PanelRows+1))
			var cols []uint32
			for _, col := range rng.Perm(len(acc))[:rng.IntN(len(acc))] {
				cols = append(cols, uint32(col))
			}
			want := slices.Clone(acc)
			var panel Panel
			for i := range multipliers {
				row := residues(rng, f, len(cols))
				panel.Add(&multipliers[i], row)
				for j, col := range cols {
					for l := range Lanes {
						want[col][l] += f.p - multipliers[i][l]*uint64(row[j])%f.p
					}
				}
			}
			f.Subtract(acc, cols, &panel)
			for i := range acc {
				require.Less(t, slices.Max(acc[i][:]), f.bound)
				for l := range Lanes {
					acc[i][l] %= f.p
					want[i][l] %= f.p
				}
			}
			require.Equal(t, want, acc)
		}
	})
}

func TestNormalize(t *testing.T) {
	eachField(t, func(t *testing.T, f *Field, rng *rand.Rand) {
		for _, c := range columns(rng, f.bound, 500) {
			c[rng.IntN(Lanes)] = below(rng, 2*f.p) * f.p
			want, nonzero := c, uint16(0)
			for l := range want {
				if want[l] %= f.p; want[l] != 0 {
					nonzero |= 1 << l
				}
			}
			require.Equal(t, nonzero, f.Normalize(&c))
			require.Equal(t, want, c)
		}
	})
}

func TestAddScaled(t *testing.T) {
	eachField(t, func(t *testing.T, f *Field, rng *rand.Rand) {
		for n := range 70 {
			x, y, c := residues(rng, f, n), residues(rng, f, n+1), below(rng, f.p)
			want := slices.Clone(y) // with a last entry that must not change
			for i := range x {
				want[i] = uint32((uint64(y[i]) + c*uint64(x[i])) % f.p)
			}
			f.AddScaled(y, x, uint32(c))
			require.Equal(t, want, y)
		}
	})
}

func TestScalars(t *testing.T) {
	eachField(t, func(t *testing.T, f *Field, rng *rand.Rand) {
		for range 200 {
			x := below(rng, 1<<64-1) + 1
			require.EqualValues(t, x%f.p, f.Reduce(x))
			a := uint32(below(rng, f.p-1) + 1)
			require.EqualValues(t, 1, uint64(a)*uint64(f.Inv(a))%f.p)
			z := new(big.Int).Exp(new(big.Int).SetUint64(x), big.NewInt(5), nil)
			require.EqualValues(t, new(big.Int).Mod(z, big.NewInt(int64(f.p))).Uint64(), Words(f, z.Bits()))
		}
	})
}

// BenchmarkSubtract is the reason for panels: the time of a matrix entry falls
// with the number of rows that share a pass over the accumulator.
func BenchmarkSubtract(b *testing.B) {
	for _, isa := range Available() {
		for n := 1; n <= PanelRows; n *= 2 {
			b.Run(fmt.Sprintf("%v/rows=%d", isa, n), func(b *testing.B) {
				f, rng := NewField(1<<31-1, isa), rand.New(rand.NewPCG(1, 2))
				acc, multipliers, cols := NewColumns(20000), columns(rng, f.p, n), make([]uint32, 10000)
				for j := range cols {
					cols[j] = uint32(2*j + rng.IntN(2))
				}
				var panel Panel
				for i := range n {
					panel.Add(&multipliers[i], residues(rng, f, len(cols)))
				}
				for b.Loop() {
					f.Subtract(acc, cols, &panel)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n*len(cols)), "ns/entry")
			})
		}
	}
}
