package arith

import (
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/raw"
)

// Term returns c*m as an element of r.
func Term(b *Budget, r *raw.Ring, c *Scalar, m raw.Monomial) (raw.Poly, error) {
	s := NewSum(b, r)
	if err := s.Add(m, c); err != nil {
		return raw.Poly{}, err
	}
	return s.Build()
}

// Mul returns f*g in the ring or module of g. The factor f is a polynomial.
func Mul(b *Budget, f, g raw.Poly) (raw.Poly, error) {
	r := g.Ring()
	if err := b.afford(float64(f.Len()) * float64(g.Len()) * termSteps); err != nil {
		return raw.Poly{}, err
	}
	// Over a common denominator, adding two terms takes no GCD.
	var term Scalar
	var fDen, gDen big.Int
	fNums, err := numerators(b, f, &fDen)
	if err != nil {
		return raw.Poly{}, err
	}
	gNums, err := numerators(b, g, &gDen)
	if err != nil {
		return raw.Poly{}, err
	}
	term.Den.Mul(&fDen, &gDen)
	s, m := NewSum(b, r), r.One()
	for i := range fNums {
		for j := range gNums {
			if err := m.Mul(f.Monomial(i), g.Monomial(j)); err != nil {
				return raw.Poly{}, err
			}
			if err := b.Spend(mulSteps(words(&fNums[i]), words(&gNums[j]))); err != nil {
				return raw.Poly{}, err
			}
			term.Num.Mul(&fNums[i], &gNums[j])
			if err := s.Add(m, &term); err != nil {
				return raw.Poly{}, err
			}
		}
	}
	return s.Build()
}

// numerators sets den to the least common denominator of f, and returns the
// coefficients of den*f.
func numerators(b *Budget, f raw.Poly, den *big.Int) ([]big.Int, error) {
	nums := make([]big.Int, f.Len())
	var d, g big.Int
	den.SetUint64(1)
	for i := range nums {
		if f.Fraction(i, &nums[i], &d); isOne(&d) {
			continue
		}
		if err := b.Spend(gcdSteps(den, &d)); err != nil {
			return nil, err
		}
		den.Mul(den, d.Quo(&d, g.GCD(nil, nil, den, &d)))
	}
	if isOne(den) {
		return nums, nil
	}
	for i := range nums {
		f.Fraction(i, &nums[i], &d)
		if err := b.Spend(wordSteps*words(den) + mulSteps(words(den), words(&d)+words(&nums[i]))); err != nil {
			return nil, err
		}
		nums[i].Mul(&nums[i], g.Quo(den, &d))
	}
	return nums, nil
}

// Pow returns the polynomial f to a power n >= 0, with 0^0 = 1.
func Pow(b *Budget, f raw.Poly, n int) (raw.Poly, error) {
	r := f.Ring()
	switch {
	case n == 0:
		return Term(b, r, new(Scalar).SetUint64(1), r.One())
	case n == 1 || f.Len() == 0:
		return f, nil
	}
	low, high := exponentRange(f)
	for _, e := range high {
		if e > 0 && n > raw.MaxExponent/int(e) {
			return raw.Poly{}, raw.ErrExponent
		}
	}
	switch f.Len() {
	case 1:
		c := new(Scalar).SetCoefficient(f, 0)
		if err := c.Pow(b, r, n); err != nil {
			return raw.Poly{}, err
		}
		for i := range high {
			high[i] *= int32(n)
		}
		return Term(b, r, c, high)
	case 2:
		if p := r.Characteristic(); p.Sign() == 0 || p.Cmp(big.NewInt(int64(n))) > 0 {
			return binomialPower(b, f, n)
		}
	}
	// The second half of the n multiplications alone costs this much.
	if err := b.afford(float64(n/2) * float64(f.Len()) * termSteps * powerTerms(f, n/2, low, high)); err != nil {
		return raw.Poly{}, err
	}
	// One factor at a time: unless f is dense in one variable, squaring costs more.
	power := f
	for range n - 1 {
		var err error
		if power, err = Mul(b, f, power); err != nil {
			return raw.Poly{}, err
		}
	}
	return power, nil
}

// binomialPower expands (s+t)^n by the binomial theorem, whose recurrence
// divides by each of 1 to n.
func binomialPower(b *Budget, f raw.Poly, n int) (raw.Poly, error) {
	r := f.Ring()
	steps := float64(n) * (termSteps + 2*monomialSteps)
	if r.Characteristic().Sign() == 0 {
		steps += float64(n) * float64(n) / 128 * wordSteps // the coefficients have over n/2 bits on average
	}
	if err := b.afford(steps); err != nil {
		return raw.Poly{}, err
	}
	var c, ratio, step Scalar
	if err := first(c.SetCoefficient(f, 0).Pow(b, r, n), ratio.SetCoefficient(f, 0).Invert(b, r), ratio.Mul(b, step.SetCoefficient(f, 1))); err != nil {
		return raw.Poly{}, err
	}
	sum, m, s, t := NewSum(b, r), r.One(), f.Monomial(0), f.Monomial(1)
	for k := 0; k <= n; k++ {
		if k > 0 {
			step.Num.SetInt64(int64(n - k + 1))
			step.Den.SetInt64(int64(k))
			if err := first(step.Mul(b, &ratio), c.Mul(b, &step), c.Reduce(b, r)); err != nil {
				return raw.Poly{}, err
			}
		}
		for i := range m {
			m[i] = s[i]*int32(n-k) + t[i]*int32(k)
		}
		if err := sum.Add(m, &c); err != nil {
			return raw.Poly{}, err
		}
	}
	return sum.Build()
}

// first returns the first error that is not nil.
func first(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// exponentRange returns the least and the greatest exponent of each variable in f.
func exponentRange(f raw.Poly) (low, high raw.Monomial) {
	low, high = f.Ring().One(), f.Ring().One()
	copy(low, f.Monomial(0))
	for i := range f.Len() {
		for v, e := range f.Monomial(i) {
			low[v], high[v] = min(low[v], e), max(high[v], e)
		}
	}
	return low, high
}

// powerTerms bounds the number of terms of f^n three ways: by the choices of n
// terms of f, by the range of each exponent, and by the range of the degree.
func powerTerms(f raw.Poly, n int, low, high raw.Monomial) float64 {
	box, vars := 1.0, 0.0
	for v := range low {
		if high[v] > low[v] {
			box *= float64(n)*float64(high[v]-low[v]) + 1
			vars++
		}
	}
	least, most := math.Inf(1), 0.0
	for i := range f.Len() {
		degree := 0.0
		for v, e := range f.Monomial(i) {
			degree += float64(e - low[v])
		}
		least, most = min(least, degree), max(most, degree)
	}
	shell := (float64(n)*(most-least) + 1) * multisets(vars, float64(n)*most)
	return min(multisets(float64(f.Len()), float64(n)), box, multisets(vars+1, float64(n)*most), shell)
}

// multisets returns the number of ways to choose n times from k things.
func multisets(k, n float64) float64 {
	count := 1.0
	for i := 1.0; i < k; i++ {
		count *= (n + i) / i
	}
	return count
}
