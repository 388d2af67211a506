package matrix

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// randomRows returns rows in which one entry in every so many is random, and the rest 0.
func randomRows(random *rand.Rand, f *gf.Small, rows, columns, every int) [][]uint32 {
	list := make([][]uint32, rows)
	for i := range list {
		list[i] = make([]uint32, columns)
		for j := range list[i] {
			if random.IntN(every) == 0 {
				list[i][j] = random.Uint32N(f.P())
			}
		}
	}
	return list
}

func TestEchelonFindsRelationsAndReducedRows(t *testing.T) {
	random, ignore := rand.New(rand.NewPCG(3, 4)), func(int) {}
	for trial := range 60 {
		f, columns := gf.NewSmall([]uint32{2, 7, 1<<31 - 1}[trial%3], gf.Best), 1+random.IntN(60)
		e := NewEchelon(f, columns, ignore)
		var independent [][]uint32
		for _, row := range randomRows(random, f, random.IntN(80), columns, 1+random.IntN(25)) {
			if copy(e.Row, row); e.Add() >= 0 {
				independent = append(independent, row)
				continue
			}
			sum := make([]uint32, columns)
			for k, c := range e.Relation() {
				f.AddScaled(sum, independent[k], c)
			}
			require.Equal(t, row, sum)
		}
		for column := range columns {
			if e.Pivot(column) < 0 {
				continue
			}
			part := NewEchelon(f, columns, ignore)
			for k, needed := range e.Needed([]int{column}) {
				if needed {
					copy(part.Row, independent[k])
					require.GreaterOrEqual(t, part.Add(), 0)
				}
			}
			tail := maps.Collect(e.Reduced(column))
			part.Row[column] = 1
			for j, x := range tail {
				require.True(t, j > column && e.Pivot(j) < 0)
				part.Row[j] = x
			}
			require.Negative(t, part.Add(), "the reduced row is in the span of the rows needed")
		}
	}
}

func BenchmarkEchelon(b *testing.B) {
	const rows, columns = 500, 1000
	f := gf.NewSmall(1<<31-1, gf.Best)
	for _, every := range []int{1, 50, 500} {
		list := randomRows(rand.New(rand.NewPCG(1, 2)), f, rows, columns, every)
		b.Run(fmt.Sprint("one in ", every), func(b *testing.B) {
			for b.Loop() {
				e := NewEchelon(f, columns, func(int) {})
				for _, row := range list {
					copy(e.Row, row)
					e.Add()
				}
			}
		})
	}
}
