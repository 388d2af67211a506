package factor

import (
	"math"
	"slices"
)

// A lattice is the integer combinations of independent rows. The rows are exact; floating
// point only guides their reduction, and prune allows for its rounding.
type lattice struct {
	rows  [][]int64
	spend func(work int)

	// The Gram-Schmidt coefficients of the rows, and the squared lengths that are left.
	mu    [][]float64
	norms []float64
}

// An entry up to maxEntry and a multiplier up to maxMultiplier cannot overflow.
const (
	maxEntry      = 1 << 38
	maxMultiplier = 1 << 24
)

func (l *lattice) clone() [][]int64 {
	rows := make([][]int64, len(l.rows))
	for i, row := range l.rows {
		rows[i] = slices.Clone(row)
	}
	return rows
}

func (l *lattice) floats() [][]float64 {
	rows := make([][]float64, len(l.rows))
	for i, row := range l.rows {
		rows[i] = make([]float64, len(row))
		for j, c := range row {
			rows[i][j] = float64(c)
		}
	}
	return rows
}

func dot(x, y []float64) float64 {
	var a, b, c, d float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		a, b, c, d = a+x[0]*y[0], b+x[1]*y[1], c+x[2]*y[2], d+x[3]*y[3]
	}
	for i, value := range x {
		a += value * y[i]
	}
	return a + b + c + d
}

// subtract subtracts c*x from y.
func subtract(y []float64, c float64, x []float64) {
	y = y[:len(x)]
	for i, value := range x {
		y[i] -= c * value
	}
}

func (l *lattice) orthogonalize() {
	rows := l.floats()
	l.mu, l.norms = make([][]float64, len(rows)), make([]float64, len(rows))
	for i, row := range rows {
		l.spend(i * len(row) / 4)
		l.mu[i] = make([]float64, len(rows))
		for j, before := range rows[:i] {
			l.mu[i][j] = dot(row, before) / l.norms[j]
			subtract(row, l.mu[i][j], before)
		}
		l.norms[i] = dot(row, row)
	}
}

// reduce is the algorithm of Lenstra, Lenstra and Lovász. It reports whether the entries
// have stayed within bounds; if not, the rows are of no use.
func (l *lattice) reduce() bool {
	const lovasz = 0.9
	for k, swaps := 1, 0; k < len(l.rows); {
		if swaps == 0 { // rounding errors grow with the swaps
			l.orthogonalize()
			swaps = 16 * len(l.rows)
		}
		if !l.shorten(k, k-1) {
			return false
		}
		if mu := l.mu[k][k-1]; l.norms[k] < (lovasz-mu*mu)*l.norms[k-1] {
			l.swap(k)
			k, swaps = max(1, k-1), swaps-1
			continue
		}
		for j := k - 2; j >= 0; j-- {
			if math.Abs(l.mu[k][j]) > 0.51 && !l.shorten(k, j) {
				return false
			}
		}
		k++
	}
	return true
}

// shorten subtracts from row k the nearest multiple of row j.
func (l *lattice) shorten(k, j int) bool {
	q := math.Round(l.mu[k][j])
	if q == 0 {
		return true
	} else if !(math.Abs(q) <= maxMultiplier) { // which holds for NaN too
		return false
	}
	l.spend(len(l.rows[j]) / 8)
	row, c, spread := l.rows[k][:len(l.rows[j])], int64(q), int64(0)
	for i, entry := range l.rows[j] {
		row[i] -= c * entry
		spread |= row[i] + maxEntry
	}
	subtract(l.mu[k], q, l.mu[j][:j])
	l.mu[k][j] -= q
	return uint64(spread) < 2*maxEntry
}

// swap exchanges row k with the one before.
func (l *lattice) swap(k int) {
	l.spend(1 + len(l.rows)/8)
	mu := l.mu[k][k-1]
	norm := l.norms[k] + mu*mu*l.norms[k-1]
	back := mu * l.norms[k-1] / norm
	l.norms[k], l.norms[k-1] = l.norms[k-1]*l.norms[k]/norm, norm
	l.rows[k], l.rows[k-1] = l.rows[k-1], l.rows[k]
	l.mu[k], l.mu[k-1] = l.mu[k-1], l.mu[k]
	l.mu[k][k-1] = back
	for _, row := range l.mu[k+1:] {
		t := row[k]
		row[k] = row[k-1] - mu*t
		row[k-1] = t + back*row[k]
	}
}

// prune drops the last rows while no vector of squared length up to bound can need them:
// while what is left of the last, orthogonal to the others, is longer.
//
// Those lengths are the pivots of the Gram matrix G. The computed Cholesky factor is exact
// for a matrix within (rows + columns + 2) * 2^-53 * sqrt(G_ii G_jj) of G in each entry
// (Higham, Accuracy and Stability of Numerical Algorithms, theorem 10.3). So with the
// diagonal lowered by more than rows times that, its pivots are lower bounds.
func (l *lattice) prune(bound float64) {
	rows := l.floats()
	n := len(rows)
	slack := math.Ldexp(float64(n*(n+len(rows[0])+4)), -52)
	cholesky := make([][]float64, n)
	for i, row := range rows {
		l.spend(i * len(row) / 4)
		r := make([]float64, i+1)
		for j, before := range cholesky[:i] {
			r[j] = (dot(row, rows[j]) - dot(r[:j], before)) / before[j]
		}
		pivot := dot(row, row)*(1-slack) - dot(r[:i], r)
		if !(pivot > 0) {
			return
		}
		r[i], cholesky[i] = math.Sqrt(pivot), r
	}
	for ; n > 1 && cholesky[n-1][n-1] > math.Sqrt(bound)*1.001; n-- {
		l.rows = l.rows[:n-1]
	}
}
