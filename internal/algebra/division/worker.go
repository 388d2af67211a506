package division

import (
	"context"
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/run/heap"
)

// A worker is one goroutine's room for dividing. It remembers which multiple of a
// divisor cancels each monomial, so that later dividends cost arithmetic alone.
// After an error it is of no use.
type worker struct {
	*Divisors
	terms   *monomial.Table
	rows    []row  // by ID
	queued  []bool // by ID
	stored  int    // entries of all rows
	pending *heap.Heap[monomial.ID]
	sums    sums
	work    int64 // so far, in units of about one update of a small coefficient

	remainder *algebra.Builder
	quotients []*algebra.Builder // nil unless they are wanted

	products *monomial.Multiplier
	packed   monomial.Packed
	mono     algebra.Monomial
}

// A row is the multiple of a divisor that has a given lead.
type row struct {
	sought  bool
	divisor *divisor // nil if no lead divides the monomial
	number  int32    // of the divisor
	tail    []monomial.ID
}

// sums are the coefficients of a dividend, by the ID of their monomials. They are
// zero outside the worker's pending monomials and the one that it has just taken.
type sums interface {
	// grow makes room for n monomials.
	grow(n int)
	// add adds num/den, which has a value in the field, to a coefficient.
	add(id monomial.ID, num, den *big.Int)
	// isZero reports whether a coefficient is 0.
	isZero(id monomial.ID) bool
	// value returns a coefficient, which lasts until the next call.
	value(id monomial.ID) *big.Rat
	// cancel subtracts the multiple of a row that clears a coefficient.
	// A row without a divisor is that monomial alone.
	cancel(id monomial.ID, r row)
	// words returns the length of a coefficient, or 0 if all are short.
	words(id monomial.ID) int
	// reset says that all coefficients are zero.
	reset()
}

// monomialWork is the work of taking a monomial from the heap and finding its row.
const monomialWork = 8

// maxStored bounds the entries of the rows that a worker keeps, to 64 MB.
const maxStored = 1 << 24

func (d *Divisors) newWorker() *worker {
	w := new(worker)
	w.init(d)
	return w
}

// init makes w a new worker for d.
func (w *worker) init(d *Divisors) {
	*w = worker{
		Divisors: d, terms: monomial.NewTable(d.layout), remainder: algebra.NewBuilder(d.ring),
		packed: d.layout.New(), mono: d.ring.One(),
	}
	w.products = monomial.NewMultiplier(d.monomials, w.terms)
	w.pending = heap.New(func(a, b monomial.ID) bool { return d.layout.Compare(w.terms.At(a), w.terms.At(b)) > 0 })
	w.sums = d.coefs.newSums(w.pending.Items)
}

func (w *worker) makeRoom() {
	if more := w.terms.Len() - len(w.rows); more > 0 {
		w.rows, w.queued = append(w.rows, make([]row, more)...), append(w.queued, make([]bool, more)...)
		w.sums.grow(len(w.rows))
	}
}

func (w *worker) enqueue(id monomial.ID) {
	if !w.queued[id] {
		w.queued[id] = true
		w.pending.Push(id)
	}
}

// addTerm adds (num/den)*m to the dividend, and returns the ID of m.
func (w *worker) addTerm(m algebra.Monomial, num, den *big.Int) monomial.ID {
	id := w.terms.Intern(w.layout.Pack(w.packed, m))
	w.makeRoom()
	w.sums.add(id, num, den)
	return id
}

// multiple returns the row of a divisor whose lead divides the monomial id.
func (w *worker) multiple(number int32, id monomial.ID) row {
	g := &w.list[number]
	r := row{true, g, number, make([]monomial.ID, len(g.ids)-1)}
	w.products.Intern(r.tail, w.packed.Quo(w.terms.At(id), w.monomials.At(g.ids[0])), g.ids[1:])
	w.makeRoom()
	return r
}

// rowOf returns the row that cancels the monomial id.
func (w *worker) rowOf(id monomial.ID) row {
	r := w.rows[id]
	if r.sought {
		return r
	}
	r.sought = true
	if number, ok := w.index.Find(w.terms.At(id)); ok {
		r = w.multiple(number, id)
	}
	if w.stored+len(r.tail) <= maxStored {
		w.rows[id], w.stored = r, w.stored+len(r.tail)
	}
	return r
}

func (w *worker) subtract(id monomial.ID, r row) {
	for _, t := range r.tail {
		w.enqueue(t)
	}
	w.sums.cancel(id, r)
}

// divide returns the remainder of f, leaving its first few terms as they are.
func (w *worker) divide(ctx context.Context, f algebra.Poly, keep int) (algebra.Poly, error) {
	if err := w.load(ctx, f, keep); err != nil {
		return algebra.Poly{}, err
	}
	return w.finish(ctx)
}

// load makes f the dividend, but for its first few terms, which go to the remainder.
func (w *worker) load(ctx context.Context, f algebra.Poly, keep int) error {
	var num, den big.Int
	for i := range f.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.Fraction(i, &num, &den); i < keep {
			w.remainder.AddFraction(f.Monomial(i), &num, &den)
		} else {
			w.enqueue(w.addTerm(f.Monomial(i), &num, &den))
		}
	}
	return nil
}

// dividePair returns the remainder of an S-polynomial.
func (w *worker) dividePair(ctx context.Context, p algebra.Pair) (algebra.Poly, error) {
	lcm, one := w.mono.LCM(w.list[p.I].Monomial(0), w.list[p.J].Monomial(0)), big.NewInt(1)
	id := w.addTerm(lcm, one, one)
	w.subtract(id, w.multiple(int32(p.J), id))
	w.sums.add(id, big.NewInt(-1), one)
	w.subtract(id, w.multiple(int32(p.I), id))
	return w.finish(ctx)
}

// finish divides what has been added.
func (w *worker) finish(ctx context.Context) (algebra.Poly, error) {
	if err := w.advance(ctx, math.MaxInt64); err != nil {
		return algebra.Poly{}, err
	}
	w.sums.reset()
	return w.remainder.Build(), nil
}

// advance divides until nothing is pending, or the work has reached a bound.
func (w *worker) advance(ctx context.Context, bound int64) error {
	for w.pending.Len() > 0 && w.work < bound {
		if w.terms.Err() != nil {
			return algebra.ErrExponent
		}
		id := w.pending.Pop()
		if w.queued[id] = false; w.sums.isZero(id) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		r := w.rowOf(id)
		if r.divisor == nil {
			w.remainder.Add(w.layout.Unpack(w.mono, w.terms.At(id)), w.sums.value(id))
		} else if w.quotients != nil {
			m, c := w.layout.Unpack(w.mono, w.terms.At(id)), r.divisor.Coefficient(0)
			w.quotients[r.number].Add(m.Quo(m, r.divisor.Monomial(0)), c.Quo(w.sums.value(id), c))
		}
		w.work += monomialWork + int64(len(r.tail))*int64(1+w.sums.words(id)/8)
		w.subtract(id, r)
	}
	return nil
}
