package pde

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/riquier"
)

// PolynomialSolutions are the solutions of a linear system that are polynomials in the
// independent variables, up to some degree: Particular plus any combination of
// Basis. A solution has one expression for each unknown.
type PolynomialSolutions struct {
	// Particular is all zeros for a homogeneous system, and nil if there is no
	// polynomial solution.
	Particular []Expr
	// Basis spans the solutions of the homogeneous system, over the rational
	// functions of the parameters.
	Basis [][]Expr
	// Nonzero lists the expressions in the parameters that were divided by.
	// Where one vanishes there may be more solutions.
	Nonzero []Expr
}

// PolynomialSolutions returns the polynomial solutions of a linear system, up to
// the given degree. They hold whatever the arbitrary functions are. The system
// need not be passive. Values that it gives to parameters are put in.
func (s *System) PolynomialSolutions(ctx context.Context, degree int) (solutions *PolynomialSolutions, err error) {
	err = s.run(ctx, func(j job) error {
		problem := j.problem()
		j.needLinear("polynomial solutions are found")
		z := newAnsatz(j, degree)
		values, equations := problem.Values(j.a)
		if p := values.Unsolvable(); p != nil {
			return fmt.Errorf("a condition %w: %s", ErrUnsolvable, j.obstacle(riquier.Prepare(j.a, j.ranking, p)))
		}
		for _, p := range values.Nonzero {
			z.divisors = z.divisors.With(j.a, problem.Nonzero.Cancel(j.a, p))
		}
		z.impossible = values.Inconsistent
		solutions = z.solve(slices.DeleteFunc(equations, func(p ratfun.Poly) bool { return !p.Has(j.scope.Varies) }))
		return nil
	})
	return solutions, err
}

// An ansatz is a polynomial for each unknown, with coefficients to be found.
// The symbol u_xy stands for the coefficient of x*y in u.
type ansatz struct {
	job
	polynomials []ratfun.Poly
	places      map[ratfun.Var]int // of the coefficients, by increasing degree
	solved      map[ratfun.Var]ratfun.Frac
	divisors    riquier.Nonzero
	impossible  bool
}

func newAnsatz(j job, degree int) *ansatz {
	z := &ansatz{job: j, places: map[ratfun.Var]int{}, solved: map[ratfun.Var]ratfun.Frac{}}
	products := make([][]ratfun.Product, j.scope.Unknowns())
	for place, v := range j.derivatives(degree) {
		m, _ := j.monomial(v)
		unknown := j.scope.Symbol(v).Index
		z.places[v], products[unknown] = place, append(products[unknown], ratfun.Product{m.Poly(), v.Poly()})
	}
	for _, p := range products {
		z.polynomials = append(z.polynomials, j.a.Dot(p...))
	}
	return z
}

// derivative is the Substitution that puts the ansatz into an equation.
func (z *ansatz) derivative(v ratfun.Var) (ratfun.Frac, bool) {
	if !z.scope.IsDerivative(v) {
		return ratfun.Frac{}, false
	}
	p := z.polynomials[z.scope.Symbol(v).Index]
	for x, e := range z.scope.Symbol(v).Orders {
		for range e {
			p = z.a.Partial(p, ratfun.Var(x))
		}
	}
	return p.Frac(), true
}

// coefficient is the Substitution that replaces the coefficients found so far.
func (z *ansatz) coefficient(v ratfun.Var) (ratfun.Frac, bool) {
	f, solved := z.solved[v]
	if solved && f.Has(z.isSolved) {
		f = z.a.Substitute(f.Num(), f.Den(), z.coefficient)
		z.solved[v] = f
	}
	return f, solved
}

func (z *ansatz) isSolved(v ratfun.Var) bool {
	_, solved := z.solved[v]
	return solved
}

func (z *ansatz) solve(equations []ratfun.Poly) *PolynomialSolutions {
	varies := func(v ratfun.Var) bool { return z.scope.IsIndependent(v) || z.scope.IsArbitrary(v) }
	for _, p := range equations {
		coefficients, special, decided := z.scope.Split(z.a, z.a.Substitute(p, ratfun.One(), z.derivative).Num(), varies)
		if !decided {
			z.a.Fail(fmt.Errorf("a condition %w: the elementary functions in %s may be related", ErrUnsolvable, brief(z.Space.factor(p))))
		}
		z.divisors = z.divisors.With(z.a, special...)
		for _, c := range coefficients {
			z.impose(z.scope.Substitute(z.a, c.Frac(), z.coefficient).Num())
		}
	}
	unknowns := len(z.polynomials)
	particular, basis := make([]ratfun.Frac, unknowns), map[ratfun.Var][]ratfun.Frac{}
	var free []ratfun.Var
	for i, p := range z.polynomials {
		general := z.scope.Substitute(z.a, p.Frac(), z.coefficient)
		for _, g := range z.a.Collect(general.Num(), z.scope.IsDerivative) {
			solution := particular
			if len(g.Monomial) > 0 {
				v := g.Monomial[0].Var
				if basis[v] == nil {
					free, basis[v] = append(free, v), make([]ratfun.Frac, unknowns)
				}
				solution = basis[v]
			}
			solution[i] = z.a.Ratio(g.Coef, general.Den())
		}
	}
	result := &PolynomialSolutions{Nonzero: z.factors(z.divisors.Irreducible(z.a, z.scope.Space))}
	if !z.impossible {
		result.Particular = z.exprs(particular, ratfun.One())
	}
	slices.SortFunc(free, func(v, w ratfun.Var) int { return cmp.Compare(z.places[v], z.places[w]) })
	for _, v := range free {
		common := ratfun.One()
		for _, f := range basis[v] {
			_, _, missing := z.a.GCD(common, f.Den())
			common = z.a.Mul(common, missing)
		}
		result.Basis = append(result.Basis, z.exprs(basis[v], z.scope.Positive(common)))
	}
	return result
}

func (z *ansatz) exprs(solution []ratfun.Frac, factor ratfun.Poly) []Expr {
	exprs := make([]Expr, len(solution))
	for i, f := range solution {
		exprs[i] = z.Space.expr(z.scope.Normal(z.a, z.a.Times(f, factor.Frac())))
	}
	return exprs
}

// impose solves a linear equation for the coefficient of least degree, among
// those that take no assumption if there are any.
func (z *ansatz) impose(p ratfun.Poly) {
	if len(p) == 0 {
		return
	}
	groups := slices.DeleteFunc(z.a.Collect(p, z.scope.IsDerivative), func(g ratfun.Group) bool { return len(g.Monomial) == 0 })
	if len(groups) == 0 {
		z.impossible, z.divisors = true, z.divisors.With(z.a, p)
		return
	}
	cost := func(g ratfun.Group) int {
		if g.Coef.IsConstant() {
			return z.places[g.Monomial[0].Var]
		}
		return len(z.places) + z.places[g.Monomial[0].Var]
	}
	pivot := slices.MinFunc(groups, func(g, h ratfun.Group) int { return cmp.Compare(cost(g), cost(h)) })
	z.divisors = z.divisors.With(z.a, pivot.Coef)
	z.solved[pivot.Monomial[0].Var] = z.a.Ratio(z.a.Add(z.a.Mul(pivot.Coef, pivot.Monomial.Poly()), p.Neg()), pivot.Coef)
}
