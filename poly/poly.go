package poly

import (
	"iter"
	"math/big"
	"sort"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
)

// A Poly is a polynomial. The zero value is 0, in any ring. Compare polynomials
// with [Poly.Equal].
type Poly algebra.Poly

func (f Poly) raw() algebra.Poly { return algebra.Poly(f) }

// Err returns the error of the operation that failed to make f, or nil.
func (f Poly) Err() error { return f.raw().Err() }

// Ring returns the ring of f, which is nil for the zero value.
func (f Poly) Ring() *Ring { return scalars(f.raw().Ring()) }

// IsZero reports whether f is 0.
func (f Poly) IsZero() bool { return f.Len() == 0 && f.Err() == nil }

// Equal reports whether f and g are the same polynomial of the same ring.
func (f Poly) Equal(g Poly) bool { return equal(f.raw(), g.raw()) }

// Len returns the number of terms.
func (f Poly) Len() int { return f.raw().Len() }

// Degree returns the greatest total degree of a term, and -1 for 0.
func (f Poly) Degree() int { return degree(f.raw()) }

// Lead returns the greatest term. That of 0 has the coefficient 0.
func (f Poly) Lead() Term { return lead(f.raw()) }

// Terms yields the terms from the greatest down. The caller may keep and change them.
func (f Poly) Terms() iter.Seq[Term] { return terms(f.raw()) }

// Coefficient returns the coefficient of m, which is 0 if f has no such term.
func (f Poly) Coefficient(m Monomial) *big.Rat {
	i := sort.Search(f.Len(), func(i int) bool { return monomialAt(f.raw(), i).Compare(m) <= 0 })
	if i == f.Len() || !monomialAt(f.raw(), i).Equal(m) {
		return new(big.Rat)
	}
	return f.raw().Coefficient(i)
}

// Add returns f + g.
func (f Poly) Add(g Poly) Poly { return Poly(addMultiple(f.raw(), 1, g.raw())) }

// Sub returns f - g.
func (f Poly) Sub(g Poly) Poly { return Poly(addMultiple(f.raw(), -1, g.raw())) }

// Neg returns -f.
func (f Poly) Neg() Poly { return Poly{}.Sub(f) }

// Scale returns c*f.
func (f Poly) Scale(c *big.Rat) Poly { return Poly(scale(f.raw(), c)) }

// Monic returns f divided by its leading coefficient, and 0 for 0.
func (f Poly) Monic() Poly { return Poly(monic(f.raw())) }

// Mul returns f*g.
func (f Poly) Mul(g Poly) Poly {
	if f.Ring() == nil {
		f, g = g, f // so that 0*g is in the ring of g
	}
	return Poly(mul(f.raw(), g.raw()))
}

// Pow returns f^n, with 0^0 = 1. It fails with [ErrLimit] where expanding would
// take more than several seconds.
func (f Poly) Pow(n int) Poly {
	r := f.raw().Ring()
	switch {
	case f.Err() != nil || r == nil && n > 0:
		return f
	case n < 0:
		return Poly(algebra.Failed(r, ErrNegativeExponent))
	case r == nil:
		return Poly(algebra.Failed(nil, errNoRing))
	}
	power, err := arith.Pow(newBudget(), f.raw(), n)
	return Poly(outcome(r, power, err))
}

// Derivative returns the partial derivative by the named variable.
func (f Poly) Derivative(variable string) Poly { return Poly(derivative(f.raw(), variable)) }

// Substitute returns f with g in place of the named variable. It has the limit of [Poly.Pow].
func (f Poly) Substitute(variable string, g Poly) Poly {
	return Poly(substitute(f.raw(), variable, g.raw()))
}

// Eval returns the value of f at a point, which has a value for each variable.
func (f Poly) Eval(point ...*big.Rat) (*big.Rat, error) {
	values, err := evaluate(f.raw(), point)
	switch {
	case err != nil:
		return nil, err
	case values == nil:
		return new(big.Rat), nil
	}
	return values[0], nil
}

// In returns f in another ring, which may differ in its order, its field and its
// variables. Variables are matched by name, and r needs only those that occur in
// f. Coefficients are read as the rational numbers that [Poly.Terms] yields.
func (f Poly) In(r *Ring) Poly { return Poly(move(f.raw(), r.raw())) }

// String returns a text such as x^2 - 1/2*y, which [Ring.Parse] reads. A failed
// value gives its error, in angle brackets.
func (f Poly) String() string { return plain(f.raw()) }

// LaTeX returns f as a formula, without delimiters.
func (f Poly) LaTeX() string { return latex(f.raw()) }

// MarshalText returns the text of [Poly.String], or the error of a failed value.
func (f Poly) MarshalText() ([]byte, error) { return marshal(f.raw()) }
