package syntax

import "strings"

// Unwrap returns the inside of a span that is one list, as other systems print
// them: {f, g}, ideal(f, g), or square brackets that cannot be a vector, since
// they hold equations or vectors or nothing, or end in a colon. Any other span
// comes back whole. The word ideal counts only if it is not declared.
func (s *Source) Unwrap(span Span, declared func(string) bool) Span {
	l := newLexer(s, span)
	named := l.tok.kind == nameToken && strings.EqualFold(l.word(), "ideal") && !declared(l.word())
	if named {
		l.next()
	}
	opener := l.tok
	if opener.kind != '{' && opener.kind != '[' && (opener.kind != '(' || !named) {
		return span
	}
	inside, list, ok := l.wholeList()
	if !ok || !list && !named && opener.kind == '[' {
		return span
	}
	if l = newLexer(s, inside); opener.kind == '(' && (l.tok.kind == '[' || l.tok.kind == '{') {
		if inner, _, ok := l.wholeList(); ok {
			return inner
		}
	}
	return inside
}

// wholeList returns the inside of the bracket at the current token, if only
// punctuation follows it, and whether it is surely no vector.
func (l *lexer) wholeList() (inside Span, list, ok bool) {
	opener := l.tok
	l.next()
	list = l.tok.kind == '[' || l.tok.kind == ']'
	for depth := 1; ; l.next() {
		switch l.tok.kind {
		case endToken:
			return Span{}, false, false
		case '=':
			list = true
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth == 0 {
			break
		}
	}
	inside, ok = Span{opener.End, l.tok.Start}, l.tok.kind == Closer(opener.kind)
	for l.next(); l.tok.kind == ',' || l.word() == ":"; l.next() {
		list = list || l.word() == ":"
	}
	return inside, list, ok && l.tok.kind == endToken
}

// Closer returns the bracket that closes c, or 0 if c opens none.
func Closer(c byte) byte {
	switch c {
	case '(':
		return ')'
	case '[', '{':
		return c + 2
	}
	return 0
}

// HasSeparator reports whether a comma or a semicolon stands outside all brackets in a span.
func (s *Source) HasSeparator(span Span) bool {
	depth := 0
	for l := newLexer(s, span); l.tok.kind != endToken; l.next() {
		switch l.tok.kind {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case ',':
			if depth == 0 {
				return true
			}
		}
	}
	return false
}
