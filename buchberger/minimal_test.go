package buchberger_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// minimalRuns lists the loop's variants, all with the product criterion off.
func minimalRuns() (runs []*buchberger.Options) {
	for _, reducer := range []buchberger.Reducer{buchberger.AutoReducer, buchberger.F4, buchberger.Pairwise, buchberger.Plain} {
		for _, selection := range []buchberger.Selection{buchberger.Normal, buchberger.Sugar} {
			runs = append(runs, &buchberger.Options{NoProduct: true, Reducer: reducer, Selection: selection})
		}
	}
	return runs
}

// Example 26 of Caboara, Kreuzer and Robbiano, as Marvan's paper gives it.
func TestExample26ThroughTheLoop(t *testing.T) {
	for _, field := range []poly.Field{poly.Rationals, poly.GF(32003)} {
		ring, err := poly.NewRing(field, order.GrevLex, "x1", "x2", "x3", "x4", "x5")
		require.NoError(t, err)
		gens, err := ring.ParseAll("x2^2*x3^6*x4*x5^6", "x1^8*x2*x4*x5^4", "x1^8*x2^2*x3^6", "x1^8*x3^6*x5^4")
		require.NoError(t, err)
		for _, options := range append(minimalRuns(), new(buchberger.Options)) {
			spy := new(lcmSpy)
			options.Criterion = func(s criteria.Setting) criteria.Criterion[int32] {
				// Over the rationals there may be several runs. The first is counted.
				if spy.Criterion != nil {
					return buchberger.Hypergraph(s)
				}
				spy.Criterion = buchberger.Hypergraph(s)
				return spy
			}
			options.Threads = 1
			basis, err := buchberger.Basis(t.Context(), gens, options)
			require.NoError(t, err)
			assert.Len(t, basis.Elements, 4)
			assert.EqualValues(t, 3, basis.Stats.Pairs.SecondKind)
			assert.Zero(t, basis.Stats.Pairs.FirstKind)
			// The fourth cross-derivative, x1^8 x2^2 x3^6 x4 x5^4, is trivial.
			assert.ElementsMatch(t, [][]int32{{8, 2, 6, 1, 6}, {8, 1, 6, 1, 4}, {8, 2, 6, 0, 4}}, spy.taken)
		}
	}
}

// An lcmSpy notes the lcm of each pair that its criterion takes.
type lcmSpy struct {
	criteria.Criterion[int32]
	leads, taken [][]int32
}

func (s *lcmSpy) Add(lead []int32, component int) ([]criteria.Pair, error) {
	s.leads = append(s.leads, slices.Clone(lead))
	return s.Criterion.Add(lead, component)
}

func (s *lcmSpy) Take(p criteria.Pair) bool {
	if !s.Criterion.Take(p) {
		return false
	}
	lcm := slices.Clone(s.leads[p.I])
	for v, e := range s.leads[p.J] {
		lcm[v] = max(lcm[v], e)
	}
	s.taken = append(s.taken, lcm)
	return true
}

func TestHomogeneousRunsTreatTheMinimalNumberOfPairs(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 0))
	var needed, surplus int64
	for round := range 200 {
		field := []poly.Field{poly.GF(2), poly.GF(3), poly.GF(32003), poly.Rationals}[round%4]
		ring, err := poly.NewRing(field, []order.Order{order.GrevLex, order.GrLex}[r.IntN(2)], "v", "w", "x", "y", "z")
		require.NoError(t, err)
		module, err := ring.Module(2, order.Ranking{})
		require.NoError(t, err)
		var polys []poly.Poly
		var vectors []poly.Vector
		for range 3 + r.IntN(12) {
			degree := 2 + r.IntN(3)
			polys = append(polys, randomBinomialForm(r, ring, degree+1))
			vectors = append(vectors, module.Vector(randomBinomialForm(r, ring, degree), randomBinomialForm(r, ring, degree)))
		}
		n, s := checkMinimalRuns(t, polys)
		needed, surplus = needed+n, surplus+s
		if round%8 == 2 {
			checkMinimalRuns(t, vectors[:3])
		}
	}
	t.Log(needed, "pairs needed; Gebauer–Möller treats", surplus, "more")
	assert.Greater(t, needed, int64(1000))
	assert.Positive(t, surplus, "the systems are too easy to tell the criteria apart")
}

func randomBinomialForm(r *rand.Rand, ring *poly.Ring, degree int) poly.Poly {
	var terms []poly.Term
	for range 2 {
		exponents := make([]int, len(ring.Variables()))
		for range degree {
			exponents[r.IntN(len(exponents))]++
		}
		terms = append(terms, poly.Term{Coefficient: big.NewRat(1+2*r.Int64N(4), 1), Monomial: ring.Monomial(exponents...)})
	}
	return ring.FromTerms(terms...)
}

// checkMinimalRuns compares every variant of the loop with the one-shot form on
// the final leads. It returns their number of pairs, and Gebauer–Möller's surplus.
func checkMinimalRuns[E poly.Element](t *testing.T, gens []E) (needed, surplus int64) {
	basis, err := buchberger.Basis(t.Context(), gens, &buchberger.Options{NoProduct: true, Criterion: buchberger.GebauerMoller})
	require.NoError(t, err)
	var leads criteria.Leads[int]
	for _, e := range basis.Elements {
		leads.Exponents = append(leads.Exponents, e.Lead().Monomial.Exponents())
		leads.Components = append(leads.Components, e.Lead().Component)
	}
	pairs, err := leads.Pairs(t.Context())
	require.NoError(t, err)
	for _, options := range minimalRuns() {
		run, err := buchberger.Basis(t.Context(), gens, options)
		require.NoError(t, err)
		require.EqualValues(t, len(pairs), run.Stats.Pairs.SecondKind, "%+v on %v", options, gens)
		require.Zero(t, run.Stats.Pairs.FirstKind)
	}
	return int64(len(pairs)), basis.Stats.Pairs.SecondKind - int64(len(pairs))
}
