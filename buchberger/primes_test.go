package buchberger

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// largePrimes returns one for each kind of kernel, and the least that is not small.
func largePrimes() (primes []*big.Int) {
	for _, c := range [][2]int64{{31, -11}, {61, 1}, {64, 1<<32 - 1}, {127, 1}, {256, 189}, {521, 1}} {
		p := new(big.Int).Lsh(big.NewInt(1), uint(c[0]))
		primes = append(primes, p.Sub(p, big.NewInt(c[1])))
	}
	return primes
}

func TestLargePrimesGiveThePlainBasis(t *testing.T) {
	for _, p := range largePrimes() {
		for seed := range uint64(40) {
			rng := rand.New(rand.NewPCG(seed, 5))
			gens := drawGenerators(rng, drawRing(t, rng, 0).WithCharacteristic(p))
			want, _ := runDirect(t, gens, Options{Reducer: Plain}, nil)
			for _, reducer := range allReducers[:3] {
				isa := gf.Available()[rng.IntN(len(gf.Available()))]
				got, _ := runDirect(t, gens, Options{Reducer: reducer, Threads: 2}, func(j *job) { j.isa = isa })
				requireSameBasis(t, want, got, "p = %v, seed %d, reducer %d, %v", p, seed, reducer, isa)
			}
		}
	}
}

// The rational bases come from small primes alone, and so are independent witnesses.
func TestLargePrimesGiveTheImageOfTheRationalBasis(t *testing.T) {
	for name, o := range map[string]order.Order{"cyclic6": order.GrevLex, "permanents4": order.GrevLex, "katsura4": order.Lex} {
		gens := unwrap(member(t, name, "0"))
		ring, err := algebra.NewRing(nil, o, gens[0].Ring().Names())
		require.NoError(t, err)
		basis := func(p *big.Int, of []algebra.Poly) []algebra.Poly {
			result, err := Basis(t.Context(), mapped(of, ring.WithCharacteristic(p)), nil)
			require.NoError(t, err)
			return unwrap(result.Elements)
		}
		rational := basis(new(big.Int), gens)
		for _, p := range largePrimes() {
			requireSameBasis(t, unwrap(mapped(rational, ring.WithCharacteristic(p))), basis(p, gens), "%s modulo %v", name, p)
		}
	}
}

func mapped(polys []algebra.Poly, to *algebra.Ring) (images []poly.Poly) {
	for _, f := range polys {
		images = append(images, poly.Poly(f.Map(to, nil)))
	}
	return images
}

func BenchmarkPrimes(b *testing.B) {
	for _, p := range append([]*big.Int{big.NewInt(1<<31 - 1)}, largePrimes()...) {
		compare(b, fmt.Sprintf("cyclic7:%v", p), map[string]Options{fmt.Sprint(p.BitLen(), "bits"): {}})
	}
}
