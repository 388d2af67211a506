package pdefile

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// differentiate returns v differentiated so many times by what a node names.
func (e *evaluator) differentiate(v ratfun.Var, by *syntax.Node, times int) ratfun.Var {
	place := -1
	if by.Kind == syntax.Name || by.Kind == syntax.Index {
		place = slices.Index(e.by(v), e.symbol(by))
	}
	if place < 0 {
		e.a.Fail(e.src.At(by, "expected one of %s", syntax.Short(e.List(e.by(v)))).Mendf("name each variable to differentiate by"))
	}
	if e.Symbol(v).Order()+times > MaxOrder {
		e.a.Fail(e.highOrder(by))
	}
	e.a.Spend(len(e.Symbol(v).Orders))
	return e.Shift(v, place, int32(times))
}

// symbol returns the meaning of a Name or an Index.
func (e *evaluator) symbol(n *syntax.Node) ratfun.Var {
	v, declared := e.names[n.Text]
	if !declared {
		v = e.derivative(n)
	}
	if (n.Primes > 0 || n.Kind == syntax.Index) && len(e.by(v)) == 0 {
		e.a.Fail(e.src.At(n, "%s is neither an unknown nor a function, so it has no derivatives", syntax.Short(n.Text)))
	}
	if n.Primes > 0 {
		arguments := e.arguments(v)
		if len(arguments) > 1 {
			e.a.Fail(e.src.At(n, "a prime is ambiguous, since %s depends on %s", syntax.Short(n.Text), syntax.Short(e.List(arguments))).
				Mendf("write %s", syntax.Short(e.Text(e.Shift(v, 0, 1)))))
		}
		v = e.Shift(v, slices.Index(e.by(v), arguments[0]), int32(n.Primes))
	}
	for i := range n.Args {
		if by := &n.Args[i]; by.Kind == syntax.Power {
			v = e.differentiate(v, &by.Args[0], e.count(&by.Args[1]))
		} else {
			v = e.differentiate(v, by, 1)
		}
	}
	if e.Symbol(v).Order() > MaxOrder {
		e.a.Fail(e.highOrder(n))
	}
	return v
}

// derivative returns the meaning of a name such as u_xy.
func (e *evaluator) derivative(n *syntax.Node) ratfun.Var {
	base, subscript, ok := e.cutSubscript(n.Text)
	if !ok {
		e.a.Fail(e.undeclared(n))
	}
	e.a.Spend(len(subscript) * len(e.by(base)))
	orders, readings := e.spell(base, subscript)
	name, by := syntax.Short(e.name(base)), syntax.Short(e.List(e.by(base)))
	switch readings {
	case 0:
		e.a.Fail(e.src.At(n, "%s is not a derivative, since %s depends on %s", syntax.Short(n.Text), name, by).
			Mendf("write a derivative as %s, and a product with *", syntax.Short(e.Text(e.Shift(base, 0, 1)))))
	case 2:
		e.a.Fail(e.src.At(n, "%s can be read in several ways", syntax.Short(n.Text)).Mendf("list the variables, as in %s[%s]", name, by))
	}
	return e.Var(jet.Symbol{Kind: e.Symbol(base).Kind, Index: e.Symbol(base).Index, Orders: orders})
}

func (e *evaluator) derivativeHint() string {
	u := e.Named(jet.Derivative, 0)
	return fmt.Sprintf("write a derivative as %s or diff(%s, %s)", syntax.Short(e.Text(e.Shift(u, 0, 1))), syntax.Short(e.Text(u)), syntax.Short(e.Text(0)))
}

func (e *evaluator) declared() []string { return slices.Concat(e.Names[:]...) }

func (e *evaluator) undeclared(n *syntax.Node) error {
	err := e.src.Undeclared(n, e.declared())
	if _, found := findBuiltin(n.Text); found {
		return e.src.At(n, "%s needs its argument in parentheses", n.Text).Mendf("write %[1]s(%[2]s), and %[1]s(%[2]s)^2 for a power", n.Text, syntax.Short(e.Text(0)))
	} else if n.Text == "e" {
		return err.Mendf("write exp(%s) for the exponential, or declare e", syntax.Short(e.Text(0)))
	}
	if stem, subscript, ok := strings.Cut(n.Text, "_"); ok {
		if _, declared := e.names[stem]; declared {
			return e.src.At(n, "%s is neither an unknown nor a function, so it has no derivatives", syntax.Short(stem)).
				Mendf("declare it under dependent: or functions:")
		}
		if product := syntax.AsProduct(stem, e.declared()); product != "" && !strings.Contains(product, "^") {
			return err.Mendf("did you mean %s_%s?", product, syntax.Short(subscript))
		}
	}
	plain := norm.NFKC.String(n.Text) // with subscript letters raised
	for _, unknown := range e.Names[jet.Derivative] {
		if rest, ok := strings.CutSuffix(n.Text, unknown); ok && strings.TrimRight(rest, "0123456789") == "d" {
			return err.Mendf("%s", e.derivativeHint())
		}
		if subscript, ok := strings.CutPrefix(plain, unknown); ok && len(subscript) < MaxOrder {
			if _, readings := e.spell(e.names[unknown], subscript); readings == 1 {
				return err.Mendf("did you mean %s_%s, or a product with *?", syntax.Short(unknown), syntax.Short(subscript))
			}
		}
	}
	if err.Mend == "" {
		err.Mend = "list it under independent:, dependent:, parameters: or functions:"
	}
	return err
}
