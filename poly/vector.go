package poly

import (
	"iter"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// A Vector is an element of a [Module]. The zero value is 0, in any module.
// Compare vectors with [Vector.Equal].
type Vector algebra.Poly

func (v Vector) raw() algebra.Poly { return algebra.Poly(v) }

// Err returns the error of the operation that failed to make v, or nil.
func (v Vector) Err() error { return v.raw().Err() }

// Module returns the module of v, which is nil for the zero value.
func (v Vector) Module() *Module { return (*Module)(v.raw().Ring()) }

// Ring returns the ring of the entries, which is nil for the zero value.
func (v Vector) Ring() *Ring { return scalars(v.raw().Ring()) }

// IsZero reports whether v is 0.
func (v Vector) IsZero() bool { return v.Len() == 0 && v.Err() == nil }

// Equal reports whether v and w are the same vector of the same module.
func (v Vector) Equal(w Vector) bool { return equal(v.raw(), w.raw()) }

// Len returns the number of terms, in all entries together.
func (v Vector) Len() int { return v.raw().Len() }

// Degree returns the greatest degree of an entry, and -1 for 0.
func (v Vector) Degree() int { return degree(v.raw()) }

// Lead returns the greatest term in the ranking. That of 0 has the coefficient 0.
func (v Vector) Lead() Term { return lead(v.raw()) }

// Terms yields the terms from the greatest down. The caller may keep and change them.
func (v Vector) Terms() iter.Seq[Term] { return terms(v.raw()) }

// Entries returns the polynomial in each component. Those of a failed vector have failed.
func (v Vector) Entries() []Poly {
	parts := make([][]Term, v.Module().Rank())
	for t := range v.Terms() {
		parts[t.Component] = append(parts[t.Component], Term{Coefficient: t.Coefficient, Monomial: t.Monomial})
	}
	entries := make([]Poly, len(parts))
	for c, part := range parts {
		entries[c] = Poly(outcome(v.Ring().raw(), fromTerms(v.Ring().raw(), part), v.Err()))
	}
	return entries
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return Vector(addMultiple(v.raw(), 1, w.raw())) }

// Sub returns v - w.
func (v Vector) Sub(w Vector) Vector { return Vector(addMultiple(v.raw(), -1, w.raw())) }

// Neg returns -v.
func (v Vector) Neg() Vector { return Vector{}.Sub(v) }

// Scale returns c*v.
func (v Vector) Scale(c *big.Rat) Vector { return Vector(scale(v.raw(), c)) }

// Monic returns v divided by its leading coefficient, and 0 for 0.
func (v Vector) Monic() Vector { return Vector(monic(v.raw())) }

// Mul returns f*v.
func (v Vector) Mul(f Poly) Vector { return Vector(mul(v.raw(), f.raw())) }

// Derivative returns the partial derivative of each entry by the named variable.
func (v Vector) Derivative(variable string) Vector { return Vector(derivative(v.raw(), variable)) }

// Substitute applies [Poly.Substitute] to each entry.
func (v Vector) Substitute(variable string, g Poly) Vector {
	return Vector(substitute(v.raw(), variable, g.raw()))
}

// Eval returns the value of each entry at a point, which has a value for each variable.
func (v Vector) Eval(point ...*big.Rat) ([]*big.Rat, error) { return evaluate(v.raw(), point) }

// In returns v in another module of the same rank, as [Poly.In] does.
func (v Vector) In(m *Module) Vector { return Vector(move(v.raw(), m.raw())) }

// String returns a text such as [x, y^2 - 1], which [Module.Parse] reads. A failed
// value gives its error, in angle brackets.
func (v Vector) String() string { return plain(v.raw()) }

// LaTeX returns v as a formula, without delimiters.
func (v Vector) LaTeX() string { return latex(v.raw()) }

// MarshalText returns the text of [Vector.String], or the error of a failed value.
func (v Vector) MarshalText() ([]byte, error) { return marshal(v.raw()) }
