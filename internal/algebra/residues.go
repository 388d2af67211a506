package algebra

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
)

// Residues returns the coefficients of f in a field, zeros included, in a new slice,
// or false if the characteristic divides a denominator. Unless f is rational, the
// field is the one that gf.With takes for its characteristic.
func Residues[T comparable](field gf.Field[T], f Poly) ([]T, bool) {
	if residues, same := any(f.residues).([]T); same && f.fractions == nil || f.Len() == 0 {
		return slices.Clone(residues), true
	}
	var view big.Int
	residues, inverses := make([]T, f.Len()), make([]T, f.fractions.Denominators())
	for i, den := range f.fractions.dens {
		inverses[i] = field.FromBig(view.SetBits(f.fractions.view(den)))
	}
	if !gf.InvertAll(field, inverses) {
		return nil, false
	}
	for i, c := range f.fractions.terms {
		if residues[i] = field.Mul(field.FromBig(view.SetBits(f.fractions.view(c.num))), inverses[c.den]); c.negative {
			residues[i] = field.Neg(residues[i])
		}
	}
	return residues, true
}

// FromField wraps terms that already meet Poly's invariants. The field is the one that
// gf.With takes for the characteristic of r.
func FromField[T comparable](field gf.Field[T], r *Ring, t *Table, ids []uint32, coefs []T) Poly {
	if residues, same := any(coefs).([]uint32); same {
		return FromResidues(r, t, ids, residues)
	}
	var z big.Int
	fractions := NewFractions(len(coefs), len(coefs)*len(r.p.Bits()))
	for _, c := range coefs {
		fractions.Append(field.ToBig(&z, c), nil)
	}
	return FromFractions(r, t, ids, fractions)
}
