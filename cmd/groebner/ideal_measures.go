package main

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/poly"
)

func newLeadsCommand() *cobra.Command {
	return question{onPolys: askLeads[poly.Poly], onVectors: askLeads[poly.Vector]}.attach(&cobra.Command{
		Use:     "leads [flags] FILE | POLYNOMIAL...",
		Short:   "Print the minimal generators of the leading ideal",
		Example: `  groebner leads --order lex system.ms`,
	})
}

func askLeads[E poly.Element](q *query) error {
	a, err := firstIdeal[E](q)
	if err != nil {
		return err
	}
	return printElements(q, q.ring, a.Leads(), a)
}

// maxListed bounds the standard monomials and the coefficients that are printed.
const maxListed = 10_000_000

func newStandardCommand() *cobra.Command {
	var limit int
	cmd := question{
		onPolys:   func(q *query) error { return askStandard[poly.Poly](q, limit) },
		onVectors: func(q *query) error { return askStandard[poly.Vector](q, limit) },
	}.attach(&cobra.Command{
		Use:   "standard [flags] FILE | POLYNOMIAL...",
		Short: "Print the standard monomials, a basis of the quotient",
		Long:  "Standard prints the monomials that no lead of the basis divides, from the least up.",
		Example: `  groebner standard "x^2 - y" "y^2 - 1"
  groebner standard --limit 20 curve.ms`,
	})
	countFlag(cmd, &limit, "limit", "print only the least `N`", maxListed)
	return cmd
}

func askStandard[E poly.Element](q *query, limit int) error {
	a, err := firstIdeal[E](q)
	if err == nil && limit == 0 {
		err = checkListable(q, a)
	}
	if err != nil {
		return err
	}
	var standard []E
	for m := range a.Standard() {
		if standard = append(standard, m); len(standard) == limit {
			break
		}
		if err := q.ctx.Err(); err != nil {
			return err
		}
	}
	return printElements(q, q.ring, standard, a)
}

func checkListable[E poly.Element](q *query, a *ideal.Ideal[E]) error {
	if dimension, err := a.Dimension(q.ctx); err != nil {
		return err
	} else if dimension > 0 {
		return errors.New("there are infinitely many standard monomials; --limit N prints the least N")
	}
	count, _, err := a.Degree(q.ctx)
	if err == nil && count.Cmp(big.NewInt(maxListed)) > 0 {
		err = fmt.Errorf("there are %v standard monomials; --limit N prints the least N", count)
	}
	return err
}

func newDimensionCommand() *cobra.Command {
	return question{
		asText: true, onPolys: askDimension[poly.Poly], onVectors: askDimension[poly.Vector],
		onGenericPolys: askGenericDimension[poly.Poly], onGenericVectors: askGenericDimension[poly.Vector],
	}.attach(&cobra.Command{
		Use:   "dimension [flags] FILE | POLYNOMIAL...",
		Short: "Print the dimension and degree of the solution set",
		Long: `Dimension prints the dimension of the solution set, which is -1 if that is empty,
and its degree. In dimension 0 that is the number of solutions, with multiplicity.`,
		Example: `  groebner dimension "x^2 + y^2 = 1" "x*y = 1/4"`,
	})
}

type measures struct {
	answerHead
	Dimension int      `json:"dimension"`
	Degree    *big.Int `json:"degree"`
	from      provenance
}

func (m measures) text() string { return fmt.Sprintf("dimension %d\ndegree %v", m.Dimension, m.Degree) }

func askDimension[E poly.Element](q *query) error {
	answer, err := inEitherOrder(q, nil, func(q *query, a *ideal.Ideal[E], _ []E) (measures, error) {
		dimension, err := a.Dimension(q.ctx)
		if err != nil {
			return measures{}, err
		}
		degree, proved, err := a.Degree(q.ctx)
		return measures{headOf(proved), dimension, degree, a}, err
	})
	if err != nil {
		return err
	}
	if err := printAnswer(q, answer.text(), answer); err != nil {
		return err
	}
	return q.conclude(qualified{answer.from, answer.Proved}, true)
}

func newHilbertCommand() *cobra.Command {
	terms := 10
	cmd := question{
		asText:    true,
		onPolys:   func(q *query) error { return askHilbert[poly.Poly](q, terms) },
		onVectors: func(q *query) error { return askHilbert[poly.Vector](q, terms) },
	}.attach(&cobra.Command{
		Use:   "hilbert [flags] FILE | POLYNOMIAL...",
		Short: "Print the Hilbert series",
		Long: `Hilbert prints the series that counts the standard monomials by degree, and its first
coefficients. For homogeneous input that is the Hilbert series of the quotient.
A weighted order weights the degrees.`,
		Example: `  groebner hilbert "x*z - y^2" "y*w - z^2" "x*w - y*z"`,
	})
	countFlag(cmd, &terms, "terms", "print `N` coefficients (default 10)", maxListed)
	return cmd
}

type seriesTermJSON struct {
	Coefficient *big.Int `json:"coefficient"`
	Degree      int64    `json:"degree"`
}

func askHilbert[E poly.Element](q *query, terms int) error {
	a, err := firstIdeal[E](q)
	if err != nil {
		return err
	}
	series, err := a.HilbertSeries(q.ctx)
	if err != nil {
		return err
	}
	series = series.Reduced()
	answer := struct {
		answerHead
		Numerator    []seriesTermJSON `json:"numerator"`
		Denominator  []int            `json:"denominator"`
		Coefficients []*big.Int       `json:"coefficients"`
	}{
		headOf(a.Proved()), nonNil(mapList(series.Numerator, func(t ideal.HilbertTerm) seriesTermJSON { return seriesTermJSON(t) })),
		nonNil(series.Denominator), series.Coefficients(terms),
	}
	text := fmt.Sprintf("series %v\ncoefficients %s", series, strings.Join(mapList(answer.Coefficients, (*big.Int).String), ", "))
	if err := printAnswer(q, text, answer); err != nil {
		return err
	}
	return q.conclude(a, true)
}
