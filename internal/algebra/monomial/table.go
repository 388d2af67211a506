package monomial

import (
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/run/pages"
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

	greatest int64 // of all exponents

	_ cpu.CacheLinePad
}

type slot struct {
	hash  [2]uint32 // in halves, so that a slot takes 12 bytes
	entry uint32    // ID+1, or 0 if the slot is free
}

func newSlot(hash uint64, id ID) slot {
	return slot{[2]uint32{uint32(hash), uint32(hash >> 32)}, id + 1}
}

func (s *slot) differs(hash uint64) uint64 { return (uint64(s.hash[0]) | uint64(s.hash[1])<<32) ^ hash }

const initialSlotBits = 6

// NewTable returns an empty table.
func NewTable(l *Layout) *Table {
	return &Table{
		layout: l, stride: len(l.flip),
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
	if t.greatest>>(t.layout.width-1) != 0 {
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
	t.words, t.len, t.greatest = t.words[:0], 0, 0
}

// slot returns the slot of m, or the free one where it belongs.
func (t *Table) slot(m Packed) *slot {
	for i := int(m.hash() >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.entry == 0 || s.differs(m.hash()) == 0 && slices.Equal(t.At(s.entry-1), m) {
			return s
		}
	}
}

// Intern returns the ID of m, which it copies if it is new.
func (t *Table) Intern(m Packed) ID {
	s := t.slot(m)
	if s.entry != 0 {
		return s.entry - 1
	}
	if !t.layout.within(m, t.greatest) {
		for variable := range t.layout.fields {
			t.greatest = max(t.greatest, int64(t.layout.exponent(m, variable)))
		}
	}
	t.words = append(pages.Grow(t.words, len(m)), m...)
	t.len++
	*s = newSlot(m.hash(), ID(t.len-1))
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
		t.slots[i] = newSlot(hash, ID(id))
	}
}

// Repack returns the same monomials, with the same IDs, in a wider layout.
func (t *Table) Repack(l *Layout) *Table {
	wide, m, packed := NewTable(l), l.ring.One(), l.New()
	for id := range t.len {
		wide.Intern(l.Pack(packed, t.layout.Unpack(m, t.At(ID(id)))))
	}
	return wide
}
