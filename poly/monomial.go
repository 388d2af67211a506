package poly

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// A Monomial is a product of powers of a ring's variables. Read as a Janet
// monomial it stands for a derivative: x^2*y for two by x and one by y. The zero
// value is 1, in any ring.
type Monomial struct {
	ring      *algebra.Ring // never a module
	exponents []int32
	err       error
}

// Monomial returns the monomial with the given exponents, one for each variable.
func (r *Ring) Monomial(exponents ...int) Monomial {
	if r.raw() == nil {
		return Monomial{err: errNoRing}
	}
	if n := r.raw().Vars(); len(exponents) != n {
		return Monomial{err: fmt.Errorf("%w: %d exponents for %d variables", ErrRing, len(exponents), n)}
	}
	return newMonomial(r.raw(), func(v int) int64 { return int64(exponents[v]) })
}

func newMonomial(r *algebra.Ring, exponent func(v int) int64) Monomial {
	m := Monomial{ring: r, exponents: make([]int32, r.Vars())}
	for v := range m.exponents {
		switch e := exponent(v); {
		case e < 0:
			return Monomial{err: ErrNegativeExponent}
		case e > MaxExponent:
			return Monomial{err: ErrExponent}
		default:
			m.exponents[v] = int32(e)
		}
	}
	return m
}

// Err returns the error of the operation that failed to make m, or nil.
func (m Monomial) Err() error { return m.err }

// Ring returns the ring of m, or nil if m is the zero value or has failed.
func (m Monomial) Ring() *Ring { return (*Ring)(m.ring) }

// Exponent returns the exponent of the v-th variable, from 0. It returns 0 if
// there is no such variable.
func (m Monomial) Exponent(v int) int {
	if v < 0 || v >= len(m.exponents) {
		return 0
	}
	return int(m.exponents[v])
}

// Exponents returns the exponent of each variable.
func (m Monomial) Exponents() []int {
	exponents := make([]int, len(m.exponents))
	for v, e := range m.exponents {
		exponents[v] = int(e)
	}
	return exponents
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	degree := 0
	for _, e := range m.exponents {
		degree += int(e)
	}
	return degree
}

// combine applies op to each pair of exponents.
func (m Monomial) combine(n Monomial, op func(a, b int64) int64) Monomial {
	r, err := commonRing(m.ring, n.ring)
	if err = cmp.Or(m.err, n.err, err); err != nil || r == nil {
		return Monomial{err: err}
	}
	return newMonomial(r, func(v int) int64 { return op(int64(m.Exponent(v)), int64(n.Exponent(v))) })
}

// Mul returns m*n.
func (m Monomial) Mul(n Monomial) Monomial {
	return m.combine(n, func(a, b int64) int64 { return a + b })
}

// Quo returns m/n. It fails with [ErrNegativeExponent] unless n divides m.
func (m Monomial) Quo(n Monomial) Monomial {
	return m.combine(n, func(a, b int64) int64 { return a - b })
}

// LCM returns the least common multiple of m and n.
func (m Monomial) LCM(n Monomial) Monomial {
	return m.combine(n, func(a, b int64) int64 { return max(a, b) })
}

// GCD returns the greatest common divisor of m and n.
func (m Monomial) GCD(n Monomial) Monomial {
	return m.combine(n, func(a, b int64) int64 { return min(a, b) })
}

// Divides reports whether n is a multiple of m.
func (m Monomial) Divides(n Monomial) bool { return n.Quo(m).err == nil }

// Equal reports whether m and n are the same monomial.
func (m Monomial) Equal(n Monomial) bool { return m.Divides(n) && m.Degree() == n.Degree() }

// Compare returns -1, 0 or +1 as m is less than, equal to or greater than n in
// the order of their ring. It returns 0 if they do not share one.
func (m Monomial) Compare(n Monomial) int {
	r, err := commonRing(m.ring, n.ring)
	if err != nil || r == nil {
		return 0
	}
	a, b := r.One(), r.One()
	copy(a, m.exponents)
	copy(b, n.exponents)
	return r.Compare(a, b)
}

// Poly returns m as a polynomial. The zero value has no ring for it, and fails.
func (m Monomial) Poly() Poly {
	if m.err != nil {
		return Poly(algebra.Failed(nil, m.err))
	}
	return m.Ring().FromTerms(Term{Coefficient: big.NewRat(1, 1), Monomial: m})
}

// String returns a text such as x^2*y.
func (m Monomial) String() string {
	if m.err == nil && !slices.ContainsFunc(m.exponents, func(e int32) bool { return e != 0 }) {
		return "1"
	}
	return m.Poly().String()
}

// A Term is a multiple of a monomial, in one component of a vector.
type Term struct {
	Coefficient *big.Rat // nil counts as 0
	Monomial    Monomial
	Component   int // from 0; always 0 in a polynomial
}
