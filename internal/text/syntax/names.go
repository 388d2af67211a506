package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// IsName reports whether a normalized text is one name: a letter, followed by
// letters, digits and underscores.
func IsName(text string) bool {
	l := lexer{text: text}
	kind, end := l.scan(0)
	return kind == nameToken && end == len(text)
}

// Names reads a list of distinct names, separated by commas or spaces.
func (s *Source) Names(span Span) ([]Node, error) {
	var names []Node
	seen := map[string]bool{}
	for l := newLexer(s, span); l.tok.kind != endToken; l.next() {
		switch name, pos := l.word(), l.tok.Start; {
		case l.tok.kind == ',':
		case l.tok.kind == strayToken:
			return nil, s.stray(pos)
		case l.tok.kind != nameToken:
			return nil, s.Errorf(pos, "expected a name, not %s", Short(name)).
				Mendf("a name is a letter followed by letters, digits and underscores")
		case seen[name]:
			return nil, s.Errorf(pos, "%s is declared twice", Short(name))
		case len(names) == MaxNames:
			return nil, s.tooManyNames(pos)
		default:
			seen[name] = true
			names = append(names, Node{Kind: Name, Pos: int32(pos), Text: name})
		}
	}
	return names, nil
}

func (s *Source) tooManyNames(pos int) *Error {
	return s.Errorf(pos, "more names than the limit of %d", MaxNames).Wrap(ErrLimit)
}

// InferNames returns the names that occur in the sources, in alphabetical order,
// with x2 before x10. A name that only ever stands before a parenthesis is left
// out, as more likely a function. One such as xy, beside x and y, is refused.
func InferNames(sources ...*Source) ([]string, error) {
	type place struct {
		src *Source
		pos int
	}
	var names, letters []string
	first := map[string]place{}
	for _, s := range sources {
		for l := newLexer(s, s.All()); l.tok.kind != endToken; l.next() {
			name := l.word()
			if l.tok.kind != nameToken || first[name].src != nil || strings.HasPrefix(strings.TrimLeft(l.text[l.tok.End:], " "), "(") {
				continue
			}
			if len(names) == MaxNames {
				return nil, s.tooManyNames(l.tok.Start)
			}
			first[name], names = place{s, l.tok.Start}, append(names, name)
			if utf8.RuneCountInString(name) == 1 {
				letters = append(letters, name)
			}
		}
	}
	for _, name := range names {
		if product := AsProduct(name, letters); strings.Contains(product, "*") {
			return nil, first[name].src.Errorf(first[name].pos, "%s may be a variable or a product", name).
				Mendf("write %s, or list the variables", product)
		}
	}
	slices.SortFunc(names, func(a, b string) int {
		stemA, stemB := strings.TrimRight(a, "0123456789"), strings.TrimRight(b, "0123456789")
		return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	return names, nil
}

// Undeclared returns the error for a name that is not among the declared ones,
// with the likely mend, or none if there is no likely one.
func (s *Source) Undeclared(n *Node, declared []string) *Error {
	e := s.At(n, "%s is not declared", Short(n.Text))
	if i := slices.IndexFunc(declared, func(name string) bool { return strings.EqualFold(name, n.Text) }); i >= 0 {
		return e.Mendf("did you mean %s?", Short(declared[i]))
	}
	if product := AsProduct(n.Text, declared); product != "" {
		return e.Mendf("did you mean %s?", product)
	}
	return e
}

// AsProduct spells a name as a product of powers of other names, xy2 as x*y^2.
// It returns "" if that cannot be done.
func AsProduct(name string, others []string) string {
	if utf8.RuneCountInString(name) > 32 {
		return ""
	}
	// spelling[i] spells name[i:].
	spelling := make([]string, len(name)+1)
	for i := len(name) - 1; i >= 0; i-- {
		for _, other := range others {
			rest, ok := strings.CutPrefix(name[i:], other)
			if !ok || other == name {
				continue
			}
			factor, after := "*"+other, strings.TrimLeft(rest, "0123456789")
			if after != rest {
				factor += "^" + rest[:len(rest)-len(after)]
			}
			tail := spelling[len(name)-len(after)]
			if (after == "" || tail != "") && (spelling[i] == "" || len(factor+tail) < len(spelling[i])) {
				spelling[i] = factor + tail
			}
		}
	}
	return strings.TrimPrefix(spelling[0], "*")
}
