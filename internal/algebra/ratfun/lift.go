package ratfun

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/zippel"
)

// Image returns as a polynomial, with residues for coefficients, terms whose
// exponents are those of vars.
func (a *Arith) Image(terms []zippel.Term, vars []Var) Poly {
	image := make([]Term, len(terms))
	for i, t := range terms {
		var m Monomial
		for k, e := range t.Exponents {
			if e > 0 {
				m = append(m, Power{vars[k], e})
			}
		}
		image[i] = Term{NewMonomial(m), NewInt(int64(t.Residue))}
	}
	return a.Sum(image)
}

// A Lifter recovers a primitive polynomial from images modulo primes, each known
// up to a factor. The zero value has seen none.
type Lifter struct {
	terms   Poly // for their monomials
	values  []big.Int
	modulus big.Int
}

// Add takes in an image that is not 0. One with other monomials than the last
// shows that either prime was unlucky, and starts afresh.
func (l *Lifter) Add(a *Arith, f zippel.Field, image Poly) {
	if !slices.EqualFunc(l.terms, image, func(s, t Term) bool { return slices.Equal(s.Monomial, t.Monomial) }) {
		l.terms, l.values = image, make([]big.Int, len(image))
		l.modulus.SetInt64(1)
	}
	monic, inverse := f.Inv(image[0].Coef.Mod(f)), f.Inv(FromBig(&l.modulus).Mod(f))
	var step big.Int
	for i, t := range image {
		a.Spend(4 + len(l.modulus.Bits()))
		missing := f.Sub(f.Mul(t.Coef.Mod(f), monic), FromBig(&l.values[i]).Mod(f))
		step.Mul(step.SetUint64(f.Mul(missing, inverse)), &l.modulus)
		l.values[i].Add(&l.values[i], &step)
	}
	l.modulus.Mul(&l.modulus, step.SetUint64(uint64(f)))
}

// Guess returns the primitive polynomial with a positive lead that has these
// images, or nil if none has coefficients clearly smaller than the modulus.
func (l *Lifter) Guess(a *Arith) Poly {
	size := l.modulus.BitLen()
	denominator := big.NewInt(1)
	times := func(i int) *big.Int { // the residue of least absolute value
		a.Spend(4 + size*size>>15)
		n := new(big.Int).Mul(&l.values[i], denominator)
		if n.Mod(n, &l.modulus).BitLen() >= size-1 {
			n.Sub(n, &l.modulus)
		}
		return n
	}
	for i := range l.values {
		if n := times(i); n.BitLen() > size*3/4 {
			d := l.denominator(a, n, size*7/16)
			if d == nil || denominator.Mul(denominator, d).BitLen() > size*3/4 {
				return nil
			}
		}
	}
	guess := make([]Term, len(l.terms))
	for i, t := range l.terms {
		guess[i] = Term{t.Monomial, FromBig(times(i))}
	}
	return a.Primitive(a.Sum(guess))
}

// denominator returns that of the fraction congruent to n whose parts have at
// most the given number of bits, or nil.
func (l *Lifter) denominator(a *Arith, n *big.Int, size int) *big.Int {
	r, s := new(big.Int).Set(&l.modulus), n.Abs(n)
	x, y := big.NewInt(0), big.NewInt(1)
	for q := new(big.Int); s.BitLen() > size; r, s, x, y = s, r, y, x {
		a.Spend(4 + len(r.Bits()))
		q.QuoRem(r, s, r)
		x.Add(x, q.Mul(q, y))
	}
	if y.BitLen() > size {
		return nil
	}
	return y
}
