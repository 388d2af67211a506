package factor

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A padic is a polynomial modulo a power of a prime. Division by a monic polynomial needs
// no field, so gf.Big serves.
type padic = univariate.Poly[gf.Digits]

// An adicRing is the polynomials modulo a power of a prime.
type adicRing struct {
	univariate.Ring[gf.Digits]
	modulus *big.Int
}

func (z integers) adic(p uint32, exp int) adicRing {
	m := new(big.Int).Exp(big.NewInt(int64(p)), big.NewInt(int64(exp)), nil)
	weight := 1 + len(m.Bits())
	return adicRing{univariate.Ring[gf.Digits]{Field: gf.Big{P: m}, Spend: func(work int) { z.Spend(work * weight) }}, m}
}

// mapped returns the polynomial of r whose coefficients are those of u after change.
func (r adicRing) mapped(u padic, change func(*big.Int)) padic {
	var c big.Int
	v := make(padic, len(u))
	for i := range u {
		r.Spend(1)
		change(r.Field.ToBig(&c, u[i]))
		v[i] = r.Field.FromBig(&c)
	}
	return v.Trim()
}

// reduce returns in r a polynomial modulo a higher power.
func (r adicRing) reduce(u padic) padic { return r.mapped(u, func(*big.Int) {}) }

// balanced returns the integer of least absolute value that c stands for.
func (r adicRing) balanced(c gf.Digits) *big.Int {
	positive := r.Field.ToBig(new(big.Int), c)
	if negative := new(big.Int).Sub(positive, r.modulus); negative.CmpAbs(positive) < 0 {
		return negative
	}
	return positive
}

// An image is the monic irreducible factors of a polynomial modulo a prime.
type image struct {
	sampler[uint32]
	prime   uint32
	factors []univariate.Poly[uint32]
}

// univariate factors p modulo a prime, and recombines at rising precision.
func (z integers) univariate(p ratfun.Poly, v ratfun.Var) (factors []ratfun.Poly) {
	image, irreducible := z.bestImage(p)
	if irreducible {
		return []ratfun.Poly{p}
	}
	size := slices.Max(derivativeBounds(p)) + 64 + len(image.factors)
	var k *knapsack
	for exp := size/30 + 1; ; exp *= 2 {
		var rings []adicRing // each at most the square of the one before
		for e := exp; e > 1; e = (e + 1) / 2 {
			rings = append(rings, z.adic(image.prime, e))
		}
		rings = append(rings, z.adic(image.prime, 1))
		slices.Reverse(rings)
		r := recombiner{z, rings[len(rings)-1], v}
		lifted := image.lift(rings, r.Monic(r.dense(p)), image.factors)
		if k == nil {
			// Factors that stay irreducible modulo the prime need no lattice.
			for i := len(lifted) - 1; i >= 0 && len(lifted) > 1; i-- {
				if factor, rest := r.divisor(p, lifted[i:i+1]); factor != nil {
					factors, p = append(factors, factor), rest
					lifted, image.factors = slices.Delete(lifted, i, i+1), slices.Delete(image.factors, i, i+1)
				}
			}
			k = newKnapsack(len(lifted), z.Spend)
		}
		if rest := r.recombine(k, p, lifted); rest != nil {
			return append(factors, rest...)
		}
	}
}

// bestImage returns the image with the fewest factors among a few, unless their degrees
// show that p is irreducible.
func (z integers) bestImage(p ratfun.Poly) (best image, irreducible bool) {
	n := int(totalDegree(p[0].Monomial))
	possible := new(big.Int).Lsh(big.NewInt(1), uint(n+1))
	possible.Sub(possible, big.NewInt(1)) // the degrees that a factor can have
	var bestParts []univariate.Part[uint32]
	fewest := n + 1
	// A lattice costs little until the factors are many.
	for tried := 0; tried < 3 || tried < min(fewest/4, 6); {
		prime := gf.RandomPrime()
		s := newSampler(gf.NewSmall(prime, gf.Best), z.Arith, z.random)
		u := s.line(p)
		if len(u) <= n || len(s.GCD(u, s.Derivative(u))) > 1 {
			continue
		}
		tried++
		parts, count, sums := s.Parts(u), 0, big.NewInt(1)
		for _, part := range parts {
			for range part.Count() {
				count++
				sums.Or(sums, new(big.Int).Lsh(sums, uint(part.Degree)))
			}
		}
		if possible.And(possible, sums); new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(n-1) {
			return best, true
		}
		if count < fewest {
			best, bestParts, fewest = image{sampler: s, prime: prime}, parts, count
		}
	}
	for _, part := range bestParts {
		best.factors = append(best.factors, best.Split(part)...)
	}
	return best, false
}

// lift returns the factors of f, which is monic in the last of the rings, that have the
// given images.
func (m image) lift(rings []adicRing, f padic, factors []univariate.Poly[uint32]) []padic {
	if len(factors) == 1 {
		return []padic{f}
	}
	widen := func(u univariate.Poly[uint32]) (v padic) {
		for _, c := range u {
			v = append(v, rings[0].Field.FromUint64(uint64(c)))
		}
		return v
	}
	half := len(factors) / 2
	low := m.productOf(factors[:half])
	inverse, _ := m.InvMod(m.productOf(factors[half:]), low)
	// Newton's step for the factor g, and for the inverse s of its cofactor modulo g.
	g, s := widen(low), widen(inverse)
	for i, r := range rings[1:] {
		before := rings[i]
		cofactor, defect := r.Divide(r.reduce(f), g)
		modulo := before.Modulus(g)
		if i > 0 {
			excess := before.Sub(modulo.Mul(s, modulo.Reduce(before.reduce(cofactor))), before.One())
			s = before.Sub(s, modulo.Mul(s, excess))
		}
		step := modulo.Mul(s, before.mapped(defect, func(c *big.Int) { c.Quo(c, before.modulus) }))
		g = r.Combine(g, r.Field.FromBig(before.modulus), step)
	}
	return append(m.lift(rings, g, factors[:half]), m.lift(rings, rings[len(rings)-1].Quo(f, g), factors[half:])...)
}

// derivativeBounds returns, for each coefficient of p*g'/g, a bound on its bits for any
// factor g of p. The constant term of p is not 0.
//
// That polynomial is a sum of quotients p/(x - α). Expanding one from the top or from the
// bottom, as α is within or beyond a radius r, bounds its coefficient j by the sum of
// |p_i| r^(i-j-1). The best radius gives the upper hull of the points (i, log |p_i|).
func derivativeBounds(p ratfun.Poly) []int {
	type point struct{ x, y int64 }
	var hull []point
	for _, t := range slices.Backward(p) {
		c := point{totalDegree(t.Monomial), int64(t.Coef.Big().BitLen())}
		for n := len(hull); n > 1; n-- {
			if a, b := hull[n-2], hull[n-1]; (b.y-a.y)*(c.x-a.x) > (c.y-a.y)*(b.x-a.x) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, c)
	}
	bounds := make([]int, hull[len(hull)-1].x)
	for j := range bounds {
		if int64(j) >= hull[1].x {
			hull = hull[1:]
		}
		a, b := hull[0], hull[1]
		bounds[j] = int(a.y+(b.y-a.y)*(int64(j)+1-a.x)/(b.x-a.x)) + 1 + 2*bits.Len(uint(len(bounds)))
	}
	return bounds
}
