package pde

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func load(t testing.TB, name string) *System {
	t.Helper()
	s, err := ReadFile(t.Context(), "../testdata/pde/"+name+".pde")
	require.NoError(t, err)
	return s
}

func parse(t testing.TB, text string) *System {
	t.Helper()
	s, err := Parse(text)
	require.NoError(t, err, text)
	return s
}

func expr(t testing.TB, s *Space, text string) Expr {
	t.Helper()
	e, err := s.Parse(text)
	require.NoError(t, err, text)
	return e
}

func complete(t testing.TB, s *System, options *Options) *Completion {
	t.Helper()
	c, err := s.Complete(t.Context(), options)
	require.NoError(t, err, s.String())
	return c
}

func texts[T fmt.Stringer](items []T) []string {
	list := []string{}
	for _, item := range items {
		list = append(list, item.String())
	}
	return list
}

func byOrder(c *Completion) string {
	return strings.Join(texts(c.HilbertSeries().Coefficients(9)), ",")
}

// proportional reports whether e is a multiple of the expression in text.
func proportional(t testing.TB, e Expr, text string) bool {
	return !e.IsZero() && e.Quo(expr(t, e.Space(), text)).Rat() != nil
}

func TestPublishedCounts(t *testing.T) {
	for name, want := range map[string]string{
		"janet":             "1,3,4,3,1,0,0,0,0",
		"killing":           "3,3,0,0,0,0,0,0,0",
		"conformal-killing": "3,4,3,0,0,0,0,0,0",
		"cauchy-riemann":    "2,2,2,2,2,2,2,2,2",
		"maxwell":           "6,16,30,48,70,96,126,160,198",
		"lie-free-particle": "2,4,2,0,0,0,0,0,0",
		"lie-heat":          "3,5,3,2,2,2,2,2,2",
		"lie-kdv":           "3,1,0,0,0,0,0,0,0",
		"macaulay":          "1,3,3,1,0,0,0,0,0",
		"sturmfels":         "1,3,6,7,6,3,1,0,0",
		"schwarz":           "2,0,0,0,0,0,0,0,0",
		"schwarzschild":     "3,1,0,0,0,0,0,0,0",
		"kerr":              "2,0,0,0,0,0,0,0,0",
		"skew-metric":       "1,0,0,0,0,0,0,0,0",
	} {
		c := complete(t, load(t, name), &Options{patience: 1 << 20})
		assert.Equal(t, want, byOrder(c), name)
		assert.NoError(t, c.System.CheckOrthonomic(), name)
		assert.NoError(t, c.System.CheckPassive(t.Context()), name)
	}
}

func TestPublishedCompatibilityConditions(t *testing.T) {
	for _, test := range []struct {
		name, eliminate string
		count           int
		among           []string
	}{
		{"cauchy-riemann", "u", 1, []string{"v_xx + v_yy"}},
		{"gradient", "u", 3, []string{"P_y - Q_x", "P_z - R_x", "Q_z - R_y"}},
		{"curl", "A B C", 1, []string{"P_x + Q_y + R_z"}},
		{"saint-venant", "u v w", 6, []string{"e11_yy + e22_xx - 2*e12_xy", "e11_yz + e23_xx - e13_xy - e12_xz"}},
		{"janet-sources", "u", 2, []string{
			"f_yyy - 3*g_xx - y*g_xxy - g_yzz",
			"y^3*g_xxxxxx - y^2*f_xxxxyy + 3*y^2*g_xxxxzz - 2*y*f_xxyyzz + 3*y*g_xxzzzz - f_yyzzzz + g_zzzzzz + 2*y*f_xxxxy + 2*f_xxyzz - 2*f_xxxx",
		}},
		{"kdv-lax", "psi", 1, []string{"u_t - 6*u*u_x + u_xxx"}},
	} {
		conditions := complete(t, load(t, test.name), &Options{Eliminate: strings.Fields(test.eliminate)}).Compatibility.Equations
		assert.Len(t, conditions, test.count, test.name)
		for _, want := range test.among {
			assert.True(t, slices.ContainsFunc(conditions, func(e Equation) bool { return proportional(t, e.Left, want) }), want)
		}
	}
	sources := load(t, "janet-sources")
	values := map[string]Expr{"f": sources.Equations[0].Right, "g": sources.Equations[1].Right}
	for _, e := range complete(t, sources, &Options{Eliminate: []string{"u"}}).Compatibility.Equations {
		assert.True(t, expr(t, sources.Space, e.Left.String()).Substitute(values).IsZero())
	}
	assert.Equal(t, []string{"psi"}, texts(complete(t, load(t, "kdv-lax"), &Options{Eliminate: []string{"psi"}}).System.Nonzero))
}

func TestPublishedPolynomialSolutions(t *testing.T) {
	solve := func(name string) (solutions []string) {
		p, err := load(t, name).PolynomialSolutions(t.Context(), 8)
		require.NoError(t, err)
		for _, solution := range p.Basis {
			solutions = append(solutions, strings.Join(texts(solution), ", "))
		}
		return solutions
	}
	assert.Equal(t, []string{
		"1", "x", "y", "z", "x*y", "x*z", "y*z", "x*y*z", "y*z^2 - x^2", "3*x*y*z^2 - x^3", "y*z^3 - 3*x^2*z", "x*y*z^3 - x^3*z",
	}, solve("janet"))
	assert.Len(t, solve("sturmfels"), 11)
	assert.Equal(t, []string{"0, 1", "-2*y, x"}, solve("schwarz"))
}

func TestInitialData(t *testing.T) {
	c := complete(t, load(t, "maxwell"), nil)
	assert.Nil(t, c.Dimension())
	assert.Equal(t, []string{"0", "0", "2", "4"}, texts(c.InitialCounts()))
	assert.Equal(t, "(6 - 2*t)/(1 - t)^3", c.HilbertSeries().String())
	assert.Len(t, slices.Collect(c.Parametric(2)), 30)
	assert.Equal(t, []string{"6", "2"}, texts(complete(t, load(t, "lie-heat"), nil).InitialCounts()))

	heat := parse(t, "independent: t, x\ndependent: u\nu_t = u_xx")
	data := func() (list []string) {
		for d := range complete(t, heat, nil).InitialData() {
			list = append(list, fmt.Sprint(d.Derivative, d.Variables))
		}
		return list
	}
	assert.Equal(t, []string{"u [t]", "u_x [t]"}, data())
	heat.Ranking.Weights = map[string]int{"t": 3}
	assert.Equal(t, []string{"u [x]"}, data())

	huge := parse(t, "independent: a, b, c, d, e, f, g\ndependent: u\nu[a^999], u[b^999], u[c^999], u[d^999], u[e^999], u[f^999], u[g^999]")
	assert.Equal(t, new(big.Int).Exp(big.NewInt(999), big.NewInt(7), nil), complete(t, huge, nil).Dimension())
}

// killingTensors returns the equations of the Killing tensors of valence p in flat n-space.
func killingTensors(t testing.TB, n, p int) *System {
	var indices func(length, from int) []string
	indices = func(length, from int) (all []string) {
		if length == 0 {
			return []string{""}
		}
		for i := from; i <= n; i++ {
			for _, rest := range indices(length-1, i) {
				all = append(all, fmt.Sprint(i)+rest)
			}
		}
		return all
	}
	text := "independent: x" + strings.Join(indices(1, 1), ", x") + "\ndependent: K" + strings.Join(indices(p, 1), ", K")
	for _, index := range indices(p+1, 1) {
		text += "\n0 = 0"
		for i := range index {
			text += fmt.Sprintf(" + K%s%s[x%c]", index[:i], index[i+1:], index[i])
		}
	}
	return parse(t, text)
}

func TestKillingTensorsHaveTheKnownDimension(t *testing.T) {
	for _, size := range [][2]int64{{2, 5}, {3, 3}, {4, 2}, {5, 2}} {
		n, p := size[0], size[1]
		want := new(big.Int).Binomial(n+p, p+1)
		want.Quo(want.Mul(want, new(big.Int).Binomial(n+p-1, p)), big.NewInt(n))
		for _, general := range []bool{false, true} {
			assert.Equal(t, want, complete(t, killingTensors(t, int(n), int(p)), &Options{general: general}).Dimension())
		}
	}
	assert.Equal(t, big.NewInt(5292), complete(t, load(t, "killing-tensors"), nil).Dimension())
}

func BenchmarkKillingTensors(b *testing.B) {
	s := killingTensors(b, 6, 4)
	for _, general := range []bool{false, true} {
		b.Run(fmt.Sprint("general=", general), func(b *testing.B) {
			for b.Loop() {
				complete(b, s, &Options{general: general})
			}
		})
	}
}

// BenchmarkSwell stands behind riquier.DefaultPatience: sampling sooner gains
// little, and sampling later costs in proportion.
func BenchmarkSwell(b *testing.B) {
	for _, name := range []string{"kerr", "skew-metric"} {
		s := load(b, name)
		for _, patience := range []int64{1 << 20, 1 << 23, 1 << 26} {
			b.Run(fmt.Sprint(name, "/patience=", patience), func(b *testing.B) {
				for b.Loop() {
					complete(b, s, &Options{patience: patience})
				}
			})
		}
	}
}
