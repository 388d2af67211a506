package foreign

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// Limits on a script, beside those on any text.
const (
	maxNesting = 32      // of lists and of calls on ideals; each level reads its text again
	maxCopies  = 1 << 24 // of generators, from one ideal to another
	freeLength = 1 << 16 // of a list, beyond a generator for each byte of the script
	maxRank    = 1 << 20
)

// A script has what Singular and Macaulay2 have in common: one ring, and names
// for integers, polynomials and ideals.
type script struct {
	*Document
	unmasked *syntax.Source

	variables map[string]bool   // and their aliases
	known     map[string]bool   // names that have a value, and stems of variables
	integers  map[string]string // in digits
	lists     map[string]*list
	asked     []*list // those whose basis the script computes
	copies    int
	finding   bool // findBases is at work
}

func newScript(d *Document, masked []byte, dialect syntax.Dialect) *script {
	s := &script{
		Document: d, unmasked: d.src, known: map[string]bool{}, integers: map[string]string{},
		lists: map[string]*list{},
	}
	d.src, d.dialect = d.src.Masked(string(masked)), dialect
	return s
}

// unfollowed refuses a statement.
func (s *script) unfollowed(t text) *syntax.Error {
	return s.src.Errorf(t.pos, "this statement could change the ideal, and is not followed").
		Mendf("keep the ring and the ideal, written out, and remove the rest")
}

func (s *script) secondRing(t text) error {
	return s.src.Errorf(t.pos, "a second ring is not followed").Mendf("keep one ring, with its ideal")
}

func (s *script) quotientRing(t text) error {
	return s.src.Errorf(t.pos, "a quotient ring is not followed").Mendf("add its relations to the ideal, in the polynomial ring")
}

func (s *script) otherField(t text) error {
	return s.src.Errorf(t.pos, "the coefficients are neither the rationals nor a prime field").
		Mendf("make each parameter a variable, and add any minimal polynomial to the ideal")
}

func (s *script) declareVariables(pos int, names []string) error {
	s.variables = map[string]bool{}
	for _, name := range names {
		stem, _ := text{string: name}.word()
		if s.variables[name] = true; s.lists[name] != nil || s.integers[name] != "" {
			return s.src.Errorf(pos, "%s has a value already", syntax.Short(name))
		}
		s.known[stem] = true
	}
	return s.setNames(pos, names)
}

// bind makes way for a new value of the name that t assigns to.
func (s *script) bind(t text, name string) error {
	if name == "" || s.variables[name] {
		return s.unfollowed(t)
	}
	if old := s.lists[name]; old != nil {
		old.replaced = true
	}
	s.known[name] = true
	delete(s.lists, name)
	delete(s.integers, name)
	return nil
}

// hide gives a name a value that is not followed, and that no polynomial may use.
func (s *script) hide(t text, name string) error {
	s.add(step{name: name})
	return s.bind(t, name)
}

func (s *script) bindList(t text, name string, l *list) error {
	if s.lists[name] == l {
		return nil
	}
	err := s.hide(t, name)
	s.lists[name] = l
	return err
}

func (s *script) bindPoly(t text, name string, value text) error {
	if value.string == "" {
		return s.src.Errorf(value.pos, "the value is missing")
	}
	s.add(step{name: name, span: value.span()})
	return s.bind(t, name)
}

func (s *script) bindInteger(t text, name string, value int) error {
	digits := strconv.Itoa(value)
	src := &syntax.Source{Text: digits}
	err := s.bind(t, name)
	s.integers[name] = digits
	s.add(step{name: name, src: src, span: src.All(), integer: digits})
	return err
}

// bindAlias makes a new name stand for the v-th variable.
func (s *script) bindAlias(name string, v int) bool {
	if name == "" || s.variables[name] || s.known[name] || v < 0 || v >= len(s.Names) {
		return false
	}
	s.aliases[name], s.variables[name], s.known[name] = s.Names[v], true, true
	return true
}

// integer returns the value of t, if it is an integer of 32 bits.
func (s *script) integer(t text) (int, bool) {
	if n, err := strconv.ParseInt(t.string, 10, 32); err == nil {
		return int(n), true
	}
	// Most texts are polynomials, and need no tree.
	for rest := t; rest.string != ""; {
		word, after := rest.word()
		switch {
		case word == "" && strings.Contains("+-*^()", rest.string[:1]):
			after = rest.from(1)
		case !syntax.IsDigits(word) && s.integers[word] == "":
			return 0, false
		}
		rest = after
	}
	src := &syntax.Source{Text: t.string}
	n, err := syntax.NewParser(src, src.All(), syntax.Options{Polynomial: true, Dialect: s.dialect, Integers: s.integers}).Next()
	if n == nil || err != nil {
		return 0, false
	}
	value, err := src.Exponent(n)
	return value, err == nil
}

// integerList returns the values of t: integers and ranges, such as 1, 3..5.
func (s *script) integerList(t text) (values []int, ok bool) {
	for _, item := range t.split(",") {
		from, to := item, item
		if i := strings.Index(item.string, ".."); i >= 0 {
			from, to = item.slice(0, i), item.from(i+2)
		}
		a, okA := s.integer(from)
		b, okB := s.integer(to)
		if !okA || !okB || int64(len(values))+max(int64(a)-int64(b), int64(b)-int64(a)) > maxMatrix*maxMatrix {
			return nil, false
		}
		for values = append(values, a); a != b; values = append(values, a) {
			a += min(1, max(-1, b-a))
		}
	}
	return values, values != nil
}

// extend returns each name followed by each index and by the given end.
func (s *script) extend(t text, names []string, indices []int, end string) ([]string, error) {
	if len(names)*len(indices) > syntax.MaxNames || len(names) > 0 && len(names[0]) > maxRangeName {
		return nil, s.tooManyNames(t.pos)
	}
	var longer []string
	for _, name := range names {
		for _, i := range indices {
			longer = append(longer, name+strconv.Itoa(i)+end)
		}
	}
	return longer, nil
}

// maxRangeName bounds a name that a range multiplies.
const maxRangeName = 256

// primeField sets the characteristic from a modulus, which may be the name of an integer.
func (s *script) primeField(t text, modulus string) error {
	modulus = cmp.Or(s.integers[modulus], modulus)
	if err := s.setCharacteristic(t.pos, modulus); err != nil || s.Characteristic.Sign() != 0 {
		return err
	}
	return s.otherField(t)
}
