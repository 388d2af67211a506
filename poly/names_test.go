package poly_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

func TestIndexedNames(t *testing.T) {
	for text, want := range map[string]string{
		"m[1], m[1, 2], _v[1]\n0\n2m[1]m[1,2] - _v[ 1 ]^2":    "[2*m[1]*m[1,2] - _v[1]^2]",
		"x(1) x(1)(2) u_{1}\n0\nx(1)(2)*x(1)*(3) + u_{1}^{2}": "[3*x(1)*x(1)(2) + u_{1}^2]",
		"x\n0\nx(1)*x(2)":          "[2*x^2]",
		"x, x(1)\n0\nx(1) + x*(2)": "[2*x + x(1)]",
	} {
		system, err := read(t, text)
		require.NoError(t, err, text)
		assert.Equal(t, want, fmt.Sprint(system.Polys), text)
	}
	_, err := read(t, "x, x(1)\n0\nx(2)")
	assert.ErrorContains(t, err, "x(2) is not declared")
}

func TestInferredNames(t *testing.T) {
	for text, want := range map[string]string{
		"x(10)*x(2) - 6": "x(2) x(10)", "m[1,2] + m[1, 1]": "m[1,1] m[1,2]", "u_{x} + x": "u_{x} x", "x(x + 1)": "x",
		"ideal(y, x)": "x y", "[b == 1, a == 4//3]": "a b", "1.5e3*x + 1e-3*d": "d x", "x + x1 + x2": "x x1 x2",
	} {
		system, err := poly.ParseSystem(t.Context(), []string{text}, nil)
		require.NoError(t, err, text)
		assert.Equal(t, want, strings.Join(system.Ring.Variables(), " "), text)
		assert.Empty(t, system.Warnings, text)
	}
}

func TestInferenceRefusesWhatItMayMisread(t *testing.T) {
	for _, text := range []string{
		"x(1) + x", "x[1](2) + x[1]", "x (1) - 2", "x(1/2) - 2", "x(1 + 2) - 5", "y(x) + y", "x1x2 + x1 + x2", "sin x", "sin^2 x", "x and y",
		"sqrt(2)*x", "Sqrt[2]*x", "Sin[x]", "f[x] + x", "Rational(1,2)*x", "2e3*x + e3",
	} {
		_, err := poly.ParseSystem(t.Context(), []string{text}, nil)
		assert.ErrorAs(t, err, new(*poly.SyntaxError), text)
	}
}

func TestInferenceWarnsOfDoubtfulNames(t *testing.T) {
	for text, want := range map[string]string{
		"x^2 + I": "a constant", "pi*r": "a constant", "x2 + x": "a power of x", "xy + 1": "a product", "x2y - 1": "a product",
		"x_1 + x1": "not as x_1", "a + \u0430": "not as a", "sqrt2*x": "a function", "zeta(3)*x": "a function",
		"0x1F + y": "a number times", "2im + y": "a number times", "d + 2e-1": "one number", "2e1 + e2": "one number",
	} {
		system, err := poly.ParseSystem(t.Context(), []string{text}, nil)
		require.NoError(t, err, text)
		require.Len(t, system.Warnings, 1, text)
		assert.ErrorContains(t, system.Warnings[0], want, text)
	}
}

func TestListsAndFilesWithoutHeader(t *testing.T) {
	options := &poly.ReadOptions{Variables: []string{"x", "y"}}
	for _, body := range []string{
		"x - 4//3, y^2 - 1", "[x == 4/3, y^2 == 1]", "{x - 4/3,\n y^2 - 1};", "ideal(x - 4/3, y^2 - 1)", "Ideal([x - 4/3, y^2 - 1])", "[x - 4/3, y^2 - 1]:",
	} {
		for _, header := range []string{"x,y\n0\n", "# no header\n"} {
			system, err := poly.Read(t.Context(), strings.NewReader(header+body), options)
			require.NoError(t, err, header+body)
			assert.Equal(t, "[x - 4/3 y^2 - 1]", fmt.Sprint(system.Polys), header+body)
		}
	}
	system, err := poly.Read(t.Context(), strings.NewReader("x = 1\ny^2\n  - x\n"), options)
	require.NoError(t, err)
	assert.Equal(t, "[x - 1 y^2 - x]", fmt.Sprint(system.Polys))

	for text, want := range map[string]string{
		"": "the input is empty", "y,x\nx - 1,\ny": "expected the characteristic", "x^2\n-y": "may continue the one above",
		"{x, y}*2": "unexpected {", "1/2//3*x": "this // is ambiguous", "x,y\n2^61\nx": "neither 0 nor a prime",
	} {
		_, err := poly.Read(t.Context(), strings.NewReader(text), options)
		assert.ErrorContains(t, err, want, text)
	}
}
