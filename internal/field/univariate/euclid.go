package univariate

import "slices"

// A transition takes two successive remainders of Euclid's algorithm to two later ones.
type transition[T comparable] [2][2]Poly[T]

// apply returns m times each of the columns.
func (r Ring[T]) apply(m transition[T], columns ...[2]Poly[T]) [][2]Poly[T] {
	short, size := len(m[1][1]), 0
	for _, column := range columns {
		size = max(size, len(column[0]), len(column[1]))
	}
	var c *cyclic[T]
	var values [2][2]spectrum
	if r.long(2 * min(short, size)) {
		c = r.cyclic(short + size - 1)
	}
	for i := 0; i < 4 && c != nil; i++ {
		values[i/2][i%2] = c.forward(m[i/2][i%2])
	}
	images := make([][2]Poly[T], len(columns))
	for k, column := range columns {
		if c == nil {
			for i, row := range m {
				images[k][i] = r.AddProduct(r.Mul(row[0], column[0]), row[1], column[1])
			}
			continue
		}
		u, v := c.operand(0, column[0]), c.operand(1, column[1])
		for i, row := range values {
			images[k][i] = c.product(row[0], u, row[1], v)
		}
	}
	return images
}

// then returns the transition m followed by next.
func (r Ring[T]) then(m, next transition[T]) transition[T] {
	columns := r.apply(next, [2]Poly[T]{m[0][0], m[1][0]}, [2]Poly[T]{m[0][1], m[1][1]})
	return transition[T]{{columns[0][0], columns[1][0]}, {columns[0][1], columns[1][1]}}
}

// step does one division, and adds it to m. It may overwrite the remainders and m.
func (r Ring[T]) step(m *transition[T], pair *[2]Poly[T]) {
	quotient, remainder := r.Divide(pair[0], pair[1])
	pair[0], pair[1] = pair[1], remainder
	for j, u := range m[0] {
		v := m[1][j]
		if len(quotient) > 2 {
			u = r.Sub(u, r.Mul(quotient, v))
		} else {
			u = append(u, make(Poly[T], max(0, len(v)+1-len(u)))...)
			for i, c := range quotient {
				r.AddMultiple(u[i:], r.Field.Neg(c), v)
			}
		}
		m[0][j], m[1][j] = v, u.Trim()
	}
}

// halve returns the transition from u and v, which is of lower degree, to the remainders
// whose degrees straddle half that of u. That is the half-GCD: the first quotients depend
// only on the upper coefficients.
func (r Ring[T]) halve(u, v Poly[T]) transition[T] {
	m, half := transition[T]{{r.One(), nil}, {nil, r.One()}}, len(u)/2
	if len(v) <= half || !r.long(len(u)/4) {
		for pair := [2]Poly[T]{slices.Clone(u), slices.Clone(v)}; len(pair[1]) > half; {
			r.step(&m, &pair)
		}
		return m
	}
	m = r.halve(u[half:], v[half:])
	pair := r.apply(m, [2]Poly[T]{u, v})[0]
	if len(pair[1]) > half {
		r.step(&m, &pair)
	}
	if len(pair[1]) <= half {
		return m
	}
	skip := 2*half - (len(pair[0]) - 1)
	return r.then(m, r.halve(pair[0][skip:], pair[1][skip:]))
}

// GCD returns the monic greatest common divisor of u and v, or 0 if both are 0.
func (r Ring[T]) GCD(u, v Poly[T]) Poly[T] {
	u, v = slices.Clone(u), slices.Clone(v)
	for len(v) > 0 {
		_, remainder := r.Divide(u, v)
		if u, v = v, remainder; r.long(len(v) / 32) {
			pair := r.apply(r.halve(u, v), [2]Poly[T]{u, v})[0]
			u, v = pair[0], pair[1]
		}
	}
	if len(u) == 1 {
		return r.One()
	}
	return r.Monic(u)
}

// InvMod returns the inverse of u modulo m, which is not constant, and whether it has one.
func (r Ring[T]) InvMod(u, m Poly[T]) (Poly[T], bool) {
	// Only the cofactors of u are kept.
	total, pair := transition[T]{{nil, nil}, {nil, r.One()}}, [2]Poly[T]{slices.Clone(m), r.Rem(u, m)}
	for len(pair[1]) > 0 {
		if r.step(&total, &pair); r.long(len(pair[1]) / 8) {
			next := r.halve(pair[0], pair[1])
			pair, total = r.apply(next, pair)[0], r.then(total, next)
		}
	}
	if len(pair[0]) != 1 {
		return nil, false
	}
	return r.Scaled(total[0][1], r.Field.Inv(pair[0][0])), true
}

// Recurrence returns a monic polynomial u of least degree such that the sum of
// u[i]*sequence[k+i] is 0 wherever the sequence is long enough. It is unique if its degree
// is at most half the length of the sequence.
func (r Ring[T]) Recurrence(sequence []T) Poly[T] {
	u, _ := r.RecurrenceWithInverse(sequence)
	return u
}

// RecurrenceWithInverse is Recurrence, and returns what comes with it for nothing: the
// inverse of the Numerator modulo u, up to a constant.
func (r Ring[T]) RecurrenceWithInverse(sequence []T) (u, inverse Poly[T]) {
	n := len(sequence)
	pair := [2]Poly[T]{r.One().reversed(n + 1), Poly[T](sequence).reversed(n)}
	m := r.halve(pair[0], pair[1])
	for pair = r.apply(m, pair)[0]; len(pair[1]) >= len(m[1][1]); {
		r.step(&m, &pair)
	}
	return r.Monic(m[1][1]), m[0][1]
}

// Numerator returns u times the sum of sequence[k]/x^(k+1), where u is a recurrence of the
// sequence. It reads as many terms as u has degree.
func (r Ring[T]) Numerator(sequence []T, u Poly[T]) Poly[T] {
	n := len(u) - 1
	return r.Mul(u, Poly[T](sequence[:n]).reversed(n)).High(n)
}
