package matrix

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// drawSystem returns a matrix whose rows share a few families of columns. The
// targets' coefficients repeat, so that many of them are dependent.
func drawSystem[T comparable](rng *rand.Rand, field gf.Kernel[T], targets, pivots, free int) System[T] {
	families := make([][]uint32, 8)
	for i := range families {
		for col := range pivots + free {
			if rng.IntN(3) == 0 {
				families[i] = append(families[i], uint32(col))
			}
		}
	}
	var rows []Row
	var coefs [][]T
	for i := range targets + pivots {
		if 0 < i && i < targets && rng.IntN(2) == 0 {
			rows = append(rows, rows[rng.IntN(i)])
			continue
		}
		lead, family := i-targets, rng.IntN(len(families))
		if i < targets {
			lead = rng.IntN(pivots + free)
		}
		from, _ := slices.BinarySearch(families[family], uint32(lead+1))
		tail := make([]T, len(families[family])-from)
		for j := range tail {
			tail[j] = field.Random(rng)
		}
		rows = append(rows, Row{Poly: int32(len(coefs)), Lead: uint32(lead), Tail: families[family][from:], Family: int32(family)})
		coefs = append(coefs, tail)
	}
	return System[T]{New(rows, targets, pivots+free, len(families)), field, coefs}
}

func (s System[T]) dense(vectors ...Vector[T]) (rows [][]T) {
	for _, v := range vectors {
		row := make([]T, s.columns)
		for j, col := range v.Cols {
			row[col] = v.Coefs[j]
		}
		if v.Lead != NoLead {
			row[v.Lead] = s.Field.One()
		}
		rows = append(rows, row)
	}
	return rows
}

// gauss is the twin: textbook elimination on dense rows.
func gauss[T comparable](s System[T]) (remainders, echelon [][]T) {
	var zero T
	lead := func(row []T) int { return slices.IndexFunc(row, func(c T) bool { return c != zero }) }
	eliminate := func(row, pivot []T) {
		c := s.Field.Neg(row[lead(pivot)])
		for j, x := range pivot {
			if x != zero && c != zero {
				row[j] = s.Field.MulAdd(c, x, row[j])
			}
		}
	}
	var rows [][]T
	for _, r := range s.rows {
		rows = append(rows, s.dense(Vector[T]{r.Lead, r.Tail, s.Coefs[r.Poly]})...)
	}
	for _, row := range rows[:s.targets] {
		for _, pivot := range rows[s.targets:] {
			eliminate(row, pivot)
		}
		remainders = append(remainders, slices.Clone(row))
		for _, pivot := range echelon {
			eliminate(row, pivot)
		}
		if j := lead(row); j >= 0 {
			inverse := s.Field.Inv(row[j])
			for k := range row {
				row[k] = s.Field.Mul(row[k], inverse)
			}
			for _, other := range echelon {
				eliminate(other, row)
			}
			echelon = append(echelon, row)
		}
	}
	slices.SortFunc(echelon, func(a, b []T) int { return cmp.Compare(lead(a), lead(b)) })
	return remainders, echelon
}

func TestEliminationAgreesWithGauss(t *testing.T) {
	// The primes are 2^size - gap.
	for size, gap := range map[uint]int64{1: 0, 2: 1, 15: 19, 31: 1, 32: 5, 64: 59, 127: 1, 255: 19, 521: 1} {
		p := new(big.Int).Lsh(big.NewInt(1), size)
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			_, _ = gf.With(p.Sub(p, big.NewInt(gap)), t, tryElimination, tryElimination, tryElimination, tryElimination)
		})
	}
}

func tryElimination[T comparable](f gf.Field[T], t *testing.T) (struct{}, error) {
	rng, sizes := rand.New(rand.NewPCG(7, 7)), [][3]int{{1, 0, 1}, {5, 9, 0}, {20, 40, 50}, {70, 10, 20}}
	if f.Characteristic().BitLen() <= 256 {
		sizes = append(sizes, [3]int{120, 60, 90}, [3]int{900, 50, 30})
	}
	e := NewEliminator[T](3)
	same := func(want, got [][]T) { require.True(t, slices.EqualFunc(want, got, slices.Equal)) }
	for _, size := range sizes {
		s := drawSystem(rng, gf.NewKernel(f, gf.PureGo), size[0], size[1], size[2])
		remainders, echelon := gauss(s)
		for _, isa := range gf.Available() {
			s.Field = gf.NewKernel(f, isa)
			got, err := e.Remainders(t.Context(), s, nil)
			require.NoError(t, err)
			same(remainders, s.dense(got...))

			got, err = e.RandomEchelon(t.Context(), s)
			require.NoError(t, err)
			same(echelon, s.dense(got...))

			usage := make(Usage, len(s.rows))
			got, err = e.Echelon(t.Context(), s, usage)
			require.NoError(t, err)
			same(echelon, s.dense(got...))

			pruned, shift := s, uint32(0)
			pruned.Matrix, shift = s.Prune(usage)
			require.Len(t, echelon, pruned.targets)
			got, err = e.Echelon(t.Context(), pruned, nil)
			require.NoError(t, err)
			for i, row := range pruned.dense(got...) {
				require.Equal(t, echelon[i][shift:], row[:s.columns-int(shift)])
			}
		}
	}
	require.True(t, e.Gambled())
	return struct{}{}, nil
}

func TestSpread(t *testing.T) {
	v := Vector[uint32]{NoLead, []uint32{2, 3, 5, 8}, []uint32{7, 0, 1, 0}}
	coefs := []uint32{9, 9, 9, 9}
	require.True(t, v.Spread(coefs, []uint32{1, 2, 5, 9}))
	require.Equal(t, []uint32{0, 7, 1, 0}, coefs)
	require.False(t, v.Spread(coefs, []uint32{1, 3, 5, 8}))
	require.False(t, v.Spread(coefs[:2], []uint32{2, 3}))
}

func TestEliminationStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := drawSystem(rand.New(rand.NewPCG(1, 1)), gf.NewSmall(7, gf.Best), 200, 10, 10)
	_, err := NewEliminator[uint32](2).RandomEchelon(ctx, s)
	require.ErrorIs(t, err, context.Canceled)
}
