package main

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/pde"
)

func newPDEComplexCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "complex [flags] FILE",
		Short: "Print the chain of compatibility operators of a linear system",
		Long: `Complex takes the left sides less the right sides of a linear system as an operator,
and names its values. It prints the operator that vanishes exactly on those values,
then the one that vanishes on the values of that, and so on to the end: the gradient
gives the curl and the divergence. Terms without an unknown are left out.`,
		Example: `  groebner pde complex killing.pde`,
	}
	flags, options := addPDEFlags(cmd), addEngineOnlyFlags(cmd)
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		c, err := system.Complex(in.ctx, options)
		if err != nil {
			return pdeAnswer(err)
		}
		ranks := append([]int{len(system.Space.Names().Dependent)}, mapList(c.Operators, func(o []pde.Equation) int { return len(o) })...)
		return flags.show(in, func() any {
			return complexJSON{newPDEHead(c.Space, c.Nonzero), c.Proved, c.Positive, c.Minimal, ranks, mapList(c.Operators, equationsJSON)}
		}, func(r pdeReport) {
			for i, operator := range c.Operators {
				r.sayf("operator %d, from %s to %d", i+1, plural(strconv.Itoa(ranks[i]), "function"), ranks[i+1])
				display(r, operator...)
			}
			r.sayf("ranks: %s", strings.Join(mapList(ranks, strconv.Itoa), ", "))
			r.caveats(c.Nonzero, c.Positive, c.Proved)
		})
	})
}

type complexJSON struct {
	pdeHead
	Proved    bool                `json:"proved"`
	Positive  []pde.Expr          `json:"positive,omitempty"`
	Minimal   bool                `json:"minimal"`
	Ranks     []int               `json:"ranks"`
	Operators [][]pdeEquationJSON `json:"operators"`
}
