package division

import (
	"context"
	"errors"

	"github.com/groebner/groebner/internal/algebra"
)

// The thresholds come from BenchmarkPowers.
const (
	// highExcess is the least degree by which a high term exceeds a lead that divides it.
	highExcess = 32
	// Division has a head start of so much work, and as much again for every 64 terms.
	headStart = 1 << 13
	// turn is the work between two looks at the rival.
	turn = 1 << 12
	// lastChance is the work left to division once squaring has overflowed an
	// exponent, which the remainder itself need not do.
	lastChance = 1 << 23
	// maxDepth bounds the recursion, of which halving alone takes 31 levels.
	maxDepth = 1 << 10
)

// errOvertaken ends the squaring when division has finished.
var errOvertaken = errors.New("division has finished first")

// reduce returns a remainder of f. Division of x^n passes through most monomials of
// lower degree. Squaring takes log n products, but of remainders that may be long, so
// that either can be hopeless where the other is easy. Given a high term, they take turns.
func (w *worker) reduce(ctx context.Context, f algebra.Poly) (algebra.Poly, error) {
	if !w.hasHighTerm(f, highExcess) {
		return w.divide(ctx, f, 0)
	}
	if err := w.load(ctx, f, 0); err != nil {
		return algebra.Poly{}, err
	}
	s := w.newSquarer(ctx, w)
	var r algebra.Poly
	err := s.yield(headStart * int64(1+f.Len()/64))
	if err == nil {
		r, err = s.reduce(f, highExcess)
	}
	if errors.Is(err, algebra.ErrExponent) {
		if rival := s.yield(lastChance); rival != nil {
			err = rival
		}
	}
	if errors.Is(err, errOvertaken) {
		return w.finish(ctx)
	}
	w.init(w.Divisors)
	return r, err
}

func degree(m algebra.Monomial) (sum int64) {
	for _, e := range m.Exponents() {
		sum += int64(e)
	}
	return sum
}

// leadOf returns a lead that divides m, or nil.
func (w *worker) leadOf(m algebra.Monomial) algebra.Monomial {
	if number, ok := w.index.Find(w.layout.Pack(w.packed, m)); ok {
		return w.list[number].Monomial(0)
	}
	return nil
}

// isHigh reports whether m exceeds the lead that would cancel it by so much in degree.
func (w *worker) isHigh(m algebra.Monomial, excess int64) bool {
	total := degree(m)
	if total < excess {
		return false
	}
	lead := w.leadOf(m)
	return lead != nil && total-degree(lead) >= excess
}

func (w *worker) hasHighTerm(f algebra.Poly, excess int64) bool {
	for i := range f.Len() {
		if w.isHigh(f.Monomial(i), excess) {
			return true
		}
	}
	return false
}
