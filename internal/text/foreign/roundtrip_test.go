package foreign_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func read(t testing.TB, text string, options *poly.ReadOptions) *poly.System {
	system, err := poly.Read(t.Context(), strings.NewReader(text), options)
	require.NoError(t, err, text)
	return system
}

func write(t testing.TB, s *poly.System, format poly.Format) string {
	var b strings.Builder
	if options := (&poly.WriteOptions{Format: format}); s.Module != nil {
		require.NoError(t, s.Module.Write(t.Context(), &b, s.Vectors, options))
	} else {
		require.NoError(t, s.Ring.Write(t.Context(), &b, s.Polys, options))
	}
	return b.String()
}

// elements returns the elements that are not zero, with their terms in order.
func elements(s *poly.System) string {
	if s.Module != nil {
		return fmt.Sprint(slices.DeleteFunc(slices.Clone(s.Vectors), poly.Vector.IsZero))
	}
	return fmt.Sprint(slices.DeleteFunc(slices.Clone(s.Polys), poly.Poly.IsZero))
}

// checkRoundTrip writes s, and expects to read the same field, names, rank and
// elements. A format that records the order must also keep that of the terms.
func checkRoundTrip(t testing.TB, s *poly.System, format poly.Format) {
	text, options := write(t, s, format), new(poly.ReadOptions)
	if format == poly.MS {
		options.Order = s.Ring.Order()
	}
	back := read(t, text, options)
	require.Equal(t, s.Ring.Variables(), back.Ring.Variables(), text)
	require.Equal(t, s.Ring.Field().String(), back.Ring.Field().String(), text)
	require.Equal(t, elements(s), elements(back), text)
	if s.Module != nil {
		require.Equal(t, s.Module.Rank(), back.Module.Rank(), text)
	}
}

// awkwardNames are indexed, or mean something to a reader or to another system.
var awkwardNames = strings.Fields(`x y e E I R G S L o1 x1 x2 xy x_1 x_ y_2 e3 R_0 a_b_c α alpha ж m[1] m[2] m[1,2] m_1 m[i] m[-1] _v _v[1]
	x(1) x(2) x(1)(2) x(1,2) z(-1) z(01) u_{1} u_{ij} w_(1,2) R(1) ring(1) ring ideal module poly std var gens order domain lambda
	sum Add Rational Float Symbol matrix map image symbol symbolFor name end exit quit QQ ZZ GF INPUT from if gb dim print`)

var (
	characteristics = []string{"0", "0", "2", "32003", "2147483647", "2^61-1", "2^127-1"}
	rankings        = []string{"top", "pot", "groups(2,1)", "top,shifts(0,2,1)", "groups(1,2),shifts(0,0,3)"}
	orders          = []string{
		"grevlex", "grlex", "lex", "wgrevlex(3,1,2,5)", "matrix(1,2,0,1;0,-1,1,0;0,0,0,1;1,0,0,0)",
		"grevlex(1),grlex(3)", "lex(2),wgrevlex(1,3)", "grevlex(2),matrix(2,3;0,-1)",
	}
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomPoly is now and then long enough for a script to write it in runs.
func randomPoly(r *rand.Rand, names []string) string {
	var b strings.Builder
	b.WriteString("0")
	for range pick(r, 0, 1, 2, 3, 3, 5, 5, 8, 8, 150) {
		fmt.Fprintf(&b, "+ (%d)^%d/3^%d", r.IntN(200)-100, pick(r, 1, 1, 1, 15), r.IntN(3))
		for _, name := range names {
			fmt.Fprintf(&b, "*%s^%d", name, r.IntN(5))
		}
	}
	return b.String()
}

func randomSystem(t *testing.T, r *rand.Rand) *poly.System {
	var names []string
	for _, i := range r.Perm(len(awkwardNames))[:4] {
		names = append(names, awkwardNames[i])
	}
	var options poly.ReadOptions
	rank := pick(r, 0, 0, 0, 1, 3)
	if options.Order, _ = order.Parse(pick(r, orders...)); rank == 3 {
		options.Ranking, _ = order.ParseRanking(pick(r, rankings...))
	}
	lines := make([]string, r.IntN(3)+min(rank, 1))
	for i := range lines {
		entries := make([]string, max(rank, 1))
		for c := range entries {
			entries[c] = randomPoly(r, names)
		}
		if lines[i] = strings.Join(entries, ", "); rank > 0 {
			lines[i] = "[" + lines[i] + "]"
		}
	}
	return read(t, strings.Join(names, ",")+"\n"+pick(r, characteristics...)+"\n"+strings.Join(lines, ",\n"), &options)
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	systems := []*poly.System{
		read(t, strings.Join(awkwardNames, ",")+"\n0\n"+randomPoly(r, awkwardNames)+"+"+strings.Join(awkwardNames, "-"), nil),
		read(t, "x,y\n0\n7^6000*x^70000 - 1/3^10000", nil),
	}
	for range 200 {
		systems = append(systems, randomSystem(t, r))
	}
	for _, system := range systems {
		for _, format := range []poly.Format{poly.MS, poly.JSON, poly.Singular, poly.Macaulay2, poly.SymPy} {
			checkRoundTrip(t, system, format)
		}
	}
}
