package syntax

import (
	"slices"
	"strings"
)

// A Kind says what a Node is.
type Kind uint8

// The kinds of nodes. Parentheses leave no node of their own.
const (
	Number   Kind = iota // Text is the literal, for Source.Number
	Name                 // Text, followed by so many Primes
	Sum                  // of Args, less those that are Inverse; -x is a Sum of one
	Product              // of Args, divided by those that are Inverse
	Power                // Args[0]^Args[1]; see Source.Exponent
	Index                // Text[Args...], as in u[x1,x2]
	Call                 // Args[0](Args[1:]...), where Args[0] is a Name or an Index, whose Text this repeats
	Vector               // [Args...]; only as a statement or a side of one
	Equation             // Args[0] = Args[1]; only as a statement
)

// A Node is an expression. Its depth is at most a small multiple of MaxDepth.
type Node struct {
	Kind    Kind
	Inverse bool // its parent subtracts it or divides by it
	Primes  uint16
	Pos     int32 // where it starts; see Source.At
	Text    string
	Args    []Node
}

// At returns an error at the start of n.
func (s *Source) At(n *Node, format string, args ...any) *Error {
	return s.Errorf(int(n.Pos), format, args...)
}

// Options adapt a Parser to a format.
type Options struct {
	// Lines lets a line break end a statement, as a comma always does. A
	// statement goes on inside brackets, after an operator or a backslash, and
	// on a line that starts with an operator. If that is + or -, the line must
	// be indented further than the statement, unless both hold an = sign, in
	// which case it starts the next statement.
	Lines bool
	// Polynomial says that only numbers can be divisors, so that 1/2x is x/2
	// rather than ambiguous, and that names may be indexed: m[1] is one Name.
	Polynomial bool
	Dialect    Dialect
	// Stem reports whether a Factor is also the start of a name such as x(1),
	// which then prevails over the product. Nil holds of no name.
	Stem func(name string) bool
	// Integers has the values, such as "-12", of the names that stand for one.
	Integers map[string]string
	// Factor reports whether a name is declared and is not a function. Before a
	// parenthesis such a name multiplies, where any other makes a Call; and if
	// it holds of e, then 2e-3 is ambiguous. Nil holds of no name.
	Factor func(name string) bool
	// Term, if not nil, takes the outermost terms of each side that is not a
	// Vector, as they are read, so that a long sum needs no tree. The side is
	// then the Number 0. A term is Inverse if it is subtracted in left - right.
	// An error of Term is returned by Next.
	Term func(n *Node) error
}

// A Parser reads the statements of a span, in time linear in its length.
type Parser struct {
	lexer
	src     *Source
	span    Span
	options Options
	err     error // the first; from then on every token is the end
	depth   int
	stack   []Node // arguments of the nodes being read
	arena   []Node // arguments of finished nodes

	start    int  // of the current statement
	equation bool // it has had its = sign
	indent   int  // its column, or -1 until needed
	count    int  // of statements
	tight    bool // hasTightCommas has held
	doubt    int  // the first line that might have been a statement of its own, or 0
}

// NewParser returns a parser of a span of s.
func NewParser(s *Source, span Span, options Options) *Parser {
	if options.Factor == nil {
		options.Factor = func(string) bool { return false }
	}
	var stem func(string) bool
	if options.Polynomial {
		stem = func(name string) bool { return !options.Factor(name) || options.Stem != nil && options.Stem(name) }
	}
	return &Parser{lexer: startLexer(s, span, options.Dialect, stem), src: s, span: span, options: options}
}

// Next returns the next statement, or nil after the last. The tree is valid
// until the following call. An error is final, and a fault in the text is an *Error.
func (p *Parser) Next() (*Node, error) {
	for p.tok.kind == ',' {
		p.next()
	}
	var statement *Node
	if p.tok.kind != endToken {
		p.stack, p.arena = p.stack[:0], p.arena[:0]
		p.statement()
		statement = &p.stack[0]
	}
	if p.err != nil {
		return nil, p.err
	}
	return statement, nil
}

// Warning returns, once Next has returned nil, the doubt that several lines
// without any comma were meant as several statements. Otherwise it returns nil.
func (p *Parser) Warning() *Error {
	if p.doubt == 0 || p.count > 1 || p.options.Lines {
		return nil
	}
	return p.src.Errorf(p.doubt, "several lines without a comma are read as one polynomial").
		Mendf("if each is a polynomial of its own, end it with a comma")
}

func (p *Parser) fail(e error) {
	if p.err == nil {
		p.err = e
	}
	p.text, p.tok = "", token{}
}

// Each method for a rule of the grammar pushes exactly one node.

func (p *Parser) push(kind Kind, pos int, text string) {
	p.stack = append(p.stack, Node{})
	n := p.top()
	n.Kind, n.Pos, n.Text = kind, int32(pos), text
}

func (p *Parser) top() *Node { return &p.stack[len(p.stack)-1] }

// gather replaces the nodes from base on by one that has them as arguments.
func (p *Parser) gather(base int, kind Kind, pos int, text string) {
	args := p.stack[base:]
	if len(args) > cap(p.arena)-len(p.arena) {
		p.arena = make([]Node, 0, max(len(args), min(2*cap(p.arena), 1<<20), 16))
	}
	start := len(p.arena)
	p.arena = append(p.arena, args...)
	p.stack = p.stack[:base]
	p.push(kind, pos, text)
	p.top().Args = slices.Clip(p.arena[start:])
}

func (p *Parser) statement() {
	p.start, p.equation, p.indent = p.tok.Start, false, -1
	p.count++
	p.side()
	if p.tok.kind == '=' {
		p.equation = true
		p.next()
		p.side()
		p.gather(0, Equation, p.start, "")
	}
	switch {
	case p.tok.kind == ',':
		if p.dialect == Plain {
			p.checkDecimalComma()
		}
	case p.tok.kind != endToken && (!p.options.Lines || !p.tok.newLine):
		p.fail(p.unexpected())
	}
}

func (p *Parser) side() {
	if p.tok.kind != '[' {
		p.sum()
		return
	}
	base, pos := len(p.stack), p.tok.Start
	p.enclosed(']', true)
	p.gather(base, Vector, pos, "")
}

// enclosed pushes what stands in the bracket that opens at the current token:
// one sum, or a list of them.
func (p *Parser) enclosed(closer byte, list bool) {
	opener := p.tok
	if p.depth++; p.depth > MaxDepth {
		p.fail(p.src.Errorf(opener.Start, "parentheses are nested deeper than the limit of %d", MaxDepth).Wrap(ErrLimit))
	}
	p.next()
	for p.sum(); list && p.tok.kind == ','; p.sum() {
		p.next()
	}
	if p.tok.kind != closer && p.err == nil {
		p.fail(p.unclosed(opener, closer))
	}
	p.depth--
	p.next()
}

func (p *Parser) sum() {
	base, pos := len(p.stack), p.tok.Start
	for {
		negative, arena := p.signs(), len(p.arena)
		p.product()
		p.top().Inverse = negative
		if p.depth == 0 && p.options.Term != nil {
			p.handOver(arena)
		}
		if p.tok.kind != '+' && p.tok.kind != '-' || p.tok.newLine && p.depth == 0 && !p.continues() {
			break
		}
	}
	if len(p.stack) == base {
		p.push(Number, pos, "0")
	} else if len(p.stack) > base+1 || p.top().Inverse {
		p.gather(base, Sum, pos, "")
	}
}

// handOver pops a term for Options.Term, and frees the arena from a length on.
// Should the arena have been replaced meanwhile, all of it belongs to the term.
func (p *Parser) handOver(arena int) {
	term := p.top()
	term.Inverse = term.Inverse != p.equation
	if p.err == nil {
		if err := p.options.Term(term); err != nil {
			p.fail(err)
		}
	}
	p.stack, p.arena = p.stack[:len(p.stack)-1], p.arena[:min(arena, len(p.arena))]
}

// signs passes any signs, and reports whether they negate.
func (p *Parser) signs() (negative bool) {
	for ; p.tok.kind == '+' || p.tok.kind == '-'; p.next() {
		negative = negative != (p.tok.kind == '-')
	}
	return negative
}

func (p *Parser) negate(pos int) {
	p.top().Inverse = true
	p.gather(len(p.stack)-1, Sum, pos, "")
}

func (p *Parser) product() {
	base, pos := len(p.stack), p.tok.Start
	p.factor()
	for {
		operator := p.tok
		if operator.kind == '*' || operator.kind == '/' {
			p.next()
		} else if !p.juxtaposed() {
			break
		}
		p.factor()
		if p.top().Inverse = operator.kind == '/'; p.top().Inverse {
			p.checkDivision(base, operator)
		}
	}
	if len(p.stack) > base+1 {
		p.gather(base, Product, pos, "")
	}
}

func (p *Parser) factor() {
	signPos := p.tok.Start
	negative := p.signs()
	base, pos := len(p.stack), p.tok.Start
	number := p.tok.kind == numberToken
	if p.atom(); number && p.dialect == Singular {
		p.singularNumber()
	}
	if p.tok.kind == '^' || p.tok.kind == superscriptToken {
		p.exponent()
		p.gather(base, Power, pos, "")
		if p.tok.kind == '^' || p.tok.kind == superscriptToken {
			p.fail(p.src.Errorf(p.tok.Start, "a power of a power is ambiguous").Mendf("write (a^b)^c or a^(b^c)"))
		}
	}
	if negative {
		p.negate(signPos)
	}
}

func (p *Parser) exponent() {
	pos := p.tok.Start
	var negative bool
	if p.tok.kind == superscriptToken {
		var digits string
		digits, negative = strings.CutPrefix(strings.Map(lower, p.word()), "-")
		p.push(Number, pos, digits)
		if digits == "" || strings.Contains(digits, "-") {
			p.fail(p.src.Errorf(pos, "the superscript is not a number"))
		}
		p.next()
	} else {
		p.next()
		pos = p.tok.Start
		if negative = p.signs(); p.tok.kind == '{' {
			p.enclosed('}', false)
		} else {
			p.atom()
		}
	}
	if negative {
		p.negate(pos)
	}
}

func (p *Parser) atom() {
	switch p.tok.kind {
	case numberToken:
		p.push(Number, p.tok.Start, p.word())
		p.checkDecimalExponent()
		p.next()
	case nameToken:
		p.name()
	case '(':
		p.enclosed(')', false)
	default:
		p.push(Number, p.tok.Start, "0")
		if p.err == nil {
			p.fail(p.missingOperand())
		}
	}
}

func (p *Parser) name() {
	base, pos, name := len(p.stack), p.tok.Start, p.lexer.name()
	if integer, ok := p.options.Integers[name]; ok {
		digits, negative := strings.CutPrefix(integer, "-")
		if p.push(Number, pos, digits); negative {
			p.negate(pos)
		}
		p.next()
		return
	}
	var primes uint16
	for p.next(); p.tok.kind == '\'' && primes < MaxDepth; p.next() {
		primes++
	}
	if p.tok.kind == '[' && !p.tok.newLine {
		p.enclosed(']', true)
		p.gather(base, Index, pos, name)
	} else {
		p.push(Name, pos, name)
	}
	p.top().Primes = primes
	if p.tok.kind == '(' && !p.tok.newLine && !p.options.Factor(name) {
		p.enclosed(')', true)
		p.gather(base, Call, pos, name)
	}
}
