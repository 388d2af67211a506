package crt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

var one = big.NewInt(1)

// natural returns a positive number of at most that many bits.
func natural(rng *rand.Rand, size int) *big.Int {
	z := new(big.Int)
	for range size/64 + 1 {
		z.Lsh(z, 64).Or(z, new(big.Int).SetUint64(rng.Uint64()))
	}
	return z.Rsh(z, uint(64-size%64)).Add(z, one)
}

func fields(n int) (fields []*gf.Small) {
	for p := uint32(1<<31 - 1); len(fields) < n; p -= 2 {
		if big.NewInt(int64(p)).ProbablyPrime(0) {
			fields = append(fields, gf.NewSmall(p, gf.Best))
		}
	}
	return fields
}

func TestCombine(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 7))
	for _, n := range []int{1, 2, 3, 17, leafPrimes, leafPrimes + 1, 3 * leafPrimes} {
		m, factor := NewModulus(fields(n)), natural(rng, 70)
		for range 10 {
			x, residues := natural(rng, 31*n), make([]uint32, n)
			for i, f := range m.fields {
				residues[i] = gf.Words(f, x.Bits())
			}
			got := m.Scaled(factor).Combine(new(big.Int), residues)
			require.Less(t, got.CmpAbs(m.product), 0)
			require.Zero(t, x.Mod(x.Mul(x, factor).Sub(x, got), m.product).Sign())
		}
	}
}

func TestExtendAndReconstruct(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 7))
	for size := 1; size < 2000; size *= 3 {
		want := new(big.Rat).SetFrac(natural(rng, size), natural(rng, size))
		values, m := make([]big.Int, 1), big.NewInt(1)
		for m.BitLen() < 2*size+45 {
			f := gf.RandomWord(rng)
			Extend(values, m, f, func(int) uint64 { return f.Mul(f.FromBig(want.Num()), f.Inv(f.FromBig(want.Denom()))) })
		}
		require.Equal(t, want.String(), Reconstruct(t.Context(), &values[0], one, m, 40).String())
	}
}

func TestReconstructKeepsItsMargin(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 7))
	m := new(big.Int).Sub(new(big.Int).Lsh(one, 521), one) // a prime
	for range 20 {
		want := new(big.Rat).SetFrac(natural(rng, 300), natural(rng, 180))
		x := new(big.Int).ModInverse(want.Denom(), m)
		x.Mul(x, want.Num()).Mod(x, m)
		room := m.BitLen() - want.Num().BitLen() - want.Denom().BitLen()
		require.Equal(t, want, Reconstruct(t.Context(), x, one, m, room))
		require.Nil(t, Reconstruct(t.Context(), x, one, m, room+1))
	}
}

func TestLowestTerms(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 9))
	for size := 0; size < 2000; size += 7 + size/8 {
		common := natural(rng, rng.IntN(size+1))
		den := new(big.Int).Mul(common, natural(rng, size))
		den.Lsh(den, uint(rng.IntN(3)*rng.IntN(100)))
		numerators, want := make([]big.Int, 3*batchSize), make([]*big.Rat, 3*batchSize)
		for j := range numerators {
			factor := []*big.Int{one, common, den, big.NewInt(-1 << 62), big.NewInt(0)}[j%[]int{5, 2, 1}[j/batchSize]]
			want[j] = new(big.Rat).SetFrac(numerators[j].Mul(factor, natural(rng, rng.IntN(size+70))), den)
		}
		dens := LowestTerms(t.Context(), numerators, den)
		for j := range want {
			require.Equal(t, want[j].String(), numerators[j].String()+"/"+dens[j].String())
		}
	}
}

func BenchmarkCombine(b *testing.B) {
	for _, n := range []int{16, leafPrimes, leafPrimes + 2, 2048} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			c, z, residues := NewModulus(fields(n)).Scaled(one), new(big.Int), make([]uint32, n)
			for i := range residues {
				residues[i] = uint32(i)
			}
			for b.Loop() {
				c.Combine(z, residues)
			}
		})
	}
}

func BenchmarkLowestTerms(b *testing.B) {
	for _, words := range []int{4, batchWords - 1, batchWords + 1, 256} {
		b.Run(fmt.Sprint(words), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			den, numerators := natural(rng, 64*words), make([]big.Int, 256)
			for j := range numerators {
				numerators[j].Set(natural(rng, 64*words))
			}
			for b.Loop() {
				LowestTerms(b.Context(), numerators, den)
			}
		})
	}
}
