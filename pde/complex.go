package pde

import (
	"context"
	"fmt"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/poly"
)

// A Complex is a chain of linear operators, of which each vanishes exactly on the
// values of the one before, formally. With constant coefficients that also holds for
// smooth functions on a convex set.
type Complex struct {
	// Space has the names of the system, and an unknown for each value of an operator.
	Space *Space
	// Operators starts with that of the system. Each equation gives one of the new
	// unknowns in terms of those of the operator before. The last takes all values.
	Operators [][]Equation
	// Minimal says that no chain after the first operator is shorter or has fewer
	// equations. That is known for constant coefficients of homogeneous orders.
	Minimal bool
	// Nonzero and Positive list what was assumed, as for a [Completion].
	Nonzero, Positive []Expr
	// Proved is false if the result rests on random primes.
	Proved bool
}

// Complex returns the compatibility operator of a linear system, then the compatibility
// operator of that, and so on to the end: the gradient gives the curl and the divergence.
// The operator of an equation is its left side less its right, without the terms that
// have no unknown. For a system that is not linear the error wraps [ErrNotLinear].
// Of the options, Eliminate and Question do not apply.
func (s *System) Complex(ctx context.Context, options *Options) (c *Complex, err error) {
	o, err := s.plainOptions(ctx, options)
	if err != nil {
		return nil, err
	}
	ctx, stop := memory.WithMemory(ctx, o.MaxMemory)
	defer stop()
	err = s.run(ctx, func(j job) error {
		if j.needLinear("compatibility operators are found"); len(s.Equations) == 0 {
			return invalid("there is no equation, and so no operator")
		}
		b := &chain{job: j, options: o, taken: namesIn(s.Space.Names()), Complex: Complex{Proved: true}}
		var first []Expr
		constant := true
		for i, e := range s.Equations {
			f := j.scope.Normal(j.a, j.a.Minus(e.Left.value, e.Right.value))
			terms := slices.DeleteFunc(slices.Clone(f.Num()), func(t ratfun.Term) bool { return !t.Monomial.Poly().Has(j.scope.IsDerivative) })
			if len(terms) == 0 && !f.IsZero() {
				return blame(i, ErrNotLinear, "it has no unknown, and so is no part of an operator")
			}
			f = j.a.Ratio(terms, f.Den())
			first, constant = append(first, j.Space.expr(f)), constant && j.isVector(f.Num()) && f.Den().IsConstant()
		}
		if b.push(first); constant {
			b.resolve(first)
		} else {
			b.eliminate()
		}
		c = b.finish()
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// A chain is a Complex in the making. Each of its operators has a space of its own.
type chain struct {
	job
	Complex
	options  Options
	taken    namer
	operator [][]Expr
	values   [][]string // the names of those of each operator
	divisors []Expr
}

func (b *chain) push(operator []Expr) {
	stems := []string{"f", "g", "h", "k", "l", "m", "n", "p", "q", "r", "s"}
	b.operator, b.values = append(b.operator, operator), append(b.values, b.taken.numbered(len(operator), stems...))
}

// over returns the space of the system with other unknowns.
func (b *chain) over(unknowns ...[]string) *Space {
	names := b.job.Space.Names()
	names.Dependent = slices.Concat(unknowns...)
	names.Functions = slices.DeleteFunc(names.Functions, func(f Function) bool { // a linear system has none of these
		v, _ := b.scope.Lookup(f.Name)
		return b.scope.Varies(v)
	})
	return b.job.Space.derive(b.a, names)
}

// resolve continues an operator with constant coefficients by a free resolution.
func (b *chain) resolve(first []Expr) {
	a, ctx := b.a, b.a.Context()
	vectors := make([]poly.Vector, len(first))
	for i, e := range first {
		vectors[i] = b.vector(e.value)
	}
	given := checked(ideal.New(ctx, vectors, &buchberger.Options{Threads: b.options.Threads, Certify: b.options.Certify}))(a)
	syzygies := checked(given.Syzygies(ctx))(a)
	r := checked(syzygies.Resolve(ctx, &ideal.ResolveOptions{Maps: true, KeepBase: true}))(a)
	maps := r.Maps
	if b.Minimal, b.Proved = r.Minimal, r.Proved; !r.Minimal {
		if shorter, ends := b.irredundant(syzygies, len(maps)); ends {
			maps = shorter
		}
	}
	// The maps are monic. Each row is scaled to coprime integers, and the next map is
	// told by what.
	scales := slices.Repeat([]ratfun.Frac{ratfun.One().Frac()}, len(first))
	for _, images := range maps {
		space := b.over(b.values[len(b.values)-1])
		operator, next := make([]Expr, len(images)), make([]ratfun.Frac, len(images))
		for i, v := range images {
			f := a.From(algebra.Poly(v), func(m algebra.Monomial) ratfun.Monomial {
				return ratfun.Monomial{{Var: space.scope.Derivative(m.Component(), m.Exponents()), Exp: 1}}
			})
			f = a.Substitute(f.Num(), f.Den(), func(v ratfun.Var) (ratfun.Frac, bool) {
				return a.Over(v.Poly().Frac(), scales[space.scope.Symbol(v).Index]), true
			})
			operator[i] = space.factor(a.Primitive(f.Num()))
			next[i] = a.Over(operator[i].value, f)
		}
		b.push(operator)
		scales = next
	}
}

// irredundant takes generators of which none can be spared, and then those of their
// syzygies. That need not end, so it reports whether it did within a length.
func (b *chain) irredundant(module *ideal.Ideal[poly.Vector], length int) (maps [][]poly.Vector, ends bool) {
	a, ctx := b.a, b.a.Context()
	for len(module.Basis()) > 0 {
		if len(maps) == length {
			return nil, false
		}
		gens, proved, err := module.MinimalGenerators(ctx)
		maps, b.Proved = append(maps, checked(gens, err)(a)), b.Proved && proved
		module = checked(ideal.New(ctx, gens, &buchberger.Options{Threads: b.options.Threads, Certify: b.options.Certify}))(a)
		module = checked(module.Syzygies(ctx))(a)
		b.Proved = b.Proved && module.Proved()
	}
	return maps, true
}

// eliminate continues any operator, by the compatibility conditions of each in turn.
func (b *chain) eliminate() {
	unknowns := b.scope.Names[jet.Derivative]
	for last := 0; ; last++ {
		// By Hilbert's theorem some chain ends after as many steps as there are variables.
		if last > b.scope.Vars()+2 {
			b.a.Fail(fmt.Errorf("%w: the chain has not ended after %d operators", ErrLimit, last))
		}
		space := b.over(unknowns, b.values[last])
		system := &System{Space: space}
		for i, e := range b.operator[last] {
			system.Equations = append(system.Equations, Equation{space.adopt(b.a, e, nil), space.Var(b.values[last][i])})
		}
		o := b.options
		o.Eliminate, o.Question = unknowns, Solvable
		c := checked(system.Complete(b.a.Context(), &o))(b.a)
		b.Proved, b.divisors = b.Proved && c.Proved, append(b.divisors, c.System.Nonzero...)
		if len(c.Compatibility.Equations) == 0 {
			return
		}
		var operator []Expr
		for _, e := range c.Compatibility.Equations {
			operator = append(operator, e.Left)
		}
		b.push(operator)
		unknowns = b.values[last]
	}
}

func (b *chain) finish() *Complex {
	c := b.Complex
	c.Space = b.over(append([][]string{b.scope.Names[jet.Derivative]}, b.values...)...)
	for k, operator := range b.operator {
		equations := make([]Equation, len(operator))
		for i, e := range operator {
			value, _ := c.Space.scope.Lookup(b.values[k][i])
			equations[i] = Equation{c.Space.symbol(value), c.Space.adopt(b.a, e, nil)}
		}
		c.Operators = append(c.Operators, equations)
	}
	var divisors []ratfun.Poly
	for _, e := range b.divisors {
		divisors = append(divisors, c.Space.adopt(b.a, e, nil).value.Num())
	}
	c.Nonzero = c.Space.factors(b.a, divisors)
	for _, p := range b.scope.Positives() {
		if !p.Has(b.scope.Varies) {
			c.Positive = append(c.Positive, c.Space.adopt(b.a, b.job.Space.expr(p.Frac()), nil))
		}
	}
	return &c
}
