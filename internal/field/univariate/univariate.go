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

// A Ring computes with polynomials over a Field.
type Ring[T comparable] struct {
	Field gf.Field[T]
	// Spend is told of the work done, in multiplications. It may panic to end
	// the computation.
	Spend func(work int)
}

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
		r.Spend(len(v))
		r.Field.AddScaled(u, v, c)
	}
}

// AddProduct returns u + v*w.
func (r Ring[T]) AddProduct(u, v, w Poly[T]) Poly[T] {
	sum := make(Poly[T], max(len(u), len(v)+len(w)))
	copy(sum, u)
	for i, c := range v {
		r.AddMultiple(sum[i:], c, w)
	}
	return sum.Trim()
}

// Divide returns the quotient and remainder of u by v, which is not 0.
// It overwrites u.
func (r Ring[T]) Divide(u, v Poly[T]) (quotient, remainder Poly[T]) {
	n := len(v) - 1
	if len(u) <= n {
		return nil, u
	}
	inverse := r.Field.Inv(v[n])
	for i := len(u) - 1; i >= n; i-- {
		u[i] = r.Field.Mul(u[i], inverse)
		r.AddMultiple(u[i-n:], r.Field.Neg(u[i]), v[:n])
	}
	return u[n:], u[:n:n].Trim()
}

// GCD returns a greatest common divisor of u and v.
func (r Ring[T]) GCD(u, v Poly[T]) Poly[T] {
	u, v = slices.Clone(u), slices.Clone(v)
	for len(v) > 0 {
		_, remainder := r.Divide(u, v)
		u, v = v, remainder
	}
	return u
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
	through, u := r.Through(xs, ys)
	v := through[0]
	if len(v) == 0 && len(xs) > 0 {
		return Poly[T]{r.Field.One()}
	}
	// Each remainder v over its cofactor t fits the values, with
	// deg v + deg t = len(xs) - deg(next quotient).
	s, t := Poly[T](nil), Poly[T]{r.Field.One()}
	for len(v) > 0 {
		quotient, remainder := r.Divide(u, v)
		if len(quotient) > 2 {
			return t
		}
		for i, c := range quotient {
			quotient[i] = r.Field.Neg(c)
		}
		u, v, s, t = v, remainder, t, r.AddProduct(s, quotient, t)
	}
	return nil
}
