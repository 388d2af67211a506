package pde

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// solved solves a system, and substitutes all that the answer has.
func solved(t *testing.T, system *System) *Solutions {
	t.Helper()
	s, err := system.Solve(t.Context(), nil)
	require.NoError(t, err)
	check := func(values []Expr, conditions []Equation) {
		given, facts := map[string]Expr{}, complete(t, &System{Space: s.Space, Equations: conditions}, nil)
		for i, name := range s.Space.Names().Dependent {
			given[name] = values[i].Add(s.Particular[i])
		}
		for _, e := range system.Equations {
			rest, err := facts.Reduce(t.Context(), expr(t, s.Space, e.Left.Sub(e.Right).String()).Substitute(given))
			require.NoError(t, err)
			require.True(t, rest.IsZero(), "%v leaves %v of %v", values, rest, e)
		}
	}
	zeros := func(exprs []Expr) (equations []Equation) {
		for _, e := range exprs {
			equations = append(equations, Equation{Left: e})
		}
		return equations
	}
	check(make([]Expr, len(s.Particular)), nil)
	for _, values := range s.Basis {
		check(values, nil)
	}
	for _, f := range s.Families {
		check(f.Values, f.Equations)
	}
	for _, c := range s.Components {
		for _, values := range c.Solutions {
			if !slices.ContainsFunc(values, func(e Expr) bool { return !e.IsZero() }) {
				t.Fatalf("a solution is 0")
			} else if len(c.Conditions) <= 1 {
				check(values, zeros(c.Conditions))
			}
		}
		requireMultipliers(t, system, s, c)
	}
	return s
}

// requireMultipliers checks, by a Gröbner basis, that each gives solutions on its component.
func requireMultipliers(t *testing.T, system *System, s *Solutions, c Component) {
	names := s.Space.Names()
	ring, err := poly.NewRing(poly.Rationals, order.GrevLex, slices.Concat(names.Independent, names.Parameters)...)
	require.NoError(t, err)
	equations, err := ring.ParseAll(append(texts(c.Equations), "0")...)
	require.NoError(t, err)
	prime, err := ideal.New(t.Context(), equations, nil)
	require.NoError(t, err)
	var exponent []string
	for i, z := range s.Frequencies {
		exponent = append(exponent, z+"*"+names.Independent[i])
	}
	wave := expr(t, s.Space, "exp("+strings.Join(exponent, " + ")+")")
	for _, m := range c.Multipliers {
		given := map[string]Expr{}
		for i, name := range names.Dependent {
			given[name] = m[i].Mul(wave)
		}
		for _, e := range system.Equations {
			f, err := ring.Parse(expr(t, s.Space, e.Left.Sub(e.Right).String()).Substitute(given).Quo(wave).Num().String())
			require.NoError(t, err)
			in, err := prime.Contains(t.Context(), f)
			require.NoError(t, err)
			require.True(t, in, "%v leaves %v of %v", m, f, e)
		}
	}
}

// shape gives each component as dimension:multiplicity, with a star if it is embedded.
func shape(s *Solutions) string {
	var parts []string
	for _, c := range s.Components {
		parts = append(parts, fmt.Sprintf("%d:%d%s", c.Dimension, len(c.Multipliers), map[bool]string{true: "*"}[c.Embedded]))
	}
	return strings.Join(parts, " ")
}

func TestSolveFiniteType(t *testing.T) {
	for name, want := range map[string]int{"sturmfels": 27, "macaulay": 8, "killing": 6, "conformal-killing": 10} {
		s := solved(t, load(t, name))
		assert.EqualValues(t, want, s.Dimension.Int64(), name)
		assert.Len(t, s.Basis, want, name)
	}
	for text, want := range map[string]string{
		"y'' = y' + y":               "[[exp(sqrt(5)*x/2 + x/2)] [exp(-sqrt(5)*x/2 + x/2)]]",
		"y'''' + 2*y'' + y":          "[[cos(x)] [sin(x)] [x*cos(x)] [x*sin(x)]]",
		"parameters: k\ny'' + k^2*y": "[[cos(k*x)] [sin(k*x)]]",
		"y":                          "[]",
	} {
		assert.Equal(t, want, fmt.Sprint(solved(t, parse(t, ordinary+text)).Basis))
	}
	s := solved(t, parse(t, "dependent: u(x, y), v(x, y)\nu_xxx = 2*u + v\nv_xxx = 2*v\nu_y = u_xx\nv_y = v_xx"))
	assert.Equal(t, "0:2 3 6 []", fmt.Sprint(shape(s), " ", s.Components[0].Points, s.Dimension, s.Basis))
}

func TestSolveComponents(t *testing.T) {
	const space = "independent: x, y, z\n"
	for text, want := range map[string]string{
		evolution + "u_t = u_xx":                          "1:1",
		evolution + "parameters: k\nk*u_t = u_xx":         "1:1",
		evolution + "parameters: k\nk*u_t\nk*u_xx":        "0:2",
		evolution + "u_xxtt - 2*u_xt + u":                 "1:2",
		evolution + "u_xx\nu_xt":                          "1:1 0:1*",
		evolution + "u_xxx + u_x\nu_xxt - u_xx + u_t - u": "1:1 0:1",
		evolution: "2:1",
		space + "dependent: u\nu_xx\nu_yy\nu_x - u_yz":                "1:2",
		space + "dependent: u, v\nu_xz + v_xy\nu_xx + v_yy":           "2:1 2:1 2:1",
		space + "dependent: u, v, w\nu_y - v_x\nu_z - w_x\nv_z - w_y": "3:1",
		space + "dependent: u, v\nu_xx + v_xy\nu_xy + v_yy":           "3:1 1:1*",
	} {
		assert.Equal(t, want, shape(solved(t, parse(t, text))), text)
	}
	assert.Equal(t, "3:2", shape(solved(t, load(t, "maxwell"))))
}

// TestSolvePlantedMonomials hides sums of monomial ideals by a change of frequencies
// and of unknowns. Their multiplicities are the numbers of standard pairs.
func TestSolvePlantedMonomials(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		system := parse(t, "independent: x, y, z\ndependent: u, v")
		u, v := system.Space.Var("u"), system.Space.Var("v")
		shift, mix := system.Space.Int(random.Int64N(3)), system.Space.Int(random.Int64N(3)-1)
		operators := []func(Expr) Expr{
			func(e Expr) Expr { return e.D("x").Add(mix.Mul(e.D("y"))) },
			func(e Expr) Expr { return e.D("y").Sub(shift.Mul(e)) },
			func(e Expr) Expr { return e.D("z").Add(mix.Mul(e.D("y", "y"))) },
		}
		want := make([]int, 4)
		for _, unknown := range []Expr{u.Add(v.D("z")), v} {
			var leads [][3]int
			for range 1 + random.IntN(3) {
				lead, e := [3]int{random.IntN(3), random.IntN(3), random.IntN(2)}, unknown
				for i, operator := range operators {
					for range lead[i] {
						e = operator(e)
					}
				}
				leads, system.Equations = append(leads, lead), append(system.Equations, Equation{Left: e})
			}
			countStandardPairs(leads, want)
		}
		got := make([]int, 4)
		for _, c := range solved(t, system).Components {
			got[c.Dimension] += len(c.Multipliers)
		}
		require.Equal(t, want, got, "%v", system)
	}
}

// countStandardPairs adds them by dimension, for exponents below 3. In a pair, 3 stands
// for a free variable: its monomials are standard, and no other variable can be freed.
func countStandardPairs(leads [][3]int, counts []int) {
	standard := func(m [3]int) bool {
		return !slices.ContainsFunc(leads, func(l [3]int) bool { return l[0] <= m[0] && l[1] <= m[1] && l[2] <= m[2] })
	}
	for code := range 64 {
		m, free, maximal := [3]int{code % 4, code / 4 % 4, code / 16}, 0, true
		for i, e := range m {
			freed := m
			if freed[i] = 3; e == 3 {
				free++
			} else if standard(freed) {
				maximal = false
			}
		}
		if maximal && standard(m) {
			counts[free]++
		}
	}
}

func TestSolveInClosedForm(t *testing.T) {
	for text, want := range map[string]string{
		ordinary + "y'' + y = x":                      "[x] [[cos(x)] [sin(x)]] 0",
		ordinary + "y' = 2*x*y":                       "[0] [[exp(x^2)]] 0",
		ordinary + "(1 + x^2)*y' = 1":                 "[atan(x)] [[1]] 0",
		ordinary + "x^2*y'' - x*y' + y":               "[0] [[x] [x*log(x)]] 0",
		ordinary + "y'' = x*y":                        "[0] [] 1",
		ordinary + "nonzero: y\ny' = y/x":             "[0] [[x]] 0",
		ordinary + "parameters: k\nk = 2\ny' = k*y":   "[0] [[exp(2*x)]] 0",
		evolution + "u_xx = t*u_x":                    "[0] [] 2",
		"dependent: u(x, t), v(x)\nu_t = v*t\nv' = v": "[0 0] [[t^2*exp(x) 2*exp(x)]] 1",
	} {
		system := parse(t, text)
		if strings.Contains(text, "k = 2") {
			s, err := system.Solve(t.Context(), nil)
			require.NoError(t, err)
			assert.Equal(t, "[[exp(2*x)]]", fmt.Sprint(s.Basis))
			continue
		}
		s := solved(t, system)
		assert.Equal(t, want, fmt.Sprint(s.Particular, s.Basis, len(s.Families)), text)
	}
	for name, want := range map[string]int{"janet": 12, "schwarzschild": 4, "lie-kdv": 4} {
		assert.Len(t, solved(t, load(t, name)).Basis, want, name)
	}
	_, err := parse(t, ordinary+"y' = y^2").Solve(t.Context(), nil)
	assert.ErrorIs(t, err, ErrNotLinear)
	_, err = parse(t, evolution+"u_x = t\nu_t = 0").Solve(t.Context(), nil)
	assert.ErrorIs(t, err, ErrInconsistent)
}
