package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/solve"
)

// maxTableWidth is the width beyond which solutions are listed one coordinate a line.
const maxTableWidth = 120

func counted(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// summary counts the solutions, as in "4 solutions (6 with multiplicity), 2 real".
func (r *solveReport) summary() string {
	degree, distinct := r.system.Degree(), r.system.Distinct()
	if degree == 0 {
		return "no solution"
	}
	text := counted(distinct, "solution")
	if distinct != degree {
		text += fmt.Sprintf(" (%d with multiplicity)", degree)
	}
	reals := r.found
	if !r.onlyReal() {
		reals = len(slices.DeleteFunc(slices.Clone(r.solutions), func(x solve.Solution) bool { return !x.IsReal() }))
	}
	switch {
	case r.parametrization:
	case !r.overRationals():
		text = fmt.Sprintf("degree %d, %s in %v", degree, counted(r.found, "solution"), r.ring.Field())
	case reals == 0:
		text += ", none real"
	case reals == distinct && reals > 1:
		text += ", all real"
	default:
		text += fmt.Sprintf(", %d real", reals)
	}
	if r.where != nil {
		text += fmt.Sprintf(", %d with %s", len(r.solutions), strings.Join(r.where, " and "))
	}
	return text
}

// writeVerdict says if the result is not proved.
func (r *solveReport) writeVerdict(w io.Writer) {
	if !r.system.Proved() {
		fmt.Fprintln(w, "\nresult: probabilistic (--certify proves it)")
	}
}

func (r *solveReport) writeText(w io.Writer) {
	defer r.writeVerdict(w)
	if fmt.Fprintln(w, r.summary()); len(r.solutions) == 0 {
		return
	}
	names := r.ring.Variables()
	columns, multiplicities := make([][]string, len(names)), []string{"multiplicity"}
	for i, name := range names {
		columns[i] = []string{name}
	}
	for _, x := range r.solutions {
		for i, c := range x.Coordinates() {
			columns[i] = append(columns[i], coordinateText(c))
		}
		multiplicities = append(multiplicities, strconv.Itoa(x.Multiplicity()))
	}
	if slices.ContainsFunc(r.solutions, func(x solve.Solution) bool { return x.Multiplicity() > 1 }) {
		columns = append(columns, multiplicities)
	}
	if lines := tabulate(columns); widest(lines) <= maxTableWidth {
		fmt.Fprintf(w, "\n%s\n", strings.Join(lines, "\n"))
		return
	}
	for k, x := range r.solutions {
		if fmt.Fprintf(w, "\nsolution %d", k+1); x.IsReal() {
			fmt.Fprint(w, ", real")
		}
		if x.Multiplicity() > 1 {
			fmt.Fprintf(w, ", multiplicity %d", x.Multiplicity())
		}
		for i, name := range names {
			fmt.Fprintf(w, "\n  %-*s = %s", widest(names), name, afterSign(columns[i][k+1]))
		}
		fmt.Fprintln(w)
	}
}

// coordinateText gives a fraction as a decimal too, and an integer as it is.
func coordinateText(c solve.Coordinate) string {
	if q := c.Rat(); q != nil && !q.IsInt() {
		re, _, _ := c.Decimals()
		return re + " (" + q.RatString() + ")"
	}
	return c.String()
}

// afterSign leaves room for the minus sign that a text may lack.
func afterSign(text string) string {
	if strings.HasPrefix(text, "-") {
		return text
	}
	return " " + text
}

func widest(texts []string) (width int) {
	for _, text := range texts {
		width = max(width, utf8.RuneCountInString(text))
	}
	return width
}

// tabulate sets columns side by side, with any minus signs standing out to the left.
func tabulate(columns [][]string) []string {
	lines := make([]string, len(columns[0]))
	for _, column := range columns {
		if slices.ContainsFunc(column, func(cell string) bool { return cell == afterSign(cell) }) {
			column = slices.Clone(column)
			for k, cell := range column {
				column[k] = afterSign(cell)
			}
		}
		width := widest(column)
		for k, cell := range column {
			lines[k] += fmt.Sprintf("%-*s", width+3, cell)
		}
	}
	for k, line := range lines {
		lines[k] = strings.TrimRight(line, " ")
	}
	return lines
}

func (r *solveReport) writeParametrization(w io.Writer) error {
	p, err := r.system.Parametrization()
	if err != nil {
		return err
	}
	if r.format == "json" {
		return r.writeParametrizationJSON(w, p)
	}
	if fmt.Fprintln(w, r.summary()); r.system.Degree() > 0 {
		fmt.Fprintf(w, "\n%v\n", p)
	}
	r.writeVerdict(w)
	return nil
}
