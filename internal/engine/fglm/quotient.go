// Package fglm changes the order of a Gröbner basis that leaves finitely many
// standard terms, by linear algebra in the quotient (Faugère, Gianni, Lazard and
// Mora, 1993). It serves ideals and submodules, with any staircase.
package fglm

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/field/gf"
)

// MaxSize bounds the number of standard terms. A conversion keeps a few square
// matrices of that size, which is 1 GB each.
const MaxSize = 1 << 14

// ErrSize reports more than MaxSize standard terms, or infinitely many.
var ErrSize = errors.New("too many standard terms")

// A Quotient is the shape of the quotient by a reduced basis. It holds no
// arithmetic, so that for a rational basis it serves all primes at once.
//
// Terms are numbered: first the standard ones from the least up, and then the
// border, which is their products with a variable and the leads.
type Quotient struct {
	basis   []algebra.Poly
	size    int        // the number of standard terms
	times   [][]uint32 // by variable and standard term: their product
	units   []uint32   // by component: its term 1
	border  []origin
	columns [][]uint32 // by element: the terms of its tail
}

// An origin says how to find the normal form of a term of the border: it is the
// lead of an element or, if that is negative, a variable times another such term.
type origin struct {
	element, variable int32
	term              uint32
}

// New returns the quotient by a reduced basis.
func New(ctx context.Context, ring *algebra.Ring, basis []algebra.Poly) (*Quotient, error) {
	if !staircase.Finite(ring, basis) {
		return nil, ErrSize
	}
	layout := monomial.NewLayout(ring, MaxSize)
	terms, packed := monomial.NewTable(layout), layout.New()
	number := func(m algebra.Monomial) uint32 { return terms.Intern(layout.Pack(packed, m)) }
	var standard []algebra.Monomial
	for m := range staircase.Walk(ring, basis) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if standard = append(standard, m); number(m) >= MaxSize {
			return nil, ErrSize
		}
	}
	q := &Quotient{basis: basis, size: len(standard), times: make([][]uint32, ring.Vars())}
	for k, f := range basis {
		columns := make([]uint32, f.Len())
		for i := range columns {
			columns[i] = number(f.Monomial(i))
		}
		q.columns, q.border = append(q.columns, columns[1:]), append(q.border, origin{element: int32(k)})
	}
	for c := range max(ring.Rank(), 1) {
		m := ring.One()
		m[ring.Vars()] = int32(c)
		q.units = append(q.units, number(m))
	}
	for x := range q.times {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, m := range standard {
			m[x]++
			q.times[x] = append(q.times[x], number(m))
			m[x]--
		}
	}
	// The last variable is preferred: in grevlex, most of its products are known.
	for m := ring.One(); q.size+len(q.border) < terms.Len(); {
		layout.Unpack(m, terms.At(uint32(q.size+len(q.border))))
		for x, e := range slices.Backward(m.Exponents()) {
			if e == 0 {
				continue
			}
			m[x]--
			if below := number(m); int(below) >= q.size {
				q.border = append(q.border, origin{-1, int32(x), below})
				break
			}
			m[x]++
		}
	}
	return q, nil
}

// Size returns the number of standard terms.
func (q *Quotient) Size() int { return q.size }

// Convert returns the reduced basis in the order of to, which has a prime
// characteristic, up to the first element that is beyond. If the basis is rational, the
// prime is below 2^31, and the error may be lift.ErrUnlucky.
func (q *Quotient) Convert(ctx context.Context, to *algebra.Ring, beyond func(algebra.Poly) bool) ([]algebra.Poly, error) {
	c := conversion{ctx, q, to, beyond}
	return gf.With(to.Characteristic(), c, convertIn, convertIn, convertIn, convertIn)
}

// A conversion is the arguments of Convert.
type conversion struct {
	ctx    context.Context
	from   *Quotient
	to     *algebra.Ring
	beyond func(algebra.Poly) bool
}

func convertIn[T comparable](f gf.Field[T], c conversion) ([]algebra.Poly, error) {
	return convert(c.ctx, newResidueRing(c.from, f), c.to, c.beyond)
}
