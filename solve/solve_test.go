package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
)

func parse(t testing.TB, field poly.Field, text string) *poly.System {
	system, err := poly.ParseSystem(t.Context(), []string{text}, &poly.ReadOptions{Field: &field})
	require.NoError(t, err)
	return system
}

func solved(t testing.TB, text string, certify bool) *solve.System {
	system, err := solve.New(t.Context(), parse(t, poly.Rationals, text).Polys, &buchberger.Options{Certify: certify})
	require.NoError(t, err)
	return system
}

func texts(list []solve.Solution) (lines []string) {
	for _, x := range list {
		lines = append(lines, x.String())
	}
	return lines
}

func family(t testing.TB, name string) *poly.System {
	f, err := families.Named(name)
	require.NoError(t, err)
	return parse(t, poly.Rationals, strings.Join(f.Polys, ", "))
}

// The counts of real solutions are those that msolve finds.
func TestFamilies(t *testing.T) {
	for name, want := range map[string][2]int{"cyclic5": {70, 10}, "katsura5": {32, 16}, "noon3": {21, 7}, "eco7": {32, 8}} {
		system, err := solve.New(t.Context(), family(t, name).Polys, nil)
		require.NoError(t, err)
		all, err := system.All(t.Context(), 0)
		require.NoError(t, err)
		reals, err := system.Real(t.Context(), 0)
		require.NoError(t, err)
		require.Equal(t, want, [2]int{len(all), len(reals)}, name)
		assert.Equal(t, texts(reals), texts(all[:len(reals)]), name)
	}
}

// A part of 1e-90 is far below what a first evaluation sees.
func TestZeroPartsAreExact(t *testing.T) {
	for text, want := range map[string][]string{
		"x^2 = 2, y^2 = -3":           {"x = -1.4, y = -1.7*i", "x = -1.4, y = 1.7*i", "x = 1.4, y = -1.7*i", "x = 1.4, y = 1.7*i"},
		"(x - 1e-90)^2 = -2":          {"x = 1.0e-90 - 1.4*i", "x = 1.0e-90 + 1.4*i"},
		"x^2 = -1, y = 1/3 + 1e-90*x": {"x = -1.0*i, y = 0.33 - 1.0e-90*i", "x = 1.0*i, y = 0.33 + 1.0e-90*i"},
		"(x^2 + 2)*((x - 1e-90)^2 + 5)": {
			"x = -1.4*i", "x = 1.4*i", "x = 1.0e-90 - 2.2*i", "x = 1.0e-90 + 2.2*i",
		},
		"x^2 = -1, y^2 = 2 + 1e-90*x": {
			"x = -1.0*i, y = -1.4 + 3.5e-91*i", "x = 1.0*i, y = -1.4 - 3.5e-91*i",
			"x = -1.0*i, y = 1.4 - 3.5e-91*i", "x = 1.0*i, y = 1.4 + 3.5e-91*i",
		},
	} {
		for _, certify := range []bool{false, true} {
			list, err := solved(t, text, certify).All(t.Context(), 2)
			require.NoError(t, err)
			assert.Equal(t, want, texts(list))
		}
	}
}

func TestRealBoxesExcludeComplexSolutions(t *testing.T) {
	list, err := solved(t, "(3*x - 1)*((3*x - 1)^2 + 9e-60)", false).Real(t.Context(), 0)
	require.NoError(t, err)
	require.Len(t, list, 1)
	assert.Negative(t, list[0].Coordinates()[0].Radius().Cmp(tenTo(-30)))
}

func TestLongFractions(t *testing.T) {
	long := rat().Add(big.NewRat(1, 7), tenTo(-2000))
	list, err := solved(t, fmt.Sprintf("x^40 = x + 1, y = %v", long), false).All(t.Context(), 0)
	require.NoError(t, err)
	for _, x := range list {
		assert.Equal(t, long.String(), x.Coordinates()[1].Rat().String())
	}
	// This one is within 1e-4000 of a fraction.
	list, err = solved(t, "9*x^2 = 1 + 1e-4000", false).Real(t.Context(), 0)
	require.NoError(t, err)
	assert.Nil(t, list[0].Coordinates()[0].Rat())
}

func TestRefineNests(t *testing.T) {
	list, err := solved(t, "x^5 - x = 1/3", false).All(t.Context(), 1)
	require.NoError(t, err)
	for _, x := range list {
		for digits := 2; digits < 30; digits++ {
			y, err := x.Refine(t.Context(), digits)
			require.NoError(t, err)
			c, d := x.Coordinates()[0], y.Coordinates()[0]
			a, _ := c.Center()
			b, _ := d.Center()
			a.Sub(a, b).Abs(a).Add(a, d.Radius())
			require.LessOrEqual(t, a.Cmp(c.Radius()), 0)
			require.Negative(t, d.Radius().Cmp(tenTo(1-digits)))
			x = y
		}
	}
}

// The coordinates, put into the equations and the form, must vanish modulo the eliminant.
func TestParametrizationSolvesTheSystem(t *testing.T) {
	for _, field := range []poly.Field{poly.Rationals, poly.GF(32003)} {
		equations := parse(t, field, "t^2 + x^2 = 1, (3*x*t - 1)^2*t = 0")
		system, err := solve.New(t.Context(), equations.Polys, nil)
		require.NoError(t, err)
		p, err := system.Parametrization()
		require.NoError(t, err)
		lines := []string{p.Eliminant.String()}
		for i, name := range equations.Ring.Variables() {
			lines = append(lines, fmt.Sprintf("%v*(%v)*%s = %v", p.Denominators[i], p.Eliminant.Derivative("t1"), name, p.Numerators[i]))
		}
		got := parse(t, field, strings.Join(lines, ", ")).Polys
		want := parse(t, field, fmt.Sprintf("t^2 + x^2 = 1, (3*x*t - 1)*t = 0, t1 = %v", p.Form)).Polys
		assert.Equal(t, reduced(t, want).String(), reduced(t, got).String())
		require.Len(t, p.Factors, 2)
		assert.Equal(t, [2]int{2, 4}, [2]int{p.Factors[0].Poly.Degree(), p.Factors[1].Poly.Degree()})
	}
}

func TestLargePrime(t *testing.T) {
	p := new(big.Int).Lsh(big.NewInt(1), 255)
	p.Sub(p, big.NewInt(19))
	equations := parse(t, poly.BigGF(p), "(x - 5)^3*(x + 1)*(x^2 - 2), y = x^2") // 2 is no square
	system, err := solve.New(t.Context(), equations.Polys, nil)
	require.NoError(t, err)
	list, err := system.All(t.Context(), 0)
	require.NoError(t, err)
	assert.Equal(t, []string{"x = 5, y = 25", fmt.Sprintf("x = %v, y = 1", p.Sub(p, big.NewInt(1)))}, texts(list))
	assert.Equal(t, [3]int{6, 3, 1}, [3]int{system.Degree(), list[0].Multiplicity(), list[1].Multiplicity()})
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadArguments(t *testing.T) {
	ctx, system := t.Context(), solved(t, "x^3 = 2", false)
	list, err := system.All(ctx, 0)
	require.NoError(t, err)
	x := parse(t, poly.Rationals, "x").Polys[0]
	grid, err := solve.New(ctx, parse(t, poly.GF(2), "x^2 = x, y^2 = y").Polys, nil)
	require.NoError(t, err)
	assert.Equal(t, -1, grid.Distinct())
	var none *solve.System
	var noContext context.Context
	for k, err := range []error{
		errorOf(solve.New(ctx, nil, nil)),
		errorOf(solve.New(ctx, []poly.Poly{{}}, nil)),
		errorOf(solve.New(noContext, []poly.Poly{x}, nil)),
		errorOf(none.All(ctx, 0)),
		errorOf(none.Parametrization()),
		errorOf(new(solve.System).Real(ctx, 0)),
		errorOf(system.All(noContext, 0)),
		errorOf(system.All(ctx, -1)),
		errorOf(system.Real(ctx, solve.MaxDigits+1)),
		errorOf(grid.Real(ctx, 0)),
		errorOf(grid.Parametrization()),
		errorOf(solve.Solution{}.Refine(ctx, 20)),
		errorOf(solve.Solution{}.Sign(ctx, x)),
		errorOf(list[1].Sign(ctx, x)),
		errorOf(list[0].Sign(ctx, x.Pow(-1))),
		errorOf(list[0].Sign(ctx, parse(t, poly.Rationals, "y").Polys[0])),
	} {
		assert.ErrorIs(t, err, solve.ErrInput, k)
	}
	assert.Equal(t, "|0|<nil>|0", fmt.Sprint(solve.Solution{}, "|", solve.Coordinate{}, "|", new(solve.Parametrization), "|", none.Degree()))

	e, ok := errors.AsType[*buchberger.DimensionError](errorOf(solve.New(ctx, parse(t, poly.Rationals, "x*y = z").Polys, nil)))
	require.True(t, ok)
	assert.Equal(t, 2, e.Dimension)
}

func TestCancelLeavesTheSystemUsable(t *testing.T) {
	system, cause := solved(t, "x^4 = 1, y^2 = x + 2", false), errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	assert.Equal(t, cause, errorOf(system.All(ctx, 0)))
	assert.Equal(t, cause, errorOf(system.Real(ctx, 0)))
	list, err := system.All(t.Context(), 0)
	require.NoError(t, err)
	assert.Len(t, list, 8)
}

func TestGoroutinesShareSolutions(t *testing.T) {
	equations := parse(t, poly.Rationals, "x^3 = 2*x, y^2 = x + 1")
	system, err := solve.New(t.Context(), equations.Polys, nil)
	require.NoError(t, err)
	list, err := system.All(t.Context(), 0)
	require.NoError(t, err)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			again, err := system.All(t.Context(), 0)
			assert.NoError(t, err)
			assert.True(t, slices.Equal(texts(list), texts(again)))
			assert.NoError(t, errorOf(list[3].Refine(t.Context(), 100)))
			sign, err := list[3].Sign(t.Context(), equations.Polys[1])
			assert.NoError(t, err)
			assert.Zero(t, sign)
		})
	}
	group.Wait()
}

func BenchmarkLocate(b *testing.B) {
	for _, name := range []string{"katsura9", "noon6"} {
		system, err := solve.New(b.Context(), family(b, name).Polys, nil)
		require.NoError(b, err)
		for kind, find := range map[string]func(context.Context, int) ([]solve.Solution, error){"real": system.Real, "all": system.All} {
			b.Run(name+"/"+kind, func(b *testing.B) {
				for b.Loop() {
					require.NoError(b, errorOf(find(b.Context(), 0)))
				}
			})
		}
	}
}
