package buchberger

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func TestSmallBases(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"x,y\n0\n0, x - x", ""},
		{"x,y\n0\nx*y - 1, x, 0", "1"},
		{"x\n0\n2*x^2 - 2, x^3 - 1", "x - 1"},
		{"x,y\n2\nx^2 + y, x*y + 1", "y^2 + x,\nx*y + 1,\nx^2 + y"},
		{"x,y\n170141183460469231731687303715884105727\n2*x - 1, y - x", "y + 85070591730234615865843651857942052863,\nx + 85070591730234615865843651857942052863"},
	} {
		for _, reducer := range allReducers {
			basis, err := Basis(t.Context(), readSystem(t, c.text, order.GrevLex), &Options{Reducer: reducer})
			require.NoError(t, err)
			assert.Equal(t, c.want, basis.String())
		}
	}
	basis, err := Basis(t.Context(), []poly.Poly{{}}, nil)
	require.NoError(t, err)
	assert.Empty(t, basis.Elements)
}

func TestSmallRationalInputsAreProvedInEveryOrder(t *testing.T) {
	for _, text := range []string{"grevlex", "lex", "wgrevlex(2,3)", "grevlex(1),grevlex(1)"} {
		o, err := order.Parse(text)
		require.NoError(t, err)
		basis, err := Basis(t.Context(), readSystem(t, "x,y\n0\nx^2 - y, x*y - 1", o), nil)
		require.NoError(t, err)
		assert.True(t, basis.Proved, text)
	}
}

// A brokenCriterion proposes a pair of leads that do not exist.
type brokenCriterion struct{ criteria.Criterion[int32] }

func (brokenCriterion) Add([]int32, int) ([]criteria.Pair, error) {
	return []criteria.Pair{{I: 0, J: 7}}, nil
}

func TestBadInputIsRefused(t *testing.T) {
	gens := member(t, "katsura2", "0")
	for want, opts := range map[string]Options{
		"Selection is 9":  {Selection: 9},
		"Reducer is -1":   {Reducer: -1},
		"negative":        {Threads: -1},
		"Known is 4":      {Known: 4},
		"not homogeneous": {MaxDegree: 3},
		"returned nil":    {Criterion: func(criteria.Setting) criteria.Criterion[int32] { return nil }},
		"(0, 7)":          {Criterion: func(criteria.Setting) criteria.Criterion[int32] { return brokenCriterion{} }},
	} {
		_, err := Basis(t.Context(), gens, &opts)
		require.ErrorIs(t, err, ErrInput)
		assert.ErrorContains(t, err, want)
	}
	_, err := Basis(t.Context(), append(gens[:1:1], member(t, "katsura2", "7")...), nil)
	assert.ErrorContains(t, err, "generator 2 is not in the ring")
	_, err = Basis(t.Context(), []poly.Poly{gens[0], gens[0].Pow(-1)}, nil)
	assert.ErrorIs(t, err, gens[0].Pow(-1).Err())
}

func TestStatsAddUp(t *testing.T) {
	for _, characteristic := range []string{"0", "32003"} {
		gens := member(t, "cyclic6", characteristic)
		var last Progress
		basis, err := Basis(t.Context(), gens, &Options{Progress: func(p Progress) { last = p }})
		require.NoError(t, err)
		s, n := basis.Stats, int64(last.Elements)
		treated := s.Pairs.FirstKind + s.Pairs.SecondKind
		assert.Equal(t, n*(n-1)/2, s.Pairs.Skipped+s.Pairs.Candidates)
		assert.Equal(t, s.Pairs.Candidates, s.Pairs.Coprime+s.Pairs.Chain+treated)
		assert.Equal(t, treated+int64(len(gens)), n+int64(s.ZeroReductions))
		assert.Equal(t, s.Primes, last.Primes)
		assert.Equal(t, characteristic == "0", s.Primes >= 3)
		assert.Contains(t, s.String(), "zero reductions")
	}
}

func TestCancellingStopsEveryStage(t *testing.T) {
	stop := errors.New("enough")
	before := runtime.NumGoroutine()
	gens := member(t, "katsura6", "0")
	for _, reducer := range allReducers {
		for _, calls := range []int{1, 4, 11} {
			ctx, cancel := context.WithCancelCause(t.Context())
			_, err := Basis(ctx, gens, &Options{Reducer: reducer, Threads: 4, Progress: func(Progress) {
				if calls--; calls == 0 {
					cancel(stop)
				}
			}})
			cancel(nil)
			assert.ErrorIs(t, err, stop)
		}
	}
	for range 1000 { // a goroutine that has been waited for may still be leaving
		if runtime.NumGoroutine() <= before {
			return
		}
		time.Sleep(time.Millisecond)
	}
	t.Error("goroutines remain")
}

func TestMaxMemory(t *testing.T) {
	_, err := Basis(t.Context(), member(t, "cyclic10", "32003"), &Options{MaxMemory: 1 << 20})
	assert.ErrorIs(t, err, ErrMemory)
}
