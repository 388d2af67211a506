package gf

import (
	"math/big"
	"math/bits"
	"unsafe"
)

// Digits are the words of a natural number, without leading zeros. As a string they
// cannot change, and compare by value.
type Digits string

const wordBytes = bits.UintSize / 8

func (d Digits) view() *big.Int {
	return new(big.Int).SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.StringData(string(d)))), len(d)/wordBytes))
}

// digitsOf takes over the storage of x.
func digitsOf(x *big.Int) Digits {
	if x.Sign() == 0 {
		return "" // without a pointer, for Column.IsZero
	}
	return Digits(unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(x.Bits()))), len(x.Bits())*wordBytes))
}

// A Big is the Field of a prime of any size.
type Big struct{ P *big.Int }

func (f Big) Characteristic() *big.Int            { return f.P }
func (f Big) FromBig(x *big.Int) Digits           { return digitsOf(new(big.Int).Mod(x, f.P)) }
func (f Big) ToBig(z *big.Int, a Digits) *big.Int { return z.Set(a.view()) }

func (f Big) One() Digits                { return digitsOf(big.NewInt(1)) }
func (f Big) Add(a, b Digits) Digits     { return f.FromBig(new(big.Int).Add(a.view(), b.view())) }
func (f Big) Sub(a, b Digits) Digits     { return f.FromBig(new(big.Int).Sub(a.view(), b.view())) }
func (f Big) Neg(a Digits) Digits        { return f.Sub("", a) }
func (f Big) Mul(a, b Digits) Digits     { return f.MulAdd(a, b, "") }
func (f Big) Inv(a Digits) Digits        { return digitsOf(new(big.Int).ModInverse(a.view(), f.P)) }
func (f Big) Scale(x []Digits, c Digits) { f.AddScaled(x, x, f.Sub(c, f.One())) }

func (f Big) MulAdd(a, b, c Digits) Digits {
	sum := []Digits{c}
	f.AddScaled(sum, []Digits{a}, b)
	return sum[0]
}

func (f Big) AddScaled(y, x []Digits, c Digits) {
	var sum, quotient, rest big.Int
	for i, a := range x {
		if a != "" {
			quotient.QuoRem(sum.Add(sum.Mul(a.view(), c.view()), y[i].view()), f.P, &rest)
			y[i] = digitsOf(new(big.Int).Set(&rest))
		}
	}
}
