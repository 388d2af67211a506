package order_test

import (
	"fmt"
	"log"

	"github.com/groebner/groebner/order"
)

func ExampleOrder_Compare() {
	x, y2 := []int{1, 0}, []int{0, 2}
	fmt.Println(order.Lex.Compare(x, y2), order.GrevLex.Compare(x, y2))
	// Output: 1 -1
}

// This order eliminates the first two of five variables.
func ExampleBlocks() {
	o, err := order.Blocks(order.Block{Order: order.GrevLex, Variables: 2}, order.Block{Order: order.Lex, Variables: 3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o)
	// Output: grevlex(2),lex(3)
}

func ExampleMatrix() {
	_, err := order.Matrix([]int{1, 1}, []int{2, 2})
	fmt.Println(err)
	// Output: order matrix(1,1;2,2): not a total order: the matrix has rank 1, less than its 2 columns, so different monomials tie
}
