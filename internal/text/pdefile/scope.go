// Package pdefile is the notation of .pde files: it gives meaning to names and
// expression trees, reads the header, and prints expressions as text and LaTeX.
package pdefile

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// Limits on what is read, beyond those of package syntax.
const (
	MaxVariables = 1000 // independent ones, and arguments of one function
	MaxName      = 255  // bytes of a declared name
	MaxOrder     = 1000 // of a derivative
)

// A Scope is a jet space with the meaning of its names.
// It is safe for concurrent use once its functions are declared.
type Scope struct {
	*jet.Space
	names     map[string]ratfun.Var
	variables []ratfun.Var             // the independent ones
	formulas  func() map[string]string // for LaTeX, by name
	spelling  map[string]string        // the builtins that the file has, by their first names
	texts     sync.Map                 // of elementary symbols
}

// A NameError blames one declared name.
type NameError struct {
	Name, Cause string
	Err         error // may be nil
}

func badName(name, format string, args ...any) *NameError {
	return &NameError{Name: name, Cause: syntax.Short(name) + " " + fmt.Sprintf(format, args...)}
}

func beyondLimit(name, format string, limit int) *NameError {
	err := badName(name, format, limit)
	err.Err = syntax.ErrLimit
	return err
}

// NewScope declares all but the arbitrary functions. There must be an
// independent and a dependent variable.
func NewScope(independent, dependent, parameters []string) (*Scope, *NameError) {
	if len(independent) > MaxVariables {
		return nil, beyondLimit(independent[MaxVariables], "is beyond the limit of %d independent variables", MaxVariables)
	}
	s := &Scope{Space: jet.NewSpace(independent, dependent, parameters), names: map[string]ratfun.Var{}}
	s.formulas = sync.OnceValue(s.latexNames)
	for x := range ratfun.Var(len(independent)) {
		s.variables = append(s.variables, x)
	}
	for _, kind := range []jet.Kind{jet.Independent, jet.Derivative, jet.Parameter} {
		for i, name := range s.Names[kind] {
			if err := s.bind(name, s.Named(kind, i)); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func (s *Scope) bind(name string, v ratfun.Var) *NameError {
	if !syntax.IsName(name) || syntax.Normalize(name) != name {
		return &NameError{Name: name, Cause: fmt.Sprintf("%q is not a name: a letter followed by letters, digits and underscores", syntax.Short(name))}
	}
	if len(name) > MaxName {
		return beyondLimit(name, "is longer than the limit of %d bytes", MaxName)
	}
	if _, taken := s.names[name]; taken {
		return badName(name, "is declared twice")
	}
	s.names[name] = v
	return nil
}

// DeclareFunction adds an arbitrary function.
func (s *Scope) DeclareFunction(name string, arguments []ratfun.Var) *NameError {
	switch distinct := slices.Compact(slices.Sorted(slices.Values(arguments))); {
	case len(arguments) == 0:
		return badName(name, "has no argument: declare it as %s(%s), or as a parameter", syntax.Short(name), s.Names[jet.Independent][0])
	case len(arguments) > MaxVariables:
		return beyondLimit(name, "has more arguments than the limit of %d", MaxVariables)
	case len(distinct) < len(arguments):
		return badName(name, "has an argument twice")
	case slices.ContainsFunc(arguments, s.IsElementary):
		return badName(name, "has an elementary function as an argument")
	case slices.ContainsFunc(arguments, s.IsArbitrary):
		return badName(name, "has another arbitrary function as an argument")
	}
	s.Declare(name, arguments)
	return s.bind(name, s.Named(jet.Arbitrary, len(s.Arguments)-1))
}

// CheckNames refuses a declared name that also spells a derivative.
func (s *Scope) CheckNames() *NameError {
	for _, name := range slices.Concat(s.Names[:]...) {
		if base, suffix, ok := s.cutSubscript(name); ok {
			if _, readings := s.spell(base, suffix); readings > 0 {
				return badName(name, "also reads as a derivative of %s: choose another name", syntax.Short(s.name(base)))
			}
		}
	}
	return nil
}

// Lookup returns the indeterminate of a declared name.
func (s *Scope) Lookup(name string) (ratfun.Var, bool) {
	v, ok := s.names[name]
	return v, ok
}

// name returns the declared name behind v, without its differentiations.
func (s *Scope) name(v ratfun.Var) string { return s.Names[s.Symbol(v).Kind][s.Symbol(v).Index] }

// by returns what v can be differentiated by, in the order of its Orders.
func (s *Scope) by(v ratfun.Var) []ratfun.Var {
	if !s.IsDerivative(v) {
		return s.Inside(v)
	}
	return s.variables
}

// cutSubscript splits u_xy into the longest unknown or function and the rest.
func (s *Scope) cutSubscript(name string) (base ratfun.Var, suffix string, ok bool) {
	for end := min(len(name), MaxName+1); end >= 0; {
		if end = strings.LastIndexByte(name[:end], '_'); end > 0 {
			if v, declared := s.names[name[:end]]; declared && len(s.Symbol(v).Orders) > 0 {
				return v, name[end+1:], true
			}
		}
	}
	return 0, "", false
}

// spell reads a subscript as the names that base can be differentiated by, with
// or without underscores between them. It returns the orders of one reading,
// and the number of readings: 0, 1, or 2 for more.
func (s *Scope) spell(base ratfun.Var, subscript string) (orders []int32, readings int) {
	type tail struct{ readings, place, next int } // of subscript[i:]
	tails := make([]tail, len(subscript)+1)
	tails[len(subscript)].readings = min(len(subscript), 1)
	for i, by := len(subscript)-1, s.by(base); i >= 0; i-- {
		for place, v := range by {
			if name := s.name(v); s.Symbol(v).Order() == 0 && strings.HasPrefix(subscript[i:], name) {
				next := i + len(name)
				if next+1 < len(subscript) && subscript[next] == '_' {
					next++
				}
				if tails[next].readings > 0 {
					tails[i] = tail{min(2, tails[i].readings+tails[next].readings), place, next}
				}
			}
		}
	}
	orders = make([]int32, len(s.Symbol(base).Orders))
	for i := 0; i < len(subscript) && tails[i].readings > 0; i = tails[i].next {
		orders[tails[i].place]++
	}
	return orders, tails[0].readings
}

// subscripted reports whether v is printed as u_xy rather than u[x,y].
func (s *Scope) subscripted(v ratfun.Var) bool {
	return !strings.Contains(s.name(v), "_") && !slices.ContainsFunc(s.by(v), func(w ratfun.Var) bool {
		return utf8.RuneCountInString(s.name(w)) > 1 || s.Symbol(w).Order() > 0
	})
}

// SpellAs makes s print elementary functions by the names that another scope has for
// them. Like a declaration, it must come before any concurrent use.
func (s *Scope) SpellAs(other *Scope) { s.spelling = other.spelling }
