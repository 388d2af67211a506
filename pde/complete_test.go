package pde

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/order"
)

const header = "independent: x, y\ndependent: u, v\nparameters: k\nfunctions: f(u), g(x, y)\n"

func TestCompletionsAndVerdicts(t *testing.T) {
	for _, test := range []struct {
		input, equations, nonzero, unsolved string
		err                                 error
	}{
		{input: "", equations: ""},
		{input: "u_x = y, u_y = x, v = 0", equations: "v = 0; u_y = x; u_x = y"},
		{input: "(u_x - v)^2", equations: "u_x = v"},
		{input: "u_x^2 = 1, u_x = 1", equations: "u_x = 1"},
		{input: "k*u_x = u", equations: "u_x = u/k", nonzero: "k"},
		{input: "u_x = u, u_y = k*x*u", equations: "u = 0", nonzero: "k"},
		{input: "(u - 1)*x*v_x = 0", equations: "v_x = 0", nonzero: "u - 1"},
		{input: "nonzero: u\nu^2*(v - 1) = 0", equations: "v = 1", nonzero: "u"},
		{input: "u_x = 1/v, v_y = 0", equations: "v_y = 0; u_x = 1/v", nonzero: "v"},
		{input: "f*v = f", equations: "v = 1", nonzero: "f"},
		// Dividing by u leads to a contradiction, so u is 0.
		{input: "u*v_x = 0, u*v_y = u, v_y = v", equations: "u = 0; v_y = v"},
		// The contradiction took k, but the case in which that is 0 has no other solutions.
		{input: "u*v_x = 0, u*v_y = u, u*(v_y - v) = 0, k*u_y = 0", equations: "u = 0"},

		// An assumption stays as it was made, whatever it reduces to.
		{input: "v_x*(u_x - v) = 0, u_xx = 1, u_y = 0", equations: "v_y = 0; u_y = 0; v_x = 1; u_x = v", nonzero: "v_x"},
		{input: "u*(u_x + u + 1) = 0, u*u_x = 0", equations: "u = -1", nonzero: "u"},
		{input: "u_x = 1/v, v = x", equations: "v = x; u_x = 1/x", nonzero: "v"},

		// What the system makes 0 is not assumed nonzero.
		{input: "(k - 1)*u_x = u, k = 1", equations: "k = 1; u = 0"},
		{input: "(k - 1)*u_x = u, x*(k - 1)^2 = 0", equations: "k = 1; u = 0"},
		{input: "u_x = k*y, u_y = x, (k - 1)*v_x = v", equations: "k = 1; v = 0; u_y = x; u_x = y"},
		{input: "k*u_x = 0, k*(u_x - 1) = 0", equations: "k = 0"},
		{input: "parameters: m\nk*m = 1, (k*m - 1)*u_x = u", equations: "k = 1/m; u = 0", nonzero: "m"},
		{input: "parameters: m\nk^2 = m, u_x = m", equations: "m = k^2; u_x = k^2"},
		{input: "k^2 = 2, (k^4 - 4)*u_x = u", equations: "k^2 - 2 = 0; u = 0"},
		{input: "parameters: m\nk^2 = 2, m^2 = 2, (k^2 - m^2)*u_x = u", equations: "m^2 - 2 = 0; k^2 - 2 = 0; u = 0"},
		{input: "g_y = 0, g_xy*u_x = u", equations: "g_y = 0; u = 0"},
		{input: "f = 0, f*v_x = v_y", equations: "f = 0; v_y = 0"},
		{input: "v^2 = x, (2*v*v_x - 1)*u_xx = u", equations: "v^2 - x = 0; u = 0"},
		{input: "(u^2 - 1)*v_x = 0, (u^2 - 1)*(v_x - 1) = 0", equations: "u^2 - 1 = 0"},

		{input: "k = 1, k = 2", equations: "1 = 0", err: ErrInconsistent},
		{input: "k*u_x = 1, k*u_x = 2", equations: "1 = 0", err: ErrInconsistent},
		{input: "g_xy != 0, g_y = 0", equations: "1 = 0", nonzero: "g_xy", err: ErrInconsistent},
		{input: "parameters: m\nk^2 = 2, m^2 = 2, k != m, k != -m", equations: "1 = 0", nonzero: "k + m; k - m", err: ErrInconsistent},
		{input: "u_x = 1, u_y = x", equations: "1 = 0", err: ErrInconsistent},
		{input: "k*x + 1 = 0", equations: "1 = 0", err: ErrInconsistent},
		{input: "u*v_x = 1, u*v_x = 2", equations: "1 = 0", err: ErrInconsistent},
		{input: "u_x = 1/v, v = 0", equations: "1 = 0", nonzero: "v", err: ErrInconsistent},
		{input: "nonzero: u_x\nu = 1", equations: "1 = 0", nonzero: "u_x", err: ErrInconsistent},

		// Equations that are not linear in their leaders, and conditions without unknowns.
		{input: "u_x^2 = u, v_y = u", equations: "v_y = u; u_x^2 - u = 0", nonzero: "u_x"},
		{input: "u_x^2 = 2", equations: "u_x^2 - 2 = 0"},
		{input: "u_x^2 = 1, u_y^2 = 1, u_x*u_y = 1", equations: "u_y^2 - 1 = 0; u_x = 1/u_y", nonzero: "u_y"},
		{input: "u_x^2 = u, u_y = x", equations: "1 = 0", err: ErrInconsistent},
		{input: "u_x = k^2*y, u_y = x", equations: "k^2 - 1 = 0; u_y = x; u_x = y"},
		{input: "u_x = g, u_y = 0", equations: "g_y = 0; u_y = 0; u_x = g"},
		{input: "functions: p(x), q(y)\nu_x = p*y, u_y = q*x", equations: "p = q; q_y = 0; u_y = x*q; u_x = y*q"},
		{input: "v = f", equations: "v - f = 0", nonzero: "f_u"},
		{input: "functions: h(x, u)\nh = 0, h*v_x = v_y", equations: "h = 0; v_y = 0", nonzero: "h_u"},
		{input: "functions: h(x, u)\nh_x = 0, h_x*v_x = v_y", equations: "v_y = 0", unsolved: "h_x", err: ErrUnsolvable},
		{input: "functions: F(x, y, u), G(x, y, u)\nu_x = F, u_y = G", equations: "F_y = -G*F_u + F*G_u + G_x; u_y = G; u_x = F"},
		{input: "functions: h(x, k)\nu_x = y*h, u_y = 0", equations: "h = 0; u_y = 0; u_x = 0"},
		{input: "ranking: v > u\nv = f", equations: "v = f"},
	} {
		c, err := parse(t, header+test.input).Complete(t.Context(), nil)
		assert.ErrorIs(t, err, test.err, test.input)
		for want, got := range map[*string][]string{
			&test.equations: texts(c.System.Equations), &test.nonzero: texts(c.System.Nonzero), &test.unsolved: texts(c.Unsolved),
		} {
			assert.Equal(t, *want, strings.Join(got, "; "), test.input)
		}
	}
}

func TestRankingsChooseTheLeader(t *testing.T) {
	for want, ranking := range map[string]Ranking{
		"v_yy": {},
		"u_x":  {Blocks: [][]string{{"u"}}},
		"v_x":  {Blocks: [][]string{{"v"}, {"u"}}, Order: order.Lex},
		"u_y":  {Weights: map[string]int{"y": 2, "u": 3}},
	} {
		s := parse(t, header+"u_x + u_y + v_x + v_yy")
		s.Ranking = ranking
		for _, s := range []*System{s, parse(t, s.String())} {
			assert.Equal(t, want, complete(t, s, nil).System.Equations[0].Left.String())
		}
	}
	s := parse(t, header)
	for _, s.Ranking = range []Ranking{
		{Blocks: [][]string{{"u"}, {"u"}}}, {Blocks: [][]string{{"x"}}}, {Weights: map[string]int{"x": 0}},
		{Weights: map[string]int{"k": 1}}, {Weights: map[string]int{"x": 2}, Order: order.Lex},
	} {
		assert.ErrorIs(t, s.CheckNormal(), ErrInput)
	}
}

func TestEachConditionIsComputedOnceOrDropped(t *testing.T) {
	// The leaders are known from the start: just the paper's three conditions.
	passive := parse(t, "independent: x, y, z\ndependent: u\nu_xyz = 1, u_xxz = 0, u_yyz = 0, u_xxyy = 0")
	stats := complete(t, passive, nil).Stats
	assert.Equal(t, [3]int{0, 3, 3}, [3]int{stats.FirstKind, stats.SecondKind, stats.Satisfied})

	// u_xy, solved last, makes the condition between the others trivial.
	stats = complete(t, parse(t, header+"u_xxx = 0, u_yyy = 0, u_xy = 1"), nil).Stats
	assert.Equal(t, 2, stats.SecondKind)
	stats = complete(t, parse(t, header+"u_xxx = 0, u_yyy = 0, u_xy = x + 1"), nil).Stats
	assert.Equal(t, Stats{SecondKind: 2, Satisfied: 2, Trivial: 1}, stats)
}

func TestSeries(t *testing.T) {
	s := parse(t, "independent: x\ndependent: u\nparameters: C1\nx*u' = C1*u^2")
	c := complete(t, s, nil)
	series := func(given string) (*Series, error) {
		equations, err := s.Space.ParseEquations(given)
		require.NoError(t, err)
		return c.Series(t.Context(), 1, equations...)
	}
	general, err := series("")
	require.NoError(t, err)
	assert.Equal(t, "u = C2 + C1*C2^2*(x - 1)", general.String())
	assert.Equal(t, []string{"x = 1", "C2 = u"}, texts(slices.Concat(general.Point, general.Constants)))
	special, err := series("x = -2, u = 1/C1")
	require.NoError(t, err)
	assert.Equal(t, `u = \frac{1}{C_{1}} - \frac{x + 2}{2 C_{1}}`, special.LaTeX())
	valued, err := series("u = C1, C1 = 3")
	require.NoError(t, err)
	assert.Equal(t, []string{"u = 3 + 27*(x - 1)", "C1 = 3"}, append([]string{valued.String()}, texts(valued.Parameters)...))

	for given, want := range map[string]error{"x = 0": ErrSingular, "u' = 1": ErrInput, "u = x": ErrInput, "u = 1, u = 1": ErrInput, "C1 = x": ErrInput, "C1 = C1 + 1": ErrInput, "2*u = 1": ErrInput} {
		_, err := series(given)
		assert.ErrorIs(t, err, want, given)
	}
	_, err = c.Series(t.Context(), 1<<30)
	assert.ErrorIs(t, err, ErrLimit)
	_, err = s.PolynomialSolutions(t.Context(), 2)
	assert.ErrorIs(t, err, ErrNotLinear)
	_, _, err = s.Vectors()
	assert.ErrorIs(t, err, ErrNotLinear)
}

func TestExpressions(t *testing.T) {
	space := parse(t, header).Space
	u, x := space.Var("u"), space.Var("x")
	assert.Equal(t, "f_u*u*u_x + f*u_x", u.Mul(space.Var("f")).D("x").String())
	assert.True(t, expr(t, space, "(u^2 - x^2)/(u - x)").Equal(u.Add(x)))
	assert.Equal(t, []string{"-1", "u - x"}, texts([]Expr{x.Sub(u).Pow(-1).Num(), x.Sub(u).Pow(-1).Denom()}))
	assert.Equal(t, big.NewRat(1, 2), u.Quo(u.Add(u)).Rat())
	assert.Equal(t, "3*x^4 + 2", expr(t, space, "f_u + u_xx").Substitute(map[string]Expr{"u": x.Pow(2), "f": u.Pow(3)}).String())

	assert.ErrorIs(t, u.Quo(Expr{}).Add(x).D("x").Err(), ErrDivision)
	assert.ErrorIs(t, u.Pow(1<<30).Err(), ErrLimit)
	for _, e := range []Expr{u.D("u"), space.Var("u + 1"), u.Add(parse(t, header).Space.Var("u")), space.Var("f").Substitute(map[string]Expr{"u": x})} {
		assert.ErrorIs(t, e.Err(), ErrInput)
		_, err := (&System{Space: space, Equations: []Equation{{Left: e}}}).Complete(t.Context(), nil)
		assert.ErrorIs(t, err, ErrInput)
	}
}

func TestErrInputIsThatOfTheEngine(t *testing.T) {
	_, err := NewSpace(Names{})
	assert.ErrorIs(t, err, buchberger.ErrInput)
}

func TestZeroValuesDoNotPanic(t *testing.T) {
	ctx := t.Context()
	second := func(_ any, err error) error { return err }
	for _, s := range []*System{nil, {}, {Space: &Space{}}} {
		assert.Empty(t, s.String())
		for _, err := range []error{
			s.CheckOrthonomic(), s.CheckPassive(ctx), second(s.Complete(ctx, &Options{Eliminate: []string{"u"}})), second(s.Solved(ctx)),
			second(s.Reduce(ctx, Expr{})), second(s.ReductionSubsystem(ctx, 1)), second(s.PolynomialSolutions(ctx, 1)),
		} {
			assert.ErrorIs(t, err, ErrInput)
		}
	}
	for _, c := range []*Completion{nil, {}} {
		assert.ErrorIs(t, second(c.Reduce(ctx, Expr{})), ErrInput)
		assert.ErrorIs(t, second(c.Series(ctx, 1)), ErrInput)
		assert.Equal(t, "-1 0", c.Dimension().String()+" "+c.HilbertSeries().String())
		assert.Empty(t, slices.Collect(c.InitialData()))
		assert.Empty(t, slices.Collect(c.Parametric(0)))
	}
	var space *Space
	for _, err := range []error{
		space.Var("u").Err(), space.Int(1).Err(), second(NewSpace(Names{})), second(FromVectors(nil, nil)), second(Read(ctx, nil)),
		second(NewSpace(Names{Independent: []string{"x"}, Dependent: []string{"u v"}})),
		second(NewSpace(Names{Independent: []string{"x"}, Dependent: []string{"u"}, Functions: []Function{{"f", []string{"y"}}}})),
	} {
		assert.ErrorIs(t, err, ErrInput)
	}
	var fault *EquationError
	assert.Equal(t, "<nil>", fault.Error())
	assert.NotErrorIs(t, fault, ErrNotSolved)
	var zero Expr
	assert.Equal(t, "0 = 1", Equation{zero.D("x").Num(), zero.Pow(0).Substitute(nil)}.LaTeX())
	assert.Empty(t, (*Series)(nil).String()+new(Series).LaTeX())
}

func TestContextEndsEveryPhase(t *testing.T) {
	skew, tensors := load(t, "skew-metric"), killingTensors(t, 8, 4)
	ode := parse(t, "independent: x\ndependent: u\nu'' = 1/(u^2 + x*u' + 1)")
	c, high := complete(t, ode, nil), ode.Space.Var("u[x^200]")
	stop := errors.New("stop")
	goroutines := runtime.NumGoroutine()
	for name, run := range map[string]func(context.Context) (any, error){
		"complete": func(ctx context.Context) (any, error) {
			return skew.Complete(ctx, &Options{Certify: true, MaxMemory: 1 << 40})
		},
		"engine":      func(ctx context.Context) (any, error) { return tensors.Complete(ctx, nil) },
		"reduce":      func(ctx context.Context) (any, error) { return ode.Reduce(ctx, high) },
		"normal form": func(ctx context.Context) (any, error) { return c.Reduce(ctx, high) },
		"series":      func(ctx context.Context) (any, error) { return c.Series(ctx, 200) },
		"polynomials": func(ctx context.Context) (any, error) { return skew.PolynomialSolutions(ctx, 30) },
		"read": func(ctx context.Context) (any, error) {
			return Read(ctx, strings.NewReader(header+strings.Repeat("(u + x + y + k)^12/(u + x)^9\n", 100_000)))
		},
	} {
		ctx, cancel := context.WithTimeoutCause(t.Context(), 20*time.Millisecond, stop)
		_, err := run(ctx)
		cancel()
		assert.ErrorIs(t, err, stop, name)
	}
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= goroutines+1 }, 5*time.Second, time.Millisecond)

	_, err := skew.Complete(t.Context(), &Options{Certify: true, MaxMemory: 1})
	assert.ErrorIs(t, err, ErrMemory)
}

func TestOneSystemServesManyGoroutines(t *testing.T) {
	s := load(t, "janet-sources")
	results := make([]string, 32)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			if c, err := s.Complete(t.Context(), nil); assert.NoError(t, err) {
				results[i] = c.System.String() + c.System.Equations[0].LaTeX()
			}
		})
	}
	group.Wait()
	assert.Len(t, slices.Compact(results), 1)
}
