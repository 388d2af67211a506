package buchberger

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/staircase"
)

// hilbertDriven returns the criterion for completing, in ring, the homogenized
// generators of a job. Those are a Gröbner basis in a graded order, and so tell the
// Hilbert series in advance (Traverso, 1996).
func hilbertDriven(ctx context.Context, graded job, ring *algebra.Ring) (Criterion, error) {
	final, err := staircase.NumeratorUnder(ctx, graded.ring, graded.gens, graded.ring.Grading())
	if err != nil {
		return nil, err
	}
	missing, err := staircase.NumeratorUnder(ctx, ring, nil, ring.Grading())
	missing.AddMultiple(big.NewInt(-1), 0, final)
	return func(s criteria.Setting) criteria.Criterion[int32] {
		inner := graded.Criterion(s)
		if inner == nil {
			return nil
		}
		c := &driven{Criterion: inner, ctx: ctx, ring: ring, missing: staircase.Numerator{}, lcm: ring.One()}
		c.byComponent = make([][][]int32, max(ring.Rank(), 1))
		c.account(1, 0, missing)
		return c
	}, err
}

// driven is a criterion that also drops the pairs of degrees in which all leads
// have been found.
type driven struct {
	criteria.Criterion[int32]
	ctx  context.Context
	ring *algebra.Ring

	leads       []algebra.Monomial
	byComponent [][][]int32
	missing     staircase.Numerator // counts the final leading terms that no lead divides yet
	open        int64               // the least degree of those
	dropped     int64               // pairs that the inner criterion took
	lcm         algebra.Monomial
}

func (c *driven) account(sign, shift int64, n staircase.Numerator) {
	c.missing.AddMultiple(big.NewInt(sign), shift, n)
	c.open = math.MaxInt64
	for degree := range c.missing {
		c.open = min(c.open, degree)
	}
}

func (c *driven) Add(exponents []int32, component int) ([]criteria.Pair, error) {
	lead := algebra.Monomial(append(slices.Clone(exponents), int32(component)))
	c.account(-1, c.ring.Degree(lead), staircase.NumeratorOfMultiples(c.ctx, c.byComponent[component], exponents, c.ring.Grading()))
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	c.leads, c.byComponent[component] = append(c.leads, lead), append(c.byComponent[component], lead.Exponents())
	return c.Criterion.Add(exponents, component)
}

func (c *driven) Take(p criteria.Pair) bool {
	if !c.Criterion.Take(p) {
		return false
	}
	if c.ring.Degree(c.lcm.LCM(c.leads[p.I], c.leads[p.J])) < c.open {
		c.dropped++
		return false
	}
	return true
}

// Counts returns those of the inner criterion.
func (c *driven) Counts() (counts criteria.Counts) {
	if inner, ok := c.Criterion.(interface{ Counts() criteria.Counts }); ok {
		counts = inner.Counts()
	}
	return counts
}
