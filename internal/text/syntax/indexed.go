package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An indexed name is a stem with subscripts, as other systems spell it: m[1],
// m[1,2], x(1), x(1)(2), u_{1} or x_(1,2). Spaces in a subscript do not count.

// maxSubscripts bounds the subscripts of one name, each of which costs a look-up of all before it.
const maxSubscripts = 16

func anyStem(string) bool { return true }

// newNameLexer returns a lexer that takes whatever may be an indexed name for one.
func newNameLexer(s *Source, span Span) lexer { return startLexer(s, span, Plain, anyStem) }

// IsVariable reports whether a normalized text without spaces is one name,
// which may be indexed or start with underscores.
func IsVariable(text string) bool {
	l := lexer{text: text, stem: anyStem}
	kind, end := l.scan(0)
	return kind == nameToken && end == len(text) && !strings.Contains(text, " ")
}

// SplitIndexed returns the stem and the indices of a variable: x and 1, 2 for
// x[1,2] or x(1)(2). A name that is not indexed is its own stem.
func SplitIndexed(name string) (stem string, indices []string) {
	i := strings.IndexAny(name, "[({")
	if i < 0 {
		return name, nil
	}
	return strings.TrimSuffix(name[:i], "_"), strings.FieldsFunc(name[i:], func(r rune) bool { return strings.ContainsRune("[](){},", r) })
}

// name returns the current token without the spaces in its subscripts.
func (l *lexer) name() string {
	word := l.word()
	if last := word[len(word)-1]; last == ']' || last == ')' || last == '}' {
		return strings.ReplaceAll(word, " ", "")
	}
	return word
}

// scanVariable returns the end of the name that starts at start, and whose letters go on at i.
func (l *lexer) scanVariable(start, i int) int {
	i = l.scanName(i)
	for l.dialect == Macaulay2 && l.at(i) == '\'' {
		i = l.scanName(i + 1)
	}
	for n := 0; l.stem != nil && n < maxSubscripts; n++ {
		var end int
		switch c := l.at(i); {
		case c == '[':
			end = l.scanSubscript(i, ']')
		case c == '{' && l.text[i-1] == '_':
			end = l.scanSubscript(i, '}')
		case c == '(' && l.stem(strings.ReplaceAll(l.text[start:i], " ", "")):
			end = l.scanSubscript(i, ')')
		}
		if end == 0 {
			break
		}
		i = end
	}
	return i
}

// scanSubscript returns the end of the indices in the bracket at i, or 0 if it
// holds anything else. An index is an integer or, except in parentheses, a word.
func (l *lexer) scanSubscript(i int, closer byte) int {
	for {
		i = l.skipSpaces(i + 1)
		if l.at(i) == '-' && isDigit(l.at(i+1)) {
			i++
		}
		start := i
		for isDigit(l.at(i)) || closer != ')' && isLetter(l.at(i)) {
			i++
		}
		if i == start {
			return 0
		}
		if i = l.skipSpaces(i); l.at(i) == closer {
			return i + 1
		} else if l.at(i) != ',' {
			return 0
		}
	}
}

func (l *lexer) skipSpaces(i int) int {
	for l.at(i) == ' ' {
		i++
	}
	return i
}

// startsUnderscored reports whether a name such as _v starts at i. Right after
// an operand, as in (u*v)_x, an underscore is more likely a subscript.
func (l *lexer) startsUnderscored(i int) bool {
	if l.stem == nil || i > 0 && (isDigit(l.text[i-1]) || strings.IndexByte(")]}_", l.text[i-1]) >= 0) {
		return false
	}
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(l.text[i:], "_"))
	return unicode.IsLetter(r) && !isRaisedLetter(r)
}

// compareNames orders names alphabetically, with x2 before x10 and x[2] before x[10].
func compareNames(a, b string) int {
	plain := func(a, b string) int {
		stemA, stemB := strings.TrimRight(a, decimalDigits), strings.TrimRight(b, decimalDigits)
		return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	}
	stemA, indicesA := SplitIndexed(a)
	stemB, indicesB := SplitIndexed(b)
	return cmp.Or(plain(stemA, stemB), slices.CompareFunc(indicesA, indicesB, plain), cmp.Compare(a, b))
}

const decimalDigits = "0123456789"
