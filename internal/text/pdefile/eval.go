package pdefile

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// The work that expanding may take, in products of terms: so much for each node
// of a statement, and a reserve that all statements of a text share.
const (
	workPerNode = 1 << 11
	workReserve = 1 << 24
)

// An evaluator gives trees their values. Its methods fail through the Arith.
type evaluator struct {
	*Scope
	a       *ratfun.Arith
	src     *syntax.Source
	reserve int64
	nesting int               // of the elementary function being evaluated
	spelled map[string]string // Scope.spelling while a file is read, and otherwise nil

	unequal []int                // the offsets of the = signs that stand for !=, increasing
	written map[int][]ratfun.Var // the arguments of the unknowns that are declared with some
}

// A Statement is an equation, or an expression with Right 0.
type Statement struct {
	Left, Right ratfun.Frac
	Equation    bool
	Pos         int
	unequal     bool // it has != for =
}

// Statements reads equations or expressions, separated by commas or line breaks.
func (s *Scope) Statements(a *ratfun.Arith, src *syntax.Source) []Statement {
	return (&evaluator{Scope: s, a: a, src: unbraced(src), reserve: workReserve}).statements(src.All())
}

var bracedSubscript = syntax.Pattern(`_\{([\pL\pN]+)\}`)

// unbraced returns a source in which LaTeX's u_{xy} is u_xy, padded to keep the columns.
func unbraced(src *syntax.Source) *syntax.Source {
	if !strings.Contains(src.Text, "_{") {
		return src
	}
	return &syntax.Source{Name: src.Name, Text: bracedSubscript().ReplaceAllString(src.Text, "_${1}  ")}
}

func (e *evaluator) check(err error) {
	if err != nil {
		e.a.Fail(err)
	}
}

// trees calls visit with each statement of a span.
func (e *evaluator) trees(span syntax.Span, visit func(*syntax.Node)) {
	parser := syntax.NewParser(e.src, span, syntax.Options{Lines: true, Factor: func(name string) bool {
		v, declared := e.names[name]
		return declared && len(e.Symbol(v).Orders) == 0 || !declared && isPi(name)
	}})
	for {
		n, err := parser.Next()
		if fault, ok := errors.AsType[*syntax.Error](err); ok && strings.ContainsAny(fault.Cause, "∂∇") && fault.Mend == "" {
			fault.Mend = e.derivativeHint()
		}
		if e.check(err); n == nil {
			return
		}
		visit(n)
	}
}

func (e *evaluator) statements(span syntax.Span) (statements []Statement) {
	e.trees(span, func(n *syntax.Node) {
		s := Statement{Equation: n.Kind == syntax.Equation, Pos: int(n.Pos), unequal: e.isInequation(n)}
		own, start := workPerNode*size(n), e.a.Work()
		err := e.a.Try(func() error {
			if !e.a.Within(own+e.reserve, func() {
				if s.Equation {
					s.Left, s.Right = e.normal(&n.Args[0]), e.normal(&n.Args[1])
				} else {
					s.Left = e.normal(n)
				}
			}) {
				return e.src.At(n, "expanding this takes more work than the limit allows").Wrap(syntax.ErrLimit)
			}
			return nil
		})
		if errors.Is(err, ratfun.ErrTooLarge) {
			err = e.src.At(n, "%v", err).Wrap(syntax.ErrLimit)
		} else if errors.Is(err, ratfun.ErrDivision) {
			err = e.src.At(n, "division by zero")
		}
		e.check(err)
		e.reserve -= max(0, e.a.Work()-start-own)
		statements = append(statements, s)
	})
	return statements
}

func size(n *syntax.Node) int64 {
	count := 1 + int64(len(n.Text))/4
	for i := range n.Args {
		count += size(&n.Args[i])
	}
	return count
}

func (e *evaluator) normal(n *syntax.Node) ratfun.Frac { return e.Normal(e.a, e.eval(n)) }

func (e *evaluator) eval(n *syntax.Node) ratfun.Frac {
	e.a.Spend(1)
	switch n.Kind {
	case syntax.Number:
		return e.number(n)
	case syntax.Sum:
		terms := make([]ratfun.Frac, len(n.Args))
		for i := range n.Args {
			if terms[i] = e.eval(&n.Args[i]); n.Args[i].Inverse {
				terms[i] = terms[i].Neg()
			}
		}
		return e.a.Total(terms)
	case syntax.Product:
		product := e.eval(&n.Args[0])
		for i := 1; i < len(n.Args); i++ {
			if factor := &n.Args[i]; factor.Inverse {
				product = e.a.Over(product, e.divisor(factor))
			} else {
				product = e.a.Times(product, e.eval(factor))
			}
		}
		return product
	case syntax.Power:
		return e.power(n)
	case syntax.Call:
		return e.call(n)
	case syntax.Vector:
		e.a.Fail(e.src.At(n, "a list has no meaning here").Mendf("write one equation a line, and group with ( and )"))
	}
	if _, declared := e.names[n.Text]; !declared && isPi(n.Text) && isPlain(n) {
		return e.Apply(e.a, jet.Pi, ratfun.Frac{})
	}
	return e.symbol(n).Poly().Frac()
}

func (e *evaluator) divisor(n *syntax.Node) ratfun.Frac {
	f := e.normal(n)
	if f.IsZero() {
		e.a.Fail(e.src.At(n, "division by zero"))
	}
	return f
}

func (e *evaluator) power(n *syntax.Node) ratfun.Frac {
	exponent, err := e.src.Exponent(&n.Args[1])
	switch fault, _ := errors.AsType[*syntax.Error](err); {
	case fault != nil && fault.Err != nil:
		fault.Mend, fault.Err = "", syntax.ErrLimit
		e.a.Fail(fault)
	case err != nil:
		return e.defined(n, func() ratfun.Frac { return e.Pow(e.a, e.eval(&n.Args[0]), e.eval(&n.Args[1])) })
	case exponent < 0:
		return e.a.Raise(e.divisor(&n.Args[0]), exponent)
	}
	return e.a.Raise(e.eval(&n.Args[0]), exponent)
}

func (e *evaluator) number(n *syntax.Node) ratfun.Frac {
	// The parser knows this ambiguity for variables and parameters only.
	if i := strings.IndexAny(n.Text, "eE"); i > 0 && n.Text[:i] != "1" {
		name, _, _ := strings.Cut(strings.ReplaceAll(n.Text[i:], "+", "-"), "-")
		if _, declared := e.names[name]; declared {
			e.a.Fail(e.src.At(n, "%s is ambiguous, since %s is declared", syntax.Short(n.Text), syntax.Short(name)).
				Mendf("write %[1]s*10^%[2]s or %[1]s*%[3]s", syntax.Short(n.Text[:i]), syntax.Short(n.Text[i+1:]), syntax.Short(n.Text[i:])))
		}
	}
	num, den := new(big.Int), new(big.Int)
	if e.check(e.src.Fraction(n, num, den)); max(num.BitLen(), den.BitLen()) > ratfun.MaxBits {
		e.a.Fail(ratfun.ErrTooLarge)
	}
	e.a.Spend(len(num.Bits()) + len(den.Bits()))
	return e.a.Ratio(ratfun.Constant(ratfun.FromBig(num)), ratfun.Constant(ratfun.FromBig(den)))
}

// call evaluates f(u), sin(u), u_x(x, y) or diff(e, x).
func (e *evaluator) call(n *syntax.Node) ratfun.Frac {
	_, declared := e.names[n.Text]
	if _, _, subscripted := e.cutSubscript(n.Text); !declared && !subscripted {
		if n.Text == "diff" && n.Args[0].Kind == syntax.Name && n.Args[0].Primes == 0 {
			return e.diff(n)
		}
		b, found := findBuiltin(n.Text)
		if !found {
			e.a.Fail(e.notAFunction(n))
		}
		return e.elementary(n, b)
	}
	v := e.symbol(&n.Args[0])
	if !slices.EqualFunc(n.Args[1:], e.arguments(v), func(argument syntax.Node, want ratfun.Var) bool {
		return e.eval(&argument).Equal(want.Poly().Frac())
	}) {
		e.a.Fail(e.src.At(n, "the arguments of %s are (%s)", syntax.Short(n.Text), syntax.Short(e.List(e.arguments(v)))).
			Mendf("leave them out, or write %s*(...) for a product", syntax.Short(n.Text)))
	}
	return v.Poly().Frac()
}

// diff evaluates a total derivative, in which a number repeats the last variable.
func (e *evaluator) diff(n *syntax.Node) ratfun.Frac {
	if len(n.Args) < 3 {
		e.a.Fail(e.src.At(n, "diff needs an expression and a variable").Mendf("write diff(u, x)"))
	}
	f, one := e.eval(&n.Args[1]), e.Named(jet.Derivative, 0)
	by := one
	for i := 2; i < len(n.Args); i++ {
		variable, times := &n.Args[i], 1
		if i+1 < len(n.Args) && n.Args[i+1].Kind == syntax.Number {
			i++
			times = e.count(&n.Args[i])
		}
		by = e.differentiate(by, variable, times)
	}
	f = e.Prolong(e.a, f, one, by)
	if f.Has(func(v ratfun.Var) bool { return e.Symbol(v).Order() > MaxOrder }) {
		e.a.Fail(e.highOrder(n))
	}
	return f
}

func (e *evaluator) highOrder(n *syntax.Node) error {
	return e.src.At(n, "a derivative is beyond the limit of order %d", MaxOrder).Wrap(syntax.ErrLimit)
}

func (e *evaluator) count(n *syntax.Node) int {
	times, ok := n.Small()
	if !ok {
		e.a.Fail(e.src.At(n, "the number of differentiations must be a natural number"))
	}
	return int(min(times, MaxOrder+1))
}
