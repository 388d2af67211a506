package sampling

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// An entry is a multiple of one of a system's coefficients.
type entry struct {
	column, coefficient int
	multiple            ratfun.Int
}

// A system is the matrix of linear equations with their total derivatives up to some order.
// Leibniz's rule makes each entry a sum of multiples of the derivatives of the
// equations' coefficients, which are stored once.
type system struct {
	coefficients []ratfun.Poly
	rows         [][]entry
	// columns are by decreasing rank. One more, after them, holds the terms
	// without an unknown.
	columns []ratfun.Var
}

// A summand is multiple * coefficient * derivative in a prolonged equation.
type summand struct {
	derivative  ratfun.Var
	coefficient int
	multiple    ratfun.Int
}

// inhomogeneous stands for the derivative of a summand that has none.
const inhomogeneous = ^ratfun.Var(0)

// A prolonger differentiates equations in the form of summands.
type prolonger struct {
	a            *ratfun.Arith
	ranking      *jet.Ranking
	coefficients []ratfun.Poly
	origins      []origin
	numbers      map[origin]int
	rows         []prolonged
}

// An origin names a coefficient: as a derivative of one of the system's own.
type origin struct {
	own int
	by  ratfun.Var // the same derivative of the first unknown
}

type prolonged struct {
	summands []summand
	order    int
	next     int // the first variable by which it is still to be differentiated
}

func newProlonger(a *ratfun.Arith, ranking *jet.Ranking, equations []ratfun.Poly) *prolonger {
	p := &prolonger{a: a, ranking: ranking, numbers: map[origin]int{}}
	for _, equation := range equations {
		if len(equation) == 0 {
			continue
		}
		var row prolonged
		for _, g := range a.Collect(equation, ranking.IsDerivative) {
			s := summand{inhomogeneous, len(p.coefficients), ratfun.NewInt(1)}
			if len(g.Monomial) > 0 {
				s.derivative = g.Monomial[0].Var
				row.order = max(row.order, ranking.Symbol(s.derivative).Order())
			}
			row.summands = append(row.summands, s)
			p.origins = append(p.origins, origin{len(p.coefficients), ranking.Named(jet.Derivative, 0)})
			p.coefficients = append(p.coefficients, g.Coef)
		}
		p.rows = append(p.rows, row)
	}
	return p
}

// prolong adds the derivatives of the equations up to the given order.
func (p *prolonger) prolong(order int) {
	for i := 0; i < len(p.rows); i++ {
		for row := p.rows[i]; row.order < order && row.next < p.ranking.Vars(); row.next++ {
			p.rows = append(p.rows, prolonged{p.derive(row.summands, row.next), row.order + 1, row.next})
			p.rows[i].next++
		}
	}
}

func (p *prolonger) derive(summands []summand, x int) (derived []summand) {
	places := map[summand]int{}
	add := func(s summand) {
		key := summand{derivative: s.derivative, coefficient: s.coefficient}
		if i, seen := places[key]; seen {
			derived[i].multiple = derived[i].multiple.Add(s.multiple)
		} else {
			places[key], derived = len(derived), append(derived, s)
		}
	}
	for _, s := range summands {
		p.a.Spend(stepsPerSummand)
		if c := p.deriveCoefficient(s.coefficient, x); len(p.coefficients[c]) > 0 {
			add(summand{s.derivative, c, s.multiple})
		}
		if s.derivative != inhomogeneous {
			add(summand{p.ranking.Shift(s.derivative, x, 1), s.coefficient, s.multiple})
		}
	}
	return derived
}

// stepsPerSummand is the work of four look-ups in maps.
const stepsPerSummand = 16

func (p *prolonger) deriveCoefficient(c, x int) int {
	o := origin{p.origins[c].own, p.ranking.Shift(p.origins[c].by, x, 1)}
	if _, known := p.numbers[o]; !known {
		derived := p.a.Derive(p.coefficients[c], p.ranking.Total(x))
		p.numbers[o], p.origins, p.coefficients = len(p.origins), append(p.origins, o), append(p.coefficients, derived)
	}
	return p.numbers[o]
}

// system returns the rows so far, the lower orders first.
func (p *prolonger) system() *system {
	m := &system{coefficients: p.coefficients}
	columns := map[ratfun.Var]int{inhomogeneous: 0}
	for _, row := range p.rows {
		p.a.Spend(len(row.summands))
		for _, s := range row.summands {
			if _, seen := columns[s.derivative]; !seen {
				columns[s.derivative], m.columns = 0, append(m.columns, s.derivative)
			}
		}
	}
	slices.SortFunc(m.columns, func(v, w ratfun.Var) int { return p.ranking.Compare(w, v) })
	for i, v := range m.columns {
		columns[v] = i
	}
	columns[inhomogeneous] = len(m.columns)
	for _, row := range slices.SortedStableFunc(slices.Values(p.rows), func(r, s prolonged) int { return cmp.Compare(r.order, s.order) }) {
		p.a.Spend(len(row.summands))
		entries := make([]entry, len(row.summands))
		for i, s := range row.summands {
			entries[i] = entry{columns[s.derivative], s.coefficient, s.multiple}
		}
		m.rows = append(m.rows, entries)
	}
	return m
}
