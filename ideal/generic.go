package ideal

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/parametric"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A Generic is an ideal or a submodule over the field of rational functions in some of
// the ring's variables, the parameters. So it describes a system for almost all their
// values. Make one with [NewGeneric]: a nil or zero Generic fails with [ErrInput].
//
// Its elements are those of the whole ring, since a denominator can always be cleared.
// It is immutable, and safe for concurrent use.
type Generic[E poly.Element] struct {
	span       *span // with the basis cleared of denominators
	space      *parametric.Space
	parameters []string

	denominators, nonZero []poly.Poly
	inherited             []poly.Poly // those of nonZero under which the generators were found
}

// NewGeneric is [New] with parameters, as for [buchberger.GenericBasis].
func NewGeneric[E poly.Element](ctx context.Context, gens []E, parameters []string, opts *buchberger.Options) (*Generic[E], error) {
	s, _, err := generated(unwrap(gens), opts)
	if err != nil {
		return nil, err
	}
	start := &Generic[E]{span: s, parameters: slices.Clone(parameters)}
	return within(ctx, s, func(ctx context.Context) (*Generic[E], error) { return start.complete(ctx, s.ring, s.gens, nil) })
}

// complete is span.completeUntil, with the parameters of a.
func (a *Generic[E]) complete(ctx context.Context, ring *algebra.Ring, gens []algebra.Poly, until func(poly.Term) bool) (*Generic[E], error) {
	opts := a.span.opts
	opts.Until, opts.MaxMemory = until, min(opts.MaxMemory, 0)
	r, err := buchberger.GenericBasis(ctx, wrap[E](gens), a.parameters, &opts)
	if err != nil {
		return nil, err
	}
	space, err := parametric.NewSpace(ring, a.parameters)
	s := &span{ring: ring, gens: gens, basis: unwrap(r.Elements), opts: a.span.opts, proved: a.span.proved && r.Proved, stats: r.Stats}
	return &Generic[E]{s, space, a.parameters, r.Denominators, r.NonZero, a.inherited}, err
}

// orZero returns a, and never nil.
func (a *Generic[E]) orZero() *Generic[E] {
	if a == nil || a.span == nil {
		return &Generic[E]{span: new(span)}
	}
	return a
}

// Basis returns the reduced Gröbner basis, as in [buchberger.GenericResult].
func (a *Generic[E]) Basis() (elements []E, denominators []poly.Poly) {
	return wrap[E](a.orZero().span.basis), slices.Clone(a.orZero().denominators)
}

// NonZero returns irreducible polynomials in the parameters. For any values at which none
// vanishes, the basis is that of the specialized system, and so the normal forms, the
// members and the dimension are too. For a result of Eliminate, see there.
func (a *Generic[E]) NonZero() []poly.Poly { return slices.Clone(a.orZero().nonZero) }

// Proved is as [Ideal.Proved], and covers [Generic.NonZero].
func (a *Generic[E]) Proved() bool { return a.orZero().span.proved }

// Stats describes the main computation of a basis that made a.
func (a *Generic[E]) Stats() buchberger.Stats { return a.orZero().span.stats }

// String returns the basis without denominators, as in <a*x - 1>.
func (a *Generic[E]) String() string { return (*Ideal[E])(a.orZero().span).String() }

// Reduce returns the normal form of f in lowest terms. It is 0 just if f is a member.
// The denominator's factors are among [Generic.NonZero].
func (a *Generic[E]) Reduce(ctx context.Context, f E) (numerator E, denominator poly.Poly, err error) {
	s := a.orZero().span
	numerator, err = within(ctx, s, func(ctx context.Context) (E, error) {
		if err := s.admit("element", []algebra.Poly{algebra.Poly(f)}); err != nil {
			return E{}, err
		}
		num, den, err := a.space.Remainder(ctx, s.basis, algebra.Poly(f))
		denominator = poly.Poly(den)
		return E(num), err
	})
	return numerator, denominator, err
}

// RadicalContains reports whether some power of f lies in a. If so, f vanishes at all
// solutions for all values of the parameters at which none of nonZero does: they are
// the conditions under which a theorem with the conclusion f is not degenerate.
func (a *Generic[E]) RadicalContains(ctx context.Context, f poly.Poly) (in bool, nonZero []poly.Poly, proved bool, err error) {
	s := a.orZero().span
	all, err := within(ctx, s, func(ctx context.Context) (*Generic[E], error) {
		if _, err := s.factors([]poly.Poly{f}); err != nil {
			return nil, err
		}
		if s.ring.Rank() == 0 { // most often f itself is a member
			if rest, _, err := a.space.Remainder(ctx, s.basis, algebra.Poly(f)); err != nil || isZero(rest) {
				in = true
				return a, err
			}
		}
		ring, err := withInverse(s.ring)
		if err != nil {
			return nil, err
		}
		gens, err := inverting(ctx, s.gens, algebra.Poly(f), ring, s.ring.Vars(), rings.Copy)
		if err != nil {
			return nil, err
		}
		all, err := a.complete(ctx, ring, gens, func(lead poly.Term) bool { return lead.Monomial.Degree() > 0 })
		in = err == nil && len(all.span.basis) == rank(ring)
		return all, err
	})
	if err != nil {
		return false, nil, false, err
	}
	return in, s.conditions(all.nonZero, a.inherited), all.Proved(), nil
}

// conditions returns polynomials in the parameters, from any ring, in that of s.
func (s *span) conditions(lists ...[]poly.Poly) []poly.Poly {
	var list []algebra.Poly
	for _, f := range slices.Concat(lists...) {
		list = append(list, algebra.Poly(f.In((*poly.Ring)(s.ring.Scalars()))))
	}
	return wrap[poly.Poly](parametric.Conditions(list))
}

// Eliminate is [Ideal.Eliminate]. A parameter cannot be eliminated.
//
// Where its conditions hold, the result lies in what elimination leaves of the specialized
// ideal, and has the same solutions. It may count one twice, where two have one projection.
func (a *Generic[E]) Eliminate(ctx context.Context, variables ...string) (*Generic[E], error) {
	s := a.orZero().span
	return within(ctx, s, func(ctx context.Context) (*Generic[E], error) {
		gone, err := s.places(variables)
		if err != nil || len(gone) == 0 {
			return a, err
		}
		if i := slices.IndexFunc(variables, func(name string) bool { return slices.Contains(a.parameters, name) }); i >= 0 {
			return nil, invalid("%s is a parameter, and cannot be eliminated", variables[i])
		}
		e, err := newElimination(s.ring, gone, false, order.GrevLex)
		if err != nil {
			return nil, err
		}
		gens, err := rings.Move(ctx, s.gens, e.ring, e.forth)
		if err != nil {
			return nil, err
		}
		free, err := a.complete(ctx, e.ring, gens, e.involved)
		if err != nil {
			return nil, err
		}
		if gens, err = rings.Move(ctx, free.span.basis, s.ring, e.back); err != nil {
			return nil, err
		}
		result, err := free.complete(ctx, s.ring, append(gens, s.ring.Zero()), nil)
		if err != nil {
			return nil, err
		}
		result.inherited, result.span.stats = s.conditions(a.inherited, free.nonZero), free.span.stats
		result.nonZero = s.conditions(result.inherited, result.nonZero)
		return result, nil
	})
}

// Dimension returns the dimension of the solutions for general values of the parameters,
// as [Ideal.Dimension] does, and the degree of the leading ideal. That is [Ideal.Degree] in
// dimension 0, and in an order that compares total degrees first.
func (a *Generic[E]) Dimension(ctx context.Context) (dimension int, degree *big.Int, err error) {
	s := a.orZero().span
	degree, err = within(ctx, s, func(ctx context.Context) (degree *big.Int, err error) {
		leads := &span{ring: a.space.Unknowns}
		for _, f := range s.basis {
			monomials, _ := a.space.Collect(f)
			leads.basis = append(leads.basis, term(leads.ring, monomials[0]))
		}
		dimension, degree, err = leads.size(ctx)
		return degree, err
	})
	return dimension, degree, err
}
