package roots

import (
	"context"
	"math"

	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/run/parallel"
)

const (
	maxSweeps = 100 // on one secular function
	noiseBits = 46  // that survive in its sums
	// Guesses move a few at a time: threads can share those, the rest gain from
	// them at once, and the course does not depend on the number of threads.
	aberthBatch = 64
)

// A move is the outcome of one step of Aberth's iteration for one guess.
type move struct {
	shift   wide
	nearest ball.Bound // about the distance to the next guess
	last    bool       // whether floating point can do no better
}

// improve moves the nodes to the roots of the secular function, as far as floating point finds them.
func (s *secular) improve(ctx context.Context) error {
	active, moves := make([]int, s.n), make([]move, s.n)
	for i := range active {
		active[i] = i
	}
	for sweep := 0; sweep < maxSweeps && len(active) > 0; sweep++ {
		var still []int
		batches := max(min(len(active), 4), len(active)/aberthBatch)
		for b := range batches {
			count := (len(active) - b + batches - 1) / batches
			err := parallel.Chunks(ctx, s.threads, count, 1+4096/s.n, func(_, from, to int) {
				for k := from; k < to; k++ {
					i := active[b+k*batches]
					moves[i] = s.aberth(i, sweep == 0)
				}
			})
			if err != nil {
				return err
			}
			for k := b; k < len(active); k += batches {
				i := active[k]
				s.nodes[i].shift, s.plains[i].shift = moves[i].shift, ldexp(moves[i].shift.c, moves[i].shift.exp)
				if !moves[i].last {
					still = append(still, i)
				}
			}
		}
		active = still
	}
	for i, m := range moves {
		a := &s.nodes[i]
		a.shift, s.plains[i].shift = wideZero, 0
		if grain := s.grain(m.nearest); m.shift.exp > grain {
			z := a.z.Add(ball.FromComplex(m.shift.c, m.shift.exp))
			if z = z.Snap(min(grain-2, z.Upper().Exp()-52)); !z.MayBeZero() {
				s.place(i, z)
			}
		}
	}
	return nil
}

// sums are over the nodes j other than i, at the guess x for the ith root.
type sums struct {
	value, slope wide       // of w_j/(x-z_j), and of w_j/(x-z_j)²
	noise        ball.Bound // of |w_j/(x-z_j)|
	repulsion    wide       // of 1/(x-z_j) - 1/(x-x_j), for the other guesses x_j
	nearest      ball.Bound // the least |x-x_j| and |x|; 0 if x has hit a node or a guess
}

func (s *secular) sums(i int) sums {
	var (
		a                       = &s.nodes[i]
		x                       = a.about.add(a.shift)
		z, shift                = s.plains[i].z, s.plains[i].shift
		limit                   = nearNorm * (norm(z) + norm(shift))
		value, slope, repulsion complex128
		noise, least            = 0.0, math.Inf(1)
		others                  []int
	)
	for j := range s.plains {
		b := &s.plains[j]
		toNode := z - b.z + shift
		toGuess := toNode - b.shift
		nodeNorm, guessNorm := norm(toNode), norm(toGuess)
		if !(nodeNorm > limit && guessNorm > limit && guessNorm < 0x1p900) || j == i {
			others = append(others, j)
			continue
		}
		inverse := reciprocal(toNode, nodeNorm)
		term := b.weight * inverse
		value, slope, noise = value+term, slope+term*inverse, noise+math.Abs(real(term))+math.Abs(imag(term))
		repulsion += inverse - reciprocal(toGuess, guessNorm)
		if guessNorm < least {
			least = guessNorm
		}
	}
	t := sums{newWide(value, s.scale), newWide(slope, s.scale), ball.NewBound(noise, s.scale), newWide(repulsion, 0), x.abs()}
	if !math.IsInf(least, 1) {
		t.nearest = ball.Min(t.nearest, ball.NewBound(math.Sqrt(least), 0))
	}
	for _, j := range others {
		if j == i {
			continue
		}
		toNode := s.gap(i, j).add(a.shift)
		toGuess := toNode.sub(s.nodes[j].shift)
		if toNode.c == 0 || toGuess.c == 0 {
			return sums{}
		}
		inverse := toNode.inverse()
		term := s.nodes[j].weight.mul(inverse)
		t.value, t.slope, t.noise = t.value.add(term), t.slope.add(term.mul(inverse)), t.noise.Add(term.abs())
		t.repulsion, t.nearest = t.repulsion.add(inverse.sub(toGuess.inverse())), ball.Min(t.nearest, toGuess.abs())
	}
	return t
}

// aberth takes one step for the ith guess, z+d. With a = 1 + value, the secular
// function times d is g = d·a + w, which has no pole at z.
func (s *secular) aberth(i int, first bool) move {
	d, w, t := s.nodes[i].shift, s.nodes[i].weight, s.sums(i)
	if t.nearest.IsZero() {
		return move{d.mul(newWide(complex(1-0x1p-40, 0x1p-41), 0)), ball.Min(s.nodes[i].nearest, d.abs().Shift(-40).Add(s.nodes[i].nearest.Shift(-40))), true}
	}
	a := t.value.add(newWide(1, 0))
	g := d.mul(a).add(w)
	divisor := a.sub(d.mul(t.slope)).add(g.mul(t.repulsion))
	noise := d.abs().Mul(t.noise).Add(w.abs()).Shift(-noiseBits)
	if !noise.Less(g.abs()) || t.nearest.Exp() < d.exp-noiseBits+6 {
		return move{d, t.nearest, true}
	}
	step := newWide(complex(0.3, 0.4), t.nearest.Exp())
	if divisor.c != 0 {
		step = g.mul(divisor.inverse())
	}
	if first {
		step = step.mul(newWide(complex(1, 0x1p-12), 0)) // off the axis, and out of any symmetry
	}
	step.exp = min(step.exp, s.most)
	return move{d.sub(step), t.nearest, step.exp < s.grain(t.nearest)}
}
