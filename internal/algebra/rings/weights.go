package rings

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// Weights are a positive degree for each variable, and then one for each component.
type Weights []int64

// Degree returns the weighted degree of m, or math.MaxInt64 if it is no less.
func (w Weights) Degree(m algebra.Monomial) int64 {
	d := w[len(m)-1+m.Component()]
	for v, e := range m.Exponents() {
		if d += w[v] * int64(e); d < 0 { // a product is below 2^62
			return math.MaxInt64
		}
	}
	return d
}

// maxWeights bounds the variables and components for which weights are sought. That takes
// time cubic in their number.
const maxWeights = 128

// FindWeights returns weights below 2^31 in which each of polys, none of them 0, is
// homogeneous, or nil if it finds none.
//
// It starts with all ones. Each pair of terms that shows those wrong adds an equation,
// which is independent of those before it.
func FindWeights(ctx context.Context, r *algebra.Ring, polys []algebra.Poly) Weights {
	n := r.Vars() + max(r.Rank(), 1)
	if n > maxWeights {
		return nil
	}
	var t tableau
	for w := slices.Repeat(Weights{1}, n); w != nil && ctx.Err() == nil; w = t.solve(n) {
		a, b := unequalTerms(w, polys)
		if a == nil {
			return w
		}
		row := make([]big.Rat, n+1)
		for v := range r.Vars() {
			row[v].SetInt64(int64(a[v]) - int64(b[v]))
		}
		if a.Component() != b.Component() {
			row[r.Vars()+a.Component()].SetInt64(1)
			row[r.Vars()+b.Component()].SetInt64(-1)
		}
		t.add(row)
	}
	return nil
}

// unequalTerms returns two terms of one polynomial that differ in degree, or nil.
func unequalTerms(w Weights, polys []algebra.Poly) (a, b algebra.Monomial) {
	for _, f := range polys {
		degree := w.Degree(f.Monomial(0))
		for i := f.Len() - 1; i > 0; i-- { // a constant term, which ends the search, comes first
			if w.Degree(f.Monomial(i)) != degree {
				return f.Monomial(0), f.Monomial(i)
			}
		}
	}
	return nil, nil
}

// A tableau is linear equations for the weights less 1, which must not be negative. Each
// row ends in its right side, and is solved for a basic unknown.
type tableau struct {
	rows  [][]big.Rat
	basic []int
}

// add takes an independent equation for the weights, with the right side 0.
func (t *tableau) add(row []big.Rat) {
	n := len(row) - 1
	for j := range n {
		row[n].Sub(&row[n], &row[j])
	}
	for i, j := range t.basic {
		cancel(row, t.rows[i], j)
	}
	t.rows, t.basic = append(t.rows, row), append(t.basic, 0)
	t.pivot(len(t.rows)-1, firstWhere(row[:n], func(sign int) bool { return sign != 0 }))
}

func firstWhere(row []big.Rat, wanted func(sign int) bool) int {
	for j := range row {
		if wanted(row[j].Sign()) {
			return j
		}
	}
	return -1
}

// cancel subtracts the multiple of by, whose entry j is 1, that clears entry j of row.
func cancel(row, by []big.Rat, j int) {
	var c, product big.Rat
	if c.Set(&row[j]).Sign() == 0 {
		return
	}
	for k := range row {
		if by[k].Sign() != 0 {
			row[k].Sub(&row[k], product.Mul(&c, &by[k]))
		}
	}
}

func (t *tableau) pivot(i, j int) {
	row, inverse := t.rows[i], new(big.Rat).Inv(&t.rows[i][j])
	for k := range row {
		row[k].Mul(&row[k], inverse)
	}
	for other := range t.rows {
		if other != i {
			cancel(t.rows[other], row, j)
		}
	}
	t.basic[i] = j
}

// solve returns n weights that satisfy t, or nil. It pivots by the rule of least indices,
// which cannot cycle (Bland, 1977).
func (t *tableau) solve(n int) Weights {
	for {
		worst := -1
		for i, j := range t.basic {
			if t.rows[i][n].Sign() < 0 && (worst < 0 || j < t.basic[worst]) {
				worst = i
			}
		}
		if worst < 0 {
			return t.weights(n)
		}
		j := firstWhere(t.rows[worst][:n], func(sign int) bool { return sign < 0 })
		if j < 0 {
			return nil
		}
		t.pivot(worst, j)
	}
}

// weights returns the least integer multiple of the basic solution, or nil if it is too large.
func (t *tableau) weights(n int) Weights {
	var gcd, z big.Int
	scale := big.NewInt(1)
	for _, row := range t.rows {
		scale.Mul(scale, z.Quo(row[n].Denom(), gcd.GCD(nil, nil, scale, row[n].Denom())))
	}
	w := slices.Repeat(Weights{scale.Int64()}, n)
	for i, j := range t.basic {
		value := &t.rows[i][n]
		if z.Add(z.Mul(z.Quo(scale, value.Denom()), value.Num()), scale); z.BitLen() > 31 {
			return nil
		}
		w[j] = z.Int64()
	}
	return w
}
