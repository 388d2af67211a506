// Package heap is a typed binary heap. Unlike container/heap it does not box its
// items.
package heap

import "slices"

// A Heap yields its items in the order of a comparison.
type Heap[T any] struct {
	items  []T
	before func(a, b T) bool
}

// New returns an empty heap from which a leaves before b if before(a, b).
func New[T any](before func(a, b T) bool) *Heap[T] { return &Heap[T]{before: before} }

// Clone returns a heap with the same items, which changes independently.
func (h *Heap[T]) Clone() *Heap[T] { return &Heap[T]{slices.Clone(h.items), h.before} }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Items returns a view of the items. The first is the next to leave.
func (h *Heap[T]) Items() []T { return h.items }

// Push adds x.
func (h *Heap[T]) Push(x T) {
	i := len(h.items)
	h.items = append(h.items, x)
	for ; i > 0 && h.before(x, h.items[(i-1)/2]); i = (i - 1) / 2 {
		h.items[i] = h.items[(i-1)/2]
	}
	h.items[i] = x
}

// Pop removes and returns the first item of a heap that is not empty.
func (h *Heap[T]) Pop() T {
	n := len(h.items) - 1
	first, x := h.items[0], h.items[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h.before(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.before(h.items[child], x) {
			break
		}
		h.items[i] = h.items[child]
	}
	h.items[i] = x
	h.items = h.items[:n]
	return first
}
