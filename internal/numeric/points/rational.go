package points

import (
	"context"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/numeric/ball"
)

const (
	// A fraction is worth an exact test if it is nearer, by so many bits, than fractions
	// of its length come to any number.
	marginBits = 24
	// Denominators of so many bits are looked for in every system.
	denominatorBits = 64
	// Longer ones are looked for as far as so many products of words allow: some 20 ms.
	searchWork = 1 << 22
)

// searchBits returns the bits after the point to which so many points are evaluated in
// search of fractions. No proved bound on their length is of any use, since it exceeds
// that of the coefficients by a factor of the degree. A small system is searched up to
// the length of the coefficients themselves.
func (s *Set) searchBits(points int) int {
	height := 0
	for i, v := range s.numerators {
		height = max(height, v.Bits()+s.exact.Coordinates[i].Denominator.BitLen())
	}
	products := float64(max(1, points)) * float64(len(s.numerators)+1) * float64(s.w.Degree()+1)
	affordable := int(32 * math.Sqrt(searchWork/products))
	return 2*max(denominatorBits, min(height+s.w.Bits(), affordable)) + marginBits + 2
}

// recognize finds the rational values of p that show in so many bits after the point.
func (p *Point) recognize(ctx context.Context, bits int) error {
	if p.IsReal() && p.recognizeRoot() {
		return p.evaluate(ctx, p.bits)
	}
	err := p.improve(ctx, func(_ int, v Value) int {
		if !v.Ball.Imag().MayBeZero() {
			return 0
		}
		return v.Ball.Radius().Exp() + bits
	})
	if err != nil {
		return err
	}
	for i, v := range p.Values {
		if !v.Ball.Imag().MayBeZero() {
			continue
		}
		for _, q := range []*big.Rat{p.set.meanIn(v.Ball, i), fractionIn(v.Ball)} {
			if q == nil || p.Values[i].Rat != nil {
				continue
			}
			if equal, err := p.set.vanishes(ctx, p.root, minus(i, q)); err != nil {
				return err
			} else if equal {
				p.Values[i] = rational(q, p.bits)
			}
		}
	}
	return nil
}

func rational(q *big.Rat, bits int) Value {
	return Value{Ball: ball.FromRat(q, bits), Rat: q, ZeroRe: q.Sign() == 0, ZeroIm: true}
}

// minus returns a multiple of the ith variable minus q.
func minus(i int, q *big.Rat) ratfun.Poly {
	f := ratfun.Poly{{Monomial: ratfun.Monomial{{Var: ratfun.Var(i), Exp: 1}}, Coef: ratfun.FromBig(q.Denom())}}
	return append(f, ratfun.Constant(ratfun.FromBig(q.Num()).Neg())...)
}

// recognizeRoot sets every Rat if the root is a fraction, which takes no GCD.
func (p *Point) recognizeRoot() bool {
	s, t := p.set, fractionIn(p.root.Ball)
	if t == nil {
		return false
	}
	n, prec := s.w.Degree(), p.root.Ball.Upper().Exp()-p.root.Clearance.Exp()+8
	if !ball.FromRat(t, max(prec, 8)).Sub(p.root.Ball).Upper().Less(p.root.Clearance) || homogeneous(s.w, n, t).Sign() != 0 {
		return false
	}
	slope := homogeneous(s.dw, n-1, t)
	for i, v := range s.numerators {
		den := new(big.Int).Mul(slope, s.exact.Coordinates[i].Denominator)
		p.Values[i] = rational(new(big.Rat).SetFrac(homogeneous(v, n-1, t), den), p.bits)
	}
	return true
}

// homogeneous returns f(t) times the nth power of the denominator of t, for n at least
// the degree.
func homogeneous(f *ball.Poly, n int, t *big.Rat) *big.Int {
	var term big.Int
	sum, power := new(big.Int), big.NewInt(1)
	for k := n; k >= 0; k-- {
		if sum.Mul(sum, t.Num()); k <= f.Degree() {
			sum.Add(sum, term.Mul(f.Coeffs()[k], power))
		}
		power.Mul(power, t.Denom())
	}
	return sum
}

// meanIn returns the mean of the ith variable over all solutions, if that may lie in x.
// It is the value of a variable that has only one, however long.
func (s *Set) meanIn(x *ball.Ball, i int) *big.Rat {
	v, n := s.numerators[i], s.dw.Degree()
	if v.Degree() != n {
		return nil
	}
	num, den := v.Coeffs()[n], new(big.Int).Mul(s.dw.Coeffs()[n], s.exact.Coordinates[i].Denominator)
	if !x.Mul(ball.New(den, 0), x.Accuracy()).Sub(ball.New(num, 0)).MayBeZero() {
		return nil
	}
	return new(big.Rat).SetFrac(num, den)
}

// fractionIn returns a fraction near the real part of x that is too short to be so
// near by chance, or nil. It is a convergent of the continued fraction of the centre.
func fractionIn(x *ball.Ball) *big.Rat {
	m, _, exp := x.Parts()
	if exp >= 0 || x.Radius().IsZero() {
		re, _ := x.Rats()
		return re
	}
	var (
		size     = x.Radius().Exp()
		a, b     = new(big.Int).Set(m), new(big.Int).Lsh(big.NewInt(1), uint(-exp))
		p0, q0   = new(big.Int), big.NewInt(1)
		p, q     = big.NewInt(1), new(big.Int)
		k, r, kx = new(big.Int), new(big.Int), new(big.Int)
	)
	for {
		k.DivMod(a, b, r)
		p, p0 = p0.Add(p0, kx.Mul(k, p)), p
		q, q0 = q0.Add(q0, kx.Mul(k, q)), q
		switch {
		case 2*q.BitLen()+marginBits > -size:
			return nil
		case r.Sign() == 0 || r.BitLen()+exp-q.BitLen() <= size: // the distance is r·2^exp/q
			return new(big.Rat).SetFrac(p, q)
		}
		a, b, r = b, r, a
	}
}
