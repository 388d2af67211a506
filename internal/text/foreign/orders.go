package foreign

import (
	"errors"
	"fmt"
	"slices"

	"github.com/groebner/groebner/order"
)

// maxMatrix bounds the rows and the columns of a matrix order, whose check takes cubic time.
const maxMatrix = 256

var errLargeMatrix = fmt.Errorf("it needs a matrix of more than %d rows or columns", maxMatrix)

// A part of an order is a block of variables or, without a size, a row of
// weights that starts at the next block's first variable.
type part struct {
	order.Block
	weights []int
}

func block(o order.Order, size int) part { return part{Block: order.Block{Order: o, Variables: size}} }

func ones(n int) []int { return slices.Repeat([]int{1}, n) }

// weighted returns the part that compares weighted degrees, and then as grevlex does.
func weighted(weights []int) (part, error) {
	if len(weights) > 0 && slices.Equal(weights, ones(len(weights))) {
		return block(order.GrevLex, len(weights)), nil
	}
	o, err := order.Weighted(weights...)
	return block(o, len(weights)), err
}

// covered returns the number of variables in the blocks.
func covered(parts []part) (n int) {
	for _, p := range parts {
		n += p.Variables
	}
	return n
}

// assemble returns the order that parts make on n variables. Blocks that share
// a row of weights become one matrix.
func assemble(parts []part, n int) (order.Order, error) {
	if covered(parts) != n || slices.ContainsFunc(parts, func(p part) bool { return p.Variables < 0 }) {
		return order.Order{}, fmt.Errorf("its blocks do not add up to %d variables", n)
	}
	var blocks []order.Block
	start, size, reach := 0, 0, 0
	for i, p := range parts {
		reach = max(reach, size+len(p.weights))
		if size += p.Variables; p.Variables > 0 && size >= reach {
			o, err := merge(parts[start:i+1], size)
			if err != nil {
				return order.Order{}, err
			}
			blocks = append(blocks, order.Block{Order: o, Variables: size})
			start, size, reach = i+1, 0, 0
		}
	}
	switch {
	case reach > 0:
		return order.Order{}, errors.New("it has more weights than variables")
	case len(blocks) == 1:
		return blocks[0].Order, nil
	}
	return order.Blocks(blocks...)
}

// merge returns the order of parts that end in a block, and cover size variables.
func merge(parts []part, size int) (order.Order, error) {
	last := parts[len(parts)-1]
	switch {
	case len(parts) == 1:
		return last.Order, nil
	case len(parts) == 2 && slices.Equal(parts[0].weights, ones(size)) && last.Order.String() == order.Lex.String():
		return order.GrLex, nil
	case size > maxMatrix || len(parts) > 2*maxMatrix:
		return order.Order{}, errLargeMatrix
	}
	var rows [][]int
	first := 0
	for _, p := range parts {
		if p.Variables > 0 && first == 0 && len(rows) >= size {
			if o, err := order.Matrix(rows...); err == nil {
				return o, nil // the weights leave no ties
			}
		}
		for _, r := range append(p.Order.Rows(p.Variables), order.Row{Weights: p.weights}) {
			if len(r.Weights) > 0 {
				rows = append(rows, make([]int, size))
				copy(rows[len(rows)-1][first+r.First:], r.Weights)
			}
		}
		first += p.Variables
	}
	return order.Matrix(rows...)
}

// setOrder records the order that is declared at pos, or why it cannot be followed.
func (d *Document) setOrder(pos int, parts []part, err error) {
	if err == nil {
		d.Order, err = assemble(parts, len(d.Names))
	}
	if err != nil {
		d.OrderErr = d.src.Errorf(pos, "cannot follow this order: %v", err).Mendf("choose an order to read the polynomials in")
	}
}

// doubtRanking records that the ranking declared at pos is not one of ours.
func (d *Document) doubtRanking(pos int) {
	d.RankingErr = d.src.Errorf(pos, "the ring ranks the last component highest, and is read as ranking the first so").
		Mendf("the module is the same, but its basis may differ")
}
