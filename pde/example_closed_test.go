package pde_test

import (
	"context"
	"fmt"
	"log"
)

func ExampleSystem_Symmetries() {
	burgers := mustParse("dependent: u(x, t)\nu_t + u*u_x = u_xx")
	s, err := burgers.Symmetries(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Completion.Dimension(), s.Coordinates)
	for _, field := range s.Generators {
		fmt.Println(field)
	}
	// Output:
	// 5 [x t u]
	// [1 0 0]
	// [0 1 0]
	// [x 2*t -u]
	// [t 0 1]
	// [x*t t^2 -t*u + x]
}

// A group classification completes the determining equations case by case.
func ExampleDetermining_Symmetries() {
	ctx := context.Background()
	d, err := mustParse("dependent: y(x)\nparameters: a\ny'' = y^2 + a").Determining(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	cases, err := d.System.Cases(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range cases {
		s, err := d.Symmetries(ctx, c.Completion)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(c.Path, s.Generators)
	}
	// Output:
	// [a != 0] [[1 0]]
	// [a = 0] [[1 0] [x -2*y]]
}

func ExampleSystem_Solve() {
	s, err := mustParse("dependent: u(x, y)\nu_xx = 0\nu_xy = 0").Solve(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range s.Components {
		fmt.Println(c.Equations, c.Embedded, c.Solutions)
	}
	// Output:
	// [a] false [[exp(b*y)]]
	// [a b] true [[x]]
}

func ExampleSystem_Complex() {
	c, err := mustParse("dependent: u(x, y)\nu_x\nu_y").Complex(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Operators)
	// Output: [[f1 = u_x f2 = u_y] [g1 = f2_x - f1_y]]
}
