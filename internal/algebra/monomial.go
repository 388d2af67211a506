package algebra

import (
	"errors"
	"math"
)

// MaxExponent is the greatest exponent of a variable.
const MaxExponent = math.MaxInt32

// ErrExponent reports an exponent beyond MaxExponent.
var ErrExponent = errors.New("an exponent exceeds 2^31-1")

// A Monomial is the exponent of each variable, followed by the component.
// The component is 0 in a ring, and in a monomial that multiplies a vector.
type Monomial []int32

// One returns the monomial 1, in component 0. The caller may change it.
func (r *Ring) One() Monomial { return make(Monomial, r.Vars()+1) }

// Exponents returns m without its component.
func (m Monomial) Exponents() []int32 { return m[:len(m)-1] }

// Component returns the component of m.
func (m Monomial) Component() int { return int(m[len(m)-1]) }

// Divides reports whether m divides n in the same component.
func (m Monomial) Divides(n Monomial) bool {
	for i, e := range m {
		if e > n[i] {
			return false
		}
	}
	return m.Component() == n.Component()
}

// Mul sets m to a*b, of which at most one has a component.
func (m Monomial) Mul(a, b Monomial) error {
	var signs int32
	for i := range m {
		m[i] = a[i] + b[i]
		signs |= m[i]
	}
	if signs < 0 {
		return ErrExponent
	}
	return nil
}

// Quo sets m to a/b, for b that divides a, and returns m.
func (m Monomial) Quo(a, b Monomial) Monomial {
	for i := range m {
		m[i] = a[i] - b[i]
	}
	return m
}

// LCM sets m to the least common multiple of a and b, which share a component,
// and returns m.
func (m Monomial) LCM(a, b Monomial) Monomial {
	for i := range m {
		m[i] = max(a[i], b[i])
	}
	return m
}

// A Table numbers monomials. The polynomials of a basis share one, so that each
// term costs four bytes, and whatever is derived from a monomial can be cached.
// A monomial may occur more than once.
type Table struct {
	stride int
	data   []int32
}

// NewTable returns an empty table with room for capacity monomials of r.
func NewTable(r *Ring, capacity int) *Table {
	return &Table{stride: r.Vars() + 1, data: make([]int32, 0, capacity*(r.Vars()+1))}
}

// Append copies m into t and returns its number. Once a polynomial that uses t
// is shared, t must not grow.
func (t *Table) Append(m Monomial) uint32 {
	t.data = append(t.data, m...)
	return uint32(t.Len() - 1)
}

// Len returns the number of monomials in t.
func (t *Table) Len() int { return len(t.data) / t.stride }

// At returns the monomial with the given number.
func (t *Table) At(id uint32) Monomial {
	start := int(id) * t.stride
	return t.data[start : start+t.stride : start+t.stride]
}
