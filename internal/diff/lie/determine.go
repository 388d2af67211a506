// Package lie derives the determining equations of the point symmetries of a
// passive system, and the structure constants of their algebra.
//
// A vector field has a coefficient, its infinitesimal, for each coordinate: the
// independent variables of the system, and then its unknowns.
package lie

import (
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// A Term is a derivative of an infinitesimal by the coordinates, with a coefficient
// in the space of the system.
type Term struct {
	Infinitesimal int
	Orders        []int32
	Coef          ratfun.Poly
}

// Equations are the determining equations: sums of terms that are 0.
type Equations struct {
	Sums [][]Term
	// Arguments are the proper derivatives that occur inside functions. The sums are
	// not split by them, and hold for all their values.
	Arguments []ratfun.Var
}

// Determine returns the conditions under which the prolongation of a vector field
// is tangent to a passive system. No leader is an unknown itself.
func Determine(a *ratfun.Arith, space *jet.Space, rules []riquier.Rule) (e Equations) {
	coordinates := slices.Concat(space.Names[jet.Independent], space.Names[jet.Derivative])
	p := prolongation{a: a, space: space, fields: jet.NewSpace(coordinates, coordinates, nil), known: map[ratfun.Var]form{}}
	field := linear.Functions(a, space, riquier.NewReducer(a, space, rules...).Reduce)
	isProper := func(v ratfun.Var) bool { return space.IsDerivative(v) && space.Symbol(v).Order() > 0 }
	for _, rule := range rules {
		if !space.IsDerivative(rule.Leader) {
			continue
		}
		symbols, coefs := p.apply(rule.Poly(a))
		var inside []ratfun.Var
		vectors := make([][]ratfun.Frac, len(coefs))
		for i, c := range coefs {
			vectors[i] = []ratfun.Frac{field.Normal(c)}
			inside = append(inside, Arguments(a, space, vectors[i][0])...)
		}
		inside = slices.DeleteFunc(inside, func(v ratfun.Var) bool { return !isProper(v) })
		slices.Sort(inside)
		inside = slices.Compact(inside)
		e.Arguments = append(e.Arguments, inside...)
		for _, c := range field.Coordinates(vectors, func(v ratfun.Var) bool { return isProper(v) && !slices.Contains(inside, v) }) {
			sum := make([]Term, len(c.Row))
			for i, entry := range c.Row {
				s := p.fields.Symbol(symbols[entry.Column])
				sum[i] = Term{s.Index, s.Orders, entry.Value.Num()}
			}
			e.Sums = append(e.Sums, sum)
		}
	}
	slices.Sort(e.Arguments)
	e.Arguments = slices.Compact(e.Arguments)
	return e
}

// Arguments returns the symbols inside the functions of f, at any depth.
func Arguments(a *ratfun.Arith, space *jet.Space, f ratfun.Frac) (inside []ratfun.Var) {
	for _, p := range a.Degrees(f.Num(), f.Den()) {
		inside = append(inside, space.Inside(p.Var)...)
	}
	var polys []ratfun.Poly
	for _, v := range inside {
		polys = append(polys, v.Poly())
	}
	return space.Symbols(a, polys...)
}

// A form gives derivatives of the infinitesimals their coefficients.
type form map[ratfun.Var]ratfun.Poly

// A prolongation says how the general vector field moves each derivative.
type prolongation struct {
	a      *ratfun.Arith
	space  *jet.Space
	fields *jet.Space // has the infinitesimals as its unknowns
	known  map[ratfun.Var]form
}

// apply returns the prolonged field's derivative of an equation, as derivatives of
// the infinitesimals and their coefficients.
func (p prolongation) apply(equation ratfun.Poly) (symbols []ratfun.Var, coefs []ratfun.Frac) {
	moved := Arguments(p.a, p.space, equation.Frac())
	for _, power := range p.a.Degrees(equation) {
		moved = append(moved, power.Var)
	}
	slices.Sort(moved)
	terms := map[ratfun.Var][]ratfun.Frac{}
	for _, v := range slices.Compact(moved) {
		if p.space.IsIndependent(v) || p.space.IsDerivative(v) {
			partial := p.space.Partial(p.a, equation.Frac(), v)
			for symbol, c := range p.of(v) {
				terms[symbol] = append(terms[symbol], p.a.Times(partial, c.Frac()))
			}
		}
	}
	symbols = slices.Sorted(maps.Keys(terms))
	for _, symbol := range symbols {
		coefs = append(coefs, p.a.Total(terms[symbol]))
	}
	return symbols, coefs
}

// of returns the coefficient of d/dv in the prolonged field. That of u_Jx is D_x of
// that of u_J, less u_Jy times D_x of that of y, for each variable y.
func (p prolongation) of(v ratfun.Var) form {
	s := p.space.Symbol(v)
	if s.Kind == jet.Independent {
		return form{p.fields.Named(jet.Derivative, s.Index): ratfun.One()}
	} else if s.Order() == 0 {
		return form{p.fields.Named(jet.Derivative, p.space.Vars()+s.Index): ratfun.One()}
	}
	if p.known[v] == nil {
		x := slices.IndexFunc(s.Orders, func(e int32) bool { return e > 0 })
		below, f := p.space.Shift(v, x, -1), form{}
		p.addDerivative(f, ratfun.One(), p.of(below), x)
		for y := range p.space.Vars() {
			p.addDerivative(f, p.space.Shift(below, y, 1).Poly().Neg(), p.of(ratfun.Var(y)), x)
		}
		p.known[v] = f
	}
	return p.known[v]
}

// addDerivative adds to sum a factor times the total derivative of f by x.
func (p prolongation) addDerivative(sum form, factor ratfun.Poly, f form, x int) {
	add := func(symbol ratfun.Var, c ratfun.Poly) { sum[symbol] = p.a.Add(sum[symbol], p.a.Mul(factor, c)) }
	for _, symbol := range slices.Sorted(maps.Keys(f)) {
		c := f[symbol]
		add(symbol, p.space.D(p.a, c.Frac(), x).Num())
		add(p.fields.Shift(symbol, x, 1), c)
		for u := range p.space.Unknowns() {
			slope := p.space.Shift(p.space.Named(jet.Derivative, u), x, 1)
			add(p.fields.Shift(symbol, p.space.Vars()+u, 1), p.a.Mul(c, slope.Poly()))
		}
	}
}
