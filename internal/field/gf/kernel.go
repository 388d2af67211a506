package gf

import (
	"math/rand/v2"
	"unsafe"

	"github.com/groebner/groebner/internal/run/pages"
)

// An ISA is an instruction set for which there are kernels. A field that has none of
// its own for an ISA takes the best that it has below it.
type ISA int

// Best stands for the last of Available.
const (
	Best ISA = iota
	PureGo
	NEON
	AVX2
	AVX512
	IFMA // AVX-512 with products of 52 bits
)

func (isa ISA) String() string {
	return [...]string{"best", "go", "neon", "avx2", "avx512", "ifma"}[isa]
}

func (isa ISA) resolve() ISA {
	if isa == Best {
		return widest()
	}
	return isa
}

// A Kernel is a Field with the inner loops of elimination and division.
type Kernel[T comparable] interface {
	Field[T]

	// Prepare turns elements into multipliers for a Panel, in a form that depends on
	// the instruction set. Bit l of the result says that lane l is not zero.
	Prepare(c *Column[T]) (nonzero uint16)
	// Subtract subtracts from acc[cols[j]], for every j, each row's j-th entry times
	// its multiplier. The rows are at least as long as cols, and are 0 in any column
	// that is a multiplier. The assembly does not check cols against acc.
	Subtract(acc []Column[T], cols []uint32, p *Panel[T])
	// Transpose moves lane l of acc[cols[j]] to rows[l*stride+j], for every lane and
	// every j, and leaves those columns zero.
	Transpose(rows []T, stride int, acc []Column[T], cols []uint32)
	// Randomize fills columns with elements whose bias is at most 2^-33.
	Randomize(columns []Column[T], source *rand.PCG)

	// Scatter sets y[places[i]] to y[places[i]] + c*x[i], for each of the places, which
	// are distinct.
	Scatter(y []T, places []uint32, x []T, c T)
}

// NewKernel returns the Kernel of a field, for an available isa.
func NewKernel[T comparable](f Field[T], isa ISA) Kernel[T] {
	var k any = slowKernel[T]{f}
	switch f := any(f).(type) {
	case *Small:
		k = NewSmall(f.P(), isa)
	case Word:
		if f%2 == 1 {
			w := newWordKernel(f, isa)
			k = &w
		}
	case *Wide:
		k = newWide(f.prime, isa)
	case Big:
		k = bigKernel{slowKernel[Digits]{f}}
	}
	return k.(Kernel[T])
}

// Lanes is the number of matrix rows that are reduced side by side.
const Lanes = 16

// A Column holds one entry of each of Lanes rows, and fills whole cache lines.
type Column[T comparable] [Lanes]T

// A line is a cache line.
type line [8]uint64

func (w *line) bits() uint64 { return w[0] | w[1] | w[2] | w[3] | w[4] | w[5] | w[6] | w[7] }

// NewColumns returns n zero columns that start on cache lines.
func NewColumns[T comparable](n int) []Column[T] {
	elements := pages.Make[T]((n + 1) * Lanes)
	skip := -uintptr(unsafe.Pointer(&elements[0])) % unsafe.Sizeof(line{}) / unsafe.Sizeof(elements[0])
	return unsafe.Slice((*Column[T])(unsafe.Pointer(&elements[skip])), n)
}

// IsZero reports whether every lane is 0. It goes by the bytes, as no field has a 0
// with a bit set.
func (c *Column[T]) IsZero() bool {
	for at := uintptr(0); at < unsafe.Sizeof(*c); at += unsafe.Sizeof(line{}) {
		if (*line)(unsafe.Add(unsafe.Pointer(c), at)).bits() != 0 {
			return false
		}
	}
	return true
}

// nonzero returns the set of the lanes that are not 0.
func (c *Column[T]) nonzero() (lanes uint16) {
	var zero T
	for l := range c {
		if c[l] != zero {
			lanes |= 1 << l
		}
	}
	return lanes
}

// PanelRows is the most rows that one Subtract takes. The sum of so many products of
// Small residues fits in 64 bits, and the other kernels' bounds count on it too.
const PanelRows = 4

// A Panel is a few rows with entries in the same columns, each with a multiplier
// for every lane. The multipliers have been through Prepare. The assembly knows its
// layout.
type Panel[T comparable] struct {
	n           int
	multipliers [PanelRows]*Column[T]
	rows        [PanelRows][]T
}

// Reset empties p.
func (p *Panel[T]) Reset() { p.n = 0 }

// Len returns the number of rows in p.
func (p *Panel[T]) Len() int { return p.n }

// Add appends a row to p, which is not full.
func (p *Panel[T]) Add(multiplier *Column[T], row []T) {
	p.multipliers[p.n], p.rows[p.n] = multiplier, row
	p.n++
}

// transpose is Transpose in any field.
func transpose[T comparable](rows []T, stride int, acc []Column[T], cols []uint32) {
	for j, col := range cols {
		c := &acc[col]
		for l := range c {
			rows[l*stride+j] = c[l]
		}
		*c = Column[T]{}
	}
}

// randomize is Randomize in any field.
func randomize[T comparable](f Field[T], columns []Column[T], source *rand.PCG) {
	random := rand.New(source)
	for i := range columns {
		for l := range Lanes {
			columns[i][l] = f.Random(random)
		}
	}
}

// A slowKernel serves any Field through that interface.
type slowKernel[T comparable] struct{ Field[T] }

func (f slowKernel[T]) Prepare(c *Column[T]) uint16 {
	f.Scale(c[:], f.Neg(f.One()))
	return c.nonzero()
}

func (f slowKernel[T]) Subtract(acc []Column[T], cols []uint32, p *Panel[T]) {
	// The old entry is one more term of a dot product, which so reduces only once.
	var zero T
	entries, multipliers := make([]T, p.n+1), make([]T, p.n+1)
	entries[p.n] = f.One()
	for l := range Lanes {
		idle := true
		for i, c := range p.multipliers[:p.n] {
			multipliers[i], idle = c[l], idle && c[l] == zero
		}
		for j := 0; j < len(cols) && !idle; j++ {
			for i, row := range p.rows[:p.n] {
				entries[i] = row[j]
			}
			multipliers[p.n] = acc[cols[j]][l]
			acc[cols[j]][l] = f.Dot(entries, multipliers)
		}
	}
}

func (f slowKernel[T]) Transpose(rows []T, stride int, acc []Column[T], cols []uint32) {
	transpose(rows, stride, acc, cols)
}

func (f slowKernel[T]) Randomize(columns []Column[T], source *rand.PCG) {
	randomize(f.Field, columns, source)
}

func (f slowKernel[T]) Scatter(y []T, places []uint32, x []T, c T) {
	for i, place := range places {
		f.AddScaled(y[place:], x[i:i+1], c)
	}
}
