package gf

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// agreesWithIntegers checks every operation, on the elements nearest 0 and p and on random ones.
func agreesWithIntegers[T comparable](t *testing.T, f Field[T]) {
	p, random := f.Characteristic(), rand.New(rand.NewPCG(1, 1))
	integers := []*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(-1), big.NewInt(-2), new(big.Int).Rsh(p, 1)}
	for range 15 {
		x := new(big.Int).SetUint64(random.Uint64())
		integers = append(integers, x.Exp(x, big.NewInt(11), nil))
	}
	var values []T
	for _, x := range integers {
		values = append(values, f.FromBig(x))
	}
	is := func(got T, want *big.Int) {
		require.Equal(t, want.Mod(want, p).String(), f.ToBig(new(big.Int), got).String())
		require.Equal(t, f.FromBig(want), got)
	}
	var zero T
	require.Equal(t, zero, values[0])
	for i, a := range values {
		x, z := integers[i], new(big.Int)
		is(f.Neg(a), z.Neg(x))
		sums, products := slices.Clone(values), slices.Clone(values)
		if f.AddScaled(sums, values, a); a != zero {
			require.Equal(t, f.One(), f.Mul(a, f.Inv(a)))
			f.Scale(products, a)
		} else {
			clear(products)
		}
		for j, b := range values {
			y := integers[j]
			is(f.Add(a, b), z.Add(x, y))
			is(f.Sub(a, b), z.Sub(x, y))
			is(f.Mul(a, b), z.Mul(x, y))
			is(products[j], z.Mul(x, y))
			is(f.MulAdd(a, b, b), z.Add(z.Mul(x, y), y))
			is(sums[j], z.Add(z.Mul(x, y), y))
		}
	}
	require.False(t, InvertAll(f, slices.Clone(values)))
	units := slices.DeleteFunc(values, func(a T) bool { return a == zero })
	inverses := slices.Clone(units)
	require.True(t, InvertAll(f, inverses))
	for i, a := range units {
		require.Equal(t, f.Inv(a), inverses[i])
	}
}

// primeBelow returns the greatest prime of at most that many bits.
func primeBelow(size uint) *big.Int {
	p := new(big.Int).Lsh(big.NewInt(1), size)
	for !p.ProbablyPrime(0) {
		p.Sub(p, big.NewInt(1))
	}
	return p
}

func checkField[T comparable](f Field[T], t *testing.T) (struct{}, error) {
	agreesWithIntegers(t, f)
	checkDot(t, f)
	return struct{}{}, nil
}

func TestFieldsAgreeWithIntegers(t *testing.T) {
	for _, size := range []uint{1, 2, 15, 31, 32, 62, 63, 64, 65, 128, 254, 256, 257} {
		p := primeBelow(size)
		_, _ = With(p, t, checkField, checkField, checkField, checkField)
		agreesWithIntegers(t, Big{p})
	}
	require.Equal(t, primeBelow(62), Largest.Characteristic())
	require.Equal(t, Largest.Inv(3), Largest.Pow(3, uint64(Largest)-2))
}
