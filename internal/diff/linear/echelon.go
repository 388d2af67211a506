// Package linear is exact linear algebra over fields of functions.
package linear

import (
	"cmp"
	"maps"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Field is arithmetic on fractions whose symbols may be related.
type Field struct {
	*ratfun.Arith
	// Normal rewrites a fraction by the relations, so that it is zero only if it
	// is plainly so.
	Normal func(ratfun.Frac) ratfun.Frac

	space *jet.Space // nil if the normal forms of two fractions always have the same symbols
}

// Functions returns the field of functions of a space, with the given normal form.
func Functions(a *ratfun.Arith, space *jet.Space, normal func(ratfun.Frac) ratfun.Frac) Field {
	return Field{a, normal, space}
}

// An Entry is a value that is not 0, in its column.
type Entry struct {
	Column int
	Value  ratfun.Frac
}

// A Row has its entries by increasing column.
type Row []Entry

// Sorted sorts r in place, and returns it.
func (r Row) Sorted() Row {
	slices.SortFunc(r, func(e, f Entry) int { return cmp.Compare(e.Column, f.Column) })
	return r
}

// Sparse returns values as a row.
func Sparse(values []ratfun.Frac) (r Row) {
	for column, f := range values {
		if !f.IsZero() {
			r = append(r, Entry{column, f})
		}
	}
	return r
}

// Last returns the column of the last entry of r, which has one.
func (r Row) Last() int { return r[len(r)-1].Column }

// Dense returns the first n columns of r.
func (r Row) Dense(n int) []ratfun.Frac {
	values := make([]ratfun.Frac, n)
	for _, e := range r {
		if e.Column < n {
			values[e.Column] = e.Value
		}
	}
	return values
}

// Subtract returns r - c*s.
func (k Field) Subtract(r Row, c ratfun.Frac, s Row) Row {
	k.Spend(len(r))
	difference := make(Row, 0, len(r)+len(s))
	for _, e := range s {
		for ; len(r) > 0 && r[0].Column < e.Column; r = r[1:] {
			difference = append(difference, r[0])
		}
		value := k.Times(c, e.Value).Neg()
		if len(r) > 0 && r[0].Column == e.Column {
			value, r = k.Plus(r[0].Value, value), r[1:]
		}
		if value = k.Normal(value); !value.IsZero() {
			difference = append(difference, Entry{e.Column, value})
		}
	}
	return append(difference, r...)
}

// An Echelon is a list of rows that start with 1, each in another column: its pivot.
type Echelon struct {
	field Field
	rows  map[int]Row
}

// NewEchelon returns an echelon without rows.
func NewEchelon(k Field) *Echelon { return &Echelon{k, map[int]Row{}} }

// IsPivot reports whether a row starts in the column.
func (e *Echelon) IsPivot(column int) bool { return e.rows[column] != nil }

// Rank returns the number of rows.
func (e *Echelon) Rank() int { return len(e.rows) }

// Reduce returns r less the combination of rows that clears all pivots.
func (e *Echelon) Reduce(r Row) Row { return e.reduceFrom(r, 0) }

func (e *Echelon) reduceFrom(r Row, i int) Row {
	for i < len(r) {
		if pivot := e.rows[r[i].Column]; pivot != nil {
			r = e.field.Subtract(r, r[i].Value, pivot)
		} else {
			i++
		}
	}
	return r
}

// Add adds a row, and reports whether that raises the rank.
func (e *Echelon) Add(r Row) bool {
	if r = e.Reduce(r); len(r) == 0 {
		return false
	}
	inverse := e.field.Normal(e.field.Over(one, r[0].Value))
	e.rows[r[0].Column] = append(Row{{r[0].Column, one}}, e.field.Subtract(nil, inverse.Neg(), r[1:])...)
	return true
}

var one = ratfun.One().Frac()

// Rows returns the reduced echelon form, by increasing pivot.
func (e *Echelon) Rows() []Row {
	pivots := slices.Sorted(maps.Keys(e.rows))
	rows := make([]Row, len(pivots))
	for i, pivot := range slices.Backward(pivots) {
		rows[i] = e.reduceFrom(e.rows[pivot], 1)
		e.rows[pivot] = rows[i]
	}
	return rows
}

// Kernel returns a basis of the vectors of a length on which all rows vanish. Each
// ends with a 1, in a column that is no pivot and in which the others have 0.
func (e *Echelon) Kernel(columns int) (basis []Row) {
	vectors := make([]Row, columns)
	for _, r := range e.Rows() {
		for _, entry := range r[1:] {
			vectors[entry.Column] = append(vectors[entry.Column], Entry{r[0].Column, entry.Value.Neg()})
		}
	}
	for column, v := range vectors {
		if !e.IsPivot(column) {
			basis = append(basis, append(v, Entry{column, one}))
		}
	}
	return basis
}
