package foreign

import (
	"cmp"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

var (
	// singularBases compute a standard basis, and singularSame other generators of the same ideal.
	singularBases = wordSet("std groebner slimgb stdfglm stdhilb sba modStd")
	singularSame  = wordSet("ideal module interred minbase")
	// singularPure change none of their arguments, nor the ring.
	singularPure = wordSet(`print printf sprintf string write option size ncols nrows nvars npars char var varstr ordstr charstr
		typeof dim vdim kbase degree deg mult hilb homog lead leadcoef leadexp leadmonom reduce NF lift syz res mres sres lres nres
		minres betti eliminate elim sat quotient intersect radical primdecGTZ primdecSY minAssGTZ minAssChar facstd factorize
		jacob diff subst simplify matrix transpose det minor maxideal gcd resultant finduni triangL triangM triangMH triangLfak
		solve laguerre_solve memory int poly number list intvec cleardenom normalize`)
	singularSettings = wordSet("short timer rtimer echo printlevel pagewidth TRACE")
	singularOther    = wordSet("bigint string list intvec intmat bigintmat matrix resolution def")
)

// A singular reads a script for Singular.
type singular struct {
	*script
	types map[string]string
	rings map[string]bool // the names of the ring
	renaming
}

func readSingular(d *Document) error {
	masked, err := lexicon{line: "//", open: "/*", close: "*/", quotes: `"`}.mask(d.src)
	if err != nil {
		return err
	}
	s := singular{script: newScript(d, masked, syntax.Singular), types: map[string]string{}, rings: map[string]bool{}}
	for rest := whole(d.src); rest.string != ""; {
		t, after, ended := rest.cut(";")
		if t.string == "quit" || t.string == "exit" || t.string == "$" {
			break
		}
		if err := s.statement(t); err != nil {
			return err
		}
		if rest = after; !ended {
			return d.src.Errorf(t.span().End, "the last statement does not end in ;").Mendf("the file may be cut short")
		}
	}
	return s.choose()
}

func (s *singular) statement(t text) error {
	first, rest := t.word()
	if t.string == "" || s.rename(t) {
		return s.err
	}
	if _, ok := rest.quoted(s.unmasked); ok && first == "LIB" {
		return nil
	}
	name, afterName := rest.word()
	switch {
	case first == "ring" && name != "":
		return s.ring(t, name, afterName)
	case first == "qring":
		return s.quotientRing(t)
	case first == "minpoly":
		return s.otherField(t)
	case first == "setring" && s.rings[rest.string]:
		return nil
	case first == "system" && strings.HasPrefix(s.unmasked.Slice(rest.span()), `("--ticks-per-sec"`):
		return s.harmless(rest)
	case first == "attrib":
		return s.attribute(t, rest)
	case name != "":
		return s.declare(t, first, rest)
	}
	target, value, assigns := t.cut("=")
	switch {
	case !assigns || strings.HasPrefix(value.string, "="):
		return s.pure(t)
	case singularSettings[target.string]:
		return s.pure(value)
	case s.types[target.string] != "":
		return s.assign(t, s.types[first], first, value)
	}
	if index, ok := target.from(len(first)).inside("["); ok && s.lists[first] != nil {
		return s.assignGenerator(t, first, index, value)
	}
	return s.unfollowed(t)
}

// declare follows a type and its names, with or without a value.
func (s *singular) declare(t text, kind string, rest text) error {
	names, value, assigns := rest.cut("=")
	for _, item := range names.split(",") {
		name := item.compact()
		if kind == "matrix" {
			name, _ = item.word()
		}
		if !syntax.IsVariable(name) || strings.Contains(name, "[") || strings.Contains(name, "(") != strings.Contains(item.string, "(") ||
			kind != "matrix" && strings.ContainsAny(item.string, " \n") || assigns && item != names {
			return s.unfollowed(t)
		}
		s.types[name] = kind
		var err error
		switch {
		case assigns:
			err = s.assign(t, kind, name, value)
		case kind == "ideal" || kind == "module":
			err = s.bindList(t, name, &list{rank: strings.Count(kind, "module")})
		case kind == "int" || kind == "poly" || kind == "number":
			err = s.bindZero(t, kind, name)
		case singularOther[kind]:
			err = s.hide(t, name)
		default:
			err = s.unfollowed(t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *singular) bindZero(t text, kind, name string) error {
	if kind == "int" {
		return s.bindInteger(t, name, 0)
	}
	zero := &syntax.Source{Text: "0"}
	s.add(step{name: name, src: zero, span: zero.All()})
	return s.bind(t, name)
}

func (s *singular) assign(t text, kind, name string, value text) error {
	first, arguments := value.word()
	if kind == "def" && (s.isIdeal(value) || singularPure[first] && s.mentionsIdeal(arguments)) {
		kind = "ideal"
	}
	if n, ok := s.integer(value); ok && kind == "int" {
		return s.bindInteger(t, name, n)
	}
	switch kind {
	case "ideal", "module", "vector":
		l, err := s.generators(value, 0)
		if err != nil {
			return err
		}
		if s.Names == nil || kind == "ideal" && l.rank > 0 && s.types[name] != "def" {
			return s.unfollowed(t)
		}
		if kind == "vector" || kind == "module" && l.rank == 0 {
			l = &list{gens: slices.Clip(l.gens), rank: max(l.rank, 1), ingredient: kind == "vector", shared: true, unknownAt: l.unknownAt}
		}
		return s.bindList(t, name, l)
	case "poly", "number":
		if index, ok := arguments.inside("("); ok && first == "var" {
			if v, ok := s.integer(index); ok && s.bindAlias(name, v-1) {
				return nil
			}
		}
		if !singularPure[first] || s.variables[first] {
			return s.bindPoly(t, name, value)
		}
	default:
		if kind != "int" && !singularOther[kind] {
			return s.unfollowed(t)
		}
	}
	return cmp.Or(s.pure(value), s.hide(t, name))
}

func (s *singular) mentionsIdeal(arguments text) bool {
	inside, _, _ := arguments.group("(")
	return s.isIdeal(inside)
}

// assignGenerator follows i[3] = f.
func (s *singular) assignGenerator(t text, name string, index, value text) error {
	l := s.lists[name]
	i, ok := s.integer(index)
	if !ok || i < 1 || l.rank > 0 {
		return s.unfollowed(t)
	}
	if l.shared {
		if err := s.spend(t, len(l.gens)); err != nil {
			return err
		}
		l.replaced = true
		l = &list{gens: slices.Clone(l.gens), unknownAt: l.unknownAt}
		s.lists[name] = l
	}
	if err := cmp.Or(s.checkLength(t, i), s.spend(t, i-1-len(l.gens))); err != nil {
		return err
	}
	if len(l.gens) < i {
		zero := &syntax.Source{Text: "0"}
		l.gens = append(l.gens, slices.Repeat([][]int32{s.add(step{src: zero, span: zero.All()})}, i-len(l.gens))...)
	}
	var err error
	l.gens[i-1], err = s.entry(value)
	return err
}

// attribute follows the rank of a module, and passes the claim to be a basis.
func (s *singular) attribute(t, rest text) error {
	inside, ok := rest.inside("(")
	if arguments := inside.split(","); ok && len(arguments) == 3 {
		key, _ := arguments[1].quoted(s.unmasked)
		value, ok := s.integer(arguments[2])
		switch l := s.lists[arguments[0].string]; {
		case !ok || l == nil:
		case key == "isSB":
			return nil
		case key == "rank" && 0 < l.rank && l.rank <= value && value <= maxRank:
			l.rank = value
			return nil
		}
	}
	return s.unfollowed(t)
}

// isIdeal reports whether t starts with an ideal, a module or a vector.
func (s *singular) isIdeal(t text) bool {
	first, rest := t.word()
	if s.lists[first] != nil {
		return !strings.HasPrefix(rest.string, "[")
	}
	return first == "" && strings.HasPrefix(t.string, "[") || (singularBases[first] || singularSame[first]) && strings.HasPrefix(rest.string, "(")
}

// generators returns the list of comma-separated polynomials, vectors and ideals.
func (s *singular) generators(t text, depth int) (*list, error) {
	if err := s.checkNesting(t, depth); err != nil {
		return nil, err
	}
	var parts []*list
	items := t.split(",")
	if items == nil {
		return nil, s.src.Errorf(t.pos, "a polynomial is missing")
	}
	for _, item := range items {
		terms := []text{item}
		if s.isIdeal(item) {
			// To an ideal, + adds a generator, where to a vector it adds a vector.
			first, _ := item.word()
			terms = item.split("+")
			if l := s.lists[first]; item.find("-") < len(item.string) || len(terms) > 1 && (first == "" || l != nil && l.ingredient) {
				return s.unknown(item), s.pure(t)
			}
		}
		for _, term := range terms {
			l, err := s.term(term, depth)
			if err != nil {
				return nil, err
			}
			parts = append(parts, l)
		}
	}
	return s.join(t, parts)
}

func (s *singular) term(t text, depth int) (*list, error) {
	if l := s.named(t.string); l != nil {
		return l, nil
	}
	if inside, ok := t.inside("["); ok {
		entries, err := s.entries(inside)
		return &list{gens: [][]int32{entries}, rank: max(len(entries), 1)}, err
	}
	first, rest := t.word()
	inside, called := rest.inside("(")
	switch {
	case called && singularBases[first]:
		return s.basis(inside, depth)
	case called && singularSame[first], called && first == "" && inside.find(",") < len(inside.string):
		return s.generators(inside, depth+1)
	case s.isIdeal(t), singularPure[first] && strings.HasPrefix(rest.string, "("):
		return s.unknown(t), s.pure(t)
	}
	entry, err := s.entry(t)
	return &list{gens: [][]int32{entry}}, err
}

// basis notes that the script asks for the basis of t. A further argument may be a further generator.
func (s *singular) basis(t text, depth int) (l *list, err error) {
	first, method, more := t.cut(",")
	if _, ok := method.quoted(s.unmasked); more && !ok {
		l, err = s.unknown(t), s.harmless(t)
	} else {
		l, err = s.generators(first, depth+1)
	}
	s.asked = append(s.asked, l)
	return l, err
}

// pure accepts an expression that changes nothing, and notes the bases in it.
func (s *singular) pure(t text) error {
	if err := s.harmless(t); err != nil {
		return err
	}
	return s.findBases(t, singularBases, func(after text) (text, error) {
		inside, rest, ok := after.group("(")
		if !ok {
			return rest, s.unfollowed(after)
		}
		_, err := s.basis(inside, 0)
		return rest, err
	})
}

func (s *singular) harmless(t text) error {
	if t.hasStray() || strings.ContainsAny(strings.ReplaceAll(t.string, "==", ""), "={}`<;") ||
		strings.Contains(t.string, "++") || strings.Contains(t.string, "--") {
		return s.unfollowed(t)
	}
	for word, after := range t.words() {
		next, _ := after.word()
		harmless := singularPure[word] || singularBases[word] || singularSame[word] || s.known[word]
		if !harmless && strings.HasPrefix(after.string, "(") || next != "" && !singularInfix[word] && !singularInfix[next] {
			return s.unfollowed(t)
		}
	}
	return nil
}

var singularInfix = wordSet("div mod and or")
