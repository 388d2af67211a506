package tuned

import (
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// monicTails returns the coefficients after the first of each input, divided by
// the first, in the field.
func monicTails[T comparable](field gf.Field[T], inputs []algebra.Poly) ([][]T, error) {
	var zero T
	tails := make([][]T, len(inputs))
	for i, f := range inputs {
		coefs, err := lift.Residues(field, f)
		if err != nil {
			return nil, err
		}
		if coefs[0] == zero {
			return nil, lift.ErrUnlucky
		}
		tails[i] = coefs[1:]
		field.Scale(tails[i], field.Inv(coefs[0]))
	}
	return tails, nil
}
