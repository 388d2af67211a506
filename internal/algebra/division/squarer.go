package division

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
)

// A squarer reduces a monomial by multiplying the remainders of its two halves.
type squarer struct {
	ctx    context.Context
	worker *worker // for the products
	budget *arith.Budget
	known  map[string]algebra.Poly // remainders of monomials
	depth  int64

	rival   *worker // which is dividing the same element; it may be nil
	granted int64   // the work that it may reach
}

func (d *Divisors) newSquarer(ctx context.Context, rival *worker) *squarer {
	s := &squarer{ctx: ctx, budget: arith.NewBudget(ctx, math.MaxInt64), known: map[string]algebra.Poly{}, rival: rival}
	if s.worker = d.newWorker(); rival != nil {
		s.granted = rival.work
	}
	return s
}

// yield lets the rival match some work. Its share falls with the depth: where it can
// win, the remainders grow, and the last few products are most of the squarer's work.
func (s *squarer) yield(work int64) error {
	if s.rival == nil {
		return nil
	}
	s.granted += work / max(s.depth, 1)
	if err := s.rival.advance(s.ctx, s.granted); err != nil || s.rival.pending.Len() > 0 {
		return err
	}
	return errOvertaken
}

// reduce returns a remainder of f. It halves the terms that are high by so much.
func (s *squarer) reduce(f algebra.Poly, excess int64) (algebra.Poly, error) {
	w := s.worker
	if s.depth >= maxDepth || !w.hasHighTerm(f, excess) {
		return s.divide(f)
	}
	sum, one := arith.NewSum(s.budget, w.ring), w.ring.One()
	var c arith.Scalar
	for i := range f.Len() {
		var r algebra.Poly
		var err error
		if m := f.Monomial(i); !w.isHigh(m, excess) {
			err = sum.Add(m, c.SetCoefficient(f, i))
		} else if r, err = s.monomial(m); err == nil {
			err = sum.AddMultiple(c.SetCoefficient(f, i), one, r)
		}
		if err == nil {
			err = s.yield(productWork(r, r) / int64(max(r.Len(), 1)))
		}
		if err != nil {
			return algebra.Poly{}, err
		}
	}
	f, err := sum.Build()
	if err != nil {
		return algebra.Poly{}, err
	}
	return s.divide(f)
}

// divide is plain division, in turns with the rival.
func (s *squarer) divide(f algebra.Poly) (algebra.Poly, error) {
	w := s.worker
	err := w.load(s.ctx, f, 0)
	for err == nil && w.pending.Len() > 0 {
		before := w.work
		if err = w.advance(s.ctx, before+turn); err == nil {
			err = s.yield(w.work - before)
		}
	}
	if err != nil {
		return algebra.Poly{}, err
	}
	return w.finish(s.ctx)
}

// monomial returns a remainder of m.
func (s *squarer) monomial(m algebra.Monomial) (r algebra.Poly, err error) {
	key := fmt.Sprint(m)
	if r, ok := s.known[key]; ok {
		return r, nil
	}
	s.depth++
	defer func() { s.depth-- }()
	// The first half keeps a lead, so that all that follows is less than m.
	ring := s.worker.ring
	first, second := ring.One(), ring.One()
	if lead := s.worker.leadOf(m); lead != nil {
		copy(first, m)
		for v, e := range m.Exponents() {
			first[v] = max(e-e/2, lead[v])
		}
		second.Quo(m, first)
	}
	if degree(second) == 0 {
		b := algebra.NewBuilder(ring)
		b.AddFraction(m, big.NewInt(1), nil)
		r, err = s.divide(b.Build())
	} else if r, err = s.monomial(first); err == nil {
		r, err = s.times(r, second)
	}
	s.known[key] = r
	return r, err
}

// times returns a remainder of m*f. A submodule has no remainder for m alone, so each
// entry of f multiplies that of m in its own component.
func (s *squarer) times(f algebra.Poly, m algebra.Monomial) (algebra.Poly, error) {
	ring := s.worker.ring
	sum := ring.Zero()
	for _, entry := range split(f, ring.Vars()) {
		m[ring.Vars()] = entry.at
		g, err := s.monomial(m)
		if err == nil {
			g, err = s.product(entry.Poly, g)
		}
		if err == nil {
			sum, err = s.add(sum, ring.One(), g)
		}
		if err != nil {
			return algebra.Poly{}, err
		}
	}
	return sum, nil
}

// add returns m*f + g.
func (s *squarer) add(f algebra.Poly, m algebra.Monomial, g algebra.Poly) (algebra.Poly, error) {
	if f.Len() == 0 {
		return g, nil
	}
	ring := s.worker.ring
	sum, one := arith.NewSum(s.budget, ring), arith.NewScalar(big.NewRat(1, 1))
	if err := cmp.Or(sum.AddMultiple(one, m, f), sum.AddMultiple(one, ring.One(), g)); err != nil {
		return algebra.Poly{}, err
	}
	return sum.Build()
}
