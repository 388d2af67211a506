package monomial

import "math/bits"

// A Heap yields monomials of a Table from the greatest down.
type Heap struct {
	table *Table
	items []keyed
}

// A keyed monomial carries the first two words that the order compares, flipped.
// They decide most comparisons without a look at the table.
type keyed struct {
	first, second uint64
	id            ID
}

// NewHeap returns an empty heap.
func NewHeap(t *Table) Heap { return Heap{table: t} }

// Len returns the number of monomials in h.
func (h *Heap) Len() int { return len(h.items) }

// greater returns 1 if a is greater than b, and otherwise 0.
func (h *Heap) greater(a, b *keyed) int {
	low, borrow := bits.Sub64(b.second, a.second, 0)
	high, borrow := bits.Sub64(b.first, a.first, borrow)
	if low|high == 0 {
		return max(0, h.table.layout.Compare(h.table.At(a.id), h.table.At(b.id)))
	}
	return int(borrow)
}

// Push adds a monomial.
func (h *Heap) Push(id ID) {
	m, flip := h.table.At(id), h.table.layout.flip
	second := min(2, len(m)-1)
	item := keyed{m[1] ^ flip[1], m[second] ^ flip[second], id}
	h.items = append(h.items, item)
	h.rise(len(h.items)-1, item)
}

func (h *Heap) rise(i int, item keyed) {
	items := h.items
	for ; i > 0 && h.greater(&item, &items[(i-1)/2]) != 0; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = item
}

// Pop removes the greatest monomial of a heap that is not empty.
func (h *Heap) Pop() ID {
	items := h.items
	n := len(items) - 1
	top, i := items[0].id, 0
	// The last item belongs near the bottom, so move the hole there first.
	for child := 1; child < n; i, child = child, 2*child+1 {
		child += h.greater(&items[child+1], &items[child])
		items[i] = items[child]
	}
	if i < n {
		h.rise(i, items[n])
	}
	h.items = items[:n]
	return top
}
