package gf

import (
	"math/big"
	"math/bits"
	"slices"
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
	s := bigSum{p: f.P}
	for i, a := range x {
		y[i] = s.mulAdd(a, c, y[i])
	}
}

// A bigSum is a sum of products that keeps its room for the next.
type bigSum struct {
	p                            *big.Int
	sum, product, quotient, rest big.Int
}

func (s *bigSum) add(a, b Digits) { s.sum.Add(&s.sum, s.product.Mul(a.view(), b.view())) }

// take returns the sum plus c, modulo p, and starts a new one.
func (s *bigSum) take(c Digits) Digits {
	if s.sum.Sign() == 0 {
		return c
	}
	s.quotient.QuoRem(s.sum.Add(&s.sum, c.view()), s.p, &s.rest)
	s.sum.SetUint64(0)
	return digitsOf(new(big.Int).SetBits(slices.Clone(s.rest.Bits())))
}

func (s *bigSum) mulAdd(a, b, c Digits) Digits {
	s.add(a, b)
	return s.take(c)
}

// A bigKernel is the Kernel of a Big. It allocates only the results.
type bigKernel struct {
	slowKernel[Digits]
}

func (f bigKernel) Subtract(acc []Column[Digits], cols []uint32, p *Panel[Digits]) {
	s := bigSum{p: f.Characteristic()}
	for j, col := range cols {
		for l, old := range &acc[col] {
			for i, row := range p.rows[:p.n] {
				s.add(row[j], p.multipliers[i][l])
			}
			acc[col][l] = s.take(old)
		}
	}
}

func (f bigKernel) Scatter(y []Digits, places []uint32, x []Digits, c Digits) {
	s := bigSum{p: f.Characteristic()}
	for i, place := range places {
		y[place] = s.mulAdd(x[i], c, y[place])
	}
}
