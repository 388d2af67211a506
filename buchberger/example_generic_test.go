package buchberger_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/poly"
)

func ExampleGenericBasis() {
	ctx := context.Background()
	system, err := poly.ParseSystem(ctx, []string{"a*x^2 - a", "b*y - x"}, &poly.ReadOptions{Variables: []string{"y", "x", "a", "b"}})
	if err != nil {
		log.Fatal(err)
	}
	basis, err := buchberger.GenericBasis(ctx, system.Polys, []string{"a", "b"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Elements, "over", basis.Denominators, "unless one of", basis.NonZero, "is 0")
	// Output: [y*b - x x^2 - 1] over [b 1] unless one of [a b] is 0
}
