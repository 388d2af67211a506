package division

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
)

// fewVariables is the most in which a product is formed whole. In n variables, twice
// the degree has up to 2^n times the monomials, and division passes through them all.
const fewVariables = 3

// product returns a remainder of the polynomial f times g.
func (s *squarer) product(f, g algebra.Poly) (algebra.Poly, error) {
	vars := variables(f)
	if len(vars) <= fewVariables {
		vars = nil
	}
	return s.horner(f, g, vars)
}

// horner is product, by Horner's rule in all but the last of vars. It reduces after
// each step, and so keeps close to the standard monomials.
func (s *squarer) horner(f, g algebra.Poly, vars []int) (r algebra.Poly, err error) {
	ring := s.worker.ring
	if len(vars) <= 1 {
		if err = s.yield(productWork(f, g)); err == nil {
			r, err = multiply(s.ctx, ring, f, g)
		}
		if err != nil {
			return algebra.Poly{}, err
		}
		return s.settle(r)
	}
	parts, gap := split(f, vars[0]), ring.One()
	if parts[len(parts)-1].at > 0 {
		parts = append(parts, part{Poly: f.Ring().Zero()})
	}
	for i, p := range parts {
		next := ring.Zero()
		if p.Len() > 0 {
			next, err = s.horner(p.Poly, g, vars[1:])
		}
		if err == nil && i > 0 {
			gap[vars[0]] = parts[i-1].at - p.at
			if next, err = s.add(r, gap, next); err == nil {
				next, err = s.settle(next)
			}
		}
		if err != nil {
			return algebra.Poly{}, err
		}
		r = next
	}
	return r, nil
}

// settle reduces a product. If it has few terms they may be high again, as z*x^n is
// modulo z*x - z. Many do better to share one division.
func (s *squarer) settle(f algebra.Poly) (algebra.Poly, error) {
	return s.reduce(f, max(highExcess, int64(f.Len())))
}

// variables returns those that occur in f.
func variables(f algebra.Poly) (vars []int) {
	for v := range f.Ring().Vars() {
		for i := range f.Len() {
			if f.Monomial(i)[v] > 0 {
				vars = append(vars, v)
				break
			}
		}
	}
	return vars
}

// A part is the coefficient of one power of a variable, or the entry in one component.
type part struct {
	algebra.Poly
	at int32
}

// split returns the parts of f that are not 0, by falling value at one place of a monomial.
func split(f algebra.Poly, place int) (parts []part) {
	ring := f.Ring().Scalars()
	builders, m := map[int32]*algebra.Builder{}, ring.One()
	var num, den big.Int
	for i := range f.Len() {
		copy(m, f.Monomial(i))
		at := m[place]
		if m[place] = 0; builders[at] == nil {
			builders[at] = algebra.NewBuilder(ring)
		}
		f.Fraction(i, &num, &den)
		builders[at].AddFraction(m, &num, &den)
	}
	for _, at := range slices.Backward(slices.Sorted(maps.Keys(builders))) {
		parts = append(parts, part{builders[at].Build(), at})
	}
	return parts
}

// productWork estimates the work of f*g from their leading coefficients.
func productWork(f, g algebra.Poly) int64 {
	size := func(f algebra.Poly) float64 {
		if f.Len() == 0 || f.Ring().SmallPrime() != 0 {
			return 0
		}
		num, _ := f.Fractions().Numerator(0)
		den, _ := f.Fractions().Denominator(0)
		return float64(len(num) + len(den))
	}
	return int64(min(1<<50, float64(f.Len())*float64(g.Len())*(1+size(f)*size(g)/64)))
}

// multiply returns the polynomial f times g by running a division backwards, which on
// long factors is many times as fast as arith.Mul: to cancel a term by g is to add a
// multiple of the tail of g.
func multiply(ctx context.Context, ring *algebra.Ring, f, g algebra.Poly) (algebra.Poly, error) {
	if g.Len() == 0 {
		return g, nil
	}
	d, err := prepare(ctx, ring, []algebra.Poly{g})
	if err != nil {
		return algebra.Poly{}, err
	}
	d.index = monomial.NewIndex(d.layout) // so that finish cancels nothing
	w, lead, p := d.newWorker(), g.Coefficient(0), ring.Characteristic()
	var num, den big.Int
	for i := f.Len() - 1; i >= 0; i-- { // upwards, so that each lead is a new monomial
		if err := ctx.Err(); err != nil {
			return algebra.Poly{}, err
		}
		if err := w.mono.Mul(f.Monomial(i), g.Monomial(0)); err != nil {
			return algebra.Poly{}, err
		}
		f.Fraction(i, &num, &den)
		den.Mul(&den, lead.Denom())
		if num.Mul(&num, lead.Num()); p.Sign() != 0 {
			num.Mod(&num, p)
		}
		id := w.addTerm(w.mono, num.Neg(&num), &den)
		w.subtract(id, w.multiple(0, id))
		w.sums.add(id, num.Neg(&num), &den)
		w.enqueue(id)
	}
	return w.finish(ctx)
}
