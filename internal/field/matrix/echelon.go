package matrix

import (
	"iter"
	"slices"
)

// Arithmetic is the part of a gf.Field that elimination needs, and that the rationals
// have too.
type Arithmetic[T comparable] interface {
	One() T
	Neg(a T) T
	Mul(a, b T) T
	MulAdd(a, b, c T) T
	Inv(a T) T
	AddScaled(y, x []T, c T)
	Scale(x []T, c T)
}

// An Echelon is the echelon form of rows that arrive one by one, in any field, with the
// relations among them. The Eliminator stands beside it because F4 needs lanes, shared
// coefficients and threads; see BenchmarkElimination in package buchberger.
//
// The independent rows are numbered from 0 as they arrive.
type Echelon[T comparable] struct {
	field  Arithmetic[T]
	spend  func(work int)
	pivots []pivot[T]
	leader []int32 // by column: 1 + the number of the pivot that starts there, or 0

	// Row is the row that Add takes. Add leaves it zero.
	Row       []T
	multiples []T // by pivot
}

// A pivot is its row minus multiples of earlier pivots, scaled to start with 1.
type pivot[T comparable] struct {
	tail, multiples Entries[T]
	scale           T
}

// NewEchelon returns the form of no rows. It tells spend of its work, in entries.
func NewEchelon[T comparable](f Arithmetic[T], columns int, spend func(work int)) *Echelon[T] {
	return &Echelon[T]{field: f, spend: spend, leader: make([]int32, columns), Row: make([]T, columns), multiples: make([]T, columns)}
}

// Rank returns the number of independent rows.
func (e *Echelon[T]) Rank() int { return len(e.pivots) }

// Pivot returns the number of the row whose pivot starts in a column, or -1.
func (e *Echelon[T]) Pivot(column int) int { return int(e.leader[column]) - 1 }

// subtract subtracts c*x from v.
func (e *Echelon[T]) subtract(v []T, c T, x Entries[T]) {
	e.spend(len(x.values))
	x.AddTo(e.field, v, e.field.Neg(c))
}

// reduce clears the pivots' columns in Row, and notes the multiples that it takes. It
// returns the first column that is left, or -1.
func (e *Echelon[T]) reduce() (lead int) {
	var zero T
	lead = -1
	e.spend(len(e.Row) / 2)
	clear(e.multiples[:e.Rank()])
	for column, c := range e.Row {
		if c == zero {
			continue
		} else if k := e.Pivot(column); k >= 0 {
			e.Row[column], e.multiples[k] = zero, c
			e.subtract(e.Row, c, e.pivots[k].tail)
		} else if lead < 0 {
			lead = column
		}
	}
	return lead
}

// Add adds Row, and returns the column in which its pivot starts. It returns -1, and
// keeps nothing, if the row depends on those before it.
func (e *Echelon[T]) Add() (column int) {
	if column = e.reduce(); column >= 0 {
		p := pivot[T]{tail: Extract(e.Row, column+1), multiples: Extract(e.multiples[:e.Rank()], 0), scale: e.field.Inv(e.Row[column])}
		e.field.Scale(p.tail.values, p.scale)
		clear(e.Row[column:][:1])
		e.pivots = append(e.pivots, p)
		e.leader[column] = int32(e.Rank())
	}
	return column
}

// Relation returns the row that Add has just found dependent, as a combination of the
// independent rows.
func (e *Echelon[T]) Relation() []T {
	var zero T
	relation := slices.Clone(e.multiples[:e.Rank()])
	for k, p := range slices.Backward(e.pivots) {
		if relation[k] != zero {
			relation[k] = e.field.Mul(relation[k], p.scale)
			e.subtract(relation, relation[k], p.multiples)
		}
	}
	return relation
}

// Retract drops the row that Add has just placed in a column.
func (e *Echelon[T]) Retract(column int) { e.pivots, e.leader[column] = e.pivots[:e.Rank()-1], 0 }

// Reduced yields the nonzero entries after the first of the reduced echelon form's row
// that starts in a column.
func (e *Echelon[T]) Reduced(column int) iter.Seq2[int, T] {
	e.Row[column] = e.field.Neg(e.field.One())
	e.reduce()
	return Extract(e.Row, column).All()
}

// Needed marks the independent rows that suffice for the Reduced rows of these columns.
func (e *Echelon[T]) Needed(columns []int) []bool {
	needed := make([]bool, e.Rank())
	var need func(multiples Entries[T])
	need = func(multiples Entries[T]) {
		for k := range multiples.All() {
			if !needed[k] {
				needed[k] = true
				need(e.pivots[k].multiples)
			}
		}
	}
	for _, column := range columns {
		e.Reduced(column)
		need(Entries[T]{values: e.multiples[:e.Rank()]})
	}
	return needed
}
