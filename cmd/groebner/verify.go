package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/poly"
)

func newVerifyCommand() *cobra.Command {
	var of string
	cmd := question{
		asText:    true,
		onPolys:   func(q *query) error { return askVerify[poly.Poly](q, of) },
		onVectors: func(q *query) error { return askVerify[poly.Vector](q, of) },
	}.attach(&cobra.Command{
		Use:   "verify [flags] FILE | POLYNOMIAL...",
		Short: "Decide whether a list is a Gröbner basis",
		Long: `Verify reduces a minimal set of pairs in exact arithmetic. If one leaves a remainder,
it names that pair, counting from 1, and exits with 1. With --of it also proves that
the list generates the same ideal or submodule as the given file.`,
		Example: `  groebner verify --order lex basis.ms
  groebner verify --of system.ms basis.ms`,
	})
	cmd.Flags().StringVar(&of, "of", "", "also compare with the ideal of the generators in `FILE`")
	return cmd
}

// A verification counts elements from 0, as JSON does everywhere.
type verification struct {
	answerHead
	OK        bool   `json:"ok"`
	Pairs     int    `json:"pairs"`
	Failing   []int  `json:"failing_pair,omitempty"`
	Remainder string `json:"remainder,omitempty"`
	Missing   *int   `json:"missing_generator,omitempty"`
	Foreign   *int   `json:"foreign_element,omitempty"`
}

func (v verification) String() string {
	switch {
	case v.Failing != nil:
		return fmt.Sprintf("no: the S-polynomial of elements %d and %d leaves the remainder %s", v.Failing[0]+1, v.Failing[1]+1, v.Remainder)
	case v.Missing != nil:
		return fmt.Sprintf("no: a Gröbner basis, but generator %d does not reduce to zero", *v.Missing+1)
	case v.Foreign != nil:
		return fmt.Sprintf("no: a Gröbner basis of a larger ideal, as the generators do not give element %d", *v.Foreign+1)
	}
	return "yes: " + plural(fmt.Sprint(v.Pairs), "pair") + " reduced to zero"
}

func askVerify[E poly.Element](q *query, of string) (err error) {
	var gens []E
	compare := q.cmd.Flags().Changed("of")
	if compare {
		polys, err := readSecondFile(q, q.ring, q.ring, of)
		if err != nil {
			return err
		}
		gens = typedElements[E](polys)
	}
	verdict, err := ideal.Verify(q.ctx, typedElements[E](q.gens), q.engine.options(q.invocation))
	if err != nil {
		return err
	}
	v := verification{answerHead: headOf(true), Pairs: verdict.Pairs}
	var from provenance = withoutBasis{}
	if !verdict.OK {
		v.Failing, v.Remainder = []int{verdict.I, verdict.J}, verdict.Remainder.String()
	} else if compare {
		if from, err = compareIdeals(q, &v, gens); err != nil {
			return err
		}
	}
	v.OK = verdict.OK && v.Missing == nil && v.Foreign == nil
	if err := printAnswer(q, v.String(), v); err != nil {
		return err
	}
	return q.conclude(from, v.OK)
}

// compareIdeals notes in v an inclusion that fails between the verified basis and gens.
func compareIdeals[E poly.Element](q *query, v *verification, gens []E) (provenance, error) {
	q.engine.Certify = true
	generated, err := newIdeal(q, q.ring, gens)
	if err != nil {
		return nil, err
	}
	basis := typedElements[E](q.gens)
	for i, f := range gens {
		if _, remainder, err := ideal.Divide(q.ctx, f, basis); err != nil || !remainder.IsZero() {
			v.Missing = &i
			return generated, err
		}
	}
	for i, f := range basis {
		if in, err := generated.Contains(q.ctx, f); err != nil || !in {
			v.Foreign = &i
			return generated, err
		}
	}
	return generated, nil
}
