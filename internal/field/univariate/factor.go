package univariate

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/groebner/groebner/internal/field/gf"
)

// A Factor is a monic polynomial with its multiplicity.
type Factor[T comparable] struct {
	Poly Poly[T]
	Exp  int
}

// SquareFree writes u, up to a constant, as powers of coprime square-free factors with
// distinct multiplicities.
func (r Ring[T]) SquareFree(u Poly[T]) (factors []Factor[T]) {
	if len(u) < 2 {
		return nil
	}
	repeated := r.GCD(u, r.Derivative(u))
	radical := r.Monic(r.Quo(u, repeated)) // of the factors whose multiplicity p does not divide
	for exp := 1; len(radical) > 1; exp++ {
		common := r.GCD(radical, repeated)
		if len(common) < len(radical) {
			factors = append(factors, Factor[T]{r.Quo(radical, common), exp})
		}
		radical, repeated = common, r.Quo(repeated, common)
	}
	if len(repeated) == 1 {
		return factors
	}
	// What is left is a p-th power.
	p := r.Field.Characteristic().Uint64()
	var root Poly[T]
	for i := 0; i < len(repeated); i += int(p) {
		root = append(root, gf.Root(r.Field, repeated[i]))
	}
	for _, f := range r.SquareFree(root) {
		factors = append(factors, Factor[T]{f.Poly, f.Exp * int(p)})
	}
	return factors
}

// Roots returns the distinct roots in the field of u, which is not 0, in an order that
// depends on u alone.
func (r Ring[T]) Roots(u Poly[T]) (roots []T) {
	if len(u) < 2 {
		return nil
	}
	linear := r.GCD(u, r.Sub(r.Modulus(u).Pow(r.X(), gf.Order(r.Field)), r.X()))
	for _, f := range r.Split(Part[T]{Poly: linear, Degree: 1}) {
		roots = append(roots, r.Field.Neg(f[0]))
	}
	return roots
}

// Factor returns the irreducible factors of u, which is not 0, in an order that depends
// on u alone.
func (r Ring[T]) Factor(u Poly[T]) (factors []Factor[T]) {
	for _, f := range r.SquareFree(u) {
		for _, part := range r.Parts(f.Poly) {
			for _, v := range r.Split(part) {
				factors = append(factors, Factor[T]{v, f.Exp})
			}
		}
	}
	return factors
}

// A Part is a monic product of distinct irreducible polynomials of one degree.
type Part[T comparable] struct {
	Poly      Poly[T]
	Degree    int
	frobenius Poly[T] // x^q modulo a multiple of Poly, if Degree exceeds 1
}

// Count returns the number of irreducible factors.
func (p Part[T]) Count() int { return (len(p.Poly) - 1) / p.Degree }

// Parts separates the factors of u, which is square-free and not constant, by increasing
// degree.
//
// The factors of x^(q^j) - x^(q^i) are those whose degree divides j - i. With baby steps i
// and giant steps j, one GCD covers an interval of degrees (Kaltofen and Shoup).
func (r Ring[T]) Parts(u Poly[T]) (parts []Part[T]) {
	u = r.Monic(u)
	m, q := r.Modulus(u), gf.Order(r.Field)
	width := int(math.Sqrt(float64(m.n/2))) + 1
	babies := []Poly[T]{m.Reduce(r.X()), m.Pow(r.X(), q)}
	next := func(v Poly[T]) Poly[T] { return m.Pow(v, q) }
	if q.BitLen() > 4 && width > 1 {
		next = m.Substitution(babies[1], width)
	}
	for len(babies) <= width {
		babies = append(babies, next(babies[len(babies)-1]))
	}
	giant := babies[width]
	for done := 0; 2*(done+1) < len(u); done += width {
		if done == width {
			next = m.Substitution(giant, width)
		}
		if done > 0 {
			giant = next(giant)
		}
		interval := r.One()
		for _, baby := range babies[:width] {
			interval = m.Mul(interval, r.Sub(giant, baby))
		}
		found := r.GCD(u, interval)
		u = r.Quo(u, found)
		for d := done + 1; len(found) > 1; d++ {
			if len(found) <= 2*d {
				parts = append(parts, Part[T]{found, len(found) - 1, babies[1]})
				break
			} else if g := r.GCD(found, r.Sub(giant, babies[done+width-d])); len(g) > 1 {
				parts, found = append(parts, Part[T]{g, d, babies[1]}), r.Quo(found, g)
			}
		}
	}
	if len(u) > 1 {
		parts = append(parts, Part[T]{u, len(u) - 1, babies[1]})
	}
	return parts
}

// Split returns the irreducible factors of a Part, by the method of Cantor and
// Zassenhaus. Chance decides only how long it takes.
func (r Ring[T]) Split(part Part[T]) (factors []Poly[T]) {
	random := rand.New(rand.NewPCG(1, 2))
	var split func(u, frobenius Poly[T])
	split = func(u, frobenius Poly[T]) {
		if len(u) == part.Degree+1 {
			factors = append(factors, u)
			return
		}
		m := r.Modulus(u)
		frobenius = m.Reduce(frobenius)
		for {
			if g := r.GCD(u, m.halfOfFactors(random, frobenius, part.Degree)); 1 < len(g) && len(g) < len(u) {
				split(g, frobenius)
				split(r.Quo(u, g), frobenius)
				return
			}
		}
	}
	if len(part.Poly) > 1 {
		split(part.Poly, part.frobenius)
	}
	return factors
}

// halfOfFactors returns a polynomial that each factor of the modulus divides with a chance
// of about a half. The factors have degree d.
func (m *Modulus[T]) halfOfFactors(random *rand.Rand, frobenius Poly[T], d int) Poly[T] {
	r, q := m.ring, gf.Order(m.ring.Field)
	v := make(Poly[T], m.n)
	if d == 1 && q.Bit(0) == 1 {
		v = r.X() // products by x + c are cheap
		v[0] = r.Field.Random(random)
	} else {
		for i := range v {
			v[i] = r.Field.Random(random)
		}
		v = m.trace(v.Trim(), frobenius, d)
	}
	if q.Bit(0) == 1 {
		return r.Sub(m.Pow(v, new(big.Int).Rsh(q, 1)), r.One())
	}
	sum := v
	for range gf.Degree(r.Field) - 1 {
		sum = r.Add(m.Mul(sum, sum), v)
	}
	return sum
}

// trace returns the sum of v^(q^i) for i < d, given x^q.
func (m *Modulus[T]) trace(v, frobenius Poly[T], d int) Poly[T] {
	sum, power := v, frobenius // of k terms, and x^(q^k)
	for i := bits.Len(uint(d)) - 2; i >= 0; i-- {
		shift := m.Substitution(power, 2)
		sum, power = m.ring.Add(sum, shift(sum)), shift(power)
		if d>>i&1 == 1 {
			shift = m.Substitution(frobenius, 2)
			sum, power = m.ring.Add(v, shift(sum)), shift(power)
		}
	}
	return sum
}

// Extension returns a field of some degree over that of r, which is a gf.Small, up to its
// MaxDegree.
func (r Ring[T]) Extension(degree int) *gf.Extension {
	random := rand.New(rand.NewPCG(1, 2))
	for attempt := 0; ; attempt++ {
		u := r.One().reversed(degree + 1)
		for i := range min(degree, 2+attempt/8) {
			u[i] = r.Field.Random(random)
		}
		if len(r.GCD(u, r.Derivative(u))) == 1 && r.Parts(u)[0].Degree == degree {
			return gf.NewExtension(any(r.Field).(*gf.Small), any([]T(u)).([]uint32))
		}
	}
}
