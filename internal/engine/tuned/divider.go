package tuned

import (
	"context"

	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/run/pages"
)

// A divider is one goroutine's room for dividing by the basis. The terms of the
// dividend are merged in a hash table, and only distinct monomials enter a heap. One
// that has left the heap never returns, as all that follow are less.
type divider[T comparable] struct {
	*Engine[T]
	terms *monomial.Table
	sums  []T // by ID
	heap  monomial.Heap

	*monomial.Multiplier
	kept       remainder[T] // the results of a round, end to end
	multiplier monomial.Packed
	products   []monomial.ID
	multiple   monomial.Packed // of both leads of a pair

	cost, budget int64

	_ cpu.CacheLinePad
}

// A remainder is a polynomial whose monomials are not interned.
type remainder[T comparable] struct {
	words []uint64
	coefs []T
}

func (e *Engine[T]) newDivider() *divider[T] {
	terms := monomial.NewTable(e.layout)
	return &divider[T]{
		Engine: e, terms: terms, heap: monomial.NewHeap(terms, e.level),
		Multiplier: monomial.NewMultiplier(e.monomials, terms), multiplier: e.layout.New(), multiple: e.layout.New(), budget: noBudget,
	}
}

func (r remainder[T]) monomial(i int) monomial.Packed {
	n := len(r.words) / len(r.coefs)
	return r.words[i*n:][:n]
}

// admit puts the monomials that are new in the heap, with the coefficient 0.
func (d *divider[T]) admit() {
	var zero T
	for id := len(d.sums); id < d.terms.Len(); id++ {
		d.sums = append(d.sums, zero)
		d.heap.Push(monomial.ID(id))
	}
}

// addTail adds c times the tail of the multiple of a polynomial with a given lead.
func (d *divider[T]) addTail(c T, i int32, lead monomial.Packed) {
	f := &d.polys[i]
	d.products = pages.Grow(d.products[:0], len(f.tail))[:len(f.tail)]
	d.Intern(d.products, d.multiplier.Quo(lead, d.monomials.At(f.lead)), f.tail)
	d.admit()
	d.cost += termCost * int64(len(f.tail))
	d.field.Scatter(d.sums, d.products, d.coefs[i], c)
}

func (d *divider[T]) addMonomial(c T, m monomial.Packed) {
	id := d.terms.Intern(m)
	d.admit()
	d.sums[id] = d.field.Add(d.sums[id], c)
}

// divide returns the remainder of what has been added, and starts afresh.
func (d *divider[T]) divide(ctx context.Context) (remainder[T], error) {
	var zero T
	r := &d.kept
	words, coefs := len(r.words), len(r.coefs)
	for d.heap.Len() > 0 {
		if err := d.terms.Err(); err != nil {
			return remainder[T]{}, err
		}
		if d.terms.Len() > forgetThreshold+forgetFactor*d.heap.Len() {
			d.forget()
		}
		id := d.heap.Pop()
		c, m := d.sums[id], d.terms.At(id)
		if c == zero {
			continue
		}
		d.cost += stepCost
		if d.cost > d.budget {
			return remainder[T]{}, errCostly
		}
		if i, ok := d.index.Find(m); ok {
			if err := ctx.Err(); err != nil {
				return remainder[T]{}, err
			}
			d.addTail(d.field.Neg(c), i, m)
		} else {
			r.words, r.coefs = append(pages.Grow(r.words, len(m)), m...), append(r.coefs, c)
		}
	}
	d.terms.Reset()
	d.sums = d.sums[:0]
	return remainder[T]{r.words[words:], r.coefs[coefs:]}, nil
}

// A long division passes far more monomials than it holds at any time. Forgetting
// them keeps the table in the cache, at a small cost for each.
const (
	forgetThreshold = 1 << 12
	forgetFactor    = 16
)

// forget rebuilds the table from the terms that are left.
func (d *divider[T]) forget() {
	var left remainder[T]
	for d.heap.Len() > 0 {
		id := d.heap.Pop()
		left.words = append(left.words, d.terms.At(id)...)
		left.coefs = append(left.coefs, d.sums[id])
	}
	d.terms.Reset()
	d.sums = d.sums[:0]
	d.addAll(left)
}

func (d *divider[T]) addAll(r remainder[T]) {
	for i, c := range r.coefs {
		d.addMonomial(c, r.monomial(i))
	}
}
