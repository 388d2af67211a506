package pde

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/internal/text/syntax"
)

// Names declares what expressions are made of. A name is a letter followed by
// letters, digits and underscores.
type Names struct {
	Independent []string // at least one; the first ranks highest
	Dependent   []string // the unknowns, at least one; the first ranks highest
	Parameters  []string // constants
	Functions   []Function
}

// A Function is an arbitrary function with fixed arguments, such as f(x, u).
// Each is an independent variable, a parameter, an unknown or a derivative.
type Function struct {
	Name      string
	Arguments []string
}

// A Space is the jet space of some [Names]. Only expressions of the same Space mix.
// It is safe for concurrent use.
type Space struct {
	scope *pdefile.Scope
}

// NewSpace returns the space with the given names.
func NewSpace(names Names) (*Space, error) {
	if len(names.Independent) == 0 || len(names.Dependent) == 0 {
		return nil, invalid("a space needs an independent and a dependent variable")
	}
	scope, fault := pdefile.NewScope(slices.Clone(names.Independent), slices.Clone(names.Dependent), slices.Clone(names.Parameters))
	s := &Space{scope}
	for i := 0; i < len(names.Functions) && fault == nil; i++ {
		f := names.Functions[i]
		arguments := make([]ratfun.Var, len(f.Arguments))
		for j, text := range f.Arguments {
			var ok bool
			if arguments[j], ok = s.Var(text).value.Var(); !ok {
				return nil, invalid("the argument %q of %s is not a variable, a parameter, an unknown or a derivative", text, f.Name)
			}
		}
		fault = scope.DeclareFunction(f.Name, arguments)
	}
	if fault == nil {
		fault = scope.CheckNames()
	}
	switch {
	case fault == nil:
		return s, nil
	case fault.Err != nil:
		return nil, fmt.Errorf("%w: %s", fault.Err, fault.Cause)
	}
	return nil, invalid("%s", fault.Cause)
}

func (s *Space) check() error {
	if s == nil || s.scope == nil {
		return invalid("there is no Space")
	}
	return nil
}

// Names returns a copy of the names of s.
func (s *Space) Names() Names {
	if s.check() != nil {
		return Names{}
	}
	all := s.scope.Names
	names := Names{
		Independent: slices.Clone(all[jet.Independent]), Dependent: slices.Clone(all[jet.Derivative]),
		Parameters: slices.Clone(all[jet.Parameter]),
	}
	for i, name := range all[jet.Arbitrary] {
		f := Function{Name: name}
		for _, v := range s.scope.Arguments[i] {
			f.Arguments = append(f.Arguments, s.scope.Text(v))
		}
		names.Functions = append(names.Functions, f)
	}
	return names
}

// Parse reads one expression, in the notation of .pde files.
func (s *Space) Parse(text string) (Expr, error) {
	var e Expr
	err := s.parse(text, func(src *syntax.Source, statements []pdefile.Statement) error {
		switch {
		case len(statements) == 0:
			return src.Errorf(0, "there is no expression")
		case len(statements) > 1:
			return src.Errorf(statements[1].Pos, "a second expression, where one is expected")
		case statements[0].Equation:
			return src.Errorf(statements[0].Pos, "an equation, where an expression is expected").Mendf("subtract one side from the other")
		}
		e = s.expr(statements[0].Left)
		return nil
	})
	return e, err
}

// ParseEquations reads equations, separated by commas or line breaks.
// An expression without an = sign is set to 0.
func (s *Space) ParseEquations(text string) ([]Equation, error) {
	var equations []Equation
	err := s.parse(text, func(_ *syntax.Source, statements []pdefile.Statement) error {
		equations = s.equations(statements)
		return nil
	})
	return equations, err
}

func (s *Space) parse(text string, use func(*syntax.Source, []pdefile.Statement) error) error {
	if err := s.check(); err != nil {
		return err
	}
	return compute(context.Background(), func(a *ratfun.Arith) error {
		src := syntax.NewSource("", text)
		return use(src, s.scope.Statements(a, src))
	})
}

func (s *Space) equations(statements []pdefile.Statement) []Equation {
	equations := make([]Equation, len(statements))
	for i, statement := range statements {
		equations[i] = Equation{s.expr(statement.Left), s.expr(statement.Right)}
	}
	return equations
}

// Var returns a declared name, or a derivative such as u_xy or f[u], as an
// expression. For any other text the expression has an [Expr.Err].
func (s *Space) Var(text string) Expr {
	e, err := s.Parse(text)
	if v, ok := e.value.Var(); err == nil && (!ok || s.scope.IsElementary(v)) {
		err = invalid("%q is not a single symbol", text)
	}
	if err != nil {
		return Expr{err: err}
	}
	return e
}

// Int returns n as an expression of s.
func (s *Space) Int(n int64) Expr { return s.Constant(big.NewRat(n, 1)) }

// Constant returns c as an expression of s. A nil c is 0.
func (s *Space) Constant(c *big.Rat) Expr {
	if err := s.check(); err != nil || c == nil {
		return Expr{err: err}
	}
	return s.expr(ratfun.FromRat(c))
}

func (s *Space) expr(f ratfun.Frac) Expr { return Expr{space: s, value: f} }

func (s *Space) symbol(v ratfun.Var) Expr { return s.expr(v.Poly().Frac()) }

// factor returns a polynomial that matters only up to its sign.
func (s *Space) factor(p ratfun.Poly) Expr { return s.expr(s.scope.Positive(p).Frac()) }

// value returns the value of an expression that should be of s.
func (s *Space) value(e Expr) (ratfun.Frac, error) {
	if e.err == nil && e.space != nil && e.space != s {
		return ratfun.Frac{}, invalid("the expression %s is of another Space", syntax.Short(e.String()))
	}
	return e.value, e.err
}

// adopt returns an expression of another space, whose names s declares alike.
// The symbols in renamed are replaced instead.
func (s *Space) adopt(a *ratfun.Arith, e Expr, renamed map[ratfun.Var]ratfun.Var) Expr {
	from := e.space.scope
	return s.expr(s.scope.Import(a, from.Space, e.value, func(v ratfun.Var) ratfun.Frac {
		if w, ok := renamed[v]; ok {
			return w.Poly().Frac()
		}
		symbol := *from.Symbol(v)
		named, _ := s.scope.Lookup(from.Names[symbol.Kind][symbol.Index])
		symbol.Index = s.scope.Symbol(named).Index
		return s.scope.Var(symbol).Poly().Frac()
	}))
}

// derive returns a space with other names, which spells functions as s does.
func (s *Space) derive(a *ratfun.Arith, names Names) *Space {
	space, err := NewSpace(names)
	if err != nil {
		a.Fail(err)
	}
	space.scope.SpellAs(s.scope)
	return space
}
