package export_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

type list struct {
	ring     *algebra.Ring
	elements []algebra.Poly
}

// read reads a .ms text under an order and a ranking.
func read(t testing.TB, text, orderText, rankingText string) list {
	o, err := order.Parse(orderText)
	require.NoError(t, err)
	ranking, err := order.ParseRanking(rankingText)
	require.NoError(t, err)
	src := syntax.NewSource("", text)
	header, err := msfile.ReadHeader(src, nil)
	require.NoError(t, err)
	ring, err := algebra.NewRing(header.Characteristic, o, header.Names)
	require.NoError(t, err)
	reader := msfile.NewReader(t.Context(), ring)
	reader.AllowVectors(ranking)
	require.NoError(t, reader.Read(src, header.Body))
	return list{reader.Ring, reader.Elements}
}

func (l list) write(t testing.TB, o export.Options) string {
	var b strings.Builder
	require.NoError(t, export.Write(t.Context(), &b, l.ring, l.elements, o))
	return b.String()
}

// denseList resembles a basis: shared monomials, and few denominators of so many words.
func denseList(t testing.TB, p int64, words, count, terms int) list {
	ring, err := algebra.NewRing(big.NewInt(p), order.GrevLex, strings.Fields("x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11"))
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(5, 6))
	random := func(z *big.Int) {
		digits := make([]big.Word, words)
		for i := range digits {
			digits[i] = big.Word(rng.Uint64())
		}
		z.SetBits(digits)
	}
	l, sum := list{ring: ring}, arith.NewSum(nil, ring)
	for range count {
		var c arith.Scalar
		random(&c.Den)
		for i := range terms {
			m := ring.One()
			for v := range m.Exponents() {
				m[v], i = int32(i%3), i/3
			}
			if random(&c.Num); rng.IntN(2) == 0 {
				c.Num.Neg(&c.Num)
			}
			require.NoError(t, sum.Add(m, &c))
		}
		f, err := sum.Build()
		require.NoError(t, err)
		l.elements = append(l.elements, f)
	}
	return l
}

// slowMS is the obvious twin of the writer.
func slowMS(l list) string {
	var polys []string
	for _, f := range l.elements {
		var b strings.Builder
		for i := range f.Len() {
			factors := []string{new(big.Rat).Abs(f.Coefficient(i)).RatString()}
			for v, e := range f.Monomial(i).Exponents() {
				if e > 0 {
					factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%s^%d", l.ring.Names()[v], e), "^1"))
				}
			}
			b.WriteString(map[int]string{-1: "-", 1: "+"}[f.Coefficient(i).Sign()] + strings.TrimPrefix(strings.Join(factors, "*"), "1*"))
		}
		polys = append(polys, strings.TrimPrefix(b.String(), "+"))
	}
	return fmt.Sprintf("%s\n%v\n%s\n", strings.Join(l.ring.Names(), ","), l.ring.Characteristic(), strings.Join(polys, ",\n"))
}

func TestWriteAgreesWithSlowTwin(t *testing.T) {
	for _, l := range []list{denseList(t, 1<<31-1, 1, 40, 600), denseList(t, 0, 5, 30, 150)} {
		want := slowMS(l)
		for _, threads := range []int{1, 2, 7} {
			assert.True(t, want == l.write(t, export.Options{Threads: threads}), "%d threads", threads)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestWriteStops(t *testing.T) {
	l := denseList(t, 32003, 1, 40, 700)
	calls := 0
	err := export.Write(t.Context(), writerFunc(func([]byte) (int, error) { calls++; return 0, io.ErrClosedPipe }),
		l.ring, l.elements, export.Options{Threads: 3})
	assert.ErrorIs(t, err, io.ErrClosedPipe)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = export.Write(ctx, writerFunc(func(p []byte) (int, error) { calls++; cancel(); return len(p), nil }),
		l.ring, l.elements, export.Options{Threads: 3})
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 2, calls)
}

func BenchmarkWrite(b *testing.B) {
	for _, words := range []int{0, 3, 10, 40} {
		l := denseList(b, map[bool]int64{true: 1<<31 - 1}[words == 0], max(words, 1), 200/max(words, 1), 2000)
		b.Run(fmt.Sprint("words=", words), func(b *testing.B) {
			var out bytes.Buffer
			for b.Loop() {
				out.Reset()
				require.NoError(b, export.Write(b.Context(), &out, l.ring, l.elements, export.Options{Threads: 1}))
				b.SetBytes(int64(out.Len()))
			}
		})
	}
}

func TestJSON(t *testing.T) {
	l := read(t, "x,α\n0\n[x^2 - 2/3, α], [0, 0]", "lex", "pot")
	assert.JSONEq(t, `{
		"version": 1, "variables": ["x", "α"], "characteristic": "0", "order": "lex", "rank": 2, "ranking": "pot", "proved": true,
		"elements": [
			{"text": "[x^2 - 2/3, α]", "terms": [
				{"coefficient": "1", "exponents": [2, 0], "component": 0},
				{"coefficient": "-2/3", "exponents": [0, 0], "component": 0},
				{"coefficient": "1", "exponents": [0, 1], "component": 1}]},
			{"text": "[0, 0]", "terms": []}]}`,
		l.write(t, export.Options{Format: "json", Members: []export.Member{{Name: "proved", JSON: "true"}}}))
	assert.True(t, json.Valid([]byte(read(t, "x\n7\n", "lex", "top").write(t, export.Options{Format: "json"}))))
}

func TestLaTeX(t *testing.T) {
	assert.Equal(t,
		[]string{"x_{12}", `\lambda`, `\beta_{1}`, "u_{xy}", `\mathit{speed}_{a\_b}`, `\mathit{y1}`, `\mathit{y\_1}`, `\text{ж}`, `\mathit{end}`},
		export.LaTeXNames([]string{"x12", "lambda", "β1", "u_xy", "speed_a_b", "y1", "y_1", "ж", "end"}))
	l := read(t, "x1,mu\n0\n[-x1^10*mu/2, 3]", "lex", "top")
	assert.Equal(t, `\bigl(-\frac{1}{2} x_{1}^{10} \mu,\; 3\bigr)`, export.LaTeX(l.elements[0]))
	assert.Equal(t, "\\begin{align*}\n& x - 3.3 \\cdot 10^{-8}, \\\\\n& 1\n\\end{align*}\n",
		read(t, "x\n0\nx - 1e-7/3, 1", "lex", "top").write(t, export.Options{Format: "latex", Digits: 2}))
}

func TestDecimalsReadBack(t *testing.T) {
	for _, name := range []string{"x", "e", "e7"} {
		l := read(t, name+"\n0\n2*10^7*"+name+" - 3*10^-7", "lex", "top")
		back := read(t, l.write(t, export.Options{Digits: 2}), "lex", "top")
		assert.True(t, l.elements[0].Equal(back.elements[0]), name)
	}
}

func TestBadOptions(t *testing.T) {
	l := read(t, "x\n7\nx", "lex", "top")
	for _, o := range []export.Options{{Format: "maple"}, {Digits: -1}, {Digits: 3}} {
		assert.ErrorIs(t, export.Write(t.Context(), io.Discard, l.ring, l.elements, o), export.ErrFormat, "%+v", o)
	}
}
