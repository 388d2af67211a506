package gf

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// The primes lie at both ends of the sizes at which the constants or the kernels change.
var primes = []uint32{2, 3, 251, 16411, 32003, 32771, 65521, 65537, 1<<30 - 35, 1<<30 + 3, 1<<31 - 1}

func allPrimes() (all []*big.Int) {
	for _, p := range primes {
		all = append(all, big.NewInt(int64(p)))
	}
	for _, size := range []uint{32, 50, 51, 52, 53, 63, 64, 128, 154, 155, 156, 254, 256, 320} {
		all = append(all, primeBelow(size))
	}
	for _, size := range []uint{31, 50, 52, 64, 154, 256} {
		p := new(big.Int).Lsh(big.NewInt(1), size)
		for !p.ProbablyPrime(0) {
			p.Add(p, big.NewInt(1))
		}
		all = append(all, p)
	}
	return append(all, new(big.Int).SetUint64(1<<64-1<<32+1))
}

// draw returns a number below n, often at either end.
func draw(rng *rand.Rand, n uint64) uint64 {
	return [...]uint64{0, n - 1, n - 1, rng.Uint64N(n), rng.Uint64N(n)}[rng.IntN(5)]
}

// A trial compares a Kernel with its field's MulAdd.
type trial[T comparable] struct {
	Kernel[T]
	rng *rand.Rand

	greatest T // the element that is stored as p-1
	worst    T // the one that Prepare turns into that
}

func newTrial[T comparable](f Field[T], isa ISA) trial[T] {
	k := trial[T]{Kernel: NewKernel(f, isa), rng: rand.New(rand.NewPCG(1, 2)), greatest: f.Neg(f.One())}
	if wide, ok := any(f).(*Wide); ok {
		k.greatest = any(wide.Neg(Limbs{w0: 1})).(T)
	}
	c := Column[T]{f.One()}
	k.Prepare(&c)
	if k.worst = k.greatest; f.Characteristic().Bit(0) == 1 {
		k.worst = f.Mul(k.greatest, f.Inv(c[0]))
	}
	return k
}

// elements returns n of them, which are often 0 or an extreme one.
func (k trial[T]) elements(n int, extreme T) []T {
	x, all := make([]T, n), k.rng.IntN(3) == 0
	for i := range x {
		if kind := k.rng.IntN(5); all || kind < 2 {
			x[i] = extreme
		} else if kind < 4 {
			x[i] = k.Random(k.rng)
		}
	}
	return x
}

func (k trial[T]) columns(n int, extreme T) []Column[T] {
	cs := NewColumns[T](n)
	for i := range cs {
		cs[i] = Column[T](k.elements(Lanes, extreme))
	}
	return cs
}

// equal is require.Equal without the time that reflection takes.
func equal[T comparable](t *testing.T, want, got []T) {
	t.Helper()
	if !slices.Equal(want, got) {
		require.Equal(t, want, got)
	}
}

func TestKernelsAgreeWithScalars(t *testing.T) {
	for _, p := range allPrimes() {
		_, _ = With(p, t, tryKernels, tryKernels, tryKernels, tryKernels)
	}
	_, _ = tryKernels(Word(2), t) // which takes the slowKernel
}

func tryKernels[T comparable](f Field[T], t *testing.T) (struct{}, error) {
	for _, isa := range Available() {
		k, name := newTrial(f, isa), fmt.Sprintf("%v/%#x/", isa, f.Characteristic())
		t.Run(name+"Subtract", k.subtract)
		t.Run(name+"Transpose", k.transpose)
		t.Run(name+"AddScaled", k.addScaled)
		t.Run(name+"Dot", k.dot)
		t.Run(name+"Randomize", k.randomize)
	}
	return struct{}{}, nil
}

func (k trial[T]) subtract(t *testing.T) {
	var zero T
	for n := range 30 * (PanelRows + 1) {
		acc, multipliers := k.columns(8, k.greatest), k.columns(n%(PanelRows+1), k.worst)
		cols, want := someColumns(k.rng, len(acc)), slices.Clone(acc)
		var panel Panel[T]
		for i := range multipliers {
			m, row := &multipliers[i], k.elements(len(cols), k.greatest)
			if n%7 == 0 {
				clear(m[:min(n%(Lanes+3), Lanes)])
			}
			var nonzero uint16
			for l, x := range m {
				if x != zero {
					nonzero |= 1 << l
				}
				for j, col := range cols {
					want[col][l] = k.Sub(want[col][l], k.Mul(x, row[j]))
				}
			}
			require.Equal(t, nonzero == 0, m.IsZero())
			require.Equal(t, nonzero, k.Prepare(m))
			panel.Add(m, row)
		}
		k.Subtract(acc, cols, &panel)
		equal(t, want, acc)
	}
}

func someColumns(rng *rand.Rand, n int) (cols []uint32) {
	for _, col := range rng.Perm(n)[:rng.IntN(n)] {
		cols = append(cols, uint32(col))
	}
	return cols
}

func (k trial[T]) transpose(t *testing.T) {
	for range 5 {
		const stride = 41
		acc, cols := k.columns(stride, k.greatest), someColumns(k.rng, stride)
		rows, want, left := make([]T, Lanes*stride), make([]T, Lanes*stride), slices.Clone(acc)
		for j, col := range cols {
			for l := range Lanes {
				want[l*stride+j] = acc[col][l]
			}
			left[col] = Column[T]{}
		}
		k.Transpose(rows, stride, acc, cols)
		equal(t, want, rows)
		equal(t, left, acc)
	}
}

func (k trial[T]) addScaled(t *testing.T) {
	for n := range 70 {
		x, y, c := k.elements(n, k.greatest), k.elements(n+Lanes, k.greatest), k.elements(1, k.Neg(k.worst))[0]
		want := slices.Clone(y) // with last entries that must not change
		for i := range x {
			want[i] = k.MulAdd(x[i], c, y[i])
		}
		k.AddScaled(y, x, c)
		equal(t, want, y)

		places := someColumns(k.rng, n+1)
		for i, place := range places {
			want[place] = k.MulAdd(x[i], c, y[place])
		}
		k.Scatter(y, places, x, c)
		equal(t, want, y)
	}
}

func (k trial[T]) dot(t *testing.T) {
	for _, n := range []int{0, 1, 15, 16, 17, 63, 64, 65, 100, 4200} {
		x, y := k.elements(n, k.greatest), k.elements(n, k.greatest)
		var want T
		for i := range x {
			want = k.MulAdd(x[i], y[i], want)
		}
		require.Equal(t, want, k.Dot(x, y))
		x = slices.Repeat([]T{k.greatest}, 3*n)
		require.Equal(t, k.Mul(k.FromUint64(uint64(3*n)), k.Mul(k.greatest, k.greatest)), k.Dot(x, x))
	}
}

func (k trial[T]) randomize(t *testing.T) {
	columns, upper, z := NewColumns[T](64), 0, new(big.Int)
	k.Randomize(columns, rand.NewPCG(1, 2))
	for _, c := range columns {
		for _, x := range c {
			require.Equal(t, x, k.FromBig(k.ToBig(z, x)))
			upper += max(0, z.Lsh(z, 1).Cmp(k.Characteristic())+1) / 2
		}
	}
	if k.Characteristic().BitLen() > 2 {
		require.InDelta(t, 32*Lanes, upper, 4*Lanes)
	}
}

func TestScalars(t *testing.T) {
	for _, p := range primes {
		f, rng := NewSmall(p, Best), rand.New(rand.NewPCG(1, uint64(p)))
		for range 200 {
			x := draw(rng, 1<<64-1) + 1
			require.EqualValues(t, x%f.p, f.Reduce(x))
			a := uint32(draw(rng, f.p-1) + 1)
			require.EqualValues(t, 1, uint64(a)*uint64(f.Inv(a))%f.p)
			z := new(big.Int).Exp(new(big.Int).SetUint64(x), big.NewInt(5), nil)
			require.EqualValues(t, new(big.Int).Mod(z, big.NewInt(int64(f.p))).Uint64(), Words(f, z.Bits()))
		}
	}
}

// eachWidth runs a benchmark for the greatest prime of each kind of kernel.
func eachWidth(b *testing.B, run func(p *big.Int, on machine) (struct{}, error)) {
	for _, size := range []uint{31, 50, 64, 154, 256} {
		for _, isa := range Available() {
			b.Run(fmt.Sprintf("bits=%d/%v", size, isa), func(b *testing.B) { _, _ = run(primeBelow(size), machine{b, isa}) })
		}
	}
}

type machine struct {
	*testing.B
	isa ISA
}

// BenchmarkSubtract is the reason for panels: the time of a matrix entry falls
// with the number of rows that share a pass over the accumulator.
func BenchmarkSubtract(b *testing.B) {
	eachWidth(b, func(p *big.Int, on machine) (struct{}, error) {
		return With(p, on, timeSubtract, timeSubtract, timeSubtract, timeSubtract)
	})
}

func timeSubtract[T comparable](f Field[T], on machine) (struct{}, error) {
	k := newTrial(f, on.isa)
	acc, multipliers, cols := NewColumns[T](20000), NewColumns[T](PanelRows), make([]uint32, 10000)
	k.Randomize(multipliers, rand.NewPCG(1, 2))
	for j := range cols {
		cols[j] = uint32(2*j + k.rng.IntN(2))
	}
	for n := 1; n <= PanelRows; n *= 2 {
		var panel Panel[T]
		for i := range n {
			panel.Add(&multipliers[i], k.elements(len(cols), k.greatest))
		}
		on.Run(fmt.Sprint("rows=", n), func(b *testing.B) {
			for b.Loop() {
				k.Subtract(acc, cols, &panel)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n*len(cols)), "ns/entry")
		})
	}
	return struct{}{}, nil
}

func BenchmarkAddScaled(b *testing.B) {
	eachWidth(b, func(p *big.Int, on machine) (struct{}, error) {
		return With(p, on, timeVectors, timeVectors, timeVectors, timeVectors)
	})
}

func timeVectors[T comparable](f Field[T], on machine) (struct{}, error) {
	k := newTrial(f, on.isa)
	for _, n := range []int{3, 4, 8, 1000} {
		x, y := k.elements(n, k.greatest), k.elements(n, k.greatest)
		on.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			for b.Loop() {
				k.AddScaled(y, x, k.greatest)
			}
		})
		on.Run(fmt.Sprint("dot/n=", n), func(b *testing.B) {
			for b.Loop() {
				k.Dot(y, x)
			}
		})
	}
	return struct{}{}, nil
}
