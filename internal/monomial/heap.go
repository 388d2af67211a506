package monomial

// A Heap yields monomials of a Table from the greatest down.
type Heap struct {
	table *Table
	ids   []ID
}

// NewHeap returns an empty heap.
func NewHeap(t *Table) Heap { return Heap{table: t} }

// Len returns the number of monomials in h.
func (h *Heap) Len() int { return len(h.ids) }

func (h *Heap) greater(a, b ID) bool {
	return h.table.layout.Compare(h.table.At(a), h.table.At(b)) > 0
}

// Push adds a monomial.
func (h *Heap) Push(id ID) {
	h.ids = append(h.ids, id)
	h.rise(len(h.ids)-1, id)
}

func (h *Heap) rise(i int, id ID) {
	for ; i > 0 && h.greater(id, h.ids[(i-1)/2]); i = (i - 1) / 2 {
		h.ids[i] = h.ids[(i-1)/2]
	}
	h.ids[i] = id
}

// Pop removes the greatest monomial of a heap that is not empty.
func (h *Heap) Pop() ID {
	n := len(h.ids) - 1
	top, i := h.ids[0], 0
	// The last item belongs near the bottom, so move the hole there first.
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h.greater(h.ids[child+1], h.ids[child]) {
			child++
		}
		h.ids[i] = h.ids[child]
	}
	h.rise(i, h.ids[n])
	h.ids = h.ids[:n]
	return top
}
