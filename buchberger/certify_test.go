package buchberger

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// withTermChanged returns basis with 1 added to one coefficient.
func withTermChanged(basis []algebra.Poly, k, i int) []algebra.Poly {
	b := algebra.NewBuilder(basis[k].Ring())
	b.Add(basis[k].Monomial(i), big.NewRat(1, 1))
	changed := slices.Clone(basis)
	changed[k] = algebra.Poly(poly.Poly(basis[k]).Add(poly.Poly(b.Build())))
	return changed
}

// checkProof requires that proves accepts the basis of j, and no impostor.
func checkProof(t *testing.T, j job, proves func([]algebra.Poly) (bool, error)) {
	verdict := func(basis []algebra.Poly) bool {
		ok, err := proves(basis)
		require.NoError(t, err)
		return ok
	}
	basis, _ := takeRoute(t, job.solve, j.gens, Options{})
	require.True(t, verdict(basis))

	ring := (*poly.Ring)(j.ring)
	last := ring.Var(j.ring.Names()[j.ring.Vars()-1])
	for _, extra := range []poly.Poly{ring.Int(1), last.Sub(ring.Var(j.ring.Names()[0])), last.Pow(3)} {
		larger, _ := takeRoute(t, job.solve, append(slices.Clone(j.gens), algebra.Poly(extra)), Options{})
		require.NotEqual(t, basisText(basis), basisText(larger))
		covers, err := j.covers(t.Context(), larger)
		require.NoError(t, err)
		require.True(t, covers, "it is a Gröbner basis that reduces the input to zero")
		assert.False(t, verdict(larger), "with %v", extra)
	}
	for k, f := range basis {
		assert.False(t, verdict(slices.Delete(slices.Clone(basis), k, k+1)), "without element %d", k)
		for i := 1; i < f.Len(); i++ {
			assert.False(t, verdict(withTermChanged(basis, k, i)), "element %d, term %d", k, i)
		}
	}
}

func TestProofRejectsLargerIdealsAndChangedCoefficients(t *testing.T) {
	for _, system := range []families.System{families.Katsura(3), families.Cyclic(4)} {
		j, err := newJob(readGenerators(t, system.MS("0"), order.GrevLex), nil)
		require.NoError(t, err)
		h, err := j.homogenized(t.Context())
		require.NoError(t, err)
		checkProof(t, h, func(basis []algebra.Poly) (bool, error) { return h.provesHomogeneous(t.Context(), basis) })
	}
	j, err := newJob(readGenerators(t, families.Katsura(3).MS("0"), order.Lex), nil)
	require.NoError(t, err)
	checkProof(t, j, func(basis []algebra.Poly) (bool, error) { return j.provesFinite(t.Context(), basis, 8) })
}

// Modulo each of the first primes the two lines are parallel, and the basis is {1}.
func TestProofSurvivesPrimesThatAllMislead(t *testing.T) {
	var primes []uint32
	product := big.NewInt(1)
	for len(primes) < 40 {
		if p := gf.RandomPrime(); !slices.Contains(primes, p) {
			primes = append(primes, p)
			product.Mul(product, big.NewInt(int64(p)))
		}
	}
	gens := readGenerators(t, fmt.Sprintf("x,y\n0\nx + y, x + y + %v*y - 1", product), order.GrevLex)
	misled := func(r route) route {
		return func(j job, ctx context.Context) ([]algebra.Poly, error) {
			var drawn atomic.Int64
			j.prime = func() uint32 {
				if i := int(drawn.Add(1)) - 1; i < len(primes) {
					return primes[i]
				}
				return gf.RandomPrime()
			}
			return r(j, ctx)
		}
	}
	wrong, j := takeRoute(t, misled(job.direct), gens, Options{Reducer: F4})
	require.Equal(t, "1\n", basisText(wrong))
	require.Equal(t, ByChance, j.tally.doubts)

	want, _ := takeRoute(t, job.inExactArithmetic, gens, Options{})
	got, j := takeRoute(t, misled(job.certified), gens, Options{Reducer: F4, Certify: true})
	assert.Equal(t, basisText(want), basisText(got))
	assert.Zero(t, j.tally.doubts)
	assert.Positive(t, j.tally.stats.Time.Certify)
}

func TestCertifyDoesNotTrustKnown(t *testing.T) {
	for _, characteristic := range []string{"0", "32003"} {
		gens := readGenerators(t, families.Katsura(4).MS(characteristic), order.GrevLex)
		want, _ := takeRoute(t, job.solve, gens, Options{})
		got, j := takeRoute(t, job.solve, gens, Options{Known: len(gens), Certify: true})
		assert.Equal(t, basisText(want), basisText(got))
		assert.Zero(t, j.tally.doubts)
	}
}

func BenchmarkCertify(b *testing.B) {
	for name, system := range map[string]families.System{"cyclic6": families.Cyclic(6), "katsura8": families.Katsura(8)} {
		gens := readGenerators(b, system.MS("0"), order.GrevLex)
		for _, certify := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s/certify=%v", name, certify), func(b *testing.B) {
				for b.Loop() {
					takeRoute(b, job.solve, gens, Options{Certify: certify})
				}
			})
		}
	}
}
