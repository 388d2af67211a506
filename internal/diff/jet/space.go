// Package jet gives the indeterminates of package ratfun their meaning as
// coordinates of a jet space: independent variables, parameters, derivatives of
// unknowns, arbitrary functions with their partial derivatives, and elementary
// functions of all these.
package jet

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// A Kind says what a symbol stands for.
type Kind uint8

// The kinds, in the order in which they stand in a printed term.
const (
	Parameter Kind = iota
	Independent
	Arbitrary  // an arbitrary function, or a partial derivative of one
	Elementary // a Function of an expression
	Derivative // of an unknown, of order 0 or more
)

// A Symbol is the meaning of an indeterminate. It must not be changed.
type Symbol struct {
	Kind  Kind
	Index int // among the declared names of its kind; the degree of a Root
	// Orders counts the differentiations: by each independent variable for a
	// Derivative, and by each argument for an Arbitrary function.
	Orders []int32

	Function Function // of an Elementary symbol, applied to Arg
	Arg      ratfun.Frac

	inside []ratfun.Var // the symbols of Arg, or the arguments of an Arbitrary function
	below  []ratfun.Var // those, and what is inside them at any depth
}

// Order returns the number of differentiations.
func (s *Symbol) Order() (order int) {
	for _, e := range s.Orders {
		order += int(e)
	}
	return order
}

// Divides reports whether t is s or a derivative of s.
func (s *Symbol) Divides(t *Symbol) bool {
	if s.Kind != t.Kind || s.Index != t.Index {
		return false
	}
	for i, e := range s.Orders {
		if e > t.Orders[i] {
			return false
		}
	}
	return true
}

// A Space numbers symbols as they are first met. Independent variable i is Var i.
// It is safe for concurrent use once its functions are declared.
type Space struct {
	Names     [Derivative + 1][]string // by Kind
	Arguments [][]ratfun.Var           // of each arbitrary function

	symbols atomic.Pointer[[]*Symbol] // grows under mutex, and is read without
	mutex   sync.Mutex
	numbers map[string]ratfun.Var

	elementary atomic.Bool // some symbol is
	plans      sync.Map    // of type plan, by the symbols that it is for
	positive   Positives
	listeners  map[*ratfun.Arith]*Positives
}

// NewSpace returns a space without arbitrary functions.
func NewSpace(independent, dependent, parameters []string) *Space {
	s := &Space{numbers: map[string]ratfun.Var{}, listeners: map[*ratfun.Arith]*Positives{}}
	s.Names[Independent], s.Names[Derivative], s.Names[Parameter] = independent, dependent, parameters
	s.symbols.Store(new([]*Symbol))
	for i := range independent {
		s.Var(Symbol{Kind: Independent, Index: i})
	}
	return s
}

// Declare adds an arbitrary function, whose arguments are not such functions.
func (s *Space) Declare(name string, arguments []ratfun.Var) {
	s.Names[Arbitrary], s.Arguments = append(s.Names[Arbitrary], name), append(s.Arguments, arguments)
}

// Vars returns the number of independent variables.
func (s *Space) Vars() int { return len(s.Names[Independent]) }

// Unknowns returns the number of dependent variables.
func (s *Space) Unknowns() int { return len(s.Names[Derivative]) }

// Symbol returns the meaning of v.
func (s *Space) Symbol(v ratfun.Var) *Symbol { return (*s.symbols.Load())[v] }

// Var returns the indeterminate of a symbol that is not Elementary.
func (s *Space) Var(symbol Symbol) ratfun.Var {
	key := binary.AppendUvarint(append(make([]byte, 0, 64), byte(symbol.Kind)), uint64(symbol.Index))
	for _, e := range symbol.Orders {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return s.number(key, symbol)
}

// number returns the indeterminate that has a key, and gives it a meaning if it is new.
func (s *Space) number(key []byte, symbol Symbol) ratfun.Var {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	v, known := s.numbers[string(key)]
	if !known {
		own := symbol
		if own.Orders = slices.Clone(own.Orders); own.Kind == Arbitrary {
			own.inside = s.Arguments[own.Index]
		}
		own.below = s.closure(own.inside)
		symbols := append(*s.symbols.Load(), &own)
		v = ratfun.Var(len(symbols) - 1)
		s.numbers[string(key)] = v
		s.symbols.Store(&symbols)
	}
	return v
}

// closure returns the symbols and all that is inside them, in increasing order.
// Whatever is inside a symbol comes before it.
func (s *Space) closure(vars []ratfun.Var) []ratfun.Var {
	all := slices.Clone(vars)
	for _, v := range vars {
		all = append(all, s.Symbol(v).below...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// Symbols returns those of the polynomials and all that is inside them, in increasing order.
func (s *Space) Symbols(a *ratfun.Arith, polys ...ratfun.Poly) []ratfun.Var {
	all := s.closure(variables(a, polys...))
	a.Spend(len(all))
	return all
}

func variables(a *ratfun.Arith, polys ...ratfun.Poly) (vars []ratfun.Var) {
	for _, power := range a.Degrees(polys...) {
		vars = append(vars, power.Var)
	}
	return vars
}

// Named returns the indeterminate of a declared name, not differentiated.
func (s *Space) Named(kind Kind, index int) ratfun.Var {
	symbol := Symbol{Kind: kind, Index: index}
	switch kind {
	case Derivative:
		symbol.Orders = make([]int32, s.Vars())
	case Arbitrary:
		symbol.Orders = make([]int32, len(s.Arguments[index]))
	}
	return s.Var(symbol)
}

// Derivative returns the indeterminate of a derivative of an unknown.
func (s *Space) Derivative(unknown int, orders []int32) ratfun.Var {
	return s.Var(Symbol{Kind: Derivative, Index: unknown, Orders: orders})
}

// Shift returns v with by more differentiations in place i of its Orders.
func (s *Space) Shift(v ratfun.Var, i int, by int32) ratfun.Var {
	symbol := *s.Symbol(v)
	symbol.Orders = slices.Clone(symbol.Orders)
	symbol.Orders[i] += by
	return s.Var(symbol)
}

// LCM returns the least common derivative of two derivatives of one unknown or function.
func (s *Space) LCM(v, w ratfun.Var) ratfun.Var {
	symbol := *s.Symbol(v)
	symbol.Orders = slices.Clone(symbol.Orders)
	for i, e := range s.Symbol(w).Orders {
		symbol.Orders[i] = max(symbol.Orders[i], e)
	}
	return s.Var(symbol)
}

// IsIndependent reports whether v is an independent variable.
func (s *Space) IsIndependent(v ratfun.Var) bool { return int(v) < s.Vars() }

// IsDerivative reports whether v is an unknown or a derivative of one.
func (s *Space) IsDerivative(v ratfun.Var) bool { return s.Symbol(v).Kind == Derivative }

// IsParameter reports whether v is a parameter.
func (s *Space) IsParameter(v ratfun.Var) bool { return s.Symbol(v).Kind == Parameter }

// IsFunction reports whether v is an unknown, an arbitrary function or a derivative
// of either, or has one inside it.
func (s *Space) IsFunction(v ratfun.Var) bool {
	symbol := s.Symbol(v)
	return symbol.Kind == Derivative || symbol.Kind == Arbitrary || slices.ContainsFunc(symbol.below, func(w ratfun.Var) bool {
		return s.IsDerivative(w) || s.IsArbitrary(w)
	})
}

// IsElementary reports whether v is an elementary function of something, or π.
func (s *Space) IsElementary(v ratfun.Var) bool { return s.Symbol(v).Kind == Elementary }

// HasElementary reports whether f has such a symbol.
func (s *Space) HasElementary(f ratfun.Frac) bool {
	return s.elementary.Load() && f.Has(s.IsElementary)
}

// IsConstant reports whether v is a parameter, or an elementary function of
// parameters and numbers.
func (s *Space) IsConstant(v ratfun.Var) bool {
	return !s.IsFunction(v) && !s.Within(s.IsIndependent)(v)
}

// IsNumber reports whether v is a constant without parameters, such as π or log 2.
func (s *Space) IsNumber(v ratfun.Var) bool { return s.IsConstant(v) && !s.Within(s.IsParameter)(v) }

// IsArbitrary reports whether v is an arbitrary function or a derivative of one.
func (s *Space) IsArbitrary(v ratfun.Var) bool { return s.Symbol(v).Kind == Arbitrary }

// Inside returns the arguments of an arbitrary function, or the symbols in the
// argument of an elementary one.
func (s *Space) Inside(v ratfun.Var) []ratfun.Var { return s.Symbol(v).inside }

// Within chooses the symbols that are chosen, or have one inside at any depth.
func (s *Space) Within(chosen func(ratfun.Var) bool) func(ratfun.Var) bool {
	return func(v ratfun.Var) bool { return chosen(v) || slices.ContainsFunc(s.Symbol(v).below, chosen) }
}

// Varies reports whether v depends on the unknowns.
func (s *Space) Varies(v ratfun.Var) bool {
	return s.IsDerivative(v) || slices.ContainsFunc(s.Symbol(v).below, s.IsDerivative)
}

// Linear reports whether p is of degree at most 1 in the unknowns.
func (s *Space) Linear(p ratfun.Poly) bool {
	for _, t := range p {
		in, _ := t.Monomial.Split(s.Varies)
		if len(in) > 1 || len(in) == 1 && (in[0].Exp > 1 || !s.IsDerivative(in[0].Var)) {
			return false
		}
	}
	return true
}
