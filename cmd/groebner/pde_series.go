package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/pde"
)

func newPDESeriesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "series [flags] FILE",
		Short: "Print Taylor solutions, or a basis of the polynomial solutions",
		Long: `Series completes the system, and prints the Taylor polynomial of its general
solution at a regular point, by default the origin if that is one. Parametric
derivatives that --at gives no value become constants C1, C2, ... A value of a
parameter is put in before completing, so it may be a special one.

With --polynomial it prints, for a linear system, a basis of the solutions that
are polynomials of at most the given degree.`,
		Example: `  groebner pde series --degree 5 system.pde
  groebner pde series --at "x=1, y=0, u=1, u_x=1/2" system.pde
  groebner pde series --polynomial --degree 6 system.pde`,
	}
	flags, completion := addPDEFlags(cmd), addCompletionFlags(cmd)
	degree := cmd.Flags().Int("degree", 3, "go up to order, or degree, `N`")
	at := cmd.Flags().StringArray("at", nil, "the `VALUES` of variables, parameters and parametric derivatives at the point")
	polynomial := cmd.Flags().Bool("polynomial", false, "print a basis of the polynomial solutions")
	cmd.MarkFlagsMutuallyExclusive("at", "polynomial")
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		if *polynomial {
			return printPolynomialSolutions(in, flags, system, *degree)
		}
		given, err := parseEquations(system.Space, "--at", *at)
		if err != nil {
			return err
		}
		for _, e := range given {
			if slices.Contains(system.Space.Names().Parameters, e.Left.String()) && isConstant(e.Right) {
				system.Equations = append(system.Equations, e)
			}
		}
		c, err := completion.complete(in, system)
		if err != nil {
			return err
		}
		s, err := c.Series(in.ctx, *degree, given...)
		if errors.Is(err, pde.ErrSingular) {
			return fmt.Errorf("%w; change --at, or leave out variables to have them chosen", err)
		} else if err != nil {
			return err
		}
		return flags.show(in, func() any {
			return seriesJSON{newPDEHead(s.Space, c.System.Nonzero), c.Proved, c.Positive, s.Order, equationsJSON(s.Point),
				equationsJSON(s.Parameters), equationsJSON(s.Constants), s.Conditions, equationsJSON(s.Solution)}
		}, func(r pdeReport) {
			display(r, s)
			sayList(r, fmt.Sprintf("up to order %d at", s.Order), slices.Concat(s.Point, s.Parameters), false)
			sayList(r, "values at that point", s.Constants, false)
			sayList(r, "which must satisfy", mapList(s.Conditions, func(e pde.Expr) pde.Equation { return pde.Equation{Left: e} }), false)
			r.assumptions(c.System.Nonzero)
			r.chance(c)
		})
	})
}

// isConstant reports whether e has the same value at all points.
func isConstant(e pde.Expr) bool {
	return !slices.ContainsFunc(e.Space().Names().Independent, func(x string) bool { return !e.D(x).IsZero() })
}

type seriesJSON struct {
	pdeHead
	Proved     bool              `json:"proved"`
	Positive   []pde.Expr        `json:"positive,omitempty"`
	Degree     int               `json:"degree"`
	Point      []pdeEquationJSON `json:"point"`
	Values     []pdeEquationJSON `json:"parameter_values,omitempty"`
	Constants  []pdeEquationJSON `json:"constants"`
	Conditions []pde.Expr        `json:"conditions,omitempty"`
	Solution   []pdeEquationJSON `json:"solution"`
}

type polynomialsJSON struct {
	pdeHead
	Degree     int          `json:"degree"`
	Particular []pde.Expr   `json:"particular"`
	Basis      [][]pde.Expr `json:"basis"`
}

func printPolynomialSolutions(in *invocation, flags *pdeFlags, system *pde.System, degree int) error {
	p, err := system.PolynomialSolutions(in.ctx, degree)
	if err != nil {
		return pdeAnswer(err)
	}
	unknowns := mapList(system.Space.Names().Dependent, system.Space.Var)
	return flags.show(in, func() any {
		return polynomialsJSON{newPDEHead(system.Space, p.Nonzero), degree, p.Particular, nonNil(p.Basis)}
	}, func(r pdeReport) {
		label := fmt.Sprintf("%s of degree at most %d", plural(strconv.Itoa(len(p.Basis)), "independent polynomial solution"), degree)
		if p.Particular == nil {
			r.sayf("no polynomial solution of degree at most %d", degree)
			label += ", of the homogeneous system"
		} else if slices.ContainsFunc(p.Particular, func(e pde.Expr) bool { return !e.IsZero() }) {
			r.sayf("a particular solution")
			display(r, solution{unknowns, p.Particular})
			label += ", of the homogeneous system"
		}
		r.sayf("%s", label)
		display(r, mapList(p.Basis, func(values []pde.Expr) solution { return solution{unknowns, values} })...)
		r.assumptions(p.Nonzero)
	})
}

// A solution is shown on one line: u = x, v = 0.
type solution struct{ unknowns, values []pde.Expr }

func (s solution) String() string { return s.show(pde.Equation.String, ", ") }
func (s solution) LaTeX() string  { return s.show(pde.Equation.LaTeX, ", & ") }

func (s solution) show(text func(pde.Equation) string, separator string) string {
	parts := make([]string, len(s.values))
	for i, value := range s.values {
		parts[i] = text(pde.Equation{Left: s.unknowns[i], Right: value})
	}
	return strings.Join(parts, separator)
}
