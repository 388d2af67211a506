package algebra

import (
	"math/big"
	"slices"
)

// A Poly is a polynomial or a vector: nonzero terms by decreasing monomial.
// The zero value is 0, in no ring.
type Poly struct {
	ring      *Ring
	table     *Table
	ids       []uint32
	residues  []uint32   // in [1, p), if the ring has a SmallPrime
	fractions *Fractions // otherwise; integers in [1, p) in positive characteristic
	err       error
}

// Zero returns the 0 of r.
func (r *Ring) Zero() Poly { return Poly{ring: r} }

// Failed returns a value without terms whose Err is err. The ring may be nil.
func Failed(r *Ring, err error) Poly { return Poly{ring: r, err: err} }

// FromResidues wraps terms that already meet Poly's invariants, without copying.
func FromResidues(r *Ring, t *Table, ids, residues []uint32) Poly {
	return Poly{ring: r, table: t, ids: ids, residues: residues}
}

// FromFractions wraps terms that already meet Poly's invariants, without copying.
func FromFractions(r *Ring, t *Table, ids []uint32, f *Fractions) Poly {
	return Poly{ring: r, table: t, ids: ids, fractions: f}
}

// Ring returns the ring or module of f.
func (f Poly) Ring() *Ring { return f.ring }

// Err returns the error of the operation that failed to make f.
func (f Poly) Err() error { return f.err }

// Len returns the number of terms.
func (f Poly) Len() int { return len(f.ids) }

// Monomial returns the monomial of the i-th term. The lead is term 0.
func (f Poly) Monomial(i int) Monomial { return f.table.At(f.ids[i]) }

// Table returns the table that IDs refers to. It may be nil if f is 0.
func (f Poly) Table() *Table { return f.table }

// IDs returns the numbers of the monomials.
func (f Poly) IDs() []uint32 { return f.ids }

// Residues returns the coefficients if the ring has a SmallPrime.
func (f Poly) Residues() []uint32 { return f.residues }

// Fractions returns the coefficients if the ring has no SmallPrime.
// It may be nil if f is 0.
func (f Poly) Fractions() *Fractions { return f.fractions }

// Fraction copies the i-th coefficient into num and den, in any field.
func (f Poly) Fraction(i int, num, den *big.Int) {
	if f.fractions != nil {
		f.fractions.Get(i, num, den)
		return
	}
	num.SetUint64(uint64(f.residues[i]))
	den.SetUint64(1)
}

// Coefficient returns a copy of the i-th coefficient, in any field.
func (f Poly) Coefficient(i int) *big.Rat {
	// Once a Rat is set, Num and Denom are references; writing through them
	// spares the GCD of SetFrac.
	c := big.NewRat(1, 2)
	f.Fraction(i, c.Num(), c.Denom())
	return c
}

// Degree returns the greatest Degree of a term of f, which is not 0.
func (f Poly) Degree() int64 {
	d := f.ring.Degree(f.Monomial(0))
	if !f.ring.Graded() {
		for i := range f.ids {
			d = max(d, f.ring.Degree(f.Monomial(i)))
		}
	}
	return d
}

// Homogeneous reports whether all terms have the same Degree.
func (f Poly) Homogeneous() bool {
	for i := range f.ids {
		if f.ring.Degree(f.Monomial(i)) != f.ring.Degree(f.Monomial(0)) {
			return false
		}
	}
	return true
}

// Equal reports whether f and g have the same terms. It ignores their rings.
func (f Poly) Equal(g Poly) bool {
	if f.Len() != g.Len() {
		return false
	}
	var a, b, c, d big.Int
	for i := range f.ids {
		f.Fraction(i, &a, &b)
		g.Fraction(i, &c, &d)
		if !slices.Equal(f.Monomial(i), g.Monomial(i)) || a.Cmp(&c) != 0 || b.Cmp(&d) != 0 {
			return false
		}
	}
	return true
}

// A Pair names two elements of a list whose leads share a component.
type Pair struct{ I, J int }

// Numerators sets den to the least common denominator of f, and returns the coefficients
// of den*f. It tells charge of the operands of each long operation, and stops at its error.
func (f Poly) Numerators(den *big.Int, charge func(x, y *big.Int) error) ([]big.Int, error) {
	nums := make([]big.Int, f.Len())
	var d, t big.Int
	den.SetUint64(1)
	for i := range nums {
		if f.Fraction(i, &nums[i], &d); d.BitLen() == 1 {
			continue
		} else if err := charge(den, &d); err != nil {
			return nil, err
		} else if t.Rem(den, &d).Sign() != 0 {
			den.Mul(den, d.Quo(&d, t.GCD(nil, nil, &d, &t)))
		}
	}
	for i := 0; i < len(nums) && den.BitLen() > 1; i++ {
		f.Fraction(i, &nums[i], &d)
		if err := charge(t.Quo(den, &d), &nums[i]); err != nil {
			return nil, err
		}
		nums[i].Mul(&nums[i], &t)
	}
	return nums, nil
}
