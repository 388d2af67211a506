package points

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/numeric/roots"
)

// Sign returns the sign of f at the real point p.
func (p Point) Sign(ctx context.Context, f algebra.Poly) (int, error) {
	var numerator ratfun.Poly
	err := ratfun.Run(ctx, func(a *ratfun.Arith) error {
		numerator = a.From(f, a.Variables).Num()
		return nil
	})
	// The exact test costs far more than an evaluation, and so waits for the third.
	for round := 1; err == nil; round++ {
		if y := p.value(numerator); !y.MayBeZero() || y.Radius().IsZero() {
			return y.Sign(), nil
		}
		if round == 3 {
			if zero, err := p.set.vanishes(ctx, p.root, numerator); zero || err != nil {
				return 0, err
			}
		}
		err = p.evaluate(ctx, 2*p.bits)
	}
	return 0, err
}

// value returns a ball around f(p).
func (p Point) value(f ratfun.Poly) *ball.Ball {
	sum := new(ball.Ball)
	for _, t := range f {
		term := ball.New(t.Coef.Big(), 0)
		for _, x := range t.Monomial {
			term = term.Mul(p.Values[x.Var].Ball.Pow(int(x.Exp), p.bits), p.bits)
		}
		sum = sum.Add(term).Round(2 * p.bits)
	}
	return sum
}

// A split is the two factors of the eliminant at whose roots a polynomial does and
// does not vanish. Whoever computes them holds the turn.
type split struct {
	turn    chan struct{}
	factors []*ball.Poly
}

// vanishes reports whether f is 0 at the point of a root. It takes the GCD of the
// eliminant and of f as a function of the root, once for all points.
func (s *Set) vanishes(ctx context.Context, root roots.Root, f ratfun.Poly) (bool, error) {
	entry, _ := s.splits.LoadOrStore(fmt.Sprint(f), &split{turn: make(chan struct{}, 1)})
	factors, err := entry.(*split).get(ctx, func(a *ratfun.Arith) []*ball.Poly {
		zeros, others, _ := a.GCD(sparse(s.w.Coeffs()), s.substitute(a, f))
		return []*ball.Poly{dense(zeros), dense(others)}
	})
	if err != nil {
		return false, err
	}
	k, err := owner(ctx, root, factors)
	return k == 0, err
}

func (s *split) get(ctx context.Context, compute func(*ratfun.Arith) []*ball.Poly) ([]*ball.Poly, error) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	err := ratfun.Run(ctx, func(a *ratfun.Arith) error {
		if s.factors == nil {
			s.factors = compute(a)
		}
		return nil
	})
	return s.factors, err
}

// substitute returns f at the coordinates, cleared of their denominators.
func (s *Set) substitute(a *ratfun.Arith, f ratfun.Poly) ratfun.Poly {
	var (
		degrees = a.Degrees(f)
		parts   []ratfun.Poly // by degree in the variables
	)
	for _, t := range f {
		term, degree := ratfun.Constant(t.Coef), 0
		for _, x := range degrees {
			c, e := s.exact.Coordinates[x.Var], t.Monomial.Degree(x.Var)
			term = a.Mul(term, a.Pow(ratfun.Constant(ratfun.FromBig(c.Denominator)), x.Exp-e))
			term, degree = a.Mul(term, a.Pow(sparse(c.Numerator), e)), degree+int(e)
		}
		parts = append(parts, make([]ratfun.Poly, max(0, degree+1-len(parts)))...)
		parts[degree] = a.Add(parts[degree], term)
	}
	var sum ratfun.Poly
	slope := sparse(s.dw.Coeffs())
	for _, part := range parts {
		sum = a.Add(a.Mul(sum, slope), part)
	}
	return sum
}

// owner returns the index of the one among coprime factors that has the root.
func owner(ctx context.Context, root roots.Root, factors []*ball.Poly) (int, error) {
	var left []int
	for k, f := range factors {
		if f.Degree() > 0 {
			left = append(left, k)
		}
	}
	for prec := root.Loss + 2*spareBits; len(left) > 1; prec *= 2 {
		var err error
		if root, err = root.Refine(ctx, prec); err != nil {
			return 0, err
		}
		left = slices.DeleteFunc(left, func(k int) bool { return !factors[k].Eval(root.Ball, prec).MayBeZero() })
	}
	return left[0], nil
}

// sparse returns f as a polynomial in the first indeterminate.
func sparse(f rur.Poly) (p ratfun.Poly) {
	powers := make(ratfun.Monomial, len(f))
	for k, c := range slices.Backward(f) {
		if powers[k].Exp = uint32(k); c.Sign() != 0 {
			p = append(p, ratfun.Term{Monomial: powers[k : k+min(k, 1) : k+1], Coef: ratfun.FromBig(c)})
		}
	}
	return p
}

// dense undoes sparse, for a p that is not 0.
func dense(p ratfun.Poly) *ball.Poly {
	coeffs := slices.Repeat([]*big.Int{new(big.Int)}, int(p[0].Monomial.Degree(0))+1)
	for _, t := range p {
		coeffs[t.Monomial.Degree(0)] = t.Coef.Big()
	}
	return ball.NewPoly(coeffs)
}
