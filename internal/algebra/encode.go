package algebra

import (
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/run/wire"
	"github.com/groebner/groebner/order"
)

// Encode writes r without its field, which the reader knows.
func (r *Ring) Encode(w *wire.Writer) {
	w.Int(r.Vars())
	for _, name := range r.names {
		w.Bytes([]byte(name))
	}
	w.Bytes([]byte(r.order.String()))
	if w.Size(r.rank); r.rank > 0 {
		w.Bytes([]byte(r.ranking.String()))
	}
}

// DecodeRing reads a ring over the rationals. It returns nil if r has failed.
func DecodeRing(r *wire.Reader) *Ring {
	names := make([]string, r.Len(1))
	for i := range names {
		names[i] = string(r.Bytes())
	}
	var ring *Ring
	o, err := order.Parse(string(r.Bytes()))
	if err == nil {
		ring, err = NewRing(nil, o, names)
	}
	if rank := r.Size(); rank > 0 && err == nil {
		var ranking order.Ranking
		if ranking, err = order.ParseRanking(string(r.Bytes())); err == nil {
			ring, err = ring.Module(rank, ranking)
		}
	}
	if !r.Require(err == nil && len(names) > 0, "not a ring") {
		return nil
	}
	return ring
}

// Encode writes m.
func (m Monomial) Encode(w *wire.Writer) {
	for _, e := range m {
		w.Int(int(e))
	}
}

// Decode sets m to a monomial of ring, and returns it.
func (m Monomial) Decode(r *wire.Reader, ring *Ring) Monomial {
	for i := range m.Exponents() {
		m[i] = int32(r.Int())
	}
	m[ring.Vars()] = int32(r.Below(max(ring.rank, 1)))
	return m
}

// EncodeSupports writes the monomials of polys: the distinct ones in order of appearance,
// and then their numbers. So the bytes do not depend on the tables that polys use.
func EncodeSupports(w *wire.Writer, polys []Poly) {
	var distinct []Monomial
	byKey, byTable := map[string]uint32{}, map[*Table][]uint32{} // numbers, plus 1
	lists := make([][]uint32, len(polys))
	for k, f := range polys {
		if f.Len() > 0 && byTable[f.table] == nil {
			byTable[f.table] = make([]uint32, f.table.Len())
		}
		known := byTable[f.table]
		lists[k] = make([]uint32, f.Len())
		for i, id := range f.ids {
			if known[id] == 0 {
				var key wire.Writer
				f.Monomial(i).Encode(&key)
				if byKey[string(key.Fields())] == 0 {
					distinct = append(distinct, f.Monomial(i))
					byKey[string(key.Fields())] = uint32(len(distinct))
				}
				known[id] = byKey[string(key.Fields())]
			}
			lists[k][i] = known[id] - 1
		}
	}
	w.Int(len(distinct))
	for _, m := range distinct {
		m.Encode(w)
	}
	w.Int(len(lists))
	for _, list := range lists {
		w.Words(list)
	}
}

// EncodePolys writes polynomials or vectors of one ring.
func EncodePolys(w *wire.Writer, polys []Poly) {
	EncodeSupports(w, polys)
	var num, den big.Int
	for _, f := range polys {
		if f.residues != nil {
			w.Words(f.residues)
			continue
		}
		for i := range f.Len() {
			f.Fraction(i, &num, &den)
			w.Bool(num.Sign() < 0)
			w.Bytes(num.Bytes())
			w.Bytes(den.Bytes())
		}
	}
}

// DecodePolys reads elements of a ring over the rationals or a SmallPrime, none of them 0.
// It checks all of Poly's invariants but that fractions are in lowest terms.
func DecodePolys(r *wire.Reader, ring *Ring) []Poly {
	table, m := NewTable(ring, 0), ring.One()
	sorted := make([]uint32, r.Len(len(m)))
	for i := range sorted {
		sorted[i] = table.Append(m.Decode(r, ring))
	}
	slices.SortFunc(sorted, func(a, b uint32) int { return ring.Compare(table.At(b), table.At(a)) })
	places := make([]int, len(sorted))
	for i, id := range sorted {
		places[id] = i
		r.Require(i == 0 || !slices.Equal(table.At(id), table.At(sorted[i-1])), "a monomial is listed twice")
	}
	polys := make([]Poly, r.Len(5))
	for k := range polys {
		ids := r.Words(uint32(len(sorted)))
		r.Require(len(ids) > 0, "a polynomial has no terms")
		for i := 1; i < len(ids); i++ {
			r.Require(places[ids[i-1]] < places[ids[i]], "terms are out of order")
		}
		polys[k] = Poly{ring: ring, table: table, ids: ids}
	}
	for k := range polys {
		polys[k].decodeCoefficients(r)
	}
	if r.Err() != nil {
		return nil
	}
	return polys
}

func (f *Poly) decodeCoefficients(r *wire.Reader) {
	if p := f.ring.SmallPrime(); p != 0 {
		f.residues = r.Words(p)
		r.Require(len(f.residues) == f.Len() && !slices.Contains(f.residues, 0), "a coefficient is 0 or missing")
		return
	}
	var num, den big.Int
	f.fractions = NewFractions(f.Len(), f.Len())
	for range f.Len() {
		negative := r.Bool()
		if num.SetBytes(r.Bytes()); negative {
			num.Neg(&num)
		}
		if !r.Require(den.SetBytes(r.Bytes()).Sign()*num.Sign() != 0, "a coefficient is 0 or missing") {
			return
		}
		f.fractions.Append(&num, &den)
	}
}
