package gf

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

// draw returns a number below n, often at either end.
func draw(rng *rand.Rand, n uint64) uint64 {
	return [...]uint64{0, n - 1, n - 1, rng.Uint64N(n), rng.Uint64N(n)}[rng.IntN(5)]
}

func residues(rng *rand.Rand, f *Small, n int) []uint32 {
	x := make([]uint32, n)
	for i := range x {
		x[i] = uint32(draw(rng, f.p))
	}
	return x
}

func columns(rng *rand.Rand, f *Small, n int) []Column {
	cs := NewColumns(n)
	for i := range cs {
		cs[i] = Column(residues(rng, f, Lanes))
	}
	return cs
}

func eachField(t *testing.T, test func(*testing.T, *Small, *rand.Rand)) {
	for _, isa := range Available() {
		for _, p := range primes {
			t.Run(fmt.Sprint(isa, "/", p), func(t *testing.T) {
				test(t, NewSmall(p, isa), rand.New(rand.NewPCG(1, uint64(p))))
			})
		}
	}
}

func TestSubtract(t *testing.T) {
	eachField(t, func(t *testing.T, f *Small, rng *rand.Rand) {
		for n := range 60 * (PanelRows + 1) {
			acc, multipliers := columns(rng, f, 12), columns(rng, f, n%(PanelRows+1))
			cols, want := someColumns(rng, len(acc)), slices.Clone(acc)
			var panel Panel
			for i := range multipliers {
				m, row := &multipliers[i], residues(rng, f, len(cols))
				m[0], m[1] = 1, f.Mul(f.Neg(1), f.Inv(max(1, f.Reduce(1<<32)))) // p-1, once prepared
				var nonzero uint16
				for l, x := range m {
					nonzero |= uint16(min(x, 1)) << l
					for j, col := range cols {
						want[col][l] = uint32((uint64(want[col][l]) + uint64(x)*(f.p-uint64(row[j]))) % f.p)
					}
				}
				require.Equal(t, nonzero == 0, m.IsZero())
				require.Equal(t, nonzero, f.Prepare(m))
				panel.Add(m, row)
			}
			f.Subtract(acc, cols, &panel)
			require.Equal(t, want, acc)
		}
	})
}

func someColumns(rng *rand.Rand, n int) (cols []uint32) {
	for _, col := range rng.Perm(n)[:rng.IntN(n)] {
		cols = append(cols, uint32(col))
	}
	return cols
}

func TestTranspose(t *testing.T) {
	eachField(t, func(t *testing.T, f *Small, rng *rand.Rand) {
		for range 10 {
			const stride = 41
			acc, cols := columns(rng, f, stride), someColumns(rng, stride)
			rows, want, left := make([]uint32, Lanes*stride), make([]uint32, Lanes*stride), slices.Clone(acc)
			for j, col := range cols {
				for l := range Lanes {
					want[l*stride+j], left[col][l] = acc[col][l], 0
				}
			}
			f.Transpose(rows, stride, acc, cols)
			require.Equal(t, want, rows)
			require.Equal(t, left, acc)
		}
	})
}

func TestAddScaled(t *testing.T) {
	eachField(t, func(t *testing.T, f *Small, rng *rand.Rand) {
		for n := range 70 {
			x, y, c := residues(rng, f, n), residues(rng, f, n+1), draw(rng, f.p)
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
	eachField(t, func(t *testing.T, f *Small, rng *rand.Rand) {
		for range 200 {
			x := draw(rng, 1<<64-1) + 1
			require.EqualValues(t, x%f.p, f.Reduce(x))
			a := uint32(draw(rng, f.p-1) + 1)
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
				f, rng := NewSmall(1<<31-1, isa), rand.New(rand.NewPCG(1, 2))
				acc, multipliers, cols := NewColumns(20000), columns(rng, f, n), make([]uint32, 10000)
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
