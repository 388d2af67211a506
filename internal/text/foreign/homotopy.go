package foreign

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// readPHCpack reads the number of polynomials, perhaps that of the variables, and
// then polynomials that each end in a semicolon. Notes and solutions may follow.
// The variables come in the order in which they first occur.
func readPHCpack(d *Document) error {
	head, rest, _ := whole(d.src).cut("\n")
	counts := strings.Fields(head.string)
	count, err := strconv.Atoi(counts[0])
	if err != nil || count == 0 {
		return d.src.Errorf(head.pos, "expected the number of polynomials")
	}
	body := syntax.Span{Start: rest.pos}
	var items []text
	for len(items) < count {
		item, after, ended := rest.cut(";")
		if !ended {
			return d.src.Errorf(rest.pos, "expected %d polynomials that each end in ;, and found %d", count, len(items))
		}
		items, rest, body.End = append(items, item), after, item.span().End
	}
	if next, _, ended := strings.Cut(rest.string, ";"); ended && !strings.Contains(next, ":") && strings.TrimSpace(next) != "" {
		return d.src.Errorf(rest.pos, "more polynomials follow than the %d that the first line gives", count)
	}
	nodes, err := d.src.Occurring(body)
	if err != nil {
		return err
	}
	names := make([]string, len(nodes))
	for v := range nodes {
		if names[v] = nodes[v].Text; strings.EqualFold(names[v], "i") {
			return d.imaginary(int(nodes[v].Pos), names[v])
		}
	}
	if want := counts[len(counts)-1]; want != strconv.Itoa(len(names)) {
		d.Warnings = append(d.Warnings, d.src.Errorf(head.pos, "%d variables occur, not %s", len(names), syntax.Short(want)))
	}
	return cmp.Or(d.setNames(body.Start, names), d.addAll(items))
}

func (d *Document) imaginary(pos int, name string) error {
	return d.src.Errorf(pos, "%s is the imaginary unit, and coefficients must be rational", name).
		Mendf("use a variable j in its place, with the polynomial j^2 + 1")
}

// A bertini reads declarations of variables and functions, and assignments.
type bertini struct {
	*script
	functions []text
	values    map[string][]int32
}

func readBertini(d *Document) error {
	masked, err := lexicon{line: "%"}.mask(d.src)
	if err != nil {
		return err
	}
	b := bertini{script: newScript(d, masked, syntax.Program), values: map[string][]int32{}}
	b.variables = map[string]bool{}
	rest := whole(d.src)
	if first, after := rest.word(); first == "CONFIG" { // settings of the path tracker
		end := strings.Index(after.string, "END;")
		if end < 0 {
			return d.src.Errorf(rest.pos, "the CONFIG section has no END;")
		}
		rest = after.from(end + len("END;"))
	}
	start := rest.pos
	if first, after := rest.word(); first == "INPUT" {
		rest = after
	}
	for rest.string != "" {
		t, after, ended := rest.cut(";")
		if t.string == "END" {
			break
		} else if !ended {
			return d.src.Errorf(t.span().End, "the last statement does not end in ;").Mendf("the file may be cut short")
		}
		if err := b.statement(t); err != nil {
			return err
		}
		rest = after
	}
	if b.functions == nil {
		return d.src.Errorf(start, "no function is declared")
	}
	for _, f := range b.functions {
		if b.values[f.string] == nil {
			return d.src.Errorf(f.pos, "the function %s is not defined", syntax.Short(f.string))
		}
		d.result.gens = append(d.result.gens, b.values[f.string])
	}
	return d.setNames(start, d.Names)
}

func (b *bertini) statement(t text) error {
	first, rest := t.word()
	if name, value, assigns := t.cut("="); assigns {
		if !syntax.IsVariable(name.string) || b.values[name.string] != nil {
			return b.unfollowed(t)
		}
		for word, after := range value.words() {
			if word == "I" {
				return b.imaginary(strings.LastIndexByte(b.src.Text[:after.pos], 'I'), word)
			}
		}
		b.values[name.string] = []int32{int32(len(b.steps))}
		return b.bindPoly(t, name.string, value)
	}
	switch first {
	case "variable_group", "hom_variable_group", "variable":
		for _, name := range rest.split(",") {
			if b.values[name.string] != nil {
				return b.unfollowed(t)
			}
			b.Names, b.variables[name.string] = append(b.Names, name.string), true
		}
	case "function":
		b.functions = append(b.functions, rest.split(",")...)
	case "constant", "subfunction": // of use only once they are assigned
	default:
		if t.string != "" {
			return b.unfollowed(t)
		}
	}
	return nil
}
