package ideal_test

import (
	"context"
	"fmt"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// fatCross returns two lines in the plane, with something extra where they cross.
func fatCross() *ideal.Ideal[poly.Poly] {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	gens, _ := ring.ParseAll("x^2*y", "x*y^2")
	a, _ := ideal.New(context.Background(), gens, nil)
	return a
}

func ExampleIdeal_Radical() {
	fmt.Println(fatCross().Radical(context.Background()))
	// Output: <x*y> <nil>
}

func ExampleIdeal_MinimalPrimes() {
	fmt.Println(fatCross().MinimalPrimes(context.Background()))
	// Output: [<x> <y>] <nil>
}

func ExampleIdeal_PrimaryDecomposition() {
	components, _ := fatCross().PrimaryDecomposition(context.Background())
	for _, c := range components {
		fmt.Println(c.Primary, c.Prime, c.Embedded)
	}
	// Output:
	// <x> <x> false
	// <y> <y> false
	// <y^2, x^2> <y, x> true
}
