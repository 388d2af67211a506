package foreign

import (
	"bytes"
	"iter"
	"strings"
	"unicode"

	"github.com/groebner/groebner/internal/text/syntax"
)

// A text is a part of a masked source, without blanks at its ends.
type text struct {
	string
	pos int
}

func whole(src *syntax.Source) text { return text{src.Text, 0}.from(0) }

func (t text) span() syntax.Span { return syntax.Span{Start: t.pos, End: t.pos + len(t.string)} }

func (t text) slice(i, j int) text {
	rest := strings.TrimLeft(t.string[i:j], " \n")
	return text{strings.TrimRight(rest, " \n"), t.pos + j - len(rest)}
}

func (t text) from(i int) text { return t.slice(i, len(t.string)) }

// compact returns t without any blanks.
func (t text) compact() string { return strings.Join(strings.Fields(t.string), "") }

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '\''
}

// hasStray reports whether t has a character that is neither in a word nor printable ASCII.
func (t text) hasStray() bool {
	return strings.ContainsFunc(t.string, func(r rune) bool { return (r < ' ' || r > '~') && r != '\n' && !inWord(r) })
}

// word cuts off the word that starts t, which may be empty.
func (t text) word() (string, text) {
	n := len(t.string) - len(strings.TrimLeftFunc(t.string, inWord))
	return t.string[:n], t.from(n)
}

// find returns the offset of the first of the given bytes outside brackets, or else the length.
func (t text) find(bytes string) int {
	depth := 0
	for i := range len(t.string) {
		c := t.string[i]
		if depth == 0 && strings.IndexByte(bytes, c) >= 0 {
			return i
		}
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return len(t.string)
}

// cut cuts t at the first separator outside brackets.
func (t text) cut(separator string) (before, after text, found bool) {
	i := t.find(separator)
	return t.slice(0, i), t.from(min(i+1, len(t.string))), i < len(t.string)
}

// split cuts t at each separator outside brackets. An empty text has no parts.
func (t text) split(separator string) (parts []text) {
	for more := t.string != ""; more; {
		var part text
		part, t, more = t.cut(separator)
		parts = append(parts, part)
	}
	return parts
}

// group cuts off the bracket that starts t, if it is one of openers and is closed.
func (t text) group(openers string) (inside, rest text, ok bool) {
	if t.string == "" || strings.IndexByte(openers, t.string[0]) < 0 {
		return t, t, false
	}
	end := 1 + text{t.string[1:], 0}.find(")]}")
	if end == len(t.string) || t.string[end] != syntax.Closer(t.string[0]) {
		return t, t, false
	}
	return t.slice(1, end), t.from(end + 1), true
}

// inside returns what is in the brackets, if t is one of them, and otherwise t.
func (t text) inside(openers string) (text, bool) {
	if inside, rest, ok := t.group(openers); ok && rest.string == "" {
		return inside, true
	}
	return t, false
}

// quoted returns the content of the string that t is, which only the unmasked source has.
func (t text) quoted(unmasked *syntax.Source) (string, bool) {
	n := len(t.string)
	if n < 2 || t.string[0] != t.string[n-1] || t.string[0] != '"' && t.string[0] != '\'' || strings.TrimSpace(t.string[1:n-1]) != "" {
		return "", false
	}
	return unmasked.Text[t.pos+1 : t.pos+n-1], true
}

// A lexicon says how a language writes comments and strings.
type lexicon struct {
	line        string // starts a comment to the end of the line
	open, close string // enclose a comment; may be empty
	quotes      string
}

// mask returns the text of src with comments and the contents of strings blanked, at the same offsets.
func (l lexicon) mask(src *syntax.Source) ([]byte, error) {
	all := src.Text
	masked := []byte(all)
	starts := l.line[:1] + l.open[:min(1, len(l.open))] + l.quotes
	for i := 0; ; {
		skip := strings.IndexAny(all[i:], starts)
		if skip < 0 {
			return masked, nil
		}
		i += skip
		switch rest := all[i:]; {
		case strings.HasPrefix(rest, l.line):
			comment, _, _ := strings.Cut(rest, "\n")
			i += blank(masked[i : i+len(comment)])
		case l.open != "" && strings.HasPrefix(rest, l.open):
			n := strings.Index(rest[len(l.open):], l.close)
			if n < 0 {
				return nil, src.Errorf(i, "this comment is not closed")
			}
			i += blank(masked[i : i+len(l.open)+n+len(l.close)])
		case strings.IndexByte(l.quotes, rest[0]) >= 0:
			n := 1
			for ; n < len(rest) && rest[n] != rest[0]; n++ {
				if rest[n] == '\\' {
					n++
				}
			}
			if n >= len(rest) {
				return nil, src.Errorf(i, "this string is not closed")
			}
			i += blank(masked[i+1:i+n]) + 2
		default:
			i++
		}
	}
}

func blank(b []byte) int {
	for i := range b {
		b[i] = ' '
	}
	return len(b)
}

// maskSums turns each call such as sum {a, b} into (a + b). The call ends in its bracket.
func maskSums(masked []byte, call string) {
	var inSum []bool
	for i, c := range masked {
		switch depth := len(inSum); c {
		case '(', '[', '{':
			start := i + 1 - len(call)
			sum := bytes.HasSuffix(masked[:i+1], []byte(call)) && (start == 0 || masked[start-1] < 0x80 && !inWord(rune(masked[start-1])))
			if inSum = append(inSum, sum); sum {
				blank(masked[start:i])
				masked[i] = '('
			}
		case ',':
			if depth > 0 && inSum[depth-1] {
				masked[i] = '+'
			}
		case ')', ']', '}':
			if depth > 0 {
				if inSum[depth-1] {
					masked[i] = ')'
				}
				inSum = inSum[:depth-1]
			}
		}
	}
}

// line cuts off the statement that starts t, in a language where a line break
// ends one unless an operator or a bracket is open.
func (t text) line() (statement, rest text) {
	for start := 0; ; {
		end := start + text{t.string[start:], 0}.find(";\n")
		last := strings.TrimRight(t.string[start:end], " ")
		if end == len(t.string) || t.string[end] == ';' || last != "" && !strings.ContainsAny(last[len(last)-1:], "+-*/^=,|>") {
			return t.slice(0, end), t.from(min(end+1, len(t.string)))
		}
		start = end + 1
	}
}

// wordSet returns the words of a text as a set.
func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// words yields each word of t, with the text after it.
func (t text) words() iter.Seq2[string, text] {
	return func(yield func(string, text) bool) {
		for {
			i := strings.IndexFunc(t.string, inWord)
			if i < 0 {
				return
			}
			var word string
			if word, t = t.from(i).word(); !yield(word, t) {
				return
			}
		}
	}
}
