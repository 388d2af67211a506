package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/poly"
)

func newEliminateCommand() *cobra.Command {
	var variables []string
	cmd := question{
		long:      true,
		onPolys:   func(q *query) error { return askEliminate[poly.Poly](q, variables) },
		onVectors: func(q *query) error { return askEliminate[poly.Vector](q, variables) },

		onGenericPolys:   func(q *query) error { return askGenericEliminate[poly.Poly](q, variables) },
		onGenericVectors: func(q *query) error { return askGenericEliminate[poly.Vector](q, variables) },
	}.attach(&cobra.Command{
		Use:     "eliminate --drop LIST [flags] FILE | POLYNOMIAL...",
		Short:   "Eliminate variables",
		Long:    "Eliminate prints the reduced basis of the members in which the given variables do not\noccur. The result has the ring of the input.",
		Example: `  groebner eliminate --drop t "x = t^2" "y = t^3"`,
	})
	parsedFlag(cmd, &variables, "drop", "the variables to eliminate, as a `LIST` such as s,t", parseVariables)
	return cmd
}

// checkDropped refuses, before any work is done, variables that cannot be eliminated.
func checkDropped(q *query, variables []string) error {
	if variables == nil {
		return usageError(q.cmd, errors.New("expected --drop, with the variables to eliminate"))
	}
	for _, name := range variables {
		if err := (*poly.Ring)(q.ring.Scalars()).Var(name).Err(); err != nil {
			return err
		} else if slices.Contains(q.parameters, name) {
			return fmt.Errorf("%s is a parameter, and cannot be eliminated", name)
		}
	}
	return nil
}

func askEliminate[E poly.Element](q *query, variables []string) error {
	if err := checkDropped(q, variables); err != nil {
		return err
	}
	if err := q.engine.startLongRun(q.invocation, "eliminate "+strings.Join(slices.Sorted(slices.Values(variables)), ","), q.gens); err != nil {
		return err
	}
	a, err := ideal.Eliminate(q.ctx, generators[E](q.ring, q.gens), variables, q.engine.options(q.invocation))
	if err != nil {
		return err
	}
	return printElements(q, q.ring, a.Basis(), a)
}

const idealOperands = "a second file, or polynomials"

func newIntersectCommand() *cobra.Command {
	return question{operands: idealOperands, onPolys: askIntersect[poly.Poly], onVectors: askIntersect[poly.Vector]}.attach(&cobra.Command{
		Use:     "intersect [flags] FILE (FILE | POLYNOMIAL...)",
		Short:   "Intersect two ideals or submodules",
		Example: `  groebner intersect line.ms circle.ms`,
	})
}

func askIntersect[E poly.Element](q *query) error {
	gens, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return err
	}
	return printIdeal(q, gens, func(q *query, a *ideal.Ideal[E], gens []E) (*ideal.Ideal[E], error) {
		b, err := newIdeal(q, q.ring, gens)
		if err != nil {
			return nil, err
		}
		return a.Intersect(q.ctx, b)
	})
}

func newEqualCommand() *cobra.Command {
	return question{operands: idealOperands, asText: true, onPolys: askEqual[poly.Poly], onVectors: askEqual[poly.Vector]}.attach(&cobra.Command{
		Use:     "equal [flags] FILE (FILE | POLYNOMIAL...)",
		Short:   "Say whether two lists generate the same ideal or submodule",
		Long:    "Equal prints yes or no, and exits with 1 for no.",
		Example: `  groebner equal system.ms simplified.ms`,
	})
}

type equality struct {
	answerHead
	Equal bool `json:"equal"`
	from  provenance
}

func askEqual[E poly.Element](q *query) error {
	gens, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return err
	}
	answer, err := inEitherOrder(q, gens, func(q *query, a *ideal.Ideal[E], gens []E) (equality, error) {
		b, err := newIdeal(q, q.ring, gens)
		return equality{headOf(a.Proved() && b.Proved()), a.Equal(b), a}, err
	})
	if err != nil {
		return err
	}
	if err := printAnswer(q, yesOrNo(answer.Equal), answer); err != nil {
		return err
	}
	return q.conclude(qualified{answer.from, answer.Proved}, answer.Equal)
}

func newQuotientCommand() *cobra.Command {
	return question{
		operands: elementOperands,
		onPolys:  askColon((*ideal.Ideal[poly.Poly]).Quotient), onVectors: askModuleQuotient,
	}.attach(&cobra.Command{
		Use:   "quotient [flags] FILE (POLYNOMIAL... | FILE)",
		Short: "Compute the quotient I : J",
		Long:  "Quotient prints the reduced basis of the elements whose product with each of the\npolynomials lies in the ideal or submodule of the first FILE. Given vectors in their\nplace, it prints the polynomials whose product with each of those lies in it.",
		Example: `  groebner quotient system.ms "x - y"
  groebner quotient module.ms "[1, 0]" "[0, 1]"`,
	})
}

// askModuleQuotient divides a submodule by an ideal, or by another submodule.
func askModuleQuotient(q *query) error {
	by, err := readEither(q, q.ring.Scalars(), q.ring, q.args)
	if err != nil {
		return err
	}
	if len(by) == 0 || by[0].Ring().Rank() == 0 {
		return printIdeal(q, typedElements[poly.Poly](by), func(q *query, a *ideal.Ideal[poly.Vector], by []poly.Poly) (*ideal.Ideal[poly.Vector], error) {
			return a.Quotient(q.ctx, by...)
		})
	}
	a, err := firstIdeal[poly.Vector](q)
	if err != nil {
		return err
	}
	quotient, err := a.Annihilator(q.ctx, typedElements[poly.Vector](by)...)
	if err != nil {
		return err
	}
	return printElements(q, q.ring.Scalars(), quotient.Basis(), quotient)
}

func newSaturateCommand() *cobra.Command {
	return question{
		operands: elementOperands,
		onPolys:  askColon((*ideal.Ideal[poly.Poly]).Saturate), onVectors: askColon((*ideal.Ideal[poly.Vector]).Saturate),
	}.attach(&cobra.Command{
		Use:     "saturate [flags] FILE (POLYNOMIAL... | FILE)",
		Short:   "Compute the saturation of I by J",
		Long:    "Saturate removes the components on which all the polynomials vanish. To remove those\non which any of them does, give their product.",
		Example: `  groebner saturate system.ms "x*y*z"`,
	})
}

func askColon[E poly.Element](colon func(*ideal.Ideal[E], context.Context, ...poly.Poly) (*ideal.Ideal[E], error)) func(*query) error {
	return func(q *query) error {
		by, err := readOperands[poly.Poly](q, q.ring.Scalars(), q.args)
		if err != nil {
			return err
		}
		return printIdeal(q, by, func(q *query, a *ideal.Ideal[E], by []poly.Poly) (*ideal.Ideal[E], error) {
			return colon(a, q.ctx, by...)
		})
	}
}

func newExtendCommand() *cobra.Command {
	return question{operands: elementOperands, onPolys: askExtend[poly.Poly], onVectors: askExtend[poly.Vector]}.attach(&cobra.Command{
		Use:   "extend [flags] BASIS (POLYNOMIAL... | FILE)",
		Short: "Add generators to a known Gröbner basis",
		Long: `Extend prints the reduced basis of BASIS and the new generators, without reducing
the pairs within BASIS again. That has to be a Gröbner basis in the order given by
--order: it is taken on trust, and the result is not proved, except under --certify.`,
		Example: `  groebner basis -o basis.ms system.ms && groebner extend basis.ms "x - 1"`,
	})
}

func askExtend[E poly.Element](q *query) error {
	more, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return err
	}
	q.engine.Known = len(q.gens)
	return printBasis(q.invocation, q.engine, q.format, systemOf(q.ring), append(typedElements[E](q.gens), more...))
}
