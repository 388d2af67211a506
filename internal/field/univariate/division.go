package univariate

import "slices"

// Reciprocal returns the power series 1/u modulo x^n, for n > 0 and u(0) not 0.
func (r Ring[T]) Reciprocal(u Poly[T], n int) Poly[T] {
	if n == 1 {
		return Poly[T]{r.Field.Inv(u[0])}
	}
	// Newton's step: if u*v = 1 + x^half * e, then v - x^half * e*v is twice as good.
	half := (n + 1) / 2
	v := r.Reciprocal(u, half)
	e := r.Mul(u.Low(n), v).Low(n).High(half)
	better := make(Poly[T], n)
	copy(better, v)
	r.AddMultiple(better[half:], r.Field.Neg(r.Field.One()), r.Mul(e, v).Low(n-half))
	return better.Trim()
}

// Divide returns the quotient and remainder of u by v, which is not 0.
// It may overwrite u.
func (r Ring[T]) Divide(u, v Poly[T]) (quotient, remainder Poly[T]) {
	n := len(v) - 1
	if len(u) <= n {
		return nil, u
	}
	if size := len(u) - n; r.long(min(size, n) / 6) {
		inverse := r.Reciprocal(v.reversed(n+1), size)
		quotient = r.Mul(u[n:].reversed(size), inverse).Low(size).reversed(size)
		return quotient, r.Sub(u.Low(n), r.Mul(quotient.Low(n), v.Low(n)).Low(n))
	}
	inverse := r.Field.Inv(v[n])
	if r.byDots() {
		backward := slices.Clone(v[:n])
		slices.Reverse(backward)
		for i := len(u) - 1; i >= 0; i-- {
			first := max(i+1, n) // of the quotient's coefficients that reach this far
			terms := u[first:min(len(u), i+n+1)]
			r.spend(len(terms) + 1)
			if u[i] = r.Field.Sub(u[i], r.Field.Dot(terms, backward[first-i-1:])); i >= n {
				u[i] = r.Field.Mul(u[i], inverse)
			}
		}
		return u[n:], u[:n:n].Trim()
	}
	for i := len(u) - 1; i >= n; i-- {
		u[i] = r.Field.Mul(u[i], inverse)
		r.AddMultiple(u[i-n:], r.Field.Neg(u[i]), v[:n])
	}
	return u[n:], u[:n:n].Trim()
}

// Quo returns the quotient of u by v, which is not 0.
func (r Ring[T]) Quo(u, v Poly[T]) Poly[T] {
	// Only as many leading coefficients of v matter as the quotient has.
	skip := max(0, min(len(v)-1, 2*len(v)-len(u)-1))
	quotient, _ := r.Divide(slices.Clone(u.High(skip)), v[skip:])
	return quotient
}

// Rem returns the remainder of u by v, which is not 0.
func (r Ring[T]) Rem(u, v Poly[T]) Poly[T] {
	_, remainder := r.Divide(slices.Clone(u), v)
	return remainder
}
