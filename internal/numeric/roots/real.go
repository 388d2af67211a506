package roots

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/run/parallel"
)

// Real returns the real roots of the squarefree f, in no particular order.
func Real(ctx context.Context, f *ball.Poly, threads int) ([]Root, error) {
	return isolate(f, func(p *polynomial) ([]Root, error) {
		brackets, err := p.brackets(ctx, threads)
		if errors.Is(err, errCluster) {
			found, err := p.all(ctx, threads)
			return slices.DeleteFunc(found, func(r Root) bool { return !r.IsReal }), err
		} else if err != nil {
			return nil, err
		}
		found := make([]Root, len(brackets))
		return found, parallel.For(ctx, threads, len(found), func(_, i int) (err error) {
			found[i], err = p.narrow(ctx, brackets[i])
			return err
		})
	})
}

// Bisection gains one bit a step, and so leaves tight clusters and extreme scales to
// Aberth's iteration. On BenchmarkRoots/Mignotte that is a hundred times as fast.
const (
	maxDepth    = 80
	maxAttempts = 3
)

var (
	errPrecision = errors.New("too few bits were kept")
	errCluster   = errors.New("the roots are too close for bisection")
)

// brackets separates the real roots.
func (p *polynomial) brackets(ctx context.Context, threads int) ([]bracket, error) {
	var all []bracket
	for _, side := range []int{-1, 1} {
		found, err := []bracket(nil), errPrecision
		for attempt := 0; errors.Is(err, errPrecision); attempt++ {
			if attempt == maxAttempts {
				return nil, errCluster
			}
			found, err = p.newSearch(side, attempt).run(ctx, threads)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// A search bisects a half-line, as the image of 0 < λ < 1 under scale·λ/(1-λ).
//
// It truncates the coefficients by a guess of how much will yet cancel, and is
// abandoned if that hides the sign at a point of division. The next attempt keeps
// twice as much. It also has another scale, in case that point was a root.
type search struct {
	*polynomial
	scale       *ball.Ball
	least, most int // as moduli returns them
	attempt     int
}

// A cell is the interval of λ from index/2^depth to (index+1)/2^depth.
type cell struct {
	bernstein
	index *big.Int
	depth int
}

func (p *polynomial) newSearch(side, attempt int) *search {
	s := &search{polynomial: p, attempt: attempt}
	coeffs := p.f.Coeffs()
	s.least, s.most = moduli(coeffs)
	// Near the geometric mean of the roots, and far from any simple fraction.
	exp := (coeffs[0].BitLen() - coeffs[p.n].BitLen()) / p.n
	s.scale = ball.New(big.NewInt(int64(side)*(0x4f1bbcdd+0x9e3778*int64(attempt))), exp-30)
	return s
}

// reserve returns the bits to keep below the smallest coefficients of a cell.
// The more signs change, the more cancels on the way to the roots.
func (s *search) reserve(changes int) int { return (96 + 3*changes) << s.attempt }

// whole returns the cell of the half-line, whose coefficients are f_k·scale^k/C(n,k).
func (s *search) whole() cell {
	coeffs := s.f.Coeffs()
	terms := func(prec int) []*ball.Ball {
		list := make([]*ball.Ball, s.n+1)
		factor := ball.New(big.NewInt(1), 0)
		for k, c := range coeffs {
			if k > 0 {
				factor = factor.Mul(s.scale, prec).Mul(ball.New(big.NewInt(int64(k)), 0), prec)
				factor, _ = factor.Quo(ball.New(big.NewInt(int64(s.n-k+1)), 0), prec)
			}
			list[k] = ball.New(c, 0).Round(prec).Mul(factor, prec)
		}
		return list
	}
	var sizes []float64
	for _, t := range terms(64) {
		if t.Sign() != 0 {
			sizes = append(sizes, t.Upper().Log2())
		}
	}
	unit := int(floor(sizes)) - s.reserve(len(s.signs())-1)
	integers := make([]*big.Int, s.n+1)
	for k, t := range terms(int(slices.Max(sizes)) - unit + bits.Len(uint(s.n)) + 8) {
		m, _, exp := t.Snap(unit).Parts()
		integers[k] = new(big.Int).Lsh(m, uint(max(0, exp-unit)))
	}
	return cell{newBernstein(integers, 1), new(big.Int), 0}
}

// floor returns the least of the sizes, overlooking a single small one among larger neighbours.
func floor(sizes []float64) float64 {
	least := min(sizes[0], sizes[len(sizes)-1])
	for k := 1; k < len(sizes); k++ {
		least = min(least, max(sizes[k-1], sizes[k]))
	}
	return least
}

// signs returns the signs of the terms on the half-line, without repeats.
func (s *search) signs() (list []int) {
	for k, c := range s.f.Coeffs() {
		if sign := c.Sign(); sign != 0 && k%2 == 1 {
			list = append(list, sign*s.scale.Sign())
		} else if sign != 0 {
			list = append(list, sign)
		}
	}
	return slices.Compact(list)
}

func (s *search) run(ctx context.Context, threads int) ([]bracket, error) {
	// A cell could not tell the missing terms of a sparse polynomial from small ones.
	switch signs, c := s.signs(), (cell{index: new(big.Int)}); len(signs) {
	case 1:
		return nil, nil
	case 2:
		return []bracket{{from: s.point(c, 0), to: s.point(c, 1), sign: signs[0]}}, nil
	}
	var (
		stack = []cell{s.whole()}
		found []bracket
		mu    sync.Mutex
	)
	for len(stack) > 0 {
		// The newest few, so that the cells in memory stay few.
		from := max(0, len(stack)-8*threads)
		batch := slices.Clone(stack[from:])
		stack = slices.Delete(stack, from, len(stack))
		err := parallel.For(ctx, threads, len(batch), func(_, i int) error {
			brackets, halves, err := s.examine(ctx, batch[i])
			mu.Lock()
			defer mu.Unlock()
			found, stack = append(found, brackets...), append(stack, halves...)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return found, nil
}

// examine returns either a bracket for each root in c, or the halves of c.
func (s *search) examine(ctx context.Context, c cell) ([]bracket, []cell, error) {
	signs, sizes := make([]int, s.n+1), make([]float64, s.n+1)
	for k := range signs {
		signs[k], sizes[k] = c.at(k)
	}
	if signs[0] == 0 || signs[s.n] == 0 {
		return nil, nil, errPrecision
	}
	var crossings []float64 // of the control polygon, as fractions of the cell
	sure, last := true, 0
	for k := 1; k <= s.n; k++ {
		if signs[k] == 0 {
			continue
		}
		changes := signs[k] != signs[last]
		if changes {
			crossings = append(crossings, (float64(last)+float64(k-last)/(1+math.Exp2(sizes[k]-sizes[last])))/float64(s.n))
		}
		// One hidden sign between opposite ones makes no difference.
		sure = sure && (k == last+1 || k == last+2 && changes)
		last = k
	}
	if sure {
		if brackets, ok := s.separate(c, crossings, signs[0]); ok {
			return brackets, nil, nil
		}
	}
	if c.depth == maxDepth {
		return nil, nil, errCluster
	}
	c.truncate(int(floor(sizes)) - s.reserve(len(crossings)))
	left, right, err := c.split(ctx)
	index := new(big.Int).Lsh(c.index, 1)
	return nil, []cell{{left, index, c.depth + 1}, {right, new(big.Int).SetBit(index, 0, 1), c.depth + 1}}, err
}

// separate tries to find as many roots in c as its signs change, which by
// Descartes' rule are then all, by looking between the crossings.
func (s *search) separate(c cell, crossings []float64, sign int) ([]bracket, bool) {
	if len(crossings) > max(1, s.n/4) {
		return nil, false // the polygon is still too far from the curve
	}
	var brackets []bracket
	from, end, loss := s.point(c, 0), s.point(c, 1), 0
	for i, crossing := range crossings {
		to := end
		if i+1 < len(crossings) {
			x := near(s.point(c, (crossing+crossings[i+1])/2), from, end, 40)
			to, _ = x.Rats()
			if side := s.scale.Sign(); to.Cmp(from) != side || end.Cmp(to) != side {
				return nil, false
			}
			var value *ball.Ball
			if value, loss = s.f.Value(x, 1, loss); value.Sign() != -sign {
				return nil, false
			}
		}
		brackets = append(brackets, bracket{from, to, s.point(c, crossing), sign, loss})
		from, sign = to, -sign
	}
	return brackets, true
}

// point returns the number at a fraction of c. Bounds on the roots stand for 0 and infinity.
func (s *search) point(c cell, fraction float64) *big.Rat {
	lambda := new(big.Rat).SetFloat64(fraction)
	lambda.Add(lambda, new(big.Rat).SetInt(c.index))
	rest := ball.Pow2(c.depth).Rat()
	side := big.NewInt(int64(s.scale.Sign()))
	x, _ := s.scale.Rats()
	switch rest.Sub(rest, lambda); {
	case lambda.Sign() == 0:
		x, _ = ball.New(side, s.least).Rats()
	case rest.Sign() == 0:
		x, _ = ball.New(side, s.most).Rats()
	default:
		x.Mul(x, lambda.Quo(lambda, rest))
	}
	return x
}
