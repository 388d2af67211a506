package poly

import (
	"cmp"
	"math/big"
)

// A Field is the rationals or a prime field. Fields compare with ==, and the
// zero value is [Rationals].
type Field struct {
	p string // in hexadecimal; empty for 0
}

// Rationals is the field of rational numbers.
var Rationals Field

// GF returns the field with p elements, and for 0 the rationals.
// [NewRing] refuses it unless p is a prime or 0.
func GF(p int64) Field { return BigGF(big.NewInt(p)) }

// BigGF is [GF] for a characteristic of any size. Nil counts as 0.
func BigGF(p *big.Int) Field {
	if p == nil || p.Sign() == 0 {
		return Field{}
	}
	return Field{p.Text(16)}
}

// Characteristic returns the number of elements, and 0 for the rationals.
func (k Field) Characteristic() *big.Int {
	p, _ := new(big.Int).SetString(cmp.Or(k.p, "0"), 16)
	return p
}

// String returns Q, or a text such as GF(7).
func (k Field) String() string {
	if k.p == "" {
		return "Q"
	}
	return "GF(" + k.Characteristic().String() + ")"
}
