package monomial

import (
	"math/bits"
	"unsafe"
)

// A Multiplier multiplies lists of monomials of one Table into another.
//
// Its methods set dst[i] to the ID of m times the monomial ids[i].
type Multiplier struct {
	from, to *Table
}

// NewMultiplier returns a Multiplier between two tables of the same layout.
func NewMultiplier(from, to *Table) *Multiplier {
	return &Multiplier{from: from, to: to}
}

// missing is the ID of no monomial.
const missing = ^ID(0)

// block is how many products are tried at a time: a word holds a set of them.
const block = 64

// Intern adds the products that are new.
func (x *Multiplier) Intern(dst []ID, m Packed, ids []ID) {
	for exact, at := x.exact(m), 0; at < len(ids); at += block {
		misses := x.firstTry(dst[at:], m, ids[at:min(at+block, len(ids))], exact)
		for ; misses != 0; misses &= misses - 1 {
			i := at + bits.TrailingZeros64(misses)
			dst[i] = x.intern(m, ids[i])
		}
	}
}

// Find only reads the tables. It reports whether it has found every product; if
// not, Finish must follow.
func (x *Multiplier) Find(dst []ID, m Packed, ids []ID) (complete bool) {
	complete = true
	for exact, at := x.exact(m), 0; at < len(ids); at += block {
		misses := x.firstTry(dst[at:], m, ids[at:min(at+block, len(ids))], exact)
		for ; misses != 0; misses &= misses - 1 {
			i := at + bits.TrailingZeros64(misses)
			dst[i] = x.find(m, ids[i])
			complete = complete && dst[i] != missing
		}
	}
	return complete
}

// Finish adds the products that Find has not found.
func (x *Multiplier) Finish(dst []ID, m Packed, ids []ID) {
	var (
		places          [block]int
		factors, result [block]ID
	)
	for i := 0; i < len(ids); {
		n := 0
		for ; i < len(ids) && n < block; i++ {
			if dst[i] == missing {
				places[n], factors[n] = i, ids[i]
				n++
			}
		}
		x.Intern(result[:n], m, factors[:n])
		for k, place := range places[:n] {
			dst[place] = result[k]
		}
	}
}

// exact reports whether the hash tells the multiples of m from all else in the table.
// Adding them does not change that.
func (x *Multiplier) exact(m Packed) bool {
	l := x.to.layout
	return x.to.greatest < l.exactBelow && l.within(m, l.exactBelow-1-x.from.greatest)
}

// is reports whether m times the monomial id is a given one.
func (x *Multiplier) is(product ID, m Packed, id ID) bool {
	var differ uint64
	factor, found := x.from.At(id)[:len(m)], x.to.At(product)[:len(m)]
	for k, w := range m {
		differ |= (w + factor[k]) ^ found[k]
	}
	return differ == 0
}

// find returns the ID of one product, or missing.
func (x *Multiplier) find(m Packed, id ID) ID {
	return x.to.find(m.hash()+x.from.words[int(id)*x.from.stride], func(product ID) bool { return x.is(product, m, id) })
}

func (x *Multiplier) intern(m Packed, id ID) ID {
	if product := x.find(m, id); product != missing {
		return product
	}
	return x.to.admit(x.to.extend().Mul(m, x.from.At(id)))
}

// firstTry finds those of a block of products that are at home in the table, as
// most are, and returns the set of the others.
func (x *Multiplier) firstTry(dst []ID, m Packed, ids []ID, exact bool) (misses uint64) {
	if misses = x.probe(dst, m.hash(), ids); exact {
		return misses
	}
	for hits := ^misses & (1<<len(ids) - 1); hits != 0; hits &= hits - 1 {
		if i := bits.TrailingZeros64(hits); !x.is(dst[i], m, ids[i]) {
			misses |= 1 << i
		}
	}
	return misses
}

// probe goes by hashes alone. Its loop has no branch that depends on the data, so that
// the cache misses overlap. It does without checks of bounds, with which Go runs out of
// registers: the IDs are of the one table, and the slots are masked to the other.
func (x *Multiplier) probe(dst []ID, hash uint64, ids []ID) (misses uint64) {
	slots, mask, turn := unsafe.Pointer(unsafe.SliceData(x.to.slots)), uint64(len(x.to.slots)-1), x.to.bits
	words, stride, last := unsafe.Pointer(unsafe.SliceData(x.from.words)), 8*uintptr(x.from.stride), mask/2-1
	dst = dst[:len(ids)]
	for i := len(ids) - 1; i >= 0; i-- {
		turned := bits.RotateLeft64(hash+*(*uint64)(unsafe.Add(words, uintptr(ids[i])*stride)), turn)
		home := turned & mask
		id := (*(*uint64)(unsafe.Add(slots, 8*home)) ^ (turned ^ home)) - 1
		dst[i] = ID(id)
		_, miss := bits.Sub64(last, id, 0)
		misses, _ = bits.Add64(misses, misses, miss)
	}
	return misses
}
