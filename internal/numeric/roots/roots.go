// Package roots encloses the roots of a squarefree polynomial with integer coefficients.
//
// [Real] finds the real roots by Descartes' rule of signs, and [All] finds every
// root by Aberth's iteration. Both work at the precision that the polynomial's
// cancellation demands, which is mostly far below the length of its coefficients,
// and both prove what they return, including which roots are real.
//
// With each root comes a distance within which there is no other. That makes
// each step of Newton's method its own proof: see [Root.Refine].
package roots

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/groebner/groebner/internal/numeric/ball"
)

// A polynomial is squarefree, and has its derivative at hand.
type polynomial struct {
	f, df *ball.Poly
	n     int // the degree
}

// A Root is one root of a polynomial. It is immutable.
type Root struct {
	// Ball holds the root. Its radius is far below Clearance.
	Ball *ball.Ball
	// Clearance is at most the distance from Ball to any other root, real or not.
	Clearance ball.Bound
	// IsReal says whether the root is real. The centre of Ball then is.
	IsReal bool
	// Loss is about the number of bits that cancel in the derivative there.
	Loss int

	of *polynomial
}

// Conj returns the complex conjugate of r.
func (r Root) Conj() Root {
	r.Ball = r.Ball.Conj()
	return r
}

// isolate returns the root 0 of f if there is one, and the roots that find
// returns for the rest of f, which has a positive degree and a constant term.
func isolate(f *ball.Poly, find func(rest *polynomial) ([]Root, error)) ([]Root, error) {
	if f.Degree() < 1 {
		return nil, nil
	}
	whole := &polynomial{f, f.Derivative(), f.Degree()}
	if f.Coeffs()[0].Sign() != 0 {
		return find(whole)
	}
	zero := Root{Ball: new(ball.Ball), Clearance: ball.Pow2(0), IsReal: true, of: whole}
	if whole.n == 1 {
		return []Root{zero}, nil
	}
	rest := ball.NewPoly(f.Coeffs()[1:])
	found, err := find(&polynomial{rest, rest.Derivative(), rest.Degree()})
	least, _ := moduli(rest.Coeffs())
	zero.Clearance = ball.Pow2(least)
	return append(found, zero), err
}

// moduli returns exponents such that 2^least < |r| < 2^most for every root r,
// by Fujiwara's bound. The first and the last coefficient are not 0.
func moduli(coeffs []*big.Int) (least, most int) {
	n := len(coeffs) - 1
	low, high := math.Inf(-1), math.Inf(-1)
	for k := 1; k <= n; k++ {
		if c := coeffs[k]; c.Sign() != 0 {
			low = max(low, float64(c.BitLen()-coeffs[0].BitLen()+1)/float64(k))
		}
		if c := coeffs[n-k]; c.Sign() != 0 {
			high = max(high, float64(c.BitLen()-coeffs[n].BitLen()+1)/float64(k))
		}
	}
	return -int(math.Ceil(low)) - 2, int(math.Ceil(high)) + 2
}

// headStart is the number of bits by which a new Root's radius is below its
// basin, so that Newton's method gains from the first step on.
const headStart = 8

// basin returns the exponent of a distance from a root, about clearance/n, below
// which a step of Newton's method doubles the correct bits.
func (p *polynomial) basin(clearance ball.Bound) int {
	return clearance.Exp() - 1 - bits.Len(uint(p.n))
}

// newton returns a ball around the root that is nearest to z, given step = f(z)/f'(z).
// All other roots are at least clearance from z, and n·|step| is below half of that.
//
// For 1/step = 1/(z-r) + s, where s sums 1/(z-r') over the other roots, and so
// r = z - step/(1 - step·s), with |s| < n/clearance.
func (p *polynomial) newton(z, step *ball.Ball, clearance ball.Bound) *ball.Ball {
	length := step.Upper()
	return z.Sub(step).Widen(length.Mul(length).Times(2 * p.n).Quo(clearance))
}

// Refine returns r with a Ball whose Accuracy is at least the given number of
// bits, or which is exact.
func (r Root) Refine(ctx context.Context, accuracy int) (Root, error) {
	if r.Ball.Radius().IsZero() {
		return r, nil
	}
	return r.shrink(ctx, r.Ball.Lower().Exp()-accuracy-3)
}

// shrink brings the radius below 2^goal.
func (r Root) shrink(ctx context.Context, goal int) (Root, error) {
	if r.Ball.Radius().Exp() <= goal {
		return r, nil
	}
	// The last step starts from no more bits than it needs, since they set its cost.
	p := r.of
	basin := p.basin(r.Clearance)
	start := min(basin-headStart, (basin+goal)>>1-3)
	r, err := r.shrink(ctx, max(start, goal+1))
	if err != nil {
		return r, err
	}
	z := r.Ball.Snap(start - 1)
	bits := start - goal + 8
	slope, loss := p.df.Value(z, bits, r.Loss)
	if err := context.Cause(ctx); err != nil {
		return r, err
	}
	value := p.f.Eval(z, p.f.Size(z)-slope.Lower().Exp()-goal+5)
	step, _ := value.Quo(slope, bits)
	// Clearance is from the root, and z is much nearer to that than half of it.
	next := p.newton(z, step, r.Clearance.Shift(-1))
	next = next.Round(next.Upper().Exp() - goal + 4)
	r.Clearance = r.Clearance.SubDown(next.Radius().Shift(1))
	r.Ball, r.Loss = next, loss
	return r.shrink(ctx, goal)
}

// newRoot returns the Root for a ball and a clearance, which it lowers to half
// the distance from 0: a root 0 may have been divided out, and the ball then has
// leading bits to count. It reports false if the ball is too wide for that.
func (p *polynomial) newRoot(b *ball.Ball, clearance ball.Bound, isReal bool, loss int) (Root, bool) {
	clearance = ball.Min(clearance, b.Lower().Shift(-1))
	ok := !clearance.IsZero() && b.Radius().Exp() <= p.basin(clearance)-headStart
	return Root{Ball: b, Clearance: clearance, IsReal: isReal, Loss: loss, of: p}, ok
}
