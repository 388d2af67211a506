package tuned

import (
	"cmp"
	"context"

	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/run/pages"
)

// A divider is one goroutine's room for dividing by the basis. The terms of the
// dividend are merged in a hash table, and only distinct monomials enter a heap.
type divider struct {
	*Engine
	terms *monomial.Table
	sums  []uint64 // by ID: the coefficient, below 2^63; 0 exactly if not in the heap
	heap  monomial.Heap

	*monomial.Multiplier
	kept       remainder // the results of a round, end to end
	multiplier monomial.Packed
	products   []monomial.ID
	lcm        func(algebra.Pair) monomial.Packed

	cost, budget int64

	_ cpu.CacheLinePad
}

// A remainder is a polynomial whose monomials are not interned.
type remainder struct {
	words []uint64
	coefs []uint32
}

func (e *Engine) newDivider() *divider {
	terms := monomial.NewTable(e.layout)
	return &divider{
		Engine: e, terms: terms, heap: monomial.NewHeap(terms),
		Multiplier: monomial.NewMultiplier(e.monomials, terms), multiplier: e.layout.New(), lcm: e.lcms(), budget: noBudget,
	}
}

func (r remainder) monomial(i int) monomial.Packed {
	n := len(r.words) / len(r.coefs)
	return r.words[i*n:][:n]
}

// addTerm adds x, which is positive and below 2^62, to the coefficient of id.
func (d *divider) addTerm(id monomial.ID, x uint64) {
	sum := d.sums[id]
	if sum == 0 {
		d.heap.Push(id)
	}
	sum += x
	if sum >= 1<<63 {
		sum = uint64(d.field.Reduce(sum) + d.field.P())
	}
	d.sums[id] = sum
}

func (d *divider) makeRoom() {
	d.sums = append(d.sums, make([]uint64, d.terms.Len()-len(d.sums))...)
}

// addTail adds c times the tail of the multiple of a polynomial with a given lead.
func (d *divider) addTail(c uint32, i int32, lead monomial.Packed) {
	f := &d.polys[i]
	d.products = pages.Grow(d.products[:0], len(f.tail))[:len(f.tail)]
	d.Intern(d.products, d.multiplier.Quo(lead, d.monomials.At(f.lead)), f.tail)
	d.makeRoom()
	d.cost += termCost * int64(len(f.tail))
	for j, coef := range d.coefs[i] {
		if coef != 0 {
			d.addTerm(d.products[j], uint64(c)*uint64(coef))
		}
	}
}

func (d *divider) addMonomial(c uint32, m monomial.Packed) {
	id := d.terms.Intern(m)
	d.makeRoom()
	d.addTerm(id, uint64(c))
}

// divide returns the remainder of what has been added, and starts afresh.
func (d *divider) divide(ctx context.Context) (remainder, error) {
	r := &d.kept
	words, coefs := len(r.words), len(r.coefs)
	for d.heap.Len() > 0 {
		if err := cmp.Or(d.terms.Err(), ctx.Err()); err != nil {
			return remainder{}, err
		}
		if d.terms.Len() > forgetThreshold+forgetFactor*d.heap.Len() {
			d.forget()
		}
		id := d.heap.Pop()
		c, m := d.field.Reduce(d.sums[id]), d.terms.At(id)
		d.sums[id] = 0
		if c == 0 {
			continue
		}
		d.cost += stepCost
		if d.cost > d.budget {
			return remainder{}, errCostly
		}
		if i, ok := d.index.Find(m); ok {
			d.addTail(d.field.Neg(c), i, m)
		} else {
			r.words, r.coefs = append(pages.Grow(r.words, len(m)), m...), append(r.coefs, c)
		}
	}
	d.terms.Reset()
	d.sums = d.sums[:0]
	return remainder{r.words[words:], r.coefs[coefs:]}, nil
}

// A long division passes far more monomials than it holds at any time. Forgetting
// them keeps the table in the cache, at a small cost for each.
const (
	forgetThreshold = 1 << 12
	forgetFactor    = 16
)

// forget rebuilds the table from the terms that are left.
func (d *divider) forget() {
	var left remainder
	for d.heap.Len() > 0 {
		id := d.heap.Pop()
		left.words = append(left.words, d.terms.At(id)...)
		left.coefs = append(left.coefs, d.field.Reduce(d.sums[id])+d.field.P()) // not 0
	}
	d.terms.Reset()
	d.sums = d.sums[:0]
	d.addAll(left)
}

func (d *divider) addAll(r remainder) {
	for i, c := range r.coefs {
		d.addMonomial(c, r.monomial(i))
	}
}
