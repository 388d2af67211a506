package pde

import (
	"context"
	"fmt"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/poly"
)

// Vectors returns a homogeneous linear system with constant coefficients as
// vectors of polynomials, in which a variable stands for the derivative by it:
// u_xy - 2*v = 0 is [x*y, -2]. The module ranks terms as s ranks derivatives, so
// its components are the unknowns in the order returned, the highest block first.
// For any other system the error wraps [ErrNotLinear].
func (s *System) Vectors() (unknowns []string, vectors []poly.Vector, err error) {
	err = s.run(context.Background(), func(j job) error {
		for i, e := range s.Equations {
			f := j.a.Minus(e.Left.value, e.Right.value)
			if !j.isVector(f.Num()) || !f.Den().IsConstant() {
				return blame(i, ErrNotLinear, "a vector needs a homogeneous linear equation with numbers as coefficients")
			}
			vectors = append(vectors, j.vector(f))
		}
		for _, unknown := range j.unknownsByComponent() {
			unknowns = append(unknowns, j.scope.Names[jet.Derivative][unknown])
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	return unknowns, vectors, nil
}

// FromVectors is the inverse of [System.Vectors]. The vectors are of one module
// over the rationals, with a component for each unknown, and there is at least one.
func FromVectors(unknowns []string, vectors []poly.Vector) (*System, error) {
	var module *algebra.Ring
	for _, v := range vectors {
		switch r := algebra.Poly(v).Ring(); {
		case v.Err() != nil:
			return nil, v.Err()
		case module == nil:
			module = r
		case r != nil && !r.Equal(module):
			return nil, invalid("the vectors are of different modules")
		}
	}
	if module == nil || module.Rank() != len(unknowns) || module.Characteristic().Sign() != 0 {
		return nil, invalid("expected vectors over the rationals, with a component for each of the %d unknowns", len(unknowns))
	}
	space, err := NewSpace(Names{Independent: module.Names(), Dependent: unknowns})
	if err != nil {
		return nil, err
	}
	s := &System{Space: space, Ranking: rankingOf(module, unknowns)}
	var equations []Equation
	err = s.run(context.Background(), func(j job) error {
		byComponent := j.unknownsByComponent()
		for _, v := range vectors {
			if highestOrder(algebra.Poly(v)) > pdefile.MaxOrder {
				return fmt.Errorf("%w: a derivative of order beyond %d", ErrLimit, pdefile.MaxOrder)
			}
			equations = append(equations, Equation{space.expr(j.linearForm(algebra.Poly(v), byComponent)), space.Int(0)})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.Equations = equations
	return s, nil
}

func highestOrder(f algebra.Poly) (order int) {
	for i := range f.Len() {
		order = max(order, (&jet.Symbol{Orders: f.Monomial(i).Exponents()}).Order())
	}
	return order
}

func rankingOf(module *algebra.Ring, unknowns []string) Ranking {
	r := Ranking{Order: module.Order()}
	for c, name := range unknowns {
		if module.Group(c) == len(r.Blocks) {
			r.Blocks = append(r.Blocks, nil)
		}
		r.Blocks[module.Group(c)] = append(r.Blocks[module.Group(c)], name)
		if module.Shift(c) != 0 {
			if r.Weights == nil {
				r.Weights = map[string]int{}
			}
			r.Weights[name] = module.Shift(c)
		}
	}
	if len(r.Blocks) == 1 {
		r.Blocks = nil
	}
	return r
}

func (j job) isVector(p ratfun.Poly) bool {
	return !slices.ContainsFunc(p, func(t ratfun.Term) bool {
		return len(t.Monomial) != 1 || t.Monomial[0].Exp != 1 || !j.scope.IsDerivative(t.Monomial[0].Var)
	})
}

func (j job) vector(f ratfun.Frac) poly.Vector {
	return poly.Vector(f.In(j.ranking.Module, func(m ratfun.Monomial) algebra.Monomial { return j.ranking.Term(m[0].Var) }))
}

func (j job) unknownsByComponent() []int {
	unknowns := make([]int, len(j.ranking.Components))
	for unknown, component := range j.ranking.Components {
		unknowns[component] = unknown
	}
	return unknowns
}

// linearForm returns a vector with derivatives for its terms.
func (j job) linearForm(f algebra.Poly, unknowns []int) ratfun.Frac {
	return j.a.From(f, func(m algebra.Monomial) ratfun.Monomial {
		return ratfun.Monomial{{Var: j.scope.Derivative(unknowns[m.Component()], m.Exponents()), Exp: 1}}
	})
}

// completeModule hands equations that are vectors to the Gröbner engine.
func (j job) completeModule(ctx context.Context, p riquier.Problem, o Options) riquier.Result {
	result := riquier.Result{Nonzero: p.Nonzero.Irreducible(j.a, j.scope.Space), Rewritten: p.Nonzero}
	if len(p.Equations) == 0 {
		return result
	}
	var vectors []poly.Vector
	for _, equation := range p.Equations {
		j.a.Spend(len(equation))
		vectors = append(vectors, j.vector(equation.Frac()))
	}
	options := &buchberger.Options{Threads: o.Threads, Certify: o.Certify}
	if o.Progress != nil {
		options.Progress = func(p buchberger.Progress) { o.Progress(Progress{int(p.Degree), p.Pairs, p.Elements}) }
	}
	basis, err := buchberger.Basis(ctx, vectors, options)
	if err != nil {
		j.a.Fail(err)
	}
	unknowns := j.unknownsByComponent()
	for _, v := range basis.Elements {
		lead := algebra.Poly(v).Monomial(0)
		leader := j.scope.Derivative(unknowns[lead.Component()], lead.Exponents())
		result.Rules = append(result.Rules, riquier.Rule{Leader: leader, Value: j.a.Minus(leader.Poly().Frac(), j.linearForm(algebra.Poly(v), unknowns))})
	}
	pairs := basis.Stats.Pairs
	result.Probabilistic = !basis.Proved
	result.Stats = riquier.Stats{
		FirstKind: int(pairs.FirstKind), SecondKind: int(pairs.SecondKind), Trivial: int(pairs.Chain),
		Satisfied: min(basis.Stats.ZeroReductions, int(pairs.FirstKind+pairs.SecondKind)), // it counts equations too
	}
	return result
}
