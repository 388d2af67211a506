package ideal_test

import (
	"context"
	"fmt"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// Two altitudes of the triangle (0, 0), (a, 0), (b, c) meet at (x, y). So does the third.
func ExampleNewGeneric() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "a", "b", "c"))
	hypotheses := must(ring.ParseAll("x*(b - a) + y*c", "(x - a)*b + y*c"))
	point := must(ideal.NewGeneric(ctx, hypotheses, []string{"a", "b", "c"}, nil))

	fmt.Println(point.RadicalContains(ctx, must(ring.Parse("x - b"))))
	fmt.Println(point.Reduce(ctx, ring.Var("y")))
	// Output:
	// true [a c] true <nil>
	// a*b - b^2 c <nil>
}
