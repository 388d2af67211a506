package rur

import (
	"cmp"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/field/univariate"
)

// ErrForm says that the last variable does not separate the solutions, or that it would
// cost less to try another form than to show that it does.
var ErrForm = errors.New("the form does not separate the solutions")

// A modular is the representation of some solutions over a prime field, by the last
// variable t.
type modular[T comparable] struct {
	eliminant univariate.Poly[T]
	factors   []univariate.Factor[T]
	// numerators has each variable times the eliminant's derivative.
	numerators []univariate.Poly[T]
}

// A form that may well fail gets the cubic method for so many solutions, or for one in
// cubicShare, which costs about as much as the sequence. Beyond that, another form is cheaper.
const (
	maxThorough = 64
	cubicShare  = 8
)

// represent returns the representation of an algebra that is not zero, given the Krylov
// sequence of its last variable, and whether it has found one. What it finds is proved.
//
// Mostly the powers of t span the algebra. Otherwise the algebra is a product of two: the
// solutions at the simple roots of the recurrence, for which they do, and the others, which
// are few as a rule, and are left to the cubic method.
func represent[T comparable](a *fglm.Algebra[T], k *fglm.Krylov[T]) (modular[T], bool) {
	if k.Spans() {
		factors := a.SquareFree(k.Minimal)
		w := radical(a.Ring, factors)
		return modular[T]{w, byMultiplicity(a.Ring, factors), k.Coordinates(k.Minimal, w, a.Derivative(w))}, true
	}
	for simple := range k.Simple(max(maxThorough, a.Size()/cubicShare)) {
		if r, ok := split(a, k, simple); ok || len(simple) == 1 {
			return r, ok
		}
	}
	if a.Size() > maxThorough {
		return modular[T]{}, false
	}
	return split(a, k, a.One())
}

// split represents the solutions at the roots of simple, which is a square-free factor of
// k.Minimal, by the sequence, and the others by the cubic method.
//
// Those are the ideal that simple(t) generates. If the characteristic polynomial of t on
// it is prime to simple, and the degrees add up, then the algebra is the product of that
// ideal and of the kernel of simple(t). Once the sequence shows each root of simple to
// occur, that has one simple solution for each.
func split[T comparable](a *fglm.Algebra[T], k *fglm.Krylov[T], simple univariate.Poly[T]) (modular[T], bool) {
	rest, characteristic, ok := representIdeal(a, a.Evaluate(simple, a.Vars()-1))
	whole := a.Mul(simple, characteristic)
	if !ok || len(whole)-1 != a.Size() {
		return modular[T]{}, false
	} else if common := a.GCD(simple, characteristic); len(common) > 1 {
		return split(a, k, a.Quo(simple, common)) // a poor sequence has taken a root for simple
	} else if len(simple) == 1 {
		return rest, true
	}
	// The numerator over the eliminant is the sum of x/(z - t) over the solutions.
	numerators := k.Coordinates(whole, simple, a.Derivative(simple))
	if numerators == nil {
		return modular[T]{}, false
	}
	for x, u := range numerators {
		numerators[x] = a.AddProduct(a.Mul(u, rest.eliminant), rest.numerators[x], simple)
	}
	factors := append(rest.factors, univariate.Factor[T]{Poly: simple, Exp: 1})
	return modular[T]{a.Mul(simple, rest.eliminant), byMultiplicity(a.Ring, factors), numerators}, true
}

// radical returns the product of the factors, each taken once.
func radical[T comparable](r univariate.Ring[T], factors []univariate.Factor[T]) univariate.Poly[T] {
	product := r.One()
	for _, f := range factors {
		product = r.Mul(product, f.Poly)
	}
	return product
}

// byMultiplicity returns one factor for each multiplicity, from the least up.
func byMultiplicity[T comparable](r univariate.Ring[T], factors []univariate.Factor[T]) (merged []univariate.Factor[T]) {
	for _, f := range slices.SortedFunc(slices.Values(factors), func(f, g univariate.Factor[T]) int { return cmp.Compare(f.Exp, g.Exp) }) {
		if last := len(merged) - 1; last >= 0 && merged[last].Exp == f.Exp {
			merged[last].Poly = r.Mul(merged[last].Poly, f.Poly)
		} else {
			merged = append(merged, f)
		}
	}
	return merged
}
