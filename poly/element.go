package poly

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/text/export"
)

// An Element is a polynomial or a vector. Generic code may call the methods
// that the two have in common.
type Element interface {
	Poly | Vector
	Err() error
	Ring() *Ring
	IsZero() bool
	Len() int
	Degree() int
	Lead() Term
	Terms() iter.Seq[Term]
	String() string
}

// The functions of this file do the work of the methods of both Poly and Vector.

func commonRing(r, s *algebra.Ring) (*algebra.Ring, error) {
	if r != nil && s != nil && !r.Equal(s) {
		return r, fmt.Errorf("%w: %s and %s", ErrRing, describe(r), describe(s))
	}
	return cmp.Or(r, s), nil
}

func describe(r *algebra.Ring) string {
	if r.Rank() > 0 {
		return (*Module)(r).String()
	}
	return (*Ring)(r).String()
}

// common returns the ring of two operands, which is nil if both are zero values.
func common(f, g algebra.Poly) (*algebra.Ring, error) {
	r, err := commonRing(f.Ring(), g.Ring())
	return r, cmp.Or(f.Err(), g.Err(), err)
}

// inert reports whether f is 0 or has failed, so that most operations return it.
func inert(f algebra.Poly) bool { return f.Len() == 0 }

// outcome folds an error into a value.
func outcome(r *algebra.Ring, f algebra.Poly, err error) algebra.Poly {
	if err != nil {
		return algebra.Failed(r, err)
	}
	return f
}

// collect returns the sum of the terms that fill adds.
func collect(r *algebra.Ring, fill func(*arith.Sum) error) algebra.Poly {
	if r == nil {
		return algebra.Failed(nil, errNoRing)
	}
	sum := arith.NewSum(nil, r)
	if err := fill(sum); err != nil {
		return algebra.Failed(r, err)
	}
	f, err := sum.Build()
	return outcome(r, f, err)
}

// scalar returns c in the field of r.
func scalar(r *algebra.Ring, c *big.Rat) (*arith.Scalar, error) {
	z := arith.NewScalar(c)
	if r.Characteristic().Sign() == 0 {
		return z, nil
	}
	return z, z.Reduce(nil, r)
}

func fromTerms(r *algebra.Ring, terms []Term) algebra.Poly {
	return collect(r, func(sum *arith.Sum) error {
		m := r.One()
		for _, t := range terms {
			c, err := scalar(r, t.Coefficient)
			_, mixed := commonRing(r.Scalars(), t.Monomial.ring)
			if err = cmp.Or(t.Monomial.err, mixed, err); err != nil {
				return err
			}
			if t.Component < 0 || t.Component >= max(r.Rank(), 1) {
				return fmt.Errorf("%w: %s has no component %d", ErrRing, describe(r), t.Component)
			}
			clear(m)
			copy(m, t.Monomial.exponents)
			m[r.Vars()] = int32(t.Component)
			if err := sum.Add(m, c); err != nil {
				return err
			}
		}
		return nil
	})
}

func monomialAt(f algebra.Poly, i int) Monomial {
	return Monomial{ring: f.Ring().Scalars(), exponents: f.Monomial(i).Exponents()}
}

func termAt(f algebra.Poly, i int) Term {
	return Term{f.Coefficient(i), monomialAt(f, i), f.Monomial(i).Component()}
}

func lead(f algebra.Poly) Term {
	if inert(f) {
		return Term{Coefficient: new(big.Rat), Monomial: Monomial{err: f.Err()}}
	}
	return termAt(f, 0)
}

func terms(f algebra.Poly) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for i := range f.Len() {
			if !yield(termAt(f, i)) {
				return
			}
		}
	}
}

func degree(f algebra.Poly) int {
	d := -1
	for i := range f.Len() {
		d = max(d, monomialAt(f, i).Degree())
	}
	return d
}

func equal(f, g algebra.Poly) bool {
	_, err := common(f, g)
	return err == nil && f.Equal(g)
}

func text(f algebra.Poly, format func(algebra.Poly) string) string {
	if f.Err() != nil {
		return "<" + f.Err().Error() + ">"
	}
	return format(f)
}

func plain(f algebra.Poly) string { return text(f, export.Text) }
func latex(f algebra.Poly) string { return text(f, export.LaTeX) }

// addMultiple returns f + n*g.
func addMultiple(f algebra.Poly, n int64, g algebra.Poly) algebra.Poly {
	r, err := common(f, g)
	if err != nil || r == nil {
		return algebra.Failed(r, err)
	}
	return collect(r, func(sum *arith.Sum) error {
		return cmp.Or(
			sum.AddMultiple(arith.NewScalar(big.NewRat(1, 1)), r.One(), f),
			sum.AddMultiple(arith.NewScalar(big.NewRat(n, 1)), r.One(), g))
	})
}

func scale(f algebra.Poly, c *big.Rat) algebra.Poly {
	if f.Err() != nil || f.Ring() == nil {
		return f
	}
	return collect(f.Ring(), func(sum *arith.Sum) error {
		z, err := scalar(f.Ring(), c)
		if err != nil {
			return err
		}
		return sum.AddMultiple(z, f.Ring().One(), f)
	})
}

func monic(f algebra.Poly) algebra.Poly {
	if inert(f) {
		return f
	}
	c := f.Coefficient(0)
	return scale(f, c.Inv(c))
}

// mul returns f*g, of which g is a polynomial.
func mul(f, g algebra.Poly) algebra.Poly {
	_, err := commonRing(scalars(f.Ring()).raw(), g.Ring())
	if err = cmp.Or(f.Err(), g.Err(), err); err != nil || inert(f) || inert(g) {
		return algebra.Failed(f.Ring(), err)
	}
	product, err := arith.Mul(nil, g, f)
	return outcome(f.Ring(), product, err)
}

// powerSteps is the budget of a power or a substitution: several seconds, or
// two gigabytes.
const powerSteps = 1 << 31

func newBudget() *arith.Budget { return arith.NewBudget(context.Background(), powerSteps) }

func derivative(f algebra.Poly, name string) algebra.Poly {
	r := f.Ring()
	if f.Err() != nil || r == nil {
		return f
	}
	return collect(r, func(sum *arith.Sum) error {
		v, err := variable(r, name)
		var c, e arith.Scalar
		m := r.One()
		for i := 0; i < f.Len() && err == nil; i++ {
			if copy(m, f.Monomial(i)); m[v] > 0 {
				e.SetUint64(uint64(m[v]))
				m[v]--
				err = cmp.Or(c.SetCoefficient(f, i).Mul(nil, &e), sum.Add(m, &c))
			}
		}
		return err
	})
}

// move returns f in the ring or module to, matching variables by name.
func move(f algebra.Poly, to *algebra.Ring) algebra.Poly {
	return collect(to, func(sum *arith.Sum) error {
		from := f.Ring()
		if f.Err() != nil || from == nil {
			return f.Err()
		}
		if from.Rank() != to.Rank() {
			return fmt.Errorf("%w: rank %d and rank %d", ErrRing, from.Rank(), to.Rank())
		}
		places := make(map[string]int, to.Vars())
		for v, name := range to.Names() {
			places[name] = v
		}
		var c arith.Scalar
		m := to.One()
		for i := range f.Len() {
			clear(m)
			m[to.Vars()] = int32(f.Monomial(i).Component())
			for v, e := range f.Monomial(i).Exponents() {
				if e == 0 {
					continue
				}
				place, ok := places[from.Names()[v]]
				if !ok {
					return fmt.Errorf("%w: %s has no %s", ErrVariable, describe(to), from.Names()[v])
				}
				m[place] = e
			}
			if err := sum.Add(m, c.SetCoefficient(f, i)); err != nil {
				return err
			}
		}
		return nil
	})
}

// evaluate returns the value of each component of f at a point.
func evaluate(f algebra.Poly, point []*big.Rat) ([]*big.Rat, error) {
	r := f.Ring()
	if f.Err() != nil || r == nil {
		return nil, f.Err()
	}
	if len(point) != r.Vars() {
		return nil, fmt.Errorf("%w: %d values for %d variables", ErrRing, len(point), r.Vars())
	}
	values := make([]*arith.Scalar, len(point))
	for v := range point {
		var err error
		if values[v], err = scalar(r, point[v]); err != nil {
			return nil, err
		}
	}
	constants := collect(r, func(sum *arith.Sum) error { return sum.AddValue(f, values) })
	results := make([]*big.Rat, max(r.Rank(), 1))
	for c := range results {
		results[c] = new(big.Rat)
	}
	for t := range terms(constants) {
		results[t.Component] = t.Coefficient
	}
	if constants.Err() != nil {
		return nil, constants.Err()
	}
	return results, nil
}

func substitute(f algebra.Poly, name string, g algebra.Poly) algebra.Poly {
	r := f.Ring()
	_, err := commonRing(scalars(r).raw(), g.Ring())
	if err = cmp.Or(f.Err(), g.Err(), err); err != nil || r == nil {
		return algebra.Failed(r, err)
	}
	v, err := variable(r, name)
	if err != nil {
		return algebra.Failed(r, err)
	}
	if g.Ring() == nil {
		g = r.Scalars().Zero()
	}
	result, err := arith.Substitute(newBudget(), f, v, g)
	return outcome(r, result, err)
}

func marshal(f algebra.Poly) ([]byte, error) {
	if f.Err() != nil {
		return nil, f.Err()
	}
	return []byte(plain(f)), nil
}
