package syntax

import "slices"

// A Dialect is a language whose expressions differ from those of a .ms file.
// In all but Plain a comma is never a decimal comma, 2e-3 is never ambiguous, a line
// break is a space, and there are no comments, since the language's reader has masked them.
type Dialect uint8

// The dialects.
const (
	Plain Dialect = iota
	// Program has no further rules.
	Program
	// Singular takes 2x3y and 3/2 for atoms, so that 2x^2 is (2x)^2, and has no 1e3.
	Singular
	// Macaulay2 has names with primes.
	Macaulay2
	// Python has hexadecimal integers.
	Python
)

// singularNumber extends the Number on the stack by the denominator and the
// letters that follow it without a space.
func (p *Parser) singularNumber() {
	base, pos := len(p.stack)-1, p.last.Start
	if p.tok.kind == '/' && p.tok.Start == p.last.End && isDigit(p.at(p.tok.End)) {
		p.next()
		p.push(Number, p.tok.Start, p.word())
		p.top().Inverse = true
		p.next()
	}
	if p.tok.kind == nameToken && p.tok.Start == p.last.End {
		p.name()
	}
	if len(p.stack) > base+1 {
		p.gather(base, Product, pos, "")
	}
}

// isInteger reports whether Singular gives n the type int, whose division drops the remainder.
func isInteger(n Node) bool {
	return n.Kind != Name && !slices.ContainsFunc(n.Args, func(arg Node) bool {
		return n.Kind == Product && arg.Inverse || !isInteger(arg)
	})
}

// checkDivision refuses a division, just pushed, that the dialect does not carry out exactly.
func (p *Parser) checkDivision(base int, operator token) {
	factors := p.stack[base:]
	switch {
	case operator.End-operator.Start == 2 && (factors[len(factors)-2].Inverse || p.options.Dialect != Plain):
		p.fail(p.src.Errorf(operator.Start, "this // is ambiguous").Mendf("write a/b, with parentheses as needed"))
	case p.options.Dialect == Singular && isInteger(factors[len(factors)-1]):
		for i := len(factors) - 2; i >= 0; i-- {
			if factors[i].Inverse || !isInteger(factors[i]) {
				return
			}
		}
		p.fail(p.src.Errorf(operator.Start, "Singular divides these integers with a remainder").Mendf("write a fraction as 3/2, without spaces"))
	}
}
