package criteria_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	"github.com/groebner/groebner/criteria"
)

func TestABadLeadIsRefusedAndLeavesNoTrace(t *testing.T) {
	for _, c := range builtIn(criteria.Module) {
		_, err := c.Add(monomial{1, 1, -1}, 0)
		assert.EqualError(t, err, "criteria: lead 0: negative exponent: -1 for variable 2")
		lead := monomial{2, 1}
		_, err = c.Add(lead, 7)
		require.NoError(t, err)
		clear(lead) // Add has copied it

		_, err = c.Add(monomial{1, math.MinInt64}, 7)
		assert.ErrorIs(t, err, criteria.ErrNegative)
		_, err = c.Add(nil, 7)
		assert.ErrorIs(t, err, criteria.ErrLength)
		_, err = c.Add(monomial{1, 2}, -1)
		assert.ErrorIs(t, err, criteria.ErrComponent)

		pairs, err := c.Add(monomial{0, 2}, 7)
		require.NoError(t, err)
		assert.Equal(t, []criteria.Pair{{I: 0, J: 1, Kind: criteria.SecondKind}}, pairs)
	}
}

func TestAnIdealHasOneComponent(t *testing.T) {
	for _, c := range builtIn(criteria.Ideal)[:3] {
		_, err := c.Add(monomial{1}, 1)
		assert.ErrorIs(t, err, criteria.ErrComponent)
	}
	_, err := criteria.Leads[int]{Exponents: [][]int{{1}}, Components: []int{1}, Setting: criteria.Ideal}.Pairs(t.Context())
	assert.ErrorIs(t, err, criteria.ErrComponent)
}

func TestZeroValuesKeepCoprimePairs(t *testing.T) {
	for _, c := range []criteria.Criterion[int64]{
		new(criteria.Hypergraph[int64]), new(criteria.GebauerMoller[int64]), new(criteria.Product[int64]), new(criteria.AllPairs[int64]),
	} {
		assert.False(t, c.Take(criteria.Pair{J: 1}))
		assert.Len(t, addAll(t, c, newProblem(monomial{1, 0}, monomial{0, 1})), 1)
	}
	assert.Empty(t, problem{}.pairs(t))
	assert.True(t, problem{}.audit(t, nil).Sufficient())
}

func TestUnknownPairs(t *testing.T) {
	p := problem{leads: []monomial{{2, 1}, {1, 2}, {3, 3}}, components: []int{0, 0, 1}}
	for _, c := range builtIn(criteria.Module) {
		addAll(t, c, p)
		before := c.Counts()
		for _, pair := range []criteria.Pair{{}, {I: -1, J: 1}, {I: 0, J: -1}, {I: 0, J: 2}, {I: 1, J: 1}, {I: 0, J: 3}, {I: math.MinInt, J: 1}} {
			assert.False(t, c.Take(pair), "%T %v", c, pair)
			_, err := p.fixed().Audit(t.Context(), []criteria.Pair{pair})
			assert.ErrorIs(t, err, criteria.ErrPair)
		}
		assert.Equal(t, before, c.Counts())
	}
	for _, c := range builtIn(criteria.Module)[:2] {
		assert.False(t, c.Take(addAll(t, c, p)[0]), "%T takes a pair twice", c)
	}
}

func TestNoVariables(t *testing.T) {
	p := newProblem(monomial{}, monomial{})
	want := []criteria.Pair{{I: 0, J: 1, Kind: criteria.FirstKind}}
	assert.Equal(t, want, p.pairs(t))
	for _, c := range builtIn(criteria.Module) {
		assert.Equal(t, want, addAll(t, c, p))
	}
}

func TestTheLargestExponentsOfEachType(t *testing.T) {
	testLargest[int8](t, math.MaxInt8)
	testLargest[uint8](t, math.MaxUint8)
	testLargest[int32](t, math.MaxInt32)
	testLargest[uint64](t, math.MaxUint64)
}

// testLargest moves the exponents 1 and 2 of the six equations, which changes no pair.
func testLargest[E constraints.Integer](t *testing.T, top E) {
	for _, middle := range []E{1, top / 2, top - 1} {
		var l criteria.Leads[E]
		for _, lead := range sixEquations().leads {
			scale := []E{0, middle, top}
			l.Exponents = append(l.Exponents, []E{scale[lead[0]], scale[lead[1]], scale[lead[2]]})
		}
		pairs, err := l.Pairs(t.Context())
		require.NoError(t, err)
		assert.ElementsMatch(t, sixEquations().pairs(t), pairs)

		all, err := l.CrossDerivatives(t.Context())
		require.NoError(t, err)
		require.Len(t, all, 9)
		for k, d := range all {
			assert.Equal(t, k >= 6, d.Trivial(), "degrees beyond the type still sort")
		}
	}
}

func TestLeadsReturnsErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx   context.Context
		leads criteria.Leads[int64]
		want  error
	}{
		{cancelled, example26().fixed(), context.Canceled},
		{t.Context(), criteria.Leads[int64]{Exponents: []monomial{{1}, {1, 2}}}, criteria.ErrLength},
		{t.Context(), criteria.Leads[int64]{Exponents: []monomial{{1}, {2}}, Components: []int{0}}, criteria.ErrComponent},
	} {
		_, err := c.leads.Pairs(c.ctx)
		assert.ErrorIs(t, err, c.want)
		_, err = c.leads.Multiples(c.ctx)
		assert.ErrorIs(t, err, c.want)
		_, err = c.leads.Nontrivial(c.ctx)
		assert.ErrorIs(t, err, c.want)
		_, err = c.leads.CrossDerivatives(c.ctx)
		assert.ErrorIs(t, err, c.want)
		_, err = c.leads.Audit(c.ctx, nil)
		assert.ErrorIs(t, err, c.want)
	}
}

// A fuse is a context that ends after so many calls of Err.
type fuse struct {
	context.Context
	calls int
}

func (f *fuse) Err() error {
	if f.calls--; f.calls < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryPhaseStopsAtOnce(t *testing.T) {
	leads := sixEquations().fixed()
	for _, call := range []func(context.Context) error{
		func(ctx context.Context) error { _, err := leads.CrossDerivatives(ctx); return err },
		func(ctx context.Context) error { _, err := leads.Audit(ctx, []criteria.Pair{{I: 0, J: 5}}); return err },
	} {
		for calls := 0; ; calls++ {
			ctx := &fuse{t.Context(), calls}
			err := call(ctx)
			if ctx.calls >= 0 {
				require.NoError(t, err)
				break
			}
			require.ErrorIs(t, err, context.Canceled)
			require.Equal(t, -1, ctx.calls, "the work went on")
		}
	}
}
