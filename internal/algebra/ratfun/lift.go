package ratfun

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/crt"
	"github.com/groebner/groebner/internal/field/gf"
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
func (l *Lifter) Add(a *Arith, f gf.Word, image Poly) {
	if !slices.EqualFunc(l.terms, image, func(s, t Term) bool { return slices.Equal(s.Monomial, t.Monomial) }) {
		l.terms, l.values = image, make([]big.Int, len(image))
		l.modulus.SetInt64(1)
	}
	a.Spend(len(image) * (4 + len(l.modulus.Bits())))
	monic := f.Inv(image[0].Coef.Mod(f))
	crt.Extend(l.values, &l.modulus, f, func(i int) uint64 { return f.Mul(image[i].Coef.Mod(f), monic) })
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
			a.Spend(size * size >> 11)
			c := crt.Reconstruct(a.ctx, n, big.NewInt(1), &l.modulus, max(size/8, 14))
			if c == nil || denominator.Mul(denominator, c.Denom()).BitLen() > size*3/4 {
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
