// Package monomial packs monomials into words, interns them, and finds divisors.
//
// The packing is linear, so a product is a sum of words and a quotient a
// difference. Words stand in the sequence in which the order compares them.
package monomial

import (
	"cmp"
	"errors"
	"math"
	"math/bits"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

// ErrOverflow reports an exponent too large for a Layout.
var ErrOverflow = errors.New("an exponent overflows its field")

// A Packed is a monomial in some Layout. Its first word is its hash.
type Packed []uint64

func (m Packed) hash() uint64 { return m[0] }

func (m Packed) equal(a Packed) bool {
	var differ uint64
	for i, word := range a[:len(m)] {
		differ |= word ^ m[i]
	}
	return differ == 0
}

// Tag changes the hash of m, and returns m. It is then only a key for a Table, which tells
// apart the same monomial under different tags.
func (m Packed) Tag(tag int32) Packed {
	m[0] += uint64(tag) * 0xd1342543de82ef95
	return m
}

// Mul sets m to a*b, and returns m. An overflow sets a guard bit.
func (m Packed) Mul(a, b Packed) Packed {
	a, b = a[:len(m)], b[:len(m)]
	for i := range m {
		m[i] = a[i] + b[i]
	}
	return m
}

// Quo sets m to a/b, for b that divides a, and returns m.
func (m Packed) Quo(a, b Packed) Packed {
	a, b = a[:len(m)], b[:len(m)]
	for i := range m {
		m[i] = a[i] - b[i]
	}
	return m
}

// A Layout says where the parts of a monomial lie. Each exponent has a field whose
// top bit, the guard, stays clear. A weighted degree, the component and its group
// take a word each.
type Layout struct {
	ring    *algebra.Ring
	width   int     // of a field, in bits
	fields  []field // by variable
	degrees []degree

	variables []int32 // by word, and then by field from the lowest

	flip  []uint64 // by word: after xor with it, the greater monomial is the greater number
	guard []uint64 // by word

	group, component int // words, or absent

	hashWeights []uint64 // by variable, and for the component
	exactBelow  int64    // the hash determines a monomial whose exponents are less
}

const absent = -1

type field struct{ word, shift int }

type degree struct {
	word    int
	row     order.Row
	shifted bool // by the component's degree
}

// NewLayout returns the narrowest layout of r that holds the given exponent.
func NewLayout(r *algebra.Ring, exponent int32) *Layout {
	width := 8
	for exponent>>(width-1) != 0 {
		width *= 2
	}
	return newLayout(r, width)
}

// NewTightLayout is NewLayout for a caller that expects exponents to grow only a little,
// and can move to a Wider layout if they do. In many variables it may stop at 7.
func NewTightLayout(r *algebra.Ring, exponent int32) *Layout {
	if r.Vars() > 16 && exponent <= 3 {
		return newLayout(r, 4)
	}
	return NewLayout(r, exponent)
}

func newLayout(r *algebra.Ring, width int) *Layout {
	l := &Layout{ring: r, width: width, fields: make([]field, r.Vars()), group: absent, component: absent}

	free := 0 // bits left in the last word
	addWord := func(flip uint64) int {
		l.flip, l.guard, free = append(l.flip, flip), append(l.guard, 0), 0
		return len(l.flip) - 1
	}
	placed := make([]bool, r.Vars())
	addField := func(variable int, descending bool) {
		if free == 0 {
			addWord(0)
			free = 64
		}
		free -= width
		word := len(l.flip) - 1
		l.fields[variable], placed[variable] = field{word, free}, true
		l.guard[word] |= 1 << (free + width - 1)
		if descending {
			l.flip[word] |= (1<<width - 1) << free
		}
	}

	addWord(0) // the hash
	l.chooseHash()
	if r.Rank() > 1 && r.Group(r.Rank()-1) > 0 {
		l.group = addWord(^uint64(0))
	}
	for i, row := range r.Rows() {
		if shifted := i == 0 && r.Rank() > 1; shifted || len(row.Weights) > 1 || placed[row.First] {
			l.degrees = append(l.degrees, degree{addWord(1 << 63), row, shifted})
		} else if row.Weights[0] != 0 {
			addField(row.First, row.Weights[0] < 0)
		}
	}
	if r.Rank() > 1 {
		l.component = addWord(^uint64(0))
	}
	// The remaining exponents follow from what precedes them.
	for variable := range placed {
		if !placed[variable] {
			addField(variable, false)
		}
	}
	if len(l.flip) == 1 { // no variables
		addWord(0)
	}
	l.variables = make([]int32, len(l.flip)*64/width)
	for variable, f := range l.fields {
		l.variables[(64*f.word+f.shift)/width] = int32(variable)
	}
	return l
}

// chooseHash makes the hash the number whose digits are the exponents and then the
// component, times an odd constant. While no digit reaches the base, that loses
// nothing, and equal hashes need no second look.
func (l *Layout) chooseHash() {
	const golden = 0x9e3779b97f4a7c15
	r := l.ring
	room := 63.99 - math.Log2(float64(max(r.Rank(), 1)))
	base := uint64(math.Exp2(min(room/float64(r.Vars()), float64(l.width-1))))
	if base < minimalBase {
		base = golden
	} else {
		l.exactBelow = int64(base)
	}
	weight := uint64(golden)
	for range r.Vars() + 1 {
		l.hashWeights, weight = append(l.hashWeights, weight), weight*base
	}
}

// minimalBase keeps digits that overflow from making collisions common.
const minimalBase = 6

// within reports whether no exponent of m exceeds a limit, which fits in a field.
func (l *Layout) within(m Packed, limit int64) bool {
	var excess uint64
	for i, guard := range l.guard {
		ones := guard >> ((l.width - 1) & 63)
		excess |= (m[i] | ^((ones*uint64(limit) | guard) - m[i])) & guard
	}
	return limit >= 0 && excess == 0
}

// MaxExponent returns the greatest exponent that l holds.
func (l *Layout) MaxExponent() int32 { return math.MaxInt32 >> (32 - l.width) }

// Wider returns the layout with fields twice as wide, or algebra.ErrExponent.
func (l *Layout) Wider() (*Layout, error) {
	if l.width == 32 {
		return nil, algebra.ErrExponent
	}
	return NewLayout(l.ring, 1<<(l.width-1)), nil
}

// New returns the monomial 1, as a multiplier. It has its cache lines to itself, so
// that goroutines can write theirs at full speed.
func (l *Layout) New() Packed { return make(Packed, len(l.flip), (len(l.flip)+7)&^7) }

// Pack sets m to the term src, whose exponents fit, and returns m.
func (l *Layout) Pack(m Packed, src algebra.Monomial) Packed {
	clear(m)
	for i, w := range l.hashWeights {
		m[0] += w * uint64(src[i])
	}
	for variable, f := range l.fields {
		m[f.word] |= uint64(src[variable]) << f.shift
	}
	for _, d := range l.degrees {
		var sum int64
		if d.shifted {
			sum = int64(l.ring.Shift(src.Component()))
		}
		for i, w := range d.row.Weights {
			sum += int64(w) * int64(src[d.row.First+i])
		}
		m[d.word] = uint64(sum)
	}
	if l.group != absent {
		m[l.group] = uint64(l.ring.Group(src.Component()))
	}
	if l.component != absent {
		m[l.component] = uint64(src.Component())
	}
	return m
}

// Unpack sets dst to the term m, and returns dst.
func (l *Layout) Unpack(dst algebra.Monomial, m Packed) algebra.Monomial {
	for variable := range l.fields {
		dst[variable] = int32(l.exponent(m, variable))
	}
	dst[len(l.fields)] = int32(l.componentOf(m))
	return dst
}

func (l *Layout) exponent(m Packed, variable int) uint64 {
	f := l.fields[variable]
	return m[f.word] >> f.shift & (1<<l.width - 1)
}

func (l *Layout) componentOf(m Packed) int {
	if l.component == absent {
		return 0
	}
	return int(m[l.component])
}

// Compare returns -1, 0 or +1 as a is less than, equal to or greater than b.
func (l *Layout) Compare(a, b Packed) int {
	for i := 1; i < len(l.flip); i++ {
		if x, y := a[i]^l.flip[i], b[i]^l.flip[i]; x > y {
			return +1
		} else if x < y {
			return -1
		}
	}
	return 0
}

// CompareExponents is Compare without the degrees and the component.
func (l *Layout) CompareExponents(a, b Packed) int {
	for i, guard := range l.guard {
		if guard != 0 && a[i] != b[i] {
			return cmp.Compare(a[i]^l.flip[i], b[i]^l.flip[i])
		}
	}
	return 0
}

// LCM sets m, which is not b, to the least common multiple of two terms of one component,
// and returns m. Its time goes with the variables in which b exceeds a.
func (l *Layout) LCM(m, a, b Packed) Packed {
	copy(m, a)
	logWidth := bits.TrailingZeros(uint(l.width))
	for word, guard := range l.guard {
		difference := (b[word] | guard) - a[word]
		reached := difference & guard
		excess := difference & (reached - reached>>(l.width-1))
		for m[word] += excess; excess != 0; {
			shift := bits.TrailingZeros64(excess) &^ (l.width - 1)
			e, variable := excess>>shift&(1<<l.width-1), int(l.variables[(64*word+shift)>>logWidth])
			excess ^= e << shift
			m[0] += e * l.hashWeights[variable]
			for k := range l.degrees {
				if d := &l.degrees[k]; uint(variable-d.row.First) < uint(len(d.row.Weights)) {
					m[d.word] += e * uint64(d.row.Weights[variable-d.row.First])
				}
			}
		}
	}
	return m
}

// divides reports whether a divides b, whatever their components.
func (l *Layout) divides(a, b Packed) bool {
	a, b = a[:len(l.guard)], b[:len(l.guard)]
	for i, guard := range l.guard {
		if ((b[i]|guard)-a[i])&guard != guard {
			return false
		}
	}
	return true
}
