package buchberger

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

func (j job) binomials() bool {
	return !slices.ContainsFunc(j.gens, func(f algebra.Poly) bool { return f.Len() > 2 })
}

// signedBinomials reports whether each rational generator is a multiple of a term, or of the
// sum or difference of two. Every step of the loop then gives 0 or another such, and goes
// the same way in all characteristics but 2.
func (j job) signedBinomials() bool {
	return j.binomials() && !slices.ContainsFunc(j.gens, func(f algebra.Poly) bool {
		first, last := f.Coefficient(0), f.Coefficient(f.Len()-1)
		return first.Abs(first).Cmp(last.Abs(last)) != 0
	})
}

// bySigns is the route for signedBinomials: one exact run modulo an odd prime, whose
// coefficients stand for 1 and -1. So the result is proved.
func (j job) bySigns(ctx context.Context) ([]algebra.Poly, error) {
	const p = 1<<31 - 1
	rational := j.ring
	j.ring, j.Certify = modulo(rational, p), true
	j.gens = signs(j.ring, j.gens, func(f algebra.Poly) bool { return f.Coefficient(0).Sign() == f.Coefficient(1).Sign() })
	basis, err := j.chooseRoute(ctx)
	return signs(rational, basis, func(f algebra.Poly) bool { return f.Residues()[1] == 1 }), err
}

// signs returns polynomials of one or two terms in another field, monic, as sums or differences.
func signs(to *algebra.Ring, polys []algebra.Poly, sum func(algebra.Poly) bool) []algebra.Poly {
	moved := make([]algebra.Poly, len(polys))
	b, plus, minus := algebra.NewBuilder(to), big.NewRat(1, 1), big.NewRat(-1, 1)
	for k, f := range polys {
		if b.Add(f.Monomial(0), plus); f.Len() == 2 && sum(f) {
			b.Add(f.Monomial(1), plus)
		} else if f.Len() == 2 {
			b.Add(f.Monomial(1), minus)
		}
		moved[k] = b.Build()
	}
	return moved
}
