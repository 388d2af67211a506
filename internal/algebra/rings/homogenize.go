package rings

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// Homogenize returns polys, none of them 0, in a ring with one more variable. That is
// the last and has the degree 1, and its least powers make each of them homogeneous.
func Homogenize(ctx context.Context, polys []algebra.Poly, to *algebra.Ring) ([]algebra.Poly, error) {
	forms, m := make([]algebra.Poly, len(polys)), to.One()
	for k, f := range polys {
		degrees := make([]int64, f.Len())
		for i := range degrees {
			Copy(m, f.Monomial(i))
			degrees[i] = to.Degree(m)
		}
		top := slices.Max(degrees)
		if top-slices.Min(degrees) > algebra.MaxExponent {
			return nil, algebra.ErrExponent
		}
		forms[k] = f.Map(to, func(dst, src algebra.Monomial) {
			Copy(dst, src)
			dst[to.Vars()-1] = int32(top - to.Degree(dst))
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return forms, nil
}
