package division

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/poly"
)

// A countdown is a context that ends after so many looks, of which division takes one
// for each monomial.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return errors.New("too much work")
	}
	return nil
}

func parse(t testing.TB, ring *algebra.Ring, text string) algebra.Poly {
	if ring.Rank() > 0 {
		v, err := (*poly.Module)(ring).Parse(text)
		require.NoError(t, err)
		return algebra.Poly(v)
	}
	f, err := (*poly.Ring)(ring).Parse(text)
	require.NoError(t, err)
	return algebra.Poly(f)
}

// basisOf completes some generators to a Gröbner basis.
func basisOf(t testing.TB, ring *algebra.Ring, texts ...string) *Divisors {
	var list []algebra.Poly
	for _, text := range texts {
		list = append(list, parse(t, ring, text))
	}
	for {
		d, err := New(t.Context(), ring, list)
		require.NoError(t, err)
		pairs, err := d.Pairs(t.Context())
		require.NoError(t, err)
		failure, err := d.Check(t.Context(), 1, pairs)
		require.NoError(t, err)
		if failure == nil {
			return d
		}
		list = append(list, failure.Remainder)
	}
}

var quadrics = []string{"x^2 + y*z - 3", "y^2 + 2*x*z - z - 1", "z^2 + x*y + 5*x - 7"}

func TestMultiplyMatchesArith(t *testing.T) {
	for seed := range 100 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], []string{"grevlex", "lex", "grlex"}[seed%3], seed%2*2, "pot")
		f, g := s.Poly(ring.Scalars(), 8, 3), s.Poly(ring, 8, 3)
		want, err := arith.Mul(nil, f, g)
		require.NoError(t, err)
		got, err := multiply(t.Context(), ring, f, g)
		require.NoError(t, err)
		require.True(t, want.Equal(got), "seed %d", seed)
	}
}

func TestRemaindersDoNotWrap(t *testing.T) {
	ring := randpoly.Ring(big.NewInt(7), "lex", 0, "")
	_, err := basisOf(t, ring, "x - y^100000").Remainders(t.Context(), 1, []algebra.Poly{parse(t, ring, "x^30000")})
	require.ErrorIs(t, err, algebra.ErrExponent)
}

func TestSquaringMatchesDivision(t *testing.T) {
	systems := [][]string{
		quadrics, {"x*y - z - 1"}, {"z*x^2 - z*x - z"}, {"x^2 - y", "y^3 - z*y"}, {"1"},
		{"[x^2 - 1, y]", "[z, x - 1]", "[y^2, 1]", "[0, z^2 - y]"}, {"[x, -1]", "[-y, x]"},
	}
	for seed := range 140 {
		gens, rank := systems[seed%7], 0
		if gens[0][0] == '[' {
			rank = 2
		}
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], []string{"grevlex", "wgrevlex(3,1,2)"}[seed%2], rank, []string{"top", "pot"}[seed/70])
		d, f := basisOf(t, ring, gens...), randpoly.New(seed).Poly(ring, 4, 12)
		want, err := d.newWorker().divide(t.Context(), f, 0)
		require.NoError(t, err)
		got, err := d.newSquarer(t.Context(), nil).reduce(f, 1)
		require.NoError(t, err)
		require.True(t, want.Equal(got), "seed %d", seed)
	}
}

func TestHornerMatchesDivision(t *testing.T) {
	for seed := range 60 {
		s, gens := randpoly.New(seed), [][]string{quadrics, {"[x^2 - 1, y]", "[z, x - 1]"}}[seed%2]
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], "grevlex", seed%2*2, "top")
		d, f, g := basisOf(t, ring, gens...), s.Poly(ring.Scalars(), 8, 4), s.Poly(ring, 6, 3)
		if f.Len() == 0 {
			continue
		}
		product, err := arith.Mul(nil, f, g)
		require.NoError(t, err)
		want, err := d.newWorker().divide(t.Context(), product, 0)
		require.NoError(t, err)
		got, err := d.newSquarer(t.Context(), nil).horner(f, g, []int{0, 1, 2})
		require.NoError(t, err)
		require.True(t, want.Equal(got), "seed %d", seed)
	}
}

func TestHighPowersTakeLittleWork(t *testing.T) {
	p := big.NewInt(32003)
	for _, c := range []struct {
		p         *big.Int
		rank      int
		gens      []string
		f, normal string
	}{
		{nil, 0, []string{"x^2 + x + 1", "y^2 - x"}, "x^2000000000*y^600000001/3 + z", "-x*y/3 - y/3 + z"},
		{nil, 0, []string{"x^2 - 2*x + 1"}, "x^1000000000", "1000000000*x - 999999999"},
		{big.NewInt(1<<61 - 1), 0, []string{"x*y - z"}, "x^1000000007*y^1000000000", "x^7*z^1000000000"},
		{p, 0, []string{"z*x^2 + z"}, "z*x^1000000003", "-z*x"},
		{p, 0, []string{"x^2 + 1"}, "(x + y)^32003", "y^32003 - x"},
		{nil, 2, []string{"[x, -1]", "[-y, x]"}, "[x^1000000001, 0]", "[0, y^500000000]"},
		// Here it is squaring that would be hopeless.
		{p, 0, []string{"x^2 - x*y - y*z - x - y - z - 1"}, "x^2000*(x^2 - x*y - y*z - x - y - z - 1)", "0"},
	} {
		ring := randpoly.Ring(c.p, "grevlex", c.rank, "top")
		f := parse(t, ring, c.f)
		// The second dividend finds the worker as the first has left it.
		got, err := basisOf(t, ring, c.gens...).Remainders(&countdown{t.Context(), 100_000}, 1, []algebra.Poly{f, f})
		require.NoError(t, err, c.f)
		for _, r := range got {
			require.True(t, parse(t, ring, c.normal).Equal(r), "%s gives %v", c.f, poly.Poly(r))
		}
	}
}

// Some of these dividends are finished by division, and some by squaring.
func TestTurnsMatchDivision(t *testing.T) {
	for _, p := range []*big.Int{nil, big.NewInt(32003)} {
		ring := randpoly.Ring(p, "grevlex", 0, "")
		for _, gens := range [][]string{quadrics, {"x^2 - x*y - z - 1"}} {
			d := basisOf(t, ring, gens...)
			dividends := []algebra.Poly{parse(t, ring, "x^45 + y/2"), parse(t, ring, "x*y"), parse(t, ring, "(x + y)^36")}
			got, err := d.Remainders(t.Context(), 1, dividends)
			require.NoError(t, err)
			for i, f := range dividends {
				want, err := d.newWorker().divide(t.Context(), f, 0)
				require.NoError(t, err)
				require.True(t, want.Equal(got[i]), "%v, dividend %d", gens, i)
			}
		}
	}
}

func BenchmarkPowers(b *testing.B) {
	ring := randpoly.Ring(big.NewInt(32003), "grevlex", 0, "")
	for _, c := range []struct {
		name, f string
		gens    []string
	}{
		{"points/low", "(x + y + z + 1)^20", quadrics},
		{"points/34", "x^34", quadrics},
		{"points/200", "x^200", quadrics},
		{"points/dense", "(x + y + z + 1)^50", quadrics},
		{"curve", "x^100", quadrics[:2]},
		{"surface", "x^200", []string{"x^2 - x*y - y*z - x - y - z - 1"}},
	} {
		d, f := basisOf(b, ring, c.gens...), parse(b, ring, c.f)
		b.Run(c.name+"/division", func(b *testing.B) {
			for b.Loop() {
				_, _ = d.newWorker().divide(b.Context(), f, 0)
			}
		})
		b.Run(c.name+"/turns", func(b *testing.B) {
			for b.Loop() {
				_, _ = d.newWorker().reduce(b.Context(), f)
			}
		})
	}
}
