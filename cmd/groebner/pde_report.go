package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/pde"
)

type pdeFormat int

const (
	pdeText pdeFormat = iota
	pdeJSON
	pdeLaTeX
	pdeSVG
)

// A formula can be shown as text and as LaTeX.
type formula interface {
	String() string
	LaTeX() string
}

// A pdeReport writes a result as the lines and comments of a .pde file, or as the
// displays and paragraphs of a LaTeX document.
type pdeReport struct {
	*invocation
	latex bool
}

// show writes a result in the format that the flags select. Its members for JSON
// are those of a struct that starts with pdeHead.
func (f *pdeFlags) show(in *invocation, members func() any, write func(pdeReport)) error {
	if f.format == pdeSVG {
		return usageError(in.cmd, errNoTree)
	} else if f.format != pdeJSON {
		write(pdeReport{in, f.format == pdeLaTeX})
		return in.ctx.Err()
	}
	encoder := json.NewEncoder(in.out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(members())
}

// math returns a formula for use inside a sentence.
func (r pdeReport) math(f formula) string {
	if r.latex {
		return "$" + f.LaTeX() + "$"
	}
	return f.String()
}

// commentWidth is the width beyond which a comment is wrapped, after a comma.
const commentWidth = 100

// sayf writes a sentence.
func (r pdeReport) sayf(format string, args ...any) {
	if r.latex {
		fmt.Fprintf(r.out, format+"\n\n", args...)
		return
	}
	fmt.Fprint(r.out, "# ")
	width := 0
	for piece := range strings.SplitAfterSeq(fmt.Sprintf(format, args...), ",") {
		n := utf8.RuneCountInString(piece)
		if width+n > commentWidth && strings.HasPrefix(piece, " ") {
			fmt.Fprint(r.out, "\n#  ")
			width = 0
		}
		fmt.Fprint(r.out, piece)
		width += n
	}
	fmt.Fprint(r.out, "\n")
}

// sayList writes a sentence that lists formulas, unless there are none.
func sayList[F formula](r pdeReport, label string, items []F, more bool) {
	var texts []string
	for _, item := range items {
		if r.ctx.Err() == nil {
			texts = append(texts, r.math(item))
		}
	}
	if more {
		texts = append(texts, "...")
	}
	if len(texts) > 0 {
		r.sayf("%s: %s", label, strings.Join(texts, ", "))
	}
}

// display writes formulas, one a line.
func display[F formula](r pdeReport, lines ...F) {
	for i, line := range lines {
		switch {
		case r.ctx.Err() != nil:
			return
		case !r.latex:
			fmt.Fprintln(r.out, line.String())
		case i == 0:
			fmt.Fprint(r.out, "\\begin{align*}\n"+aligned(line))
		default:
			fmt.Fprint(r.out, " \\\\\n"+aligned(line))
		}
	}
	if r.latex && len(lines) > 0 {
		fmt.Fprint(r.out, "\n\\end{align*}\n")
	}
}

func aligned(f formula) string { return strings.ReplaceAll(f.LaTeX(), " = ", " &= ") }

// system writes a .pde file, or its equations and assumptions for LaTeX.
func (r pdeReport) system(s *pde.System) {
	if !r.latex {
		header := *s
		header.Equations = nil
		fmt.Fprint(r.out, header.String())
	}
	if display(r, s.Equations...); r.latex {
		r.assumptions(s.Nonzero)
	}
}

func (r pdeReport) assumptions(nonzero []pde.Expr) { sayList(r, "assumed nonzero", nonzero, false) }

// plural returns a count, given as text, with its noun.
func plural(count, noun string) string {
	if count != "1" {
		noun += "s"
	}
	return count + " " + noun
}

// pdeHead is the start of every JSON result.
type pdeHead struct {
	Version     int               `json:"version"`
	Independent []string          `json:"independent"`
	Dependent   []string          `json:"dependent"`
	Parameters  []string          `json:"parameters"`
	Functions   []pdeFunctionJSON `json:"functions"`
	Nonzero     []pde.Expr        `json:"nonzero"`
}

type pdeFunctionJSON struct {
	Name      string   `json:"name"`
	Arguments []string `json:"arguments"`
}

type pdeEquationJSON struct {
	Left  pde.Expr `json:"left"`
	Right pde.Expr `json:"right"`
}

func newPDEHead(space *pde.Space, nonzero []pde.Expr) pdeHead {
	names := space.Names()
	functions := mapList(names.Functions, func(f pde.Function) pdeFunctionJSON { return pdeFunctionJSON(f) })
	return pdeHead{1, names.Independent, names.Dependent, nonNil(names.Parameters), functions, nonNil(nonzero)}
}

func equationsJSON(equations []pde.Equation) []pdeEquationJSON {
	return mapList(equations, func(e pde.Equation) pdeEquationJSON { return pdeEquationJSON(e) })
}

// nonNil keeps an empty list from becoming null in JSON.
func nonNil[T any](list []T) []T { return append([]T{}, list...) }

// mapList never returns nil.
func mapList[S, T any](list []S, f func(S) T) []T {
	mapped := make([]T, len(list))
	for i, item := range list {
		mapped[i] = f(item)
	}
	return mapped
}
