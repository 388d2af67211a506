package ratfun

import (
	"math/big"
	"slices"
)

// A Frac is a rational function in lowest terms, whose denominator has a positive
// lead. The zero value is 0.
type Frac struct {
	num, den Poly // den is nil for 1
}

// Frac returns p as a fraction.
func (p Poly) Frac() Frac { return Frac{num: p} }

// FromRat returns c as a fraction.
func FromRat(c *big.Rat) Frac {
	return Coprime(Constant(FromBig(new(big.Int).Set(c.Num()))), Constant(FromBig(new(big.Int).Set(c.Denom()))))
}

// Coprime returns num/den for polynomials that are known to be coprime.
func Coprime(num, den Poly) Frac {
	if den[0].Coef.Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	if len(num) == 0 || den.IsOne() {
		den = nil
	}
	return Frac{num, den}
}

// Ratio returns num/den.
func (a *Arith) Ratio(num, den Poly) Frac {
	if len(den) == 0 {
		a.Fail(ErrDivision)
	}
	_, num, den = a.GCD(num, den)
	return Coprime(num, den)
}

// Num returns the numerator of f.
func (f Frac) Num() Poly { return f.num }

// Den returns the denominator of f.
func (f Frac) Den() Poly {
	if f.den == nil {
		return One()
	}
	return f.den
}

// Len returns the number of terms of f, above and below the line.
func (f Frac) Len() int { return len(f.num) + len(f.den) }

// IsZero reports whether f is 0.
func (f Frac) IsZero() bool { return len(f.num) == 0 }

// Equal reports whether f and g are the same function.
func (f Frac) Equal(g Frac) bool { return f.num.Equal(g.num) && f.den.Equal(g.den) }

// Has reports whether one of the chosen indeterminates occurs in f.
func (f Frac) Has(chosen func(Var) bool) bool { return f.num.Has(chosen) || f.den.Has(chosen) }

// Neg returns -f.
func (f Frac) Neg() Frac { return Frac{f.num.Neg(), f.den} }

// Var returns f as an indeterminate, and whether it is one.
func (f Frac) Var() (Var, bool) {
	if len(f.num) != 1 || f.den != nil || !f.num[0].Coef.IsOne() || len(f.num[0].Monomial) != 1 {
		return 0, false
	}
	return f.num[0].Monomial[0].Var, f.num[0].Monomial[0].Exp == 1
}

// Rat returns f as a number, or nil if it is none.
func (f Frac) Rat() *big.Rat {
	if !f.num.IsConstant() || !f.den.IsConstant() {
		return nil
	} else if f.IsZero() {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(f.num[0].Coef.Big(), f.Den()[0].Coef.Big())
}

// Plus returns f+g.
func (a *Arith) Plus(f, g Frac) Frac {
	// Only a factor of both denominators can cancel.
	common, fRest, gRest := a.GCD(f.Den(), g.Den())
	_, num, common := a.GCD(a.Dot(Product{f.num, gRest}, Product{g.num, fRest}), common)
	if len(num) == 0 {
		return Frac{}
	}
	return Coprime(num, a.Mul(a.Mul(fRest, gRest), common))
}

// Minus returns f-g.
func (a *Arith) Minus(f, g Frac) Frac {
	if f.Equal(g) {
		return Frac{}
	}
	return a.Plus(f, g.Neg())
}

// Times returns f*g.
func (a *Arith) Times(f, g Frac) Frac {
	_, fNum, gDen := a.GCD(f.num, g.Den())
	_, gNum, fDen := a.GCD(g.num, f.Den())
	return Coprime(a.Mul(fNum, gNum), a.Mul(fDen, gDen))
}

// Over returns f/g.
func (a *Arith) Over(f, g Frac) Frac {
	if g.IsZero() {
		a.Fail(ErrDivision)
	}
	return a.Times(f, Coprime(g.Den(), g.num))
}

// Raise returns f^n.
func (a *Arith) Raise(f Frac, n int) Frac {
	if n > MaxExponent || n < -MaxExponent {
		a.Fail(ErrTooLarge)
	} else if n < 0 {
		f, n = a.Over(One().Frac(), f), -n
	}
	return Coprime(a.Pow(f.num, uint32(n)), a.Pow(f.Den(), uint32(n)))
}

// Total returns the sum of the fractions.
func (a *Arith) Total(fractions []Frac) Frac {
	var sum fracSum
	for _, f := range fractions {
		sum.add(a, Product{f.num, one}, f.den)
	}
	return a.Ratio(sum.total(a))
}

// A fracSum adds products over denominators, and leaves cancelling to the end.
type fracSum struct {
	dens     []Poly // distinct; nil for 1
	products [][]Product
}

func (s *fracSum) add(a *Arith, p Product, den Poly) {
	a.Spend(len(s.dens))
	i := slices.IndexFunc(s.dens, den.Equal)
	if i < 0 {
		i, s.dens, s.products = len(s.dens), append(s.dens, den), append(s.products, nil)
	}
	s.products[i] = append(s.products[i], p)
}

// total returns the sum over the least common denominator.
func (s *fracSum) total(a *Arith) (num, den Poly) {
	den = One()
	for i := range s.dens {
		s.dens[i] = Frac{den: s.dens[i]}.Den()
		_, _, missing := a.GCD(den, s.dens[i])
		den = a.Mul(den, missing)
	}
	if len(s.dens) == 1 {
		return a.Dot(s.products[0]...), den
	}
	parts := make([]Product, len(s.dens))
	for i, d := range s.dens {
		parts[i] = Product{a.Dot(s.products[i]...), a.exactQuo(den, d)}
	}
	return a.Dot(parts...), den
}

// A Substitution gives the value of each indeterminate that it replaces.
// It may itself compute with the Arith.
type Substitution func(Var) (value Frac, replaced bool)

// Substitute returns num/den after a simultaneous substitution. They need not be
// coprime.
func (a *Arith) Substitute(num, den Poly, s Substitution) Frac {
	values := map[Var]Frac{}
	for _, p := range a.Degrees(num, den) {
		if value, replaced := s(p.Var); replaced {
			values[p.Var] = value
		}
	}
	num, numDen := a.substitute(num, values)
	den, denDen := a.substitute(den, values)
	_, numDen, denDen = a.GCD(numDen, denDen)
	return a.Ratio(a.Mul(num, denDen), a.Mul(den, numDen))
}

func (a *Arith) substitute(p Poly, values map[Var]Frac) (num, den Poly) {
	replaced := func(v Var) bool {
		_, ok := values[v]
		return ok
	}
	if !p.Has(replaced) {
		return p, One()
	}
	var sum fracSum
	powers := map[Power]Frac{}
	for _, g := range a.Collect(p, replaced) {
		num, den := One(), Poly(nil)
		for _, power := range g.Monomial {
			f, ok := values[power.Var], power.Exp == 1
			if !ok {
				if f, ok = powers[power]; !ok {
					f = a.Raise(values[power.Var], int(power.Exp))
					powers[power] = f
				}
			}
			if num = a.Mul(num, f.num); den == nil {
				den = f.den
			} else if f.den != nil {
				den = a.Mul(den, f.den)
			}
		}
		if len(num) > 0 {
			sum.add(a, Product{g.Coef, num}, den)
		}
	}
	return sum.total(a)
}

// DeriveFrac applies to f the derivation of Derive. The two polynomials that it
// returns need not be coprime.
func (a *Arith) DeriveFrac(f Frac, image func(Var) Poly) (num, den Poly) {
	below := a.Derive(f.den, image)
	if len(below) == 0 {
		return a.Derive(f.num, image), f.Den()
	}
	_, radical, below := a.GCD(f.den, below)
	return a.Dot(Product{a.Derive(f.num, image), radical}, Product{f.num, below.Neg()}), a.Mul(f.den, radical)
}
