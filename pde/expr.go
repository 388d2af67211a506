package pde

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/pdefile"
)

// An Expr is a rational function, in lowest terms, of the names of a [Space], of
// the derivatives of its unknowns and functions, and of elementary functions of other
// expressions, which [Space.Parse] makes. It is immutable. The zero value is 0, in any space.
//
// An operation that fails, such as a division by zero, returns an Expr with an
// [Expr.Err], which every later operation passes on.
type Expr struct {
	space *Space
	value ratfun.Frac
	err   error
}

// Err returns the error of the operation that failed to make e, or nil.
func (e Expr) Err() error { return e.err }

// Space returns the space of e, which is nil for the zero value.
func (e Expr) Space() *Space { return e.space }

// IsZero reports whether e is 0.
func (e Expr) IsZero() bool { return e.err == nil && e.value.IsZero() }

// Equal reports whether e and f are the same function in the same space.
func (e Expr) Equal(f Expr) bool {
	if e.err != nil || f.err != nil || e.space != f.space {
		return e.IsZero() && f.IsZero()
	}
	return e.value.Equal(f.value) || e.space != nil && e.space.scope.HasElementary(e.value) && e.Sub(f).IsZero()
}

// Rat returns the value of e if it is a number, and otherwise nil.
func (e Expr) Rat() *big.Rat {
	if e.err != nil {
		return nil
	}
	return e.value.Rat()
}

// Num returns the numerator of e: a polynomial with integer coefficients.
func (e Expr) Num() Expr { return e.part(e.value.Num()) }

// Denom returns the denominator of e, which is printed without a leading sign.
func (e Expr) Denom() Expr { return e.part(e.value.Den()) }

func (e Expr) part(p ratfun.Poly) Expr {
	if den := e.value.Den(); !den.IsConstant() && !e.space.scope.Positive(den).Equal(den) {
		p = p.Neg()
	}
	return Expr{e.space, p.Frac(), e.err}
}

func (e Expr) apply(op func(*ratfun.Arith) ratfun.Frac) Expr {
	if e.err != nil {
		return e
	}
	var value ratfun.Frac
	err := compute(context.Background(), func(a *ratfun.Arith) error {
		if value = op(a); e.space != nil {
			value = e.space.scope.Normal(a, value)
		}
		return nil
	})
	return Expr{e.space, value, err}
}

func (e Expr) combine(f Expr, op func(*ratfun.Arith, ratfun.Frac, ratfun.Frac) ratfun.Frac) Expr {
	e.space = cmp.Or(e.space, f.space)
	return e.apply(func(a *ratfun.Arith) ratfun.Frac { return op(a, e.value, e.space.must(a, f)) })
}

// must is value, but fails through a.
func (s *Space) must(a *ratfun.Arith, e Expr) ratfun.Frac {
	f, err := s.value(e)
	if err != nil {
		a.Fail(err)
	}
	return f
}

// Add returns e+f.
func (e Expr) Add(f Expr) Expr { return e.combine(f, (*ratfun.Arith).Plus) }

// Sub returns e-f.
func (e Expr) Sub(f Expr) Expr { return e.combine(f, (*ratfun.Arith).Minus) }

// Mul returns e*f.
func (e Expr) Mul(f Expr) Expr { return e.combine(f, (*ratfun.Arith).Times) }

// Quo returns e/f.
func (e Expr) Quo(f Expr) Expr { return e.combine(f, (*ratfun.Arith).Over) }

// Neg returns -e.
func (e Expr) Neg() Expr { return Expr{e.space, e.value.Neg(), e.err} }

// Pow returns e^n. The exponent may be negative.
func (e Expr) Pow(n int) Expr {
	return e.apply(func(a *ratfun.Arith) ratfun.Frac { return a.Raise(e.value, n) })
}

// D returns the total derivative of e by each of the independent variables in
// turn: u.D("x", "x", "y") is u_xxy.
func (e Expr) D(variables ...string) Expr {
	return e.apply(func(a *ratfun.Arith) ratfun.Frac {
		if e.space == nil {
			return ratfun.Frac{}
		}
		f, scope := e.value, e.space.scope
		for _, name := range variables {
			x, ok := scope.Lookup(name)
			if !ok || !scope.IsIndependent(x) {
				a.Fail(invalid("%q is not an independent variable", name))
			}
			f = scope.D(a, f, int(x))
		}
		return f
	})
}

// Substitute replaces declared names in e, all at once. The derivatives of an
// unknown become the total derivatives of its value, and those of a function the
// partial derivatives of its value by its arguments. An argument cannot be
// replaced while its function remains.
func (e Expr) Substitute(values map[string]Expr) Expr {
	if e.space == nil {
		return e
	}
	scope := e.space.scope
	return e.apply(func(a *ratfun.Arith) ratfun.Frac {
		given := map[ratfun.Var]ratfun.Frac{}
		for _, name := range slices.Sorted(maps.Keys(values)) {
			v, ok := scope.Lookup(name)
			if !ok {
				a.Fail(invalid("%q is not declared", name))
			}
			given[v] = e.space.must(a, values[name])
		}
		named := func(v ratfun.Var) ratfun.Var { return scope.Named(scope.Symbol(v).Kind, scope.Symbol(v).Index) }
		var replace ratfun.Substitution
		replace = func(v ratfun.Var) (ratfun.Frac, bool) {
			if scope.IsElementary(v) {
				return ratfun.Frac{}, false
			}
			f, ok := given[named(v)]
			switch {
			case ok && scope.IsDerivative(v):
				return scope.Prolong(a, f, named(v), v), true
			case ok && scope.IsArbitrary(v):
				f = partials(a, scope.Space, f, v)
				return scope.Substitute(a, f, func(w ratfun.Var) (ratfun.Frac, bool) {
					if !slices.Contains(scope.Inside(v), w) {
						return ratfun.Frac{}, false
					}
					return replace(w)
				}), true
			}
			for _, w := range scope.Inside(v) {
				if _, replaced := given[named(w)]; replaced {
					a.Fail(invalid("%s is an argument of %s, which is not replaced", scope.Text(w), scope.Text(named(v))))
				}
			}
			return f, ok
		}
		return scope.Substitute(a, e.value, replace)
	})
}

// partials differentiates f as the function v is differentiated.
func partials(a *ratfun.Arith, space *jet.Space, f ratfun.Frac, v ratfun.Var) ratfun.Frac {
	for i, by := range space.Inside(v) {
		for range space.Symbol(v).Orders[i] {
			f = space.Partial(a, f, by)
		}
	}
	return f
}

// String returns e in the notation that [Space.Parse] reads.
func (e Expr) String() string { return e.format(pdefile.Style{}) }

// MarshalText returns the text of [Expr.String], or the error of a failed value.
func (e Expr) MarshalText() ([]byte, error) {
	if e.err != nil {
		return nil, e.err
	}
	return []byte(e.String()), nil
}

// LaTeX returns e for LaTeX's math mode.
func (e Expr) LaTeX() string { return e.format(pdefile.Style{LaTeX: true}) }

func (e Expr) format(style pdefile.Style) string {
	if e.err != nil {
		return "<" + e.err.Error() + ">"
	} else if e.space == nil {
		return e.value.Rat().RatString()
	}
	return e.space.scope.Format(e.value, style)
}

// An Equation says that two expressions are equal.
type Equation struct {
	Left, Right Expr
}

// String returns e as a line of a .pde file.
func (e Equation) String() string { return e.Left.String() + " = " + e.Right.String() }

// LaTeX returns e for LaTeX's math mode.
func (e Equation) LaTeX() string { return e.Left.LaTeX() + " = " + e.Right.LaTeX() }
