package lift

import (
	"bytes"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/wire"
)

// A Parcel is an image on its way from a checkpoint or a worker.
type Parcel struct {
	Source string // who has computed it; not empty
	Prime  uint32
	Coefs  [][]uint32
}

// MaxSource bounds the bytes in the name of a source.
const MaxSource = 256

// A Shape is the terms that the images of one problem have. It encodes their parcels.
type Shape struct {
	Digest wire.Digest // of the problem and the terms
	polys  []algebra.Poly
	terms  int
}

// NewShape returns the shape of polys, which are an image for the problem.
func NewShape(problem wire.Digest, polys []algebra.Poly) Shape {
	s := Shape{polys: polys}
	for _, f := range polys {
		s.terms += f.Len()
	}
	w := wire.NewWriter(wire.Problem, 5*s.terms)
	w.Bytes(problem[:])
	algebra.EncodeSupports(w, polys)
	s.Digest = w.Digest()
	return s
}

// Encode returns the record of a parcel.
func (s Shape) Encode(p Parcel) []byte {
	w := wire.NewWriter(wire.Image, 4*s.terms+5*len(s.polys)+MaxSource)
	w.Bytes(s.Digest[:])
	w.Bytes([]byte(p.Source))
	w.Int(int(p.Prime))
	for _, coefs := range p.Coefs {
		w.Words(coefs)
	}
	return w.Seal()
}

// Decode reads a parcel that has a residue for each term.
func (s Shape) Decode(record []byte) (Parcel, error) {
	r := wire.NewReader(record, wire.Image)
	r.Require(bytes.Equal(r.Bytes(), s.Digest[:]), "an image for another problem")
	p := Parcel{Source: string(r.Bytes()), Prime: uint32(r.Int()), Coefs: make([][]uint32, len(s.polys))}
	r.Require(0 < len(p.Source) && len(p.Source) <= MaxSource, "the source has no proper name")
	r.Require(gf.IsRandomPrime(p.Prime), "not a prime of the right size")
	for k, f := range s.polys {
		p.Coefs[k] = r.Words(p.Prime)
		r.Require(len(p.Coefs[k]) == f.Len(), "the wrong number of coefficients")
	}
	return p, r.Close()
}
