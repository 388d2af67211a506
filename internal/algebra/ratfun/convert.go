package ratfun

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
)

// Variables is the usual meaning of a monomial of a ring: variable i is Var i.
func (a *Arith) Variables(m algebra.Monomial) (powers Monomial) {
	for v, e := range m.Exponents() {
		if e > MaxExponent {
			a.Fail(ErrTooLarge)
		} else if e > 0 {
			powers = append(powers, Power{Var(v), uint32(e)})
		}
	}
	return powers
}

// From returns f, with each monomial replaced by its meaning, which is one to one.
// In a positive characteristic the residues become integers.
func (a *Arith) From(f algebra.Poly, meaning func(algebra.Monomial) Monomial) Frac {
	var den big.Int
	nums, _ := f.Numerators(&den, func(x, y *big.Int) error {
		a.spendOn(FromBig(x), FromBig(y))
		return nil
	})
	terms := make([]Term, len(nums))
	for i := range nums {
		terms[i] = Term{meaning(f.Monomial(i)), a.settle(&nums[i])}
	}
	return Coprime(a.Sum(terms), Constant(a.settle(&den)))
}

// In returns f, whose denominator is a number, in a ring or module, with each monomial
// replaced by its meaning. A nil meaning is the inverse of Variables.
func (f Frac) In(ring *algebra.Ring, meaning func(Monomial) algebra.Monomial) algebra.Poly {
	if m := ring.One(); meaning == nil {
		meaning = func(powers Monomial) algebra.Monomial {
			clear(m)
			for _, p := range powers {
				m[p.Var] = int32(p.Exp)
			}
			return m
		}
	}
	var c big.Rat
	b, den := algebra.NewBuilder(ring), f.Den()[0].Coef.Big()
	for _, t := range f.num {
		b.Add(meaning(t.Monomial), c.SetFrac(t.Coef.Big(), den))
	}
	return b.Build()
}
