package monomial

import "math/bits"

// A Heap yields monomials of a Table from the greatest down.
type Heap struct {
	table         *Table
	first, second int // the words of a key
	items         []keyed
}

// A keyed monomial carries the first two words that tell monomials apart, flipped.
// They decide most comparisons without a look at the table.
type keyed struct {
	first, second uint64
	id            ID
}

// NewHeap returns an empty heap. If level, the monomials that it holds at any one time
// will all be Level with each other.
func NewHeap(t *Table, level bool) Heap {
	first := 1
	if level {
		first = min(2, t.stride-1)
	}
	return Heap{table: t, first: first, second: min(first+1, t.stride-1)}
}

// Level reports whether a and b agree in the first word that the order compares, which
// is mostly a degree. Their multiples by one monomial then do too, in any wider layout.
func Level(a, b Packed) bool { return a[1] == b[1] }

// Len returns the number of monomials in h.
func (h *Heap) Len() int { return len(h.items) }

// above returns 1 if the key of a is greater than that of b, and otherwise 0. It also
// reports whether they differ.
func (a *keyed) above(b *keyed) (int, bool) {
	low, borrow := bits.Sub64(b.second, a.second, 0)
	high, borrow := bits.Sub64(b.first, a.first, borrow)
	return int(borrow), low|high != 0
}

// breakTie returns 1 if a is greater than b, and otherwise 0.
func (h *Heap) breakTie(a, b ID) int {
	return max(0, h.table.layout.Compare(h.table.At(a), h.table.At(b)))
}

// Push adds a monomial.
func (h *Heap) Push(id ID) {
	m, flip := h.table.At(id), h.table.layout.flip
	item := keyed{m[h.first] ^ flip[h.first], m[h.second] ^ flip[h.second], id}
	h.items = append(h.items, item)
	h.rise(len(h.items)-1, item)
}

func (h *Heap) rise(i int, item keyed) {
	items := h.items
	for i > 0 {
		parent := &items[uint(i-1)/2]
		greater, decided := item.above(parent)
		if !decided {
			greater = h.breakTie(item.id, parent.id)
		}
		if greater == 0 {
			break
		}
		items[i], i = *parent, int(uint(i-1)/2)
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
		left, right := &items[child], &items[child+1]
		greater, decided := right.above(left)
		if !decided {
			greater = h.breakTie(right.id, left.id)
		}
		child += greater
		items[i] = items[child]
	}
	if i < n {
		h.rise(i, items[n])
	}
	h.items = items[:n]
	return top
}
