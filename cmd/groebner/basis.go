package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/poly"
)

func newBasisCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "basis [flags] FILE | POLYNOMIAL...",
		Short: "Compute the reduced Gröbner basis of an ideal or a submodule",
		Long: `Basis prints the reduced Gröbner basis, monic and by increasing leading monomial.

FILE, or - for standard input, has a line of variables, a line with the
characteristic, and then polynomials, or vectors such as [x, y], separated by
commas. It may also be a script for Singular or Macaulay2, input for PHCpack or
Bertini, a basis that msolve or this command printed or, with --vars, polynomials
alone. Polynomials may also be given as arguments.`,
		Example: `  groebner basis system.ms
  groebner basis --order lex --digits 6 "x^2 + y^2 = 1" "x*y = 1/4"
  groebner basis --parameters a,b "a*x + y = 1" "x + b*y = 0"
  groebner basis --char 32003 --stats -o basis.ms system.ms`,
	}
	input, engine, format := addInputFlags(cmd), addEngineFlags(cmd), addFormatFlags(cmd)
	countFlag(cmd, &engine.MaxDegree, "max-degree", "truncate the basis of homogeneous input at degree `D`", math.MaxInt32)
	engine.addLongRunFlags(cmd)
	q := &query{input: input, engine: engine, format: format}
	addParametersFlag(cmd, q)
	return setAction(cmd, func(in *invocation, args []string) error {
		if format.Threads = engine.Threads; q.parameters != nil {
			q.invocation = in
			return q.answerGeneric(args, askGenericBasis[poly.Poly], askGenericBasis[poly.Vector])
		}
		system, err := input.read(in, args)
		if err != nil {
			return err
		}
		if err := format.check(system.Ring); err != nil {
			return err
		}
		_, gens := contents(system)
		if err := engine.startLongRun(in, fmt.Sprint("basis ", engine.MaxDegree), gens); err != nil {
			return err
		}
		if system.Module != nil {
			return printBasis(in, engine, format, system, system.Vectors)
		}
		return printBasis(in, engine, format, system, system.Polys)
	})
}

func printBasis[E poly.Element](in *invocation, engine *engineFlags, format *formatFlags, system *poly.System, gens []E) error {
	basis, err := buchberger.Basis(in.ctx, gens, engine.options(in))
	if err != nil {
		return err
	}
	if err := writeElements(in, format, system, basis.Elements, provedMember(basis.Proved)); err != nil {
		return err
	}
	engine.report(in, basis.Proved, basis.Stats)
	return nil
}
