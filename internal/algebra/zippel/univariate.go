package zippel

import "slices"

// A Uni is a polynomial in one variable: its coefficients by increasing degree,
// the last one nonzero.
type Uni []uint64

// Trim returns u without leading zeros.
func (u Uni) Trim() Uni {
	for len(u) > 0 && u[len(u)-1] == 0 {
		u = u[:len(u)-1]
	}
	return u
}

// A Ring computes with polynomials over a Field.
type Ring struct {
	Field
	// Spend is told of the work done, in multiplications. It may panic to end
	// the computation.
	Spend func(work int)
}

// At returns the value of u at x.
func (f Field) At(u Uni, x uint64) uint64 {
	var value uint64
	for _, c := range slices.Backward(u) {
		value = f.Add(f.Mul(value, x), c)
	}
	return value
}

// addMultiple adds c*v to the first len(v) coefficients of u.
func (r Ring) addMultiple(u Uni, c uint64, v Uni) {
	if c == 0 {
		return
	}
	r.Spend(len(v))
	for i, d := range v {
		u[i] = r.Add(u[i], r.Mul(c, d))
	}
}

// addProduct returns u + v*w.
func (r Ring) addProduct(u, v, w Uni) Uni {
	sum := make(Uni, max(len(u), len(v)+len(w)))
	copy(sum, u)
	for i, c := range v {
		r.addMultiple(sum[i:], c, w)
	}
	return sum.Trim()
}

// Divide returns the quotient and remainder of u by v, which is not 0.
// It overwrites u.
func (r Ring) Divide(u, v Uni) (quotient, remainder Uni) {
	n := len(v) - 1
	if len(u) <= n {
		return nil, u
	}
	inverse := r.Inv(v[n])
	for i := len(u) - 1; i >= n; i-- {
		u[i] = r.Mul(u[i], inverse)
		r.addMultiple(u[i-n:], r.Sub(0, u[i]), v[:n])
	}
	return u[n:], u[:n:n].Trim()
}

// GCD returns a greatest common divisor of u and v.
func (r Ring) GCD(u, v Uni) Uni {
	u, v = slices.Clone(u), slices.Clone(v)
	for len(v) > 0 {
		_, remainder := r.Divide(u, v)
		u, v = v, remainder
	}
	return u
}

// Through returns the polynomials of least degree with the given lists of values
// at the distinct points xs, and the monic polynomial whose roots are those points.
func (r Ring) Through(xs []uint64, values ...[]uint64) (us []Uni, roots Uni) {
	us, roots = make([]Uni, len(values)), Uni{1}
	for i, x := range xs {
		scale := r.Inv(r.At(roots, x))
		for j, u := range us {
			us[j] = append(u, 0)
			r.addMultiple(us[j], r.Mul(r.Sub(values[j][i], r.At(u, x)), scale), roots)
		}
		roots = r.addProduct(nil, Uni{r.Sub(0, x), 1}, roots)
	}
	for j, u := range us {
		us[j] = u.Trim()
	}
	return us, roots
}

// Denominator returns the denominator of a rational function with the values ys
// at xs, if fewer of the points would have determined it. Otherwise it returns nil.
func (r Ring) Denominator(xs, ys []uint64) Uni {
	through, u := r.Through(xs, ys)
	v := through[0]
	if len(v) == 0 && len(xs) > 0 {
		return Uni{1}
	}
	// Each remainder v over its cofactor t fits the values, with
	// deg v + deg t = len(xs) - deg(next quotient).
	s, t := Uni(nil), Uni{1}
	for len(v) > 0 {
		quotient, remainder := r.Divide(u, v)
		if len(quotient) > 2 {
			return t
		}
		for i, c := range quotient {
			quotient[i] = r.Sub(0, c)
		}
		u, v, s, t = v, remainder, t, r.addProduct(s, quotient, t)
	}
	return nil
}
