package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/picture"
	"github.com/groebner/groebner/pde"
)

var (
	errNoTree   = errors.New("--format svg draws the tree of cases, so it needs --cases")
	errUnsolved = errors.New("some conditions remain unsolved; if they have unknowns, another ranking may help")
)

// caseFlags are the flags of the commands that can split a system into cases.
type caseFlags struct {
	*completionFlags
	split bool
}

func addCaseFlags(cmd *cobra.Command, completion *completionFlags) *caseFlags {
	f := &caseFlags{completionFlags: completion}
	cmd.Flags().BoolVar(&f.split, "cases", false, "assume nothing: split into disjoint cases")
	countFlag(cmd, &f.MinDimension, "min-dimension", "split into cases, and drop those of a dimension below `N`", math.MaxInt32)
	return f
}

func (f *caseFlags) wanted() bool { return f.split || f.MinDimension > 0 }

// A caseBody describes a finished case: by a struct for JSON, and as text or LaTeX.
type caseBody func(*pde.Completion) (members any, write func(pdeReport), err error)

// A caseTree is the result of a splitting.
type caseTree struct {
	system *pde.System
	cases  []pde.Case
	least  int
}

// run splits a system and prints its cases. If a limit stops it, it prints those that it has.
func (f *caseFlags) run(in *invocation, flags *pdeFlags, system *pde.System, body caseBody) error {
	in.reporting.Store(true)
	cases, verdict := system.Cases(in.ctx, f.options(in))
	inconsistent := errors.Is(verdict, pde.ErrInconsistent)
	if verdict != nil && cases == nil && !inconsistent {
		return verdict
	}
	t := caseTree{system, cases, f.MinDimension}
	stopped := verdict != nil && !inconsistent && !errors.Is(verdict, pde.ErrUnsolvable)
	if stopped {
		late := *in
		late.ctx = context.WithoutCancel(in.ctx)
		in = &late
	}
	members, writers := make([]any, len(cases)), make([]func(pdeReport), len(cases))
	for i, c := range cases {
		if f.noteStats(in, c.Completion); c.Completion == nil || flags.format == pdeSVG {
			continue
		}
		var err error
		if members[i], writers[i], err = body(c.Completion); err != nil && stopped {
			plain := describeCompletion(c.Completion, 0)
			members[i], writers[i] = plain.members(), plain.write
		} else if err != nil {
			return err
		}
	}
	var err error
	if flags.format == pdeSVG {
		_, err = in.out.Write(picture.Tree("Cases", t.outline(pde.Branch.String)))
	} else {
		err = flags.show(in, func() any { return t.members(members) }, func(r pdeReport) { t.write(r, writers) })
	}
	switch {
	case err != nil:
		return err
	case stopped:
		return cmp.Or(in.out.Flush(), fmt.Errorf("%w; %s", verdict, t.openCases()))
	case inconsistent:
		return answerNo(verdict)
	case verdict != nil:
		return answerNo(errUnsolved)
	}
	return nil
}

// openCases names the first few, since the result is not kept if it goes to a file.
func (t caseTree) openCases() string {
	const most = 4
	var open []string
	for i, c := range t.cases {
		if c.Completion == nil {
			open = append(open, fmt.Sprintf("case %d (%s)", i+1, shortPath(c.Path)))
		}
	}
	if len(open) > most {
		open = append(open[:most], fmt.Sprintf("and %d more", len(open)-most))
	}
	return "open: " + cmp.Or(strings.Join(open, ", "), "no case")
}

func shortPath(path []pde.Branch) string {
	const longest = 100
	text := []rune(cmp.Or(strings.Join(mapList(path, pde.Branch.String), ", "), "the whole system"))
	if len(text) > longest {
		return string(text[:longest/2]) + " ... " + string(text[len(text)-longest/2:])
	}
	return string(text)
}

// verdict sums up the i-th case.
func (t caseTree) verdict(i int) string {
	c, name := t.cases[i], "case "+strconv.Itoa(i+1)
	if c.Completion == nil {
		return name + ", open"
	}
	switch d := c.Dimension(); {
	case len(c.Unsolved) > 0 && d == nil:
		return name + ", unsolved"
	case len(c.Unsolved) > 0:
		return name + ", unsolved, dimension at most " + d.String()
	case d == nil:
		return name + ", dimension infinite"
	default:
		return name + ", dimension " + d.String()
	}
}

// outline returns the nodes of the tree from the top down, without its root.
func (t caseTree) outline(text func(pde.Branch) string) (nodes []picture.Node) {
	var before []pde.Branch
	for i, c := range t.cases {
		depth := 0
		for depth < min(len(before), len(c.Path)) && before[depth].Zero == c.Path[depth].Zero {
			depth++
		}
		for ; depth < len(c.Path); depth++ {
			nodes = append(nodes, picture.Node{Depth: depth, Text: text(c.Path[depth])})
		}
		if len(c.Path) == 0 {
			nodes = append(nodes, picture.Node{Text: "always"})
		}
		leaf := &nodes[len(nodes)-1]
		leaf.Verdict, leaf.Doubtful, before = t.verdict(i), c.Completion == nil || len(c.Unsolved) > 0, c.Path
	}
	return nodes
}

func (t caseTree) write(r pdeReport, bodies []func(pdeReport)) {
	summary := plural(strconv.Itoa(len(t.cases)), "case")
	if t.least > 0 {
		summary += " of dimension at least " + strconv.Itoa(t.least)
	} else if len(t.cases) == 0 {
		summary = "no case: the system is inconsistent"
	}
	r.sayf("%s", summary)
	for _, n := range t.outline(func(b pde.Branch) string { return r.math(b) }) {
		if n.Verdict != "" {
			n.Text += ": " + n.Verdict
		}
		if r.latex {
			fmt.Fprintf(r.out, "\\noindent\\hspace*{%dem}%s\n\n", 2*n.Depth, n.Text)
		} else {
			fmt.Fprintf(r.out, "# %s%s\n", strings.Repeat("  ", n.Depth+1), n.Text)
		}
	}
	for i, c := range t.cases {
		if c.Completion == nil {
			continue
		} else if fmt.Fprintln(r.out); r.latex {
			fmt.Fprint(r.out, "\\medskip\\noindent\n")
		}
		if len(c.Path) == 0 {
			r.sayf("case %d", i+1)
		}
		sayList(r, fmt.Sprintf("case %d", i+1), c.Path, false)
		bodies[i](r)
	}
}

type casesJSON struct {
	pdeHead
	MinDimension int         `json:"min_dimension,omitzero"`
	Cases        []caseJSON  `json:"cases"`
	Open         []placeJSON `json:"open"`
}

// A placeJSON says where a case is in the tree.
type placeJSON struct {
	Number int          `json:"case"`
	Path   []branchJSON `json:"path"`
}

type branchJSON struct {
	Pivot pde.Expr `json:"pivot"`
	Zero  bool     `json:"zero"`
}

// A caseJSON is one object with the members of both its parts.
type caseJSON struct {
	place placeJSON
	body  any
}

func (c caseJSON) MarshalJSON() ([]byte, error) {
	place, err := json.Marshal(c.place)
	if err != nil {
		return nil, err
	}
	body, err := json.Marshal(c.body)
	if err != nil {
		return nil, err
	}
	return slices.Concat(place[:len(place)-1], []byte(","), body[1:]), nil
}

func (t caseTree) members(bodies []any) casesJSON {
	members := casesJSON{newPDEHead(t.system.Space, t.system.Nonzero), t.least, []caseJSON{}, []placeJSON{}}
	for i, c := range t.cases {
		place := placeJSON{i + 1, mapList(c.Path, func(b pde.Branch) branchJSON { return branchJSON(b) })}
		if c.Completion == nil {
			members.Open = append(members.Open, place)
		} else {
			members.Cases = append(members.Cases, caseJSON{place, bodies[i]})
		}
	}
	return members
}
