package univariate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// A bench draws polynomials of a ring, and holds the obvious twins of its methods.
type bench[T comparable] struct {
	Ring[T]
	random *rand.Rand
}

func newBench[T comparable](f gf.Field[T]) bench[T] {
	return bench[T]{Ring[T]{Field: f}, rand.New(rand.NewPCG(3, 4))}
}

// draw returns a monic polynomial.
func (b bench[T]) draw(degree int) Poly[T] {
	u := make(Poly[T], degree)
	for i := range u {
		u[i] = b.Field.Random(b.random)
	}
	return append(u, b.Field.One())
}

func (b bench[T]) schoolbook(u, v Poly[T]) Poly[T] {
	product := make(Poly[T], len(u)+len(v))
	for i, c := range u {
		b.AddMultiple(product[i:], c, v)
	}
	return product.Trim()
}

func (b bench[T]) arithmetic(t *testing.T, sizes ...int) {
	for _, n := range sizes {
		u, v, rest := b.draw(n), b.draw(n+b.random.IntN(9)), b.draw(n-1)
		top := Poly[T](slices.Repeat([]T{b.Field.Neg(b.Field.One())}, n))
		require.Equal(t, b.schoolbook(top, top), b.Mul(top, top))
		product := b.schoolbook(u, v)
		require.Equal(t, product, b.Mul(u, v))
		require.Equal(t, v, b.Quo(b.Add(product, rest), u))
		require.Equal(t, rest, b.Rem(b.Add(product, rest), u))

		m, w := b.Modulus(u), b.Rem(v, u)
		require.True(t, slices.Equal(b.Rem(b.Mul(w, rest), u), m.Mul(w, rest)))
		require.True(t, slices.Equal(m.Pow(w, big.NewInt(5)), m.Compose(b.One().reversed(6), w)))

		inverse, ok := b.InvMod(v, u)
		require.Equal(t, ok, len(b.GCD(u, v)) == 1)
		if ok {
			require.Equal(t, b.One(), m.Mul(inverse, w))
			require.Equal(t, rest, b.GCD(b.Mul(u, rest), b.Mul(v, rest)))
			// The series v/u at infinity has the recurrence u.
			series := b.Quo(b.Mul(w, b.One().reversed(2*n+1)), u).reversed(2 * n)
			require.Equal(t, u, b.Recurrence(append(series, make([]T, 2*n-len(series))...)))
		}
		xs := b.draw(min(n, 100))
		for i, value := range b.Values(v, xs) {
			require.Equal(t, b.At(v, xs[i]), value)
		}
	}
}

// irreducible is Ben-Or's test.
func (b bench[T]) irreducible(u Poly[T]) bool {
	m, power := b.Modulus(u), b.X()
	for range (len(u) - 1) / 2 {
		if power = m.Pow(power, gf.Order(b.Field)); len(b.GCD(u, b.Sub(power, b.X()))) > 1 {
			return false
		}
	}
	return true
}

func (b bench[T]) factoring(t *testing.T, rounds, degree int) {
	for range rounds {
		u := b.One()
		for range 4 {
			v := b.draw(1 + b.random.IntN(degree))
			for range 1 + b.random.IntN(4) {
				u = b.Mul(u, v)
			}
		}
		product, seen := b.One(), map[string]bool{}
		var roots []T
		for _, f := range b.Factor(u) {
			require.True(t, b.irreducible(f.Poly))
			require.False(t, seen[fmt.Sprint(f.Poly)])
			if seen[fmt.Sprint(f.Poly)] = true; len(f.Poly) == 2 {
				roots = append(roots, b.Field.Neg(f.Poly[0]))
			}
			for range f.Exp {
				product = b.Mul(product, f.Poly)
			}
		}
		require.Equal(t, u, product)
		require.ElementsMatch(t, roots, b.Roots(u))
	}
}

func TestArithmeticAgreesWithTheSchoolbook(t *testing.T) {
	for _, p := range []uint32{2, 3, 32003, 1<<31 - 1} {
		newBench(gf.NewSmall(p, gf.Best)).arithmetic(t, 1, 2, 3, 7, 100, 255, 256, 257, 512, 1600, 3200)
	}
	newBench(gf.NewSmall(65537, gf.Best)).arithmetic(t, 17000)
	newBench(gf.Word(1<<32-5)).arithmetic(t, 1, 128)
	newBench(gf.Word(1<<64-59)).arithmetic(t, 1, 5, 128, 800)
	newBench(gf.Big{P: new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))}).arithmetic(t, 3, 100)
}

func TestFactorsAreIrreducibleAndMultiplyBack(t *testing.T) {
	for _, p := range []uint32{2, 3, 5, 101, 1<<31 - 1} {
		newBench(gf.NewSmall(p, gf.Best)).factoring(t, 30, 12)
		newBench(gf.NewSmall(p, gf.Best)).factoring(t, 1, 150)
	}
	newBench(gf.Largest).factoring(t, 5, 10)
}

func TestRecurrenceOfShortSequences(t *testing.T) {
	b := newBench(gf.NewSmall(7, gf.Best))
	require.Equal(t, b.One(), b.Recurrence(nil))
	require.Equal(t, b.One(), b.Recurrence([]uint32{0, 0, 0}))
	require.Equal(t, b.X(), b.Recurrence([]uint32{3, 0, 0}))
	require.Len(t, b.Recurrence([]uint32{0, 0, 1}), 4)
	require.Equal(t, Poly[uint32]{6, 6, 1}, b.Recurrence([]uint32{0, 1, 1, 2, 3}))
}

func (b bench[T]) products(t *testing.B) {
	for n := 64; n <= 512; n *= 2 {
		u, v := b.draw(n-1), b.draw(n-1)
		t.Run(fmt.Sprint("schoolbook/", n), func(t *testing.B) {
			for t.Loop() {
				b.schoolbook(u, v)
			}
		})
		t.Run(fmt.Sprint("transforms/", n), func(t *testing.B) {
			for t.Loop() {
				c := b.cyclic(2 * n)
				c.product(c.forward(u), c.forward(v))
			}
		})
	}
}

func BenchmarkMul(t *testing.B) {
	t.Run("small", newBench(gf.NewSmall(1073741827, gf.Best)).products)
	t.Run("word", newBench(gf.Largest).products)
}

func BenchmarkDegree12000(t *testing.B) {
	b := newBench(gf.NewSmall(1073741827, gf.Best))
	u, v, sequence := b.draw(12000), b.draw(11999), b.draw(23999)
	for name, f := range map[string]func(){
		"Roots":      func() { b.Roots(u) },
		"GCD":        func() { b.GCD(u, v) },
		"InvMod":     func() { b.InvMod(v, u) },
		"Recurrence": func() { b.Recurrence(sequence) },
	} {
		t.Run(name, func(t *testing.B) {
			for t.Loop() {
				f()
			}
		})
	}
}
