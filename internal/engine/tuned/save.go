package tuned

import (
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/run/wire"
)

// Save implements Reducer. It keeps the supports that the elements share, on which the
// speed of later matrices depends.
func (e *Engine[T]) Save(w *wire.Writer, n int) {
	first := len(e.polys) - n
	var distinct []monomial.ID
	numbers := map[monomial.ID]uint32{}
	number := func(id monomial.ID) uint32 {
		if _, known := numbers[id]; !known {
			numbers[id], distinct = uint32(len(distinct)), append(distinct, id)
		}
		return numbers[id]
	}
	renumber := func(ids []monomial.ID) []uint32 {
		list := make([]uint32, len(ids))
		for i, id := range ids {
			list[i] = number(id)
		}
		return list
	}
	leads, tails, shared := make([]uint32, n), make([][]uint32, n), map[*support][]uint32{}
	for k, f := range e.polys[first:] {
		if leads[k] = number(f.lead); f.support == nil {
			tails[k] = renumber(f.tail)
			continue
		}
		if shared[f.support] == nil {
			shared[f.support] = renumber(f.support.ids)
		}
		tails[k] = shared[f.support][len(f.support.ids)-len(f.tail):]
	}
	w.Int(len(distinct))
	m := e.ring.One()
	for _, id := range distinct {
		e.unpack(m, id).Encode(w)
	}
	w.Words(leads)
	w.Suffixes(tails)
	for _, coefs := range e.coefs[first:] {
		e.saveCoefs(w, coefs)
	}
}

func (e *Engine[T]) saveCoefs(w *wire.Writer, coefs []T) {
	if words, ok := any(coefs).([]uint32); ok {
		w.Words(words)
		return
	}
	var z big.Int
	digits := make([]byte, (e.ring.Characteristic().BitLen()+7)/8)
	w.Int(len(coefs))
	for _, c := range coefs {
		w.Bytes(e.field.ToBig(&z, c).FillBytes(digits))
	}
}

func (e *Engine[T]) restoreCoefs(r *wire.Reader) (coefs []T) {
	if words, ok := any(&coefs).(*[]uint32); ok {
		*words = r.Words(e.ring.SmallPrime())
		return coefs
	}
	var z big.Int
	coefs = make([]T, r.Len(1))
	for i := range coefs {
		coefs[i] = e.field.FromBig(z.SetBytes(r.Bytes()))
	}
	return coefs
}

// Restore implements Reducer.
func (e *Engine[T]) Restore(r *wire.Reader) (elements []engine.Element, _ error) {
	table, m, greatest := algebra.NewTable(e.ring, 0), e.ring.One(), e.layout.MaxExponent()
	for range r.Len(len(m)) {
		table.Append(m.Decode(r, e.ring))
		for _, exponent := range m.Exponents() {
			greatest = max(greatest, exponent)
		}
	}
	leads := r.Words(uint32(table.Len()))
	tails, families, count := r.Suffixes(uint32(table.Len()))
	if !r.Require(len(tails) == len(leads), "leads and tails differ in number") {
		return nil, r.Err()
	}
	above := func(a, b uint32) bool { return e.ring.Compare(table.At(a), table.At(b)) > 0 }
	coefs, longest, members := make([][]T, len(leads)), make([][]uint32, count), make([]int, count)
	for k, tail := range tails {
		coefs[k] = e.restoreCoefs(r)
		r.Require(len(coefs[k]) == len(tail), "the wrong number of coefficients")
		r.Require(len(tail) == 0 || above(leads[k], tail[0]), "terms are out of order")
		if members[families[k]]++; len(tail) > len(longest[families[k]]) {
			longest[families[k]] = tail
		}
	}
	for _, tail := range longest {
		for i := 1; i < len(tail); i++ {
			r.Require(above(tail[i-1], tail[i]), "terms are out of order")
		}
	}
	if err := r.Close(); err != nil {
		return nil, err
	}

	if greatest > e.layout.MaxExponent() {
		e.repack(monomial.NewLayout(e.ring, greatest))
	}
	ids, packed := make([]monomial.ID, table.Len()), e.layout.New()
	for i := range ids {
		ids[i] = e.monomials.Intern(e.layout.Pack(packed, table.At(uint32(i))))
	}
	supports := make([]*support, count)
	for family, tail := range longest {
		for i, number := range tail { // in place, and so for all the family
			tail[i] = ids[number]
		}
		if members[family] > 1 && len(tail) > 0 {
			supports[family] = e.newSupport(tail, true)
		}
	}
	for k, tail := range tails {
		f := poly{lead: ids[leads[k]], tail: tail, support: supports[families[k]]}
		e.add(f, coefs[k])
		elements = append(elements, e.describe(f))
	}
	return elements, nil
}
