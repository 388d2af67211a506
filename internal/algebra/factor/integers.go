package factor

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// integers is the domain of polynomials over the integers.
type integers struct {
	*ratfun.Arith
	random *rand.Rand
}

// root is not needed where only numbers have no derivative.
func (z integers) root(p ratfun.Poly) ratfun.Factor { return ratfun.Factor{Poly: p, Exp: 1} }

// multivariate lifts the factors that p has at a point. By Hilbert's theorem, at most points
// it has no more of them than it has itself; and it never has fewer.
func (z integers) multivariate(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var) []ratfun.Poly {
	for attempt := 0; ; attempt++ {
		point := make([]*big.Int, len(ys))
		for i := range point {
			point[i] = big.NewInt(2 + z.random.Int64N(1<<min(62, 7+3*attempt)))
		}
		image := z.at(p, ys, point)
		if len(image) == 0 || image[0].Monomial.Degree(x) < z.Degrees(p).Degree(x) || len(image[len(image)-1].Monomial) > 0 {
			continue
		}
		if common, _, _ := z.GCD(image, z.Partial(image, x)); !common.IsConstant() {
			continue
		}
		images := z.univariate(z.Primitive(image), x)
		if len(images) == 1 {
			return []ratfun.Poly{p}
		}
		if factors := z.lift(p, x, ys, point, images, attempt); factors != nil {
			return factors
		}
	}
}

// at returns p with the values of a point for ys.
func (z integers) at(p ratfun.Poly, ys []ratfun.Var, point []*big.Int) ratfun.Poly {
	terms, powers := make([]ratfun.Term, len(p)), map[ratfun.Power]*big.Int{}
	for i, t := range p {
		value := new(big.Int).Set(t.Coef.Big())
		for _, power := range t.Monomial {
			k := slices.Index(ys, power.Var)
			if k < 0 {
				terms[i].Monomial = ratfun.Monomial{power}
				continue
			}
			if value.BitLen()+int(power.Exp)*point[k].BitLen() > ratfun.MaxBits {
				z.Fail(ratfun.ErrTooLarge)
			} else if powers[power] == nil {
				powers[power] = new(big.Int).Exp(point[k], big.NewInt(int64(power.Exp)), nil)
			}
			z.Spend(len(value.Mul(value, powers[power]).Bits()))
		}
		terms[i].Coef = ratfun.FromBig(value)
	}
	return z.Sum(terms)
}

// lift returns factors of p with the given images at a point, or nil if it finds none.
func (z integers) lift(p ratfun.Poly, x ratfun.Var, ys []ratfun.Var, point []*big.Int, images []ratfun.Poly, attempt int) []ratfun.Poly {
	// The last factor comes from a division.
	slices.SortStableFunc(images, func(p, q ratfun.Poly) int { return p[0].Monomial.Compare(q[0].Monomial) })
	lifters, height := make([]ratfun.Lifter, len(images)-1), 0
	for _, t := range p {
		height = max(height, t.Coef.Big().BitLen()+bits.Len(uint(len(p))))
	}
	// The limit rescues the run from a wrong image that looks right.
	for n, due := 1, 1; n <= (height/16+4)<<min(attempt, 16); n++ {
		field := gf.Largest
		if n > 1 || attempt > 0 {
			field = gf.RandomWord(z.random)
		}
		s := newSampler(field, z.Arith, z.random)
		grid := s.grid(len(ys))
		for i, value := range point {
			grid.Anchor[i] = field.FromBig(value)
		}
		var lines []univariate.Poly[uint64]
		for _, image := range images {
			lines = append(lines, s.line(image))
		}
		lifted := s.lift(grid, s.coefficients(p, x, ys), lines)
		if lifted == nil {
			return nil
		}
		for i, terms := range lifted {
			lifters[i].Add(z.Arith, field, s.poly(terms, append(slices.Clip(ys), x)))
		}
		if n == due {
			due += 1 + due/2
			if factors := z.confirm(p, lifters); factors != nil {
				return factors
			}
		}
	}
	return nil
}

// confirm returns the guesses and their cofactor in p, or nil unless that is a factorization.
func (z integers) confirm(p ratfun.Poly, lifters []ratfun.Lifter) (factors []ratfun.Poly) {
	for i := range lifters {
		if factors = append(factors, lifters[i].Guess(z.Arith)); factors[i].IsConstant() {
			return nil
		}
	}
	for _, q := range factors {
		var exact bool
		if p, exact = z.Quo(p, q); !exact || p.IsConstant() {
			return nil
		}
	}
	return append(factors, p)
}
