package pde

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestZeroIsRecognised(t *testing.T) {
	for _, identity := range []string{
		"exp(x + 2*y) = exp(x)*exp(y)^2", "exp(u/2)*exp(u/3) = exp(5*u/6)", "exp(x/(x + 1))*exp(1/(x + 1)) = exp(1)",
		"sin(2*y) = 2*sin(y)*cos(y)", "sin(x)^2 + cos(x)^2 = 1", "sin(x + u)*sin(x - u) = sin(x)^2 - sin(u)^2", "sin(x + pi/2) = cos(-x)",
		"tan(x/2) = sin(x)/(1 + cos(x))", "tan(2*x) = 2*tan(x)/(1 - tan(x)^2)", "sec(x)^2 = 1 + tan(x)^2", "cos(pi/6) = sqrt(3)/2",
		"cosh(x) + sinh(x) = exp(x)", "tanh(u) = 1 - 2/(exp(2*u) + 1)", "sech(x)^2 = 1 - tanh(x)^2", "sinh(log(x)) = (x - 1/x)/2",
		"log(6*x/y) = log(2) + log(3*x) - log(y)", "log(x^2 - 1) = log(x - 1) + log(x + 1)", "exp(k*log(u)) = u^k", "log(exp(u)) = u",
		"x^(k + 1)*x^(-k) = x", "(x^k)^2 = x^(2*k)", "x^(1/(k + 1))*x^(k/(k + 1)) = x", "2^x*3^x = 6^x",
		"x^(1/2)*x^(1/3) = x^(5/6)", "sqrt(8) = 2*sqrt(2)", "(-8)^(1/3) = -2", "1/(1 + sqrt(2)) = sqrt(2) - 1", "sqrt(1 - x^2) = sqrt(1 - x)*sqrt(1 + x)",
		"cos(asin(x)) = sqrt(1 - x^2)", "asin(x) + acos(x) = pi/2", "tan(2*atan(x)) = 2*x/(1 - x^2)", "asinh(x) = log(x + sqrt(x^2 + 1))",
		"2*atanh(x) = log((1 + x)/(1 - x))", "diff(atan(u/x), x) = (x*u_x - u)/(x^2 + u^2)", "diff(u^k, y) = k*u^(k - 1)*u_y", "diff(exp(f), x) = exp(f)*f_u*u_x",
	} {
		e := parse(t, header+identity).Equations[0]
		assert.True(t, e.Left.Equal(e.Right), identity)
		assert.False(t, e.Left.Equal(e.Right.Add(e.Left.Space().Var("x"))), identity)
	}
}

func TestOutputIsInTheFunctionsOfTheInput(t *testing.T) {
	for text, latex := range map[string]string{
		"exp(x + 2*y)":          `\mathrm{e}^{x + 2 y}`,
		"k*u^(k - 1)*u_x":       `k u^{k - 1} u_{x}`,
		"-u/(u^2 + v^2)^(3/2)":  `-\frac{u}{\left(u^{2} + v^{2}\right)^{3/2}}`,
		"1/sqrt(1 - x^2) + y/x": `\frac{1}{\sqrt{1 - x^{2}}} + \frac{y}{x}`,
		"sin((u + v)/2)":        `\sin\left(\frac{u + v}{2}\right)`,
		"cos(x)^2*sin(y)":       "",
		"sech(x - 4*y)^2":       `\operatorname{sech}^{2}\left(x - 4 y\right)`,
		"u*cot(x)":              `u \cot\left(x\right)`,
		"ln(x) + arctan(y)":     `\ln\left(x\right) + \arctan\left(y\right)`,
		"1/(cos(x) + 2)":        `\frac{1}{\cos\left(x\right) + 2}`,
		"x*pi/2":                `\frac{x \pi}{2}`,
	} {
		e := parse(t, header+text).Equations[0].Left
		if assert.Equal(t, text, e.String()); latex != "" {
			assert.Equal(t, latex, e.LaTeX())
		}
	}
}

func TestWhatIsNotDecidedIsStated(t *testing.T) {
	for factor, assumed := range map[string]bool{
		"sin(x)^2 - x*cos(exp(x)) + log(log(x))": false, "pi - 3": false, "exp(1)*x - log(2)*sqrt(x)": false, "u^k*exp(v)": false,
		"2*atan(1/x) + 2*atan(x) - pi": true, "sqrt(1 - sin(x)^2) - cos(x)": true, "16*sin(pi/5)^4 - 20*sin(pi/5)^2 + 5": true,
		"log(sqrt(x^2 + 1) + x) + log(sqrt(x^2 + 1) - x)": true, "sqrt(-1)*sin(x) - exp(sqrt(-1)*x) + cos(x)": true, "sqrt(x^2 + k) - x": true,
	} {
		c := complete(t, parse(t, header+"u != 0, v_x*("+factor+") = 0"), nil)
		assert.Equal(t, []string{"v_x = 0"}, texts(c.System.Equations), factor)
		assert.Equal(t, assumed, len(c.System.Nonzero) > 1, "%s: %v", factor, c.System.Nonzero)
	}
	c := complete(t, parse(t, header+"u_x = sqrt(v), v = y^2"), nil)
	assert.Equal(t, "[v = y^2 u_x = y] [y]", fmt.Sprint(c.System.Equations, c.Positive))
	_, err := parse(t, header+"u_x = sqrt(v), v = x^2, u = -x^2/2").Cases(t.Context(), nil)
	assert.EqualError(t, err, "the system is inconsistent, given that x > 0")
	_, err = Parse(header + strings.Repeat("sin(", 33) + "x" + strings.Repeat(")", 33))
	assert.ErrorIs(t, err, ErrLimit)
}

func TestSystemsWithElementaryFunctions(t *testing.T) {
	sphere := parse(t, "dependent: A(h, p), B(h, p)\nA_h = 0, A_p + sin(h)^2*B_h = 0, A*cot(h) + B_p = 0")
	assert.Equal(t, "3", complete(t, sphere, nil).Dimension().String())

	for f, want := range map[string]string{"sin": "v_xt - sin(v) = 0", "sinh": "v_xt - sinh(v) = 0"} {
		s := parse(t, fmt.Sprintf("dependent: u(x, t), v(x, t)\nparameters: a\nu_x - v_x = 2*a*%[1]s((u + v)/2), u_t + v_t = 2*%[1]s((u - v)/2)/a", f))
		assert.Equal(t, []string{want}, texts(complete(t, s, &Options{Eliminate: []string{"u"}}).Compatibility.Equations))
	}

	assert.Equal(t, []string{"cos(x)^2 + x^2"}, texts(complete(t, parse(t, header+"(x^2 + cos(x)^2)*u_x = 1"), nil).System.Nonzero))

	pendulum := parse(t, "dependent: u(x)\nu'' = log(x) - sin(u)")
	series, err := complete(t, pendulum, nil).Series(t.Context(), 2)
	require.NoError(t, err)
	assert.Equal(t, "u = C1 + C2*(x - 1) - (x - 1)^2*sin(C1)/2", series.String())
}

func TestSeriesOfAnImplicitEquation(t *testing.T) {
	s := parse(t, "dependent: u(x)\nu'^2 = 4*u")
	c := complete(t, s, nil)
	series := func(given string) (*Series, error) {
		equations, err := s.Space.ParseEquations(given)
		require.NoError(t, err)
		return c.Series(t.Context(), 3, equations...)
	}
	either, err := series("u = 1")
	require.NoError(t, err)
	assert.Equal(t, "u = 1 + C1*x + x^2 [C1^2 - 4]", fmt.Sprint(either, " ", either.Conditions))
	_, err = series("u = 1, u' = 3")
	assert.ErrorIs(t, err, ErrInput)
	_, err = series("u = 0, u' = 0")
	assert.ErrorIs(t, err, ErrSingular)
}

// randomFormula has real values at the point of the test.
func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(random, []string{"x", "y", "2*x", "x/2", "(x + y)", "(x - 2*y)", "k*x", "(x + 1)", "x^k", "sqrt(x)", "log(2*x)", "(1 + x^2)^(1/3)", "asin(x)", "acosh(y + 1)"})
	}
	f, g := randomFormula(random, depth-1), randomFormula(random, random.IntN(depth))
	if random.IntN(2) == 0 {
		return fmt.Sprintf(pick(random, []string{"(%s + %s)", "(%s - 3*%s)", "%s*%s", "%s/(%s)"}), f, g)
	}
	return pick(random, []string{"exp", "sin", "cos", "cos", "tan", "sinh", "cosh", "tanh", "atan", "asinh"}) + "(" + f + ")"
}

// Python's floating point shares nothing with the normal form, the derivation or the printer.
func TestValuesAndDerivativesAgreeWithPython(t *testing.T) {
	script := "from cmath import *\nk, y = 0.7, 0.41\ndef check(given, value, slope, positive):\n" +
		" at = lambda text, x: eval(text.replace('^', '**'))\n" +
		" if any(at(p, 0.3).real < 0 for p in positive.split(';')): return\n" +
		" for want, got in (at(given, 0.3), at(value, 0.3)), ((at(given, 0.3 + 1e-6) - at(given, 0.3 - 1e-6))/2e-6, at(slope, 0.3)):\n" +
		"  assert abs(want - got) <= 1e-4*(1 + abs(want)), (given, value, slope, want, got)\n"
	for seed := range 300 {
		space, text := parse(t, header).Space, randomFormula(rand.New(rand.NewPCG(uint64(seed), 7)), 2+seed%2)
		e, err := space.Parse(text)
		if err != nil {
			require.ErrorContains(t, err, "zero", text)
			continue
		}
		require.True(t, expr(t, space, e.String()).Equal(e), "%s is printed as %s", text, e)
		require.True(t, e.D("x", "y").Equal(e.D("y", "x")), text)
		positive := texts(complete(t, &System{Space: space}, nil).Positive)
		script += fmt.Sprintf("check(%q, %q, %q, %q)\n", text, e, e.D("x"), strings.Join(append(positive, "1"), ";"))
	}
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is missing")
	}
	cmd := exec.CommandContext(t.Context(), python)
	cmd.Stdin = strings.NewReader(script)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
}
