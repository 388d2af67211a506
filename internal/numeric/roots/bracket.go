package roots

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/groebner/groebner/internal/numeric/ball"
)

// A bracket is an open interval with one root, inside an interval that has as many
// real roots as Descartes' rule allows. By Obreshkoff's theorem that one has no
// further root in a lens around it, which meets the axis at the angle π/(n+2).
// So none lies nearer to a point of the bracket than 1/(n+2) of the way to its ends.
type bracket struct {
	from, to *big.Rat // of one sign, from being nearer to 0
	guess    *big.Rat
	sign     int // of the polynomial at from
	loss     int // a guess at the bits that cancel
}

func inside(x, a, b *big.Rat) bool { return x.Cmp(a)*x.Cmp(b) < 0 }

// room returns at most the distance from x to the nearer of a and b.
func room(x, a, b *big.Rat) ball.Bound {
	var d big.Rat
	return ball.Min(ball.FromRat(d.Sub(x, a), 32).Lower(), ball.FromRat(d.Sub(x, b), 32).Lower())
}

// near returns a short exact number whose distance from x is below 2^-bits of the room there.
func near(x, a, b *big.Rat, bits int) *ball.Ball {
	size := ball.FromRat(x, 32).Upper().Exp()
	unit := size - bits
	if r := room(x, a, b); !r.IsZero() {
		unit = min(size, r.Exp()) - bits - 1
	}
	return ball.FromRat(x, size-unit+4).Snap(unit)
}

// halfway returns the mean of a and b, or about the geometric one if they differ much in size.
func halfway(a, b *big.Rat) *big.Rat {
	if low, high := ball.FromRat(a, 32).Upper().Exp(), ball.FromRat(b, 32).Upper().Exp(); high-low > 4 {
		x, _ := ball.New(big.NewInt(int64(a.Sign())), (low+high)>>1).Rats()
		return x
	}
	x := new(big.Rat).Add(a, b)
	return x.Mul(x, big.NewRat(1, 2))
}

// narrow closes in on the root by Newton's method, and by bisection while that fails.
func (p *polynomial) narrow(ctx context.Context, b bracket) (Root, error) {
	var (
		from, to, guess = b.from, b.to, b.guess
		loss            = b.loss
		accuracy        = 2*bits.Len(uint(p.n)) + 2*headStart
		stride          = ball.FromRat(b.to, 32).Upper() // the last step
	)
	for context.Cause(ctx) == nil {
		if guess == nil || !inside(guess, from, to) {
			guess = halfway(from, to)
		}
		z := near(guess, from, to, accuracy)
		x, _ := z.Rats()
		var slope *ball.Ball
		slope, loss = p.df.Value(z, accuracy, loss)
		value, _ := p.f.Value(z, accuracy, loss+accuracy)
		if value.Sign() == b.sign {
			from = x
		} else {
			to = x
		}
		guess = nil
		step, ok := value.Quo(slope, accuracy)
		if !ok {
			continue
		}
		clearance := room(x, b.from, b.to).OverDown(p.n + 2)
		if step.Upper().Times(4 * p.n).Less(clearance) {
			if root, ok := p.newRoot(p.newton(z, step, clearance), clearance.Shift(-1), true, loss); ok {
				return root, nil
			}
		}
		if step.Upper().Less(stride.Shift(-1)) {
			guess, _ = z.Sub(step).Rats()
		}
		stride = step.Upper()
	}
	return Root{}, context.Cause(ctx)
}
