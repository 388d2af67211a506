package pde

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

const (
	ordinary  = "dependent: y(x)\n"
	evolution = "dependent: u(x, t)\n"
	infinite  = "<nil>"
)

// algebras are textbook symmetry algebras. Those marked are also checked by SymPy.
var algebras = []struct {
	name, text, dimension string
	generators, families  int
	sympy                 bool
}{
	{"free particle", ordinary + "y'' = 0", "8", 8, 0, false},
	{"oscillator", ordinary + "y'' = -y", "8", 8, 0, true},
	{"damped oscillator", ordinary + "y'' = -y' - y", "8", 8, 0, false},
	{"oscillator with a frequency", ordinary + "parameters: k\ny'' = -k^2*y", "8", 8, 0, false},
	{"Euler", ordinary + "y'' = -y'/x - y/x^2", "8", 8, 0, false},
	{"Legendre", ordinary + "(1 - x^2)*y'' - 2*x*y' + 2*y", "8", 8, 0, false},
	{"Bessel of order one half", ordinary + "x^2*y'' + x*y' + (x^2 - 1/4)*y", "8", 8, 0, false},
	{"logarithmic", ordinary + "y'' = y'^2/y", "8", 8, 0, false},
	{"second Riccati", ordinary + "y'' = -3*y*y' - y^3", "8", 8, 0, false},
	{"a disguised free particle", ordinary + "diff((y^3 + x*y + x^2)/(1 + y), x, 2)", "8", 8, 0, false},
	{"Airy", ordinary + "y'' = x*y", "8", 1, 3, false},
	{"one polynomial solution", ordinary + "y'' = x*y' - y", "8", 2, 3, false},
	{"Pinney", ordinary + "y'' = 1/y^3 - y", "3", 3, 0, true},
	{"Chazy", ordinary + "y''' = 2*y*y'' - 3*y'^2", "3", 3, 0, true},
	{"circles", ordinary + "(1 + y'^2)*y''' = 3*y'*y''^2", "6", 6, 0, false},
	{"unit circles", ordinary + "y'' = (1 + y'^2)^(3/2)", "3", 3, 0, false},
	{"unit circles, squared", ordinary + "y''^2 = (1 + y'^2)^3", "3", 3, 0, false},
	{"a repeated factor", ordinary + "(y'' - y^2)^2", "2", 2, 0, false},
	{"second Painlevé", ordinary + "y'' = 2*y^3 + x*y", "0", 0, 0, false},
	{"first order", ordinary + "y' = x + y^2", infinite, 0, 1, false},
	{"heat", evolution + "u_t = u_xx", infinite, 6, 1, true},
	{"heat with a source", evolution + "u_t = u_xx + x", infinite, 6, 1, false},
	{"Fokker-Planck", evolution + "u_t = u_xx + x*u_x + u", infinite, 6, 1, true},
	{"Black-Scholes", evolution + "parameters: r, s\nu_t + s^2*x^2*u_xx/2 + r*x*u_x = r*u", infinite, 6, 1, false},
	{"potential Burgers", evolution + "u_t = u_xx + u_x^2", infinite, 6, 1, false},
	{"logarithmic source", evolution + "u_t = u_xx + u*log(u)", "4", 4, 0, true},
	{"cylindrical KdV", evolution + "u_t = -u*u_x - u_xxx - u/(2*t)", "4", 4, 0, true},
	{"curve shortening", evolution + "u_t = u_xx/(1 + u_x^2)", "5", 5, 0, false},
	{"a function of the leader", evolution + "u_t = exp(u_xx)", "6", 6, 0, false},
	{"filtration", evolution + "functions: k(u_x)\nu_t = k*u_xx", "4", 4, 0, false},
	{"a given condition", evolution + "functions: K(u)\nu_t = diff(K*u_x, x)\nu*K_u = 2*K", "4", 4, 0, false},
	{"Liouville", evolution + "u_xt = exp(2*u)", infinite, 0, 2, false},
	{"light cones", "dependent: u(x, t)\nu_t^2 - u_x^2 = 1", "10", 10, 0, false},
	// Only the consequence v_t = 0 shows that v is a constant, which the fields can depend on.
	{"a hidden consequence", "dependent: u(x, t), v(x, t)\nu_x = v\nu_t = 1\nv_x = 0", infinite, 0, -1, false},
	{"Zabolotskaya-Khokhlov", "dependent: u(x, y, t)\nu_xt - u_x^2 - u*u_xx = u_yy", infinite, 1, 3, false},
	{"plane Navier-Stokes", `dependent: u(t, x, y), v(t, x, y), p(t, x, y)
		u_t + u*u_x + v*u_y + p_x = u_xx + u_yy
		v_t + u*v_x + v*v_y + p_y = v_xx + v_yy
		u_x + v_y = 0`, infinite, 3, 3, false},
	{"names that are taken", "dependent: X(x, T)\nparameters: xi1, F, p\nX_T = X_xx", infinite, 6, 1, false},
}

func TestSymmetries(t *testing.T) {
	for _, want := range algebras {
		t.Run(want.name, func(t *testing.T) {
			system := parse(t, want.text)
			s, err := system.Symmetries(t.Context(), nil)
			require.NoError(t, err)
			assert.Equal(t, want.dimension, s.Completion.Dimension().String())
			if want.families >= 0 {
				assert.Len(t, s.Generators, want.generators)
				assert.Len(t, s.Families, want.families)
			}
			requireSymmetries(t, system, s)
		})
	}
}

// requireSymmetries substitutes each field, and each commutator.
func requireSymmetries(t *testing.T, system *System, s *Symmetries) {
	t.Helper()
	var conditions []Equation
	for i, rule := range s.Completion.rules {
		if !s.Completion.passive.Space.scope.IsDerivative(rule.Leader) {
			conditions = append(conditions, s.Completion.System.Equations[i])
		}
	}
	fields := slices.Clone(s.Generators)
	for _, f := range s.Families {
		fields, conditions = append(fields, f.Values), append(conditions, f.Equations...)
	}
	for _, field := range fields {
		require.Empty(t, defects(t, system, s, field, conditions), "%v", field)
	}
	if s.Table != OfGenerators {
		return
	}
	facts := &System{Space: s.Space}
	for _, e := range conditions {
		facts.Equations = append(facts.Equations, Equation{expr(t, s.Space, e.Left.String()), expr(t, s.Space, e.Right.String())})
	}
	c := complete(t, facts, nil)
	for i, v := range s.Generators {
		for j, w := range s.Generators[:i] {
			k := slices.IndexFunc(s.Commutators, func(c Commutator) bool { return c.I == j && c.J == i })
			for place := range v {
				var sum Expr
				for x, name := range s.Coordinates {
					sum = sum.Add(w[x].Mul(v[place].D(name))).Sub(v[x].Mul(w[place].D(name)))
				}
				for l := 0; k >= 0 && l < len(s.Generators); l++ {
					sum = sum.Sub(s.Commutators[k].Coefficients[l].Mul(s.Generators[l][place]))
				}
				rest, err := c.Reduce(t.Context(), sum)
				require.NoError(t, err)
				require.True(t, rest.IsZero(), "[%d, %d] is off by %v", j, i, rest)
			}
		}
	}
}

// defects returns what is left of the linearized equations at the characteristic of
// a field, on the solutions. It owes nothing to the determining equations.
func defects(t *testing.T, system *System, s *Symmetries, field []Expr, conditions []Equation) (left []string) {
	t.Helper()
	names, known := system.Space.Names(), len(system.Space.Names().Functions)
	names.Parameters, names.Functions = s.Space.Names().Parameters, append(names.Functions, s.Space.Names().Functions[known:]...)
	space, err := NewSpace(names)
	require.NoError(t, err)
	// The functions of families may depend on the unknowns, so their equations are
	// applied in the space of the fields, where the derivatives are variables too.
	require.NoError(t, compute(t.Context(), func(a *ratfun.Arith) error {
		scope, given := space.scope, &System{Space: space, Ranking: Ranking{}}
		if slices.Contains(names.Independent, "t") && len(names.Dependent) == 1 {
			given.Ranking.Weights = map[string]int{"t": 5}
		}
		for _, e := range system.Equations {
			if f := e.Left.Sub(e.Right); f.value.Has(system.Space.scope.Within(job{scope: system.Space.scope}.isProper)) {
				given.Equations = append(given.Equations, Equation{Left: space.adopt(a, f, nil)})
			}
		}
		c := complete(t, given, nil)
		at := func(i int) ratfun.Frac { return expr(t, space, field[i].String()).value }
		for _, rule := range c.rules {
			moved := scope.Derive(a, rule.Poly(a).Frac(), func(v ratfun.Var) ratfun.Frac {
				if !scope.IsDerivative(v) {
					return ratfun.Frac{}
				}
				u := scope.Named(jet.Derivative, scope.Symbol(v).Index)
				q := at(scope.Vars() + scope.Symbol(v).Index)
				for x := range scope.Vars() {
					q = a.Minus(q, a.Times(at(x), scope.Shift(u, x, 1).Poly().Frac()))
				}
				return scope.Prolong(a, q, u, v)
			})
			rest, err := c.Reduce(t.Context(), space.expr(moved))
			require.NoError(t, err)
			left = append(left, modulo(t, a, rest, s.Space, conditions)...)
		}
		return nil
	}))
	return left
}

// modulo returns those coefficients of e, in its proper derivatives, that some
// conditions on the functions of another space do not make 0.
func modulo(t *testing.T, a *ratfun.Arith, e Expr, space *Space, conditions []Equation) (left []string) {
	if e.IsZero() {
		return nil
	} else if len(conditions) == 0 {
		return []string{e.String()}
	}
	facts := &System{Space: space}
	for _, c := range conditions {
		facts.Equations = append(facts.Equations, Equation{space.adopt(a, c.Left, nil), space.adopt(a, c.Right, nil)})
	}
	c, from := complete(t, facts, nil), e.space.scope
	for _, g := range a.Collect(e.value.Num(), job{scope: from}.isProper) {
		rest, err := c.Reduce(t.Context(), expr(t, space, e.space.expr(g.Coef.Frac()).String()))
		if require.NoError(t, err); !rest.IsZero() {
			left = append(left, rest.String())
		}
	}
	return left
}

func TestAWrongFieldHasDefects(t *testing.T) {
	system := parse(t, evolution+"u_t = u_xx")
	s, err := system.Symmetries(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, "[x 2*t 0]", fmt.Sprint(s.Generators[2]))
	assert.NotEmpty(t, defects(t, system, s, []Expr{s.Space.Var("x"), s.Space.Var("t"), s.Space.Int(0)}, nil))
	assert.NotEmpty(t, defects(t, system, s, s.Families[0].Values, []Equation{{s.Space.Var("F_t"), s.Space.Var("F_x")}}))
}

func TestClassifications(t *testing.T) {
	for text, want := range map[string]string{
		evolution + "functions: K(u)\nnonzero: K\nu_t = diff(K*u_x, x)": "3 4 5 <nil>",
		evolution + "functions: f(u)\nu_t + f*u_x + u_xxx":              "2 3 4 <nil>",
		evolution + "functions: f(u)\nu_tt - u_xx = f":                  "3 4 <nil>",
		evolution + "parameters: n\nu_t = diff(u^n*u_x, x)":             "4 5 <nil>",
		evolution + "parameters: a\nu_t + u*u_x = a*u_xx":               "5 <nil>",
		evolution + "functions: f(u)\nu_t = u_xx + f":                   "2 3 4 <nil>",
		ordinary + "functions: f(y)\ny'' = f":                           "1 2 3 8",
		ordinary + "parameters: n\ny'' = y^n":                           "2 3 8",
	} {
		t.Run(text, func(t *testing.T) {
			system := parse(t, text)
			d, err := system.Determining(t.Context(), nil)
			require.NoError(t, err)
			cases, err := d.System.Cases(t.Context(), nil)
			require.NoError(t, err)
			var dimensions []string
			for _, c := range cases {
				s, err := d.Symmetries(t.Context(), c.Completion)
				require.NoError(t, err)
				if dimensions = append(dimensions, c.Dimension().String()); c.Dimension() != nil {
					assert.Len(t, s.Generators, int(c.Dimension().Int64()))
				} else if strings.Contains(text, "u_t = ") {
					assert.Len(t, s.Generators, 6)
				}
				requireSymmetries(t, system, s)
			}
			slices.Sort(dimensions)
			assert.Equal(t, want, strings.Join(slices.Compact(dimensions), " "))
		})
	}
}

// TestTableWithoutGenerators compares Reid's constants with the brackets of fields that
// have the same initial data, for an algebra that has both.
func TestTableWithoutGenerators(t *testing.T) {
	d, err := parse(t, ordinary+"y'' = -3*y*y' - y^3").Determining(t.Context(), nil)
	require.NoError(t, err)
	c := complete(t, d.System, nil)
	s, err := d.Symmetries(t.Context(), c)
	require.NoError(t, err)
	abstract := &Symmetries{Completion: c, Space: s.Space}
	require.NoError(t, c.run(t.Context(), func(j job) error {
		j.tabulate(abstract)
		return nil
	}))
	require.Equal(t, OfInitialData, abstract.Table)
	var data [][]Expr // of each generator
	for _, g := range s.Generators {
		var values []Expr
		for datum := range c.InitialData() {
			values = append(values, datum.Derivative.Substitute(map[string]Expr{"X": g[0], "Y": g[1]}))
		}
		data = append(data, values)
	}
	require.NotEmpty(t, s.Commutators)
	for _, bracket := range s.Commutators {
		v, w := data[bracket.I], data[bracket.J]
		for k := range data {
			var sum Expr
			for l, coefficient := range bracket.Coefficients {
				sum = sum.Add(coefficient.Mul(data[l][k]))
			}
			for _, e := range abstract.Commutators {
				sum = sum.Sub(e.Coefficients[k].Mul(v[e.I].Mul(w[e.J]).Sub(v[e.J].Mul(w[e.I]))))
			}
			require.True(t, sum.IsZero(), "%v", sum)
		}
	}
}

func TestFieldsSayWhatTheyAssume(t *testing.T) {
	s, err := parse(t, ordinary+"parameters: k\ny'' = -k^2*y").Symmetries(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, []string{"k"}, texts(s.Nonzero))
	d, err := parse(t, ordinary+"parameters: a\na*y'' = y^2").Determining(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, []string{"a"}, texts(d.System.Nonzero))
}

func TestSymmetriesRefuse(t *testing.T) {
	for text, want := range map[string]error{
		"dependent: u(x), v(x)\nu'' = v\nv = u^2":                     ErrInput,
		"dependent: u(x), v(x)\nfunctions: f(v_x)\nu_xx = f\nv_x = u": ErrInput,
		"dependent: u(x, t)\nu_x = t\nu_t = 0":                        ErrInconsistent,
	} {
		_, err := parse(t, text).Symmetries(t.Context(), nil)
		assert.ErrorIs(t, err, want, text)
	}
	heat := parse(t, evolution+"u_t = u_xx")
	_, err := heat.Symmetries(t.Context(), &Options{Eliminate: []string{"u"}})
	assert.ErrorIs(t, err, ErrInput)
	d, err := heat.Determining(t.Context(), nil)
	require.NoError(t, err)
	for _, d := range []*Determining{d, nil, {}, {System: heat}} {
		_, err = d.Symmetries(t.Context(), complete(t, heat, nil))
		assert.ErrorIs(t, err, ErrInput)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = heat.Symmetries(ended, nil)
	assert.ErrorIs(t, err, context.Canceled)
}
