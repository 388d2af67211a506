package monomial

import (
	"math/bits"
	"slices"
)

// An ID numbers the monomials of a Table from 0, as they arrive.
type ID = uint32

// A Table interns monomials. Reading it from many goroutines is safe.
type Table struct {
	layout *Layout
	stride int
	words  []uint64
	len    int

	// Open addressing, at most half full. A slot is 0, or the high half of the
	// hash above ID+1. The top bits of the hash choose the slot.
	slots []uint64
	shift uint

	overflow bool
	product  Packed
}

const initialSlotBits = 6

// NewTable returns an empty table.
func NewTable(l *Layout) *Table {
	return &Table{
		layout: l, stride: len(l.flip), product: l.New(),
		slots: make([]uint64, 1<<initialSlotBits), shift: 64 - initialSlotBits,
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
	t.words, t.len, t.overflow = t.words[:0], 0, false
}

const golden = 0x9e3779b97f4a7c15

// mix absorbs a word of a monomial into a hash.
func mix(hash, word uint64) uint64 {
	hi, lo := bits.Mul64(hash+word, golden)
	return hi ^ lo
}

// Intern returns the ID of m, which it copies if it is new.
func (t *Table) Intern(m Packed) ID {
	var hash uint64
	for _, w := range m {
		hash = mix(hash, w)
	}
	return t.intern(m, hash)
}

// Products sets dst[i] to the ID of m times the monomial ids[i] of src.
func (t *Table) Products(dst []ID, m Packed, src *Table, ids []ID) {
	product, dst := t.product[:len(m)], dst[:len(ids)]
	for i, id := range ids {
		var hash uint64
		for k, w := range src.words[int(id)*len(m):][:len(m)] {
			product[k] = w + m[k]
			hash = mix(hash, product[k])
		}
		// Most products are known, and in the first slot tried.
		if slot := t.slots[hash>>(t.shift&63)]; t.holds(slot, product, hash) {
			dst[i] = ID(slot) - 1
		} else {
			dst[i] = t.intern(product, hash)
		}
	}
}

func (t *Table) holds(slot uint64, m Packed, hash uint64) bool {
	if (slot^hash)>>32 != 0 || slot == 0 {
		return false
	}
	var differ uint64
	for k, w := range t.words[int(ID(slot)-1)*len(m):][:len(m)] {
		differ |= w ^ m[k]
	}
	return differ == 0
}

func (t *Table) intern(m Packed, hash uint64) ID {
	i := int(hash >> t.shift)
	for ; t.slots[i] != 0; i = (i + 1) & (len(t.slots) - 1) {
		if t.holds(t.slots[i], m, hash) {
			return ID(t.slots[i]) - 1
		}
	}
	for k, guard := range t.layout.guard {
		t.overflow = t.overflow || m[k]&guard != 0
	}
	if len(t.words)+len(m) > cap(t.words) {
		t.words = slices.Grow(t.words, len(t.words)+16*len(m))
	}
	t.words = append(t.words, m...)
	t.len++
	t.slots[i] = hash>>32<<32 | uint64(t.len)
	if 2*t.len > len(t.slots) {
		t.grow()
	}
	return ID(t.len - 1)
}

func (t *Table) grow() {
	old := t.slots
	t.slots, t.shift = make([]uint64, 2*len(old)), t.shift-1
	for _, slot := range old {
		if slot != 0 {
			i := int(slot >> t.shift)
			for t.slots[i] != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = slot
		}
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
