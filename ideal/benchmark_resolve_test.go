package ideal

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// twoByTwo returns the variables and the 2 x 2 minors of a matrix whose entry in row i
// and column j is the variable numbered i*step + j.
func twoByTwo(rows, columns, step int) (variables, minors string) {
	var names, list []string
	for v := range (rows-1)*step + columns {
		names = append(names, fmt.Sprint("x", v))
	}
	for a := range rows * columns {
		for b := range a {
			if i, j, k, l := a/columns, a%columns, b/columns, b%columns; k < i && l < j {
				list = append(list, fmt.Sprintf("x%d*x%d - x%d*x%d", i*step+j, k*step+l, i*step+l, k*step+j))
			}
		}
	}
	return strings.Join(names, ","), strings.Join(list, ",")
}

func BenchmarkResolve(b *testing.B) {
	for name, shape := range map[string][3]int{"minors-3x6": {3, 6, 6}, "minors-4x5": {4, 5, 5}, "normal-curve-13": {2, 13, 1}} {
		b.Run(name, func(b *testing.B) {
			variables, minors := twoByTwo(shape[0], shape[1], shape[2])
			a := parsedIdeal(b, 32003, variables, minors, nil)
			for b.Loop() {
				_, err := a.Resolve(b.Context(), nil)
				require.NoError(b, err)
			}
		})
	}
}
