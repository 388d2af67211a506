package pdefile

import (
	"errors"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// MaxNesting is the limit on elementary functions inside each other.
const MaxNesting = 32

// A builtin is an elementary function as a file has it.
type builtin struct {
	names        []string // the first is printed, unless a file has used another
	latex        string
	above, below jet.Function // it is their quotient, in which jet.Pi stands for 1
}

var builtins = []builtin{
	{[]string{"sqrt"}, `\sqrt`, jet.Root, jet.Pi},
	{[]string{"exp"}, `\exp`, jet.Exp, jet.Pi},
	{[]string{"log", "ln"}, `\log`, jet.Log, jet.Pi},
	{[]string{"sin"}, `\sin`, jet.Sin, jet.Pi},
	{[]string{"cos"}, `\cos`, jet.Cos, jet.Pi},
	{[]string{"tan"}, `\tan`, jet.Tan, jet.Pi},
	{[]string{"sinh"}, `\sinh`, jet.Sinh, jet.Pi},
	{[]string{"cosh"}, `\cosh`, jet.Cosh, jet.Pi},
	{[]string{"tanh"}, `\tanh`, jet.Tanh, jet.Pi},
	{[]string{"asin", "arcsin"}, `\arcsin`, jet.Asin, jet.Pi},
	{[]string{"acos", "arccos"}, `\arccos`, jet.Acos, jet.Pi},
	{[]string{"atan", "arctan"}, `\arctan`, jet.Atan, jet.Pi},
	{[]string{"asinh", "arcsinh", "arsinh"}, `\operatorname{arsinh}`, jet.Asinh, jet.Pi},
	{[]string{"acosh", "arccosh", "arcosh"}, `\operatorname{arcosh}`, jet.Acosh, jet.Pi},
	{[]string{"atanh", "arctanh", "artanh"}, `\operatorname{artanh}`, jet.Atanh, jet.Pi},
	{[]string{"cot"}, `\cot`, jet.Cos, jet.Sin},
	{[]string{"coth"}, `\coth`, jet.Cosh, jet.Sinh},
	{[]string{"sec"}, `\sec`, jet.Pi, jet.Cos},
	{[]string{"csc"}, `\csc`, jet.Pi, jet.Sin},
	{[]string{"sech"}, `\operatorname{sech}`, jet.Pi, jet.Cosh},
	{[]string{"csch"}, `\operatorname{csch}`, jet.Pi, jet.Sinh},
}

// ofReciprocal has the functions that are others at 1/x.
var ofReciprocal = map[string]string{
	"acot": "atan", "arccot": "atan", "asec": "acos", "arcsec": "acos", "acsc": "asin", "arccsc": "asin",
	"acoth": "atanh", "arccoth": "atanh", "arcoth": "atanh", "asech": "acosh", "arcsech": "acosh", "arsech": "acosh",
	"acsch": "asinh", "arccsch": "asinh", "arcsch": "asinh",
}

func findBuiltin(name string) (b builtin, found bool) {
	if other, ok := ofReciprocal[name]; ok {
		name = other
	}
	if i := slices.IndexFunc(builtins, func(b builtin) bool { return slices.Contains(b.names, name) }); i >= 0 {
		return builtins[i], true
	}
	return b, false
}

func isPi(name string) bool { return name == "pi" || name == "Pi" || name == "π" }

// elementary evaluates the call of a builtin.
func (e *evaluator) elementary(n *syntax.Node, b builtin) ratfun.Frac {
	if len(n.Args) != 2 || n.Args[0].Kind != syntax.Name || n.Args[0].Primes > 0 {
		e.a.Fail(e.src.At(n, "%s takes one argument, and no prime or index", n.Text).Mendf("write %s(%s)", n.Text, syntax.Short(e.Text(0))))
	}
	_, reciprocal := ofReciprocal[n.Text]
	if e.spelled != nil && !reciprocal {
		e.spelled[b.names[0]] = n.Text
	}
	return e.defined(n, func() ratfun.Frac {
		arg, value := e.eval(&n.Args[1]), ratfun.One().Frac()
		if reciprocal {
			arg = e.a.Raise(arg, -1)
		}
		if b.above != jet.Pi {
			value = e.Apply(e.a, b.above, arg)
		}
		if b.below != jet.Pi {
			value = e.a.Over(value, e.Apply(e.a, b.below, arg))
		}
		return value
	})
}

// defined returns the value of a node that is an elementary function or a power.
func (e *evaluator) defined(n *syntax.Node, value func() ratfun.Frac) (f ratfun.Frac) {
	if e.nesting++; e.nesting > MaxNesting {
		e.a.Fail(e.src.At(n, "functions are nested deeper than the limit of %d", MaxNesting).Wrap(syntax.ErrLimit))
	}
	err := e.a.Try(func() error {
		f = value()
		return nil
	})
	if e.nesting--; errors.Is(err, ratfun.ErrDivision) {
		err = e.src.At(n, "this has no finite value")
	}
	e.check(err)
	// A result may have functions that the text does not, and must read back.
	for _, b := range builtins {
		if _, declared := e.names[b.names[0]]; declared && b.below == jet.Pi && e.HasElementary(f) {
			e.a.Fail(e.src.At(n, "elementary functions cannot be used while %s is declared as a name", b.names[0]).Mendf("choose another name"))
		}
	}
	return f
}

// notAFunction explains the call of a name that is neither declared nor a builtin.
func (e *evaluator) notAFunction(n *syntax.Node) error {
	err := e.src.At(n, "%s is neither a declared function nor an elementary one", syntax.Short(n.Text))
	if _, found := findBuiltin(strings.ToLower(n.Text)); found {
		return err.Mendf("did you mean %s?", strings.ToLower(n.Text))
	} else if product := syntax.AsProduct(n.Text, e.declared()); product != "" && len(n.Text) == 2 {
		return err.Mendf("did you mean %s*(...)?", product)
	}
	return err.Mendf("declare it under functions:, or make it an unknown and add the equations for its derivatives")
}
