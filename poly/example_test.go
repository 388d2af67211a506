package poly_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func Example() {
	ring, err := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	f, err := ring.Parse("(x - y/2)^2 + 0.1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f)
	fmt.Println(f.Derivative("y").Mul(ring.Var("x")))
	fmt.Println(f.Eval(big.NewRat(1, 1), big.NewRat(4, 1)))
	// Output:
	// x^2 - x*y + 1/4*y^2 + 1/10
	// -x^2 + 1/2*x*y
	// 11/10 <nil>
}

func ExamplePoly_Err() {
	ring, _ := poly.NewRing(poly.GF(7), order.Lex, "x")
	x := ring.Var("x")
	f := x.Pow(poly.MaxExponent).Mul(x).Add(ring.Int(1))
	fmt.Println(errors.Is(f.Err(), poly.ErrExponent))
	// Output: true
}

func ExamplePoly_In() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	other, _ := poly.NewRing(poly.GF(7), order.Lex, "t", "y", "x")
	f, _ := ring.Parse("x^3 - y/2")
	fmt.Println(f.In(other))
	// Output: 3*y + x^3
}

func ExamplePoly_Terms() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	f, _ := ring.Parse("3x²y − 1/2")
	for t := range f.Terms() {
		fmt.Println(t.Coefficient.RatString(), t.Monomial.Exponents())
	}
	// Output:
	// 3 [2 1]
	// -1/2 [0 0]
}

func ExampleMonomial() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y", "z")
	m, n := ring.Monomial(2, 1, 0), ring.Monomial(1, 0, 3)
	fmt.Println(m.LCM(n), m.LCM(n).Quo(m), m.Divides(n))
	// Output: x^2*y*z^3 z^3 false
}

func ExampleRing_Module() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	module, _ := ring.Module(2, order.TermOverPosition)
	v, _ := module.Parse("[x, y^2 - 1]")
	fmt.Println(v.Mul(ring.Var("x")), v.Lead().Component)
	// Output: [x^2, x*y^2 - x] 1
}

func ExampleRead() {
	const file = `x, y
101
x^2 + y^2 = 1,  # a circle
2x = y`
	system, err := poly.Read(context.Background(), strings.NewReader(file), &poly.ReadOptions{Order: order.Lex})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Ring, system.Polys)
	// Output: GF(101)[x, y] (lex) [x^2 + y^2 + 100 2*x + 100*y]
}

func ExampleSyntaxError() {
	ring, _ := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	_, err := ring.Parse("x^2 + xy")
	if e, ok := errors.AsType[*poly.SyntaxError](err); ok {
		fmt.Println(e)
		fmt.Println(e.Excerpt)
	}
	// Output:
	// line 1, column 7: the variable xy is not declared; did you mean x*y?
	// x^2 + xy
	//       ^
}

func ExampleRing_Write() {
	ring, _ := poly.NewRing(poly.Rationals, order.Lex, "x", "y")
	polys, _ := ring.ParseAll("x - 2/3*y", "y^2 - 1/7")
	for _, options := range []*poly.WriteOptions{{Digits: 3}, {Format: poly.Singular}} {
		if err := ring.Write(context.Background(), os.Stdout, polys, options); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// x,y
	// 0
	// x-0.667*y,
	// y^2-0.143
	// ring R = 0, (x, y), (lp(2));
	// ideal G =
	//   x - 2/3*y,
	//   y^2 - 1/7;
}
