package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/engine/parametric"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// addParametersFlag gives the command of a query --parameters.
func addParametersFlag(cmd *cobra.Command, q *query) {
	parsedFlag(cmd, &q.parameters, "parameters",
		"work over the rational functions in this `LIST` of the variables,\nsuch as a,b; the order applies to the rest", parseVariables)
}

// answerGeneric reads the input into a ring that has the parameters last, in a block of
// their own, and answers.
func (q *query) answerGeneric(args []string, onPolys, onVectors func(*query) error) error {
	if q.cmd.Flags().Changed("checkpoint") || q.cmd.Flags().Changed("cluster") {
		return usageError(q.cmd, errors.New("--parameters takes neither --checkpoint nor --cluster"))
	}
	input, asked := *q.input, q.cmd.Flags().Changed("order")
	if asked {
		input.Order = order.GrevLex
	}
	system, err := input.read(q.invocation, args)
	if err != nil {
		return err
	}
	whole, gens := contents(system)
	space, err := parametric.NewSpace(whole, q.parameters)
	if err != nil {
		return err
	}
	o := space.Unknowns.Order()
	if asked {
		o = q.input.Order
	}
	ring, forth, err := space.Blocks(o)
	if err != nil {
		return err
	}
	q.ring = ring
	if q.gens, err = rings.Move(q.ctx, gens, ring, forth); err != nil {
		return err
	} else if err := q.format.Check(ring); err != nil {
		return err
	} else if ring.Rank() > 0 {
		return onVectors(q)
	}
	return onPolys(q)
}

// firstGeneric returns the ideal that a question with parameters is about.
func firstGeneric[E poly.Element](q *query) (*ideal.Generic[E], error) {
	return ideal.NewGeneric(q.ctx, typedElements[E](append(q.gens, q.ring.Zero())), q.parameters, q.engine.options(q.invocation))
}

// inGrevLex returns q in the order that suits a question which does not depend on it.
func (q *query) inGrevLex() (_ *query, err error) {
	part := *q
	part.ring = rings.Graded(q.ring)
	part.gens, err = rings.Move(q.ctx, q.gens, part.ring, nil)
	return &part, err
}

// genericJSON is what --parameters adds to an answer.
type genericJSON struct {
	Parameters []string `json:"parameters"`
	NonZero    []string `json:"nonzero"`
}

func (q *query) conditions(nonZero []poly.Poly) genericJSON {
	return genericJSON{q.parameters, nonNil(mapList(nonZero, poly.Poly.String))}
}

// lines returns the conditions for people to read.
func (c genericJSON) lines() []string {
	if len(c.NonZero) == 0 {
		return nil
	}
	return []string{"nonzero: " + strings.Join(c.NonZero, ", ")}
}

// printFractions writes elements over their denominators. Only JSON has room for those
// and the conditions; otherwise the conditions follow as a note.
func printFractions[E poly.Element](q *query, elements []E, denominators, nonZero []poly.Poly, proved bool) error {
	c, format := q.conditions(nonZero), *q.format
	parameters, err1 := json.Marshal(c.Parameters)
	conditions, err2 := json.Marshal(c.NonZero)
	format.Denominators, format.Parameters = rawElements(denominators), len(q.parameters)
	err := cmp.Or(err1, err2, writeElements(q.invocation, &format, systemOf(q.ring), elements,
		export.Member{Name: "parameters", JSON: string(parameters)}, export.Member{Name: "nonzero", JSON: string(conditions)}, provedMember(proved)))
	if lines := c.lines(); err == nil && format.Format != "json" && lines != nil {
		q.notef("%s", lines[0])
	}
	return err
}

func askGenericBasis[E poly.Element](q *query) error {
	r, err := buchberger.GenericBasis(q.ctx, typedElements[E](q.gens), q.parameters, q.engine.options(q.invocation))
	if err == nil {
		err = printFractions(q, r.Elements, r.Denominators, r.NonZero, r.Proved)
	}
	if err == nil {
		q.engine.report(q.invocation, r.Proved, r.Stats)
	}
	return err
}

func askGenericReduce[E poly.Element](q *query) error {
	elements, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return err
	}
	a, err := firstGeneric[E](q)
	if err != nil {
		return err
	}
	denominators := make([]poly.Poly, len(elements))
	for i, f := range elements {
		if elements[i], denominators[i], err = a.Reduce(q.ctx, f); err != nil {
			return err
		}
	}
	if err := printFractions(q, elements, denominators, a.NonZero(), a.Proved()); err != nil {
		return err
	}
	if texts := mapList(denominators, poly.Poly.String); q.format.Format != "json" && slices.ContainsFunc(texts, func(d string) bool { return d != "1" }) {
		q.notef("divided by: %s", strings.Join(texts, ", "))
	}
	return q.conclude(a, true)
}

func askGenericMember[E poly.Element](q *query, radical bool) error {
	q, err := q.inGrevLex()
	if err != nil {
		return err
	}
	ring := q.ring
	if radical {
		ring = ring.Scalars()
	}
	elements, err := readEither(q, ring, ring, q.args)
	if err != nil {
		return err
	}
	a, err := firstGeneric[E](q)
	if err != nil {
		return err
	}
	answer, needed := membership{headOf(a.Proved()), []bool{}, a}, []algebra.Poly(nil)
	for _, f := range elements {
		in, nonZero, proved := false, a.NonZero(), true
		if radical {
			in, nonZero, proved, err = a.RadicalContains(q.ctx, poly.Poly(f))
		} else {
			var rest E
			rest, _, err = a.Reduce(q.ctx, E(f))
			in = algebra.Poly(rest).Len() == 0
		}
		if err != nil {
			return err
		}
		if answer.Members, answer.Proved = append(answer.Members, in), answer.Proved && proved; in {
			needed = append(needed, rawElements(nonZero)...)
		}
	}
	c := q.conditions(typedElements[poly.Poly](parametric.Conditions(needed)))
	err = printAnswer(q, strings.Join(append(mapList(answer.Members, yesOrNo), c.lines()...), "\n"), struct {
		membership
		genericJSON
	}{answer, c})
	if err != nil {
		return err
	}
	return q.conclude(qualified{a, answer.Proved}, !slices.Contains(answer.Members, false))
}

func askGenericEliminate[E poly.Element](q *query, variables []string) error {
	if err := checkDropped(q, variables); err != nil {
		return err
	}
	a, err := firstGeneric[E](q)
	if err == nil {
		a, err = a.Eliminate(q.ctx, variables...)
	}
	if err != nil {
		return err
	}
	elements, denominators := a.Basis()
	if err := printFractions(q, elements, denominators, a.NonZero(), a.Proved()); err != nil {
		return err
	}
	return q.conclude(a, true)
}

func askGenericDimension[E poly.Element](q *query) error {
	q, err := q.inGrevLex()
	if err != nil {
		return err
	}
	a, err := firstGeneric[E](q)
	if err != nil {
		return err
	}
	answer, c := measures{answerHead: headOf(a.Proved())}, q.conditions(a.NonZero())
	if answer.Dimension, answer.Degree, err = a.Dimension(q.ctx); err != nil {
		return err
	}
	err = printAnswer(q, strings.Join(append([]string{answer.text()}, c.lines()...), "\n"), struct {
		measures
		genericJSON
	}{answer, c})
	if err != nil {
		return err
	}
	return q.conclude(a, true)
}
