package points

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/numeric/ball"
)

// spareBits mostly cover what a numerator cancels beyond the derivative, and so spare
// a second evaluation.
const spareBits = 24

// Refine returns p with at least the given Accuracy in each real and imaginary part
// that is not 0.
func (p Point) Refine(ctx context.Context, accuracy int) (Point, error) {
	err := p.improve(ctx, func(_ int, v Value) (lack int) {
		if !v.ZeroRe {
			lack = p.lack(v.Ball.Real(), accuracy)
		}
		if !v.ZeroIm {
			lack = max(lack, p.lack(v.Ball.Imag(), accuracy))
		}
		return lack
	})
	return p, err
}

// lack guesses how many more bits would give x, which is not 0, the accuracy.
func (p *Point) lack(x *ball.Ball, accuracy int) int {
	if have := x.Accuracy(); have > 0 {
		return accuracy - have
	}
	return max(accuracy, p.bits)
}

// improve evaluates anew until no value lacks bits.
func (p *Point) improve(ctx context.Context, lack func(variable int, v Value) int) error {
	for {
		most := 0
		for i, v := range p.Values {
			most = max(most, lack(i, v))
		}
		if most == 0 {
			return nil
		}
		if err := p.evaluate(ctx, p.bits+most+spareBits); err != nil {
			return err
		}
	}
}

// evaluate gives p new Values, with about so many right bits beside numbers of their
// usual size.
func (p *Point) evaluate(ctx context.Context, bits int) (err error) {
	s := p.set
	p.Values, p.bits = slices.Clone(p.Values), bits
	polys, open := []*ball.Poly{s.dw}, []int(nil)
	for i, v := range p.Values {
		if v.Rat != nil {
			p.Values[i].Ball = ball.FromRat(v.Rat, bits)
		} else {
			polys, open = append(polys, s.numerators[i]), append(open, i)
		}
	}
	if len(open) == 0 {
		return context.Cause(ctx)
	}
	prec := p.root.Loss + bits
	if p.root, err = p.root.Refine(ctx, prec+s.w.Guard()); err != nil {
		return err
	}
	values := ball.EvalAll(p.root.Ball, prec, polys...)
	for k, i := range open {
		den := values[0].Mul(ball.New(s.exact.Coordinates[i].Denominator, 0).Round(bits), bits)
		x, ok := values[k+1].Quo(den, bits)
		if !ok {
			return p.evaluate(ctx, 2*bits)
		}
		p.Values[i].Ball = x
	}
	return context.Cause(ctx)
}
