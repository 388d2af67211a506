package ratfun

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/groebner/groebner/internal/field/gf"
)

// An Int is an immutable integer that stays off the heap while it is small.
type Int struct {
	small int64    // never math.MinInt64, so that it can be negated
	large *big.Int // nil if the value fits small
}

// NewInt returns n.
func NewInt(n int64) Int {
	if n == math.MinInt64 {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig returns n, which must not change afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() < 64 {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Big returns c as a value that must not be changed.
func (c Int) Big() *big.Int {
	if c.large != nil {
		return c.large
	}
	return big.NewInt(c.small)
}

// view is Big with room for a small value.
func (c Int) view(room *big.Int) *big.Int {
	if c.large != nil {
		return c.large
	}
	return room.SetInt64(c.small)
}

func (c Int) String() string {
	if c.large != nil {
		return c.large.String()
	}
	return strconv.FormatInt(c.small, 10)
}

// Sign returns -1, 0 or +1.
func (c Int) Sign() int {
	if c.large != nil {
		return c.large.Sign()
	}
	return cmp.Compare(c.small, 0)
}

// IsOne reports whether c is 1.
func (c Int) IsOne() bool { return c.small == 1 }

// Neg returns -c.
func (c Int) Neg() Int {
	if c.large != nil {
		return Int{large: new(big.Int).Neg(c.large)}
	}
	return Int{small: -c.small}
}

// Abs returns the absolute value of c.
func (c Int) Abs() Int {
	if c.Sign() < 0 {
		return c.Neg()
	}
	return c
}

// Mod returns the residue of c.
func (c Int) Mod(f gf.Word) uint64 {
	if c.large != nil {
		return f.FromBig(c.large)
	}
	r := uint64(max(c.small, -c.small))
	if r >= uint64(f) {
		r %= uint64(f)
	}
	if c.small < 0 {
		return f.Neg(r)
	}
	return r
}

func (c Int) equal(d Int) bool {
	if c.large != nil && d.large != nil {
		return c.large.Cmp(d.large) == 0
	}
	return c == d
}

func (c Int) words() int {
	if c.large != nil {
		return (c.large.BitLen() + 63) / 64
	}
	return 1
}

// Add returns c+d.
func (c Int) Add(d Int) Int {
	if sum := c.small + d.small; c.large == nil && d.large == nil && (sum^c.small)&(sum^d.small) >= 0 {
		return NewInt(sum)
	}
	return FromBig(new(big.Int).Add(c.Big(), d.Big()))
}

// product returns the 128 bits of c*d in two's complement.
func product(c, d int64) (hi int64, lo uint64) {
	h, lo := bits.Mul64(uint64(c), uint64(d))
	return int64(h) - c>>63&d - d>>63&c, lo
}

// spendOn accounts for a product, quotient or GCD of c and d.
func (a *Arith) spendOn(c, d Int) {
	if c.words()+d.words() > 2*MaxBits/64 {
		a.Fail(ErrTooLarge)
	}
	a.Spend(4 + c.words()*d.words()/8)
}

// settle returns n as a coefficient.
func (a *Arith) settle(n *big.Int) Int {
	if n.BitLen() > MaxBits {
		a.Fail(ErrTooLarge)
	}
	return FromBig(n)
}

func (a *Arith) mulInt(c, d Int) Int {
	if hi, lo := product(c.small, d.small); c.large == nil && d.large == nil && hi == int64(lo)>>63 {
		return NewInt(int64(lo))
	}
	a.spendOn(c, d)
	return a.settle(new(big.Int).Mul(c.view(&a.x), d.view(&a.y)))
}

// quoInt returns c/d, and whether that is exact.
func (a *Arith) quoInt(c, d Int) (Int, bool) {
	if c.large == nil && d.large == nil {
		return Int{small: c.small / d.small}, c.small%d.small == 0
	}
	a.spendOn(c, d)
	q, r := new(big.Int).QuoRem(c.view(&a.x), d.view(&a.y), &a.z)
	return FromBig(q), r.Sign() == 0
}

func (a *Arith) gcdInt(c, d Int) Int {
	if c.large == nil && d.large == nil {
		x, y := c.small, d.small
		for y != 0 {
			x, y = y, x%y
		}
		return Int{small: max(x, -x)}
	}
	a.spendOn(c, d)
	return FromBig(new(big.Int).GCD(nil, nil, c.view(&a.x), d.view(&a.y)))
}

// A total is a running sum of products: hi*2^64 + lo + large.
type total struct {
	hi    int64 // below 2^62 in absolute value, as is that of a product
	lo    uint64
	large *big.Int
}

// addProduct adds c*d to t.
func (a *Arith) addProduct(t *total, c, d Int) {
	if c.large != nil || d.large != nil {
		a.spendOn(c, d)
		t.addLarge(a.z.Mul(c.view(&a.x), d.view(&a.y)))
		return
	}
	hi, lo := product(c.small, d.small)
	lo, carry := bits.Add64(t.lo, lo, 0)
	t.hi, t.lo = t.hi+hi+int64(carry), lo
	if t.hi >= 1<<62 || t.hi <= -1<<62 {
		a.spill(t)
	}
}

func (t *total) addLarge(n *big.Int) {
	if t.large == nil {
		t.large = new(big.Int)
	}
	t.large.Add(t.large, n)
}

// spill moves all of t into t.large.
func (a *Arith) spill(t *total) {
	a.z.Lsh(a.x.SetInt64(t.hi), 64)
	t.addLarge(a.z.Add(&a.z, a.y.SetUint64(t.lo)))
	t.hi, t.lo = 0, 0
}

// value returns t, which is not used again.
func (a *Arith) value(t *total) Int {
	if t.large == nil && t.hi == int64(t.lo)>>63 {
		return NewInt(int64(t.lo))
	}
	a.spill(t)
	return a.settle(t.large)
}
