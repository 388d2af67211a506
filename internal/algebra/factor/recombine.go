package factor

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/field/gf"
)

// A recombiner finds factors over the integers among the products of those modulo a power
// of a prime.
type recombiner struct {
	z integers
	adicRing
	v ratfun.Var
}

func (r recombiner) dense(p ratfun.Poly) padic {
	return sampler[gf.Digits]{Ring: r.Ring}.line(p)
}

// divisor returns the factor of p that the given ones make, and its cofactor, or nil.
func (r recombiner) divisor(p ratfun.Poly, factors []padic) (factor, rest ratfun.Poly) {
	lead := r.Field.FromBig(p[0].Coef.Big())
	constant := lead
	for _, u := range factors {
		constant = r.Field.Mul(constant, u[0])
	}
	ends := new(big.Int).Mul(p[0].Coef.Big(), p[len(p)-1].Coef.Big())
	if constant == "" || ends.Rem(ends, r.balanced(constant)).Sign() != 0 {
		return nil, nil
	}
	u := r.Scaled(sampler[gf.Digits]{Ring: r.Ring}.productOf(factors), lead)
	factor = r.z.Primitive(inVariable(r.v, len(u), func(i int) ratfun.Int { return ratfun.FromBig(r.balanced(u[i])) }))
	// The values at 1 and 2 keep a false factor from a division whose numbers explode.
	for _, x := range []int64{1, 2} {
		if value := valueAt(factor, x); value.Sign() != 0 && value.Rem(valueAt(p, x), value).Sign() != 0 {
			return nil, nil
		}
	}
	if rest, exact := r.z.Quo(p, factor); exact {
		return factor, rest
	}
	return nil, nil
}

// valueAt returns the value of a polynomial in one variable, at 1 or 2.
func valueAt(p ratfun.Poly, x int64) *big.Int {
	var sum, term big.Int
	for _, t := range p {
		sum.Add(&sum, term.Lsh(t.Coef.Big(), uint((x-1)*totalDegree(t.Monomial))))
	}
	return &sum
}

// factorization returns the factors of p that the groups make, or nil if one makes none.
func (r recombiner) factorization(p ratfun.Poly, lifted []padic, groups [][]int) (factors []ratfun.Poly) {
	slices.SortStableFunc(groups, func(g, h []int) int { return cmp.Compare(len(g), len(h)) })
	for _, group := range groups[:len(groups)-1] {
		var chosen []padic
		for _, i := range group {
			chosen = append(chosen, lifted[i])
		}
		var factor ratfun.Poly
		if factor, p = r.divisor(p, chosen); factor == nil {
			return nil
		}
		factors = append(factors, factor)
	}
	return append(factors, p)
}

// recombine returns the irreducible factors of p, or nil if that takes more precision.
//
// Each coefficient of p*g'/g is small for a true factor g, and is a sum over the lifted
// factors of g. So it tells the knapsack which sums can be factors (Hart, van Hoeij and
// Novocin). The coefficients with the least bounds tell the most.
func (r recombiner) recombine(k *knapsack, p ratfun.Poly, lifted []padic) (factors []ratfun.Poly) {
	tried := 0 // the number of groups that have made no factors
	solved := func() bool {
		if groups := k.groups(); groups != nil && len(groups) != tried {
			factors, tried = r.factorization(p, lifted, groups), len(groups)
		}
		return factors != nil
	}
	if solved() {
		return factors
	}
	f, bounds := r.dense(p), derivativeBounds(p)
	derivatives, columns := make([]padic, len(lifted)), make([]int, len(bounds))
	for i, u := range lifted {
		derivatives[i] = r.Mul(r.Quo(f, u), r.Derivative(u))
	}
	for j := range columns {
		columns[j] = j
	}
	slices.SortStableFunc(columns, func(i, j int) int { return cmp.Compare(bounds[i], bounds[j]) })
	for _, j := range columns {
		values := make([]*big.Int, len(lifted))
		for i, u := range derivatives {
			if values[i] = new(big.Int); j < len(u) {
				r.Field.ToBig(values[i], u[j])
			}
		}
		if k.require(values, r.modulus, bounds[j], solved) {
			return factors
		}
	}
	return nil
}
