package foreign

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/groebner/groebner/internal/text/syntax"
)

var (
	// macaulay2Bases compute a basis, macaulay2Same give other generators of the
	// same ideal, and macaulay2Ideals make another ideal.
	macaulay2Bases  = wordSet("gb groebnerBasis")
	macaulay2Same   = wordSet("gens generators mingens trim flatten entries toList toSequence")
	macaulay2Makers = wordSet("ideal monomialIdeal matrix transpose image map")
	macaulay2Ideals = wordSet("radical saturate eliminate quotient intersect minors kernel ker homogenize sub substitute annihilator ann")
	// macaulay2Pure change none of their arguments, nor the ring.
	macaulay2Pure = wordSet(`print toString toExternalString net netList tex describe time elapsedTime timing assert dim codim degree degrees
		genus numgens ring vars leadTerm leadMonomial leadCoefficient hilbertSeries hilbertPolynomial hilbertFunction reduceHilbert poincare
		res resolution freeResolution betti regularity pdim syz basis decompose minimalPrimes primaryDecomposition associatedPrimes
		isPrime isHomogeneous isSubset factor jacobian det rank coker cokernel module selectInSubring first last length oo ooo
		true false and or not stdio endl`)
	macaulay2Settings = wordSet("gbTrace printWidth printingPrecision")
	macaulay2Loaders  = wordSet("needsPackage loadPackage")

	macaulay2Precision = syntax.Pattern(`\b([0-9.]+)(p[0-9]+)`)
)

// A macaulay2 reads a script for Macaulay2.
type macaulay2 struct {
	*script
	ringName string
	quoted   []string        // the stems of variables that are made from strings, and so hide no function
	fields   map[string]text // what names were given before the ring
}

func readMacaulay2(d *Document) error {
	masked, err := lexicon{line: "--", open: "-*", close: "*-", quotes: `"`}.mask(d.src)
	if err != nil {
		return err
	}
	maskSums(masked, "sum {")
	if strings.Contains(d.src.Text, "RR_") {
		masked = macaulay2Precision().ReplaceAllFunc(masked, func(number []byte) []byte { // 1.5p53 becomes 0001.5
			mantissa, precision, _ := strings.Cut(string(number), "p")
			return []byte(strings.Repeat("0", len(precision)+1) + mantissa)
		})
	}
	m := macaulay2{script: newScript(d, masked, syntax.Macaulay2), fields: map[string]text{}}
	for rest := whole(d.src); rest.string != ""; {
		var t text
		t, rest = rest.line()
		if first, _ := t.word(); first == "end" || first == "exit" || first == "quit" {
			break
		}
		if err := m.statement(t); err != nil {
			return err
		}
	}
	return m.choose()
}

func (m *macaulay2) statement(t text) error {
	name, rest := t.word()
	if (name == "time" || name == "elapsedTime") && !m.known[name] && !strings.HasPrefix(rest.string, "=") {
		t = rest
		name, rest = t.word()
	}
	argument, _ := rest.inside("(")
	first, options, _ := argument.cut(",")
	_, quoted := first.quoted(m.unmasked)
	switch {
	case t.string == "", t.string == "restart" && m.Names == nil, name == "use" && argument.string == m.ringName:
		return nil
	case macaulay2Loaders[name] && quoted:
		return m.harmless(options)
	case strings.ContainsAny(t.string[:1], "+-*/^,"):
		return m.src.Errorf(t.pos, "this line does not continue the one above").Mendf("end that one with the operator")
	case strings.HasPrefix(rest.string, ":="):
		rest = rest.from(1)
	case !strings.HasPrefix(rest.string, "=") || strings.HasPrefix(rest.string, "=="):
		return m.expression(t)
	}
	if name == "" || m.ringName == name {
		return m.secondRing(t)
	}
	return m.assign(t, name, rest.from(1))
}

// expression follows a statement that assigns nothing.
func (m *macaulay2) expression(t text) error {
	switch first, _ := t.word(); {
	case m.isRing(t):
		return m.ring(t, "", t)
	case first == "ideal":
		l, err := m.generators(t, 0)
		m.asked = append(m.asked, l)
		return err
	}
	return m.pure(t)
}

func (m *macaulay2) assign(t text, name string, value text) error {
	first, rest := value.word()
	index, indexed := strings.CutPrefix(value.string, m.ringName+"_")
	if v, err := strconv.Atoi(index); indexed && err == nil && m.bindAlias(name, v) {
		return nil
	}
	n, isInteger := m.integer(value)
	switch {
	case macaulay2Settings[name]:
		return m.pure(value)
	case isInteger:
		return m.bindInteger(t, name, n)
	case m.isRing(value):
		return m.ring(t, name, value)
	case first == m.ringName && strings.HasPrefix(rest.string, "/") && first != "":
		return m.quotientRing(t)
	case m.Names == nil && strings.HasPrefix(name, symbolFor) && first == "name":
		return nil
	case m.Names == nil && (macaulay2Fields[first] || strings.HasPrefix(first, "RR_") || strings.Trim(value.string, "0123456789^+- ") == ""):
		m.fields[name] = value
		return m.hide(t, name)
	case m.isList(value):
		l, err := m.generators(value, 0)
		return cmp.Or(err, m.bindList(t, name, l))
	case macaulay2Pure[first] && !m.known[first]:
		return cmp.Or(m.pure(value), m.hide(t, name))
	}
	return m.bindPoly(t, name, value)
}

// isList reports whether t starts with a list, a matrix, an ideal or a module.
func (m *macaulay2) isList(t text) bool {
	first, _ := t.word()
	if inside, _, ok := t.group("("); ok {
		word, _ := inside.word()
		return inside.find(",") < len(inside.string) || m.lists[word] != nil || word == "ideal"
	}
	return m.lists[first] != nil || strings.HasPrefix(t.string, "{") ||
		!m.known[first] && (macaulay2Bases[first] || macaulay2Same[first] || macaulay2Makers[first] || macaulay2Ideals[first])
}

// generators returns the list that t is; a polynomial is a list of one.
func (m *macaulay2) generators(t text, depth int) (*list, error) {
	if err := m.checkNesting(t, depth); err != nil {
		return nil, err
	}
	if l := m.named(t.string); l != nil {
		return l, nil
	}
	if !m.isList(t) {
		entry, err := m.entry(t)
		return &list{gens: [][]int32{entry}, ingredient: true}, err
	}
	if inside, ok := t.inside("({"); ok {
		return m.combine(t, inside.split(","), depth, false)
	}
	if t.find("-*/^:|%_#@=<>") < len(t.string) {
		return m.unknown(t), m.pure(t)
	}
	if terms := t.split("+"); len(terms) > 1 {
		return m.combine(t, terms, depth, true)
	}
	return m.call(t, depth)
}

// combine returns the items of a list, or a sum. Only to an ideal does + add generators.
func (m *macaulay2) combine(t text, items []text, depth int, sum bool) (*list, error) {
	parts := make([]*list, len(items))
	for i, item := range items {
		var err error
		if parts[i], err = m.generators(item, depth+1); err != nil {
			return nil, err
		}
		if len(items) > 1 && parts[i].rank > 0 || sum && parts[0].ingredient {
			return m.unknown(t), nil
		}
	}
	l, err := m.join(t, parts)
	if err == nil && len(parts) != 1 && l.unknownAt == 0 {
		l.ingredient = !sum
	}
	return l, err
}

// call returns the value of a function at what follows it.
func (m *macaulay2) call(t text, depth int) (*list, error) {
	function, argument := t.word()
	inside, enclosed := argument.inside("(")
	arguments := inside.split(",")
	switch {
	case len(arguments) == 0 && !enclosed || m.known[function] || macaulay2Ideals[function] || function == "":
		return m.unknown(t), m.pure(t)
	case function == "matrix" && len(arguments) > 0:
		if len(arguments) == 2 && arguments[0].string == m.ringName {
			inside = arguments[1]
		}
		return m.matrix(inside)
	case function == "map" && len(arguments) == 3 && arguments[1].string == "" && strings.HasPrefix(arguments[0].string, m.ringName+"^"):
		argument = arguments[2]
	case function == "map":
		return m.unknown(t), m.pure(t)
	case macaulay2Bases[function]:
		return m.basis(inside, depth)
	}
	l, err := m.generators(argument, depth+1)
	if err != nil || l.unknownAt > 0 {
		return l, err
	}
	if err := m.spend(t, len(l.gens)*max(l.rank, 1)); err != nil {
		return nil, err
	}
	switch function {
	case "ideal", "monomialIdeal":
		if function == "monomialIdeal" { // of the leading monomials
			return m.unknown(t), nil
		}
		if l.rank == 0 && !l.ingredient {
			return l, nil
		}
		return &list{gens: transposed([][]int32{concat(l.gens)})}, nil
	case "image":
		return &list{gens: l.gens, rank: max(l.rank, 1)}, nil
	case "transpose":
		return &list{gens: transposed(l.gens), rank: len(l.gens), ingredient: true}, nil
	}
	return l, nil
}

// matrix returns the columns of a list of rows.
func (m *macaulay2) matrix(t text) (*list, error) {
	inside, ok := t.inside("{")
	var rows [][]int32
	for _, item := range inside.split(",") {
		row, enclosed := item.inside("{")
		if !ok || !enclosed {
			return m.unknown(t), m.pure(t)
		}
		entries, err := m.entries(row)
		if rows = append(rows, entries); err != nil {
			return nil, err
		} else if len(entries) != len(rows[0]) {
			return nil, m.src.Errorf(item.pos, "the rows differ in length")
		}
	}
	return &list{gens: transposed(rows), rank: len(rows), ingredient: true}, nil
}

func concat(rows [][]int32) (all []int32) {
	for _, row := range rows {
		all = append(all, row...)
	}
	return all
}

// transposed returns the columns of rows of one length.
func transposed(rows [][]int32) (columns [][]int32) {
	for _, row := range rows {
		if columns == nil {
			columns = make([][]int32, len(row))
		}
		for j, entry := range row {
			columns[j] = append(columns[j], entry)
		}
	}
	return columns
}

// basis notes that the script asks for the basis of t, which options may follow.
func (m *macaulay2) basis(t text, depth int) (*list, error) {
	first, options, _ := t.cut(",")
	if options.string != "" && (!strings.Contains(options.string, "=>") || strings.Contains(options.string, "Limit")) {
		return nil, m.unfollowed(options)
	}
	l, err := m.generators(first, depth+1)
	m.asked = append(m.asked, l)
	return l, cmp.Or(err, m.harmless(options))
}

// pure accepts an expression that changes nothing, and notes the bases in it.
func (m *macaulay2) pure(t text) error {
	if err := m.harmless(t); err != nil {
		return err
	}
	return m.findBases(t, macaulay2Bases, func(after text) (text, error) {
		inside, rest, ok := after.group("(")
		if !ok {
			end := after.find(",)}]<=%+-")
			inside, rest = after.slice(0, end), after.from(end)
		}
		_, err := m.basis(inside, 0)
		return rest, err
	})
}

var macaulay2Comparisons = strings.NewReplacer("===", "", "==", "", "=>", "", "!=", "", "<=", "", ">=", "")

func (m *macaulay2) harmless(t text) error {
	if bare := macaulay2Comparisons.Replace(t.string); t.hasStray() || strings.ContainsAny(bare, "=[;") || strings.Contains(bare, "<-") {
		return m.unfollowed(t)
	}
	for word, after := range t.words() {
		stem, _, _ := strings.Cut(word, "_")
		switch {
		case stem == m.ringName && strings.HasPrefix(after.string, "/"): // would move the variables to the quotient
			return m.quotientRing(t)
		case stem == "", m.known[word], m.known[stem], unicode.IsDigit(rune(word[0])), 'A' <= word[0] && word[0] <= 'Z':
		case !macaulay2Pure[stem] && !macaulay2Bases[word] && !macaulay2Same[word] && !macaulay2Makers[word] && !macaulay2Ideals[word]:
			return m.unfollowed(t)
		}
	}
	return nil
}
