package foreign

import (
	"bytes"
	"cmp"
	"errors"
	"strconv"

	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

var (
	sympyImport   = syntax.Pattern(`(?m)^from sympy import [\w, *]+$`)
	sympyRational = syntax.Pattern(`Rational\(-?\w+, *\w+\)`)
	sympyFloat    = syntax.Pattern(`Float\("([0-9.e-]+)", [0-9]+\)`)
	sympyWeight   = syntax.Pattern(`^(?:(-?[0-9]+)\*)?m\[([0-9]+)\]$`)
)

// A sympy reads a Python script as we write it, which assigns symbols, gens, domain, order and G.
type sympy struct {
	*script
	symbols map[string]string
	values  map[string]text
}

func readSymPy(d *Document) error {
	masked, err := lexicon{line: "#", quotes: `"'`}.mask(d.src)
	if err != nil {
		return err
	}
	for _, at := range sympyImport().FindAllIndex(masked, -1) {
		blank(masked[at[0]:at[1]])
	}
	for _, at := range sympyRational().FindAllIndex(masked, -1) {
		call := masked[at[0]:at[1]]
		blank(call[:len("Rational")])
		call[bytes.IndexByte(call, ',')] = '/'
	}
	for _, at := range sympyFloat().FindAllStringSubmatchIndex(d.src.Text, -1) {
		if masked[at[0]] != ' ' { // not in a comment
			blank(masked[at[0]:at[1]])
			copy(masked[at[2]:], d.src.Text[at[2]:at[3]])
		}
	}
	maskSums(masked, "Add(")
	s := sympy{newScript(d, masked, syntax.Python), map[string]string{}, map[string]text{}}
	for rest := whole(d.src); rest.string != ""; {
		var t text
		if t, rest = rest.line(); !s.statement(t) {
			return s.unfollowed(t)
		}
	}
	if len(s.values) < 4 {
		return d.src.Errorf(0, "expected a script that assigns gens, domain, order and G")
	}
	if err := s.ring(); err != nil {
		return err
	}
	return s.elements(s.values["G"])
}

func (s *sympy) statement(t text) bool {
	target, value, _ := t.cut("=")
	function, rest := value.word()
	argument, _ := rest.inside("(")
	name, quoted := argument.quoted(s.unmasked)
	_, assigned := s.values[target.string]
	switch {
	case t.string == "":
	case function == "Symbol" && quoted && len(s.values) == 0 && syntax.IsVariable(target.string):
		s.symbols[target.string] = name
	case !assigned && (target.string == "gens" || target.string == "domain" || target.string == "order" || target.string == "G"):
		s.values[target.string] = value
	default:
		return false
	}
	return true
}

func (s *sympy) ring() error {
	var names []string
	gens, _ := s.values["gens"].inside("[")
	for _, item := range gens.split(",") {
		names = append(names, s.symbols[item.string])
	}
	s.aliases = s.symbols
	if err := s.setNames(gens.pos, names); err != nil {
		return err
	}
	parts, err := s.ordering(s.values["order"])
	s.setOrder(s.values["order"].pos, parts, err)

	domain := s.values["domain"]
	switch first, rest := domain.word(); {
	case first == "GF":
		return s.primeField(domain, rest.string)
	case domain.string == "RR":
		s.warnRounded(domain.pos)
	case domain.string != "QQ":
		return s.otherField(domain)
	}
	return nil
}

// ordering reads the name of an order, or a function that gives weighted degrees.
func (s *sympy) ordering(t text) ([]part, error) {
	n := len(s.Names)
	if name, ok := t.quoted(s.unmasked); ok {
		o, err := order.Parse(name)
		return []part{block(o, n)}, cmp.Or(err, o.Check(n))
	}
	errKey := errors.New("expected its name, or a tuple of weighted degrees")
	head, body, _ := t.cut(":")
	body, ok := body.inside("(")
	forms := body.split(",")
	if !ok || head.string != "lambda m" {
		return nil, errKey
	} else if n > maxMatrix || len(forms) > 2*maxMatrix {
		return nil, errLargeMatrix
	}
	var parts []part
	for _, form := range forms {
		weights := make([]int, n)
		for _, term := range form.split("+") {
			match := sympyWeight().FindStringSubmatch(term.string)
			if match == nil {
				return nil, errKey
			}
			w, errW := strconv.Atoi(cmp.Or(match[1], "1"))
			v, errV := strconv.Atoi(match[2])
			if errW != nil || errV != nil || v >= n || weights[v] != 0 {
				return nil, errKey
			}
			weights[v] = w
		}
		if form.string != "" {
			parts = append(parts, part{weights: weights})
		}
	}
	return append(parts, block(order.Lex, n)), nil
}

func (s *sympy) elements(t text) error {
	if function, rest := t.word(); function == "S" {
		t, _ = rest.inside("(")
	}
	inside, ok := t.inside("[")
	if !ok {
		return s.unfollowed(t)
	}
	items := inside.split(",")
	for i, item := range items {
		if item.string == "" && i == len(items)-1 {
			break
		}
		entries, isVector := item.inside("[")
		gen, err := s.entries(entries)
		if err != nil {
			return err
		}
		if i == 0 && isVector {
			s.result.rank = len(gen)
		}
		if isVector != (s.result.rank > 0) || len(gen) != max(s.result.rank, 1) {
			return s.src.Errorf(item.pos, "expected polynomials, or vectors of one length")
		}
		s.result.gens = append(s.result.gens, gen)
	}
	return nil
}
