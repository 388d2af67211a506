package sampling

import (
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
)

// A cell is a nonzero entry of a row of residues.
type cell struct {
	column int
	value  uint64
}

// A pivot is a row that starts with 1 in its column.
type pivot struct {
	tail  []cell
	row   int   // of the matrix
	uses  []int // the columns of the pivots that were subtracted from it
	fresh int   // the rank when the tail was last reduced
}

// An echelon is the echelon form of a matrix at a point.
type echelon struct {
	zippel.Ring
	pivots      []*pivot // by column
	rank        int
	contradicts bool     // a row has no unknown
	dense       []uint64 // all 0 between operations
}

// eliminate evaluates m at a point, and brings it to echelon form. A row without
// an unknown is left out: what it says is for exact arithmetic to find.
func (m *matrix) eliminate(r zippel.Ring, point *ratfun.Point) *echelon {
	e := &echelon{Ring: r, pivots: make([]*pivot, len(m.columns)+1), dense: make([]uint64, len(m.columns)+1)}
	values, known := make([]uint64, len(m.coefficients)), make([]bool, len(m.coefficients))
	for i, row := range m.rows {
		r.Spend(len(row))
		for _, x := range row {
			if !known[x.coefficient] {
				r.Spend(len(m.coefficients[x.coefficient]))
				values[x.coefficient], known[x.coefficient] = point.Value(m.coefficients[x.coefficient]), true
			}
			e.dense[x.column] = r.Add(e.dense[x.column], r.Mul(values[x.coefficient], x.multiple.Mod(r.Field)))
		}
		p := &pivot{row: i}
		if e.drain(p, 0); len(p.tail) == 0 || p.tail[0].column == len(m.columns) {
			e.contradicts = e.contradicts || len(p.tail) > 0
			continue
		}
		inverse := r.Inv(p.tail[0].value)
		e.rank++
		e.pivots[p.tail[0].column], p.tail, p.fresh = p, p.tail[1:], e.rank
		for j := range p.tail {
			p.tail[j].value = r.Mul(p.tail[j].value, inverse)
		}
	}
	return e
}

// drain reduces the dense row, which is 0 before a column, into the tail of p.
func (e *echelon) drain(p *pivot, from int) {
	p.tail = nil
	work := (len(e.dense) - from) / 2
	for column := from; column < len(e.dense); column++ {
		c := e.dense[column]
		if c == 0 {
			continue
		}
		e.dense[column] = 0
		q := e.pivots[column]
		if q == nil {
			p.tail = append(p.tail, cell{column, c})
			continue
		}
		for _, x := range q.tail {
			e.dense[x.column] = e.Sub(e.dense[x.column], e.Mul(c, x.value))
		}
		p.uses, work = append(p.uses, column), work+len(q.tail)
	}
	e.Spend(work / 8) // eight of these steps take as long as a product of terms
}

// reduced returns the tail of the reduced echelon form's row for a pivot column.
func (e *echelon) reduced(column int) []cell {
	p := e.pivots[column]
	if p.fresh < e.rank {
		for _, x := range p.tail {
			e.dense[x.column] = x.value
		}
		e.drain(p, column)
		p.fresh = e.rank
	}
	return p.tail
}

// pruned returns m with only the rows that the reduced rows of these columns need.
func (m *matrix) pruned(e *echelon, columns []int) *matrix {
	needed := make([]bool, len(m.rows))
	var need func(column int)
	need = func(column int) {
		if p := e.pivots[column]; !needed[p.row] {
			needed[p.row] = true
			for _, used := range p.uses {
				need(used)
			}
		}
	}
	for _, column := range columns {
		need(column)
	}
	smaller := &matrix{coefficients: m.coefficients, columns: m.columns}
	for i, row := range m.rows {
		if needed[i] {
			smaller.rows = append(smaller.rows, row)
		}
	}
	return smaller
}
