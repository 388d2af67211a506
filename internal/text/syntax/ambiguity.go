package syntax

import (
	"strings"
	"unicode/utf8"
)

// This file holds the Parser's decisions on loosely written input, and its
// explanations of what it refuses.

// juxtaposed reports whether the current token starts a factor that multiplies
// the one before it with no operator. A number does not: x 2 may have been x².
func (p *Parser) juxtaposed() bool {
	if p.tok.kind != nameToken && p.tok.kind != '(' || p.tok.newLine {
		return false
	}
	if divisor := p.top(); divisor.Inverse && (!p.options.Polynomial || p.dialect != Plain || divisor.Kind != Number || p.beforeNumericGroup()) {
		p.fail(p.src.Errorf(p.tok.Start, "a product without * after a division is ambiguous").Mendf("write a/(b*c) or a/b*c"))
		return false
	}
	return true
}

// beforeNumericGroup reports whether a parenthesis opens that starts without a
// name, as in 6/2(1+2), and so may belong to the divisor.
func (p *Parser) beforeNumericGroup() bool {
	if p.tok.kind != '(' {
		return false
	}
	for l := p.lexer; l.tok.kind != nameToken; l.next() {
		if l.tok.kind == ')' || l.tok.kind == endToken {
			return true
		}
	}
	return false
}

// continues reports whether the sign that starts a line continues the statement.
func (p *Parser) continues() bool {
	if !p.options.Lines {
		if p.doubt == 0 {
			p.doubt = p.tok.Start
		}
		return true
	}
	if p.equation && p.lineHasEqualSign() {
		return false
	}
	if p.indent < 0 {
		p.indent = p.column(p.start)
	}
	if p.column(p.tok.Start) > p.indent {
		return true
	}
	p.fail(p.src.Errorf(p.tok.Start, "this line may continue the one above or start a new equation").
		Mendf("indent it to continue, or write an = sign in both lines"))
	return false
}

func (p *Parser) column(pos int) int { return pos - strings.LastIndexByte(p.text[:pos], '\n') }

func (p *Parser) lineHasEqualSign() bool {
	l := p.lexer
	for l.next(); l.tok.kind != endToken && !l.tok.newLine; l.next() {
		if l.tok.kind == '=' {
			return true
		}
	}
	return false
}

// checkDecimalExponent refuses 2e-3 where e is a variable, and 2e3 where e3 is.
// Nobody writes 1e for e, so that 1e-3 is always a number.
func (p *Parser) checkDecimalExponent() {
	word := p.word()
	i := len(word) - 1
	for i > 0 && word[i] <= '9' {
		i--
	}
	if i == 0 || word[i]|0x20 != 'e' || word[:i] == "1" || p.dialect != Plain {
		return
	}
	if start := p.tok.Start + i; p.options.Factor(p.text[start:p.scanName(start)]) {
		m, e, n := Short(word[:i]), word[i:i+1], Short(word[i+1:])
		p.fail(p.src.Errorf(p.tok.Start, "%s is ambiguous, since %s is a variable", Short(word), Short(p.text[start:p.scanName(start)])).
			Mendf("write %s*10^%s or %s*%s%s", m, n, m, e, n))
	}
}

// decimalComma returns the number that the current token, a comma, may be part
// of, as in 1,5 but not in x^2,5.
func (l *lexer) decimalComma() (whole, fraction string, ok bool) {
	if l.word() != "," || l.last.kind != numberToken || l.last.End != l.tok.Start || !isDigit(l.at(l.tok.End)) {
		return "", "", false
	}
	whole, fraction = l.text[l.last.Start:l.last.End], l.text[l.tok.End:l.scanDigits(l.tok.End)]
	before := strings.TrimRight(l.text[:l.last.Start], " ")
	isExponent := strings.HasSuffix(before, "^") || strings.HasSuffix(before, "**")
	return whole, fraction, !isExponent && IsDigits(whole)
}

// checkDecimalComma refuses a comma between digits, unless the text is of the
// kind that programs print, with no space after any comma, and both sides look
// like generators.
func (p *Parser) checkDecimalComma() {
	whole, fraction, ok := p.decimalComma()
	if !ok {
		return
	}
	ahead := p.lexer
	ahead.next()
	ahead.next()
	alone := (ahead.tok.kind == ',' || ahead.tok.kind == endToken) && ahead.last.End == p.tok.End+len(fraction)
	if alone && fraction == "0" {
		return // either reading generates the same
	}
	p.tight = p.tight || p.hasTightCommas()
	if !p.tight || alone || whole == "0" || fraction[0] == '0' || p.last.Start == p.start {
		p.fail(p.decimalCommaError(whole, fraction))
	}
}

func (p *Parser) decimalCommaError(whole, fraction string) *Error {
	whole, fraction = Short(whole), Short(fraction)
	e := p.src.Errorf(p.tok.Start, "the comma in %s,%s may be a decimal comma", whole, fraction)
	if p.depth > 0 {
		return e.Mendf("write %s.%s", whole, fraction)
	}
	return e.Mendf("write %s.%s for one number, or put a space after the comma", whole, fraction)
}

// hasTightCommas reports whether some comma that surely ends a statement has
// the next one right after it.
func (p *Parser) hasTightCommas() bool {
	depth := 0
	for l := newLexer(p.src, p.span); l.tok.kind != endToken; l.next() {
		switch l.tok.kind {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ',':
			after := l.at(l.tok.End)
			if _, _, doubtful := l.decimalComma(); !doubtful && depth == 0 && l.word() == "," && after != ',' && !startsBlank(after) {
				return true
			}
		}
	}
	return false
}

// unexpected explains the token that follows a complete expression.
func (p *Parser) unexpected() *Error {
	word, pos := Short(p.word()), p.tok.Start
	switch kind := p.tok.kind; {
	case kind == strayToken:
		return p.src.stray(pos)
	case kind == ')' || kind == ']' || kind == '}':
		return p.src.Errorf(pos, "this %s closes nothing", word)
	case p.tok.newLine && p.depth == 0:
		return p.src.Errorf(p.last.End, "a comma or an operator is missing at the end of the line").
			Mendf("put a comma between polynomials")
	case kind == '=':
		return p.src.Errorf(pos, "a second = sign").Mendf("put a comma between equations")
	case p.last.kind == ']' && p.depth == 0:
		return p.src.Errorf(pos, "unexpected %s after ]", word).Mendf("write each vector as one list, such as [x, y], with commas between vectors")
	case kind == numberToken && p.last.kind == numberToken:
		return p.src.Errorf(pos, "two numbers in a row").Mendf("join their digits, or put an operator or a comma between them")
	case kind == numberToken:
		return p.src.Errorf(pos, "an operator or a comma is missing before %s", word).Mendf("write *%s or ^%s", word, word)
	case kind == nameToken || kind == '(':
		return p.src.Errorf(pos, "an operator is missing before %s", word)
	}
	return p.src.Errorf(pos, "unexpected %s", word)
}

// unclosed explains the token that stands where a bracket should close.
func (p *Parser) unclosed(opener token, closer byte) *Error {
	if whole, fraction, ok := p.decimalComma(); ok {
		return p.decimalCommaError(whole, fraction)
	}
	switch p.tok.kind {
	case endToken, ',', '=', ')', ']', '}':
		return p.src.Errorf(opener.Start, "this %c is not closed", opener.kind).Mendf("add the missing %c", closer)
	}
	return p.unexpected()
}

// missingOperand explains the token that stands where a factor should start.
func (p *Parser) missingOperand() *Error {
	switch p.tok.kind {
	case strayToken:
		return p.src.stray(p.tok.Start)
	case endToken:
		return p.src.Errorf(p.last.Start, "the input ends after %s", p.src.Slice(p.last.Span)).Mendf("complete the expression")
	case '[', '{':
		return p.src.Errorf(p.tok.Start, "unexpected %s", p.word()).Mendf("group with ( and )")
	}
	return p.src.Errorf(p.tok.Start, "expected a number, a name or ( before %s", Short(p.word()))
}

// stray explains a character that has no meaning.
func (s *Source) stray(pos int) *Error {
	r, _ := utf8.DecodeRuneInString(s.Text[pos:])
	e := s.Errorf(pos, "unexpected character %q", r)
	switch r {
	case utf8.RuneError, 0:
		return s.Errorf(pos, "the text is not in UTF-8 or UTF-16").Mendf("save it as UTF-8")
	case '<', '>', '≤', '≥', '≠', '!':
		e.Mend = "only equations are supported"
	case '.':
		e.Mend = "write * for a product"
	case '%':
		e.Mend = "start a comment with #"
	case '"':
		e.Mend = "remove the quotes"
	case '_':
		e.Mend = "a name starts with a letter, and a number has no separators"
	case '√':
		e.Mend = "add a variable r for the root, with an equation such as r^2 = 2"
	}
	return e
}
