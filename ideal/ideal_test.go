package ideal

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/poly"
)

func parse(t *testing.T, orderText string, opts *buchberger.Options, text string) (*Ideal[poly.Poly], *poly.Ring) {
	t.Helper()
	ring := (*poly.Ring)(randpoly.Ring(nil, orderText, 0, ""))
	gens, err := ring.ParseAll(text)
	require.NoError(t, err)
	a, err := New(t.Context(), gens, opts)
	require.NoError(t, err)
	return a, ring
}

// askAll calls each method that can fail, and returns the errors by name.
func askAll(ctx context.Context, a, b *Ideal[poly.Poly], f poly.Poly) map[string]error {
	errs := map[string]error{}
	_, errs["Reduce"] = a.Reduce(ctx, f)
	_, errs["Contains"] = a.Contains(ctx, f)
	_, errs["Cofactors"] = a.Cofactors(ctx, f)
	_, errs["Add"] = a.Add(ctx, f)
	_, errs["Quotient"] = a.Quotient(ctx, f)
	_, errs["Saturate"] = a.Saturate(ctx, f)
	_, _, errs["RadicalContains"] = a.RadicalContains(ctx, f)
	_, errs["Intersect"] = a.Intersect(ctx, b)
	_, errs["Matrix"] = a.Matrix(ctx)
	_, errs["Syzygies"] = a.Syzygies(ctx)
	_, errs["Eliminate"] = a.Eliminate(ctx, "x")
	_, errs["Dimension"] = a.Dimension(ctx)
	_, _, errs["Degree"] = a.Degree(ctx)
	_, errs["HilbertSeries"] = a.HilbertSeries(ctx)
	return errs
}

func TestNilAndZeroIdealsFailWithoutPanic(t *testing.T) {
	for _, a := range []*Ideal[poly.Poly]{nil, {}} {
		for name, err := range askAll(t.Context(), a, a, poly.Poly{}) {
			assert.ErrorIs(t, err, ErrInput, name)
		}
		assert.Empty(t, slices.Concat(a.Basis(), a.Generators(), a.Leads(), slices.Collect(a.Standard())))
		assert.False(t, a.Proved())
		assert.Equal(t, "<0>", a.String())
	}
	_, err := New[poly.Poly](t.Context(), nil, nil)
	assert.ErrorIs(t, err, poly.ErrRing)
}

func TestZeroAndUnitIdeals(t *testing.T) {
	for text, want := range map[string]string{"0": "<0> 3 1 1 / (1 - t)^3", "x, 0, x - 1": "<1> -1 0 0"} {
		a, _ := parse(t, "lex", nil, text)
		for name, err := range askAll(t.Context(), a, a, poly.Poly{}) {
			require.NoError(t, err, name)
		}
		dimension, _ := a.Dimension(t.Context())
		degree, _, _ := a.Degree(t.Context())
		series, _ := a.HilbertSeries(t.Context())
		assert.Equal(t, want, fmt.Sprint(a, dimension, degree, series))
	}
}

func TestBadArguments(t *testing.T) {
	a, ring := parse(t, "grevlex", nil, "x^2 - y")
	b, other := parse(t, "lex", nil, "x^2 - y")
	assert.False(t, a.Equal(b))
	for cause, f := range map[error]poly.Poly{poly.ErrRing: other.Var("x"), poly.ErrVariable: ring.Var("w")} {
		errs := askAll(t.Context(), a, b, f)
		_, _, errs["Divide"] = Divide(t.Context(), ring.Var("x"), []poly.Poly{f})
		_, errs["Verify"] = Verify(t.Context(), []poly.Poly{ring.Var("x"), f}, nil)
		for _, name := range []string{"Reduce", "Contains", "Cofactors", "Add", "Quotient", "Saturate", "RadicalContains", "Divide", "Verify"} {
			assert.ErrorIs(t, errs[name], ErrInput, name)
			assert.ErrorIs(t, errs[name], cause, name)
		}
		assert.ErrorIs(t, errs["Intersect"], poly.ErrRing)
	}
	_, err := a.Intersect(t.Context(), nil)
	assert.ErrorIs(t, err, poly.ErrRing)
	_, err = a.Eliminate(t.Context(), "w")
	assert.ErrorIs(t, err, poly.ErrVariable)
	_, err = New(t.Context(), a.Leads(), &buchberger.Options{MaxDegree: 3})
	assert.ErrorIs(t, err, ErrInput)
}

func TestEndedContextGivesItsCause(t *testing.T) {
	a, ring := parse(t, "grevlex", nil, "x^2 - y")
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	for name, err := range askAll(ctx, a, a, ring.Var("x")) {
		assert.ErrorIs(t, err, cause, name)
	}
}

func TestNilContextIsRefused(t *testing.T) {
	a, ring := parse(t, "grevlex", nil, "x^2 - y")
	var ctx context.Context
	errs := askAll(ctx, a, a, ring.Var("x"))
	_, errs["New"] = New(ctx, a.Basis(), nil)
	_, errs["Verify"] = Verify(ctx, a.Basis(), nil)
	_, _, errs["Divide"] = Divide(ctx, ring.Var("x"), a.Basis())
	for name, err := range errs {
		assert.ErrorIs(t, err, ErrInput, name)
	}
}

func TestMemoryLimit(t *testing.T) {
	a, _ := parse(t, "grevlex", nil, "x^2 - y")
	s := a.span()
	s.opts.MaxMemory = 1
	_, err := within(t.Context(), s, func(ctx context.Context) (bool, error) {
		<-ctx.Done()
		return false, ctx.Err()
	})
	assert.ErrorIs(t, err, ErrMemory)
}

func TestConcurrentUse(t *testing.T) {
	a, _ := parse(t, "grevlex", nil, "x^2 + y*z - 2, x*y - 1/3, z^2 - x")
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for name, err := range askAll(t.Context(), a, a, a.Basis()[2]) {
				assert.NoError(t, err, name)
			}
		})
	}
	group.Wait()
}

func TestDoubtIsInherited(t *testing.T) {
	lifted, ring := parse(t, "grevlex", &buchberger.Options{Reducer: buchberger.F4}, "x^2 - y, x*y - 1")
	proved, _ := parse(t, "grevlex", &buchberger.Options{Certify: true}, "x - z")
	require.False(t, lifted.Proved())
	require.True(t, proved.Proved())
	both, err := proved.Intersect(t.Context(), lifted)
	require.NoError(t, err)
	assert.False(t, both.Proved())
	sum, err := both.Add(t.Context(), ring.Var("z"))
	require.NoError(t, err)
	assert.False(t, sum.Proved())
}

func TestWrongLiftingDoesNotReachCofactors(t *testing.T) {
	a, _ := parse(t, "grevlex", nil, "x^2 - y, x*y - 1")
	wrong, _ := parse(t, "grevlex", &buchberger.Options{Reducer: buchberger.F4}, "2*x^2 - 2*y, x*y - 1")
	tagged, err := wrong.span().tag(t.Context(), false)
	require.NoError(t, err)
	a.tagged.Store(tagged)
	cofactors, err := a.Cofactors(t.Context(), a.Generators()[0])
	require.NoError(t, err)
	assert.Equal(t, "[1 0]", fmt.Sprint(cofactors))
}

func TestDegreeIsThatOfTheSolutionsInAnyOrder(t *testing.T) {
	for _, o := range []string{"lex", "grevlex", "wgrevlex(9,4,1)"} {
		a, _ := parse(t, o, nil, "x - z^3, y - z^2")
		degree, _, err := a.Degree(t.Context())
		require.NoError(t, err)
		assert.EqualValues(t, 3, degree.Int64(), o)
	}
}

func TestSeries(t *testing.T) {
	for _, c := range []struct{ order, gens, series, reduced, coefficients string }{
		{"grevlex", "x*y, y*z", "(1 - 2*t^2 + t^3) / (1 - t)^3", "(1 + t - t^2) / (1 - t)^2", "[1 3 4 5 6]"},
		{"wgrevlex(3,2,2)", "x^2 - y^3", "(1 - t^6) / ((1 - t^2)^2*(1 - t^3))", "(1 + t^3) / (1 - t^2)^2", "[1 0 2 1 3]"},
		{"lex", "x^2000000000", "(1 - t^2000000000) / (1 - t)^3", "(1 - t^2000000000) / (1 - t)^3", "[1 3 6 10 15]"},
		{"lex", "x, y, z", "(1 - 3*t + 3*t^2 - t^3) / (1 - t)^3", "1", "[1 0 0 0 0]"},
	} {
		a, _ := parse(t, c.order, nil, c.gens)
		series, err := a.HilbertSeries(t.Context())
		require.NoError(t, err)
		assert.Equal(t, c.series, series.String())
		assert.Equal(t, c.reduced, series.Reduced().String())
		assert.Equal(t, c.coefficients, fmt.Sprint(series.Coefficients(5)))
		assert.Equal(t, c.coefficients, fmt.Sprint(series.Reduced().Coefficients(5)))
	}
	assert.Equal(t, "-t^-1 + 11*t", HilbertSeries{Numerator: []HilbertTerm{{big.NewInt(-1), -1}, {big.NewInt(11), 1}}}.String())
}
