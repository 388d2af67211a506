package tuned

import (
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// monicTails returns the coefficients after the first of each input, divided by
// the first, in the field.
func monicTails(field *gf.Small, inputs []algebra.Poly) ([][]uint32, error) {
	tails := make([][]uint32, len(inputs))
	for i, f := range inputs {
		coefs, err := lift.Residues(field, f)
		if err != nil {
			return nil, err
		}
		if coefs[0] == 0 {
			return nil, lift.ErrUnlucky
		}
		tails[i] = coefs[1:]
		field.Scale(tails[i], field.Inv(coefs[0]))
	}
	return tails, nil
}
