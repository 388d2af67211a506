package pde_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groebner/groebner/pde"
)

func mustParse(text string) *pde.System {
	system, err := pde.Parse(text)
	if err != nil {
		log.Fatal(err)
	}
	return system
}

func Example() {
	system, err := pde.Parse(`
		independent: x, y, z
		dependent: u
		u_zz + y*u_xx = 0
		u_yy = 0`)
	if err != nil {
		log.Fatal(err)
	}
	completion, err := system.Complete(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(completion.System)
	fmt.Println("dimension:", completion.Dimension())
	// Output:
	// independent: x, y, z
	// dependent: u
	// nonzero: y
	// u_yy = 0
	// u_xx = -u_zz/y
	// u_yzz = u_zz/y
	// u_zzzz = 0
	// dimension: 12
}

func ExampleNewSpace() {
	space, err := pde.NewSpace(pde.Names{
		Independent: []string{"x", "y"},
		Dependent:   []string{"u"},
		Functions:   []pde.Function{{Name: "f", Arguments: []string{"u"}}, {Name: "g", Arguments: []string{"u"}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	u := space.Var("u")
	system := &pde.System{Space: space, Equations: []pde.Equation{
		{Left: u.D("x"), Right: space.Var("f")},
		{Left: u.D("y"), Right: space.Var("g")},
	}}
	conditions, err := system.Conditions(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range conditions {
		fmt.Printf("at %v: %v = %v, or %v = 0\n", c.At, c.Values[0], c.Values[1], c.Reduced)
	}
	// Output: at u_xy: f_u*u_y = g_u*u_x, or g*f_u - f*g_u = 0
}

func ExampleSystem_Complete_eliminate() {
	lax := mustParse(`
		independent: t, x
		dependent: psi, u
		parameters: k
		nonzero: psi
		psi_xx = (u - k)*psi
		psi_t = (2*u + 4*k)*psi_x - u_x*psi`)
	completion, err := lax.Complete(context.Background(), &pde.Options{Eliminate: []string{"psi"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(completion.Compatibility.Equations)
	// Output: [u_xxx + u_t - 6*u*u_x = 0]
}

func ExampleSystem_Complete_constraint() {
	system := mustParse("independent: x, y\ndependent: u\nparameters: k\nu_x = k^2*sin(y)^2\nu_y = 2*x*sin(2*y)")
	completion, err := system.Complete(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(completion.System.Equations, completion.Leaders)
	// Output: [k^2 - 2 = 0 u_y = 2*x*sin(2*y) u_x = 2*sin(y)^2] [k u_y u_x]
}

func ExampleSystem_Cases() {
	cases, err := mustParse("dependent: u(x)\nu'^2 = 4*u").Cases(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range cases {
		fmt.Println(c.Path, c.System.Equations, c.Dimension())
	}
	// Output:
	// [u_x != 0] [u_x^2 - 4*u = 0] 1
	// [u_x = 0] [u = 0] 0
}

func ExampleCompletion_Series() {
	ctx, system := context.Background(), mustParse("independent: x\ndependent: u\nu' = 1 + u^2")
	completion, err := system.Complete(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	series, err := completion.Series(ctx, 7, pde.Equation{Left: system.Space.Var("u"), Right: system.Space.Int(0)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(series)
	// Output: u = x + x^3/3 + 2*x^5/15 + 17*x^7/315
}

func ExampleSystem_Vectors() {
	unknowns, vectors, err := mustParse("independent: x, y\ndependent: u, v\nu_x = v_y\nu_y = -v_x").Vectors()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(unknowns, vectors)
	// Output: [u v] [[x, -y] [y, x]]
}
