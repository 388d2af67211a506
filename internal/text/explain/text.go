package explain

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/groebner/groebner/criteria"
)

// maxColumns is the most leads that get a column each in the table of cross-derivatives.
const maxColumns = 10

// WriteText writes the explanation and the comparison, if they were asked for,
// and otherwise the list of pairs.
func (r *Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	if r.options.Explain {
		r.writeLeads(out)
		r.writeCrossDerivatives(out)
	} else if !r.options.Compare {
		r.writePairs(out)
	}
	if r.options.Compare {
		r.writeComparison(out)
	}
	first := 0
	for _, p := range r.pairs {
		if p.Kind == criteria.FirstKind {
			first++
		}
	}
	product := "off"
	if r.leads.Setting == criteria.Ideal {
		product = "on"
	}
	fmt.Fprintf(out, "pairs to treat: %d (first kind %d, second kind %d; product criterion %s)\n",
		len(r.pairs), first, len(r.pairs)-first, product)
	return out.Flush()
}

// writeTable aligns rows under a header and ends with a blank line. It writes
// nothing if there are no rows.
func writeTable(out *bufio.Writer, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range slices.Concat([][]string{header}, rows) {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	table.Flush()
	fmt.Fprintln(out)
}

func (r *Report) label(lead int) string { return "f" + strconv.Itoa(r.numbers[lead]) }

// term spells a monomial with its component, if the system has vectors.
func (r *Report) term(exponents []int, component int) string {
	if r.vectors {
		return fmt.Sprintf("%s [%d]", r.monomial(exponents), component+1)
	}
	return r.monomial(exponents)
}

// condition spells the S-polynomial of a pair, as if both elements were monic.
func (r *Report) condition(p criteria.Pair) string {
	side := func(lead int) string {
		cofactor := r.lcm(p)
		for v, e := range r.leads.Exponents[lead] {
			cofactor[v] -= e
		}
		return strings.TrimPrefix(r.monomial(cofactor)+"*", "1*") + r.label(lead)
	}
	return side(p.I) + " - " + side(p.J)
}

func (r *Report) writePairs(out *bufio.Writer) {
	writeTable(out, []string{"i", "j", "kind", "lcm"}, mapped(r.pairs, func(p criteria.Pair) []string {
		return []string{
			strconv.Itoa(r.numbers[p.I]), strconv.Itoa(r.numbers[p.J]),
			p.Kind.String(), r.term(r.lcm(p), r.leads.Components[p.I]),
		}
	}))
}

func (r *Report) writeLeads(out *bufio.Writer) {
	header, rows := []string{"element", "lead"}, make([][]string, len(r.numbers))
	for i, lead := range r.leads.Exponents {
		rows[i] = []string{r.label(i), r.term(lead, r.leads.Components[i])}
	}
	writeTable(out, header, rows)

	rows = make([][]string, len(r.multiples))
	for k, m := range r.multiples {
		// Pairs lists one for each multiple, unless a lead 1 has settled them all.
		condition := "coprime"
		if len(r.pairs) > 0 {
			condition = r.condition(r.pairs[k])
		}
		rows[k] = []string{r.label(m.Lead), strings.Join(mapped(m.Divisors, r.label), " "), condition}
	}
	writeTable(out, []string{"multiple", "minimal divisors", "condition"}, rows)
}

// writeCrossDerivatives writes the paper's table: for each μ, var(μ/σ) under
// each minimal lead σ that divides it, the classes, and the conditions.
func (r *Report) writeCrossDerivatives(out *bufio.Writer) {
	variables := func(list []int) string { return strings.Join(mapped(list, r.name), " ") }
	var columns []int // nil if the hyperedges share one column
	header := []string{"cross-derivative", "hyperedges"}
	if len(r.numbers)-len(r.multiples) <= maxColumns {
		columns = r.minimal()
		header = append(header[:1], mapped(columns, r.label)...)
	}
	header = append(header, "classes", "representatives", "conditions")

	writeTable(out, header, mapped(r.cross, func(d criteria.CrossDerivative[int]) []string {
		edges := make([]string, len(columns))
		for _, edge := range d.Hyperedges {
			if columns == nil {
				edges = append(edges, r.label(edge.Lead)+": "+variables(edge.Variables))
			} else {
				edges[slices.Index(columns, edge.Lead)] = variables(edge.Variables)
			}
		}
		if columns == nil {
			edges = []string{strings.Join(edges, ", ")}
		}
		var classes, representatives []string
		for _, class := range d.Classes {
			classes = append(classes, "{"+variables(class.Variables)+"}")
			representatives = append(representatives, "{"+strings.Join(mapped(class.Leads, r.label), " ")+"}")
		}
		conditions := strings.Join(mapped(d.Pairs, r.condition), ", ")
		if d.Trivial() {
			conditions, representatives = "trivial", nil
		} else if d.Coprime {
			conditions = "coprime"
		}
		return slices.Concat([]string{r.term(d.LCM, d.Component)}, edges,
			[]string{strings.Join(classes, " "), strings.Join(representatives, " "), conditions})
	}))
	if r.omitsTrivial {
		fmt.Fprintf(out, "trivial cross-derivatives are not listed for more than %d minimal leads\n", MaxTrivial)
	}
}

// minimal lists the leads that are not multiples.
func (r *Report) minimal() (leads []int) {
	multiples := r.multiples
	for i := range r.numbers {
		if len(multiples) > 0 && multiples[0].Lead == i {
			multiples = multiples[1:]
		} else {
			leads = append(leads, i)
		}
	}
	return leads
}

func (r *Report) writeComparison(out *bufio.Writer) {
	header := []string{"criterion", "candidates", "first kind", "second kind", "treated"}
	writeTable(out, header, mapped(r.comparison, func(t tally) []string {
		return []string{t.Criterion, fmt.Sprint(t.Candidates), fmt.Sprint(t.FirstKind), fmt.Sprint(t.SecondKind), fmt.Sprint(t.FirstKind + t.SecondKind)}
	}))
}
