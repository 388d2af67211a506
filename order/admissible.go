package order

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// maxWeight bounds the sum of the absolute weights of a row, so that weighted
// degrees of exponents below 2^31 stay below 2^62.
const maxWeight = math.MaxInt32

func withinLimit(row []int) bool {
	var sum int64
	for _, w := range row {
		if w > maxWeight || w < -maxWeight {
			return false
		}
		sum += int64(max(w, -w))
	}
	return sum <= maxWeight
}

// inadmissible returns why rows do not define a term order, or "" if they do.
func inadmissible(rows [][]int) string {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return "the matrix is empty"
	}
	n := len(rows[0])
	for i, row := range rows {
		if len(row) != n {
			return fmt.Sprintf("row %d has %d entries, but row 1 has %d", i+1, len(row), n)
		}
		if !withinLimit(row) {
			return fmt.Sprintf("the absolute values in row %d add up to more than 2^31-1", i+1)
		}
	}
	for j := range n {
		if i := slices.IndexFunc(rows, func(row []int) bool { return row[j] != 0 }); i >= 0 && rows[i][j] < 0 {
			return fmt.Sprintf("not a well-order: the first nonzero entry of column %d is negative, so variable %d is less than 1", j+1, j+1)
		}
	}
	if r := rank(rows); r < n {
		return fmt.Sprintf("not a total order: the matrix has rank %d, less than its %d columns, so different monomials tie", r, n)
	}
	return ""
}

// rank uses Bareiss's elimination, in which every division is exact.
func rank(rows [][]int) int {
	rest := make([][]big.Int, len(rows))
	for i, row := range rows {
		rest[i] = make([]big.Int, len(row))
		for j, w := range row {
			rest[i][j].SetInt64(int64(w))
		}
	}
	var t big.Int
	previous := big.NewInt(1)
	for j := range rows[0] {
		i := slices.IndexFunc(rest, func(row []big.Int) bool { return row[j].Sign() != 0 })
		if i < 0 {
			continue
		}
		pivot := rest[i]
		rest = slices.Delete(rest, i, i+1)
		for _, row := range rest {
			if row[j].Sign() == 0 && pivot[j].CmpAbs(previous) == 0 {
				continue // the step would change the row's sign at most
			}
			for k := j + 1; k < len(row); k++ {
				x := &row[k]
				x.Mul(x, &pivot[j]).Sub(x, t.Mul(&row[j], &pivot[k])).Quo(x, previous)
			}
		}
		previous = &pivot[j]
	}
	return len(rows) - len(rest)
}
