package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An inference collects the names of texts that declare none.
type inference struct {
	names []string
	first map[string]place
}

type place struct {
	src *Source
	pos int
}

func (p place) errorf(format string, args ...any) *Error { return p.src.Errorf(p.pos, format, args...) }

func (in *inference) has(name string) bool { return in.first[name].src != nil }

// collect adds the names in a span, but for those before a parenthesis, which are more likely functions.
func (in *inference) collect(s *Source, span Span) error {
	for l := newNameLexer(s, span); l.tok.kind != endToken; l.next() {
		if l.tok.kind != nameToken {
			continue
		}
		name := l.name()
		if _, indices := SplitIndexed(name); in.has(name) || indices == nil && l.at(l.skipSpaces(l.tok.End)) == '(' {
			continue
		}
		if len(in.names) == MaxNames {
			return s.tooManyNames(l.tok.Start)
		}
		in.first[name], in.names = place{s, l.tok.Start}, append(in.names, strings.Clone(name))
	}
	return nil
}

// Occurring returns the names in a span, in the order in which they first occur.
func (s *Source) Occurring(span Span) ([]Node, error) {
	in := inference{first: map[string]place{}}
	err := in.collect(s, span)
	nodes := make([]Node, len(in.names))
	for i, name := range in.names {
		nodes[i] = Node{Kind: Name, Pos: int32(in.first[name].pos), Text: name}
	}
	return nodes, err
}

// InferNames returns the variables of texts that declare none, in alphabetical
// order with x2 before x10. It refuses a text that more likely means something
// else, and returns a doubt about each name that may.
func InferNames(sources ...*Source) (names []string, doubts []*Error, err error) {
	in := inference{first: map[string]place{}}
	bodies := make([]Span, len(sources))
	for i, s := range sources {
		bodies[i] = s.Unwrap(s.All(), func(string) bool { return false })
		if err := in.collect(s, bodies[i]); err != nil {
			return nil, nil, err
		}
	}
	for _, name := range in.names {
		if err := in.checkName(name); err != nil {
			return nil, nil, err
		}
	}
	numberedE := slices.ContainsFunc(in.names, func(name string) bool { return len(name) > 1 && name[0]|0x20 == 'e' && IsDigits(name[1:]) })
	for i, s := range sources {
		for l := newNameLexer(s, bodies[i]); l.tok.kind != endToken; l.next() {
			if err := in.checkUse(s, l); err != nil {
				return nil, nil, err
			}
			if l.tok.kind == numberToken && len(doubts) < maxDoubts {
				if doubt := in.numberDoubt(s, &l, numberedE); doubt != nil {
					doubts = append(doubts, doubt)
				}
			}
		}
	}
	doubts = append(doubts, in.nameDoubts()...)
	slices.SortFunc(in.names, compareNames)
	return in.names, doubts, nil
}

// maxDoubts bounds the doubts about numbers, and those about names.
const maxDoubts = 3

const listThem = "or list the variables"

// checkName refuses xy beside x and y, x(1) beside x, and the values sqrt(2) and f[x].
func (in *inference) checkName(name string) *Error {
	if stem, indices := SplitIndexed(name); indices != nil && name[len(stem)] != '_' {
		if isFunctionWord(stem) || slices.ContainsFunc(indices, in.has) {
			return in.first[name].errorf("%s may be a variable or the value of a function", Short(name)).Mendf("write a polynomial, " + listThem)
		}
	}
	for i, c := range name {
		if c == '(' && in.has(name[:i]) {
			return in.first[name].errorf("%s may be a variable or a product, since %s occurs too", Short(name), Short(name[:i])).
				Mendf("write %s*%s, "+listThem, Short(name[:i]), Short(name[i:]))
		}
	}
	if utf8.RuneCountInString(name) > maxProductName {
		return nil
	}
	var parts []string
	for i := range name {
		for j := i + 1; j <= len(name); j++ {
			if in.has(name[i:j]) {
				parts = append(parts, name[i:j])
			}
		}
	}
	if product := AsProduct(name, parts); strings.Contains(product, "*") {
		return in.first[name].errorf("%s may be a variable or a product", name).Mendf("write %s, "+listThem, product)
	}
	return nil
}

// isFunctionWord reports whether other systems know a name as a function, a
// maker of numbers or an operator.
func isFunctionWord(name string) bool {
	const words = ` sin cos tan cot sec csc sinh cosh tanh coth asin acos atan arcsin arccos arctan exp log log2 log10 ln sqrt cbrt root ` +
		`abs sign conj floor ceil round min max gcd lcm pow power inv factorial binomial sum prod plus times ` +
		`int integer big bigint float rational fraction frac qq zz gf var gen ideal and or not mod div `
	return len(name) > 1 && strings.Contains(words, " "+strings.ToLower(name)+" ")
}

// checkUse refuses a name that would multiply what looks like its argument or its index.
func (in *inference) checkUse(s *Source, l lexer) *Error {
	if l.tok.kind != nameToken {
		return nil
	}
	name, pos := l.name(), l.tok.Start
	l.next()
	if l.tok.kind == '(' && !l.tok.newLine {
		if !in.has(name) {
			return s.function(pos, name)
		}
		argument := l
		argument.next()
		if argument.next(); argument.tok.kind == ')' {
			return s.Errorf(pos, "%s(...) may be a function or a product", Short(name)).Mendf("write %s*(...), "+listThem, Short(name))
		}
	}
	switch l.tok.kind { // as in sin^2 x
	case '^':
		l.next()
		l.next()
	case superscriptToken:
		l.next()
	}
	if (l.tok.kind == nameToken || l.tok.kind == '(') && isFunctionWord(name) {
		return s.Errorf(pos, "%s may be an operation or a factor", name).Mendf("write * after it, " + listThem)
	}
	return nil
}

// function explains a name that is applied to arguments.
func (s *Source) function(pos int, name string) *Error {
	return s.Errorf(pos, "%s(...) is a function, and not a polynomial", Short(name)).
		Mendf("if %s is a variable, declare it, or write %[1]s*(...)", Short(name))
}

// Function returns the error for a Call where a polynomial should be.
func (s *Source) Function(n *Node) *Error { return s.function(int(n.Pos), n.Text) }

// foreignLiteral matches numbers of other languages that read as a number times a name.
var foreignLiteral = Pattern(`^(0[xXbo][0-9a-fA-F]+|[0-9]*\.[0-9]*([dDfFp][0-9]*|[jL])|[0-9.]+(i|im))$`)

// numberDoubt doubts the 2e-1 of c + d + 2e-1, the 2e1 of 2e1 + e2, and 0x1F.
func (in *inference) numberDoubt(s *Source, l *lexer, numberedE bool) *Error {
	word := l.word()
	if i := strings.IndexAny(word, "eE"); i > 0 && IsDigits(word[:i]) && word[:i] != "1" {
		if signed := !isDigit(word[i+1]); signed && in.has(string(rune(word[i]-1))) || !signed && numberedE {
			return s.Errorf(l.tok.Start, "%s is read as one number", Short(word)).Mendf("for a variable, write %s*%s", Short(word[:i]), Short(word[i:]))
		}
	}
	if !isLetter(l.at(l.tok.End)) {
		return nil
	}
	if end := l.scanName(l.tok.End); foreignLiteral().MatchString(l.text[l.tok.Start:end]) {
		return s.Errorf(l.tok.Start, "%s is read as a number times the variable %s", Short(l.text[l.tok.Start:end]), Short(l.text[l.tok.End:end])).
			Mendf("if that is meant, write * between them, " + listThem)
	}
	return nil
}

var (
	constantWord = Pattern(`^(I|π|[Pp][Ii]|oo|NaN|nan|[Ii]nf(inity)?)$`)
	appliedWord  = Pattern(`^(sin|cos|tan|exp|log|ln|sqrt)([a-z]|[0-9]+)$|^\w{3,}\(`)
	shortProduct = Pattern(`^([a-z]_?[0-9]+[a-z]\w*|([a-d][0-9]*){2,4}|([u-z][0-9]*){2,4})$`)
)

func (in *inference) nameDoubts() (doubts []*Error) {
	spelled := map[string]string{}
	for _, name := range in.names {
		key, other := strings.Map(skeleton, name), ""
		stem := strings.TrimRight(name, decimalDigits)
		switch {
		case spelled[key] != "":
			other = Short(spelled[key])
		case constantWord().MatchString(name):
			other = "a constant"
		case appliedWord().MatchString(name):
			other = "the value of a function"
		case shortProduct().MatchString(name), len(name) == 2 && stem == name && (in.has(name[:1]) || in.has(name[1:])):
			other = "a product"
		case stem != name && in.has(stem) && !in.has(stem+"0") && !in.has(stem+"1"):
			other = "a power of " + Short(stem)
		}
		if spelled[key] = name; other != "" && len(doubts) < maxDoubts {
			doubts = append(doubts, in.first[name].errorf("%s is read as a variable of its own, not as %s", Short(name), other).
				Mendf("if that is meant, list the variables"))
		}
	}
	return doubts
}

// skeleton makes x1, x_1 and x[1] alike, and so letters of other scripts that look Latin.
func skeleton(r rune) rune {
	const foreign, latin = "аеорсухοАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxoABEKMHOPCTXABEZHIKMNOPTYX"
	if i := strings.IndexRune(foreign, r); i >= 0 {
		return rune(latin[i/2]) // each foreign letter has two bytes
	}
	if unicode.IsPunct(r) && r != ',' && r != '-' {
		return -1
	}
	return r
}
