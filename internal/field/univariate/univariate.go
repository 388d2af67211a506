// Package univariate computes with dense polynomials in one variable over a finite field.
package univariate

import (
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
)

// A Poly is coefficients by increasing degree, the last one nonzero.
type Poly[T comparable] []T

// Trim returns u without leading zeros.
func (u Poly[T]) Trim() Poly[T] {
	var zero T
	for len(u) > 0 && u[len(u)-1] == zero {
		u = u[:len(u)-1]
	}
	return u
}

// Low returns u modulo x^n, in the storage of u.
func (u Poly[T]) Low(n int) Poly[T] { return u[:min(n, len(u))].Trim() }

// High returns the quotient of u by x^n, in the storage of u.
func (u Poly[T]) High(n int) Poly[T] { return u[min(n, len(u)):] }

// reversed returns x^(n-1) * u(1/x), for a u of at most n coefficients.
func (u Poly[T]) reversed(n int) Poly[T] {
	v := make(Poly[T], n)
	copy(v, u)
	slices.Reverse(v)
	return v.Trim()
}

// A Ring computes with polynomials over a Field. Its methods leave their operands
// unchanged unless they say otherwise. Products, division and Euclid's algorithm take
// quasi-linear time in a prime field.
type Ring[T comparable] struct {
	Field gf.Field[T]
	// Spend, if not nil, is told of the work done, in multiplications. It may panic
	// to end the computation.
	Spend func(work int)
}

func (r Ring[T]) spend(work int) {
	if r.Spend != nil {
		r.Spend(work)
	}
}

// One returns 1.
func (r Ring[T]) One() Poly[T] { return Poly[T]{r.Field.One()} }

// X returns the variable.
func (r Ring[T]) X() Poly[T] { return Poly[T]{*new(T), r.Field.One()} }

// At returns the value of u at x.
func (r Ring[T]) At(u Poly[T], x T) (value T) {
	for _, c := range slices.Backward(u) {
		value = r.Field.MulAdd(value, x, c)
	}
	return value
}

// AddMultiple adds c*v to the first len(v) coefficients of u.
func (r Ring[T]) AddMultiple(u Poly[T], c T, v Poly[T]) {
	var zero T
	if c != zero {
		r.spend(len(v))
		r.Field.AddScaled(u, v, c)
	}
}

// Add returns u + v.
func (r Ring[T]) Add(u, v Poly[T]) Poly[T] { return r.Combine(u, r.Field.One(), v) }

// Sub returns u - v.
func (r Ring[T]) Sub(u, v Poly[T]) Poly[T] { return r.Combine(u, r.Field.Neg(r.Field.One()), v) }

// Scaled returns c*u.
func (r Ring[T]) Scaled(u Poly[T], c T) Poly[T] { return r.Combine(nil, c, u) }

// Combine returns u + c*v.
func (r Ring[T]) Combine(u Poly[T], c T, v Poly[T]) Poly[T] {
	sum := make(Poly[T], max(len(u), len(v)))
	copy(sum, u)
	r.AddMultiple(sum, c, v)
	return sum.Trim()
}

// Monic returns u over its leading coefficient, or 0 for 0.
func (r Ring[T]) Monic(u Poly[T]) Poly[T] {
	if len(u) == 0 {
		return nil
	}
	return r.Scaled(u, r.Field.Inv(u[len(u)-1]))
}

// Shifted returns u(x + c).
func (r Ring[T]) Shifted(u Poly[T], c T) Poly[T] {
	u = slices.Clone(u)
	for i := range u {
		r.spend(len(u) - i)
		for j := len(u) - 2; j >= i; j-- {
			u[j] = r.Field.MulAdd(u[j+1], c, u[j])
		}
	}
	return u
}

// Derivative returns the derivative of u.
func (r Ring[T]) Derivative(u Poly[T]) Poly[T] {
	derivative := make(Poly[T], max(len(u)-1, 0))
	for i := range derivative {
		derivative[i] = r.Field.Mul(u[i+1], r.Field.FromUint64(uint64(i+1)))
	}
	return derivative.Trim()
}

// Through returns the polynomials of least degree with the given lists of values
// at the distinct points xs, and the monic polynomial whose roots are those points.
func (r Ring[T]) Through(xs []T, values ...[]T) (us []Poly[T], roots Poly[T]) {
	us, roots = make([]Poly[T], len(values)), Poly[T]{r.Field.One()}
	for i, x := range xs {
		scale := r.Field.Inv(r.At(roots, x))
		for j, u := range us {
			us[j] = append(u, *new(T))
			r.AddMultiple(us[j], r.Field.Mul(r.Field.Sub(values[j][i], r.At(u, x)), scale), roots)
		}
		roots = r.AddProduct(nil, Poly[T]{r.Field.Neg(x), r.Field.One()}, roots)
	}
	for j, u := range us {
		us[j] = u.Trim()
	}
	return us, roots
}

// Denominator returns the denominator of a rational function with the values ys
// at xs, if fewer of the points would have determined it. Otherwise it returns nil.
func (r Ring[T]) Denominator(xs, ys []T) Poly[T] {
	through, roots := r.Through(xs, ys)
	_, den := r.fraction(roots, through[0])
	return den
}

// fraction returns a fraction that is v modulo u, if it is short enough for there to be
// no other. It overwrites both.
func (r Ring[T]) fraction(u, v Poly[T]) (num, den Poly[T]) {
	if len(v) == 0 && len(u) > 1 {
		return nil, r.One()
	}
	// Each remainder v over its cofactor t fits the values, with
	// deg v + deg t = deg u - deg(next quotient).
	s, t := Poly[T](nil), Poly[T]{r.Field.One()}
	for len(v) > 0 {
		if len(u) > len(v)+1 {
			return v, t
		}
		quotient, remainder := r.Divide(u, v)
		for i, c := range quotient {
			quotient[i] = r.Field.Neg(c)
		}
		u, v, s, t = v, remainder, t, r.AddProduct(s, quotient, t)
	}
	return nil, nil
}

// FromRoots returns the monic polynomial with the roots xs.
func (r Ring[T]) FromRoots(xs []T) Poly[T] {
	switch len(xs) {
	case 0:
		return r.One()
	case 1:
		return Poly[T]{r.Field.Neg(xs[0]), r.Field.One()}
	}
	return r.Mul(r.FromRoots(xs[:len(xs)/2]), r.FromRoots(xs[len(xs)/2:]))
}

// Values returns the value of u at each of xs.
func (r Ring[T]) Values(u Poly[T], xs []T) []T {
	const few = 16
	if len(u) > len(xs) && len(xs) > few {
		u = r.Rem(u, r.FromRoots(xs))
	}
	if len(xs) > few && len(u) > few {
		return append(r.Values(u, xs[:len(xs)/2]), r.Values(u, xs[len(xs)/2:])...)
	}
	values := make([]T, len(xs))
	for i, x := range xs {
		r.spend(len(u))
		values[i] = r.At(u, x)
	}
	return values
}
