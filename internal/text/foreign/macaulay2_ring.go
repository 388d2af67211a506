package foreign

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// symbolFor is the function by which our scripts name a variable with any word.
const symbolFor = "symbolFor'"

var macaulay2Fields = wordSet("QQ ZZ RR CC GF frac toField")

// isRing reports whether t has a list of variables, which is all that square brackets are used for.
func (m *macaulay2) isRing(t text) bool {
	i := t.find("[")
	return 0 < i && i < len(t.string) && !strings.Contains(t.string[:i], "=")
}

func (m *macaulay2) ring(t text, name string, value text) error {
	if m.Names != nil {
		return m.secondRing(t)
	}
	i := value.find("[")
	field := value.slice(0, i)
	inside, rest, _ := value.from(i).group("[")
	modulus, modular := strings.CutPrefix(rest.string, "/")
	var err error
	switch modulus = strings.TrimSpace(modulus); {
	case field.string == "ZZ" && modular && syntax.IsDigits(modulus):
		err = m.primeField(rest, modulus)
	case modular:
		err = m.quotientRing(rest)
	case rest.string != "":
		err = m.otherField(field)
	default:
		err = m.field(field)
	}
	if err != nil {
		return err
	}
	var names []string
	options := map[string]text{}
	for _, item := range inside.split(",") {
		if key, after := item.word(); strings.HasPrefix(after.string, "=>") {
			if options[key] = after.from(2); key != "MonomialOrder" && key != "Degrees" && key != "MonomialSize" {
				return m.src.Errorf(item.pos, "the option %s is not followed", syntax.Short(key))
			}
			continue
		}
		more, err := m.variableRange(item)
		if names = append(names, more...); err != nil {
			return err
		} else if len(names) > syntax.MaxNames {
			break
		}
	}
	if err := m.declare(inside.pos, name, names); err != nil {
		return err
	}
	parts, err := m.ordering(t, options)
	m.setOrder(max(t.pos, options["MonomialOrder"].pos), parts, err)
	return nil
}

// standsFor matches the comments in which our scripts give the name that a variable had.
var standsFor = syntax.Pattern(`(?m)^-- (\S+) stands for (_\S+|\S+[])}]) *$`)

func (m *macaulay2) declare(pos int, ring string, names []string) error {
	if err := m.declareVariables(pos, names); err != nil {
		return err
	}
	m.ringName, m.known[ring] = ring, true
	original := map[string]string{}
	for _, match := range standsFor().FindAllStringSubmatch(m.unmasked.Text[:pos], -1) {
		original[match[1]] = match[2]
	}
	for v, name := range names {
		if original[name] != "" {
			names[v], m.aliases[name] = original[name], original[name]
		}
		if stem, _, _ := strings.Cut(name, "_"); stem != "" {
			m.known[stem] = true
		}
	}
	for _, stem := range m.quoted {
		delete(m.known, stem)
	}
	for v := 0; v < len(names) && ring != ""; v++ {
		m.bindAlias(ring+"_"+strconv.Itoa(v), v)
	}
	return m.setNames(pos, names)
}

func (m *macaulay2) field(t text) error {
	t, _ = t.inside("(")
	if value, ok := m.fields[t.string]; ok {
		t = value
	}
	first, rest := t.word()
	if first == "ZZ" && strings.HasPrefix(rest.string, "/") {
		rest = rest.from(1)
	} else if first != "GF" {
		switch {
		case t.string == "QQ":
		case rest.string == "" && (first == "RR" || strings.HasPrefix(first, "RR_")):
			m.warnRounded(t.pos)
		default:
			return m.otherField(t)
		}
		return nil
	}
	rest, _ = rest.inside("(")
	if value, ok := m.fields[rest.string]; ok && m.integers[rest.string] == "" {
		rest = value
	}
	return m.primeField(rest, rest.string)
}

// macaulay2Symbol matches the ways in which our scripts quote a name or a stem.
var macaulay2Symbol = syntax.Pattern(`^(?:\(symbol (\w+)\)|symbol ([\pL\d]+)|symbolFor'+ "([^"]+)"|getSymbol *"([^"]+)"|\(getGlobalSymbol\(new Dictionary, "([^"]+)"\)\))(?:(_)"([^"]*)"|(_.+))?$`)

// variableRange returns the names of x, a..d, x_1..x_n or x_(1,1)..x_(2,3).
func (m *macaulay2) variableRange(t text) ([]string, error) {
	if match := macaulay2Symbol().FindStringSubmatch(m.unmasked.Slice(t.span())); match != nil {
		m.quoted = append(m.quoted, match[3]+match[5])
		return []string{strings.Join(match[1:], "")}, nil
	}
	i := strings.Index(t.string, "..")
	if i < 0 {
		if strings.ContainsAny(t.string, "({") {
			return []string{t.compact()}, nil
		}
		return []string{t.string}, nil
	}
	first, last := t.slice(0, i), t.from(i+2)
	if a, b := first.string, last.string; len(a) == 1 && len(b) == 1 && a <= b {
		var names []string
		for c := rune(a[0]); c <= rune(b[0]); c++ {
			names = append(names, string(c))
		}
		return names, nil
	}
	stem, from, okFrom := m.subscripted(first)
	lastStem, to, okTo := m.subscripted(last)
	if !okFrom || !okTo || stem != lastStem || len(from) != len(to) {
		return nil, m.src.Errorf(t.pos, "expected a range such as a..d, x_1..x_4 or x_(1,1)..x_(2,3)")
	}
	names, closer := []string{stem}, ""
	if len(from) > 1 {
		names, closer = []string{stem + "("}, ")"
	}
	for k := range from {
		if from[k] > to[k] {
			return nil, m.src.Errorf(t.pos, "the range is empty")
		} else if int64(to[k])-int64(from[k]) >= syntax.MaxNames {
			return nil, m.tooManyNames(t.pos)
		}
		indices, end := make([]int, to[k]-from[k]+1), ","
		for j := range indices {
			indices[j] = from[k] + j
		}
		if k == len(from)-1 {
			end = closer
		}
		var err error
		if names, err = m.extend(t, names, indices, end); err != nil {
			return nil, err
		}
	}
	return names, nil
}

// subscripted cuts x_1, x_(1,2) or x1 into the part before its indices, and those.
func (m *macaulay2) subscripted(t text) (stem string, indices []int, ok bool) {
	i := strings.IndexByte(t.string, '_') + 1
	if i == 0 {
		i = len(strings.TrimRight(t.string, "0123456789"))
	}
	inside, _ := t.from(i).inside("(")
	indices, ok = m.integerList(inside)
	return t.string[:i], indices, ok
}

// ordering returns the parts of an order, and sets the ranking. The variables
// that no block takes are ordered by GRevLex, which weighs them by their degrees.
func (m *macaulay2) ordering(t text, options map[string]text) (parts []part, err error) {
	n := len(m.Names)
	degrees := ones(n)
	if value, ok := options["Degrees"]; ok {
		if degrees, ok = m.numbers(value); !ok || len(degrees) != n {
			return nil, errors.New("expected one integer as the degree of each variable")
		}
	}
	used := 0
	grevlex := func(size int) (part, error) {
		if size < 1 || size > n-used {
			return part{}, fmt.Errorf("its blocks do not add up to %d variables", n)
		}
		return weighted(degrees[used : used+size])
	}
	m.doubtRanking(t.pos)
	value := options["MonomialOrder"]
	if first, rest := value.word(); first == "ProductOrder" {
		value = rest
	}
	value, _ = value.inside("{")
	for i, item := range value.split(",") {
		kind, rest := item.word()
		if strings.HasPrefix(rest.string, "=>") {
			rest = rest.from(2)
		}
		if syntax.IsDigits(item.string) {
			kind, rest = "GRevLex", item
		}
		size, sized := m.integer(rest)
		if rest.string == "" {
			size, sized = n-used, true
		}
		weights, listed := m.numbers(rest)
		var p part
		switch {
		case m.spend(item, len(weights)) != nil:
			err = errLargeMatrix
		case kind == "Position" || kind == "MonomialSize":
			if rest.string == "Down" {
				if m.RankingErr = nil; i == 0 {
					m.Ranking = order.PositionOverTerm
				}
			}
			continue
		case kind == "GRevLex" && sized:
			p, err = grevlex(size)
		case kind == "GRevLex" && listed:
			p, err = weighted(weights)
		case kind == "Weights" && listed:
			p.weights = weights
		case !sized || size < 1 || size > n:
			err = fmt.Errorf("%s is not known", syntax.Short(item.compact()))
		case kind == "Lex":
			p = block(order.Lex, size)
		case kind == "GLex":
			p = block(order.GrLex, size)
		case kind == "Eliminate" && m.spend(item, size) == nil:
			p.weights = ones(size)
		default:
			err = fmt.Errorf("%s is local, or not known", syntax.Short(item.compact()))
		}
		if parts, used = append(parts, p), used+p.Variables; err != nil {
			return nil, err
		}
	}
	if used < n {
		p, err := grevlex(n - used)
		return append(slices.Clip(parts), p), err
	}
	return parts, nil
}

// numbers returns the integers of {1, 2, 3}, in which 2:1 stands for two ones.
func (m *macaulay2) numbers(t text) (values []int, ok bool) {
	if t, ok = t.inside("{"); !ok {
		return nil, false
	}
	for _, item := range t.split(",") {
		count := 1
		if before, after, repeated := item.cut(":"); repeated {
			count, ok = m.integer(before)
			item = after
		}
		more, okMore := m.integerList(item)
		if !ok || !okMore || count < 0 || count > syntax.MaxNames || len(values)+count*len(more) > syntax.MaxNames {
			return nil, false
		}
		values = append(values, slices.Repeat(more, count)...)
	}
	return values, values != nil
}
