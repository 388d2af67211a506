package gf

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
)

// An Extension is the Field of p^k elements, for a Small prime. It supplies the points
// that a small prime field lacks.
//
// An element is a polynomial of degree below k, with a few bits of a word for each
// coefficient. ToBig returns that word, which is below p just in the prime field.
type Extension struct {
	base          *Small
	degree, width int
	tail          []uint64 // x^k, as a polynomial of lower degree
	ones          uint64   // 1 in each coefficient
	carries       []uint64 // the multiples of x^k, if p is odd and they are few
}

const fewMultiples = 8

// MaxDegree returns the greatest degree of an Extension of f.
func (f *Small) MaxDegree() int { return 64 / f.width() }

// width leaves each coefficient a bit to spare, except modulo 2 where nothing carries.
func (f *Small) width() int {
	if f.p == 2 {
		return 1
	}
	return bits.Len64(f.p) + 1
}

// NewExtension returns the field that an irreducible monic polynomial defines, given by its
// coefficients from the lowest. Products are quickest if its other terms are of low degree.
func NewExtension(base *Small, modulus []uint32) *Extension {
	f := &Extension{base: base, degree: len(modulus) - 1, width: base.width()}
	for i, c := range modulus[:f.degree] {
		if f.ones |= 1 << (i * f.width); c != 0 {
			f.tail = append(append(f.tail, make([]uint64, i-len(f.tail))...), uint64(base.Neg(c)))
		}
	}
	for c := uint64(0); c < base.p && base.p != 2 && base.p < fewMultiples; c++ {
		f.carries = append(f.carries, 0)
		for i, t := range f.tail {
			f.carries[c] |= c * t % base.p << (i * f.width)
		}
	}
	return f
}

// Degree returns k.
func (f *Extension) Degree() int { return f.degree }

func (f *Extension) Characteristic() *big.Int            { return f.base.Characteristic() }
func (f *Extension) FromBig(x *big.Int) uint64           { return uint64(f.base.FromBig(x)) }
func (f *Extension) FromUint64(x uint64) uint64          { return uint64(f.base.Reduce(x)) }
func (f *Extension) ToBig(z *big.Int, a uint64) *big.Int { return z.SetUint64(a) }

func (f *Extension) Random(random *rand.Rand) (a uint64) {
	for range f.degree {
		a = a<<f.width | uint64(f.base.Random(random))
	}
	return a
}

func (f *Extension) One() uint64                  { return 1 }
func (f *Extension) Neg(a uint64) uint64          { return f.Sub(0, a) }
func (f *Extension) MulAdd(a, b, c uint64) uint64 { return f.Add(f.Mul(a, b), c) }

func (f *Extension) Add(a, b uint64) uint64 {
	if f.width == 1 {
		return a ^ b
	}
	// The spare bit of c + 2^(width-1) - p says that c is at least p.
	top := f.width - 1
	over := (a + b + f.ones*(1<<top-f.base.p)) >> top & f.ones
	return a + b - over*f.base.p
}

func (f *Extension) Sub(a, b uint64) uint64 {
	if f.width == 1 {
		return a ^ b
	}
	return f.Add(a, f.ones*f.base.p-b)
}

func (f *Extension) Mul(a, b uint64) (product uint64) {
	if f.carries == nil {
		return f.Dot([]uint64{a}, []uint64{b})
	}
	// Horner's rule, on all coefficients at once.
	var multiples [fewMultiples]uint64
	for c := uint64(1); c < f.base.p; c++ {
		multiples[c] = f.Add(multiples[c-1], b)
	}
	top, mask := (f.degree-1)*f.width, uint64(1)<<f.width-1
	for shift := top; shift >= 0; shift -= f.width {
		product = f.Add(product&(1<<top-1)<<f.width, f.Add(f.carries[product>>top], multiples[a>>shift&mask]))
	}
	return product
}

func (f *Extension) Inv(a uint64) uint64 { return Pow(f, a, Order(f).Uint64()-2) }

func (f *Extension) AddScaled(y, x []uint64, c uint64) {
	for i, a := range x {
		y[i] = f.MulAdd(a, c, y[i])
	}
}

func (f *Extension) Scale(x []uint64, c uint64) { f.AddScaled(x, x, f.Sub(c, 1)) }

func (f *Extension) Dot(x, y []uint64) (sum uint64) {
	if f.width == 1 {
		return f.binaryDot(x, y)
	}
	// So many terms leave room for the reduction: k*p^2 is at most 2^(2*width+3).
	for chunk := 1 << max(0, min(30, 59-2*f.width)); len(x) > 0; {
		n := min(chunk, len(x))
		if f.degree <= 4 {
			sum = f.Add(sum, f.shortDot(make([]uint64, 7), x[:n], y))
		} else {
			sum = f.Add(sum, f.shortDot(make([]uint64, 2*64/3), x[:n], y))
		}
		x, y = x[n:], y[n:]
	}
	return sum
}

// shortDot sums in product, which is zero and has room for 2k-1 coefficients.
func (f *Extension) shortDot(product, x, y []uint64) (sum uint64) {
	product, mask := product[:2*f.degree-1], uint64(1)<<f.width-1
	for k, a := range x {
		for i := 0; a != 0; i, a = i+1, a>>f.width {
			for j, b := i, y[k]; b != 0; j, b = j+1, b>>f.width {
				product[j] += (a & mask) * (b & mask)
			}
		}
	}
	for i := len(product) - 1; i >= 0; i-- {
		c := uint64(f.base.Reduce(product[i]))
		if i < f.degree {
			sum = sum<<f.width | c
			continue
		}
		for j, t := range f.tail {
			product[i-f.degree+j] += c * t
		}
	}
	return sum
}

func (f *Extension) binaryDot(x, y []uint64) uint64 {
	var high, low, tail uint64
	add := func(a, b uint64) {
		for ; a != 0; a &= a - 1 {
			i := bits.TrailingZeros64(a)
			high, low = high^b>>1>>(63-i), low^b<<i
		}
	}
	for k, a := range x {
		add(a, y[k])
	}
	for i, c := range f.tail {
		tail |= c << i
	}
	for {
		excess := high<<(64-f.degree) | low>>f.degree
		if high, low = 0, low&f.ones; excess == 0 {
			return low
		}
		add(tail, excess)
	}
}
