package poly_test

import (
	"context"
	"fmt"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func ExamplePoly_Factor() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	f, _ := ring.Parse("y^4/2 - 2*x^2*y^2")
	product, _ := f.Factor(context.Background())
	fmt.Println(product)
	fmt.Println(product.Unit, product.Factors[0].Poly, product.Factors[0].Multiplicity)
	// Output:
	// -1/2*y^2*(2*x - y)*(2*x + y)
	// -1/2 y 2
}

func ExamplePoly_GCD() {
	ring, _ := poly.NewRing(poly.GF(2), order.GrevLex, "x", "y")
	polys, _ := ring.ParseAll("x^2 + y^2", "x^3 + y^3")
	fmt.Println(polys[0].GCD(context.Background(), polys[1]))
	// Output: x + y <nil>
}
