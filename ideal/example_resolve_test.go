package ideal_test

import (
	"context"
	"fmt"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func ExampleIdeal_Resolve() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "z", "w"))
	cubic := must(ideal.New(ctx, must(ring.ParseAll("x*z - y^2", "y*w - z^2", "x*w - y*z")), nil))

	r := must(cubic.Resolve(ctx, &ideal.ResolveOptions{Maps: true}))
	fmt.Println(r.Ranks(), r.Maps[1])
	fmt.Println(r.Regularity())
	// Output:
	// [1 3 2] [[-z, y, -x] [w, -z, y]]
	// 1 true
}

func ExampleIdeal_MinimalGenerators() {
	ctx := context.Background()
	ring := must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y"))
	a := must(ideal.New(ctx, must(ring.ParseAll("x^2 + y^2", "x*y", "x^3")), nil))

	fmt.Println(a.MinimalGenerators(ctx))
	// Output: [x*y x^2 + y^2] true <nil>
}

func ExampleIdeal_Annihilator() {
	ctx := context.Background()
	module := must(must(poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")).Module(2, order.TermOverPosition))
	relations := must(ideal.New(ctx, must(module.ParseAll("[x, y]", "[y, x]")), nil))

	fmt.Println(must(relations.Annihilator(ctx, must(module.ParseAll("[1, 0]", "[0, 1]"))...)))
	// Output: <x^2 - y^2>
}
