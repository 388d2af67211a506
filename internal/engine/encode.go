package engine

import (
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/wire"
)

// Encode writes b.
func (b Batch) Encode(w *wire.Writer) {
	wire.WriteInts(w, b.Inputs)
	w.Int(len(b.Pairs))
	for _, p := range b.Pairs {
		w.Int(p.I)
		w.Int(p.J)
	}
}

// DecodeBatch reads a batch for at most so many inputs and elements.
func DecodeBatch(r *wire.Reader, inputs, elements int) Batch {
	b := Batch{Inputs: wire.ReadInts[int](r, inputs)}
	for range r.Len(2) {
		b.Pairs = append(b.Pairs, algebra.Pair{I: r.Below(elements), J: r.Below(elements)})
	}
	return b
}
