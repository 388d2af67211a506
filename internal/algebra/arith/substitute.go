package arith

import (
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// AddValue adds the constants that f takes at a point, each in its component.
func (s *Sum) AddValue(f algebra.Poly, point []*Scalar) error {
	type power struct{ variable, exponent int }
	powers := map[power]*Scalar{}
	var c Scalar
	m := s.ring.One()
	for i := range f.Len() {
		c.SetCoefficient(f, i)
		for v, e := range f.Monomial(i).Exponents() {
			if e == 0 {
				continue
			}
			key := power{v, int(e)}
			if powers[key] == nil {
				z := new(Scalar).SetUint64(1)
				if err := first(z.Mul(s.budget, point[v]), z.Pow(s.budget, s.ring, key.exponent)); err != nil {
					return err
				}
				powers[key] = z
			}
			if err := c.Mul(s.budget, powers[key]); err != nil {
				return err
			}
		}
		m[s.ring.Vars()] = int32(f.Monomial(i).Component())
		if err := s.Add(m, &c); err != nil {
			return err
		}
	}
	return nil
}

// Substitute returns f with the polynomial g in place of variable v.
func Substitute(b *Budget, f algebra.Poly, v int, g algebra.Poly) (algebra.Poly, error) {
	byExponent := map[int][]int{}
	for i := range f.Len() {
		e := int(f.Monomial(i)[v])
		byExponent[e] = append(byExponent[e], i)
	}
	var c Scalar
	var power algebra.Poly // g^reached
	sum, m, reached := NewSum(b, f.Ring()), f.Ring().One(), 0
	for _, e := range slices.Sorted(maps.Keys(byExponent)) {
		step, err := Pow(b, g, e-reached)
		if err == nil && reached > 0 {
			step, err = Mul(b, step, power)
		}
		if err != nil {
			return algebra.Poly{}, err
		}
		power, reached = step, e
		for _, i := range byExponent[e] {
			copy(m, f.Monomial(i))
			m[v] = 0
			if err := sum.AddMultiple(c.SetCoefficient(f, i), m, power); err != nil {
				return algebra.Poly{}, err
			}
		}
	}
	return sum.Build()
}
