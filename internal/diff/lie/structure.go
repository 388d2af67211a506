package lie

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
)

// A Commutator says that the bracket of the fields I and J, with I < J, is a
// combination of all of them.
type Commutator struct {
	I, J  int
	Value linear.Row
}

// An Algebra computes with vector fields whose coordinates are the first
// independent variables of a space.
type Algebra struct {
	linear.Field
	Space *jet.Space
}

func (g Algebra) derivative(f ratfun.Frac, x int) ratfun.Frac {
	if f.IsZero() {
		return f
	}
	return g.Normal(g.Space.D(g.Arith, f, x))
}

// bracket returns one coefficient of [v, w].
func (g Algebra) bracket(v, w []ratfun.Frac, coordinate int) ratfun.Frac {
	var terms []ratfun.Frac
	for x := range v {
		if !v[x].IsZero() {
			terms = append(terms, g.Times(v[x], g.derivative(w[coordinate], x)))
		}
		if !w[x].IsZero() {
			terms = append(terms, g.Times(w[x], g.derivative(v[coordinate], x)).Neg())
		}
	}
	return g.Normal(g.Total(terms))
}

func pairs(n int) (table []Commutator) {
	for i := range n {
		for j := i + 1; j < n; j++ {
			table = append(table, Commutator{I: i, J: j})
		}
	}
	return table
}

// Commutators returns those of independent fields, and whether they span an algebra.
//
// It compares derivatives as well as values, until they bring nothing new. So it also
// finds constants that do not look like ones, as the slope of K/K_u where that is linear.
func (g Algebra) Commutators(fields [][]ratfun.Frac) (table []Commutator, closed bool) {
	n := len(fields)
	if table = pairs(n); n < 2 {
		return nil, true
	}
	rows := make([][]ratfun.Frac, len(fields[0]))
	for coordinate := range rows {
		for _, v := range fields {
			rows[coordinate] = append(rows[coordinate], v[coordinate])
		}
		for _, c := range table {
			rows[coordinate] = append(rows[coordinate], g.bracket(fields[c.I], fields[c.J], coordinate))
		}
	}
	echelon := linear.NewEchelon(g.Field)
	for ; len(rows) > 0; rows = rows[1:] {
		rest := echelon.Reduce(linear.Sparse(rows[0]))
		if len(rest) > 0 && rest[0].Column >= n {
			return nil, false
		} else if !echelon.Add(rest) {
			continue
		}
		for x := range fields[0] {
			derived := make([]ratfun.Frac, len(rows[0]))
			for i, f := range rows[0] {
				derived[i] = g.derivative(f, x)
			}
			rows = append(rows, derived)
		}
	}
	for _, r := range echelon.Rows() {
		for _, e := range r {
			if e.Column >= n {
				c := &table[e.Column-n]
				c.Value = append(c.Value, linear.Entry{Column: r[0].Column, Value: e.Value})
			}
		}
	}
	return table, true
}

// Structure returns the commutators of a finite algebra without its fields, by
// Reid's method. The unknowns of the space are the infinitesimals, and Normal reduces
// by their passive system. Field i has at some point 1 as its i-th parametric
// derivative and 0 as the others, and the constants are functions of that point.
func (g Algebra) Structure(parametric []ratfun.Var) []Commutator {
	table := pairs(len(parametric))
	data := func(v ratfun.Var) (r linear.Row) {
		f := g.Normal(v.Poly().Frac())
		for _, group := range g.Collect(f.Num(), g.Space.IsDerivative) {
			r = append(r, linear.Entry{Column: slices.Index(parametric, group.Monomial[0].Var), Value: g.Ratio(group.Coef, f.Den())})
		}
		return r
	}
	for k, p := range parametric {
		terms := map[[2]int][]ratfun.Frac{}
		for _, product := range g.leibniz(p) {
			right := data(product[1])
			for _, e := range data(product[0]) {
				for _, f := range right {
					c := g.Times(e.Value, f.Value)
					if f.Column < e.Column {
						c = c.Neg()
					}
					pair := [2]int{min(e.Column, f.Column), max(e.Column, f.Column)}
					terms[pair] = append(terms[pair], c)
				}
			}
		}
		for i, c := range table {
			if sum := g.Normal(g.Total(terms[[2]int{c.I, c.J}])); !sum.IsZero() {
				table[i].Value = append(c.Value, linear.Entry{Column: k, Value: sum})
			}
		}
	}
	return table
}

// leibniz returns the products, of a derivative of v and one of w, whose sum is the
// derivative p of the field v(w).
func (g Algebra) leibniz(p ratfun.Var) (products [][2]ratfun.Var) {
	s := g.Space.Symbol(p)
	for x := range g.Space.Unknowns() {
		products = append(products, [2]ratfun.Var{g.Space.Named(jet.Derivative, x), g.Space.Shift(g.Space.Named(jet.Derivative, s.Index), x, 1)})
	}
	for x, times := range s.Orders {
		for range times {
			var derived [][2]ratfun.Var
			for _, q := range products {
				g.Spend(1)
				derived = append(derived, [2]ratfun.Var{g.Space.Shift(q[0], x, 1), q[1]}, [2]ratfun.Var{q[0], g.Space.Shift(q[1], x, 1)})
			}
			products = derived
		}
	}
	return products
}
