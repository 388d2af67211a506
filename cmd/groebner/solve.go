package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
)

// solveFlags are the flags of solve alone.
type solveFlags struct {
	real, parametrization bool
	digits                int
	where                 []string
	format, plot          string
}

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve [flags] FILE | EQUATION...",
		Short: "Find all solutions of a system that has finitely many",
		Long: `Solve lists the solutions of a polynomial system, with their multiplicities:
over the rationals the complex ones, each in a box that holds it alone, and over
a prime field those in the field.

FILE, or - for standard input, is as for basis. A polynomial f stands for f = 0.
Equations may also be given as arguments.`,
		Example: `  groebner solve "x^2 + y^2 = 1" "x*y = 1/4"
  groebner solve --real --digits 50 system.ms
  groebner solve --where "0 < x < 1" --where "y >= x" system.ms
  groebner solve --char 101 "x^3 = y" "y^2 = x + 3"
  groebner solve --format svg -o curves.svg "x^2 + y^2 = 1" "y = x^3"`,
	}
	input, engine, f := addInputFlags(cmd), addEngineFlags(cmd), new(solveFlags)
	formats := []string{"text", "json", "svg"}
	choiceFlag(cmd, &f.format, "format", "the output's `FORMAT`", formats, formats...)
	countFlag(cmd, &f.digits, "digits", "give `N` significant digits, or more to tell solutions apart (default 16)", solve.MaxDigits)
	cmd.Flags().BoolVar(&f.real, "real", false, "list only the real solutions")
	cmd.Flags().StringArrayVar(&f.where, "where", nil, "list only the real solutions that meet a `CONDITION` such as \"x > 0\"; may be repeated")
	cmd.Flags().BoolVar(&f.parametrization, "parametrization", false, "print the solutions exactly, by the roots of one polynomial")
	cmd.Flags().StringVar(&f.plot, "plot", "", "with --format svg, draw the values of this `VARIABLE` in the complex plane")
	engine.addLongRunFlags(cmd)
	return setAction(cmd, func(in *invocation, args []string) error {
		equations, err := input.read(in, args)
		if err != nil {
			return err
		}
		if err := f.check(equations); err != nil {
			return usageError(cmd, err)
		}
		conditions, err := parseConditions(equations.Ring, f.where)
		if err != nil {
			return err
		}
		_, gens := contents(equations)
		if err := engine.startLongRun(in, "solve", gens); err != nil {
			return err
		}
		withRing := append(slices.Clip(equations.Polys), equations.Ring.Zero()) // even if there is no equation
		system, err := solve.New(in.ctx, withRing, engine.options(in))
		if e, ok := errors.AsType[*buchberger.DimensionError](err); ok {
			return infinitelyMany(equations.Ring, e.Dimension, e.Free)
		} else if err != nil {
			return err
		}
		report := &solveReport{solveFlags: f, ring: equations.Ring, system: system}
		if err := report.write(in, gens, conditions); err != nil {
			return err
		}
		if err := in.out.Flush(); err != nil {
			return err
		}
		if engine.stats || f.format != "text" { // the text says itself what is not proved
			engine.report(in, system.Proved(), system.Stats())
		}
		return nil
	})
}

// check refuses, before the work is done, flags that do not suit each other or the system.
func (f *solveFlags) check(equations *poly.System) error {
	ring := equations.Ring
	switch {
	case equations.Module != nil:
		return errors.New("solve takes polynomials, not vectors")
	case f.parametrization && (f.real || f.where != nil || f.digits > 0 || f.format == "svg"):
		return errors.New("--parametrization cannot be combined with --real, --where, --digits or --format svg")
	case ring.Field() != poly.Rationals && (f.real || f.digits > 0 || f.format == "svg"):
		return fmt.Errorf("--real, --digits and --format svg need characteristic 0, and the system is over %v", ring.Field())
	case f.plot != "" && f.format != "svg":
		return errors.New("--plot needs --format svg")
	case f.plot != "" && !slices.Contains(ring.Variables(), f.plot):
		return fmt.Errorf("--plot: %q is not among the variables %s", f.plot, strings.Join(ring.Variables(), ", "))
	}
	return nil
}

func infinitelyMany(ring *poly.Ring, dimension int, free []string) error {
	closure, more := "", ""
	if p := ring.Field().Characteristic(); p.Sign() != 0 {
		closure = " over the algebraic closure"
		if p.BitLen() <= 10 {
			more = fmt.Sprintf("\nFor the points in %v, add %[2]s^%[3]v = %[2]s, and the like for each variable", ring.Field(), ring.Variables()[0], p)
		}
	}
	return fmt.Errorf("there are infinitely many solutions%s: they form a set of dimension %d\n"+
		"Run 'groebner decompose' for its components, or add %s to fix the value of %s, such as %s%s",
		closure, dimension, counted(dimension, "equation"), counted(dimension, "free variable"), free[len(free)-1], more)
}

// A solveReport is the answer of solve on its way to the output.
type solveReport struct {
	*solveFlags
	ring      *poly.Ring
	system    *solve.System
	solutions []solve.Solution
	found     int // before the conditions were applied
}

func (r *solveReport) overRationals() bool { return r.ring.Field() == poly.Rationals }

// onlyReal reports whether solutions that are not real are left out.
func (r *solveReport) onlyReal() bool { return r.real || r.where != nil && r.overRationals() }

func (r *solveReport) write(in *invocation, equations []algebra.Poly, conditions []condition) (err error) {
	if r.parametrization {
		return r.writeParametrization(in.out)
	}
	in.progressf("locating the solutions, of degree %d", r.system.Degree())
	find, curves := r.system.All, r.format == "svg" && r.plot == "" && len(r.ring.Variables()) == 2
	if r.real = r.real || curves; r.onlyReal() {
		find = r.system.Real
	}
	if r.solutions, err = find(in.ctx, r.digits); err != nil {
		return err
	}
	r.found = len(r.solutions)
	for _, c := range conditions {
		if r.solutions, err = c.filter(in.ctx, r.solutions); err != nil {
			return err
		}
	}
	switch r.format {
	case "json":
		return r.writeJSON(in.out)
	case "svg":
		return r.draw(in, equations, curves)
	}
	r.writeText(in.out)
	return nil
}
