package ideal_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	points := must(ideal.New(ctx, must(ring.ParseAll("x^2 + y^2 - 1", "x*y - 1/4")), nil))

	fmt.Println("dimension:", must(points.Dimension(ctx)))
	fmt.Println("standard:", slices.Collect(points.Standard()))
	fmt.Println("(x + y)^2 =", must(points.Reduce(ctx, must(ring.Parse("(x + y)^2")))))
	fmt.Println("without x:", must(points.Eliminate(ctx, "x")))
	// Output:
	// dimension: 0
	// standard: [1 y x y^2]
	// (x + y)^2 = 3/2
	// without x: <y^4 - y^2 + 1/16>
}

// Cofactors of 1 prove that a system has no solution.
func ExampleIdeal_Cofactors() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	a := must(ideal.New(ctx, must(ring.ParseAll("x*y - 1", "x^2")), nil))
	fmt.Println(must(a.Cofactors(ctx, ring.Int(1))))
	// Output: [-x*y - 1 y^2]
}

func ExampleIdeal_Syzygies() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.GF(32003), order.GrevLex, "x", "y", "z"))
	a := must(ideal.New(ctx, must(ring.ParseAll("x", "y", "z")), nil))
	first := must(a.Syzygies(ctx))
	second := must(first.Syzygies(ctx))
	fmt.Println(len(first.Basis()), len(second.Basis()))
	// Output: 3 1
}

func ExampleIdeal_Saturate() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	a := must(ideal.New(ctx, must(ring.ParseAll("x^2*(y - 1)", "x^3*(x - 2)")), nil))
	fmt.Println(must(a.Quotient(ctx, ring.Var("x"))))
	fmt.Println(must(a.Saturate(ctx, ring.Var("x"))))
	// Output:
	// <x*y - x, x^3 - 2*x^2>
	// <y - 1, x - 2>
}

func ExampleIdeal_HilbertSeries() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "z", "w"))
	cubic := must(ideal.New(ctx, must(ring.ParseAll("x*z - y^2", "y*w - z^2", "x*w - y*z")), nil))
	series := must(cubic.HilbertSeries(ctx))
	fmt.Println(series.Reduced(), series.Coefficients(5))
	// Output: (1 + 2*t) / (1 - t)^2 [1 4 7 10 13]
}

func ExampleDivide() {
	ring := must(poly.NewRing(poly.Rationals, order.Lex, "x", "y"))
	fmt.Println(ideal.Divide(context.Background(), must(ring.Parse("x^3 + y")), must(ring.ParseAll("x^2 - y", "x*y - 1"))))
	// Output: [x 1] y + 1 <nil>
}

func ExampleVerify() {
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	verdict := must(ideal.Verify(context.Background(), must(ring.ParseAll("x^2 - y", "x*y - 1")), nil))
	fmt.Println(verdict.OK, verdict.I, verdict.J, verdict.Remainder)
	// Output: false 0 1 -y^2 + x
}
