package gf

import (
	"math/big"
	"math/rand/v2"
)

// A Wide is the Field of an odd prime below 2^256. It holds x as xR mod p, where R is
// 2^256 (Montgomery, 1985).
//
// The assembly knows the layout of the first three fields.
type Wide struct {
	inverse uint64 // -1/p mod 2^64
	pLimbs  [longLimbs]uint64
	p       Limbs

	prime             *big.Int
	one, word, square Limbs // the elements 1, 2^64 and R

	isa     ISA
	limbs   int   // that IFMA multiplies
	radix   Limbs // the element by which subtract divides its products
	prepare Limbs // the multiple of itself that Prepare adds to an element, as a factor
}

// NewWide returns the field of p elements.
func NewWide(p *big.Int) *Wide { return newWide(p, Best) }

func newWide(p *big.Int, isa ISA) *Wide {
	f := &Wide{p: limbsOf(p), prime: p}
	f.inverse = -wordInverse(f.p.w0)
	f.one, f.word, f.square = f.powerOfTwo(limbsBits), f.powerOfTwo(limbsBits+64), f.powerOfTwo(2*limbsBits)
	f.tune(isa)
	return f
}

// powerOfTwo returns the integer 2^n mod p.
func (f *Wide) powerOfTwo(n uint) Limbs {
	x := big.NewInt(1)
	return limbsOf(x.Mod(x.Lsh(x, n), f.prime))
}

// wordInverse returns 1/a mod 2^64, for an odd a.
func wordInverse(a uint64) uint64 {
	x := 3*a ^ 2 // right in 5 bits, and Newton's step doubles them
	for range 4 {
		x *= 2 - a*x
	}
	return x
}

func (f *Wide) Characteristic() *big.Int  { return f.prime }
func (f *Wide) FromUint64(x uint64) Limbs { return f.Mul(Limbs{w0: x}, f.square) }

func (f *Wide) FromBig(x *big.Int) Limbs {
	if x.BitLen() > limbsBits {
		x = new(big.Int).Rem(x, f.prime)
	}
	return signed(f, f.Mul(limbsOf(x), f.square), x)
}

func (f *Wide) ToBig(z *big.Int, a Limbs) *big.Int {
	return f.lower(f.divideByR(&longSum{a.w0, a.w1, a.w2, a.w3})).toBig(z)
}

func (f *Wide) Random(random *rand.Rand) Limbs {
	// A number of 320 bits leaves a bias of 2^-64.
	x := Limbs{random.Uint64(), random.Uint64(), random.Uint64(), random.Uint64()}
	return f.Add(f.Mul(x, f.word), f.Mul(Limbs{w0: random.Uint64()}, f.one))
}

func (f *Wide) One() Limbs                 { return f.one }
func (f *Wide) Add(a, b Limbs) Limbs       { return f.lower(a.add(b)) }
func (f *Wide) Neg(a Limbs) Limbs          { return f.Sub(Limbs{}, a) }
func (f *Wide) MulAdd(a, b, c Limbs) Limbs { return f.Add(f.Mul(a, b), c) }

func (f *Wide) Sub(a, b Limbs) Limbs {
	difference, borrow := a.sub(b)
	difference, _ = difference.add(f.p.and(-borrow))
	return difference
}

// Mul also takes any Limbs for one of the factors.
func (f *Wide) Mul(a, b Limbs) Limbs {
	var s longSum
	s.addProduct(&a, &b)
	return f.lower(f.divideByR(&s))
}

// Inv returns 1/a, and 0 for 0.
func (f *Wide) Inv(a Limbs) Limbs {
	x := f.ToBig(new(big.Int), a)
	x.ModInverse(x, f.prime)
	return f.FromBig(x)
}

// lower returns top*R + a mod p, which is below 2p.
func (f *Wide) lower(a Limbs, top uint64) Limbs {
	difference, borrow := a.sub(f.p)
	difference, _ = difference.add(f.p.and(top - borrow))
	return difference
}

// divideByR returns top*R + a = (s + qp)/R, for the q < R that makes this an integer.
func (f *Wide) divideByR(s *longSum) (a Limbs, top uint64) {
	p := &f.p
	q0 := s[0] * f.inverse
	t := triple{low: s[0]}.plus(q0, p.w0).next(s[1]).plus(q0, p.w1)
	q1 := t.low * f.inverse
	t = t.plus(q1, p.w0).next(s[2]).plus(q0, p.w2).plus(q1, p.w1)
	q2 := t.low * f.inverse
	t = t.plus(q2, p.w0).next(s[3]).plus(q0, p.w3).plus(q1, p.w2).plus(q2, p.w1)
	q3 := t.low * f.inverse
	t = t.plus(q3, p.w0).next(s[4]).plus(q1, p.w3).plus(q2, p.w2).plus(q3, p.w1)
	a.w0, t = t.low, t.next(s[5]).plus(q2, p.w3).plus(q3, p.w2)
	a.w1, t = t.low, t.next(s[6]).plus(q3, p.w3)
	a.w2, t = t.low, t.next(s[7])
	a.w3 = t.low
	return a, t.middle + s[8]
}

// reduce returns s/(2^64 R) mod p, for a sum of products of elements.
func (f *Wide) reduce(s *longSum) Limbs {
	a, top := f.divideByR(s)
	p, q := &f.p, a.w0*f.inverse
	t := triple{low: a.w0}.plus(q, p.w0).next(a.w1).plus(q, p.w1)
	a.w0, t = t.low, t.next(a.w2).plus(q, p.w2)
	a.w1, t = t.low, t.next(a.w3).plus(q, p.w3)
	a.w2, t = t.low, t.next(top)
	a.w3 = t.low
	return f.lower(a, t.middle)
}
