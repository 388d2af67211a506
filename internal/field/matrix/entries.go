package matrix

import (
	"iter"
	"slices"
)

// Entries are those of a vector that is zero elsewhere, kept densely or sparsely.
type Entries[T comparable] struct {
	values []T
	first  int     // the place of values[0], if they are adjacent
	places []int32 // otherwise
}

// sparseShare is the share of nonzero entries below which it pays to skip the others,
// and do without the vector kernels; see BenchmarkEchelon.
const sparseShare = 8

// Extract moves v[first:] into Entries, and leaves it zero.
func Extract[T comparable](v []T, first int) (e Entries[T]) {
	var zero T
	count, end := 0, first
	for i := first; i < len(v); i++ {
		if v[i] != zero {
			count, end = count+1, i+1
		}
	}
	if count*sparseShare >= end-first {
		e.values, e.first = slices.Clone(v[first:end]), first
	} else {
		for i, x := range (Entries[T]{values: v[first:end], first: first}).All() {
			e.values, e.places = append(e.values, x), append(e.places, int32(i))
		}
	}
	clear(v[first:end])
	return e
}

// Len returns the number of entries that are kept, some of which may be 0.
func (e Entries[T]) Len() int { return len(e.values) }

// All yields the nonzero entries.
func (e Entries[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		var zero T
		for i, x := range e.values {
			place := e.first + i
			if e.places != nil {
				place = int(e.places[i])
			}
			if x != zero && !yield(place, x) {
				return
			}
		}
	}
}

// AddTo adds c times the vector to v.
func (e Entries[T]) AddTo(f Arithmetic[T], v []T, c T) {
	if e.places == nil {
		f.AddScaled(v[e.first:], e.values, c)
	}
	for i, place := range e.places {
		v[place] = f.MulAdd(e.values[i], c, v[place])
	}
}

// Scale multiplies the vector by c, which is not 0.
func (e Entries[T]) Scale(f Arithmetic[T], c T) { f.Scale(e.values, c) }
