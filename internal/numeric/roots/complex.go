package roots

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/run/parallel"
)

// All returns the roots of the squarefree f that are real or lie above the real
// axis, in no particular order. The rest are their conjugates.
//
// It keeps n distinct nodes z_j, and uses long numbers only for the values f(z_j).
// With the weights w_j = f(z_j)/(f_n·∏(z_j-z_k)), over k other than j,
//
//	f(x) = f_n·∏(x-z_j)·(1 + ∑ w_j/(x-z_j)).
//
// The last factor, the secular function, is solved in floating point, and its
// roots become the next nodes. It cancels less as they get better. Its roots are
// the eigenvalues of diag(z) - w·(1,…,1), so by Gershgorin's theorem the discs of
// radius n·|w_j| around the nodes hold one root each, once they are disjoint.
func All(ctx context.Context, f *ball.Poly, threads int) ([]Root, error) {
	return isolate(f, func(p *polynomial) ([]Root, error) { return p.all(ctx, threads) })
}

func (p *polynomial) all(ctx context.Context, threads int) ([]Root, error) {
	s := &secular{polynomial: p, threads: threads, nodes: make([]node, p.n), plains: make([]plainNode, p.n)}
	_, s.most = moduli(p.f.Coeffs())
	for i, z := range startingPoints(p.f.Coeffs()) {
		s.place(i, z)
	}
	for {
		if err := s.weigh(ctx); err != nil {
			return nil, err
		}
		if found, ok := s.certify(); ok {
			return found, nil
		}
		if err := s.improve(ctx); err != nil {
			return nil, err
		}
	}
}

type secular struct {
	*polynomial
	threads int
	most    int // as moduli returns it
	nodes   []node
	plains  []plainNode
	scale   int // the exponent of the greatest weight
}

type node struct {
	z       *ball.Ball // exact
	about   wide       // z
	value   *ball.Ball // f(z), or nil
	loss    int        // the bits that cancelled in it
	weight  wide
	nearest ball.Bound // about the distance to the next node, or to 0
	shift   wide       // from z to the present guess at a root
}

// A plainNode is a node as the inner loops read it. Numbers out of range are NaN.
type plainNode struct{ z, weight, shift complex128 }

// startingPoints spreads points on the circles that the Newton polygon predicts.
func startingPoints(coeffs []*big.Int) []*ball.Ball {
	size := func(k int) float64 { return ball.New(coeffs[k], 0).Round(53).Upper().Log2() }
	slope := func(j, k int) float64 { return (size(j) - size(k)) / float64(k-j) }
	var hull []int
	for k, c := range coeffs {
		if c.Sign() == 0 {
			continue
		}
		for h := len(hull); h >= 2 && slope(hull[h-2], hull[h-1]) >= slope(hull[h-1], k)-1e-6; h-- {
			hull = hull[:h-1]
		}
		hull = append(hull, k)
	}
	var points []*ball.Ball
	for h, k := range hull[1:] {
		j := hull[h]
		exp, fraction := math.Modf(slope(j, k))
		for i := range k - j {
			turn := (float64(i) + 0.1 + math.Phi*float64(h)) / float64(k-j) // never symmetric about the axis
			z := ball.FromComplex(cmplx.Rect(math.Exp2(fraction), 2*math.Pi*turn), int(exp))
			points = append(points, z.Snap(int(exp)-50))
		}
	}
	return points
}

func (s *secular) place(i int, z *ball.Ball) {
	s.nodes[i] = node{z: z, about: centre(z), loss: s.nodes[i].loss, shift: wideZero}
	s.plains[i] = plainNode{z: s.nodes[i].about.plain()}
}

// Nodes count as near if they share this many bits. Floating point then cannot take their difference.
const nearBits = 20

const nearNorm = 1.0 / (1 << (2 * nearBits))

// gap returns z_i - z_j, with a relative error below 2^-28.
func (s *secular) gap(i, j int) wide {
	a, b := &s.nodes[i], &s.nodes[j]
	if d := a.about.sub(b.about); d.exp > a.about.exp-nearBits {
		return d
	}
	return centre(a.z.Sub(b.z))
}

// weigh computes the weights, to well within a factor of 2, and the distances between the nodes.
func (s *secular) weigh(ctx context.Context) error {
	lead := centre(ball.New(s.f.Coeffs()[s.n], 0))
	for {
		err := parallel.For(ctx, s.threads, s.n, func(_, i int) error {
			a := &s.nodes[i]
			if a.value == nil {
				a.value, a.loss = s.f.Value(a.z, 48, a.loss+32)
			}
			var product wide
			if product, a.nearest = s.differences(i); !a.nearest.IsZero() {
				a.weight = centre(a.value).mul(product.mul(lead).inverse())
			}
			return nil
		})
		if err != nil {
			return err
		}
		i := slices.IndexFunc(s.nodes, func(a node) bool { return a.nearest.IsZero() })
		if i < 0 {
			break
		}
		// Two nodes have met: move one by less than its last bit.
		_, _, exp := s.nodes[i].z.Parts()
		s.place(i, s.nodes[i].z.Add(ball.FromComplex(complex(1, 3), min(exp, s.nodes[i].about.exp-50)-4)))
	}
	s.scale = zeroExp
	for _, a := range s.nodes {
		s.scale = max(s.scale, a.weight.exp)
	}
	for i, a := range s.nodes {
		s.plains[i].weight = ldexp(a.weight.c, a.weight.exp-s.scale)
	}
	return nil
}

// differences returns the product of z_i - z_j over the other j, and the least of them and z_i.
func (s *secular) differences(i int) (product wide, nearest ball.Bound) {
	z := s.plains[i].z
	limit, least, running := nearNorm*norm(z), math.Inf(1), complex128(1)
	product, nearest = newWide(1, 0), s.nodes[i].about.abs()
	for j := range s.plains {
		d := z - s.plains[j].z
		if size := norm(d); size > limit {
			least, running = min(least, size), running*d
			if size := math.Abs(real(running)) + math.Abs(imag(running)); size < 0x1p-500 || size > 0x1p500 {
				product, running = product.mul(newWide(running, 0)), 1
			}
		} else if j != i {
			d := s.gap(i, j)
			product, nearest = product.mul(d), ball.Min(nearest, d.abs())
		}
	}
	if !math.IsInf(least, 1) {
		nearest = ball.Min(nearest, ball.NewBound(math.Sqrt(least), 0))
	}
	return product.mul(newWide(running, 0)), nearest
}

// certify returns the roots if each disc is small beside the distance to the next node.
// Every other root is then more than half that distance away. So is the root's
// conjugate, unless it is the root itself: a disc that meets the axis holds a real root.
func (s *secular) certify() ([]Root, bool) {
	var found []Root
	for _, a := range s.nodes {
		b := a.z.WithRadius(a.weight.abs().Times(2 * s.n))
		isReal := b.Imag().MayBeZero()
		if isReal {
			b = b.Real()
		}
		root, ok := s.newRoot(b, a.nearest.Shift(-1), isReal, max(0, a.loss-32))
		if !ok {
			return nil, false
		}
		if isReal || b.Imag().Sign() > 0 {
			found = append(found, root)
		}
	}
	return found, true
}

// grain returns the exponent of the last bit that a node needs, for certify, at the given distance from the next.
func (s *secular) grain(nearest ball.Bound) int {
	return nearest.Exp() - 2*bits.Len(uint(s.n)) - headStart - 8
}
