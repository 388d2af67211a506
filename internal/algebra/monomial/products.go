package monomial

import (
	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/run/pages"
)

// A Multiplier multiplies lists of monomials of one Table into another. It is one
// goroutine's room.
//
// Its methods set dst[i] to the ID of m times the monomial ids[i].
type Multiplier struct {
	from, to *Table
	product  Packed
	misses   []int32
	_        cpu.CacheLinePad
}

// NewMultiplier returns a Multiplier between two tables of the same layout.
func NewMultiplier(from, to *Table) *Multiplier {
	return &Multiplier{from: from, to: to, product: to.layout.New()}
}

// missing is the ID of no monomial. It is the only one with the top bit set.
const missing = ^ID(0)

// Intern adds the products that are new.
func (x *Multiplier) Intern(dst []ID, m Packed, ids []ID) {
	for _, i := range x.firstTry(dst, m, ids) {
		dst[i] = x.to.Intern(x.product.Mul(m, x.from.At(ids[i])))
	}
}

// Find only reads the tables. It reports whether it has found every product; if
// not, Finish must follow.
func (x *Multiplier) Find(dst []ID, m Packed, ids []ID) (complete bool) {
	complete = true
	for _, i := range x.firstTry(dst, m, ids) {
		dst[i] = x.to.slot(x.product.Mul(m, x.from.At(ids[i]))).entry - 1
		complete = complete && dst[i] != missing
	}
	return complete
}

// Finish adds the products that Find has not found.
func (x *Multiplier) Finish(dst []ID, m Packed, ids []ID) {
	for i, id := range dst[:len(ids)] {
		if id == missing {
			dst[i] = x.to.Intern(x.product.Mul(m, x.from.At(ids[i])))
		}
	}
}

// firstTry finds the products that are in the first slot tried, as most are, and
// returns the indices of the others.
func (x *Multiplier) firstTry(dst []ID, m Packed, ids []ID) []int32 {
	x.misses = pages.Grow(x.misses[:0], len(ids)+1)[:len(ids)+1]
	misses := x.misses[:x.probe(dst, m.hash(), ids)]
	if l := x.to.layout; x.to.greatest < l.exactBelow && l.within(m, l.exactBelow-1-x.from.greatest) {
		return misses
	}
	for i, id := range ids {
		if dst[i] == missing {
			continue
		}
		var differ uint64
		factor, found := x.from.At(id)[:len(m)], x.to.At(dst[i])[:len(m)]
		for k, w := range m {
			differ |= (w + factor[k]) ^ found[k]
		}
		if differ != 0 {
			misses = append(misses, int32(i))
		}
	}
	return misses
}

// probe goes by hashes alone. Its loop has no branch that depends on the data, so
// that the cache misses overlap.
func (x *Multiplier) probe(dst []ID, hash uint64, ids []ID) (n int) {
	slots, shift, words, stride, misses := x.to.slots, x.to.shift&63, x.from.words, x.from.stride, x.misses
	dst = dst[:len(ids)]
	for i, id := range ids {
		h := hash + words[int(id)*stride]
		s := &slots[h>>shift]
		differ := s.differs(h)
		found := (s.entry - 1) | ID(int64(differ|-differ)>>63)
		dst[i], misses[n] = found, int32(i)
		n += int(found >> 31)
	}
	return n
}
