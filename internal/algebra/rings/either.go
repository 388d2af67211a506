package rings

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/turns"
)

// InEitherOrder answers a question about gens, in r, that does not depend on the order.
// Grevlex is mostly the fastest, but can be hopeless where the order of r is easy, so the
// two take turns. The operands are elements of r, or else all of its scalars.
func InEitherOrder[T any](ctx context.Context, r *algebra.Ring, gens, operands []algebra.Poly,
	answer func(ctx context.Context, r *algebra.Ring, gens, operands []algebra.Poly) (T, error),
) (T, error) {
	in := func(r *algebra.Ring) func(context.Context) (T, error) {
		return func(ctx context.Context) (none T, _ error) {
			home := r
			if slices.ContainsFunc(operands, func(f algebra.Poly) bool { return f.Ring() != nil && f.Ring().Rank() == 0 }) {
				home = r.Scalars()
			}
			gens, err := Move(ctx, gens, r, nil)
			if err != nil {
				return none, err
			}
			operands, err := Move(ctx, operands, home, nil)
			if err != nil {
				return none, err
			}
			return answer(ctx, r, gens, operands)
		}
	}
	if graded := Graded(r); graded != r {
		return turns.Favoring(ctx, in(graded), in(r), func(err error) bool { return errors.Is(err, algebra.ErrExponent) })
	}
	return in(r)(ctx)
}
