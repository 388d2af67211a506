// Package points turns a rational univariate representation over the rationals into
// numbers: it encloses the roots of the eliminant, and evaluates the coordinates there.
//
// A ball can show that a number is not zero, but never that it is. So wherever one
// suggests an equality, that is put to an exact test: see [Set.vanishes] and
// [Set.settleAxes].
package points

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/numeric/roots"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A Set is the solutions of a system. It is safe for concurrent use.
type Set struct {
	exact      *rur.Solutions
	threads    int
	w, dw      *ball.Poly // the eliminant and its derivative
	numerators []*ball.Poly
	factors    []*ball.Poly
	splits     sync.Map // from the text of a polynomial to its *split
}

// NewSet returns the set that s describes, to be worked on by so many threads.
func NewSet(s *rur.Solutions, threads int) *Set {
	set := &Set{exact: s, threads: threads, w: ball.NewPoly(s.Eliminant)}
	set.dw = set.w.Derivative()
	for _, c := range s.Coordinates {
		set.numerators = append(set.numerators, ball.NewPoly(c.Numerator))
	}
	for _, f := range s.Factors {
		set.factors = append(set.factors, ball.NewPoly(f.Poly))
	}
	return set
}

// A Point is one solution. It is immutable.
type Point struct {
	Multiplicity int
	Values       []Value

	set  *Set
	root roots.Root
	bits int // kept in the last evaluation, beyond those that cancel
}

// A Value is one coordinate of a point.
type Value struct {
	Ball *ball.Ball
	// Rat is the value, if it has been found to be rational: see [Set.searchBits].
	Rat *big.Rat
	// ZeroRe and ZeroIm say whether that part is exactly 0.
	ZeroRe, ZeroIm bool
}

// IsReal reports whether all coordinates are real.
func (p Point) IsReal() bool { return p.root.IsReal }

// Conj returns the complex conjugate of p.
func (p Point) Conj() Point {
	p.root, p.Values = p.root.Conj(), slices.Clone(p.Values)
	for i := range p.Values {
		p.Values[i].Ball = p.Values[i].Ball.Conj()
	}
	return p
}

// IsAlone is true only if no other solution, real or not, differs from p by at most the
// given distance in each coordinate.
func (p Point) IsAlone(distances []ball.Bound) bool {
	var reach ball.Bound // of the separating form
	for i, a := range p.set.exact.Form {
		reach = reach.Add(distances[i].Mul(ball.New(big.NewInt(a), 0).Upper()))
	}
	return reach.Less(p.root.Clearance)
}

// Real returns the real points, in no particular order, as [Point.Refine] leaves them.
func (s *Set) Real(ctx context.Context, accuracy int) ([]Point, error) {
	found, err := s.locate(ctx, roots.Real, accuracy)
	if err != nil {
		return nil, err
	}
	return found, s.refineAll(ctx, found, accuracy)
}

// All returns the real points and one of each conjugate pair, like [Set.Real].
//
// Some systems have coordinates on the axes that it takes the values of a variable as
// a whole to recognize. Those are asked of eliminate, or if that is nil are counted
// modulo random primes, which leaves ZeroRe and ZeroIm to chance.
func (s *Set) All(ctx context.Context, accuracy int, eliminate Eliminator) ([]Point, error) {
	found, err := s.locate(ctx, roots.All, accuracy)
	for i := 0; err == nil && i < len(s.numerators); i++ {
		err = s.settleAxes(ctx, found, i, eliminate)
	}
	if err != nil {
		return nil, err
	}
	return found, s.refineAll(ctx, found, accuracy)
}

type finder func(ctx context.Context, f *ball.Poly, threads int) ([]roots.Root, error)

// locate returns a point for each root, with its multiplicity and its rational values.
func (s *Set) locate(ctx context.Context, find finder, accuracy int) ([]Point, error) {
	list, err := find(ctx, s.w, s.threads)
	if err != nil {
		return nil, err
	}
	found, search := make([]Point, len(list)), s.searchBits(len(list))
	return found, parallel.For(ctx, s.threads, len(list), func(_, i int) error {
		p := Point{set: s, root: list[i], Values: make([]Value, len(s.numerators))}
		for k := range p.Values {
			p.Values[k].ZeroIm = p.IsReal()
		}
		bits := accuracy
		if p.IsReal() {
			bits = max(bits, search)
		}
		if err := p.evaluate(ctx, bits+spareBits); err != nil {
			return err
		}
		if err := p.recognize(ctx, search); err != nil {
			return err
		}
		k, err := owner(ctx, p.root, s.factors)
		p.Multiplicity = s.exact.Factors[k].Multiplicity
		found[i] = p
		return err
	})
}

func (s *Set) refineAll(ctx context.Context, list []Point, accuracy int) error {
	return parallel.For(ctx, s.threads, len(list), func(_, i int) (err error) {
		list[i], err = list[i].Refine(ctx, accuracy)
		return err
	})
}
