package syntax

import (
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
func (s *Source) Names(span Span) ([]Node, error) { return s.names(newLexer(s, span)) }

// Variables is Names for names that may be indexed.
func (s *Source) Variables(span Span) ([]Node, error) { return s.names(newNameLexer(s, span)) }

func (s *Source) names(l lexer) ([]Node, error) {
	var names []Node
	seen := map[string]bool{}
	for ; l.tok.kind != endToken; l.next() {
		switch name, pos := l.name(), l.tok.Start; {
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

// maxProductName is the length of the longest name that is tried as a product.
const maxProductName = 32

// AsProduct spells a name as a product of powers of other names, xy2 as x*y^2.
// It returns "" if that cannot be done.
func AsProduct(name string, others []string) string {
	if utf8.RuneCountInString(name) > maxProductName {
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
