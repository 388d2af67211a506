package ratfun

import "github.com/groebner/groebner/internal/field/gf"

// A Point gives each indeterminate a value modulo a prime, and keeps its powers.
type Point struct {
	field  gf.Word
	value  func(Var) uint64
	powers [][]uint64 // by Var and exponent
}

// keptPowers bounds the exponents whose powers a Point keeps.
const keptPowers = 256

// NewPoint returns the point with the given values.
func NewPoint(f gf.Word, value func(Var) uint64) *Point { return &Point{field: f, value: value} }

func (a *Arith) randomPoint(f gf.Word) *Point {
	seed := a.random.Uint64()
	return NewPoint(f, func(v Var) uint64 {
		x := (uint64(v) + seed) * 0x9e3779b97f4a7c15
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		return (x ^ x>>27) % uint64(f)
	})
}

func (at *Point) power(p Power) uint64 {
	if p.Exp >= keptPowers {
		return at.field.Pow(at.value(p.Var), uint64(p.Exp))
	}
	if int(p.Var) >= len(at.powers) {
		at.powers = append(at.powers, make([][]uint64, int(p.Var)+1-len(at.powers))...)
	}
	powers := &at.powers[p.Var]
	if *powers == nil {
		*powers = []uint64{1, at.value(p.Var)}
	}
	for n := len(*powers); n <= int(p.Exp); n++ {
		*powers = append(*powers, at.field.Mul((*powers)[n-1], (*powers)[1]))
	}
	return (*powers)[p.Exp]
}

func (at *Point) term(t Term) uint64 {
	value := t.Coef.Mod(at.field)
	for _, p := range t.Monomial {
		value = at.field.Mul(value, at.power(p))
	}
	return value
}

// Value returns the value of p.
func (at *Point) Value(p Poly) (value uint64) {
	for _, t := range p {
		value = at.field.Add(value, at.term(t))
	}
	return value
}
