package sampling

import (
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/matrix"
)

// A cell is a nonzero entry of a row of residues.
type cell struct {
	column int
	value  uint64
}

// An echelon is the echelon form of a system at a point.
type echelon struct {
	*matrix.Echelon[uint64]
	rows        [][]entry // the independent ones
	contradicts bool      // a row has no unknown
}

// eliminate evaluates m at a point, and brings it to echelon form. A row without
// an unknown is left out: what it says is for exact arithmetic to find.
func (m *system) eliminate(r zippel.Ring, point *ratfun.Point) *echelon {
	// Eight entries take as long as a product of terms.
	e := &echelon{Echelon: matrix.NewEchelon(r.Field, len(m.columns)+1, func(work int) { r.Spend(work/8 + 1) })}
	values, known := make([]uint64, len(m.coefficients)), make([]bool, len(m.coefficients))
	for _, row := range m.rows {
		r.Spend(len(row))
		for _, x := range row {
			if !known[x.coefficient] {
				r.Spend(len(m.coefficients[x.coefficient]))
				values[x.coefficient], known[x.coefficient] = point.Value(m.coefficients[x.coefficient]), true
			}
			e.Row[x.column] = r.MulAdd(values[x.coefficient], x.multiple.Mod(r.Word), e.Row[x.column])
		}
		if column := e.Add(); column == len(m.columns) {
			e.Retract(column)
			e.contradicts = true
		} else if column >= 0 {
			e.rows = append(e.rows, row)
		}
	}
	return e
}

// reduced returns the tail of the reduced echelon form's row for a pivot column.
func (e *echelon) reduced(column int) (tail []cell) {
	for c, value := range e.Reduced(column) {
		tail = append(tail, cell{c, value})
	}
	return tail
}

// pruned returns m with only the rows that the reduced rows of these columns need.
func (m *system) pruned(e *echelon, columns []int) *system {
	smaller := &system{coefficients: m.coefficients, columns: m.columns}
	for k, needed := range e.Needed(columns) {
		if needed {
			smaller.rows = append(smaller.rows, e.rows[k])
		}
	}
	return smaller
}
