package picture

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/text/export"
)

const (
	cells      = 240 // along the side of a plot, at whose corners a polynomial is evaluated
	maxWidened = 5   // times that a window without spots is made wider in search of the curves
)

// Curves draws solutions on the curves f = 0, for polynomials over the rationals in the
// two named variables.
func Curves(ctx context.Context, names []string, equations []algebra.Poly, solutions []Spot) ([]byte, error) {
	p, err := newPlot(solutions, 0.6, false)
	if err != nil {
		return nil, err
	}
	equations = slices.DeleteFunc(slices.Clone(equations), func(f algebra.Poly) bool { return f.Len() == 0 })
	paths := make([]string, len(equations))
	err = ratfun.Run(ctx, func(a *ratfun.Arith) error {
		trace := func() {
			for k, f := range equations {
				paths[k] = p.trace(a, a.From(f, a.Variables).Num())
			}
		}
		trace()
		// Without spots to go by, take the window that shows the most curves.
		best, most := p.x, -1
		for range maxWidened {
			shown := len(slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == "" }))
			if len(solutions) > 0 || shown == len(paths) {
				return nil
			} else if shown > most {
				best, most = p.x, shown
			}
			p.x.half, p.y.half = 4*p.x.half, 4*p.y.half
			trace()
		}
		p.x, p.y = best, best
		trace()
		return nil
	})
	if err != nil {
		return nil, err
	}
	p.drawFrame(names[0], names[1])
	colours := []string{"#1c7ed6", "#e8590c", "#2f9e44", "#9c36b5", "#c2255c", "#0c8599"}
	for k, f := range equations {
		at := p.explain(export.Text(f) + " = 0")
		end := p.group(`fill="none" stroke-width="2" stroke-linecap="round" stroke="` + colours[k%len(colours)] + `"`)
		p.shape("polyline", at.plus(vector{-12, 0}), at.plus(vector{12, 0}))
		fmt.Fprintf(&p.body, "<path d=\"%s\"/>\n", paths[k])
		end()
	}
	p.drawSpots(solutions)
	return p.document("The real solutions, on the curves of the equations"), nil
}

// trace returns the path of f = 0. A repeated factor need not change its sign, and so
// the factors are traced one by one.
func (p *plot) trace(a *ratfun.Arith, f ratfun.Poly) string {
	var path strings.Builder
	_, factors := a.Factors(f)
	for _, factor := range factors {
		rows, v := p.inWindow(a, factor.Poly), make([][]float64, cells+1)
		for j := range v {
			v[j] = sample(a, rows, j)
		}
		for j := range cells {
			for i := range cells {
				march(&path, i, j, [4]float64{v[j][i], v[j][i+1], v[j+1][i+1], v[j+1][i]})
				if corner := (vector{float64(i), float64(j)}); i > 0 && j > 0 {
					graze(&path, corner, vector{1, 0}, v[j][i-1], v[j][i], v[j][i+1])
					graze(&path, corner, vector{0, 1}, v[j-1][i], v[j][i], v[j+1][i])
				}
			}
		}
	}
	return path.String()
}

// inWindow returns a multiple of f in coordinates that run from -1 to 1 across the window,
// by powers of the first and then of the second. Moving it there exactly leaves little
// to cancel in floating point.
func (p *plot) inWindow(a *ratfun.Arith, f ratfun.Poly) (rows [][]float64) {
	exactly := func(x float64) ratfun.Frac { return ratfun.FromRat(new(big.Rat).SetFloat64(x)) }
	f = a.Substitute(f, ratfun.One(), func(v ratfun.Var) (ratfun.Frac, bool) {
		s := []span{p.x, p.y}[v]
		return a.Plus(exactly(s.middle), a.Times(exactly(s.half), v.Poly().Frac())), true
	}).Num()
	size := 0
	for _, t := range f {
		size = max(size, t.Coef.Big().BitLen())
	}
	rows = make([][]float64, f[0].Monomial.Degree(0)+1)
	for _, t := range f {
		i, j := t.Monomial.Degree(0), int(t.Monomial.Degree(1))
		if rows[i] == nil { // the greatest power comes first
			rows[i] = make([]float64, j+1)
		}
		c := new(big.Float).SetInt(t.Coef.Big())
		rows[i][j], _ = c.SetMantExp(c, 900-size).Float64()
	}
	return rows
}

// sample returns the values along the jth line of corners from the top.
func sample(a *ratfun.Arith, rows [][]float64, j int) []float64 {
	line, values := make([]float64, len(rows)), make([]float64, cells+1)
	for i, row := range rows {
		line[i] = horner(row, 1-2*float64(j)/cells)
		a.Spend(len(row) + cells/16)
	}
	for i := range values {
		values[i] = horner(line, 2*float64(i)/cells-1)
	}
	return values
}

func horner(coeffs []float64, x float64) (sum float64) {
	for _, c := range slices.Backward(coeffs) {
		sum = float64(sum*x) + c // unfused, so alike on all processors
	}
	return sum
}

// march joins the places where the sign changes on the edges of a cell, given the values
// at its corners, clockwise from the top left.
func march(path *strings.Builder, i, j int, values [4]float64) {
	corners := [4]vector{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	var crossings []vector
	for k, from := range values {
		if to := values[(k+1)%4]; (from < 0) != (to < 0) {
			t := from / (from - to)
			at := corners[k].times(1 - t).plus(corners[(k+1)%4].times(t))
			crossings = append(crossings, at.plus(vector{float64(i), float64(j)}))
		}
	}
	// At a saddle, the middle decides which two corners are cut off.
	if len(crossings) == 4 && (values[0]+values[1]+values[2]+values[3] < 0) != (values[0] < 0) {
		crossings = append(crossings[1:], crossings[0])
	}
	for pair := range slices.Chunk(crossings, 2) {
		segment(path, pair[0], pair[1])
	}
}

// graze marks two branches that pass between the same corners, and so change no sign:
// the parabola through three values along a step then dips to about 0.
func graze(path *strings.Builder, corner, step vector, before, value, after float64) {
	before, after = before/value, after/value
	if !(before >= 1 && after > 1 && before+after < 1e100) {
		return
	}
	bend := (before+after)/2 - 1
	if shift := (before - after) / bend / 4; 1 <= bend*(float64(shift*shift)+0.01) {
		segment(path, corner.plus(step.times(shift)), corner.plus(step.times(shift)))
	}
}

// segment adds a line between places that are given in cells.
func segment(path *strings.Builder, from, to vector) {
	from, to = from.times(side/cells), to.times(side/cells)
	fmt.Fprintf(path, "M%.1f %.1f %.1f %.1f", from.x, from.y, to.x, to.y)
}
