package buchberger

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// readSystem reads a .ms text.
func readSystem(t testing.TB, text string, o order.Order) []poly.Poly {
	system, err := poly.Read(t.Context(), strings.NewReader(text), &poly.ReadOptions{Order: o})
	require.NoError(t, err)
	return system.Polys
}

// member returns a member of a standard family, in grevlex.
func member(t testing.TB, name, characteristic string) []poly.Poly {
	system, err := families.Named(name)
	require.NoError(t, err)
	return readSystem(t, system.MS(characteristic), order.GrevLex)
}

// runDirect runs the loop in the generators' own order, after adjust, if that is
// not nil, has had the job.
func runDirect(t testing.TB, gens []algebra.Poly, opts Options, adjust func(*job)) ([]algebra.Poly, Stats) {
	j, err := newJob(gens, &opts)
	require.NoError(t, err)
	if len(j.gens) == 0 {
		return nil, Stats{}
	}
	if adjust != nil {
		adjust(&j)
	}
	basis, err := j.direct(t.Context())
	require.NoError(t, err)
	return basis, j.tally.stats
}

func requireSameBasis(t testing.TB, want, got []algebra.Poly, about ...any) {
	t.Helper()
	require.Len(t, got, len(want), about...)
	for i := range want {
		if !want[i].Equal(got[i]) {
			require.Equal(t, poly.Vector(want[i]).String(), poly.Vector(got[i]).String(), about...)
			t.Fatal("the bases differ, but print alike")
		}
	}
}

// drawRing returns a ring or a module in two or three variables.
func drawRing(t testing.TB, rng *rand.Rand, p int64) *algebra.Ring {
	names := []string{"x", "y", "z"}[:2+rng.IntN(2)]
	orders := []string{"grevlex", "grevlex", "grlex", "lex", "wgrevlex(2,3)", "matrix(1,0;-3,1)"}
	if len(names) == 3 {
		orders = append(orders[:4], "wgrevlex(1,2,1)", "grevlex(1),grevlex(2)", "matrix(1,1,1;0,-2,1;1,0,0)")
	}
	o, err := order.Parse(orders[rng.IntN(len(orders))])
	require.NoError(t, err)
	ring, err := algebra.NewRing(big.NewInt(p), o, names)
	require.NoError(t, err)
	if rng.IntN(2) == 0 {
		return ring
	}
	rankings := []order.Ranking{
		order.TermOverPosition, order.PositionOverTerm, order.Groups(1, 2), order.TermOverPosition.Shifted(0, 2, -1),
	}
	ring, err = ring.Module(3, rankings[rng.IntN(len(rankings))])
	require.NoError(t, err)
	return ring
}

// drawGenerators returns a few short elements of low degree, some perhaps 0.
func drawGenerators(rng *rand.Rand, ring *algebra.Ring) []algebra.Poly {
	gens := make([]algebra.Poly, 2+rng.IntN(2)+min(ring.Rank(), 1))
	degree := 4
	if !ring.Graded() { // where the direct loop is erratic
		degree = 5 - ring.Vars()
	}
	for i := range gens {
		b := algebra.NewBuilder(ring)
		for range 2 + rng.IntN(2) {
			m := ring.One()
			for range min(rng.IntN(3)+rng.IntN(2)+rng.IntN(2), degree) {
				m[rng.IntN(ring.Vars())]++
			}
			m[ring.Vars()] = int32(rng.IntN(max(ring.Rank(), 1)))
			b.Add(m, big.NewRat([]int64{-7, -5, -1, 1, 6, 11, 13}[rng.IntN(7)], []int64{1, 1, 5, 7}[rng.IntN(4)]))
		}
		gens[i] = b.Build()
	}
	return gens
}
