package msfile

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/text/syntax"
)

// Expansion may take reserveSteps at any point, and the reserve refills by
// stepsPerByte of input. So reading is linear, and text that is already
// expanded stays far from the limit.
const (
	reserveSteps = 1 << 29
	stepsPerByte = 128
)

// An evaluator turns trees into elements of a ring, or of a module over it.
type evaluator struct {
	ring   *algebra.Ring // never a module
	index  map[string]int
	stems  map[string]bool // x, for a variable x(1)
	scope  Scope
	budget *arith.Budget
	src    *syntax.Source
	earned int32        // the position up to which the budget has been refilled
	spare  []*product   // for reuse
	factor arith.Scalar // scratch
}

func newEvaluator(ctx context.Context, r *algebra.Ring) *evaluator {
	e := &evaluator{ring: r.Scalars(), index: make(map[string]int, r.Vars()), budget: arith.NewBudget(ctx, reserveSteps)}
	for i, name := range r.Names() {
		e.declare(syntax.Normalize(name), i)
	}
	return e
}

func (e *evaluator) declare(name string, v int) {
	e.index[name] = v
	for i := range len(name) {
		if name[i] == '(' {
			if e.stems == nil {
				e.stems = map[string]bool{}
			}
			e.stems[name[:i]] = true
		}
	}
}

func (e *evaluator) isStem(name string) bool { return e.stems[name] }

func (e *evaluator) declared(name string) bool {
	_, ok := e.index[name]
	return ok
}

// A product is coef * monomial * rest. Most terms of most inputs have no rest,
// and cost no allocation.
type product struct {
	coef     arith.Scalar
	monomial algebra.Monomial
	rest     algebra.Poly // 1 if it has no ring
}

// located places an error of the arithmetic at n.
func (e *evaluator) located(n *syntax.Node, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, algebra.ErrDenominator) && e.ring.Characteristic().Sign() == 0:
		return e.src.At(n, "division by zero").Wrap(err)
	case errors.Is(err, algebra.ErrDenominator):
		return e.src.At(n, "the denominator is zero modulo %s", syntax.Short(e.ring.Characteristic().String())).Wrap(err)
	case errors.Is(err, algebra.ErrExponent), errors.Is(err, syntax.ErrLimit):
		return e.src.At(n, "%v", err).Wrap(err)
	}
	return err // the context has ended
}

// add adds n, or its negative, to a component of sum.
func (e *evaluator) add(sum *arith.Sum, n *syntax.Node, negate bool, component int) error {
	if n.Kind == syntax.Sum {
		for i := range n.Args {
			if err := e.add(sum, &n.Args[i], negate != n.Args[i].Inverse, component); err != nil {
				return err
			}
		}
		return nil
	}
	if n.Pos > e.earned {
		e.budget.Refill(stepsPerByte * int64(n.Pos-e.earned))
		e.earned = n.Pos
	}
	p := e.newProduct()
	err := e.multiply(p, n)
	if err == nil {
		if negate {
			p.coef.Num.Neg(&p.coef.Num)
		}
		p.monomial[e.ring.Vars()] = int32(component)
		if p.rest.Ring() == nil {
			err = e.located(n, sum.Add(p.monomial, &p.coef))
		} else {
			err = e.located(n, sum.AddMultiple(&p.coef, p.monomial, p.rest))
		}
	}
	e.spare = append(e.spare, p)
	return err
}

func (e *evaluator) newProduct() *product {
	var p *product
	if last := len(e.spare) - 1; last >= 0 {
		p, e.spare = e.spare[last], e.spare[:last]
		clear(p.monomial)
		p.rest = algebra.Poly{}
	} else {
		p = &product{monomial: e.ring.One()}
	}
	p.coef.SetUint64(1)
	return p
}

// value returns the polynomial n.
func (e *evaluator) value(n *syntax.Node) (algebra.Poly, error) {
	sum := arith.NewSum(e.budget, e.ring)
	if err := e.add(sum, n, false, 0); err != nil {
		return algebra.Poly{}, err
	}
	f, err := sum.Build()
	return f, e.located(n, err)
}

// multiply multiplies p by n.
func (e *evaluator) multiply(p *product, n *syntax.Node) error {
	switch n.Kind {
	case syntax.Number:
		if err := e.constant(n); err != nil {
			return err
		}
		return e.located(n, p.coef.Mul(e.budget, &e.factor))
	case syntax.Name:
		return e.multiplyVariable(p, n, 1)
	case syntax.Power:
		return e.multiplyPower(p, n)
	case syntax.Product:
		for i := range n.Args {
			var err error
			if arg := &n.Args[i]; arg.Inverse {
				err = e.multiplyInverse(p, arg, 1)
			} else {
				err = e.multiply(p, arg)
			}
			if err != nil {
				return err
			}
		}
		return nil
	case syntax.Sum:
		f, err := e.value(n)
		if err != nil {
			return err
		}
		return e.located(n, e.multiplyRest(p, f))
	case syntax.Call:
		return e.src.Function(n)
	}
	return e.src.At(n, "an index is an integer or a word, right after the name").Mendf("write a name such as %s[1]", syntax.Short(n.Text))
}

func (e *evaluator) multiplyRest(p *product, f algebra.Poly) (err error) {
	if p.rest.Ring() != nil {
		f, err = arith.Mul(e.budget, p.rest, f)
	}
	p.rest = f
	return err
}

func (e *evaluator) multiplyVariable(p *product, n *syntax.Node, exponent int) error {
	v, ok := e.index[n.Text]
	switch {
	case n.Primes > 0:
		return e.src.At(n, "a variable cannot have a prime").Mendf("use a name such as %s1", syntax.Short(n.Text))
	case !ok:
		return e.multiplyOther(p, n, exponent)
	}
	return e.raise(p, n, v, int64(exponent))
}

// raise multiplies p by a power of the v-th variable.
func (e *evaluator) raise(p *product, n *syntax.Node, v int, exponent int64) error {
	if exponent > algebra.MaxExponent-int64(p.monomial[v]) {
		return e.located(n, algebra.ErrExponent)
	}
	p.monomial[v] += int32(exponent)
	return nil
}

func (e *evaluator) multiplyPower(p *product, n *syntax.Node) error {
	base := &n.Args[0]
	exponent, err := e.src.Exponent(&n.Args[1])
	switch {
	case err != nil:
		return err
	case exponent < 0:
		return e.multiplyInverse(p, base, exponent)
	case base.Kind == syntax.Name:
		return e.multiplyVariable(p, base, exponent)
	}
	f, err := e.value(base)
	if err != nil {
		return err
	}
	if f, err = arith.Pow(e.budget, f, exponent); err != nil {
		return e.located(n, err)
	}
	return e.located(n, e.multiplyRest(p, f))
}

// multiplyInverse divides p by n if the exponent is 1, and otherwise multiplies
// it by that negative power of n.
func (e *evaluator) multiplyInverse(p *product, n *syntax.Node, exponent int) error {
	if err := e.constant(n); errors.Is(err, errNotConstant) {
		cause := "division by a variable"
		if exponent < 0 {
			cause = "a negative power of a variable"
		}
		return e.src.At(n, "%s is not a polynomial", cause).Mendf("multiply through, or add a variable t with an equation such as t*x = 1")
	} else if err != nil {
		return err
	}
	err := e.factor.Invert(e.budget, e.ring)
	if err == nil && exponent < 0 {
		err = e.factor.Pow(e.budget, e.ring, -exponent)
	}
	if err == nil {
		err = p.coef.Mul(e.budget, &e.factor)
	}
	return e.located(n, err)
}

var errNotConstant = errors.New("not a constant")

// constant sets e.factor to the value of n.
func (e *evaluator) constant(n *syntax.Node) error {
	if value, ok := n.Small(); ok {
		e.factor.SetUint64(value)
		return nil
	}
	if n.Kind == syntax.Number {
		if err := e.src.Fraction(n, &e.factor.Num, &e.factor.Den); err != nil {
			return err
		}
		return e.located(n, e.factor.Admit(e.budget, e.ring))
	}
	f, err := e.value(n)
	switch {
	case err != nil:
		return err
	case f.Len() == 0:
		e.factor.SetUint64(0)
	case slices.Max(f.Monomial(0)) > 0: // a lead of 1 is the only term
		return errNotConstant
	default:
		e.factor.SetCoefficient(f, 0)
	}
	return nil
}
