package foreign_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func show(s *poly.System) string { return fmt.Sprint(s.Ring, " ", elements(s)) }

func refusal(t *testing.T, text string, options *poly.ReadOptions) error {
	_, err := poly.Read(t.Context(), strings.NewReader(text), options)
	assert.ErrorAs(t, err, new(*poly.SyntaxError), "%.200s", text)
	return err
}

func TestSamples(t *testing.T) {
	for _, s := range slices.Concat(singularSamples, macaulay2Samples, msolveSamples, phcpackSamples, bertiniSamples, jsonSamples, sympySamples) {
		assert.Equal(t, s.want, show(read(t, s.text, nil)), s.text)
		assert.Equal(t, s.want, show(read(t, "\uFEFF"+strings.ReplaceAll(s.text, "\n", " \r\n"), nil)), s.text)
	}
}

const (
	singularHead  = "ring r = 0, (x, y), lp;\nideal i = x - y^2;\n"
	macaulay2Head = "R = QQ[x, y, MonomialOrder => Lex]\nI = ideal(x - y^2)\n"
)

func TestOptionsPrevail(t *testing.T) {
	grevlex, err := order.Parse("grevlex")
	require.NoError(t, err)
	for _, text := range []string{singularHead, macaulay2Head} {
		assert.Equal(t, "Q[x, y] (grevlex) [-y^2 + x]", show(read(t, text, &poly.ReadOptions{Order: grevlex})))
		options := &poly.ReadOptions{Field: new(poly.GF(5)), Variables: []string{"t", "y", "x"}}
		assert.Equal(t, "GF(5)[t, y, x] (lex) [4*y^2 + x]", show(read(t, text, options)))
	}
	const local = "ring r = 0, x, ds; ideal i = x;"
	assert.ErrorContains(t, refusal(t, local, nil), "line 1, column 16: cannot follow this order: ds is local")
	assert.Equal(t, "Q[x] (lex) [x]", show(read(t, local, &poly.ReadOptions{Order: order.Lex})))
}

func TestChoiceOfIdeal(t *testing.T) {
	for _, text := range []string{singularHead + "ideal J = y;", macaulay2Head + "J = ideal y\n"} {
		assert.ErrorContains(t, refusal(t, text, nil), "the script has several ideals; choose one by name")
		assert.Equal(t, "[y]", elements(read(t, text, &poly.ReadOptions{Ideal: "J"})))
		assert.ErrorContains(t, refusal(t, text, &poly.ReadOptions{Ideal: "K"}), `defines no ideal "K"`)
	}
	for _, text := range []string{singularHead + "ideal j = y; j = std(j); ideal k = kbase(j);", macaulay2Head + "J = ideal y\nprint gens gb J"} {
		system := read(t, text, nil)
		assert.Equal(t, "[y]", elements(system))
		assert.Len(t, system.Warnings, 1)
	}
	for _, text := range []string{"x\n0\nx", phcpackSamples[0].text} {
		assert.ErrorContains(t, refusal(t, text, &poly.ReadOptions{Ideal: "i"}), "only in a script")
	}
}

func TestWhatMayChangeTheIdealIsRefused(t *testing.T) {
	for head, statements := range map[string][]string{
		singularHead: {
			"i = subst(i, x, 1);", "i = i^2;", "i = i*i;", "i = x*i;", "i = i + x - y;", "i = radical(i);", "i = jet(i, 1);", "i = std(i, y);",
			"i[1][1] = y;", "i[size(i) + 1] = y;", "qring q = std(x);", "minpoly = y2 + 1;", "map f = r, y, x; i = f(i);", "ring s = 7, x, dp;",
			"for (int k = 1; k < 3; k++) { i = i, y; }", "if (1) { i = y; }", "proc p { i = y; }", "change();", "print(change());",
			`execute("i = y;");`, `< "more.sing";`, "kill i;", "degBound = 1;", "`\"i\"` = y;", "ideal j; i, j = y, x;", "std(i); i = i, y;",
			"poly f = lead(x + y); i = f;", "int n = -7; i = n/2*x;", "i = 7 / 2 * x;", "int n = 1; n++; i = x^n;", "i = x/y;",
			"ideal j = std(i); i = radical(i);", `system("sh", "ls");`, "\xff;", "i = y",
		},
		macaulay2Head: {
			"I = saturate(I, x)", "I = I^2", "I = I * I", "I = I : x", "I = x * I", "I = sub(I, x => 1)", "I += ideal y", "I = ideal leadTerm I",
			"+ ideal y", "S = R/I", "R/I", "S = QQ[x, y]", "use S", "x = y", "(I, J) = (ideal y, I)", "I <- ideal y", "I = monomialIdeal(x + y)",
			"for k to 2 do I = I + y", "if true then I = ideal y", "scan(2, k -> I = I + y)", `load "more.m2"`, `value "I = ideal y"`,
			"print(I = ideal y)", "I = ideal(1/2x)", "I = ideal(x // 2)", "I = ideal(x % y)", `I = ideal "x2-y"`, "gb(I, DegreeLimit => 1)",
			"f = leadTerm(x + y); I = ideal f", "I = ideal({x} + {y})", "I ← ideal y", "time I = I^2", "I = ideal(x, y",
		},
		"INPUT\nvariable_group x;\nfunction f;\nf = x;\n":   {"f = x^2;", "x = 1;", "pathvariable t;", "random c;", "function g;", "g = x"},
		sympyHead + "domain = QQ\norder = 'lex'\nG = [x]\n": {"G.append(y_)", "G += [y_]", "G = [y_]", "import os", "x = Symbol('z')"},
	} {
		read(t, head, nil)
		for _, statement := range statements {
			assert.Error(t, refusal(t, head+statement, nil), statement)
		}
	}
}

func TestRefusals(t *testing.T) {
	const json = `{"variables": ["x"], "characteristic": "0", "elements": `
	for text, want := range map[string]string{
		"ring r = (0, a), x, dp; ideal i = a*x;":            "line 1, column 10: the coefficients are neither",
		"ring r = integer, x, dp; ideal i = 2*x;":           "the coefficients are neither",
		"ring r = 32000, x, dp; ideal i = x;":               "32000 is neither 0 nor a prime",
		"ring r = 0, (x, x), dp; ideal i = x;":              "x is declared twice",
		"ring r = 0, x, dp;\n/* é */ ideal i = xz;":         "line 2, column 19: the variable xz is not declared",
		"ring r = 0, x, dp;":                                "defines no ideal",
		"R = ZZ[x]; I = ideal(2*x)":                         "the coefficients are neither",
		"R = GF(4)[x]; I = ideal x":                         "4 is neither 0 nor a prime",
		"R = QQ[a][x]; I = ideal x":                         "the coefficients are neither",
		"R = QQ[x]/(x^2); I = ideal x":                      "a quotient ring",
		"R = QQ[x, y, SkewCommutative => true]":             "the option SkewCommutative is not followed",
		"3\nx; y;":                                          "expected 3 polynomials that each end in ;, and found 2",
		"1\nx; y;":                                          "more polynomials follow",
		"1\nx + 2*i;":                                       "line 2, column 7: i is the imaginary unit",
		"INPUT\nvariable_group x; function f; f = x + I;":   "line 2, column 39: I is the imaginary unit",
		strings.TrimSuffix(msolveSamples[0].text, "]:\n"):   "cut short",
		json + `[{"text": "y"}]}`:                           "element 1: line 1, column 1: the variable y is not declared",
		json + `[{"text": "x", "terms": []}]}`:              "the text and the terms differ",
		json + `[{"terms": [{"coefficient": "1+x"}]}]}`:     "term 1 needs a number",
		json + `[], "version": 2}`:                          "a later release",
		json + "\n[1]}":                                     "line 2, column 2: invalid JSON",
		`{"characteristic": "0", "degree": 1, "proved": 1}`: "expected the members",
	} {
		assert.ErrorContains(t, refusal(t, text, nil), want, text)
	}
}

func TestRoundedCoefficientsAreReadWithAWarning(t *testing.T) {
	system := read(t, "x,e\n0\nx/3 + 2*e/10^9 - 10^9/7", nil)
	for _, format := range []poly.Format{poly.JSON, poly.Singular, poly.Macaulay2, poly.SymPy} {
		var b strings.Builder
		require.NoError(t, system.Ring.Write(t.Context(), &b, system.Polys, &poly.WriteOptions{Format: format, Digits: 2}))
		back := read(t, b.String(), nil)
		assert.Equal(t, "[33/100*x + 1/500000000*e - 140000000]", elements(back), format)
		assert.Len(t, back.Warnings, 1, format)
	}
}

func TestCommentsRenameNothing(t *testing.T) {
	assert.Equal(t, "Q[t] (grevlex) [t]", show(read(t, "-- t stands for time\nR = QQ[t]\nI = ideal t", nil)))
}

func TestLimits(t *testing.T) {
	nested := func(open string, n int) string { return strings.Repeat(open, n) + "x" + strings.Repeat(")", n) }
	for _, text := range []string{
		"ring r = 0, x(1..10001), dp;", "ring r = 0, x(1..200)(1..200), dp;", "R = QQ[x_(1,1)..x_(200,200)]", "R = QQ[x_1..x_2000000000]",
		`{"variables": ["x"], "characteristic": "0", "rank": 2000000, "elements": []}`,
		singularHead + strings.Repeat("i = i, i;", 40), macaulay2Head + strings.Repeat("I = I + I\n", 40), singularHead + "i[2000000] = x;",
		singularHead + strings.Repeat("i = i, i;", 15) + strings.Repeat("i = i, x;", 600),
		singularHead + "i = " + nested("ideal(", 40) + ";", macaulay2Head + "I = " + nested("ideal(", 40),
		singularHead + "poly f = 7;" + strings.Repeat("f = f^9;", 40), "1\n" + nested("(", 20_000) + ";",
		"INPUT\nvariable_group x; function f; f = (x + 1)^2000000000;",
		`{"variables": ["x"], "characteristic": "0", "elements": [{"text": "1e999999999"}]}`,
		msolveHead + "#monomial order: grevlex\n[" + nested("(", 20_000) + "]:",
		sympyHead + "domain = QQ\norder = 'lex'\nG = [7**2000000000]",
	} {
		assert.ErrorIs(t, refusal(t, text, nil), poly.ErrLimit, "%.200s", text)
	}
}

func BenchmarkRead(b *testing.B) {
	system := read(b, "x,y,z,w\n32003\n"+strings.Repeat("(x+2*y+3*z+5*w+7)^12,", 50), nil)
	for _, format := range []poly.Format{poly.MS, poly.JSON, poly.Singular, poly.Macaulay2, poly.SymPy} {
		text := write(b, system, format)
		b.Run(string(format), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				read(b, text, nil)
			}
		})
	}
}
