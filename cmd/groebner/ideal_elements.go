package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

const elementOperands = "polynomials or a file of them"

func newReduceCommand() *cobra.Command {
	return question{
		operands: elementOperands, onPolys: askReduce[poly.Poly], onVectors: askReduce[poly.Vector],
		onGenericPolys: askGenericReduce[poly.Poly], onGenericVectors: askGenericReduce[poly.Vector],
	}.attach(&cobra.Command{
		Use:     "reduce [flags] FILE (POLYNOMIAL... | FILE)",
		Short:   "Print normal forms modulo an ideal or a submodule",
		Example: `  groebner reduce system.ms "x^5*y"`,
	})
}

func askReduce[E poly.Element](q *query) error {
	a, elements, err := idealAndOperands[E](q)
	if err != nil {
		return err
	}
	for i, f := range elements {
		if elements[i], err = a.Reduce(q.ctx, f); err != nil {
			return err
		}
	}
	return printElements(q, q.ring, elements, a)
}

func newMemberCommand() *cobra.Command {
	var radical bool
	cmd := question{
		operands: elementOperands, asText: true,
		onPolys:   func(q *query) error { return askMember[poly.Poly](q, radical) },
		onVectors: func(q *query) error { return askMember[poly.Vector](q, radical) },

		onGenericPolys:   func(q *query) error { return askGenericMember[poly.Poly](q, radical) },
		onGenericVectors: func(q *query) error { return askGenericMember[poly.Vector](q, radical) },
	}.attach(&cobra.Command{
		Use:   "member [flags] FILE (POLYNOMIAL... | FILE)",
		Short: "Say whether polynomials lie in an ideal, or in its radical",
		Long:  "Member prints yes or no for each polynomial or vector, and exits with 1 if any is no.",
		Example: `  groebner member system.ms "x^2 - y"
  groebner member --radical hypotheses.ms conclusion.ms`,
	})
	cmd.Flags().BoolVar(&radical, "radical", false, "ask whether a power of the polynomial lies in the ideal")
	return cmd
}

func askMember[E poly.Element](q *query, radical bool) error {
	if radical {
		return printMembers(q, q.ring.Scalars(), (*ideal.Ideal[E]).RadicalContains)
	}
	return printMembers(q, q.ring, func(a *ideal.Ideal[E], ctx context.Context, f E) (bool, bool, error) {
		in, err := a.Contains(ctx, f)
		return in, a.Proved(), err
	})
}

type membership struct {
	answerHead
	Members []bool `json:"members"`
	from    provenance
}

func printMembers[E, F poly.Element](q *query, ring *algebra.Ring, test func(*ideal.Ideal[E], context.Context, F) (in, proved bool, err error)) error {
	elements, err := readOperands[F](q, ring, q.args)
	if err != nil {
		return err
	}
	answer, err := inEitherOrder(q, elements, func(q *query, a *ideal.Ideal[E], elements []F) (membership, error) {
		answer := membership{headOf(true), []bool{}, a}
		for _, f := range elements {
			in, proved, err := test(a, q.ctx, f)
			if err != nil {
				return answer, err
			}
			answer.Members, answer.Proved = append(answer.Members, in), answer.Proved && proved
		}
		return answer, nil
	})
	if err != nil {
		return err
	}
	if err := printAnswer(q, strings.Join(mapList(answer.Members, yesOrNo), "\n"), answer); err != nil {
		return err
	}
	return q.conclude(qualified{answer.from, answer.Proved}, !slices.Contains(answer.Members, false))
}

func newDivideCommand() *cobra.Command {
	return question{operands: elementOperands, onPolys: askDivide[poly.Poly], onVectors: askDivide[poly.Vector]}.attach(&cobra.Command{
		Use:   "divide [flags] FILE (POLYNOMIAL... | FILE)",
		Short: "Divide by a list, with quotients and remainder",
		Long: `Divide divides by the elements of FILE as they stand, preferring the earlier ones.
For each dividend it prints a vector: the quotients, and then the remainder.`,
		Example: `  groebner divide --order lex divisors.ms "x^2*y + x*y^2 + y^2"`,
	})
}

func askDivide[E poly.Element](q *query) error {
	dividends, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return err
	}
	var rows [][]poly.Poly
	for _, f := range dividends {
		quotients, remainder, err := ideal.Divide(q.ctx, f, typedElements[E](q.gens))
		if err != nil {
			return err
		}
		if q.ring.Rank() > 0 {
			rows = append(rows, append(quotients, poly.Vector(remainder).Entries()...))
		} else {
			rows = append(rows, append(quotients, poly.Poly(remainder)))
		}
	}
	return printRows(q, len(q.gens)+max(q.ring.Rank(), 1), rows, withoutBasis{})
}

// printRows writes lists of polynomials of one length as vectors.
func printRows(q *query, length int, rows [][]poly.Poly, from provenance) error {
	module, err := (*poly.Ring)(q.ring.Scalars()).Module(length, order.TermOverPosition)
	if err != nil {
		return err
	}
	return printElements(q, (*algebra.Ring)(module), mapList(rows, func(row []poly.Poly) poly.Vector { return module.Vector(row...) }), from)
}

func newCofactorsCommand() *cobra.Command {
	return question{operands: elementOperands, onPolys: askCofactors[poly.Poly], onVectors: askCofactors[poly.Vector]}.attach(&cobra.Command{
		Use:   "cofactors [flags] FILE (POLYNOMIAL... | FILE)",
		Short: "Express members of an ideal in its generators",
		Long: `Cofactors prints a vector for each polynomial, with a factor for each generator in
FILE, such that the products add up to it. It exits with 1 if one is not a member.`,
		Example: `  groebner cofactors system.ms 1`,
	})
}

func askCofactors[E poly.Element](q *query) error {
	a, elements, err := idealAndOperands[E](q)
	if err != nil {
		return err
	}
	rows := make([][]poly.Poly, len(elements))
	for i, f := range elements {
		if rows[i], err = a.Cofactors(q.ctx, f); errors.Is(err, ideal.ErrNotMember) {
			q.engine.report(q.invocation, a.Proved(), a.Stats())
			return answerNo(fmt.Errorf("element %d is %w", i+1, err))
		} else if err != nil {
			return err
		}
	}
	return printRows(q, len(a.Generators()), rows, qualified{a, true})
}

func newMatrixCommand() *cobra.Command {
	return question{onPolys: askMatrix[poly.Poly], onVectors: askMatrix[poly.Vector]}.attach(&cobra.Command{
		Use:     "matrix [flags] FILE | POLYNOMIAL...",
		Short:   "Express the reduced basis in the generators",
		Long:    "Matrix prints the cofactors of each element that groebner basis prints, in the same order.",
		Example: `  groebner matrix "x^2 - y" "x*y - 1"`,
	})
}

func askMatrix[E poly.Element](q *query) error {
	a, err := firstIdeal[E](q)
	if err != nil {
		return err
	}
	rows, err := a.Matrix(q.ctx)
	if err != nil {
		return err
	}
	return printRows(q, len(a.Generators()), rows, a)
}
