// Package jet gives the indeterminates of package ratfun their meaning as
// coordinates of a jet space: independent variables, parameters, derivatives of
// unknowns, and arbitrary functions with their partial derivatives.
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
	Derivative // of an unknown, of order 0 or more
)

// A Symbol is the meaning of an indeterminate. It must not be changed.
type Symbol struct {
	Kind  Kind
	Index int // among the declared names of its kind
	// Orders counts the differentiations: by each independent variable for a
	// Derivative, and by each argument for an Arbitrary function.
	Orders []int32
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
}

// NewSpace returns a space without arbitrary functions.
func NewSpace(independent, dependent, parameters []string) *Space {
	s := &Space{numbers: map[string]ratfun.Var{}}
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

// Var returns the indeterminate of a symbol.
func (s *Space) Var(symbol Symbol) ratfun.Var {
	key := binary.AppendUvarint(append(make([]byte, 0, 64), byte(symbol.Kind)), uint64(symbol.Index))
	for _, e := range symbol.Orders {
		key = binary.AppendUvarint(key, uint64(e))
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	v, known := s.numbers[string(key)]
	if !known {
		symbols := append(*s.symbols.Load(), &Symbol{symbol.Kind, symbol.Index, slices.Clone(symbol.Orders)})
		v = ratfun.Var(len(symbols) - 1)
		s.numbers[string(key)] = v
		s.symbols.Store(&symbols)
	}
	return v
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
	return s.Var(Symbol{Derivative, unknown, orders})
}

// Shift returns v with by more differentiations in place i of its Orders.
func (s *Space) Shift(v ratfun.Var, i int, by int32) ratfun.Var {
	symbol := *s.Symbol(v)
	symbol.Orders = slices.Clone(symbol.Orders)
	symbol.Orders[i] += by
	return s.Var(symbol)
}

// LCM returns the least common derivative of two derivatives of one unknown.
func (s *Space) LCM(v, w ratfun.Var) ratfun.Var {
	orders := slices.Clone(s.Symbol(v).Orders)
	for i, e := range s.Symbol(w).Orders {
		orders[i] = max(orders[i], e)
	}
	return s.Derivative(s.Symbol(v).Index, orders)
}

// IsIndependent reports whether v is an independent variable.
func (s *Space) IsIndependent(v ratfun.Var) bool { return int(v) < s.Vars() }

// IsDerivative reports whether v is an unknown or a derivative of one.
func (s *Space) IsDerivative(v ratfun.Var) bool { return s.Symbol(v).Kind == Derivative }

// IsParameter reports whether v is a parameter.
func (s *Space) IsParameter(v ratfun.Var) bool { return s.Symbol(v).Kind == Parameter }

// IsFunction reports whether v is an unknown, an arbitrary function or a derivative of either.
func (s *Space) IsFunction(v ratfun.Var) bool { return s.Symbol(v).Kind >= Arbitrary }

// IsArbitrary reports whether v is an arbitrary function or a derivative of one.
func (s *Space) IsArbitrary(v ratfun.Var) bool { return s.Symbol(v).Kind == Arbitrary }

// Inside returns the arguments of v if it is an arbitrary function.
func (s *Space) Inside(v ratfun.Var) []ratfun.Var {
	if symbol := s.Symbol(v); symbol.Kind == Arbitrary {
		return s.Arguments[symbol.Index]
	}
	return nil
}

// Varies reports whether v depends on the unknowns.
func (s *Space) Varies(v ratfun.Var) bool {
	return s.IsDerivative(v) || slices.ContainsFunc(s.Inside(v), s.IsDerivative)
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

// Total returns the total derivative by variable x, as the image of each symbol.
func (s *Space) Total(x int) func(ratfun.Var) ratfun.Poly {
	images := map[ratfun.Var]ratfun.Poly{}
	return func(v ratfun.Var) ratfun.Poly {
		image, known := images[v]
		if !known {
			image = s.total(v, x)
			images[v] = image
		}
		return image
	}
}

func (s *Space) total(v ratfun.Var, x int) ratfun.Poly {
	if int(v) == x {
		return ratfun.One()
	} else if s.IsDerivative(v) {
		return s.Shift(v, x, 1).Poly()
	}
	var chain ratfun.Poly
	for i, argument := range s.Inside(v) {
		for _, inner := range s.total(argument, x) { // at most one term
			m := append(ratfun.Monomial{{Var: s.Shift(v, i, 1), Exp: 1}}, inner.Monomial...)
			chain = append(chain, ratfun.NewMonomial(m).Poly()...)
		}
	}
	slices.SortFunc(chain, func(s, t ratfun.Term) int { return t.Monomial.Compare(s.Monomial) })
	return chain
}

// Prolong applies to f the total derivatives that lead from one derivative to a
// higher one.
func (s *Space) Prolong(a *ratfun.Arith, f ratfun.Frac, from, to ratfun.Var) ratfun.Frac {
	for x, e := range s.Symbol(to).Orders {
		for range e - s.Symbol(from).Orders[x] {
			f = a.Ratio(a.DeriveFrac(f, s.Total(x)))
		}
	}
	return f
}
