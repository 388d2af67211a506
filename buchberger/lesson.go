package buchberger

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/tuned"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/wire"
)

// A lesson is what the run modulo the first prime has taught. A job that is given one
// with a trace takes its basis from there, and one without fills it in.
type lesson struct {
	prime  uint32
	doubts Doubts
	basis  []algebra.Poly
	trace  *tuned.Trace // nil if the product needs no run
}

func (l *lesson) encode(w *wire.Writer) {
	w.Int(int(l.prime))
	w.Int(int(l.doubts))
	if w.Bool(l.trace != nil); l.trace != nil {
		algebra.EncodePolys(w, l.basis)
		l.trace.Encode(w)
	}
}

// decodeLesson reads the rest of a record, which is a lesson for the rational job j.
func (j job) decodeLesson(r *wire.Reader) (*lesson, error) {
	l := &lesson{prime: uint32(r.Int()), doubts: Doubts(r.Below(256))}
	if r.Require(gf.IsRandomPrime(l.prime), "not a prime of the right size") && r.Bool() {
		ring := modulo(j.ring, l.prime)
		l.basis = algebra.DecodePolys(r, ring)
		l.trace = tuned.DecodeTrace(r, ring, j.gens, l.basis, j.isa)
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	return l, nil
}

func modulo(r *algebra.Ring, p uint32) *algebra.Ring {
	return r.WithCharacteristic(big.NewInt(int64(p)))
}
