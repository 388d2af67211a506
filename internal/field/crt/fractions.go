package crt

import (
	"context"
	"math/big"
)

// Reconstruct returns the fraction congruent to x modulo m whose multiple by guess
// has a numerator and a denominator that are together margin bits shorter than m.
// It returns nil if there is none, or ctx has ended.
//
// Such a fraction shows as a quotient of margin bits in Euclid's algorithm
// (Monagan, 2004). If the residue modulo one prime is wrong, that prime turns up in
// both numerator and denominator, and cancels.
func Reconstruct(ctx context.Context, x, guess, m *big.Int, margin int) *big.Rat {
	// Throughout, r ≡ u*x*guess and s ≡ v*x*guess.
	var e euclid
	e.r.Set(m)
	e.s.Mul(x, guess).Mod(&e.s, m)
	u, v := new(big.Int), big.NewInt(1)
	var t, w, k big.Int
	for e.s.BitLen()+v.BitLen()+margin > m.BitLen() {
		if e.s.Sign() == 0 || ctx.Err() != nil {
			return nil
		}
		if e.advance(); e.b == 0 {
			u, v = v, u.Sub(u, t.Mul(&e.quotient, v))
			continue
		}
		t.Mul(u, k.SetInt64(int64(e.c)))
		u.Add(u.Mul(u, k.SetInt64(int64(e.a))), w.Mul(v, k.SetInt64(int64(e.b))))
		v.Add(v.Mul(v, k.SetInt64(int64(e.d))), &t)
	}
	return new(big.Rat).SetFrac(&e.s, v.Mul(v, guess))
}

// LowestTerms cancels each numerator against den, in place, and returns their
// denominators, or nil if ctx ends first. Those may share storage with den.
func LowestTerms(ctx context.Context, numerators []big.Int, den *big.Int) []big.Int {
	var e euclid
	var rest big.Int
	common := den // a multiple of the next numerator's gcd with den, and a divisor of den
	dens, room := make([]big.Int, len(numerators)), make([]big.Word, 0, len(numerators)*len(den.Bits()))
	for j := range numerators {
		if ctx.Err() != nil {
			return nil
		}
		x := &numerators[j]
		if j%batchSize == 1 && len(den.Bits()) >= batchWords { // the lead is often den itself
			common = e.commonFactors(numerators[j:min(j+batchSize, len(numerators))], den)
		}
		if g := e.gcd(x, common); g.BitLen() == 1 {
			dens[j].SetBits(den.Bits())
		} else {
			x.QuoRem(x, g, &rest)
			e.quotient.QuoRem(den, g, &rest)
			room = append(room, e.quotient.Bits()...)
			dens[j].SetBits(room[len(room)-len(e.quotient.Bits()):])
		}
	}
	return dens
}

// From batchWords on, a product modulo den is so much cheaper than a gcd that one
// gcd for batchSize numbers pays; see BenchmarkLowestTerms.
const (
	batchWords = 16
	batchSize  = 32
)

// commonFactors returns the gcd of den and the product of the numbers.
func (e *euclid) commonFactors(numbers []big.Int, den *big.Int) *big.Int {
	var t big.Int
	product := big.NewInt(1)
	for i := range numbers {
		e.quotient.QuoRem(t.Mul(product, &numbers[i]), den, product)
	}
	return product.Set(e.gcd(product, den))
}
