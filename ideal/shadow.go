package ideal

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
)

// inShadow reports whether test accepts a rational ideal and some polynomials modulo a prime.
// In another characteristic it reports false.
//
// The prime divides no denominator, so the basis stays one and the quotient is a free module
// over the integers there. A product that is 0 in it, of factors scaled to be primitive, is
// then such a product modulo the prime. So a prime shadow proves a prime, and a polynomial
// that is no divisor of zero in the shadow is none, without any lifting.
func (d *decomposer) inShadow(s *span, polys []algebra.Poly, test func(*decomposer, *span, []algebra.Poly) bool) bool {
	if d.ring.Characteristic().Sign() != 0 || !d.running() {
		return false
	}
	if d.shadow == nil {
		ring := d.ring.WithCharacteristic(big.NewInt(int64(gf.RandomPrime())))
		d.shadow = newDecomposer(d.ctx, &span{ring: ring, opts: s.opts, proved: true})
	}
	e, images := d.shadow, slices.Concat(s.basis, polys)
	for i, f := range images {
		if images[i] = f.Map(e.ring, nil); images[i].Err() != nil {
			return false
		}
	}
	basis := slices.Clip(images[:len(s.basis)])
	accepted := test(e, &span{ring: e.ring, gens: basis, basis: basis, opts: s.opts, proved: true}, images[len(basis):])
	d.proved = d.proved && e.proved
	return d.ok(e.err) && accepted
}
