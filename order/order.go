package order

import (
	"cmp"
	"fmt"
	"slices"
)

// An Order is an admissible order on monomials. The zero value orders as [GrevLex].
type Order struct {
	blocks []block
}

// The classical orders, on any number of variables.
var (
	// GrevLex compares total degrees; of equal degrees, the monomial with less
	// of the last variable in which they differ is the greater.
	GrevLex = Order{[]block{{kind: grevlex}}}
	// GrLex compares total degrees, and breaks ties by Lex.
	GrLex = Order{[]block{{kind: grlex}}}
	// Lex compares the exponents of the first variable in which monomials differ.
	Lex = Order{[]block{{kind: lex}}}
)

type kind int

const (
	grevlex kind = iota
	grlex
	lex
	wgrevlex
	matrix
)

var kindNames = [...]string{"grevlex", "grlex", "lex", "wgrevlex", "matrix"}

// A block orders a run of consecutive variables.
type block struct {
	kind    kind
	size    int     // 0: all the variables, however many
	weights [][]int // one row for wgrevlex, every row for matrix
}

// An Error says why an order or a ranking is refused.
type Error struct {
	Order  string // as written
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("order %s: %s", e.Order, e.Reason) }

func refuse(what fmt.Stringer, format string, args ...any) error {
	return &Error{Order: what.String(), Reason: fmt.Sprintf(format, args...)}
}

func (o Order) parts() []block {
	if len(o.blocks) == 0 {
		return []block{{kind: grevlex}}
	}
	return o.blocks
}

// IsZero reports whether o is the zero value, which orders as [GrevLex] does but
// leaves the choice to a file that names its order. It is false of GrevLex itself.
func (o Order) IsZero() bool { return o.blocks == nil }

// size returns the number of variables that o orders, or 0 for any number.
func (o Order) size() int {
	n := 0
	for _, b := range o.blocks {
		n += b.size
	}
	return n
}

// Weighted returns the order that compares weighted degrees and breaks ties as
// GrevLex does. It takes one positive weight for each variable.
func Weighted(weights ...int) (Order, error) {
	o := Order{[]block{{kind: wgrevlex, size: len(weights), weights: [][]int{slices.Clone(weights)}}}}
	if len(weights) == 0 {
		return Order{}, refuse(o, "no weights")
	}
	if i := slices.IndexFunc(weights, func(w int) bool { return w <= 0 }); i >= 0 {
		return Order{}, refuse(o, "weight %d is %d, but weights must be positive", i+1, weights[i])
	}
	if !withinLimit(weights) {
		return Order{}, refuse(o, "the weights add up to more than 2^31-1")
	}
	return o, nil
}

// Matrix returns the order that compares weighted degrees by each row in turn.
// There is one column for each variable. The columns must be linearly
// independent, and the first nonzero entry of each must be positive.
func Matrix(rows ...[]int) (Order, error) {
	b := block{kind: matrix}
	for _, row := range rows {
		b.size = len(row)
		b.weights = append(b.weights, slices.Clone(row))
	}
	o := Order{[]block{b}}
	if reason := inadmissible(rows); reason != "" {
		return Order{}, refuse(o, "%s", reason)
	}
	return o, nil
}

// A Block is an order on a run of consecutive variables.
type Block struct {
	Order     Order
	Variables int // may be 0 if Order fixes the number
}

// Blocks returns the order that compares by the first block's variables, breaks
// ties by the second's, and so on. It eliminates the earlier blocks.
func Blocks(blocks ...Block) (Order, error) {
	var o Order
	if len(blocks) == 0 {
		return Order{}, &Error{Order: "of blocks", Reason: "no blocks"}
	}
	for i, b := range blocks {
		n := cmp.Or(b.Variables, b.Order.size())
		if n <= 0 || n > maxWeight-o.size() {
			return Order{}, refuse(b.Order, "block %d needs a number of variables from 1 to 2^31-1", i+1)
		}
		if err := b.Order.Check(n); err != nil {
			return Order{}, err
		}
		for _, part := range b.Order.parts() {
			part.size = cmp.Or(part.size, n)
			o.blocks = append(o.blocks, part)
		}
	}
	return o, nil
}

// Check returns an error unless o orders monomials in n variables.
func (o Order) Check(n int) error {
	if size := o.size(); size != 0 && size != n {
		return refuse(o, "it is for %d variables, not %d", size, n)
	}
	return nil
}

// A Row is a linear form in the exponents:
// the sum of Weights[i] times the exponent of variable First+i.
type Row struct {
	First   int
	Weights []int
}

// Rows returns the linear forms that o compares in turn, on n variables.
// It returns nil unless o suits that many.
func (o Order) Rows(n int) []Row {
	if n <= 0 || o.Check(n) != nil {
		return nil
	}
	var rows []Row
	first := 0
	for _, b := range o.parts() {
		size := cmp.Or(b.size, n)
		for _, weights := range b.weights {
			rows = append(rows, Row{first, slices.Clone(weights)})
		}
		if b.kind == grevlex || b.kind == grlex {
			rows = append(rows, Row{first, slices.Repeat([]int{1}, size)})
		}
		// After a degree, the last exponent follows from the others.
		switch b.kind {
		case grevlex, wgrevlex:
			for i := size - 1; i > 0; i-- {
				rows = append(rows, Row{first + i, []int{-1}})
			}
		case grlex:
			for i := range size - 1 {
				rows = append(rows, Row{first + i, []int{1}})
			}
		case lex:
			for i := range size {
				rows = append(rows, Row{first + i, []int{1}})
			}
		}
		first += size
	}
	return rows
}

// Compare returns -1, 0 or +1 as the monomial with exponents a is less than,
// equal to or greater than the one with exponents b. Exponents lie between 0 and
// 2^31-1; missing ones count as 0.
func (o Order) Compare(a, b []int) int {
	return o.compare(a, b, 0)
}

// compare adds bias to the first weighted degree of a.
func (o Order) compare(a, b []int, bias int64) int {
	for _, row := range o.Rows(cmp.Or(o.size(), max(len(a), len(b), 1))) {
		if c := cmp.Compare(row.at(a)+bias, row.at(b)); c != 0 {
			return c
		}
		bias = 0
	}
	return 0
}

func (r Row) at(exponents []int) int64 {
	var sum int64
	for i, w := range r.Weights {
		if r.First+i < len(exponents) {
			sum += int64(w) * int64(exponents[r.First+i])
		}
	}
	return sum
}
