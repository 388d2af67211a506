package sampling

import (
	"encoding/binary"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
)

// A row is one row of the reduced echelon form, to be interpolated.
type row struct {
	*sampler
	column  int
	support []cell // its tail at the first point
	allowed int    // samples left; negative once they have run out
}

// at returns the tail at a point, or false if the point is unlucky or no sample
// is left.
func (r *row) at(p *prime, point []uint64) ([]cell, bool) {
	if r.allowed--; r.allowed < 0 {
		return nil, false
	}
	r.a.Spend(len(point) + len(r.support))
	var key []byte
	for _, x := range point {
		key = binary.LittleEndian.AppendUint64(key, x)
	}
	tails, known := p.samples[string(key)]
	if !known {
		tails = map[int][]cell{}
		e := r.system.eliminate(p.Ring, r.point(p, point))
		for _, column := range r.wanted {
			if e.Pivot(column) >= 0 {
				tails[column] = e.reduced(column)
			}
		}
		p.samples[string(key)] = tails
	}
	tail, ok := tails[r.column]
	return tail, ok && slices.EqualFunc(tail, r.support, func(x, y cell) bool { return x.column == y.column })
}

// equation returns the row with its denominators cleared, or nil.
func (r *row) equation() ratfun.Poly {
	vars := r.varying(r.prime(0))
	var lifter ratfun.Lifter
	for i := 0; ; i++ {
		image := r.image(r.prime(i), vars)
		if len(image) == 0 {
			return nil
		}
		lifter.Add(r.a, r.prime(i).Word, image)
		if guess := lifter.Guess(r.a); guess != nil && r.confirms(r.prime(i+1), guess) {
			return guess
		}
	}
}

// varying returns the places in r.vars of the indeterminates that the row has.
func (r *row) varying(p *prime) (places []int) {
	if len(r.support) == 0 {
		return nil
	}
	for k := range r.vars {
		point := slices.Clone(p.Anchor)
		point[k] = p.Add(point[k], p.step)
		if tail, _ := r.at(p, point); !slices.Equal(tail, r.support) {
			places = append(places, k)
		}
	}
	return places
}

// image returns the equation modulo a prime, or nil.
func (r *row) image(p *prime, places []int) ratfun.Poly {
	frame := zippel.Frame{Ring: p.Ring}
	var vars []ratfun.Var
	for _, k := range places {
		vars, frame.Anchor, frame.Ratio = append(vars, r.vars[k]), append(frame.Anchor, p.Anchor[k]), append(frame.Ratio, p.Ratio[k])
	}
	var vector [][]zippel.Term
	if len(places) == 0 {
		tail, ok := r.at(p, p.Anchor)
		if !ok {
			return nil
		}
		vector = [][]zippel.Term{{{Residue: 1}}}
		for _, x := range tail {
			vector = append(vector, []zippel.Term{{Residue: x.value}})
		}
	} else {
		vector = frame.Interpolate(func(stage int) zippel.Stage {
			point, needed := slices.Clone(p.Anchor), 0
			for _, k := range places[:stage] {
				point[k] = 1
			}
			return func() []zippel.Line {
				for _, k := range places[:stage] {
					point[k] = p.Mul(point[k], p.Ratio[k])
				}
				return r.line(p, slices.Clone(point), places[stage], &needed)
			}
		})
	}
	var products []ratfun.Product
	for i, terms := range vector {
		products = append(products, ratfun.Product{r.a.Image(terms, vars), r.derivative(i).Poly()})
	}
	return r.a.Dot(products...)
}

// derivative returns what the i-th coefficient multiplies; the leader's is first.
func (r *row) derivative(i int) ratfun.Monomial {
	column := r.column
	if i > 0 {
		column = r.support[i-1].column
	}
	if column == len(r.system.columns) {
		return nil
	}
	return ratfun.Monomial{{Var: r.system.columns[column], Exp: 1}}
}

// line returns the common denominator and the numerators of the row as coordinate
// k of a point varies, or nil. A random mixture of the entries has that denominator.
// The number of samples needed is the same for all lines of a stage.
func (r *row) line(p *prime, point []uint64, k int, needed *int) []zippel.Line {
	weights := p.Units(r.random, len(r.support))
	var xs, mixtures []uint64
	var tails [][]cell
	var denominator zippel.Line
	for ; denominator == nil; point[k] = p.Add(point[k], p.step) {
		tail, ok := r.at(p, point)
		if !ok {
			return nil
		}
		var mixture uint64
		for j, x := range tail {
			mixture = p.Add(mixture, p.Mul(weights[j], x.value))
		}
		xs, mixtures, tails = append(xs, point[k]), append(mixtures, mixture), append(tails, tail)
		if len(xs) >= *needed {
			denominator, *needed = p.Denominator(xs, mixtures), len(xs)
		}
	}
	numerators := make([][]uint64, len(r.support))
	for i, x := range xs {
		scale := p.At(denominator, x)
		for j, entry := range tails[i] {
			numerators[j] = append(numerators[j], p.Mul(entry.value, scale))
		}
	}
	line, _ := p.Through(xs, numerators...)
	return slices.Insert(line, 0, denominator)
}

// confirms reports whether an equation is a multiple of the row at p's anchor.
func (r *row) confirms(p *prime, equation ratfun.Poly) bool {
	tail, ok := r.at(p, p.Anchor)
	if !ok {
		return false
	}
	groups := r.a.Collect(equation, func(v ratfun.Var) bool { return !slices.Contains(r.vars, v) })
	coefficient := func(i int) uint64 {
		j := slices.IndexFunc(groups, func(g ratfun.Group) bool { return slices.Equal(g.Monomial, r.derivative(i)) })
		if j < 0 {
			return 0
		}
		return r.point(p, p.Anchor).Value(groups[j].Coef)
	}
	lead := coefficient(0)
	for i, x := range tail {
		if coefficient(i+1) != p.Mul(lead, x.value) {
			return false
		}
	}
	return lead != 0
}
