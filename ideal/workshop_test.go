package ideal

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/poly"
)

// A race hides its loser, so each workshop is tried alone.
func TestWorkshopsAgree(t *testing.T) {
	trials(t, func(t trial) {
		s, other, f := t.random().span(), t.random().span(), unwrap([]poly.Poly{t.scalar()})
		gone := []int{t.IntN(3)}
		for name, operation := range map[string]func(context.Context, workshop) (*span, error){
			"intersect": func(ctx context.Context, w workshop) (*span, error) { return w.meet(ctx, other) },
			"quotient":  func(ctx context.Context, w workshop) (*span, error) { return w.quotient(ctx, f) },
			"saturate":  func(ctx context.Context, w workshop) (*span, error) { return w.saturate(ctx, f[0]) },
			"radical":   func(ctx context.Context, w workshop) (*span, error) { return w.localized(ctx, f[0]) },
			"eliminate": func(ctx context.Context, w workshop) (*span, error) { return w.without(ctx, gone) },
		} {
			want, err := operation(t.Context(), workshop{span: s})
			require.NoError(t, err)
			got, err := operation(t.Context(), workshop{s, true})
			require.NoError(t, err)
			require.Equal(t, fmt.Sprint(wrap[element](want.basis)), fmt.Sprint(wrap[element](got.basis)), name)
		}
	})
}

func TestSectionHasTheDegree(t *testing.T) {
	trials(t, func(t trial) {
		s := t.span(t.elements(2 + t.ring.Rank())...).span()
		if staircase.Finite(s.ring, s.basis) {
			return
		}
		graded, err := s.inGrevLex(t.Context())
		require.NoError(t, err)
		_, want, err := graded.size(t.Context())
		require.NoError(t, err)
		section, err := s.section(t.Context())
		require.NoError(t, err)
		dimension, got, err := section.size(t.Context())
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(0, want), fmt.Sprint(dimension, got))
	})
}

func TestTrustIsInheritedButNotInvented(t *testing.T) {
	for known, proved := range map[int]bool{0: true, 2: false} {
		a, ring := parse(t, "grevlex", &buchberger.Options{Known: known}, "x^2 - y, x*y - 1")
		assert.Equal(t, proved, a.Proved())
		z := ring.Var("z")
		for name, operation := range map[string]func() (*Ideal[poly.Poly], error){
			"Add":       func() (*Ideal[poly.Poly], error) { return a.Add(t.Context(), z) },
			"Eliminate": func() (*Ideal[poly.Poly], error) { return a.Eliminate(t.Context(), "z") },
			"Intersect": func() (*Ideal[poly.Poly], error) { return a.Intersect(t.Context(), a) },
			"Quotient":  func() (*Ideal[poly.Poly], error) { return a.Quotient(t.Context(), z) },
			"Saturate":  func() (*Ideal[poly.Poly], error) { return a.Saturate(t.Context(), z) },
		} {
			b, err := operation()
			require.NoError(t, err)
			assert.Equal(t, proved, b.Proved(), name)
		}
		syzygies, err := a.Syzygies(t.Context())
		require.NoError(t, err)
		assert.Equal(t, proved, syzygies.Proved())
		_, sure, _ := a.RadicalContains(t.Context(), z)
		assert.Equal(t, proved, sure)
		_, sure, _ = a.Degree(t.Context())
		assert.Equal(t, proved, sure)
	}
}

func TestDegreeInheritsDoubtFromASection(t *testing.T) {
	a, _ := parse(t, "lex", &buchberger.Options{Reducer: buchberger.F4}, "x - z^3, y - z^2")
	section, err := a.span().section(t.Context())
	require.NoError(t, err)
	assert.False(t, section.proved)
}
