package pde

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/groebner/groebner/poly"
)

const clean = `independent: x, y
dependent: u, ξ
parameters: k
functions: f(u), g(x, y)
nonzero: u - 1, k
u_xxy = x^2*ξ_y/2 - f_u
ξ_xx = 1000*k*u + g_xy
`

func TestSpellingsGiveTheCleanSystem(t *testing.T) {
	require.Equal(t, clean, parse(t, clean).String())
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	require.NoError(t, err)
	spellings := []string{utf16, "\ufeff" + clean, strings.TrimSpace(clean)}
	for _, change := range [][]string{
		{"\n", "\r\n"}, {"\n", "\r"}, {"\n", " # note: a = b\n\n"}, {"\n", ",\n"}, {"\n", ";\n"}, {"\n", "\n\t"}, {" ", "\u00a0"}, {" ", ""},
		{"-", "−", "*", "·", "^2", "²"}, {"^", "**"}, {"*", " "}, {" = ", " == "}, {" = ", "\n  = "}, {" + ", " +\n"}, {" + ", "\n  + "},
		{"1000*k", "1e3k"}, {"x^2*ξ_y/2", "0.5x^2 ξ_y"}, {"f_u", "f'(u)"}, {"f_u", "f[u]"}, {"g_xy", "g_yx(x, y)"},
		{"u_xxy", "u[x,y,x]"}, {"u_xxy", "u[x^2, y]"}, {"u_xxy", "u_{xxy}"}, {"u_xxy", "u_x_x_y"}, {"u_xxy", "diff(u(x, y), x, 2, y)"},
		{"independent: x, y", "Independent Variables : x y"}, {"u, ξ", "u(x, y), ξ(x, y)"}, {"u, ξ", "u,\nξ"}, {"u, ξ", "u\ndependent: ξ"},
		{"parameters:", "parameter:"}, {"f(u), g", "f(u)\n  g"}, {"f(u), g", "f(u) g"}, {"1, k\n", "1,\n  k\n"},
		{"nonzero: u - 1, k\n", "", "g_xy\n", "g_xy\nnon-zero: u - 1, k"},
		{"independent: x, y\n", "", "u, ξ", "u(x, y), ξ(y, x)", "ξ_y/", "ξ_y(y, x)/"}, {"independent: x, y\n", "", "u, ξ", "u, ξ(x,y)"},
		{"nonzero: u - 1, k", "u != 1, k<>0"}, {"u - 1, k", "u ≠ 1, k"}, {"nonzero: u - 1, k", "u\n  <> 1", "g_xy", "g_xy; k != 0"},
		{" = ", " # != \n = ", "g_xy", "g_xy(x, // !=\n y)"},
	} {
		spellings = append(spellings, strings.NewReplacer(change...).Replace(clean))
	}
	for _, text := range spellings {
		if s, err := Parse(text); assert.NoError(t, err, text) {
			assert.Equal(t, clean, s.String(), text)
		}
	}
}

func TestFaultsNameThePlaceAndTheMend(t *testing.T) {
	for text, want := range map[string]string{
		"":                                              `line 1, column 1: no independent variable is declared; start with a line such as "independent: x, y"`,
		"independent: x\ndependant: u":                  `line 2, column 1: "dependant" is not a key`,
		"independent: x\ndependent: u, x":               "line 2, column 15: x is declared twice",
		"independent: x\ndependent: u u_x":              "line 2, column 14: u_x also reads as a derivative of u",
		"independent: x xx\ndependent: u\nu_xx":         "line 3, column 1: u_xx can be read in several ways; list the variables",
		"independent: x\ndependent: e\n2e-3":            "line 3, column 1: 2e-3 is ambiguous, since e is declared",
		header + "functions: h":                         "line 5, column 12: h has no argument",
		header + "functions: h(x + 1)":                  "line 5, column 14: an argument must be",
		header + "functions: h(f)":                      "h has another arbitrary function as an argument",
		header + "ranking: u > w":                       `line 5, column 10: the ranking lists "w", which is not an unknown`,
		header + "weights: x = 0":                       "line 5, column 10: the weight of the independent variable x must be positive",
		header + "order: wgrevlex(1,2,3)":               "line 5, column 8: order wgrevlex(1,2,3): it is for 3 variables",
		"dependent: u(x, 1)":                            "line 1, column 17: an argument of an unknown must be an independent variable",
		"dependent: u(x, x)":                            "line 1, column 17: u has this argument twice",
		"independent: x\ndependent: u(t)":               "line 2, column 14: an argument of an unknown must be an independent variable",
		"dependent: u(x), v(y)\nv(x) = 0":               "line 2, column 1: the arguments of v are (y)",
		header + "u != u":                               "line 5, column 1: this is 0, so it cannot be nonzero",
		header + "u ≠ w":                                "line 5, column 5: w is not declared",
		header + "u != v != 1":                          "line 5, column 8: a second = sign",
		header + "nonzero: u = 1":                       "write u - 1",
		header + "nonzero: u,\nu - v":                   "line 6, column 1: this line may continue nonzero:",
		header + "u_x = erf(u)":                         "line 5, column 7: erf is neither a declared function nor an elementary one",
		header + "u_x = Sin(u)":                         "did you mean sin?",
		header + "u_x = sin u":                          "sin needs its argument in parentheses",
		header + "u_x = sin^2(u)":                       "sin(x)^2 for a power",
		header + "u_x = sin(u, x)":                      "sin takes one argument",
		header + "u_x = e^u":                            "write exp(x) for the exponential",
		header + "u_x = 1 + log(u - u)":                 "line 5, column 11: this has no finite value",
		header + "u_x = tan(pi/2)":                      "this has no finite value",
		header + "u_x = 1/(sin(2*u) - 2*sin(u)*cos(u))": "division by zero",
		header + "parameters: cos\nu_x = sin(u)":        "cannot be used while cos is declared",
		header + "u_x = xy":                             "line 5, column 7: xy is not declared; did you mean x*y?",
		header + "u_x = xu_y":                           "did you mean x*u_y?",
		header + "uxx = 0":                              "did you mean u_xx",
		header + "du/dx = 0":                            "write a derivative as u_x or diff(u, x)",
		header + "∂u = 0":                               "write a derivative as u_x or diff(u, x)",
		header + "u_t = 0":                              "u_t is not a derivative, since u depends on x, y",
		header + "u[t] = 0":                             "line 5, column 3: t is not declared",
		header + "f_x = 0":                              "since f depends on u",
		header + "k_x = 0":                              "k is neither an unknown nor a function",
		header + "u' = 0":                               "a prime is ambiguous",
		header + "u_x = f(v)":                           "the arguments of f are (u)",
		header + "u_x = u(1 - u)":                       "write u*(...) for a product",
		header + "u_x = u/2x":                           "write a/(b*c) or a/b*c",
		header + "u_x = 0,5*u":                          "decimal comma",
		header + "u_x = 1/(u - u)":                      "line 5, column 10: division by zero",
		header + "u_x = 1 u_y = 2":                      "a second = sign",
		header + "u_x := 1":                             "line 5, column 5: unexpected :=",
		header + "[u, v] = 0":                           "a list has no meaning here",
	} {
		_, err := Parse(text)
		if _, ok := errors.AsType[*poly.SyntaxError](err); assert.True(t, ok, text) {
			assert.ErrorContains(t, err, want)
		}
	}
}

func TestUnknownsOfFewerVariables(t *testing.T) {
	s := parse(t, "dependent: u(t, x), a(x), b(t)\nu_t = a'(x)*b' + b(t)\nu <> a")
	assert.Equal(t, "independent: t, x\ndependent: u, a, b\nnonzero: u - a\nu_t = b_t*a_x + b\na_t = 0\nb_x = 0\n", s.String())
}

func TestFaultsQuoteTheTextAsWritten(t *testing.T) {
	_, err := Parse(header + "u_{x} <> w")
	fault, ok := errors.AsType[*poly.SyntaxError](err)
	require.True(t, ok)
	assert.Equal(t, "u_{x} <> w\n         ^", fault.Excerpt)
}

func TestLimits(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("(", 1_000_000) + "u", "(x + y + u + v + 1)^100000", "1e999999999", "7^2000000000", "u^1048576*u",
		"u[x^1001]", "u_" + strings.Repeat("x", 1001), "diff(u_x, x, 1000)", "u[x^99999999999999]", strings.Repeat("9", 400_000),
		"parameters: " + strings.Repeat("a", 256),
	} {
		_, err := Parse(header + text)
		assert.ErrorIs(t, err, ErrLimit, text[:min(len(text), 30)])
	}
}

func TestNamesStayNames(t *testing.T) {
	s := parse(t, "independent: x1, time\ndependent: lambda, λ, u_1, diff\nparameters: I\nlambda[x1] + λ = u_1[time,time]/(I + x1)^2 - diff")
	assert.Equal(t, "lambda[x1] + λ = u_1[time,time]/(x1 + I)^2 - diff", s.Equations[0].String())
	assert.Equal(t, `\mathit{lambda}_{x_{1}} + \mathit{\lambda } = \frac{{u_{1}}_{\mathit{time},\mathit{time}}}{\left(x_{1} + I\right)^{2}} - \mathit{diff}`,
		s.Equations[0].LaTeX())
}

func FuzzRead(f *testing.F) {
	names, err := filepath.Glob("../testdata/pde/*.pde")
	require.NoError(f, err)
	for _, name := range names {
		text, err := os.ReadFile(name)
		require.NoError(f, err)
		f.Add(string(text[:min(len(text), 400)]))
	}
	f.Add(clean)
	f.Add(header + "ranking: v > u\nweights: x = 2, v = -1\nu_{xy}(x,y) = diff(f'/(1.5x - g[y^2]), x, 2)^-2")
	f.Add("independent: t\ndependent: a_1(t),\n b\norder: lex\nfunctions: F(t, b_t)\nnonzero: b,\n 1/F\nb'' == F[b_t, t] + ½ a_1²")
	f.Add("dependent: u(t, x), a(x), b\nnonzero: a != 1, b\nu_t(t, x) = a'*u; u <> a, u_{x}\n ≠ 1/b # !=")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		s, err := Read(ctx, strings.NewReader(text))
		if err != nil {
			_, located := errors.AsType[*poly.SyntaxError](err)
			require.True(t, located || ctx.Err() != nil, err)
			return
		}
		printed := s.String()
		again, err := Parse(printed)
		if errors.Is(err, ErrLimit) {
			t.Skip("the printed form takes more work to expand than it is allowed")
		}
		require.NoError(t, err, printed)
		require.Equal(t, s.Space.Names(), again.Space.Names())
		require.Equal(t, s.Ranking.Order.String(), again.Ranking.Order.String())
		require.Equal(t, s.Ranking.Blocks, again.Ranking.Blocks)
		require.Len(t, again.Nonzero, len(s.Nonzero))
		require.Len(t, again.Equations, len(s.Equations))
		for i, e := range again.Equations {
			require.True(t, expr(t, s.Space, e.Left.String()).Equal(s.Equations[i].Left), printed)
			require.True(t, expr(t, s.Space, e.Right.String()).Equal(s.Equations[i].Right), printed)
		}
	})
}
