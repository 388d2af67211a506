package lift

import (
	"context"
	"math/big"
)

// reconstruct returns the fraction congruent to x modulo m whose multiple by guess
// has a numerator and a denominator that are together margin bits shorter than m.
// It returns nil if there is none, or ctx has ended.
//
// Such a fraction shows as a quotient of margin bits in Euclid's algorithm
// (Monagan, 2004). If the residue modulo one prime is wrong, that prime turns up in
// both numerator and denominator, and cancels.
func reconstruct(ctx context.Context, x, guess, m *big.Int, margin int) *big.Rat {
	// r ≡ u*x*guess and s ≡ v*x*guess.
	r, s, u, v := new(big.Int).Set(m), new(big.Int).Mul(x, guess), new(big.Int), big.NewInt(1)
	s.Mod(s, m)
	var t, w, q big.Int
	apply := func(x, y *big.Int, a, b, c, d int64) {
		t.Mul(x, q.SetInt64(c))
		x.Add(x.Mul(x, q.SetInt64(a)), w.Mul(y, q.SetInt64(b)))
		y.Add(y.Mul(y, q.SetInt64(d)), &t)
	}
	for ctx.Err() == nil {
		if s.BitLen()+v.BitLen()+margin <= m.BitLen() {
			return new(big.Rat).SetFrac(s, v.Mul(v, guess))
		}
		if s.Sign() == 0 {
			break
		}
		shift := uint(max(0, r.BitLen()-62))
		if a, b, c, d := lehmer(t.Rsh(r, shift).Int64(), w.Rsh(s, shift).Int64()); b != 0 {
			apply(r, s, a, b, c, d)
			apply(u, v, a, b, c, d)
			continue
		}
		q.QuoRem(r, s, &t)
		r, s = s, r.Set(&t)
		u, v = v, u.Sub(u, t.Mul(&q, v))
	}
	return nil
}

// lehmer returns the matrix of those steps of Euclid's algorithm that the leading
// digits x ≥ y of two numbers determine (Knuth, algorithm 4.5.2L). Its entries are
// below 2^31, so it never passes over a large quotient.
func lehmer(x, y int64) (a, b, c, d int64) {
	a, d = 1, 1
	for y+c > 0 && y+d > 0 {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) || q >= 1<<31 || max(b-q*d, q*d-b) >= 1<<31 {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, b-q*d, y, x-q*y
	}
	return a, b, c, d
}
