// Package fglm does linear algebra in the quotient by a Gröbner basis that leaves
// finitely many standard terms, and so changes its order.
//
// The method of Faugère, Gianni, Lazard and Mora (1993) serves ideals and submodules with
// any staircase, in cubic time. If the powers of one variable span the quotient, a Krylov
// sequence gives the same in quadratic time or less (Faugère and Mou, 2017): multiplying
// by that variable takes most standard terms to others, which costs nothing.
package fglm

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/algebra/staircase"
)

// MaxSize bounds the number of standard terms. The products of polynomials of that
// degree are the longest that one Fourier transform takes.
const MaxSize = 1 << 22

// ErrSize reports too many standard terms, or infinitely many.
var ErrSize = errors.New("too many standard terms")

// A Quotient is the shape of the quotient by a reduced basis. It holds no
// arithmetic, so that it serves all primes at once. It is safe for concurrent use.
//
// Terms are numbered: first the standard ones from the least up, and then the
// border, which is the leads and the products of standard terms with a variable.
type Quotient struct {
	ring    *algebra.Ring
	layout  *monomial.Layout
	terms   *monomial.Table
	size    int        // the number of standard terms
	times   [][]uint32 // by variable and standard term: their product
	units   []uint32   // by component: its term 1
	border  []origin
	columns [][]uint32 // by element: the terms of its tail

	mu         sync.Mutex
	reductions map[int]*reduction // by variable, as far as they have been needed
}

// An origin says how to find the normal form of a term of the border: it is the
// lead of an element or, if that is negative, a variable times another such term.
type origin struct {
	element, variable int32
	term              uint32
}

// New returns the quotient by a reduced basis, or ErrSize if that leaves more standard
// terms than limit, which is at most MaxSize.
func New(ctx context.Context, ring *algebra.Ring, basis []algebra.Poly, limit int) (*Quotient, error) {
	standard, err := standardTerms(ctx, ring, basis, limit)
	if err != nil {
		return nil, err
	}
	var degree int32
	for _, m := range standard {
		var sum int32
		for _, e := range m.Exponents() {
			sum += e
		}
		degree = max(degree, sum)
	}
	q := &Quotient{ring: ring, layout: monomial.NewLayout(ring, degree+1), size: len(standard), reductions: map[int]*reduction{}}
	q.terms = monomial.NewTable(q.layout)
	packed := q.layout.New()
	number := func(m algebra.Monomial) uint32 { return q.terms.Intern(q.layout.Pack(packed, m)) }
	for _, m := range standard {
		number(m)
	}
	numbers := map[*algebra.Table][]uint32{} // plus 1
	for k, f := range basis {
		if numbers[f.Table()] == nil {
			numbers[f.Table()] = make([]uint32, f.Table().Len())
		}
		known, columns := numbers[f.Table()], make([]uint32, f.Len())
		for i, id := range f.IDs() {
			if known[id] == 0 {
				known[id] = number(f.Monomial(i)) + 1
			}
			columns[i] = known[id] - 1
		}
		q.columns, q.border = append(q.columns, columns[1:]), append(q.border, origin{element: int32(k)})
	}
	for c := range max(ring.Rank(), 1) {
		m := ring.One()
		m[ring.Vars()] = int32(c)
		q.units = append(q.units, number(m))
	}
	q.times = make([][]uint32, ring.Vars())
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
	for m := ring.One(); q.size+len(q.border) < q.terms.Len(); {
		q.layout.Unpack(m, q.terms.At(uint32(q.size+len(q.border))))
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

// countFrom is the number of standard terms from which it pays to count the rest, before
// walking on to a limit that may be passed.
const countFrom = 1 << 15

func standardTerms(ctx context.Context, ring *algebra.Ring, basis []algebra.Poly, limit int) (standard []algebra.Monomial, _ error) {
	if !staircase.Finite(ring, basis) {
		return nil, ErrSize
	}
	for m := range staircase.Walk(ring, basis) {
		if standard = append(standard, m); len(standard) == countFrom {
			if _, degree, err := staircase.Measure(ctx, ring, basis); err == nil && degree.Cmp(big.NewInt(int64(limit))) > 0 {
				return nil, ErrSize
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		} else if len(standard) > limit {
			return nil, ErrSize
		}
	}
	return standard, nil
}

// Size returns the number of standard terms.
func (q *Quotient) Size() int { return q.size }

// Vars returns the number of variables.
func (q *Quotient) Vars() int { return len(q.times) }
