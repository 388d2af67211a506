package tuned

import (
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/wire"
)

// Encode writes what a replay needs of t, but for the inputs.
func (t *Trace) Encode(w *wire.Writer) {
	wire.WriteInts(w, t.adopted)
	if w.Bool(t.divided); t.divided {
		w.Int(int(t.layout.MaxExponent()))
		w.Int(len(t.script))
		for _, s := range t.script {
			w.Bool(s.asMatrix)
			s.Encode(w)
		}
		return
	}
	w.Int(len(t.matrices))
	for _, m := range t.matrices {
		m.Encode(w)
		cols := make([][]uint32, len(m.results))
		for k, v := range m.results {
			cols[k] = v.Cols
		}
		w.Suffixes(cols)
		for _, v := range m.results {
			matrix.EncodeLead(w, v.Lead)
		}
		wire.WriteInts(w, m.replace)
	}
	wire.WriteInts(w, t.basis)
	for _, coefs := range t.learned {
		var zeros []int
		for j, c := range coefs {
			if c == 0 {
				zeros = append(zeros, j)
			}
		}
		wire.WriteInts(w, zeros)
	}
}

// DecodeTrace reads the trace of a run in ring from the inputs to a basis. Whatever the
// bytes, a replay keeps within its arrays. The result is of no use if r has failed.
func DecodeTrace(r *wire.Reader, ring *algebra.Ring, inputs, basis []algebra.Poly, isa gf.ISA) *Trace {
	t := &Trace{inputs: inputs, isa: isa, ring: ring, adopted: wire.ReadInts[int](r, len(inputs))}
	if t.divided = r.Bool(); t.divided {
		t.layout = monomial.NewLayout(ring, max(int32(r.Int()), greatestExponent(inputs)))
		t.script = make([]scene, r.Len(3))
		for i := range t.script {
			t.script[i] = scene{asMatrix: r.Bool(), Batch: engine.DecodeBatch(r, len(inputs), math.MaxInt32/2)}
		}
		return t
	}
	var lengths []int // of the tails that a replay holds
	for _, f := range inputs {
		lengths = append(lengths, f.Len()-1)
	}
	for _, input := range t.adopted {
		lengths = append(lengths, lengths[input])
	}
	t.matrices = make([]tracedMatrix, r.Len(1))
	for i := 0; i < len(t.matrices) && r.Err() == nil; i++ {
		lengths = t.matrices[i].decode(r, lengths)
	}
	t.basis = wire.ReadInts[int32](r, len(lengths))
	r.Require(len(t.basis) == len(basis), "the trace ends in another basis")
	for k := 0; k < len(basis) && r.Err() == nil; k++ {
		learned := slices.Repeat([]uint32{1}, lengths[t.basis[k]])
		zeros := wire.ReadInts[int](r, len(learned))
		for _, j := range zeros {
			r.Require(learned[j] != 0, "a zero is listed twice")
			learned[j] = 0
		}
		r.Require(1+len(learned)-len(zeros) == basis[k].Len(), "the trace ends in another basis")
		t.learned = append(t.learned, learned)
	}
	return t
}

// decode reads m, and returns the lengths of the tails after it.
func (m *tracedMatrix) decode(r *wire.Reader, lengths []int) []int {
	if m.Matrix = matrix.Decode(r, lengths); m.Matrix == nil {
		return lengths
	}
	_, columns := m.Size()
	cols, _, _ := r.Suffixes(uint32(columns))
	m.results = slices.Grow(m.results, len(cols))[:len(cols)]
	for k := range cols {
		m.results[k].Lead, m.results[k].Cols = matrix.DecodeLead(r, columns), cols[k]
	}
	m.replace = wire.ReadInts[int32](r, len(lengths))
	if !r.Require(m.replace == nil || len(m.replace) == len(cols), "the wrong number of remainders") {
		return lengths
	}
	for k := range cols {
		if m.replace == nil {
			lengths = append(lengths, len(cols[k]))
		} else {
			lengths[m.replace[k]] = len(cols[k])
		}
	}
	return lengths
}
