package pde

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/closed"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/run/memory"
)

// Solutions describes all solutions of a linear system. A solution has one expression
// for each unknown.
//
// A homogeneous system with constant coefficients has Components. Any other has the
// solutions Particular, plus a combination of Basis, plus a member of each of the Families.
type Solutions struct {
	// Space has the names of the system, and the Frequencies or the functions of the
	// Families. All expressions below are of it.
	Space *Space
	// Dimension is that of the solution space, or nil if it is infinite.
	Dimension *big.Int

	// Frequencies names a new parameter for each independent variable, if the
	// system is homogeneous with constant coefficients. Otherwise it is nil.
	Frequencies []string
	// Components go by decreasing dimension.
	Components []Component

	// Basis is independent. With Components it has those of their solutions that
	// have no frequency in them.
	Basis [][]Expr
	// Particular is all zeros for a homogeneous system.
	Particular []Expr
	Families   []Family

	// Nonzero and Positive list what was assumed, as for a [Completion]. With Components
	// they are empty, and the result is for generic values of any parameters.
	Nonzero, Positive []Expr
	// Proved is false if the result rests on random primes.
	Proved bool
}

// A Family is the values that some expressions take as their functions run through
// the solutions of a passive linear system.
type Family struct {
	Values []Expr
	// Functions are arbitrary ones of the Space, or its parameters if they have no argument.
	Functions []Function
	Equations []Equation
}

// Solve returns the general solution of a linear system, exactly.
//
// If s is homogeneous, with numbers or parameters as coefficients, the answer is always
// complete: see [Component]. Any other linear system is completed, and then integrated
// as far as closed forms are found within a few seconds. For a system that is not
// linear the error wraps [ErrNotLinear].
// Of the options, Eliminate and Question do not apply.
func (s *System) Solve(ctx context.Context, options *Options) (solutions *Solutions, err error) {
	o, err := s.plainOptions(ctx, options)
	if err != nil {
		return nil, err
	}
	ctx, stop := memory.WithMemory(ctx, o.MaxMemory)
	defer stop()
	err = s.run(ctx, func(j job) error {
		j.needLinear("solutions are found")
		if !slices.ContainsFunc(j.polynomials(), func(p ratfun.Poly) bool { return !j.hasConstantCoefficients(p) }) {
			solutions = j.exponentials(o)
			return nil
		}
		// What is nonzero only removes solutions, and would keep them from being a linear space.
		whole := *s
		whole.Nonzero = slices.DeleteFunc(slices.Clone(s.Nonzero), func(e Expr) bool { return e.value.Has(j.scope.Varies) })
		j.System = &whole
		c := j.completion(j.complete(ctx, o, nil))
		if c.failure != nil {
			return c.failure
		}
		solutions = j.closedForm(c)
		for _, e := range c.System.Nonzero {
			solutions.Nonzero = append(solutions.Nonzero, solutions.Space.adopt(j.a, e, nil))
		}
		for _, e := range c.Positive {
			solutions.Positive = append(solutions.Positive, solutions.Space.adopt(j.a, e, nil))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return solutions, nil
}

// needLinear fails unless all equations are linear.
func (j job) needLinear(purpose string) {
	for i, p := range j.polynomials() {
		if e := j.Equations[i]; !j.scope.Linear(p) || e.Left.value.Den().Has(j.scope.Varies) || e.Right.value.Den().Has(j.scope.Varies) {
			j.a.Fail(blame(i, ErrNotLinear, "%s for linear systems only", purpose))
		}
	}
}

// hasConstantCoefficients reports whether each term of a linear p is a derivative
// times a polynomial in the parameters.
func (j job) hasConstantCoefficients(p ratfun.Poly) bool {
	return !slices.ContainsFunc(p, func(t ratfun.Term) bool {
		_, rest := t.Monomial.Split(j.scope.IsParameter)
		return !j.isVector(rest.Poly())
	})
}

// closedForm integrates a passive linear system. Its Nonzero is what that adds.
func (j job) closedForm(c *Completion) *Solutions {
	found := closed.Solve(j.a, j.scope.Space, c.rules, c.rewritten)
	s := &Solutions{Space: j.Space, Dimension: c.Dimension(), Proved: c.Proved}
	functions := map[int]Function{}
	if len(found.Families) > 0 {
		s.Space = j.familySpace(found.Families, functions)
	}
	scope := s.Space.scope
	adopt := func(f ratfun.Frac) Expr {
		return s.Space.expr(scope.Import(j.a, found.Space, f, func(v ratfun.Var) ratfun.Frac {
			symbol := found.Space.Symbol(v)
			if symbol.Kind != jet.Derivative {
				return scope.Var(*symbol).Poly().Frac()
			}
			w, _ := scope.Lookup(functions[symbol.Index].Name)
			for place, x := range scope.Inside(w) {
				w = scope.Shift(w, place, symbol.Orders[x])
			}
			return w.Poly().Frac()
		}))
	}
	adoptAll := func(values []ratfun.Frac) []Expr {
		exprs := make([]Expr, len(values))
		for i, f := range values {
			exprs[i] = adopt(f)
		}
		return exprs
	}
	s.Particular = adoptAll(found.Particular)
	for _, values := range found.Basis {
		s.Basis = append(s.Basis, leadingPlus(adoptAll(values)))
	}
	for _, f := range found.Families {
		family := Family{Values: adoptAll(f.Values)}
		for _, u := range f.Unknowns {
			family.Functions = append(family.Functions, functions[u.Index])
		}
		for _, rule := range f.Equations {
			family.Equations = append(family.Equations, Equation{adopt(rule.Leader.Poly().Frac()), adopt(rule.Value)})
		}
		s.Families = append(s.Families, family)
	}
	for _, p := range found.Nonzero {
		s.Nonzero = append(s.Nonzero, s.Space.factor(adopt(p.Frac()).value.Num()))
	}
	return s
}

// familySpace returns the space of j with a name for each unknown of the families,
// and enters those into functions.
func (j job) familySpace(families []closed.Family, functions map[int]Function) *Space {
	var varying, constant []closed.Unknown
	for _, f := range families {
		for _, u := range f.Unknowns {
			if len(u.Variables) > 0 {
				varying = append(varying, u)
			} else {
				constant = append(constant, u)
			}
		}
	}
	names := j.Space.Names()
	taken := namesIn(names)
	for i, name := range taken.letters(len(varying), "FGH", "F") {
		f := Function{Name: name}
		for _, x := range varying[i].Variables {
			f.Arguments = append(f.Arguments, names.Independent[x])
		}
		names.Functions, functions[varying[i].Index] = append(names.Functions, f), f
	}
	for i, name := range taken.numbered(len(constant), "C") {
		names.Parameters, functions[constant[i].Index] = append(names.Parameters, name), Function{Name: name}
	}
	return j.Space.derive(j.a, names)
}

// leadingPlus negates a vector in place if it would be printed with a leading sign.
func leadingPlus(vector []Expr) []Expr {
	if i := slices.IndexFunc(vector, func(e Expr) bool { return !e.IsZero() }); i >= 0 && vector[i].String()[0] == '-' {
		for k, e := range vector {
			vector[k] = e.Neg()
		}
	}
	return vector
}
