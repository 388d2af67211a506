package univariate

import (
	"math"
	"math/big"
	"slices"
)

// A Modulus computes with remainders by one polynomial. It belongs to one goroutine.
type Modulus[T comparable] struct {
	ring Ring[T]
	poly Poly[T]
	n    int // its degree

	// Barrett's reduction, if n is large: the quotient comes from a product by
	// x^(2n)/poly, and the remainder is short enough to be found modulo x^n - 1.
	wide, narrow        *cyclic[T]
	reciprocal, divisor spectrum
}

// Modulus returns the Modulus of u, which is not constant.
func (r Ring[T]) Modulus(u Poly[T]) *Modulus[T] {
	m := &Modulus[T]{ring: r, poly: r.Monic(u), n: len(u) - 1}
	if r.long(2 * m.n) {
		m.wide = r.cyclic(2 * m.n)
	}
	if m.wide != nil {
		m.narrow = r.cyclic(m.n)
		m.reciprocal = m.wide.forward(r.Reciprocal(m.poly.reversed(m.n+1), m.n+1).reversed(m.n + 1))
		m.divisor = m.narrow.forward(m.poly)
	}
	return m
}

// Reduce returns the remainder of u.
func (m *Modulus[T]) Reduce(u Poly[T]) Poly[T] { return m.reduce(slices.Clone(u)) }

// reduce may overwrite u.
func (m *Modulus[T]) reduce(u Poly[T]) Poly[T] {
	if m.wide == nil || len(u) > 2*m.n || len(u) < m.n+32 {
		_, remainder := m.ring.Divide(u, m.poly)
		return remainder
	}
	quotient := m.wide.product(m.wide.operand(0, u[m.n:]), m.reciprocal).High(m.n)
	return m.ring.Sub(m.narrow.fold(u), m.narrow.product(m.narrow.operand(0, quotient), m.divisor))
}

// Mul returns the remainder of the product of two remainders.
func (m *Modulus[T]) Mul(u, v Poly[T]) Poly[T] {
	if m.wide == nil || min(len(u), len(v)) < 32 || len(u)+len(v) < m.n {
		return m.reduce(m.ring.Mul(u, v))
	}
	s := m.wide.operand(0, u)
	if len(u) == len(v) && &u[0] == &v[0] {
		return m.reduce(m.wide.product(s, s))
	}
	return m.reduce(m.wide.product(s, m.wide.operand(1, v)))
}

// Pow returns the remainder of u^e, for e >= 0.
func (m *Modulus[T]) Pow(u Poly[T], e *big.Int) Poly[T] {
	u = m.Reduce(u)
	power := m.ring.One()
	for i := e.BitLen() - 1; i >= 0; i-- {
		if power = m.Mul(power, power); e.Bit(i) == 1 {
			power = m.Mul(power, u)
		}
	}
	return power
}

// Compose returns the remainder of u(v).
func (m *Modulus[T]) Compose(u, v Poly[T]) Poly[T] { return m.Substitution(v, 1)(u) }

// maxTable bounds the coefficients that a Substitution keeps.
const maxTable = 1 << 22

// Substitution returns the function that takes u to the remainder of u(v), tuned for so
// many calls. It is Brent and Kung's method: Horner's rule in a power of v, over
// combinations of the lower powers.
func (m *Modulus[T]) Substitution(v Poly[T], calls int) func(u Poly[T]) Poly[T] {
	size := max(1, min(int(math.Sqrt(float64(m.n)*float64(calls))), m.n, maxTable/m.n))
	powers := []Poly[T]{m.ring.One(), m.Reduce(v)}
	for len(powers) <= size {
		powers = append(powers, m.Mul(powers[len(powers)/2], powers[(len(powers)+1)/2]))
	}
	return func(u Poly[T]) (value Poly[T]) {
		for start := (len(u) - 1) / size * size; start >= 0; start -= size {
			sum := make(Poly[T], m.n)
			copy(sum, m.Mul(value, powers[size]))
			for i, c := range u[start:min(len(u), start+size)] {
				m.ring.AddMultiple(sum, c, powers[i])
			}
			value = sum.Trim()
		}
		return value
	}
}
