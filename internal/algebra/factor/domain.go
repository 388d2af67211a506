package factor

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Domain computes with polynomials over the integers or, for a prime p, with those whose
// coefficients are residues in [1, p). It belongs to one goroutine, as its Arith does.
type Domain struct {
	a *ratfun.Arith
	p *big.Int
	domain
}

// NewDomain returns the Domain of a characteristic.
func NewDomain(a *ratfun.Arith, p *big.Int) Domain {
	if p.Sign() == 0 {
		return Domain{a, p, integers{a, newRandom()}}
	}
	return Domain{a, p, &residues{a: a, p: p, random: newRandom()}}
}

// Dot returns the sum of the products, whose coefficients may be any integers.
func (d Domain) Dot(products ...ratfun.Product) ratfun.Poly {
	sum := d.a.Dot(products...)
	if d.p.Sign() == 0 {
		return sum
	}
	reduced := make(ratfun.Poly, 0, len(sum))
	for _, t := range sum {
		if c := new(big.Int).Mod(t.Coef.Big(), d.p); c.Sign() != 0 {
			reduced = append(reduced, ratfun.Term{Monomial: t.Monomial, Coef: ratfun.FromBig(c)})
		}
	}
	return reduced
}

// Mul returns p*q.
func (d Domain) Mul(p, q ratfun.Poly) ratfun.Poly {
	if d.p.Sign() == 0 || p.IsOne() || q.IsOne() {
		return d.a.Mul(p, q)
	}
	return d.Dot(ratfun.Product{p, q})
}

// Quo returns p/q, for polynomials that are not 0, and whether that is exact.
func (d Domain) Quo(p, q ratfun.Poly) (ratfun.Poly, bool) {
	if d.p.Sign() == 0 {
		return d.a.Quo(p, q)
	}
	return d.a.QuoModulo(p, q, d.p)
}

// Irreducibles returns the irreducible factors of p, which is not 0.
func (d Domain) Irreducibles(p ratfun.Poly) []ratfun.Factor { return irreducibles(d.a, d.domain, p) }
