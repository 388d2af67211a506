package monomial

import (
	"slices"

	"github.com/groebner/groebner/internal/pages"
)

// An ID numbers the monomials of a Table from 0, as they arrive.
type ID = uint32

// A Table interns monomials. Reading it from many goroutines is safe.
type Table struct {
	layout *Layout
	stride int
	words  []uint64
	len    int

	// Open addressing, at most half full. The top bits of a hash choose its slot.
	slots []slot
	shift uint

	overflow  bool
	ambiguous bool // two monomials no greater than one here may share a hash

	product Packed
	misses  []int32
}

type slot struct {
	hash  [2]uint32 // in halves, so that a slot takes 12 bytes
	entry uint32    // ID+1, or 0 if the slot is free
}

func (s *slot) differs(hash uint64) uint64 { return (uint64(s.hash[0]) | uint64(s.hash[1])<<32) ^ hash }

const initialSlotBits = 6

// NewTable returns an empty table.
func NewTable(l *Layout) *Table {
	return &Table{
		layout: l, stride: len(l.flip), product: l.New(),
		slots: make([]slot, 1<<initialSlotBits), shift: 64 - initialSlotBits,
	}
}

// Len returns the number of monomials.
func (t *Table) Len() int { return t.len }

// At returns a view of a monomial, which lasts until Reset.
func (t *Table) At(id ID) Packed {
	start := int(id) * t.stride
	return t.words[start : start+t.stride : start+t.stride]
}

// Err returns ErrOverflow if a monomial with a guard bit set has entered.
func (t *Table) Err() error {
	if t.overflow {
		return ErrOverflow
	}
	return nil
}

// Reset empties t, keeping as much room as it has just needed.
func (t *Table) Reset() {
	for t.shift < 64-initialSlotBits && len(t.slots) > 16*t.len {
		t.slots, t.shift = t.slots[:len(t.slots)/2], t.shift+1
	}
	clear(t.slots)
	t.words, t.len, t.overflow, t.ambiguous = t.words[:0], 0, false, false
}

// Intern returns the ID of m, which it copies if it is new.
func (t *Table) Intern(m Packed) ID {
	hash := m.hash()
	i := int(hash >> t.shift)
	for ; t.slots[i].entry != 0; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.differs(hash) == 0 && slices.Equal(t.At(s.entry-1), m) {
			return s.entry - 1
		}
	}
	for k, guard := range t.layout.guard {
		t.overflow = t.overflow || m[k]&guard != 0
	}
	t.ambiguous = t.ambiguous || !t.layout.hashDetermines(m)
	if len(t.words)+len(m) > cap(t.words) {
		t.words = append(pages.Make[uint64](2*len(t.words) + 16*len(m))[:0], t.words...)
	}
	t.words = append(t.words, m...)
	t.len++
	t.slots[i] = slot{[2]uint32{uint32(hash), uint32(hash >> 32)}, uint32(t.len)}
	if 2*t.len > len(t.slots) {
		t.grow()
	}
	return ID(t.len - 1)
}

// grow enters the monomials in their old order: the early ones are asked for most,
// and so get the first slot tried.
func (t *Table) grow() {
	if n := 2 * len(t.slots); n <= cap(t.slots) {
		t.slots = t.slots[:n]
		clear(t.slots)
	} else {
		t.slots = pages.Make[slot](n)
	}
	t.shift--
	for id := range t.len {
		hash := t.At(ID(id)).hash()
		i := int(hash >> t.shift)
		for t.slots[i].entry != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = slot{[2]uint32{uint32(hash), uint32(hash >> 32)}, uint32(id + 1)}
	}
}

// Products sets dst[i] to the ID of m times the monomial ids[i] of src. No product is
// greater than every monomial in t.
//
// Most products are known, and in the first slot tried. Those are found first, in
// a loop without branches, so that its cache misses overlap.
func (t *Table) Products(dst []ID, m Packed, src *Table, ids []ID) {
	if len(t.misses) <= len(ids) {
		t.misses = make([]int32, 2*len(ids)+1)
	}
	misses := t.misses[:t.probe(dst, m.hash(), src, ids)]
	if t.ambiguous {
		misses = t.verify(dst, m, src, ids, misses)
	}
	for _, i := range misses {
		dst[i] = t.Intern(t.product.Mul(m, src.At(ids[i])))
	}
}

const missing = ^ID(0)

// probe fills dst from the first slots tried. It lists in t.misses those that do
// not match, and returns their number.
func (t *Table) probe(dst []ID, hash uint64, src *Table, ids []ID) (n int) {
	slots, misses, words, stride, shift := t.slots, t.misses, src.words, src.stride, t.shift&63
	dst = dst[:len(ids)]
	for i, id := range ids {
		h := hash + words[int(id)*stride]
		s := &slots[h>>shift]
		found := s.entry - 1
		if s.differs(h) != 0 {
			found = missing
		}
		dst[i], misses[n] = found, int32(i)
		n += int(found >> 31)
	}
	return n
}

// verify appends to misses the products that probe has mistaken for others.
func (t *Table) verify(dst []ID, m Packed, src *Table, ids []ID, misses []int32) []int32 {
	for i, id := range ids {
		if dst[i] == missing {
			continue
		}
		var differ uint64
		factor, found := src.At(id)[:len(m)], t.At(dst[i])[:len(m)]
		for k, w := range m {
			differ |= (w + factor[k]) ^ found[k]
		}
		if differ != 0 {
			misses = append(misses, int32(i))
		}
	}
	return misses
}

// Repack returns the same monomials, with the same IDs, in a wider layout.
func (t *Table) Repack(l *Layout) *Table {
	wide, m, packed := NewTable(l), l.ring.One(), l.New()
	for id := range t.len {
		wide.Intern(l.Pack(packed, t.layout.Unpack(m, t.At(ID(id)))))
	}
	return wide
}
