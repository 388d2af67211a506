package lift

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/crt"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

var one = big.NewInt(1)

// An accumulator turns samples into polynomials.
//
// Rational reconstruction is slow, and needs as many bits as numerator and
// denominator together. So it is done once for each polynomial, on a witness whose
// denominator nearly always serves all the coefficients; those are then integers.
// The witness is first multiplied by the previous denominator, which tends to be
// much the same.
type accumulator struct {
	ring    *algebra.Ring
	shape   []algebra.Poly
	margin  int
	samples []sample

	estimates []*big.Rat // the witnesses of the first polynomials
	longest   int        // bits in any of them
	retry     int        // the number of samples at which to try again

	results []algebra.Poly
	pending []int // which results are missing
}

func newAccumulator(ring *algebra.Ring, shape []algebra.Poly, margin int) *accumulator {
	a := &accumulator{ring: ring, shape: shape, margin: margin, results: make([]algebra.Poly, len(shape))}
	for k := range shape {
		a.pending = append(a.pending, k)
	}
	return a
}

// witness returns a fixed combination of coefs, with scattered weights of 8 bits.
func witness(field *gf.Small, coefs []uint32) uint32 {
	var sum, state uint64
	for chunk := range slices.Chunk(coefs, 1<<20) { // a term is below 2^39
		for _, c := range chunk {
			state = state*6364136223846793005 + 1442695040888963407
			sum += (state>>56 + 1) * uint64(c)
		}
		sum = uint64(field.Reduce(sum))
	}
	return uint32(sum)
}

func (a *accumulator) add(s sample) { a.samples = append(a.samples, s) }

// remove drops the samples that wrong accepts. At least one stays.
func (a *accumulator) remove(wrong func(sample) bool) {
	// The estimates stay, but finish needs as many samples as they did.
	a.retry = min(len(a.samples), (a.longest+a.margin)/30+1)
	a.samples = slices.DeleteFunc(a.samples, wrong)
}

// agrees reports whether s has the witnesses that are known, from a given one on.
func (a *accumulator) agrees(s sample, from int) bool {
	for k, value := range a.estimates[from:] {
		if s.field.FromBig(value.Num()) != s.field.Mul(s.witnesses[from+k], s.field.FromBig(value.Denom())) {
			return false
		}
	}
	return true
}

// postpone waits for a few more samples in a hundred, so that failed tries cost a
// bounded multiple of the last one.
func (a *accumulator) postpone() { a.retry = len(a.samples) + 1 + len(a.samples)/24 }

func (a *accumulator) fields(n int) []*gf.Small {
	fields := make([]*gf.Small, n)
	for i := range fields {
		fields[i] = a.samples[i].field
	}
	return fields
}

// ready reports whether every witness has been reconstructed.
func (a *accumulator) ready(ctx context.Context) bool {
	if len(a.samples) < a.retry {
		return false
	}
	if len(a.estimates) == len(a.shape) {
		return true
	}
	m := crt.NewModulus(a.fields(len(a.samples))).Scaled(one)
	residues := make([]uint32, len(a.samples))
	for k := len(a.estimates); k < len(a.shape); k++ {
		for i, s := range a.samples {
			residues[i] = s.witnesses[k]
		}
		x := m.Combine(new(big.Int), residues)
		var value *big.Rat
		if k > 0 && a.estimates[k-1].Denom().BitLen() > 1 {
			value = crt.Reconstruct(ctx, x, a.estimates[k-1].Denom(), m.Product(), a.margin)
		}
		if value == nil {
			value = crt.Reconstruct(ctx, x, one, m.Product(), a.margin)
		}
		if value == nil {
			a.postpone()
			return false
		}
		a.estimates = append(a.estimates, value)
		a.longest = max(a.longest, value.Denom().BitLen()+value.Num().BitLen())
	}
	return true
}

// height returns about how many bits the longest coefficient has, by what is known so far.
func (a *accumulator) height() int {
	return max(a.longest, int(float64(len(a.samples))*gf.PrimeBits)-2*a.margin)
}

// part returns a copy of a, sharing its results, in which only a few are pending: those from
// the given one on that have an estimate.
func (a *accumulator) part(from int) *accumulator {
	const most = 64
	part := *a
	part.samples, part.pending = slices.Clone(a.samples), nil
	for k := from; k < min(len(a.estimates), from+most); k++ {
		part.pending = append(part.pending, k)
	}
	return &part
}

// finish fills in the results that the samples determine, and reports whether that is
// all of them.
func (a *accumulator) finish(ctx context.Context, threads int) (bool, error) {
	moduli := crt.NewModuli(a.fields(len(a.samples)))
	failed := make([]bool, len(a.shape))
	err := parallel.For(ctx, threads, len(a.pending), func(_, i int) error {
		k := a.pending[len(a.pending)-1-i] // the largest first
		f, ok := a.polynomial(ctx, k, moduli)
		if !ok {
			failed[k] = true
			return ctx.Err()
		}
		a.results[k] = f
		return nil
	})
	a.pending = slices.DeleteFunc(a.pending, func(k int) bool { return !failed[k] })
	a.postpone()
	return len(a.pending) == 0, err
}

// polynomial returns the k-th result, if the samples determine it.
func (a *accumulator) polynomial(ctx context.Context, k int, moduli *crt.Moduli) (algebra.Poly, bool) {
	shape, den := a.shape[k], a.estimates[k].Denom()
	m := moduli.AtLeast(a.estimates[k].Num().BitLen() + a.margin).Scaled(den)
	numerators := make([]big.Int, shape.Len())
	words := len(m.Product().Bits()) + 2
	room := make([]big.Word, shape.Len()*words)
	residues := make([]uint32, len(a.samples))
	column := func(j, primes int) []uint32 {
		for i := range primes {
			residues[i] = a.samples[i].coefs[k][j]
		}
		return residues[:primes]
	}
	for j := range numerators {
		if ctx.Err() != nil {
			return algebra.Poly{}, false
		}
		x := numerators[j].SetBits(room[j*words:][:0:words])
		if m.Combine(x, column(j, m.Primes())).BitLen()+a.margin <= m.Product().BitLen() {
			continue
		}
		// The witness has missed a factor of the denominator, or was too small.
		all := moduli.First(len(a.samples)).Scaled(den)
		value := crt.Reconstruct(ctx, all.Combine(x, column(j, len(a.samples))), one, all.Product(), a.margin)
		if value == nil {
			return algebra.Poly{}, false
		}
		x.Set(value.Num())
		if factor := value.Denom(); !value.IsInt() {
			den = new(big.Int).Mul(den, factor)
			for i := range j {
				numerators[i].Mul(&numerators[i], factor)
			}
		}
		m = moduli.AtLeast(max(x.BitLen(), a.estimates[k].Num().BitLen()+den.BitLen()-a.estimates[k].Denom().BitLen()) + a.margin).Scaled(den)
	}
	dens := crt.LowestTerms(ctx, numerators, den)
	return algebra.FromFractions(a.ring, shape.Table(), shape.IDs(), algebra.FractionsOf(numerators, dens)), dens != nil
}
