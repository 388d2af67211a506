package matrix

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// drawSystem returns a matrix whose rows share a few families of columns. The
// targets' coefficients repeat, so that many of them are dependent.
func drawSystem(rng *rand.Rand, field *gf.Small, targets, pivots, free int) System {
	families := make([][]uint32, 8)
	for i := range families {
		for col := range pivots + free {
			if rng.IntN(3) == 0 {
				families[i] = append(families[i], uint32(col))
			}
		}
	}
	var rows []Row
	var coefs [][]uint32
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
		tail := make([]uint32, len(families[family])-from)
		for j := range tail {
			tail[j] = rng.Uint32N(field.P())
		}
		rows = append(rows, Row{Poly: int32(len(coefs)), Lead: uint32(lead), Tail: families[family][from:], Family: int32(family)})
		coefs = append(coefs, tail)
	}
	return System{New(rows, targets, pivots+free, len(families)), field, coefs}
}

func dense(columns int, v Vector) []uint32 {
	row := make([]uint32, columns)
	for j, col := range v.Cols {
		row[col] = v.Coefs[j]
	}
	if v.Lead != NoLead {
		row[v.Lead] = 1
	}
	return row
}

func denseAll(columns int, vectors []Vector) (rows [][]uint32) {
	for _, v := range vectors {
		rows = append(rows, dense(columns, v))
	}
	return rows
}

// gauss is the twin: textbook elimination on dense rows.
func gauss(s System) (remainders, echelon [][]uint32) {
	p := uint64(s.Field.P())
	lead := func(row []uint32) int { return slices.IndexFunc(row, func(c uint32) bool { return c != 0 }) }
	eliminate := func(row, pivot []uint32) {
		c := p - uint64(row[lead(pivot)])
		for j := range row {
			row[j] = uint32((uint64(row[j]) + c*uint64(pivot[j])) % p)
		}
	}
	var rows [][]uint32
	for _, r := range s.rows {
		rows = append(rows, dense(s.columns, Vector{r.Lead, r.Tail, s.Coefs[r.Poly]}))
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
	slices.SortFunc(echelon, func(a, b []uint32) int { return cmp.Compare(lead(a), lead(b)) })
	return remainders, echelon
}

func TestEliminationAgreesWithGauss(t *testing.T) {
	for _, isa := range gf.Available() {
		for _, p := range []uint32{2, 3, 32003, 1<<31 - 1} {
			t.Run(fmt.Sprint(isa, "/", p), func(t *testing.T) {
				rng, e := rand.New(rand.NewPCG(7, uint64(p))), NewEliminator(3)
				for _, size := range [][3]int{{1, 0, 1}, {5, 9, 0}, {20, 40, 50}, {120, 60, 90}, {900, 50, 30}} {
					s := drawSystem(rng, gf.NewSmall(p, isa), size[0], size[1], size[2])
					remainders, echelon := gauss(s)

					got, err := e.Remainders(t.Context(), s, nil)
					require.NoError(t, err)
					require.Equal(t, remainders, denseAll(s.columns, got))

					got, err = e.RandomEchelon(t.Context(), s)
					require.NoError(t, err)
					require.Equal(t, echelon, denseAll(s.columns, got))

					usage := make(Usage, len(s.rows))
					got, err = e.Echelon(t.Context(), s, usage)
					require.NoError(t, err)
					require.Equal(t, echelon, denseAll(s.columns, got))

					pruned, shift := s.Prune(usage)
					require.Len(t, echelon, pruned.targets)
					got, err = e.Echelon(t.Context(), System{pruned, s.Field, s.Coefs}, nil)
					require.NoError(t, err)
					for i, row := range denseAll(pruned.columns, got) {
						require.Equal(t, echelon[i][shift:], row[:s.columns-int(shift)])
					}
				}
				require.True(t, e.Gambled())
			})
		}
	}
}

func TestSpread(t *testing.T) {
	v := Vector{NoLead, []uint32{2, 3, 5, 8}, []uint32{7, 0, 1, 0}}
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
	_, err := NewEliminator(2).RandomEchelon(ctx, s)
	require.ErrorIs(t, err, context.Canceled)
}
