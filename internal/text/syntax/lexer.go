package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token's kind is one of these, or the character itself for + - * / ^ = , ' and brackets.
const (
	endToken byte = iota
	numberToken
	nameToken
	superscriptToken
	strayToken // any other character
)

type token struct {
	kind    byte
	newLine bool // a line break precedes it
	Span
}

// A lexer is a value: a copy looks ahead.
type lexer struct {
	text string // up to the end of what is read
	tok  token
	last token

	dialect Dialect
	// stem, if not nil, allows indexed names. It reports whether indices in
	// parentheses belong to the name before them.
	stem func(name string) bool
}

func newLexer(s *Source, span Span) lexer { return startLexer(s, span, Plain, nil) }

func startLexer(s *Source, span Span, dialect Dialect, stem func(string) bool) lexer {
	l := lexer{text: s.Text[:span.End], tok: token{kind: ',', Span: Span{span.Start, span.Start}}, dialect: dialect, stem: stem}
	l.next()
	return l
}

// word returns the text of the current token.
func (l *lexer) word() string { return l.text[l.tok.Start:l.tok.End] }

// next moves to the following token.
func (l *lexer) next() {
	l.last = l.tok
	i, newLine := l.tok.End, false
	if i < len(l.text) && startsBlank(l.text[i]) {
		i, newLine = l.skipBlank(i)
	}
	kind, end := l.scan(i)
	if kind == endToken {
		i, end = l.last.End, l.last.End // errors point after the last token
	}
	l.tok = token{kind, newLine, Span{i, end}}
}

func startsBlank(c byte) bool { return c <= '#' || c == '/' || c == '\\' }

// skipBlank passes spaces, comments and escaped line breaks. Since x // 2 is a
// division in some languages, // starts a comment only where an expression may.
func (l *lexer) skipBlank(i int) (end int, newLine bool) {
	for i < len(l.text) {
		switch c, rest := l.text[i], l.text[i:]; {
		case c == ' ':
			i++
		case c == '\n':
			i, newLine = i+1, l.dialect == Plain
		case l.dialect != Plain:
			return i, false
		case c == '#', (newLine || l.last.kind == ',') && strings.HasPrefix(rest, "//"):
			comment, _, _ := strings.Cut(rest, "\n")
			i += len(comment)
		case strings.HasPrefix(rest, continuation):
			i += len(continuation)
		default:
			return i, newLine
		}
	}
	return i, newLine
}

// continuation joins two lines, also inside a number.
const continuation = "\\\n"

func (l *lexer) scan(i int) (kind byte, end int) {
	if i == len(l.text) {
		return endToken, i
	}
	switch c := l.text[i]; c {
	case '+', '-', '^', ',', '\'', '(', ')', '[', ']', '{', '}':
		return c, i + 1
	case '/':
		// Julia's 4//3. With a space on either side it may be a comment.
		if l.at(i+1) == '/' && isDigit(l.at(i+2)) && i == l.last.End {
			return c, i + 2
		}
		return c, i + 1
	case ';':
		return ',', i + 1
	case '*':
		if l.at(i+1) == '*' {
			return '^', i + 2
		}
		return c, i + 1
	case '=':
		if l.at(i+1) == '=' {
			return c, i + 2
		}
		return c, i + 1
	default:
		if isDigit(c) || c == '.' && isDigit(l.at(i+1)) {
			return numberToken, l.scanNumber(i)
		}
		if isLetter(c) || c == '_' && l.startsUnderscored(i) {
			return nameToken, l.scanVariable(i, i+1)
		}
	}
	r, size := utf8.DecodeRuneInString(l.text[i:])
	switch {
	case unicode.IsLetter(r) && !isRaisedLetter(r):
		return nameToken, l.scanVariable(i, i+size)
	case isVulgarFraction(r):
		return numberToken, i + size
	case lower(r) != r:
		rest := strings.TrimLeftFunc(l.text[i+size:], func(r rune) bool { return lower(r) != r })
		return superscriptToken, len(l.text) - len(rest)
	}
	return strayToken, i + size
}

// at returns the byte at i, and 0 past the end.
func (l *lexer) at(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

func (l *lexer) scanName(i int) int {
	for c := l.at(i); isLetter(c) || isDigit(c) || c == '_'; c = l.at(i) {
		i++
	}
	if l.at(i) < utf8.RuneSelf {
		return i
	}
	return len(l.text) - len(strings.TrimLeftFunc(l.text[i:], continuesName))
}

const hexPrefix = "0x"

func (l *lexer) scanNumber(i int) int {
	if l.dialect == Python && strings.HasPrefix(l.text[i:], hexPrefix) {
		if end := len(l.text) - len(strings.TrimLeft(l.text[i+2:], decimalDigits+"abcdefABCDEF")); end > i+2 {
			return end
		}
	}
	i = l.scanDigits(i)
	if l.at(i) == '.' {
		i = l.scanDigits(i + 1)
	} else if l.dialect == Singular {
		return i
	}
	if l.at(i)|0x20 == 'e' {
		j := i + 1
		if l.at(j) == '+' || l.at(j) == '-' {
			j++
		}
		if isDigit(l.at(j)) {
			return l.scanDigits(j)
		}
	}
	return i
}

func (l *lexer) scanDigits(i int) int {
	for {
		for isDigit(l.at(i)) {
			i++
		}
		if l.at(i) != '\\' || l.at(i+1) != '\n' || !isDigit(l.at(i+2)) {
			return i
		}
		i += len(continuation)
	}
}

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return c|0x20-'a' < 26 }

func continuesName(r rune) bool {
	return unicode.IsLetter(r) && !isRaisedLetter(r) || '0' <= r && r <= '9' || r == '_' || unicode.IsMark(r)
}

// isRaisedLetter keeps xⁿ from being read as one name.
func isRaisedLetter(r rune) bool { return r == 'ⁿ' || r == 'ⁱ' || r == 'ª' || r == 'º' }

func isVulgarFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }

// lower returns the digit or sign of which r is the superscript, or else r.
func lower(r rune) rune {
	switch {
	case r == '¹':
		return '1'
	case r == '²' || r == '³':
		return '2' + r - '²'
	case r == '⁰' || '⁴' <= r && r <= '⁹':
		return '0' + r - '⁰'
	case r == '⁻':
		return '-'
	}
	return r
}
