package pde

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// requireOneCase checks that values lie in one case if they solve s, and otherwise in
// none. It reports whether they do.
func requireOneCase(t *testing.T, s *System, cases []Case, values map[string]Expr) bool {
	var holding []int
	for i, c := range cases {
		if annuls(values, c.System.Nonzero) || !satisfies(values, c.System.Equations) ||
			slices.ContainsFunc(c.Unsolved, func(e Expr) bool { return !e.Substitute(values).IsZero() }) {
			continue
		}
		holding = append(holding, i)
		for _, b := range c.Path {
			require.Equal(t, b.Zero, b.Pivot.Substitute(values).IsZero(), "%s in\n%sat %v", b, s, values)
		}
	}
	solves := satisfies(values, s.Equations) && !annuls(values, s.Nonzero)
	if solves && len(holding) != 1 || !solves && len(holding) > 0 {
		require.Failf(t, "not in exactly its case", "%v is in %v of\n%s\n%s", values, holding, s, outline(cases))
	}
	return solves
}

func outline(cases []Case) string {
	var lines []string
	for _, c := range cases {
		lines = append(lines, fmt.Sprint(c.System.Equations, " ", c.System.Nonzero, " ", c.Dimension()))
	}
	return strings.Join(lines, "\n")
}

func split(t *testing.T, s *System, options *Options) []Case {
	cases, err := s.Cases(t.Context(), options)
	if !errors.Is(err, ErrInconsistent) && !errors.Is(err, ErrUnsolvable) {
		require.NoError(t, err, s.String())
	}
	return cases
}

func TestEachPlantedSolutionIsInExactlyOneCase(t *testing.T) {
	solutions, forks := 0, 0
	for seed := range 600 {
		p := newPlant(t, seed)
		cases := split(t, p.System, nil)
		forks += max(len(cases)-1, 0)
		for _, c := range cases {
			requireImplies(t, c.Completion, p.System, p.String())
		}
		for values, tries := p.solution, 0; tries < 8; values, tries = p.candidate(t), tries+1 {
			if requireOneCase(t, p.System, cases, values) {
				solutions++
			}
		}
	}
	t.Log(solutions, "solutions;", forks, "forks")
	assert.Greater(t, solutions, 600)
	assert.Greater(t, forks, 300)
}

// Here the plants have arbitrary and elementary functions, and symbolic exponents.
func TestPlantedFunctionsAreInExactlyOneCase(t *testing.T) {
	kinds := [][]string{
		{"u", "u_x", "u_y", "g", "g_x", "h", "k"},
		{"u", "u_x", "u_y", "f", "f_u", "k"},
		{"u", "u_x", "u_y", "x^k", "x^k*u", "exp(k*x)", "x", "k"},
		{"u", "u_x", "u_y", "exp(u)", "k", "exp(x)"},
		{"u", "u_x", "u_y", "sin(u)", "cos(u)", "sin(x)"},
	}
	solutions := 0
	for seed := range 400 {
		p := plant{random: rand.New(rand.NewPCG(uint64(seed), 6)), symbols: kinds[seed%len(kinds)]}
		p.System = parse(t, "dependent: u(x, y)\nparameters: k\nfunctions: f(u), g(x, y), h(x)")
		candidate := func() map[string]Expr {
			values := map[string]Expr{}
			for _, choice := range [][]string{
				{"u", "0", "1", "x", "y", "x + y"}, {"k", "0", "1", "2"}, {"f", "0", "1", "u", "u^2"}, {"g", "0", "1", "x", "y"}, {"h", "0", "1", "x"},
			} {
				values[choice[0]] = expr(t, p.Space, pick(p.random, choice[1:]))
			}
			return values
		}
		values := candidate()
		for range 2 {
			e := p.factor(t)
			if e = e.Sub(e.Substitute(values)); p.random.IntN(2) == 0 {
				e = e.Mul(p.factor(t))
			}
			p.Equations = append(p.Equations, Equation{Left: e})
		}
		cases := split(t, p.System, nil)
		for range 4 {
			if requireOneCase(t, p.System, cases, values) {
				solutions++
			}
			values = candidate()
		}
	}
	assert.Greater(t, solutions, 400)
}

func TestCasesOfKnownSystems(t *testing.T) {
	for input, want := range map[string]string{
		"dependent: u(x)\nu'^3 - 4*x*u*u' + 8*u^2":         "[u_x^3 - 4*x*u*u_x + 8*u^2 = 0] [3*u_x^2 - 4*x*u] 1\n[u = 4*x^3/27] [] 0\n[u = 0] [] 0",
		"dependent: u(x)\nu' = 2*sqrt(u)":                  "[u_x = 2*sqrt(u)] [u] 1\n[u = 0] [] 0",
		"dependent: u(x)\nu + sin(u) = x":                  "[u + sin(u) - x = 0] [] 0",
		"dependent: u(x)\ncos(u) = 0":                      "[cos(u) = 0] [] 0",
		"dependent: u(x)\nsin(u) = 0, cos(u) = 2":          "",
		"dependent: u(x)\nsqrt(u) = -1":                    "",
		"dependent: u(x)\nexp(u) = x, x*u' = 2":            "",
		"dependent: u(x, y)\nu_xx = u_yy":                  "[u_xx = u_yy] [] <nil>",
		"dependent: u(x), v(x)\nsqrt(u) = v, v' = 1":       "[v - sqrt(u) = 0 u = v^2 v_x = 1] [] 1",
		"dependent: u(x)\nparameters: a\na*u = 0, a*u = u": "[u = 0] [] 0",

		"dependent: u(x, y)\nparameters: n\nu_x = x^n*y*u, u_y = x^3*u/3":  "[u = 0] [n - 2] 0\n[n = 2 u_y = x^3*u/3 u_x = x^2*y*u] [] 1",
		"dependent: u(x, y)\nparameters: n\nu_x = u^n, u_y = u^2":          "[n = 2 u_y = u^2 u_x = u^2] [u] 1",
		"dependent: u(x)\nparameters: n\n((1 + x)^n - 1 - 2*x - x^2)*u":    "[u = 0] [n - 2] 0\n[n = 2] [] <nil>",
		"dependent: u(x)\nparameters: n\nu = 0, (1 + x)^n - x^n = 2*x + 1": "[n = 2 u = 0] [] 0",
		"dependent: u(x)\nsqrt(u) = -sqrt(x)":                              "",
		"dependent: u(x)\nu*(atan(u') + 1) = 0, atan(u') = 0":              "[u = 0] [] 0",
		"dependent: u(x)\nparameters: a\n(cos(a*x) - cos(2*x))*u":          "[u = 0] [a + 2 a - 2] 0\n[a = -2] [] <nil>\n[a = 2] [] <nil>",
	} {
		assert.Equal(t, want, outline(split(t, parse(t, input), nil)), input)
	}
}

func TestFunctionsAtAConstantKeepTheirHigherDerivatives(t *testing.T) {
	s := parse(t, "dependent: u(x), v(x)\nfunctions: f(u)\nf_u*(v - x) = 0, v + f_u = x")
	values := map[string]Expr{"u": {}, "v": s.Space.Var("x"), "f": expr(t, s.Space, "u^2")}
	assert.True(t, requireOneCase(t, s, split(t, s, nil), values))
}

func TestPublishedCases(t *testing.T) {
	assert.Equal(t, "[u_x^2 + x*u_x - u = 0] [2*u_x + x] 1\n[u = -x^2/4] [] 0", outline(split(t, load(t, "clairaut"), nil)))

	var special []string
	for _, c := range split(t, load(t, "lie-emden-fowler"), nil) {
		if c.Dimension().Int64() != 1 {
			special = append(special, fmt.Sprint(c.System.Equations[0], ": ", c.Dimension()))
		}
	}
	assert.ElementsMatch(t, []string{"n = 0: 2", "n = -5: 2", "n = -15/7: 2", "n = -20/7: 2"}, special)
}

// Ovsiannikov's determining equations for u_t = (K(u) u_x)_x.
const diffusion = `independent: x, t, u
dependent: X, T, U
functions: K(u)
nonzero: K
X_u = 0, T_u = 0, T_x = 0
K_u*U = K*(2*X_x - T_t)
K*U_uu + K_u*U_u + (K_uu - K_u^2/K)*U = 0
X_t + 2*K_u*U_x + 2*K*U_xu = K*X_xx
U_t = K*U_xx`

func dimensions(cases []Case) (all []string) {
	for _, c := range cases {
		all = append(all, c.Dimension().String())
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func TestMinDimensionDropsJustTheSmallCases(t *testing.T) {
	s := parse(t, diffusion)
	all := split(t, s, nil)
	assert.Equal(t, []string{"3", "4", "5", "<nil>"}, dimensions(all))
	large := split(t, s, &Options{MinDimension: 5})
	assert.Equal(t, []string{"5", "<nil>"}, dimensions(large))
	assert.Equal(t, outline(slices.DeleteFunc(all, func(c Case) bool { return c.Dimension() != nil && c.Dimension().Int64() < 5 })), outline(large))

	_, err := s.Complete(t.Context(), &Options{MinDimension: 1})
	assert.ErrorIs(t, err, ErrInput)
	_, err = s.Cases(t.Context(), &Options{Eliminate: []string{"U"}, Question: Extends})
	assert.ErrorIs(t, err, ErrInput)
	_, err = (*System)(nil).Cases(t.Context(), nil)
	assert.ErrorIs(t, err, ErrInput)
}

// Wherever a run is stopped, each solution is in a finished case or on the path of an open one.
func TestStoppedRunsNameTheOpenCases(t *testing.T) {
	s, stop := parse(t, "dependent: u(x), v(x)\nparameters: k\nk*v'*(u' - v) = 0, u*u'' = u"), errors.New("stop")
	mixed := 0
	for steps := 1; ; steps++ {
		ctx, cancel := context.WithCancelCause(t.Context())
		left := steps
		cases, err := s.Cases(ctx, &Options{Progress: func(Progress) {
			if left--; left == 0 {
				cancel(stop)
			}
		}})
		if cancel(nil); left > 0 {
			break
		} else if err == nil {
			continue
		}
		require.ErrorIs(t, err, stop)
		for _, solution := range [][3]string{{"0", "0", "1"}, {"x^2/2", "x", "1"}, {"x^2/2", "3", "1"}, {"x^2/2", "x^3", "0"}, {"0", "x", "0"}} {
			values := map[string]Expr{"u": expr(t, s.Space, solution[0]), "v": expr(t, s.Space, solution[1]), "k": expr(t, s.Space, solution[2])}
			on := slices.DeleteFunc(slices.Clone(cases), func(c Case) bool {
				return slices.ContainsFunc(c.Path, func(b Branch) bool { return b.Zero != b.Pivot.Substitute(values).IsZero() })
			})
			require.Len(t, on, 1)
			require.True(t, on[0].Completion == nil || satisfies(values, on[0].System.Equations))
		}
		if cases[0].Completion != nil && cases[len(cases)-1].Completion == nil {
			mixed++
		}
	}
	assert.Positive(t, mixed)
}

func TestCasesComputeNoConditionTwice(t *testing.T) {
	// Three conditions come before the fork on k, and none after it.
	s := parse(t, "independent: x, y, z\ndependent: u, v\nparameters: k\nu_xyz = 1, u_xxz = 0, u_yyz = 0, u_xxyy = 0, k*v = 0")
	cases := split(t, s, nil)
	require.Len(t, cases, 2)
	for _, c := range cases {
		assert.Equal(t, Stats{SecondKind: 3, Satisfied: 3, Trivial: c.Stats.Trivial}, c.Stats)
	}
	// An implicit rule has no condition with its own derivatives.
	assert.Equal(t, Stats{}, complete(t, parse(t, "dependent: u(x, y, z)\nu_x^2 + u_y^2 + u_z^2 = 1"), nil).Stats)
}
