package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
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
	system := must(solve.New(ctx, must(ring.ParseAll("8*x^3 = 1", "(y - x)^2 = 0")), nil))
	fmt.Println(system.Distinct(), "solutions, of degree", system.Degree())
	for _, s := range must(system.All(ctx, 4)) {
		fmt.Printf("%v (%d times)\n", s, s.Multiplicity())
	}
	// Output:
	// 3 solutions, of degree 6
	// x = 1/2, y = 1/2 (2 times)
	// x = -0.2500 - 0.4330*i, y = -0.2500 - 0.4330*i (2 times)
	// x = -0.2500 + 0.4330*i, y = -0.2500 + 0.4330*i (2 times)
}

func ExampleSystem_All_primeField() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.GF(7), order.GrevLex, "x", "y"))
	system := must(solve.New(ctx, must(ring.ParseAll("x^2 = 2", "y^2 = x - 2")), nil))
	fmt.Println(system.Degree(), must(system.All(ctx, 0)))
	// Output: 4 [x = 3, y = 1 x = 3, y = 6 x = 4, y = 3 x = 4, y = 4]
}

func ExampleSystem_Parametrization() {
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	system := must(solve.New(context.Background(), must(ring.ParseAll("x*y = 1", "y^2 = 2")), nil))
	fmt.Println(must(system.Parametrization()))
	// Output:
	// t = y
	// w(t) = t^2 - 2 = 0
	// x = (2)/w'(t)
	// y = (4)/w'(t)
}

func ExampleSolution_Refine() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x"))
	system := must(solve.New(ctx, must(ring.ParseAll("x^3 = 2")), nil))
	root := must(system.Real(ctx, 5))[0]
	fmt.Println(root.Coordinates()[0].Decimals())
	fmt.Println(must(root.Refine(ctx, 30)))
	// Output:
	// 1.2599 0 2.2e-5
	// x = 1.25992104989487316476721060728
}

func ExampleSolution_Sign() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	system := must(solve.New(ctx, must(ring.ParseAll("x^2 = 2", "y^2 = 8")), nil))
	for _, s := range must(system.Real(ctx, 3)) {
		fmt.Println(s, must(s.Sign(ctx, must(ring.Parse("y - 2*x")))))
	}
	// Output:
	// x = -1.41, y = -2.83 0
	// x = -1.41, y = 2.83 1
	// x = 1.41, y = -2.83 -1
	// x = 1.41, y = 2.83 0
}
