package buchberger_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func ExampleBasis() {
	ring, err := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "z")
	if err != nil {
		log.Fatal(err)
	}
	gens, err := ring.ParseAll("x^2 + y*z - 2", "x*y - 1/3", "z^2 - x")
	if err != nil {
		log.Fatal(err)
	}
	basis, err := buchberger.Basis(context.Background(), gens, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis)
	fmt.Println("proved:", basis.Proved)
	// Output:
	// z^2 - x,
	// x*z - 6*y*z + y,
	// y^2 + 2*x - 12*y + 1/3*z,
	// x*y - 1/3,
	// x^2 + y*z - 2
	// proved: true
}

// Vectors generate a submodule.
func ExampleBasis_module() {
	ring, err := poly.NewRing(poly.GF(7), order.GrevLex, "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	module, err := ring.Module(2, order.PositionOverTerm)
	if err != nil {
		log.Fatal(err)
	}
	gens, err := module.ParseAll("[x, y]", "[y, x]")
	if err != nil {
		log.Fatal(err)
	}
	basis, err := buchberger.Basis(context.Background(), gens, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis)
	// Output:
	// [0, x^2 + 6*y^2],
	// [y, x],
	// [x, y]
}

// The criterion changes the work, and never the basis.
func ExampleCriterion() {
	ring, err := poly.NewRing(poly.GF(32003), order.GrevLex, "a", "b", "c", "d")
	if err != nil {
		log.Fatal(err)
	}
	gens, err := ring.ParseAll("a+b+c+d", "a*b+b*c+c*d+d*a", "a*b*c+b*c*d+c*d*a+d*a*b", "a*b*c*d-1")
	if err != nil {
		log.Fatal(err)
	}
	for _, criterion := range []buchberger.Criterion{buchberger.AllPairs, buchberger.Hypergraph} {
		basis, err := buchberger.Basis(context.Background(), gens, &buchberger.Options{Criterion: criterion})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(len(basis.Elements), "elements from", basis.Stats.Pairs.SecondKind, "pairs")
	}
	// Output:
	// 7 elements from 21 pairs
	// 7 elements from 8 pairs
}

func ExampleParametrize() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	gens, _ := ring.ParseAll("x^2 + y^2 - 1", "4*x*y - 1")
	r, err := buchberger.Parametrize(context.Background(), gens, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	// With t = y and w = 1 - 16t^2 + 16t^4, x is (16t^2 - 8) / w'(t).
	fmt.Println(r.Degree, r.Form, r.Eliminant, r.Coordinates[0].Numerator)
	// Output: 4 [0 1] [1 0 -16 0 16] [-8 0 16]
}
