package gf

import "math/bits"

// A Fourier transform has a power of two of points, within these bounds.
const (
	MinFourier = 32
	MaxFourier = 1 << 25
)

// FourierPrimes is the number of primes that have transforms. Each exceeds 2^30.75.
const FourierPrimes = 3

// A Fourier multiplies polynomials modulo x^n - 1 and a prime, through their values at
// the roots of unity. It belongs to one goroutine.
//
// Every pass pairs entry i with entry i + n/2 and writes the results side by side
// (Pease's constant geometry), so one kernel with whole vectors serves all of them.
type Fourier struct {
	*Small
	roots, inverses []uint32 // times 2^32, in the order of reversed bits
	scratch         []uint32
	scale           uint32 // 2^32/n
}

// NewFourier returns the transform of n points modulo the k-th of the FourierPrimes.
func NewFourier(k, n int, isa ISA) *Fourier {
	f := NewSmall([FourierPrimes]uint32{27<<26 + 1, 15<<27 + 1, 63<<25 + 1}[k], isa)
	generator := [FourierPrimes]uint32{13, 31, 5}[k]
	root := Pow(f, generator, (f.p-1)/uint64(n))
	scale := f.Mul(f.Reduce(1<<32), f.Inv(uint32(n)))
	return &Fourier{f, f.reversedPowers(root, n/2), f.reversedPowers(f.Inv(root), n/2), make([]uint32, n), scale}
}

// reversedPowers returns 2^32 * root^i for each i < n, at the place that is i read backwards.
func (f *Small) reversedPowers(root uint32, n int) []uint32 {
	powers := make([]uint32, n)
	powers[0] = f.Reduce(1 << 32)
	for size := 1; size < n; size *= 2 {
		f.AddScaled(powers[size:], powers[:size], Pow(f, root, uint64(n/size/2)))
	}
	return powers
}

// Forward replaces n coefficients by values, in an order of its own.
func (t *Fourier) Forward(x []uint32) { t.passes(x, t.roots, false) }

// AddProduct adds to sum the product of the values x and y.
func (t *Fourier) AddProduct(sum, x, y []uint32) {
	n := len(t.scratch)
	t.pointwise(sum[:n], x[:n], y[:n])
}

// Backward replaces a sum of products by its coefficients.
func (t *Fourier) Backward(sum []uint32) {
	t.passes(sum, t.inverses, true)
	t.Scale(sum, t.scale)
}

func (t *Fourier) passes(x, roots []uint32, backward bool) {
	from, to := x[:len(t.scratch)], t.scratch
	levels := bits.Len(uint(len(roots)))
	var short [MinFourier / 2]uint32 // a period that fills a vector
	for level := range levels {
		if backward {
			level = levels - 1 - level
		}
		period := roots[:1<<level]
		if len(period) < len(short) {
			for i := range short {
				short[i] = period[i&(len(period)-1)]
			}
			period = short[:]
		}
		t.pass(to, from, period, backward)
		from, to = to, from
	}
	if levels%2 == 1 {
		copy(x, from)
	}
}

// shifted returns a*b/2^32.
func (f *Small) shifted(a, b uint32) uint32 {
	product := uint64(a) * uint64(b)
	return f.Sub(uint32(product>>32), uint32(uint64(uint32(product)*f.montgomery)*f.p>>32))
}

func (f *Small) passGeneric(y, x, roots []uint32, backward bool) {
	half, mask := len(x)/2, len(roots)-1
	if backward {
		for i := range half {
			a, b := x[2*i], x[2*i+1]
			y[i], y[half+i] = f.Add(a, b), f.shifted(f.Sub(a, b), roots[i&mask])
		}
		return
	}
	for i, a := range x[:half] {
		b := f.shifted(x[half+i], roots[i&mask])
		y[2*i], y[2*i+1] = f.Add(a, b), f.Sub(a, b)
	}
}

func (f *Small) pointwiseGeneric(sum, x, y []uint32) {
	for i, a := range x {
		sum[i] = f.Add(sum[i], f.shifted(a, y[i]))
	}
}
