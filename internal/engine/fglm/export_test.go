package fglm

import (
	"context"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
)

// BothWays returns the basis by the cubic method alone, with every normal form taken
// through the border, and whether a Krylov sequence would have served.
func (q *Quotient) BothWays(ctx context.Context, basis []algebra.Poly, to *algebra.Ring) (cubic []algebra.Poly, served bool) {
	c := conversion{ctx, q, basis, to, 1, func(algebra.Poly) bool { return false }}
	r, _ := gf.With(to.Characteristic(), c, bothWays, bothWays, bothWays, bothWays)
	return r.cubic, r.served
}

type ways struct {
	cubic  []algebra.Poly
	served bool
}

func bothWays[T comparable](f gf.Field[T], c conversion) (ways, error) {
	coefs, _ := Coefficients(c.ctx, f, c.basis)
	return Run(c.ctx, c.from, f, coefs, 1, func(a *Algebra[T]) (w ways, _ error) {
		w.cubic, _ = a.convert(c.to, a.Unit, c.beyond)
		_, w.served = a.byKrylov(c.to, c.beyond)
		return w, nil
	})
}
