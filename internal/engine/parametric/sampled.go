package parametric

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// maxAttempts is how often chance may fail before the exact route is left alone.
const maxAttempts = 6

// sampled does j by interpolation. Nothing in it is trusted until it has been confirmed.
func (j Job) sampled(ctx context.Context) (o *outcome, err error) {
	for number := range maxAttempts {
		err = ratfun.Run(ctx, func(a *ratfun.Arith) (err error) {
			o, err = (&attempt{Job: j, Arith: a}).run(number)
			return err
		})
		if !errors.Is(err, lift.ErrUnlucky) {
			return o, err
		}
	}
	return nil, errUnsuited
}

// An attempt interpolates what one random point has taught.
type attempt struct {
	Job
	*ratfun.Arith
	trace  *trace
	stages []stage
	parts  [][]ratfun.Poly // nil until they are found
}

// fieldBits is the size of a field in which a first attempt is likely to succeed.
const fieldBits = 30

func (a *attempt) run(number int) (*outcome, error) {
	p := a.Space.Whole.Characteristic()
	switch {
	case p.Sign() == 0:
		return a.overRationals()
	case p.BitLen() > 31 || p.BitLen() > fieldBits && number == 0:
		return gf.With(p, a, overField, overField, overField, overField)
	}
	base, degree := gf.NewSmall(uint32(p.Uint64()), gf.Best), 1
	for size := new(big.Int).Set(p); size.BitLen() <= fieldBits+10*number && degree < base.MaxDegree(); degree++ {
		size.Mul(size, p)
	}
	return overField(univariate.Ring[uint32]{Field: base}.Extension(degree), a)
}

// overField is run over a finite field that contains the prime field.
func overField[T comparable](field gf.Field[T], a *attempt) (*outcome, error) {
	images, err := imagesIn(field, a)
	if err != nil {
		return nil, err
	}
	for part, image := range images {
		a.parts[part] = a.untag(image)
	}
	for doubt := 0; doubt < 40; doubt += gf.Order(field).BitLen() - 1 - degreeBits {
		if err := confirm(field, a); err != nil {
			return nil, err
		} else if a.incomplete() {
			return nil, lift.ErrUnlucky
		}
	}
	return a.outcome(), nil
}

// degreeBits bounds, by assumption, the degree of the polynomial at whose zeros a wrong
// result is confirmed. A random point is one with a chance of that over the field's size.
const degreeBits = 20

// maxRefuted is how many wrong guesses at fractions an attempt puts down to too few primes.
const maxRefuted = 8

// overRationals interpolates modulo primes of 62 bits, each part until it is lifted.
func (a *attempt) overRationals() (*outcome, error) {
	var lifters []ratfun.Lifter
	random := newRandom()
	prime := func() gf.Word {
		if a.Prime != nil {
			a.Prime()
		}
		return gf.RandomWord(random)
	}
	for refuted := 0; refuted < maxRefuted; refuted++ {
		for a.trace == nil || a.incomplete() {
			field := prime()
			images, err := imagesIn(field, a)
			if err != nil {
				return nil, err
			}
			lifters = append(lifters, make([]ratfun.Lifter, len(images)-len(lifters))...)
			for part, image := range images {
				if image != nil {
					lifters[part].Add(a.Arith, field, image)
					a.parts[part] = a.untag(lifters[part].Guess(a.Arith))
				}
			}
		}
		if err := confirm(prime(), a); err != nil {
			return nil, err
		} else if !a.incomplete() {
			return a.outcome(), nil
		}
	}
	return nil, lift.ErrUnlucky
}

func (a *attempt) incomplete() bool {
	return slices.ContainsFunc(a.parts, func(part []ratfun.Poly) bool { return part == nil })
}

// imagesIn returns the parts that are missing, each as one monic polynomial in which a
// further variable numbers its members. The first call learns the trace and the stages.
func imagesIn[T comparable](field gf.Field[T], a *attempt) (images []ratfun.Poly, err error) {
	ctx, n, first := a.Context(), len(a.Space.parameters), a.trace == nil
	if first {
		if a.trace, err = learn(ctx, a.Job, field, randomPoint(field, newRandom(), n)); err != nil {
			return nil, err
		}
		a.parts = make([][]ratfun.Poly, a.trace.parts())
	}
	s := newSampler(a.trace, field, a.Threads)
	if first {
		if a.stages, err = s.plan(ctx, n); err != nil {
			return nil, err
		}
	}
	wanted := make([]bool, len(a.parts))
	for part := range wanted {
		wanted[part] = a.parts[part] == nil
	}
	known, err := s.interpolate(ctx, a.stages, wanted)
	if err != nil {
		return nil, err
	}
	images = make([]ratfun.Poly, len(known))
	for part, members := range known {
		if wanted[part] {
			images[part] = tag(field, a, members)
		}
	}
	return images, nil
}

// tag returns the sum of members[i] times the i-th power of a variable after the
// parameters, scaled to be monic.
func tag[T comparable](field gf.Field[T], a *attempt, members sparse[T]) ratfun.Poly {
	type term struct {
		ratfun.Monomial
		residue T
	}
	var terms []term
	for i, member := range members {
		if len(member) == 0 {
			a.Fail(lift.ErrUnlucky)
		}
		for _, t := range member {
			a.Spend(len(t.Exponents))
			powers := make([]ratfun.Power, 0, len(t.Exponents)+1)
			for k, e := range t.Exponents {
				powers = append(powers, ratfun.Power{Var: ratfun.Var(a.stages[k].parameter), Exp: e})
			}
			powers = append(powers, ratfun.Power{Var: ratfun.Var(len(a.stages)), Exp: uint32(i)})
			terms = append(terms, term{ratfun.NewMonomial(slices.DeleteFunc(powers, func(p ratfun.Power) bool { return p.Exp == 0 })), t.Residue})
		}
	}
	scale := field.Inv(slices.MaxFunc(terms, func(s, t term) int { return s.Compare(t.Monomial) }).residue)
	sum := make([]ratfun.Term, len(terms))
	for i, t := range terms {
		sum[i] = ratfun.Term{Monomial: t.Monomial, Coef: ratfun.FromBig(field.ToBig(new(big.Int), field.Mul(t.residue, scale)))}
	}
	return a.Sum(sum)
}

// untag returns the members of such a sum, and nil for nil.
func (a *attempt) untag(p ratfun.Poly) (members []ratfun.Poly) {
	for _, g := range slices.Backward(a.Collect(p, ratfun.Var(len(a.stages)).Is)) {
		members = append(members, g.Coef)
	}
	return members
}

// confirm drops the parts that a run from scratch, at another point, does not bear out.
func confirm[T comparable](field gf.Field[T], a *attempt) error {
	ctx, n := a.Context(), len(a.stages)
	t, err := learn(ctx, a.Job, field, randomPoint(field, newRandom(), n))
	if err != nil {
		return err
	}
	if t.steps != a.trace.steps || !slices.EqualFunc(t.shape, a.trace.shape, func(f, g []algebra.Monomial) bool { return slices.EqualFunc(f, g, slices.Equal) }) {
		return lift.ErrUnlucky
	}
	right, err := newSampler(t, field, a.Threads).agrees(ctx, n, a.parts)
	for part, ok := range right {
		if !ok {
			a.parts[part] = nil
		}
	}
	return err
}

func (a *attempt) outcome() *outcome {
	o := &outcome{report: a.trace.report}
	for i, monomials := range a.trace.shape {
		o.basis = append(o.basis, Poly{monomials, a.parts[i]})
	}
	o.determinants = slices.Concat(a.parts[len(o.basis):]...)
	return o
}
