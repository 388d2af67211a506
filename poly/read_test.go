package poly_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/groebner/groebner/poly"
)

func read(t testing.TB, text string) (*poly.System, error) {
	return poly.Read(t.Context(), strings.NewReader(text), nil)
}

const cleanFile = "α,b1\n0\nα^2-3*α*b1+1/4,\n2*b1^10-α\n"

var spellings = []string{
	cleanFile,
	strings.ReplaceAll(cleanFile, "\n", "\r\n"),
	strings.ReplaceAll(cleanFile, "\n", "\r"),
	"# title\n\n α b1 # names\n// field\n0,\n\nα**2 + 0.25 = 3 α b1, # first\n2b1**10 == α,\n\n",
	"α,\nb1,\n0\nα^2\n  - 3*α*\nb1 + 25e-2; 2*b1^10-α;\x1a",
	"𝛼,\tb₁\n0\n𝛼² − 3·α×b₁\u00a0+ ¼,\u2028２b₁¹⁰ – \u200bα",
	"α,b1\n0\n(α - 1/2)^2 + α(1 - 3b1), -(α - (2*b1^5)^2/2^(3-2))",
	"α,b1\n0\nα^2-3\\\n0*α*b1/10+2^-2,b1^{10}*2-α",
}

func TestSpellingsAndEncodings(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM}
	for _, mark := range []bool{false, true} {
		encodings = append(encodings,
			unicode.UTF16(unicode.LittleEndian, map[bool]unicode.BOMPolicy{true: unicode.UseBOM}[mark]),
			unicode.UTF16(unicode.BigEndian, map[bool]unicode.BOMPolicy{true: unicode.UseBOM}[mark]),
			utf32.UTF32(utf32.LittleEndian, map[bool]utf32.BOMPolicy{true: utf32.UseBOM}[mark]),
			utf32.UTF32(utf32.BigEndian, map[bool]utf32.BOMPolicy{true: utf32.UseBOM}[mark]))
	}
	for _, text := range spellings {
		for _, e := range encodings {
			saved, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			system, err := read(t, saved)
			require.NoError(t, err, "%q in %v", text, e)
			var b strings.Builder
			require.NoError(t, system.Ring.Write(t.Context(), &b, system.Polys, nil))
			assert.Equal(t, cleanFile, b.String(), "%q in %v", text, e)
			assert.Empty(t, system.Warnings)
		}
	}
	_, err := read(t, "# Gr\xf6bner, in Latin-1\nx\n0\nx")
	assert.NoError(t, err)
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "line 1, column 1: the input is empty",
		"x,y\n":                   "line 1, column 4: the characteristic is missing",
		"x^2-y,\ny^2-1":           "line 1, column 2: expected a name, not ^; a .ms file has a line of variables",
		"x,y\nx^2-y,\ny":          "line 2, column 1: expected the characteristic",
		"x, y, x\n0\n":            "line 1, column 7: x is declared twice",
		"x\n 91\nx":               "line 2, column 2: the characteristic 91 is neither 0 nor a prime",
		"x,y\n0\nx+Y":             "line 3, column 3: the variable Y is not declared; did you mean y?",
		"x,y\n0\nx+2xy":           "line 3, column 4: the variable xy is not declared; did you mean x*y?",
		"x\n0\nsin(x)":            "line 3, column 1: sin(...) is a function",
		"x\n0\nx[1]":              "line 3, column 1: the variable x[1] is not declared",
		"x\n0\n1+x'":              "line 3, column 3: a variable cannot have a prime",
		"x\n0\n1/(x+1)":           "line 3, column 4: division by a variable",
		"x\n0\nx^-2":              "line 3, column 1: a negative power of a variable",
		"x\n0\nx^(1/2)":           "line 3, column 4: the exponent 1/2 is not an integer",
		"x\n0\nx/(1-1)":           "line 3, column 4: division by zero",
		"x\n5\nx/10":              "line 3, column 3: the denominator is zero modulo 5",
		"x\n5\nx+0.2":             "line 3, column 3: the denominator is zero modulo 5",
		"x\n0\nx^2147483648":      "line 3, column 3: the exponent exceeds",
		"x\n0\nx^2147483647*x":    "line 3, column 14: an exponent exceeds",
		"x\n0\n(x^65536)^65536":   "line 3, column 1: an exponent exceeds",
		"x\n0\n[x, 1], [x]":       "line 3, column 9: expected a vector of length 2, not 1",
		"x\n0\n[x, 1], x":         "line 3, column 9: expected a vector of length 2, not a polynomial",
		"x\n0\nx, [x, 1]":         "line 3, column 4: expected a polynomial, not a vector",
		"x,y\n0\nx-1\ny-2":        "line 3, column 4: a comma or an operator is missing",
		"x,y\n0\nx-1,5*y,\ny^2-2": "line 3, column 4: the comma in 1,5 may be a decimal comma",
	} {
		_, err := read(t, text)
		assert.ErrorAs(t, err, new(*poly.SyntaxError), "%q", text)
		assert.ErrorContains(t, err, want, "%q", text)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n0\nx^2-1\n-y+2": "line 4, column 1: several lines without a comma are read as one polynomial",
		"x,y\n0\n[x-1, y]":    "line 3, column 1: the brackets are read as one vector",
	} {
		system, err := read(t, text)
		require.NoError(t, err)
		require.Len(t, system.Warnings, 1)
		assert.ErrorContains(t, system.Warnings[0], want)
	}
}

func TestLimits(t *testing.T) {
	for _, body := range []string{
		strings.Repeat("(", 1_000_000) + "x" + strings.Repeat(")", 1_000_000),
		"(x+y+z+w+1)^100000", "(x+1)^2000000000", "1e999999999", "7^2000000000", "(((9^99)^99)^99)^99", "x/3^-2000000000",
		"(x+1)^300*(y+1)^300*(z+1)^300",
	} {
		_, err := read(t, "x,y,z,w\n0\n"+body)
		assert.ErrorIs(t, err, poly.ErrLimit, body[:min(len(body), 40)])
	}
	for text, terms := range map[string]int{
		"x,y,z,w\n0\n(x+y+z+w+1)^12": 1820, "x\n0\n(x^2-x+3)^1000": 2001, "x\n11\n7^2000000000*x": 1, "x\n0\n(-1)^2000000001*x+x": 0,
		"x\n0\n" + strings.Repeat("(", 300) + "1" + strings.Repeat(")*x+1", 300): 301,
	} {
		system, err := read(t, text)
		require.NoError(t, err)
		assert.Equal(t, terms, system.Polys[0].Len())
	}
}

func TestReadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := poly.Read(ctx, strings.NewReader("x,y,z,w\n0\n(x+y+z+w+1)^30"), nil)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestParseSystem(t *testing.T) {
	system, err := poly.ParseSystem(t.Context(), []string{"x10 + x2*b, a(1 + b)", "a = speed"}, &poly.ReadOptions{Field: new(poly.GF(3))})
	require.NoError(t, err)
	assert.Equal(t, "GF(3)[a, b, speed, x2, x10] (grevlex) [b*x2 + x10 a*b + a a + 2*speed]", fmt.Sprint(system.Ring, system.Polys))

	_, err = poly.ParseSystem(t.Context(), []string{"x + y", "x2y - 1"}, nil)
	assert.EqualError(t, err, "text 2: line 1, column 1: x2y may be a variable or a product; write x^2*y, or list the variables")
	_, err = poly.ParseSystem(t.Context(), []string{"exp(x)"}, nil)
	assert.ErrorContains(t, err, "exp(...) is a function")
	_, err = system.Ring.Parse("a, b")
	assert.ErrorContains(t, err, "expected one expression")
}

func BenchmarkRead(b *testing.B) {
	for _, terms := range []int{10_000, 100_000, 1_000_000} {
		var file strings.Builder
		file.WriteString("x,y,z\n2147483647\n0")
		for i := range terms {
			fmt.Fprintf(&file, "+%d*x^%d*y^%d*z^%d", 1_000_000_007+i, 99-i/10_000, 99-i/100%100, 99-i%100)
		}
		b.Run(fmt.Sprint("terms=", terms), func(b *testing.B) {
			b.SetBytes(int64(file.Len()))
			for b.Loop() {
				_, err := read(b, file.String())
				require.NoError(b, err)
			}
		})
	}
}
