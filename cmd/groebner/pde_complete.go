package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/pde"
)

func newPDECompleteCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "complete [flags] FILE",
		Short: "Complete a system to a passive one, and say how free its solutions are",
		Long: `Complete prints the passive system as a .pde file. Its nonzero: line has all that
was assumed: any other solution makes one of those vanish. Comments give the
leaders, the parametric derivatives, the initial data to prescribe, the dimension
and the Hilbert series.

With --cases it assumes nothing. It splits into disjoint cases wherever it would
divide, prints their tree, and then each case. --format svg draws the tree.

With --eliminate it prints the compatibility conditions on the other unknowns, and
says which question they answer: when there is a solution, or, as for a Lax pair,
when all initial data extend to one.

The exit status is 1 if the system is inconsistent, or if a condition remains
unsolved; all that was found is printed even then.`,
		Example: `  groebner pde complete system.pde
  groebner pde complete --cases --min-dimension 2 system.pde
  groebner pde complete --eliminate u,v --format latex system.pde
  groebner pde complete --ranking "u > v" --weights t=3 system.pde`,
	}
	flags, completion, limit := addPDEFlags(cmd, "svg"), addCompletionFlags(cmd), 10_000
	cases := addCaseFlags(cmd, completion)
	parsedFlag(cmd, &completion.Eliminate, "eliminate", "the `UNKNOWNS` to eliminate, such as u,v", func(text string) ([]string, error) {
		if len(pdefile.Words(text)) == 0 {
			return nil, errors.New("expected unknowns, such as u,v")
		}
		return append(completion.Eliminate, pdefile.Words(text)...), nil
	})
	choiceFlag(cmd, &completion.Question, "question", "the `QUESTION` that --eliminate answers", []string{"auto", "solvable", "extends"}, 0, pde.Solvable, pde.Extends)
	countFlag(cmd, &limit, "max-listed", "list at most `N` parametric derivatives and initial data (default 10000)", math.MaxInt32)
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		describe := func(c *pde.Completion) completionResult {
			result := describeCompletion(c, limit)
			result.eliminated = completion.Eliminate
			return result
		}
		if cases.wanted() {
			return cases.run(in, flags, system, func(c *pde.Completion) (any, func(pdeReport), error) {
				result := describe(c)
				return result.members(), result.write, nil
			})
		}
		c, verdict := completion.complete(in, system)
		if c == nil {
			return verdict
		}
		result := describe(c)
		if err := flags.show(in, func() any { return result.members() }, result.write); err != nil {
			return err
		} else if len(c.Unsolved) > 0 {
			return answerNo(errUnsolved)
		}
		return verdict
	})
}

// listedOrders is how many orders have their parametric derivatives counted, at least.
const listedOrders = 9

// A completionResult is a completion, with its endless lists cut short.
type completionResult struct {
	*pde.Completion
	parametric               []pde.Expr
	data                     []pde.Datum
	byOrder                  []*big.Int
	moreParametric, moreData bool
	eliminated               []string
}

func describeCompletion(c *pde.Completion, limit int) completionResult {
	hilbert := c.HilbertSeries()
	r := completionResult{Completion: c, byOrder: hilbert.Coefficients(max(listedOrders, len(hilbert.Numerator))), moreParametric: hilbert.Poles > 0}
	// An endless list goes as far as the counts follow no formula, and one order more.
	for order := 0; order <= len(hilbert.Numerator) && len(r.parametric) <= limit; order++ {
		for e := range c.Parametric(order) {
			if r.parametric = append(r.parametric, e); len(r.parametric) > limit {
				break
			}
		}
	}
	for datum := range c.InitialData() {
		if r.data = append(r.data, datum); len(r.data) > limit {
			break
		}
	}
	r.moreParametric, r.moreData = r.moreParametric || len(r.parametric) > limit, len(r.data) > limit
	r.parametric, r.data = r.parametric[:min(limit, len(r.parametric))], r.data[:min(limit, len(r.data))]
	return r
}

func (c completionResult) status() string {
	if d := c.Dimension(); d != nil && d.Sign() < 0 {
		return "inconsistent"
	} else if len(c.Unsolved) > 0 {
		return "unsolved"
	}
	return "passive"
}

func (c completionResult) write(r pdeReport) {
	system := *c.System
	switch {
	case c.Compatibility != nil:
		system = *c.Compatibility
	case len(c.Unsolved) > 0:
		system.Equations = slices.Concat(system.Equations, mapList(c.Unsolved, func(e pde.Expr) pde.Equation { return pde.Equation{Left: e} }))
	}
	r.system(&system)
	switch {
	case c.status() == "inconsistent" && len(c.System.Nonzero) > 0:
		r.sayf("inconsistent, given what is assumed nonzero")
	case c.status() == "inconsistent":
		r.sayf("inconsistent")
	case len(c.Unsolved) > 0:
		c.writeUnsolved(r, len(system.Equations))
	case c.Compatibility == nil:
		c.writeFreedom(r)
	default:
		r.sayf("%s", plural(strconv.Itoa(len(system.Equations)), "compatibility condition"))
	}
	if c.Compatibility != nil {
		c.writeQuestion(r)
	}
	r.chance(c.Completion)
}

// writeUnsolved points to the conditions that remain, among so many equations printed.
func (c completionResult) writeUnsolved(r pdeReport, printed int) {
	switch {
	case c.Compatibility != nil:
		r.sayf("not passive: %s could not be solved, so these may not be all", plural(strconv.Itoa(len(c.Unsolved)), "condition"))
	case len(c.Unsolved) == 1:
		r.sayf("not passive: equation %d, the last, is unsolved", printed)
	default:
		r.sayf("not passive: the last %d equations are unsolved", len(c.Unsolved))
	}
}

// writeQuestion says what the compatibility conditions answer, and what they assume
// of the eliminated unknowns.
func (c completionResult) writeQuestion(r pdeReport) {
	space, zeros := c.System.Space, map[string]pde.Expr{}
	var names []string
	for _, name := range space.Names().Dependent {
		if slices.Contains(c.eliminated, name) {
			names, zeros[name] = append(names, r.math(space.Var(name))), pde.Expr{}
		}
	}
	if c.Question == pde.Extends {
		r.sayf("question answered: when do all initial data for %s extend to a solution?", strings.Join(names, ", "))
		own := slices.DeleteFunc(slices.Clone(c.data), func(d pde.Datum) bool { return !d.Derivative.Substitute(zeros).IsZero() })
		sayList(r, "those data", mapList(own, func(d pde.Datum) datum { return datum{d, space} }), c.moreData)
	} else {
		r.sayf("question answered: when is there a solution for %s?", strings.Join(names, ", "))
	}
	shown := mapList(c.Compatibility.Nonzero, pde.Expr.String)
	if slices.ContainsFunc(c.System.Nonzero, func(e pde.Expr) bool { return !slices.Contains(shown, e.String()) }) {
		r.assumptions(c.System.Nonzero)
	}
}

// onlyGeneric reports whether c may fail for parameters or functions that its
// assumptions do not name.
func onlyGeneric(c *pde.Completion) bool {
	names := c.System.Space.Names()
	return !c.Proved && len(names.Parameters)+len(names.Functions) > 0
}

// chance says so if a result is not proved, or takes something to be positive.
func (r pdeReport) chance(c *pde.Completion) {
	sayList(r, "assumed positive", c.Positive, false)
	if onlyGeneric(c) {
		r.sayf("probabilistic, and for generic parameters and functions (--certify names the special cases)")
	} else if !c.Proved {
		r.sayf("probabilistic (--certify proves it)")
	}
}

func (c completionResult) writeFreedom(r pdeReport) {
	sayList(r, "leaders", c.Leaders, false)
	sayList(r, "parametric derivatives", c.parametric, c.moreParametric)
	counts := strings.Join(mapList(c.byOrder, (*big.Int).String), ", ")
	dimension := c.Dimension()
	if dimension == nil {
		counts += ", ..."
	}
	r.sayf("parametric derivatives by order: %s", counts)
	r.sayf("initial data: %s", initialCounts(c.InitialCounts()))
	if dimension == nil {
		space := c.System.Space
		sayList(r, "prescribe, with the other variables fixed", mapList(c.data, func(d pde.Datum) datum { return datum{d, space} }), c.moreData)
		r.sayf("dimension: infinite")
	} else {
		r.sayf("dimension: %v", dimension)
	}
	r.sayf("Hilbert series: %s", r.math(c.HilbertSeries()))
}

func initialCounts(counts []*big.Int) string {
	var parts []string
	for variables, count := range slices.Backward(counts) {
		if count.Sign() > 0 && variables > 0 {
			parts = append(parts, plural(count.String(), "function")+" of "+plural(strconv.Itoa(variables), "variable"))
		} else if count.Sign() > 0 {
			parts = append(parts, plural(count.String(), "constant"))
		}
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}

// A datum is shown with its free variables: u_x(y,z).
type datum struct {
	pde.Datum
	space *pde.Space
}

func (d datum) String() string { return d.show(pde.Expr.String) }
func (d datum) LaTeX() string  { return d.show(pde.Expr.LaTeX) }

func (d datum) show(text func(pde.Expr) string) string {
	if len(d.Variables) == 0 {
		return text(d.Derivative)
	}
	variables := mapList(d.Variables, func(name string) string { return text(d.space.Var(name)) })
	return fmt.Sprintf("%s(%s)", text(d.Derivative), strings.Join(variables, ","))
}

type completionJSON struct {
	pdeHead
	Status             string            `json:"status"`
	Proved             bool              `json:"proved"`
	OnlyGeneric        bool              `json:"only_generic,omitzero"`
	Positive           []pde.Expr        `json:"positive,omitempty"`
	Equations          []pdeEquationJSON `json:"equations"`
	Unsolved           []pde.Expr        `json:"unsolved"`
	Compatibility      []pde.Expr        `json:"compatibility,omitzero"`
	Question           string            `json:"question,omitzero"`
	Leaders            []pde.Expr        `json:"leaders"`
	Dimension          *big.Int          `json:"dimension"`
	ParametricByOrder  []*big.Int        `json:"parametric_by_order"`
	Parametric         []pde.Expr        `json:"parametric"`
	ParametricComplete bool              `json:"parametric_complete"`
	InitialCounts      []*big.Int        `json:"initial_counts"`
	InitialData        []datumJSON       `json:"initial_data"`
	InitialComplete    bool              `json:"initial_data_complete"`
	Hilbert            hilbertSeriesJSON `json:"hilbert_series"`
}

type datumJSON struct {
	Derivative pde.Expr `json:"derivative"`
	Variables  []string `json:"variables"`
}

type hilbertSeriesJSON struct {
	Numerator []*big.Int `json:"numerator"`
	Poles     int        `json:"poles"`
	Text      string     `json:"text"`
}

func (c completionResult) members() completionJSON {
	hilbert := c.HilbertSeries()
	members := completionJSON{
		pdeHead: newPDEHead(c.System.Space, c.System.Nonzero), Status: c.status(), Proved: c.Proved, OnlyGeneric: onlyGeneric(c.Completion), Positive: c.Positive,
		Equations: equationsJSON(c.System.Equations), Unsolved: nonNil(c.Unsolved), Leaders: nonNil(c.Leaders),
		Dimension: c.Dimension(), ParametricByOrder: c.byOrder, Parametric: nonNil(c.parametric), ParametricComplete: !c.moreParametric,
		InitialCounts: c.InitialCounts(), InitialComplete: !c.moreData,
		InitialData: mapList(c.data, func(d pde.Datum) datumJSON { return datumJSON{d.Derivative, nonNil(d.Variables)} }),
		Hilbert:     hilbertSeriesJSON{nonNil(hilbert.Numerator), hilbert.Poles, hilbert.String()},
	}
	if c.Compatibility != nil {
		members.Question = c.Question.String()
		members.Compatibility = mapList(c.Compatibility.Equations, func(e pde.Equation) pde.Expr { return e.Left })
	}
	return members
}
