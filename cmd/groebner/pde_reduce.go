package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/pde"
)

func newPDEReduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce [flags] FILE EXPRESSION...",
		Short: "Print the normal form of expressions, modulo a system",
		Long: `Reduce completes the system, and prints each expression in terms of parametric
derivatives. An equation a = b stands for a - b, so it gives 0 exactly if it
follows from the system.`,
		Example: `  groebner pde reduce system.pde u_xxy "diff(u*v, x)"
  groebner pde reduce --as-given system.pde "u_xx + u_yy = 0"`,
	}
	flags, completion := addPDEFlags(cmd), addCompletionFlags(cmd)
	asGiven := cmd.Flags().Bool("as-given", false, "reduce by the equations as they are, without completing them")
	return setAction(cmd, func(in *invocation, args []string) error {
		if len(args) < 2 {
			return usageError(cmd, errors.New("expected a .pde file, and then expressions"))
		}
		if slices.ContainsFunc(args, isBlank) {
			return usageError(cmd, errBlank)
		}
		system, err := flags.read(in, args[:1])
		if err != nil {
			return err
		}
		equations, err := parseEquations(system.Space, "argument", args[1:])
		if err != nil {
			return err
		}
		var c *pde.Completion
		var solved *pde.System
		reduce := system.Reduce
		if *asGiven {
			solved, err = system.Solved(in.ctx)
		} else if c, err = completion.complete(in, system); err == nil {
			solved, reduce = c.System, c.Reduce
		}
		if err != nil {
			return pdeAnswer(err)
		}
		var forms []normalFormJSON
		for _, e := range equations {
			form := normalFormJSON{Expression: e.Left.Sub(e.Right)}
			if form.Reduced, err = reduce(in.ctx, form.Expression); errors.Is(err, pde.ErrDivision) {
				return fmt.Errorf("%w: a denominator reduces to 0 in expression %d", err, len(forms)+1)
			} else if err != nil {
				return err
			}
			forms = append(forms, form)
		}
		return flags.show(in, func() any {
			return normalFormsJSON{newPDEHead(system.Space, solved.Nonzero), c == nil || c.Proved, cmp.Or(c, new(pde.Completion)).Positive, nonNil(forms)}
		}, func(r pdeReport) {
			display(r, mapList(forms, func(f normalFormJSON) pde.Expr { return f.Reduced })...)
			if r.assumptions(solved.Nonzero); c != nil {
				r.chance(c)
			}
		})
	})
}

// parseEquations reads texts from the command line, which errors call by a name.
func parseEquations(space *pde.Space, name string, texts []string) (all []pde.Equation, err error) {
	for _, text := range texts {
		equations, err := space.ParseEquations(text)
		if err != nil {
			return nil, locate(err, name)
		}
		all = slices.Concat(all, equations)
	}
	return all, nil
}

type normalFormsJSON struct {
	pdeHead
	Proved   bool             `json:"proved"`
	Positive []pde.Expr       `json:"positive,omitempty"`
	Forms    []normalFormJSON `json:"normal_forms"`
}

type normalFormJSON struct {
	Expression pde.Expr `json:"expression"`
	Reduced    pde.Expr `json:"reduced"`
}
