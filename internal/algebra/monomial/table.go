package monomial

import (
	"math/bits"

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

	// Open addressing, less than half full, in 2^bits slots. The top bits of a hash choose
	// its home. A slot is 0 if it is free. Otherwise it holds the rest of the hash, over a
	// bit that says that this is not its home, over ID+1.
	slots []uint64
	bits  int

	greatest int64 // of all exponents

	_ cpu.CacheLinePad
}

const (
	initialSlotBits = 6
	// A smaller table is only a quarter full: there collisions cost more than cache misses.
	cachedSlotBits = 16
)

// NewTable returns an empty table.
func NewTable(l *Layout) *Table {
	return &Table{layout: l, stride: len(l.flip), slots: make([]uint64, 1<<initialSlotBits), bits: initialSlotBits}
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
	for t.bits > initialSlotBits && len(t.slots) > 16*t.len {
		t.slots, t.bits = t.slots[:len(t.slots)/2], t.bits-1
	}
	clear(t.slots)
	t.words, t.len, t.greatest = t.words[:0], 0, 0
}

// find returns the ID of the monomial with a hash that same accepts, or missing.
func (t *Table) find(hash uint64, same func(ID) bool) ID {
	mask, turned := uint64(len(t.slots)-1), bits.RotateLeft64(hash, t.bits)
	for i := turned; t.slots[i&mask] != 0; i++ {
		if s := t.slots[i&mask]; s^turned <= mask && same(ID(s&(mask/2))-1) {
			return ID(s&(mask/2)) - 1
		}
	}
	return missing
}

// place gives a monomial a slot.
func (t *Table) place(hash uint64, id ID) {
	mask, i := uint64(len(t.slots)-1), bits.RotateLeft64(hash, t.bits)
	s := i&^mask | uint64(id+1)
	for ; t.slots[i&mask] != 0; i++ {
		s |= mask/2 + 1
	}
	t.slots[i&mask] = s
}

// Intern returns the ID of m, which it copies if it is new.
func (t *Table) Intern(m Packed) ID {
	if id := t.find(m.hash(), func(id ID) bool { return m.equal(t.At(id)) }); id != missing {
		return id
	}
	return t.admit(append(t.extend()[:0], m...))
}

// extend returns the room for one more monomial, which admit must then take.
func (t *Table) extend() Packed {
	n := len(t.words)
	if n+t.stride > cap(t.words) {
		t.words = pages.Grow(t.words, t.stride)
	}
	t.words = t.words[:n+t.stride]
	return t.words[n:]
}

// admit numbers the monomial that has been written to that room.
func (t *Table) admit(m Packed) ID {
	if !t.layout.within(m, t.greatest) {
		for variable := range t.layout.fields {
			t.greatest = max(t.greatest, int64(t.layout.exponent(m, variable)))
		}
	}
	if t.len++; 2*t.len < len(t.slots) && (4*t.len < len(t.slots) || t.bits >= cachedSlotBits) {
		t.place(m.hash(), ID(t.len-1))
	} else {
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
		t.slots = pages.Make[uint64](n)
	}
	t.bits++
	for id := range t.len {
		t.place(t.At(ID(id)).hash(), ID(id))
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
