package arith

import (
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// A Scalar is the fraction Num/Den, not necessarily in lowest terms, and not
// necessarily reduced modulo the characteristic. Den is positive.
type Scalar struct{ Num, Den big.Int }

// NewScalar returns the value of c, of which nil counts as 0.
func NewScalar(c *big.Rat) *Scalar {
	z := new(Scalar).SetUint64(0)
	if c != nil {
		z.Num.Set(c.Num())
		z.Den.Set(c.Denom())
	}
	return z
}

// SetUint64 sets z to n, and returns z.
func (z *Scalar) SetUint64(n uint64) *Scalar {
	z.Num.SetUint64(n)
	z.Den.SetUint64(1)
	return z
}

// SetCoefficient sets z to the i-th coefficient of f, and returns z.
func (z *Scalar) SetCoefficient(f algebra.Poly, i int) *Scalar {
	f.Fraction(i, &z.Num, &z.Den)
	return z
}

func isOne(x *big.Int) bool {
	digits := x.Bits()
	return len(digits) == 1 && digits[0] == 1 && x.Sign() > 0
}

// Mul multiplies z by x.
func (z *Scalar) Mul(b *Budget, x *Scalar) error {
	return first(mulBy(b, &z.Num, &x.Num), mulBy(b, &z.Den, &x.Den))
}

func mulBy(b *Budget, z, x *big.Int) error {
	switch {
	case isOne(x):
	case isOne(z):
		z.Set(x)
	default:
		if err := b.Spend(mulSteps(words(z), words(x))); err != nil {
			return err
		}
		z.Mul(z, x)
	}
	return nil
}

// Invert replaces z by 1/z in the field of r.
func (z *Scalar) Invert(b *Budget, r *algebra.Ring) error {
	if r.Characteristic().Sign() != 0 {
		if err := z.Reduce(b, r); err != nil {
			return err
		}
	}
	if z.Num.Sign() == 0 {
		return algebra.ErrDenominator
	}
	z.Num, z.Den = z.Den, z.Num
	if z.Den.Sign() < 0 {
		z.Num.Neg(&z.Num)
		z.Den.Neg(&z.Den)
	}
	return nil
}

// Reduce brings z to lowest terms over the rationals, and to an integer in
// [0, p) in characteristic p.
func (z *Scalar) Reduce(b *Budget, r *algebra.Ring) error {
	p := r.Characteristic()
	if p.Sign() == 0 {
		return z.cancel(b)
	}
	if !isOne(&z.Den) {
		if err := b.Spend(gcdSteps(&z.Den, p)); err != nil {
			return err
		}
		if z.Den.ModInverse(&z.Den, p) == nil {
			return algebra.ErrDenominator
		}
		z.Num.Mul(&z.Num, &z.Den)
		z.Den.SetUint64(1)
	}
	if z.Num.Sign() < 0 || z.Num.Cmp(p) >= 0 {
		z.Num.Mod(&z.Num, p)
		return b.Spend(mulSteps(words(p), words(p)))
	}
	return nil
}

func (z *Scalar) cancel(b *Budget) error {
	if isOne(&z.Den) {
		return nil
	}
	if err := b.Spend(gcdSteps(&z.Num, &z.Den)); err != nil {
		return err
	}
	var g big.Int
	if !isOne(g.GCD(nil, nil, &z.Num, &z.Den)) {
		z.Num.Quo(&z.Num, &g)
		z.Den.Quo(&z.Den, &g)
	}
	return nil
}

// add adds x to z. The denominator becomes the least common multiple of the
// two, which costs little where one is short, unlike a GCD of the whole sum.
func (z *Scalar) add(b *Budget, x *Scalar) error {
	if z.Den.Cmp(&x.Den) == 0 {
		z.Num.Add(&z.Num, &x.Num)
		return b.Spend(words(&z.Num) / 4)
	}
	if err := b.Spend(2*gcdSteps(&z.Den, &x.Den) + mulSteps(words(&z.Num), words(&x.Den)) + mulSteps(words(&x.Num), words(&z.Den))); err != nil {
		return err
	}
	var g, forZ, forX big.Int
	g.GCD(nil, nil, &z.Den, &x.Den)
	forZ.Quo(&x.Den, &g)
	forX.Quo(&z.Den, &g)
	z.Num.Add(z.Num.Mul(&z.Num, &forZ), forX.Mul(&forX, &x.Num))
	z.Den.Mul(&z.Den, &forZ)
	return nil
}

// Pow raises z to a power n >= 0 in the field of r. It refuses a result of more
// than algebra.MaxDigits digits, whatever the budget.
func (z *Scalar) Pow(b *Budget, r *algebra.Ring, n int) error {
	if err := z.Reduce(b, r); err != nil {
		return err
	}
	e := big.NewInt(int64(n))
	if p := r.Characteristic(); p.Sign() != 0 {
		z.Num.Exp(&z.Num, e, p)
		return b.Spend(int64(4*e.BitLen()) * (1 + mulSteps(words(p), words(p))))
	}
	bits := float64(n) * max(log2(&z.Num), log2(&z.Den))
	if bits > maxBits {
		return errPower
	}
	size := int64(bits) / 64
	if err := b.Spend(size*wordSteps + mulSteps(size, size)); err != nil {
		return err
	}
	z.Num.Exp(&z.Num, e, nil)
	z.Den.Exp(&z.Den, e, nil)
	return nil
}

// log2 returns the logarithm of |x|, within a bit, and 0 for 0.
func log2(x *big.Int) float64 {
	if x.BitLen() > 53 || x.Sign() == 0 {
		return float64(x.BitLen())
	}
	return math.Log2(math.Abs(float64(x.Int64())))
}

// Admit charges for a literal that has just been read, and checks that it has a
// value in the field of r, as 0.2 has modulo 2.
func (z *Scalar) Admit(b *Budget, r *algebra.Ring) error {
	size := words(&z.Num) + words(&z.Den)
	if err := first(b.Spend(mulSteps(size, size)), z.cancel(b)); err != nil {
		return err
	}
	if r.Characteristic().Sign() == 0 {
		return nil
	}
	return z.Reduce(b, r)
}
