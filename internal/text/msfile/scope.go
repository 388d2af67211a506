package msfile

import (
	"math"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/text/syntax"
)

// A Scope is what the names of a script mean, beside the variables. Its maps
// may change between two expressions.
type Scope struct {
	Dialect  syntax.Dialect
	Integers map[string]string       // in digits, perhaps after a minus sign
	Polys    map[string]algebra.Poly // of the reader's ring; the zero value for a name that is something else
}

// Enter makes r read in a scope. Aliases give the variable that a further name stands for.
func (r *Reader) Enter(scope Scope, aliases map[string]string) {
	r.eval.scope = scope
	variables := map[string]int{}
	for alias, name := range aliases {
		if v, ok := r.eval.index[name]; ok {
			variables[alias] = v
		}
	}
	for alias, v := range variables {
		r.eval.declare(alias, v)
	}
}

// Value returns the one element in a span of src, without appending it.
func (r *Reader) Value(src *syntax.Source, span syntax.Span) (algebra.Poly, error) {
	count := len(r.Elements)
	r.ranking = nil
	r.eval.budget.Refill(stepsPerByte)
	if err := r.read(src, span, one); err != nil {
		return algebra.Poly{}, err
	}
	f := r.Elements[count]
	r.Elements = r.Elements[:count]
	return f, nil
}

// Vector returns the element of a module over r.Ring that starts with the given
// entries, whose text had so many bytes.
func (r *Reader) Vector(module *algebra.Ring, entries []algebra.Poly, bytes int) (algebra.Poly, error) {
	r.eval.budget.Refill(stepsPerByte * int64(bytes))
	sum, m := arith.NewSum(r.eval.budget, module), module.One()
	for c, f := range entries {
		m[module.Vars()] = int32(c)
		if err := sum.AddMultiple(r.eval.factor.SetUint64(1), m, f); err != nil {
			return algebra.Poly{}, err
		}
	}
	return sum.Build()
}

// multiplyOther multiplies p by a power of a name that is not a variable.
func (e *evaluator) multiplyOther(p *product, n *syntax.Node, exponent int) error {
	if f, ok := e.scope.Polys[n.Text]; ok {
		if f.Ring() == nil {
			return e.src.At(n, "%s is not a polynomial whose value is followed", syntax.Short(n.Text)).Mendf("write the polynomial out")
		}
		f, err := arith.Pow(e.budget, f, exponent)
		if err == nil {
			err = e.multiplyRest(p, f)
		}
		return e.located(n, err)
	}
	if e.scope.Dialect != syntax.Singular {
		return e.undeclared(n)
	}
	// Singular's x2y, in variables of one letter.
	for rest := n.Text; rest != ""; {
		v, ok := e.index[rest[:1]]
		if !ok {
			return e.undeclared(n)
		}
		after, power := strings.TrimLeft(rest[1:], "0123456789"), int64(1)
		if digits := rest[1 : len(rest)-len(after)]; digits != "" {
			var err error
			if power, err = strconv.ParseInt(digits, 10, 32); err != nil {
				power = math.MaxInt32 + 1
			}
		}
		if err := e.raise(p, n, v, power*int64(exponent)); err != nil {
			return err
		}
		rest = after
	}
	return nil
}

func (e *evaluator) undeclared(n *syntax.Node) error {
	err := e.src.Undeclared(n, e.ring.Names())
	if err.Cause = "the variable " + err.Cause; err.Mend == "" {
		err.Mend = "add it to the variables"
	}
	return err
}
