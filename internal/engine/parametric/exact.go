package parametric

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// exact is the arithmetic of rational functions. It keeps a monic polynomial as coprime
// numerators, over the first of them.
type exact struct {
	factor.Domain
	a      *ratfun.Arith
	polys  [][]ratfun.Poly
	inputs int

	num, den     ratfun.Poly   // the product of this step's pivots, in lowest terms
	determinants []ratfun.Poly // its numerator, for each earlier step
}

func newExact(a *ratfun.Arith, s *Space, inputs []Poly) *exact {
	e := &exact{Domain: s.domain(a), a: a, inputs: len(inputs), num: ratfun.One(), den: ratfun.One()}
	for _, f := range inputs {
		e.polys = append(e.polys, f.Coefs)
	}
	return e
}

// eliminate clears r in the pivots' columns, from the given one on. It returns what is
// left, which has been multiplied by scale.
func (e *exact) eliminate(r row, pivots []row, from uint32) (columns []uint32, coefs []ratfun.Poly, scale ratfun.Poly) {
	sum, scale := make([]ratfun.Poly, len(pivots)), ratfun.One()
	for i, c := range r.columns {
		sum[c] = e.polys[r.poly][i]
	}
	for c := int(from); c < len(sum); c++ {
		pivot := pivots[c]
		if len(sum[c]) == 0 || pivot.columns == nil {
			continue
		}
		by := e.polys[pivot.poly]
		_, lead, multiple := e.GCD(by[0], sum[c])
		sum[c], scale, multiple = nil, e.Mul(scale, lead), multiple.Neg()
		e.a.Spend(len(sum) / 16)
		for i, j := 0, 1; i < len(sum); i++ {
			if j < len(by) && int(pivot.columns[j]) == i {
				sum[i] = e.Dot(ratfun.Product{lead, sum[i]}, ratfun.Product{multiple, by[j]})
				j++
			} else if len(sum[i]) > 0 {
				sum[i] = e.Mul(lead, sum[i])
			}
		}
	}
	for c, coef := range sum {
		if len(coef) > 0 {
			columns, coefs = append(columns, uint32(c)), append(coefs, coef)
		}
	}
	return columns, coefs, scale
}

func (e *exact) reduce(r row, pivots []row, tail bool) (row, error) {
	from := slices.Min(r.columns)
	if tail {
		from++
	}
	columns, coefs, scale := e.eliminate(r, pivots, from)
	if len(columns) == 0 {
		return row{}, nil
	}
	if !tail {
		if r.poly >= e.inputs {
			scale = e.Mul(scale, e.polys[r.poly][0])
		}
		_, e.num, e.den = e.GCD(e.Mul(e.num, coefs[0]), e.Mul(e.den, scale))
	}
	e.polys = append(e.polys, e.primitive(coefs))
	return row{len(e.polys) - 1, columns}, nil
}

func (e *exact) endStep() {
	e.determinants = append(e.determinants, e.num)
	e.num, e.den = ratfun.One(), ratfun.One()
}

// primitive divides coefs by their greatest common divisor, in place.
func (e *exact) primitive(coefs []ratfun.Poly) []ratfun.Poly {
	var content ratfun.Poly
	for _, c := range slices.SortedStableFunc(slices.Values(coefs), func(p, q ratfun.Poly) int { return cmp.Compare(len(p), len(q)) }) {
		if content, _, _ = e.GCD(c, content); content.IsOne() {
			return coefs
		}
	}
	for i, c := range coefs {
		coefs[i], _ = e.Quo(c, content)
	}
	return coefs
}

// exactly does j in that arithmetic.
func (j Job) exactly(ctx context.Context, budget int64) (o *outcome, err error) {
	err = ratfun.Run(ctx, func(a *ratfun.Arith) (err error) {
		var e *exact
		var r *reducer
		start := func(inputs []Poly) (arithmetic, error) {
			e = newExact(a, j.Space, inputs)
			return e, ctx.Err()
		}
		if !a.Within(budget, func() { r, err = j.complete(ctx, start) }) {
			return ratfun.ErrBudget
		} else if err != nil {
			return err
		}
		o = &outcome{determinants: e.determinants, proved: true, report: r.report}
		for _, poly := range r.basis {
			o.basis = append(o.basis, Poly{r.monomials(poly), e.polys[poly]})
		}
		return nil
	})
	return o, err
}

// Remainder returns the normal form of f modulo a Result's basis, in lowest terms.
func (s *Space) Remainder(ctx context.Context, basis []algebra.Poly, f algebra.Poly) (num, den algebra.Poly, err error) {
	err = ratfun.Run(ctx, func(a *ratfun.Arith) error {
		dividend, integer := s.split(a, f)
		inputs := append(s.splitAll(a, basis), dividend)
		e, rest := newExact(a, s, inputs), Poly{Coefs: []ratfun.Poly{ratfun.One()}}
		if r := newReducer(s.Unknowns, inputs, e); f.Len() > 0 {
			for i := range basis {
				r.Adopt(i)
			}
			m := r.newMatrix()
			m.rows = []row{m.multiple(len(basis), r.lead(len(basis)))}
			if err := m.close(ctx, 0); err != nil {
				return err
			}
			columns, coefs, scale := e.eliminate(m.rows[0], m.pivots, 0)
			r.supports[len(inputs)] = m.support(columns)
			rest = Poly{r.monomials(len(inputs)), e.primitive(append(coefs, e.Mul(scale, integer)))}
		}
		n := len(rest.Monomials)
		num, den = s.fraction(Poly{rest.Monomials, rest.Coefs[:n]}, rest.Coefs[n])
		return nil
	})
	return num, den, err
}
