package arith_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/poly"
)

func TestPowersByDigitsMatchProducts(t *testing.T) {
	for seed := range 24 {
		ring := randpoly.Ring(big.NewInt([]int64{2, 3, 5, 7}[seed%4]), []string{"grevlex", "lex", "grlex"}[seed%3], 0, "")
		f := randpoly.New(seed).Poly(ring, 3, 2)
		for n, want := 1, f; n < 30; n++ {
			got, err := arith.Pow(nil, f, n)
			require.NoError(t, err)
			require.True(t, want.Equal(got), "seed %d, power %d", seed, n)
			want, err = arith.Mul(nil, f, want)
			require.NoError(t, err)
		}
	}
}

func TestPowersWithFewDigitsAreCheap(t *testing.T) {
	ring := (*poly.Ring)(randpoly.Ring(big.NewInt(32003), "grevlex", 0, ""))
	polys, err := ring.ParseAll("x + 2*y + 3*z + 1",
		"(x^1024192009 + 2*y^1024192009 + 3*z^1024192009 + 1)*(x^32003 + 2*y^32003 + 3*z^32003 + 1)^2*(x + 2*y + 3*z + 1)")
	require.NoError(t, err)
	got, err := arith.Pow(arith.NewBudget(t.Context(), 1<<20), algebra.Poly(polys[0]), 32003*32003+2*32003+1)
	require.NoError(t, err)
	require.True(t, got.Equal(algebra.Poly(polys[1])))

	_, err = arith.Pow(nil, got, 32003)
	require.ErrorIs(t, err, algebra.ErrExponent)
}
