package poly

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// MaxExponent is the greatest exponent of a variable.
const MaxExponent = 1<<31 - 1

// A Ring is a ring of polynomials over a field, with an order on its monomials.
// Make one with [NewRing]: a nil or zero Ring has no variables and no elements.
type Ring algebra.Ring

var errNoRing = fmt.Errorf("%w: there is no ring", ErrRing)

// NewRing returns the ring in the named variables, of which the first is the
// greatest. A name is a letter of any script followed by letters, digits and
// underscores. It may start with underscores, and end in indices without spaces:
// m[1,2], x(1), u_{1}. There are from 1 to 10,000 variables.
func NewRing(k Field, o order.Order, variables ...string) (*Ring, error) {
	p := k.Characteristic()
	if err := msfile.CheckCharacteristic(p); err != nil {
		return nil, err
	}
	if err := checkNames(variables); err != nil {
		return nil, err
	}
	r, err := algebra.NewRing(p, o, variables)
	return (*Ring)(r), err
}

func checkNames(names []string) error {
	if len(names) == 0 {
		return fmt.Errorf("%w: a ring needs at least one", ErrVariable)
	}
	if len(names) > syntax.MaxNames {
		return fmt.Errorf("%w: more than %d variables", ErrLimit, syntax.MaxNames)
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		plain := syntax.Normalize(name)
		if !syntax.IsVariable(plain) || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			return fmt.Errorf("%w: %q is not a letter followed by letters, digits and underscores, and perhaps indices as in x[1]", ErrVariable, name)
		}
		if seen[plain] {
			return fmt.Errorf("%w: %s is declared twice", ErrVariable, name)
		}
		seen[plain] = true
	}
	return nil
}

// valid returns r, or nil if it is a zero value.
func valid(r *algebra.Ring) *algebra.Ring {
	if r == nil || r.Scalars() == nil {
		return nil
	}
	return r
}

func (r *Ring) raw() *algebra.Ring { return valid((*algebra.Ring)(r)) }

// Field returns the field of coefficients.
func (r *Ring) Field() Field {
	if r.raw() == nil {
		return Field{}
	}
	return BigGF(r.raw().Characteristic())
}

// Order returns the order on monomials.
func (r *Ring) Order() order.Order {
	if r.raw() == nil {
		return order.Order{}
	}
	return r.raw().Order()
}

// Variables returns the names of the variables, the greatest first.
func (r *Ring) Variables() []string {
	if r.raw() == nil {
		return nil
	}
	return slices.Clone(r.raw().Names())
}

// Equal reports whether r and s have the same field, variables and order.
func (r *Ring) Equal(s *Ring) bool { return r.raw().Equal(s.raw()) }

// String returns a text such as Q[x, y] (grevlex).
func (r *Ring) String() string {
	return fmt.Sprintf("%v[%s] (%v)", r.Field(), strings.Join(r.Variables(), ", "), r.Order())
}

// Zero returns the polynomial 0.
func (r *Ring) Zero() Poly { return r.FromTerms() }

// Int returns the constant polynomial n.
func (r *Ring) Int(n int64) Poly { return r.Constant(new(big.Rat).SetInt64(n)) }

// Constant returns the constant polynomial c.
func (r *Ring) Constant(c *big.Rat) Poly { return r.FromTerms(Term{Coefficient: c}) }

// Var returns the variable with the given name.
func (r *Ring) Var(name string) Poly {
	v, err := variable(r.raw(), name)
	if err != nil {
		return Poly(algebra.Failed(r.raw(), err))
	}
	m := r.raw().One()
	m[v] = 1
	return Monomial{ring: r.raw(), exponents: m.Exponents()}.Poly()
}

// variable returns the number of a variable.
func variable(r *algebra.Ring, name string) (int, error) {
	if r == nil {
		return 0, errNoRing
	}
	v := slices.Index(r.Names(), name)
	if v < 0 {
		return 0, fmt.Errorf("%w: the ring has no %q", ErrVariable, name)
	}
	return v, nil
}

// FromTerms returns the sum of terms, which may come in any order.
func (r *Ring) FromTerms(terms ...Term) Poly { return Poly(fromTerms(r.raw(), terms)) }

// A Module is a free module over a [Ring]: the vectors of a fixed length, with a
// ranking of their terms. Make one with [Ring.Module].
type Module algebra.Ring

// maxRank keeps a mistaken rank from exhausting memory.
const maxRank = 1 << 24

// Module returns the free module of the given positive rank.
func (r *Ring) Module(rank int, ranking order.Ranking) (*Module, error) {
	switch {
	case r.raw() == nil:
		return nil, errNoRing
	case rank < 1:
		return nil, fmt.Errorf("%w: the rank %d is not positive", ErrRing, rank)
	case rank > maxRank:
		return nil, fmt.Errorf("%w: a rank above %d", ErrLimit, maxRank)
	}
	m, err := r.raw().Module(rank, ranking)
	return (*Module)(m), err
}

func (m *Module) raw() *algebra.Ring { return valid((*algebra.Ring)(m)) }

// Ring returns the ring of the entries.
func (m *Module) Ring() *Ring { return scalars(m.raw()) }

func scalars(r *algebra.Ring) *Ring {
	if r == nil {
		return nil
	}
	return (*Ring)(r.Scalars())
}

// Rank returns the length of the vectors.
func (m *Module) Rank() int {
	if m.raw() == nil {
		return 0
	}
	return m.raw().Rank()
}

// Ranking returns the ranking of terms.
func (m *Module) Ranking() order.Ranking {
	if m.raw() == nil {
		return order.Ranking{}
	}
	return m.raw().Ranking()
}

// Equal reports whether m and n have the same ring, rank and ranking.
func (m *Module) Equal(n *Module) bool { return m.raw().Equal(n.raw()) }

// String returns a text such as Q[x, y]^2 (grevlex, top).
func (m *Module) String() string {
	r := m.Ring()
	return fmt.Sprintf("%v[%s]^%d (%v, %v)", r.Field(), strings.Join(r.Variables(), ", "), m.Rank(), r.Order(), m.Ranking())
}

// Zero returns the vector 0.
func (m *Module) Zero() Vector { return m.FromTerms() }

// FromTerms returns the sum of terms, which may come in any order.
func (m *Module) FromTerms(terms ...Term) Vector { return Vector(fromTerms(m.raw(), terms)) }

// Vector returns the vector with the given entries, one for each component.
func (m *Module) Vector(entries ...Poly) Vector {
	if len(entries) != m.Rank() {
		return Vector(algebra.Failed(m.raw(), fmt.Errorf("%w: %d entries for rank %d", ErrRing, len(entries), m.Rank())))
	}
	var terms []Term
	for c, f := range entries {
		if _, err := common(m.Ring().Zero().raw(), f.raw()); err != nil {
			return Vector(algebra.Failed(m.raw(), err))
		}
		for t := range f.Terms() {
			t.Component = c
			terms = append(terms, t)
		}
	}
	return m.FromTerms(terms...)
}
