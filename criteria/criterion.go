package criteria

import (
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"
)

// A Criterion chooses pairs as the leading monomials of a basis arrive.
//
// The host may add any leads, in any order: duplicates, multiples of earlier
// ones, the monomial 1. It offers each candidate to Take once, in any order and
// at any later time, and treats those that Take accepts. It may take a whole
// batch before it reduces any of them, as F4 does.
//
// The criteria of this package are not safe for concurrent use.
type Criterion[E constraints.Integer] interface {
	// Add records the next lead and returns the candidates that pair it with
	// earlier ones. The component is 0 in an ideal; in a module it numbers the
	// basis vector, or the unknown function, of the leading term. Add copies
	// lead, and the returned slice is the caller's. After an error the lead
	// has not been added.
	Add(lead []E, component int) ([]Pair, error)

	// Take reports whether a candidate is still needed. If so it counts as
	// treated from now on, and the host must treat it.
	Take(Pair) bool
}

// A Pair names two leads of one component by their positions, from 0, in the
// order they were added. I is less than J.
type Pair struct {
	I, J int
	Kind Kind
}

// Kind tells the two kinds of integrability condition apart.
type Kind uint8

const (
	// FirstKind is a pair in which one lead divides the other.
	FirstKind Kind = iota + 1
	// SecondKind is a pair in which neither lead divides the other.
	SecondKind
)

// String returns "first" or "second".
func (k Kind) String() string {
	switch k {
	case FirstKind:
		return "first"
	case SecondKind:
		return "second"
	}
	return fmt.Sprintf("Kind(%d)", uint8(k))
}

// A Setting says what the leads belong to, and so whether the product
// criterion, which drops pairs of coprime leads, may be used.
type Setting uint8

const (
	// Module leaves the product criterion off. It is always sound: for ideals,
	// submodules and differential equations.
	Module Setting = iota
	// Ideal turns the product criterion on. It is sound for ideals of a
	// commutative polynomial ring over a field, and neither for several
	// unknowns nor for differential operators with variable coefficients.
	// Any component but 0 is refused.
	Ideal
)

// String returns "module" or "ideal".
func (s Setting) String() string {
	switch s {
	case Module:
		return "module"
	case Ideal:
		return "ideal"
	}
	return fmt.Sprintf("Setting(%d)", uint8(s))
}

// Counts says what a criterion has done so far. Every pair of leads of one
// component is either Skipped or one of the Candidates, and every candidate
// that Take has seen is Coprime, Chain or Taken.
type Counts struct {
	Skipped    int64 // pairs that Add did not offer, because its candidates imply them
	Candidates int64 // pairs that Add offered
	Coprime    int64 // candidates dropped because their leads are coprime
	Chain      int64 // candidates dropped because a chain of other pairs links their leads
	Taken      int64 // candidates that Take accepted
	FirstKind  int64 // those of Taken that are of the first kind
}

// take counts an accepted pair.
func (c *Counts) take(kind Kind) {
	c.Taken++
	if kind == FirstKind {
		c.FirstKind++
	}
}

// Errors for a bad lead or pair wrap one of these.
var (
	ErrLength    = errors.New("wrong number of exponents")
	ErrNegative  = errors.New("negative exponent")
	ErrComponent = errors.New("invalid component")
	ErrPair      = errors.New("not two leads of one component")
)
