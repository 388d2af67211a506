package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/explain"
	"github.com/groebner/groebner/internal/text/picture"
	"github.com/groebner/groebner/poly"
)

func newPairsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pairs [flags] FILE | POLYNOMIAL...",
		Short: "List the critical pairs to treat, and explain why",
		Long: `Pairs prints a sufficient set of pairs among the leading monomials of the input,
from which none can be left out. It computes no basis.

The polynomials, or vectors, are numbered from 1 in the order of the input.`,
		Example: `  groebner pairs system.ms
  groebner pairs --explain "x*y*z" "x^2*z" "y^2*z" "x^2*y^2"
  groebner pairs --compare --no-product --format json system.ms
  groebner pairs --svg -o staircase.svg system.ms`,
	}
	var (
		input   = addInputFlags(cmd)
		options explain.Options
		asJSON  bool
		asSVG   bool
	)
	choiceFlag(cmd, &asJSON, "format", "the output's `FORMAT`", []string{"text", "json"}, false, true)
	cmd.Flags().BoolVar(&options.NoProduct, "no-product", false, "turn the product criterion off, as it always is for vectors")
	cmd.Flags().BoolVar(&options.Explain, "explain", false, "show the hypergraph and the conditions at each cross-derivative")
	cmd.Flags().BoolVar(&options.Compare, "compare", false, "count the pairs under each criterion")
	cmd.Flags().BoolVar(&asSVG, "svg", false, "draw the staircase, in two or three variables, as SVG")
	return setAction(cmd, func(in *invocation, args []string) error {
		if asSVG && (options.Explain || options.Compare || cmd.Flags().Changed("format")) {
			return usageError(cmd, errors.New("--svg cannot be combined with --explain, --compare or --format"))
		}
		system, err := input.read(in, args)
		if err != nil {
			return err
		}
		if asSVG {
			return drawStaircase(in, system, options.NoProduct)
		}
		report, err := explain.New(in.ctx, system, options)
		if err != nil {
			return err
		}
		if asJSON {
			return report.WriteJSON(in.out)
		}
		return report.WriteText(in.out)
	})
}

func drawStaircase(in *invocation, system *poly.System, noProduct bool) error {
	leads, _ := explain.Leads(system, noProduct)
	picture, err := picture.SVG(in.ctx, system.Ring.Variables(), leads)
	if err != nil {
		return err
	}
	_, err = in.out.Write(picture)
	return err
}
