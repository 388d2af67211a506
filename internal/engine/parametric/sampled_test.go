package parametric

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// The routes are compared in package buchberger, which has the loop. A linear system needs none.
func linearJob(t *testing.T, texts ...string) Job {
	ring, err := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "a", "b")
	require.NoError(t, err)
	j := Job{Threads: 1, Complete: func(ctx context.Context, _ *algebra.Ring, _ []algebra.Poly, r engine.Reducer) (func(), error) {
		_, err := r.Reduce(ctx, engine.Batch{Inputs: []int{0, 1}})
		if err == nil {
			_, err = r.Basis(ctx)
		}
		return func() {}, err
	}}
	j.Space, err = NewSpace((*algebra.Ring)(ring), []string{"a", "b"})
	require.NoError(t, err)
	gens, err := ring.ParseAll(texts...)
	require.NoError(t, err)
	j.Inputs, err = j.Space.Split(t.Context(), []algebra.Poly{algebra.Poly(gens[0]), algebra.Poly(gens[1])})
	require.NoError(t, err)
	return j
}

func TestConfirmDropsEachWrongPartAndNoOther(t *testing.T) {
	j := linearJob(t, "a*x + 3^80*y - 1", "x + b^20*y - a")
	require.NoError(t, ratfun.Run(t.Context(), func(arith *ratfun.Arith) error {
		a := &attempt{Job: j, Arith: arith}
		_, err := a.overRationals()
		require.NoError(t, err)
		right := a.parts
		require.Len(t, right, 3)
		for part := range right {
			for v := range ratfun.Var(2) {
				a.parts = slices.Clone(right)
				a.parts[part] = slices.Clone(right[part])
				a.parts[part][0] = arith.Mul(right[part][0], v.Poly())
				require.NoError(t, confirm(gf.Largest, a))
				for other, members := range a.parts {
					require.Equal(t, other == part, members == nil)
				}
			}
		}
		return nil
	}))
}

func TestDegreesTooHighToSampleAreLeftToTheExactRoute(t *testing.T) {
	s := newSampler(new(trace), gf.Largest, 1)
	require.ErrorIs(t, s.reserve(t.Context(), maxPoints+1), errUnsuited)

	r, err := Basis(t.Context(), linearJob(t, "a^100000*x - 1", "y - b"))
	require.NoError(t, err)
	require.True(t, r.Proved)
	require.Equal(t, "a", poly.Poly(r.NonZero[0]).String())
}
