// Package noether finds the solutions that an irreducible variety carries for a
// linear system with constant coefficients.
//
// The system is a module of vectors of polynomials in frequencies z, one for each
// variable x. A vector g takes B(x) exp(z.x) to exp(z.x) times g(z + d/dx) B, so B is
// a Noetherian multiplier if that is 0 at the generic point z of the variety. With
// d/dz for x it is a Noetherian operator. Only the x whose frequency is not free on
// the variety need occur in B, and its coefficients are then the kernel of a
// Macaulay matrix over the variety's field of functions.
package noether

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/diff/linear"
)

// A Vector has a polynomial for each unknown.
type Vector []ratfun.Poly

// A Point is the generic point of a variety. Variable i is Var i.
type Point struct {
	*Tower
	Frequencies []ratfun.Var // of each variable
	Unknowns    int
}

// Isolated returns a basis of the multipliers of a module, at a point that is not
// embedded in a larger component. There are none if it lies on no component.
func (p Point) Isolated(module []Vector) []Vector {
	series := p.expand(module)
	for degree := 1; ; degree += 1 + degree/4 {
		m := p.macaulay(series, degree)
		// Derivatives of multipliers are multipliers, so their degrees have no gap.
		kernel := m.Kernel(m.columns())
		if len(kernel) == 0 || m.degree(kernel[len(kernel)-1].Last()) < degree {
			return m.multipliers(kernel)
		}
	}
}

// Embedded returns the multipliers of a module that complete those of its
// saturation by the variety, given how many they are.
func (p Point) Embedded(module, saturation []Vector, multiplicity int) []Vector {
	series, larger := p.expand(module), p.expand(saturation)
	for degree := 0; ; degree += 1 + degree/4 {
		m, known := p.macaulay(series, degree), p.macaulay(larger, degree)
		if known.Rank()-m.Rank() >= multiplicity {
			return m.multipliers(slices.DeleteFunc(m.Kernel(m.columns()), func(r linear.Row) bool { return !known.IsPivot(r.Last()) }))
		}
	}
}

// A term is one of the Taylor series of a vector.
type term struct {
	unknown   int
	exponents []int32 // of the variables whose frequency is bound
	degree    int
	value     ratfun.Frac
}

func (p Point) bound() (variables []ratfun.Var) {
	for x, z := range p.Frequencies {
		if p.Binds(z) {
			variables = append(variables, ratfun.Var(x))
		}
	}
	return variables
}

// expand returns the Taylor series of each vector at p.
func (p Point) expand(module []Vector) [][]term {
	a, bound := p.a, p.bound()
	shift := func(z ratfun.Var) (ratfun.Frac, bool) {
		x := slices.Index(p.Frequencies, z)
		if x < 0 || !p.Binds(z) {
			return ratfun.Frac{}, false
		}
		return a.Plus(p.Normal(z.Poly().Frac()), ratfun.Var(x).Poly().Frac()), true
	}
	series := make([][]term, len(module))
	for i, v := range module {
		for unknown, entry := range v {
			shifted := a.Substitute(entry, ratfun.One(), shift)
			for _, g := range a.Collect(shifted.Num(), func(x ratfun.Var) bool { return int(x) < len(p.Frequencies) }) {
				t := term{unknown: unknown, value: p.Normal(a.Ratio(g.Coef, shifted.Den()))}
				for _, x := range bound {
					e := g.Monomial.Degree(x)
					t.exponents, t.degree = append(t.exponents, int32(e)), t.degree+int(e)
				}
				if !t.value.IsZero() {
					series[i] = append(series[i], t)
				}
			}
		}
	}
	return series
}

// A macaulay matrix has the multiples of some series, cut off after a degree.
// Its columns go by increasing degree.
type macaulay struct {
	Point
	*linear.Echelon
	monomials [][]int32
	degrees   []int
}

func (p Point) macaulay(series [][]term, degree int) macaulay {
	m := macaulay{Point: p, Echelon: linear.NewEchelon(p.Field())}
	places := map[string]int{}
	if len(p.bound()) == 0 {
		degree = 0
	}
	for d := range degree + 1 {
		for exponents := range staircase.Everything(len(p.bound())).Monomials(int64(d)) {
			p.a.Spend(p.Unknowns)
			places[fmt.Sprint(exponents)] = len(m.monomials)
			m.monomials, m.degrees = append(m.monomials, slices.Clone(exponents)), append(m.degrees, d)
		}
	}
	// The short rows come first, and shorten the others.
	for i, shift := range slices.Backward(m.monomials) {
		for _, terms := range series {
			var row linear.Row
			for _, t := range terms {
				if m.degrees[i]+t.degree > degree {
					continue
				}
				product := slices.Clone(shift)
				for x, e := range t.exponents {
					product[x] += e
				}
				row = append(row, linear.Entry{Column: places[fmt.Sprint(product)]*p.Unknowns + t.unknown, Value: t.value})
			}
			p.a.Spend(len(terms))
			m.Add(row.Sorted())
		}
	}
	return m
}

func (m macaulay) columns() int          { return len(m.monomials) * m.Unknowns }
func (m macaulay) degree(column int) int { return m.degrees[column/m.Unknowns] }

// multipliers returns vectors of the kernel as polynomials, without denominators.
// Within a degree those that end in the first variables and unknowns come first.
func (m macaulay) multipliers(kernel []linear.Row) []Vector {
	slices.SortFunc(kernel, func(r, s linear.Row) int {
		i, j := r.Last(), s.Last()
		if d := m.degree(i) - m.degree(j); d != 0 {
			return d
		} else if c := slices.Compare(m.monomials[j/m.Unknowns], m.monomials[i/m.Unknowns]); c != 0 {
			return c
		}
		return i - j
	})
	bound, multipliers := m.bound(), make([]Vector, len(kernel))
	for i, row := range kernel {
		values := make([]ratfun.Frac, len(row))
		for j, e := range row {
			factorial := big.NewInt(1)
			for _, n := range m.monomials[e.Column/m.Unknowns] {
				factorial.Mul(factorial, new(big.Int).MulRange(1, int64(n)))
			}
			values[j] = m.a.Over(e.Value, ratfun.Constant(ratfun.FromBig(factorial)).Frac())
		}
		multipliers[i] = make(Vector, m.Unknowns)
		for j, c := range linear.Primitive(m.a, values) {
			var power ratfun.Monomial
			for x, n := range m.monomials[row[j].Column/m.Unknowns] {
				if n > 0 {
					power = append(power, ratfun.Power{Var: bound[x], Exp: uint32(n)})
				}
			}
			entry := &multipliers[i][row[j].Column%m.Unknowns]
			*entry = m.a.Add(*entry, m.a.Mul(c, power.Poly()))
		}
	}
	return multipliers
}
