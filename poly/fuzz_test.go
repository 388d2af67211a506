package poly_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// FuzzRead checks that any bytes give a placed error, or a system that reads
// back from what it writes.
func FuzzRead(f *testing.F) {
	for _, text := range append(spellings, "x,e\n7\n[x/3, 1.5e1] = [e^2, 0], 0", "\xff\xfex\x00\n\x002\x00") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { fuzzRead(t, text, nil) })
}

// FuzzLoose is FuzzRead for a file that needs no header.
func FuzzLoose(f *testing.F) {
	for _, text := range []string{"x^2 - m[1]\n  + 4//3\nx(1) = y", "{x == 1, y*m[1]}", "ideal([x(1), y])", "[x == 1, y == 2]:", "[[x, 1], [0, y]]"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		fuzzRead(t, text, &poly.ReadOptions{Variables: []string{"x", "y", "m[1]", "x(1)"}})
	})
}

func fuzzRead(t *testing.T, text string, options *poly.ReadOptions) {
	ctx, cancel := context.WithTimeout(t.Context(), fuzzPatience)
	defer cancel()
	system, err := poly.Read(ctx, strings.NewReader(text), options)
	if err != nil {
		e, placed := errors.AsType[*poly.SyntaxError](err)
		require.True(t, ctx.Err() != nil || placed && e.Line > 0 && e.Column > 0 || errors.As(err, new(*order.Error)), "%v", err)
		return
	}
	checkRoundTrip(t, system)
}

func FuzzParseSystem(f *testing.F) {
	f.Add("x(1)*m[2,3] - _v[1]", "{u_{1} == 4//3}", uint8(2))
	f.Add("x² − 2y·x₁ = (z + ½)^3", "1e-3a, -b/7", uint8(0))
	f.Add("[x, 1]", "[y^2, 0.5]", uint8(1))
	f.Fuzz(func(t *testing.T, a, b string, field uint8) {
		ctx, cancel := context.WithTimeout(t.Context(), fuzzPatience)
		defer cancel()
		k := poly.GF([]int64{0, 2, 32003, 1<<61 - 1}[field%4])
		system, err := poly.ParseSystem(ctx, []string{a, b}, &poly.ReadOptions{Field: &k})
		if err != nil {
			require.True(t, ctx.Err() != nil || errors.As(err, new(*poly.SyntaxError)), "%v", err)
			return
		}
		checkRoundTrip(t, system)
	})
}

// fuzzPatience keeps the fuzzer from spending its time on large expansions.
const fuzzPatience = 2 * time.Second

func checkRoundTrip(t *testing.T, system *poly.System) {
	var b strings.Builder
	if system.Module != nil {
		require.NoError(t, system.Module.Write(t.Context(), &b, system.Vectors, nil))
	} else {
		require.NoError(t, system.Ring.Write(t.Context(), &b, system.Polys, nil))
	}
	if b.Len() > 1<<20 {
		return // a product may have more digits than a literal may
	}
	options := poly.ReadOptions{Order: system.Ring.Order()}
	if system.Module != nil {
		options.Ranking = system.Module.Ranking()
	}
	back, err := poly.Read(t.Context(), strings.NewReader(b.String()), &options)
	require.NoError(t, err, "%q", b.String())
	require.True(t, slices.EqualFunc(system.Polys, back.Polys, poly.Poly.Equal) &&
		slices.EqualFunc(system.Vectors, back.Vectors, poly.Vector.Equal), "%q", b.String())
}

// FuzzOrder checks that an order that parses is admissible, and prints as it reads.
func FuzzOrder(f *testing.F) {
	for _, text := range []string{"lex", "wgrevlex(1,2,3)", "matrix(2,3;0,-1), grlex(2)", "groups(2,1),shifts(0,-1,4)", "pot"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if ranking, err := order.ParseRanking(text); err == nil {
			back, err := order.ParseRanking(ranking.String())
			require.NoError(t, err)
			require.Equal(t, ranking.String(), back.String())
		}
		o, err := order.Parse(text)
		if err != nil {
			require.ErrorAs(t, err, new(*order.Error))
			return
		}
		back, err := order.Parse(o.String())
		require.NoError(t, err)
		names := []string{"a", "b", "c", "d", "e", "f"}
		for n := 1; n <= len(names); n++ {
			require.Equal(t, o.Rows(n), back.Rows(n))
			if ring, err := poly.NewRing(poly.Rationals, o, names[:n]...); err == nil {
				sum := parse(t, ring, "1+"+strings.Join(names[:n], "+"))
				require.Equal(t, n+1, sum.Len())
				require.True(t, strings.HasSuffix(sum.String(), " + 1"), "%v", sum)
			}
		}
	})
}
