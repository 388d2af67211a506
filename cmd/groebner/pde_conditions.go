package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/pde"
)

func newPDEConditionsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "conditions [flags] FILE",
		Short: "List a sufficient, irredundant set of integrability conditions",
		Long: `Conditions solves each equation for its leader, and prints integrability
conditions that suffice for passivity, none of which can be left out. Each comes
with the derivative where it lives, before and after reduction.`,
		Example: `  groebner pde conditions system.pde
  groebner pde conditions --ranking elimination --format json system.pde`,
	}
	flags := addPDEFlags(cmd)
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		solved, err := system.Solved(in.ctx)
		if err != nil {
			return pdeAnswer(err)
		}
		conditions, err := system.Conditions(in.ctx)
		if err != nil {
			return err
		}
		failing := len(slices.DeleteFunc(slices.Clone(conditions), func(c pde.Condition) bool { return c.Reduced.IsZero() }))
		return flags.show(in, func() any {
			return conditionsJSON{newPDEHead(system.Space, solved.Nonzero), equationsJSON(solved.Equations), failing == 0, mapList(conditions, newConditionJSON)}
		}, func(r pdeReport) {
			for _, c := range conditions {
				r.sayf("at %s, of the %v kind, from equations %d and %d", r.math(c.At), c.Kind, c.Equations[0]+1, c.Equations[1]+1)
				r.sayf("before reduction: %s", r.math(pde.Equation{Left: c.Values[0], Right: c.Values[1]}))
				display(r, pde.Equation{Left: c.Reduced})
			}
			r.assumptions(solved.Nonzero)
			verdict := "the system is passive"
			if failing > 0 {
				verdict = strconv.Itoa(failing) + " not satisfied"
			}
			r.sayf("%s: %s", plural(strconv.Itoa(len(conditions)), "condition"), verdict)
		})
	})
}

type conditionsJSON struct {
	pdeHead
	Equations  []pdeEquationJSON `json:"equations"`
	Passive    bool              `json:"passive"`
	Conditions []conditionJSON   `json:"conditions"`
}

type conditionJSON struct {
	Kind      string   `json:"kind"`
	At        pde.Expr `json:"at"`
	Equations [2]int   `json:"equations"`
	Left      pde.Expr `json:"left"`
	Right     pde.Expr `json:"right"`
	Reduced   pde.Expr `json:"reduced"`
}

func newConditionJSON(c pde.Condition) conditionJSON {
	return conditionJSON{c.Kind.String(), c.At, c.Equations, c.Values[0], c.Values[1], c.Reduced}
}

func newPDECheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [flags] FILE",
		Short: "Test whether a system is triangular, normal, autoreduced, orthonomic and passive",
		Long: `Check tests the equations as they are written, and says what fails. For passivity
it first solves each for its leader. The exit status is 1 unless all tests pass.`,
		Example: `  groebner pde check system.pde
  groebner pde complete system.pde | groebner pde check -`,
	}
	flags := addPDEFlags(cmd)
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		var checks []checkJSON
		var verdict error
		properties := []string{"triangular", "normal", "autoreduced", "orthonomic", "passive"}
		for i, err := range []error{
			system.CheckTriangular(), system.CheckNormal(), system.CheckAutoreduced(), system.CheckOrthonomic(), system.CheckPassive(in.ctx),
		} {
			check := checkJSON{Property: properties[i], Holds: err == nil}
			if e, blames := errors.AsType[*pde.EquationError](err); blames {
				check.Reason, verdict = fmt.Sprintf("equation %d: %s", e.Equation+1, e.Cause), answerNo(nil)
			} else if err != nil {
				return err
			}
			checks = append(checks, check)
		}
		members := func() any { return checksJSON{newPDEHead(system.Space, system.Nonzero), checks} }
		return cmp.Or(flags.show(in, members, func(r pdeReport) { writeChecks(r, checks) }), verdict)
	})
}

type checksJSON struct {
	pdeHead
	Checks []checkJSON `json:"checks"`
}

type checkJSON struct {
	Property string `json:"property"`
	Holds    bool   `json:"holds"`
	Reason   string `json:"reason,omitempty"`
}

func writeChecks(r pdeReport, checks []checkJSON) {
	for _, c := range checks {
		switch {
		case c.Holds:
			fmt.Fprintf(r.out, "%s: yes\n", c.Property)
		case r.latex:
			fmt.Fprintf(r.out, "%s: no (%s)\n", c.Property, export.LaTeXText(c.Reason))
		default:
			fmt.Fprintf(r.out, "%s: no (%s)\n", c.Property, c.Reason)
		}
		if r.latex {
			fmt.Fprintln(r.out)
		}
	}
}
