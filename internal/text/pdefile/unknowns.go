package pdefile

import (
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// maxConstancies bounds the equations that the arguments of the unknowns imply,
// times the number of variables, which is the size of each.
const maxConstancies = 1 << 24

const notAVariable = "an argument of an unknown must be an independent variable"

// unknowns reads the dependent variables, and the arguments of each that is written
// as u(x, y).
func (r *reader) unknowns() (names []string, arguments [][]syntax.Node) {
	for _, span := range r.header[keyDependent] {
		if !strings.Contains(r.src.Slice(span), "(") {
			names = append(names, r.list(span)...)
			arguments = append(arguments, make([][]syntax.Node, len(names)-len(arguments))...)
			continue
		}
		for parser := syntax.NewParser(r.src, span, syntax.Options{Lines: true}); ; {
			n, err := parser.Next()
			if r.check(err); n == nil {
				break
			}
			declarations := []syntax.Node{*n}
			if isCallList(n) {
				declarations = n.Args
			}
			for i := range declarations {
				names, arguments = append(names, r.note(&declarations[i])), append(arguments, r.argumentsOf(&declarations[i]))
			}
		}
	}
	return names, arguments
}

func (r *reader) argumentsOf(n *syntax.Node) []syntax.Node {
	if !isPlain(n) {
		r.a.Fail(r.src.At(n, "expected the name of an unknown").Mendf("separate the names by commas"))
	} else if n.Kind != syntax.Call {
		return nil
	}
	for _, argument := range n.Args[1:] {
		if argument.Kind != syntax.Name || argument.Primes > 0 {
			r.a.Fail(r.src.At(&argument, notAVariable))
		}
	}
	return slices.Clone(n.Args[1:])
}

// variablesAmong returns the names of the arguments, in the order in which they first occur.
func (r *reader) variablesAmong(arguments [][]syntax.Node) (names []string) {
	seen := map[string]bool{}
	for _, argument := range slices.Concat(arguments...) {
		if !seen[argument.Text] {
			seen[argument.Text], names = true, append(names, r.note(&argument))
		}
	}
	return names
}

func (r *reader) declareArguments(arguments [][]syntax.Node) {
	r.written = map[int][]ratfun.Var{}
	size := 0
	for unknown, list := range arguments {
		for _, argument := range list {
			r.a.Spend(len(r.written[unknown]))
			x, declared := r.Lookup(argument.Text)
			if !declared || !r.IsIndependent(x) {
				r.a.Fail(r.src.At(&argument, notAVariable).Mendf("list it under independent:"))
			} else if slices.Contains(r.written[unknown], x) {
				r.a.Fail(r.src.At(&argument, "%s has this argument twice", syntax.Short(r.Names[jet.Derivative][unknown])))
			}
			r.written[unknown] = append(r.written[unknown], x)
		}
		if len(list) == 0 {
			continue
		}
		if size += (r.Vars() - len(list)) * r.Vars(); size > maxConstancies {
			r.a.Fail(r.src.At(&list[0], "the arguments left out, times the variables, are beyond the limit of %d", maxConstancies).Wrap(syntax.ErrLimit))
		}
	}
}

// arguments returns what v is written as a function of.
func (e *evaluator) arguments(v ratfun.Var) []ratfun.Var {
	if written := e.written[e.Symbol(v).Index]; written != nil && e.IsDerivative(v) {
		return written
	}
	return e.by(v)
}

// constancies returns v_y = 0 for each variable y that is not an argument of an unknown v.
func (r *reader) constancies() (equations []Statement) {
	for unknown := range r.Unknowns() {
		v := r.Named(jet.Derivative, unknown)
		for _, x := range r.variables {
			if r.written[unknown] != nil && !slices.Contains(r.written[unknown], x) {
				r.a.Spend(r.Vars())
				equations = append(equations, Statement{Left: r.Shift(v, int(x), 1).Poly().Frac(), Equation: true})
			}
		}
	}
	return equations
}

// isCallList reports whether n is a list such as f(x) g(y), without commas.
func isCallList(n *syntax.Node) bool {
	return n.Kind == syntax.Product && !slices.ContainsFunc(n.Args, func(f syntax.Node) bool { return f.Kind != syntax.Call || f.Inverse })
}
