// Package plain is the plain reducer: one polynomial at a time, in big integers,
// over the rationals or any prime field.
//
// It serves small rational inputs and proofs, and is the twin against
// which the tuned engine is tested.
package plain

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine"
)

// ErrBudget reports that a Reducer has done as much work as it was allowed.
var ErrBudget = errors.New("the work budget is spent")

// A poly is monic over a prime field. Over the rationals it has coprime integer
// coefficients, the first of them positive.
type poly []term

type term struct {
	mono algebra.Monomial
	coef *big.Int
}

// A Reducer implements engine.Reducer.
type Reducer struct {
	ring     *algebra.Ring
	inputs   []poly
	elements []poly
	sum      sum
}

// New returns a Reducer for nonzero inputs in ring. If budget is positive, it
// fails with ErrBudget after about that many products of words.
func New(ctx context.Context, ring *algebra.Ring, inputs []algebra.Poly, budget int64) (*Reducer, error) {
	r := &Reducer{ring: ring, sum: newSum(ring, budget)}
	for _, f := range inputs {
		g := r.normalize(ctx, clearDenominators(ctx, f))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r.inputs = append(r.inputs, g)
	}
	return r, nil
}

// clearDenominators and normalize return nil once ctx has ended.
func clearDenominators(ctx context.Context, f algebra.Poly) (g poly) {
	nums, _ := f.Numerators(new(big.Int), func(_, _ *big.Int) error { return ctx.Err() })
	for i := range nums {
		g = append(g, term{f.Monomial(i), &nums[i]})
	}
	return g
}

// normalize scales f in place.
func (r *Reducer) normalize(ctx context.Context, f poly) poly {
	if len(f) == 0 {
		return nil
	}
	if p := r.ring.Characteristic(); p.Sign() != 0 {
		inverse := new(big.Int).ModInverse(f[0].coef, p)
		for _, t := range f {
			t.coef.Mul(t.coef, inverse).Mod(t.coef, p)
		}
		return f
	}
	var content big.Int
	for i := 0; i < len(f) && content.BitLen() != 1 && ctx.Err() == nil; i++ {
		content.GCD(nil, nil, &content, f[i].coef)
	}
	if f[0].coef.Sign() < 0 {
		content.Neg(&content)
	}
	for _, t := range f {
		if ctx.Err() != nil {
			return nil
		}
		t.coef.Quo(t.coef, &content)
	}
	return f
}

// Reduce implements engine.Reducer.
func (r *Reducer) Reduce(ctx context.Context, batch engine.Batch) (engine.Outcome, error) {
	var out engine.Outcome
	for k := range batch.Len() {
		var err error
		if k < len(batch.Inputs) {
			err = r.sum.addMultiple(big.NewInt(1), r.ring.One(), r.inputs[batch.Inputs[k]])
		} else {
			err = r.addSPolynomial(batch.Pairs[k-len(batch.Inputs)])
		}
		if err != nil {
			return out, err
		}
		f, err := r.remainder(ctx, nil, r.elements)
		if err != nil {
			return out, err
		}
		if len(f) > 0 {
			out.Elements = append(out.Elements, r.add(f))
		}
	}
	return out, nil
}

// Adopt implements engine.Reducer.
func (r *Reducer) Adopt(input int) engine.Element { return r.add(r.inputs[input]) }

func (r *Reducer) add(f poly) engine.Element {
	r.elements = append(r.elements, f)
	e := engine.Element{Lead: f[0].mono, Degree: r.ring.Degree(f[0].mono)}
	for _, t := range f {
		e.Degree = max(e.Degree, r.ring.Degree(t.mono))
	}
	return e
}

func (r *Reducer) addSPolynomial(p algebra.Pair) error {
	f, g := r.elements[p.I], r.elements[p.J]
	lcm, m := r.ring.One().LCM(f[0].mono, g[0].mono), r.ring.One()
	if err := r.sum.addMultiple(g[0].coef, m.Quo(lcm, f[0].mono), f[1:]); err != nil {
		return err
	}
	return r.sum.addMultiple(new(big.Int).Neg(f[0].coef), m.Quo(lcm, g[0].mono), g[1:])
}

// remainder divides r.sum by divisors, and returns head plus what is left,
// normalized. It leaves r.sum empty.
func (r *Reducer) remainder(ctx context.Context, head poly, divisors []poly) (poly, error) {
	var gcd, scale big.Int
	m := r.ring.One()
	for t, ok := r.sum.pop(); ok; t, ok = r.sum.pop() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g := shortestDivisor(divisors, t.mono)
		if g == nil {
			head = append(head, t)
			continue
		}
		if g[0].coef.BitLen() > 1 {
			// Scale everything, so that the quotient is an integer.
			gcd.GCD(nil, nil, t.coef, g[0].coef)
			t.coef.Quo(t.coef, &gcd)
			r.sum.scale(scale.Quo(g[0].coef, &gcd), head)
		}
		if err := r.sum.addMultiple(t.coef.Neg(t.coef), m.Quo(t.mono, g[0].mono), g[1:]); err != nil {
			return nil, err
		}
	}
	head = r.normalize(ctx, head)
	return head, ctx.Err()
}

func shortestDivisor(divisors []poly, m algebra.Monomial) poly {
	var best poly
	for _, g := range divisors {
		if (best == nil || len(g) < len(best)) && g[0].mono.Divides(m) {
			best = g
		}
	}
	return best
}

// Basis implements engine.Reducer.
func (r *Reducer) Basis(ctx context.Context) ([]algebra.Poly, error) {
	sorted := slices.Clone(r.elements)
	slices.SortStableFunc(sorted, func(f, g poly) int { return r.ring.Compare(f[0].mono, g[0].mono) })

	// Only smaller leads can divide a term, so one pass upward is enough.
	var reduced []poly
	var basis []algebra.Poly
	for _, f := range sorted {
		if shortestDivisor(reduced, f[0].mono) != nil {
			continue
		}
		if err := r.sum.addMultiple(big.NewInt(1), r.ring.One(), f[1:]); err != nil {
			return nil, err
		}
		g, err := r.remainder(ctx, poly{{f[0].mono, new(big.Int).Set(f[0].coef)}}, reduced)
		if err != nil {
			return nil, err
		}
		reduced = append(reduced, g)
		basis = append(basis, r.monic(ctx, g))
	}
	return basis, ctx.Err()
}

func (r *Reducer) monic(ctx context.Context, f poly) algebra.Poly {
	b := algebra.NewBuilder(r.ring)
	var c big.Rat
	for _, t := range f {
		if ctx.Err() != nil {
			break
		}
		b.Add(t.mono, c.SetFrac(t.coef, f[0].coef))
	}
	return b.Build()
}
