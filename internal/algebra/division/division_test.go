package division

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/poly"
)

// cancelling returns the term whose product with g has the lead c*m.
func cancelling(g algebra.Poly, c *big.Rat, m algebra.Monomial) poly.Poly {
	b := algebra.NewBuilder(g.Ring().Scalars())
	b.Add(g.Ring().One().Quo(m, g.Monomial(0)), c.Quo(c, g.Coefficient(0)))
	return poly.Poly(b.Build())
}

// textbook is the twin of Divide.
func textbook(ring *algebra.Ring, f algebra.Poly, divisors []algebra.Poly) ([]poly.Poly, algebra.Poly) {
	quotients := make([]poly.Poly, len(divisors))
	for i := 0; i < f.Len(); {
		k := slices.IndexFunc(divisors, func(g algebra.Poly) bool { return g.Len() > 0 && g.Monomial(0).Divides(f.Monomial(i)) })
		if k < 0 {
			i++
			continue
		}
		q := cancelling(divisors[k], f.Coefficient(i), f.Monomial(i))
		quotients[k], f = quotients[k].Add(q), algebra.Poly(poly.Vector(f).Sub(poly.Vector(divisors[k]).Mul(q)))
	}
	return quotients, f.Map(ring, nil)
}

func TestDivideMatchesTheTextbook(t *testing.T) {
	for seed := range 300 {
		s := randpoly.New(seed)
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], []string{"grevlex", "lex", "wgrevlex(3,1,2)"}[seed%3], seed%2*2, "pot")
		f, divisors := s.Poly(ring, 8, 5), s.Polys(ring, s.IntN(4), 3, 2)
		quotients, remainder, err := Divide(t.Context(), ring, f, divisors)
		require.NoError(t, err)
		wantQuotients, want := textbook(ring, f, divisors)
		require.True(t, want.Equal(remainder), "seed %d", seed)
		for k, q := range quotients {
			require.True(t, algebra.Poly(wantQuotients[k]).Equal(q), "seed %d, quotient %d", seed, k)
		}
	}
}

// One worker takes all the pairs, so that the later ones meet the rows it has kept.
func TestPairsMatchTheTextbook(t *testing.T) {
	for seed := range 100 {
		ring := randpoly.Ring(randpoly.Characteristics()[seed%5], "grevlex", 0, "")
		list := slices.DeleteFunc(randpoly.New(seed).Polys(ring, 4, 4, 3), func(f algebra.Poly) bool { return f.Len() == 0 })
		d, err := prepare(t.Context(), ring, list)
		require.NoError(t, err)
		w := d.newWorker()
		for j, g := range list {
			for i, f := range list[:j] {
				lcm := ring.One().LCM(f.Monomial(0), g.Monomial(0))
				half := func(h algebra.Poly) poly.Poly { return poly.Poly(h).Mul(cancelling(h, big.NewRat(1, 1), lcm)) }
				_, want := textbook(ring, algebra.Poly(half(f).Sub(half(g))), list)
				got, err := w.dividePair(t.Context(), algebra.Pair{I: i, J: j})
				require.NoError(t, err)
				require.True(t, want.Equal(got), "seed %d, pair %d and %d", seed, i, j)
			}
		}
	}
}

func TestExponentsDoNotWrap(t *testing.T) {
	ring := randpoly.Ring(nil, "lex", 0, "")
	polys, err := (*poly.Ring)(ring).ParseAll("x^2", "x - y^2000000000")
	require.NoError(t, err)
	_, _, err = Divide(t.Context(), ring, algebra.Poly(polys[0]), []algebra.Poly{algebra.Poly(polys[1])})
	require.ErrorIs(t, err, algebra.ErrExponent)
}
