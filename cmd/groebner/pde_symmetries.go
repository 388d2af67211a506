package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/pde"
)

func newPDESymmetriesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "symmetries [flags] FILE",
		Short: "Find the point symmetries of an ODE, a PDE or a system",
		Long: `Symmetries derives the determining equations of the point symmetries, using the
system's own differential consequences, and prints their passive form as a .pde
file. Its unknowns are the coefficients of a vector field. Comments give the
dimension, the generators as far as closed forms are found, the families that depend
on arbitrary functions, and the commutators that are not 0.

With --cases it is a group classification: it does so for each special value of the
parameters and each special form of the arbitrary functions.`,
		Example: `  groebner pde symmetries heat.pde
  groebner pde symmetries --cases diffusion.pde
  groebner pde symmetries --determining kdv.pde`,
	}
	flags, completion := addPDEFlags(cmd, "svg"), addCompletionFlags(cmd)
	cases := addCaseFlags(cmd, completion)
	raw := cmd.Flags().Bool("determining", false, "print the determining equations as they are derived, and stop")
	cmd.MarkFlagsMutuallyExclusive("determining", "cases")
	cmd.MarkFlagsMutuallyExclusive("determining", "min-dimension")
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		d, err := system.Determining(in.ctx, &completion.Options)
		if err != nil {
			return pdeAnswer(err)
		}
		if *raw {
			return flags.show(in, func() any {
				return determiningJSON{newPDEHead(d.System.Space, d.System.Nonzero), d.Proved, equationsJSON(d.System.Equations), newGivenJSON(d)}
			}, func(r pdeReport) {
				r.system(d.System)
				r.given(d)
				r.caveats(nil, nil, d.Proved)
			})
		}
		body := func(c *pde.Completion) (any, func(pdeReport), error) {
			if plain := describeCompletion(c, listedAtMost); plain.status() != "passive" {
				return plain.members(), plain.write, nil
			}
			result, err := describeSymmetries(in, d, c)
			if err != nil {
				return nil, nil, err
			}
			return result.members(), result.write, nil
		}
		if cases.wanted() {
			return cases.run(in, flags, d.System, body)
		}
		c, verdict := completion.complete(in, d.System)
		if c == nil {
			return verdict
		}
		members, write, err := body(c)
		if err != nil {
			return err
		}
		return cmp.Or(flags.show(in, func() any { return members }, write), verdict)
	})
}

// listedAtMost bounds the parametric derivatives in JSON.
const listedAtMost = 10_000

// given says how the determining equations refer to the given system.
func (r pdeReport) given(d *pde.Determining) {
	variables := d.System.Space.Names().Independent
	for i, name := range variables[len(variables)-len(d.Arguments):] {
		r.sayf("%s stands for %s", r.math(d.System.Space.Var(name)), r.math(d.Arguments[i]))
	}
	sayList(r, "assumed nonzero in the given system", d.Nonzero, false)
	sayList(r, "assumed positive in the given system", d.Positive, false)
}

type givenJSON struct {
	Arguments []pde.Expr `json:"arguments"`
	Nonzero   []pde.Expr `json:"nonzero"`
	Positive  []pde.Expr `json:"positive,omitempty"`
}

func newGivenJSON(d *pde.Determining) givenJSON {
	return givenJSON{nonNil(d.Arguments), nonNil(d.Nonzero), d.Positive}
}

type symmetriesResult struct {
	*pde.Symmetries
	determining *pde.Determining
	stem        string // of the names of the generators
}

func describeSymmetries(in *invocation, d *pde.Determining, c *pde.Completion) (symmetriesResult, error) {
	c.Proved = c.Proved && d.Proved
	s, err := d.Symmetries(in.ctx, c)
	if err != nil {
		return symmetriesResult{}, pdeAnswer(err)
	}
	stem := "v"
	for s.Space.Var(stem+"1").Err() == nil {
		stem += "v"
	}
	return symmetriesResult{s, d, stem}, nil
}

// A word is a formula that is given as both text and LaTeX.
type word struct{ text, latex string }

func (w word) String() string { return w.text }
func (w word) LaTeX() string  { return w.latex }

func (w word) equals(f formula) word {
	return word{w.text + " = " + f.String(), w.latex + " = " + f.LaTeX()}
}

func fieldName(stem string, i int) word {
	return word{stem + strconv.Itoa(i+1), fmt.Sprintf(`\mathbf{%s}_{%d}`, stem, i+1)}
}

// A combination is a sum of words with coefficients, not all 0.
type combination struct {
	coefficients []pde.Expr
	word         func(int) word
}

func (c combination) String() string { return c.show(formula.String, "%s*%s", "(%s)") }
func (c combination) LaTeX() string  { return c.show(formula.LaTeX, `%s\,%s`, `\left(%s\right)`) }

func (c combination) show(text func(formula) string, product, enclosed string) string {
	var b strings.Builder
	for i, e := range c.coefficients {
		if e.IsZero() {
			continue
		}
		negative := strings.HasPrefix(text(e), "-")
		if negative {
			e = e.Neg()
		}
		switch {
		case negative && b.Len() == 0:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case b.Len() > 0:
			b.WriteString(" + ")
		}
		switch coefficient := text(e); {
		case coefficient == "1":
			b.WriteString(text(c.word(i)))
		case isSum(coefficient):
			fmt.Fprintf(&b, product, fmt.Sprintf(enclosed, coefficient), text(c.word(i)))
		default:
			fmt.Fprintf(&b, product, coefficient, text(c.word(i)))
		}
	}
	return b.String()
}

// isSum reports whether a formula has a sign outside all brackets.
func isSum(text string) bool {
	depth := 0
	for _, c := range text {
		switch {
		case c == '(' || c == '{':
			depth++
		case c == ')' || c == '}':
			depth--
		case depth == 0 && (c == '+' || c == '-'):
			return true
		}
	}
	return false
}

func (s symmetriesResult) field(coefficients []pde.Expr) combination {
	return combination{coefficients, func(i int) word {
		x := s.Space.Var(s.Coordinates[i])
		return word{"d/d" + x.String(), `\partial_{` + x.LaTeX() + "}"}
	}}
}

// remark writes formulas as comments, one a line, or as a display.
func remark[F formula](r pdeReport, lines ...F) {
	if r.latex {
		display(r, lines...)
		return
	}
	for _, line := range lines {
		if r.ctx.Err() == nil {
			fmt.Fprintf(r.out, "#   %s\n", line.String())
		}
	}
}

func (s symmetriesResult) write(r pdeReport) {
	r.system(s.Completion.System)
	r.dimension(s.Completion.Dimension())
	var generators []word
	for i, g := range s.Generators {
		generators = append(generators, fieldName(s.stem, i).equals(s.field(g)))
	}
	if len(generators) > 0 {
		r.sayf("%s:", plural(strconv.Itoa(len(generators)), "generator"))
		remark(r, generators...)
	}
	for _, f := range s.Families {
		r.sayf("%s:", r.family(s.Space, f))
		remark(r, s.field(f.Values))
	}
	sayList(r, "these fields assume nonzero", s.Nonzero, false)
	s.writeTable(r)
	r.given(s.determining)
	r.chance(s.Completion)
}

func (s symmetriesResult) writeTable(r pdeReport) {
	stem := s.stem
	if s.Table == pde.OfInitialData {
		stem = "e"
		data := mapList(slices.Collect(s.Completion.InitialData()), func(d pde.Datum) pde.Expr { return d.Derivative })
		r.sayf("at any one regular point, %s, %s, ... have the unit vectors as their values of %s", r.math(fieldName(stem, 0)), r.math(fieldName(stem, 1)), mathList(r, data))
	}
	switch {
	case len(s.Commutators) > 0:
		r.sayf("commutators that are not 0:")
	case s.Table == pde.OfInitialData || s.Table == pde.OfGenerators && len(s.Generators) > 1:
		r.sayf("all commutators are 0")
	}
	remark(r, mapList(s.Commutators, func(c pde.Commutator) word {
		v, w := fieldName(stem, c.I), fieldName(stem, c.J)
		// The braces keep LaTeX from taking the bracket as an option of the line break.
		bracket := word{"[" + v.text + ", " + w.text + "]", "{[" + v.latex + ", " + w.latex + "]}"}
		return bracket.equals(combination{c.Coefficients, func(k int) word { return fieldName(stem, k) }})
	})...)
}

type determiningJSON struct {
	pdeHead
	Proved    bool              `json:"proved"`
	Equations []pdeEquationJSON `json:"equations"`
	Given     givenJSON         `json:"given"`
}

type symmetriesJSON struct {
	completionJSON
	Given         givenJSON        `json:"given"`
	Coordinates   []string         `json:"coordinates"`
	Generators    [][]pde.Expr     `json:"generators"`
	Families      []familyJSON     `json:"families"`
	FieldsNonzero []pde.Expr       `json:"fields_nonzero"`
	Table         string           `json:"table,omitzero"`
	Commutators   []commutatorJSON `json:"commutators,omitzero"`
}

type commutatorJSON struct {
	Fields       [2]int     `json:"fields"`
	Coefficients []pde.Expr `json:"coefficients"`
}

func (s symmetriesResult) members() symmetriesJSON {
	members := symmetriesJSON{
		completionJSON: describeCompletion(s.Completion, listedAtMost).members(), Given: newGivenJSON(s.determining),
		Coordinates: s.Coordinates, Generators: nonNil(s.Generators), Families: familiesJSON(s.Families), FieldsNonzero: nonNil(s.Nonzero),
		Table: map[pde.Table]string{pde.OfGenerators: "generators", pde.OfInitialData: "initial_data"}[s.Table],
	}
	if s.Table != pde.NoTable {
		members.Commutators = mapList(s.Commutators, func(c pde.Commutator) commutatorJSON { return commutatorJSON{[2]int{c.I, c.J}, c.Coefficients} })
	}
	return members
}
