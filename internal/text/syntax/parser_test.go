package syntax

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// show writes a tree with every grouping explicit, in a form that parses again.
func show(n *Node) string {
	var args []string
	for i := range n.Args {
		args = append(args, show(&n.Args[i]))
	}
	name := n.Text + strings.Repeat("'", int(n.Primes))
	switch n.Kind {
	case Sum, Product:
		operators := map[Kind]string{Sum: "+-", Product: "*/"}[n.Kind]
		for i := range args {
			if n.Args[i].Inverse {
				args[i] = operators[1:] + args[i]
			} else if i > 0 {
				args[i] = operators[:1] + args[i]
			}
		}
		return "(" + strings.Join(args, "") + ")"
	case Power:
		return "(" + strings.Join(args, "^") + ")"
	case Index, Vector:
		return name + "[" + strings.Join(args, ", ") + "]"
	case Call:
		return args[0] + "(" + strings.Join(args[1:], ", ") + ")"
	case Equation:
		return strings.Join(args, " = ")
	}
	return name
}

func parse(text string, options Options) (string, error) {
	options.Factor = func(name string) bool { return len(name) == 1 && strings.Contains("exyz", name) }
	s := NewSource("", text)
	var statements []string
	for p := NewParser(s, s.All(), options); ; {
		n, err := p.Next()
		if n == nil {
			return strings.Join(statements, "; "), err
		}
		statements = append(statements, show(n))
	}
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "",
		"-x^2 + 2*y":              "(-(x^2)+(2*y))",
		"x**2 == 2x y":            "(x^2) = (2*x*y)",
		"x - -y*-z":               "(x+(y*(-z)))",
		"x - (-y)":                "(x-(-y))",
		"x(y+1)^2(z)":             "(x*((y+1)^2)*z)",
		"1/2x + 1/2(x+1)":         "((1/2*x)+(1/2*(x+1)))",
		"x²y¹⁰ − 2·z × 10⁻³":      "(((x^2)*(y^10))-(2*z*(10^(-3))))",
		"x^{10} + ½𝑥 + x₁":        "((x^10)+(½*x)+x1)",
		"f'(u)*g(x, y) - u[a,b]":  "((f'(u)*g(x, y))-u[a,b])",
		"m[1, 2]m(1)(2) _v u_{1}": "(m[1,2]*m(1)(2)*_v*u_{1})",
		"x(1) + 4//3":             "((x*1)+(4/3))",
		"g[x](x,y)^2":             "(g[x](x, y)^2)",
		"[x,1,0],,[0,y,2];":       "[x, 1, 0]; [0, y, 2]",
		"x # no, y\n+1, // z\ny":  "(x+1); y",
		"x-\r\ny,\r\nα_1":         "(x-y); α_1",
		"x^2,3*y":                 "(x^2); (3*y)",
		"x-1,0,0":                 "(x-1); 0; 0",
		"x-1,2*y,z":               "(x-1); (2*y); z",
		"1e-3*e + 2e":             "((1e-3*e)+(2*e))",
	} {
		got, err := parse(text, Options{Polynomial: true})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, got, text)
		}
	}
}

func TestLinesEndStatements(t *testing.T) {
	for text, want := range map[string]string{
		"u = 1\nv = 2,\n\nw":    "u = 1; v = 2; w",
		"u[a,b] = 1":            "u[a, b] = 1",
		"u = 1\n-v = 2":         "u = 1; (-v) = 2",
		"u = 1\n  - v\nw":       "u = (1-v); w",
		"u +\nv\n= (1\n- w)\nf": "(u+v) = (1-w); f",
		"u = f\n(v) = 1":        "u = f; v = 1",
		"u = 1 \\\n- v":         "u = (1-v)",
	} {
		got, err := parse(text, Options{Lines: true})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, got, text)
		}
	}
	_, err := parse("u = 1\n- v", Options{Lines: true})
	assert.ErrorContains(t, err, "line 2, column 1: this line may continue")
	_, err = parse("u/2x", Options{Lines: true})
	assert.ErrorContains(t, err, "line 1, column 4: a product without *")
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"x^2-3\ny-1":   "line 1, column 6: a comma or an operator is missing",
		"x-0,5*y":      "line 1, column 4: the comma in 0,5 may be a decimal comma; write 0.5",
		"x-1,5,y-2,5":  "column 4: the comma in 1,5",
		"x,1,5*y":      "column 4: the comma in 1,5",
		"x,y-0,5":      "column 6: the comma in 0,5",
		"1,5*x,\ny":    "column 2: the comma in 1,5",
		"(1,5+x)":      "column 3: the comma in 1,5",
		"2e-3":         "2e-3 is ambiguous, since e is a variable; write 2*10^-3 or 2*e-3",
		"x^2^3":        "column 4: a power of a power",
		"6/2(1+2)":     "column 4: a product without *",
		"x 2":          "column 3: an operator or a comma is missing before 2",
		"1 000":        "column 3: two numbers in a row",
		"α+(x":         "column 3: this ( is not closed",
		"x)":           "column 2: this ) closes nothing",
		"x+\n":         "line 1, column 2: the input ends after +",
		"x*/y":         "column 3: expected a number, a name or ( before /",
		"x // 2":       "column 4: expected a number",
		"x = y = z":    "column 7: a second = sign",
		"x >= 1":       "only equations",
		"x\xb2":        "column 2: the text is not in UTF-8",
		"xⁿ":           "column 2: unexpected character 'ⁿ'",
		"2*[x, y]":     "column 3: unexpected [",
		"[x, y]+[1,2]": "column 7: unexpected + after ]",
	} {
		_, err := parse(text, Options{Polynomial: true})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) }
	got, err := parse(nested(MaxDepth), Options{})
	require.NoError(t, err)
	assert.Equal(t, "x", got)
	_, err = parse(nested(MaxDepth+1), Options{})
	assert.ErrorIs(t, err, ErrLimit)
}

func TestExcerpt(t *testing.T) {
	s := NewSource("f.ms", "x\nβ + ? + 1")
	e := s.Errorf(strings.Index(s.Text, "?"), "odd").Mendf("drop it")
	assert.Equal(t, "f.ms: line 2, column 5: odd; drop it", e.Error())
	assert.Equal(t, "β + ? + 1\n    ^", e.Excerpt)

	s = NewSource("", strings.Repeat("α", 500)+"?"+strings.Repeat("b", 500))
	assert.Equal(t, "..."+strings.Repeat("α", 36)+"?"+strings.Repeat("b", 35)+"...\n"+strings.Repeat(" ", 39)+"^",
		s.Errorf(1000, "odd").Excerpt)
}

func first(t *testing.T, text string) (*Source, *Node) {
	s := NewSource("", text)
	n, err := NewParser(s, s.All(), Options{}).Next()
	require.NoError(t, err)
	return s, n
}

func TestNumbers(t *testing.T) {
	long := strings.Repeat("1234567", 3000)
	for text, want := range map[string]string{
		"0.1": "1/10", ".5": "1/2", "2.": "2", "007": "7", "1.5E3": "1500", "25e-3": "1/40", "¾": "3/4",
		"12\\\n34": "1234", "10000000000000000000": "10000000000000000000", long: long,
	} {
		s, n := first(t, text)
		got, err := s.Number(n)
		require.NoError(t, err)
		value, _ := new(big.Rat).SetString(want)
		assert.Zero(t, value.Cmp(got), Short(text))
	}
	for _, text := range []string{"1e100001", "1e-99999999999999999999999", strings.Repeat("9", MaxDigits+1)} {
		s, n := first(t, text)
		_, err := s.Number(n)
		assert.ErrorIs(t, err, ErrLimit, Short(text))
	}
}

func TestExponents(t *testing.T) {
	for text, want := range map[string]int{"7": 7, "2.0": 2, "-(6/2)": -3, "2^31-1": 1<<31 - 1, "(-1)^1001": -1} {
		s, n := first(t, text)
		got, err := s.Exponent(n)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
	for text, want := range map[string]string{
		"2^31": "exceeds", "2^1000": "exceeds", "4294967297": "exceeds", "1/2": "not an integer", "n": "must be", "1/0": "by zero",
	} {
		s, n := first(t, text)
		_, err := s.Exponent(n)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestAsProduct(t *testing.T) {
	names := []string{"x", "y", "x1", "xy1"}
	for name, want := range map[string]string{"xy": "x*y", "x1y2": "x1*y^2", "x2": "x^2", "xz": "", "x": ""} {
		assert.Equal(t, want, AsProduct(name, names), name)
	}
}

// FuzzParser checks that any text gives an error with a place, or trees that
// parse back from their own text.
func FuzzParser(f *testing.F) {
	f.Add("u_xx + f'(u)*g[x](x, y)^-2 = 1.5e3/(x - y)\n  - 2x y # note\n-v = ½", true)
	f.Add("[x², −3·y], x**2 == 1\\\n2; // note", false)
	f.Fuzz(func(t *testing.T, text string, lines bool) {
		options := Options{Lines: lines, Polynomial: !lines}
		shown, err := parse(text, options)
		if err != nil {
			var e *Error
			require.ErrorAs(t, err, &e)
			require.True(t, e.Line > 0 && e.Column > 0)
			return
		}
		if again, err := parse(shown, options); !errors.Is(err, ErrLimit) { // show adds parentheses
			require.NoError(t, err, shown)
			require.Equal(t, shown, again)
		}
	})
}
