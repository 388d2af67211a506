package main

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/pde"
)

func newPDESolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve [flags] FILE",
		Short: "Solve a linear system exactly, by exponentials or in closed form",
		Long: `For a homogeneous system with constant coefficients, solve prints the components of
the characteristic variety, embedded ones too, each with its multiplicity and as
many solutions: polynomials times an exponential. For a system of finite type these
are a basis. Otherwise every solution is a sum of integrals of them.

Any other linear system is completed, and integrated as far as closed forms are
found. What is left is printed as functions with the equations that they satisfy.`,
		Example: `  groebner pde solve system.pde
  groebner pde solve --operators --format latex system.pde`,
	}
	flags, completion := addPDEFlags(cmd), addEngineOnlyFlags(cmd)
	operators := cmd.Flags().Bool("operators", false, "print the Noetherian operators of each component as well")
	return setAction(cmd, func(in *invocation, args []string) error {
		system, err := flags.read(in, args)
		if err != nil {
			return err
		}
		s, err := system.Solve(in.ctx, completion)
		if err != nil {
			return pdeAnswer(err)
		}
		result := solutionsResult{s, mapList(s.Space.Names().Dependent, s.Space.Var), *operators}
		return flags.show(in, func() any { return result.members() }, result.write)
	})
}

// addEngineOnlyFlags gives the flags of completion to a command that has no counts for --stats.
func addEngineOnlyFlags(cmd *cobra.Command) *pde.Options {
	options := new(pde.Options)
	countFlag(cmd, &options.Threads, "threads", "use `N` threads on constant coefficients (default: one for each core)", maxThreads)
	cmd.Flags().BoolVar(&options.Certify, "certify", false, "prove the result, however long it takes")
	return options
}

type solutionsResult struct {
	*pde.Solutions
	unknowns  []pde.Expr
	operators bool
}

func (s solutionsResult) display(r pdeReport, solutions ...[]pde.Expr) {
	display(r, mapList(solutions, func(values []pde.Expr) solution { return solution{s.unknowns, values} })...)
}

func (s solutionsResult) write(r pdeReport) {
	if s.Frequencies != nil {
		s.writeComponents(r)
	} else {
		s.writeClosedForm(r)
	}
	r.dimension(s.Dimension)
	r.caveats(s.Nonzero, s.Positive, s.Proved)
}

func (r pdeReport) dimension(d *big.Int) {
	if d == nil {
		r.sayf("dimension: infinite")
	} else {
		r.sayf("dimension: %v", d)
	}
}

func (r pdeReport) caveats(nonzero, positive []pde.Expr, proved bool) {
	r.assumptions(nonzero)
	if sayList(r, "assumed positive", positive, false); !proved {
		r.sayf("probabilistic (--certify proves it)")
	}
}

func (s solutionsResult) writeClosedForm(r pdeReport) {
	label := plural(strconv.Itoa(len(s.Basis)), "independent solution")
	if slices.ContainsFunc(s.Particular, func(e pde.Expr) bool { return !e.IsZero() }) {
		r.sayf("a particular solution")
		s.display(r, s.Particular)
		label += " of the homogeneous system"
	}
	if len(s.Basis) > 0 {
		r.sayf("%s", label)
		s.display(r, s.Basis...)
	}
	for _, f := range s.Families {
		r.sayf("%s", r.family(s.Space, f))
		s.display(r, f.Values)
	}
}

// family says what the functions of a family range over.
func (r pdeReport) family(space *pde.Space, f pde.Family) string {
	text := "for any " + strings.Join(mapList(f.Functions, func(g pde.Function) string {
		return r.math(datum{pde.Datum{Derivative: space.Var(g.Name), Variables: g.Arguments}, space})
	}), ", ")
	if len(f.Equations) > 0 {
		text += " with " + mathList(r, f.Equations)
	}
	return text
}

func mathList[F formula](r pdeReport, items []F) string {
	return strings.Join(mapList(items, func(f F) string { return r.math(f) }), ", ")
}

func zeros(exprs []pde.Expr) []pde.Equation {
	return mapList(exprs, func(e pde.Expr) pde.Equation { return pde.Equation{Left: e} })
}

func (s solutionsResult) writeComponents(r pdeReport) {
	names := s.Space.Names()
	r.sayf("frequencies %s, of %s", mathList(r, mapList(s.Frequencies, s.Space.Var)), mathList(r, mapList(names.Independent, s.Space.Var)))
	for _, c := range s.Components {
		kind, where := "component of dimension "+strconv.Itoa(c.Dimension), mathList(r, zeros(c.Equations))
		if c.Dimension == 0 {
			kind = plural(strconv.Itoa(c.Points), "point")
		}
		if c.Embedded {
			kind += ", embedded"
		}
		if where == "" {
			where = "all frequencies"
		}
		r.sayf("%s, multiplicity %d: %s", kind, len(c.Multipliers), where)
		if len(c.Conditions) > 0 && len(c.Conditions) != len(c.Equations) {
			r.sayf("wherever %s", mathList(r, zeros(c.Conditions)))
		}
		if s.display(r, c.Solutions...); s.operators {
			sayList(r, "Noetherian operators", mapList(c.Multipliers, func(m []pde.Expr) tuple { return m }), false)
		}
	}
	if s.operators {
		r.sayf("in an operator, each variable stands for the derivative by its frequency, and acts first")
	}
	if len(names.Parameters) > len(s.Frequencies) {
		r.sayf("for generic parameters")
	}
}

// A tuple is shown in brackets, unless it has one entry.
type tuple []pde.Expr

func (t tuple) String() string { return t.show(pde.Expr.String) }
func (t tuple) LaTeX() string  { return t.show(pde.Expr.LaTeX) }

func (t tuple) show(text func(pde.Expr) string) string {
	if len(t) == 1 {
		return text(t[0])
	}
	return "[" + strings.Join(mapList(t, text), ", ") + "]"
}

type solutionsJSON struct {
	pdeHead
	Proved      bool            `json:"proved"`
	Positive    []pde.Expr      `json:"positive,omitempty"`
	Dimension   *big.Int        `json:"dimension"`
	Frequencies []string        `json:"frequencies,omitzero"`
	Components  []componentJSON `json:"components,omitzero"`
	Basis       [][]pde.Expr    `json:"basis"`
	Particular  []pde.Expr      `json:"particular"`
	Families    []familyJSON    `json:"families"`
}

type componentJSON struct {
	Equations    []pde.Expr   `json:"equations"`
	Dimension    int          `json:"dimension"`
	Points       int          `json:"points,omitzero"`
	Embedded     bool         `json:"embedded"`
	Multiplicity int          `json:"multiplicity"`
	Multipliers  [][]pde.Expr `json:"multipliers"`
	Solutions    [][]pde.Expr `json:"solutions"`
	Conditions   []pde.Expr   `json:"conditions"`
}

type familyJSON struct {
	Values    []pde.Expr        `json:"values"`
	Functions []pdeFunctionJSON `json:"functions"`
	Equations []pdeEquationJSON `json:"equations"`
}

func familiesJSON(families []pde.Family) []familyJSON {
	return mapList(families, func(f pde.Family) familyJSON {
		functions := mapList(f.Functions, func(g pde.Function) pdeFunctionJSON { return pdeFunctionJSON{g.Name, nonNil(g.Arguments)} })
		return familyJSON{f.Values, functions, equationsJSON(f.Equations)}
	})
}

func (s solutionsResult) members() solutionsJSON {
	members := solutionsJSON{
		pdeHead: newPDEHead(s.Space, s.Nonzero), Proved: s.Proved, Positive: s.Positive, Dimension: s.Dimension, Frequencies: s.Frequencies,
		Basis: nonNil(s.Basis), Particular: s.Particular, Families: familiesJSON(s.Families),
	}
	if s.Frequencies != nil {
		members.Components = mapList(s.Components, func(c pde.Component) componentJSON {
			return componentJSON{nonNil(c.Equations), c.Dimension, c.Points, c.Embedded, len(c.Multipliers), c.Multipliers, c.Solutions, nonNil(c.Conditions)}
		})
	}
	return members
}
