package pdefile

import (
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
)

// The keys of the header.
const (
	keyIndependent = "independent"
	keyDependent   = "dependent"
	keyParameters  = "parameters"
	keyFunctions   = "functions"
	keyNonzero     = "nonzero"
	keyRanking     = "ranking"
	keyWeights     = "weights"
	keyOrder       = "order"
)

// A File is the content of a .pde file.
type File struct {
	Scope     *Scope
	Equations []Statement
	Nonzero   []ratfun.Frac
	Ranking   Ranking
}

// A reader reads a file. Its methods fail through the Arith.
type reader struct {
	evaluator
	header    map[string][]syntax.Span // what follows each key
	body      []syntax.Span
	mentioned map[string]bool // the words under dependent: and functions:
	places    map[string]int  // where each name was last declared
}

// Read reads a file. It fails through a, with a *syntax.Error if the text is to blame.
func Read(a *ratfun.Arith, src *syntax.Source) (f File) {
	r := &reader{
		evaluator: evaluator{a: a, reserve: workReserve},
		header:    map[string][]syntax.Span{}, places: map[string]int{}, mentioned: map[string]bool{},
	}
	r.src, r.unequal = asEquations(unbraced(src))
	r.check(r.asWritten(src, a.Try(func() error {
		f = r.file()
		return nil
	})))
	return f
}

func (r *reader) file() File {
	r.split()
	r.declare()
	f := File{Scope: r.Scope, Ranking: r.ranking()}
	for _, span := range r.header[keyNonzero] {
		for _, s := range r.statements(span) {
			if s.Equation && !s.unequal {
				r.a.Fail(r.src.Errorf(s.Pos, "nonzero: lists expressions, not equations").Mendf("for u other than 1, write u - 1 or u != 1"))
			}
			f.Nonzero = append(f.Nonzero, r.nonzero(s))
		}
	}
	for _, span := range r.body {
		for _, s := range r.statements(span) {
			if s.unequal {
				f.Nonzero = append(f.Nonzero, r.nonzero(s))
			} else {
				f.Equations = append(f.Equations, s)
			}
		}
	}
	f.Equations = append(f.Equations, r.constancies()...)
	return f
}

// split sorts the lines into the header, wherever they stand, and the body.
func (r *reader) split() {
	key, indent := "", 0 // of the header line that the next line may continue
	inBody := false
	for line := range r.src.Lines() {
		r.a.Spend(1)
		text := r.src.Slice(line)
		column := line.Start - strings.LastIndexByte(r.src.Text[:line.Start], '\n')
		word, _, colon := strings.Cut(text, ":")
		switch {
		case colon:
			key, indent, inBody = r.key(word, line), column, false
			r.header[key] = append(r.header[key], syntax.Span{Start: line.Start + len(word) + 1, End: line.End})
		case key != "" && r.continues(key, line, column > indent):
			r.header[key][len(r.header[key])-1].End = line.End
		case inBody:
			r.body[len(r.body)-1].End = line.End
		default:
			key, inBody, r.body = "", true, append(r.body, line)
		}
		if key == keyDependent || key == keyFunctions {
			for name := range strings.FieldsFuncSeq(text[strings.IndexByte(text, ':')+1:], isSeparator) {
				r.mentioned[name] = true
			}
		}
	}
}

func (r *reader) key(word string, line syntax.Span) string {
	keys := []string{keyIndependent, keyDependent, keyParameters, keyFunctions, keyNonzero, keyRanking, keyWeights, keyOrder}
	plain := strings.TrimSuffix(strings.TrimSpace(strings.ToLower(word)), "s")
	plain = strings.NewReplacer(" variable", "", "non-", "non").Replace(plain)
	i := slices.IndexFunc(keys, func(key string) bool { return strings.TrimSuffix(key, "s") == plain })
	if i < 0 {
		if strings.HasPrefix(r.src.Text[line.Start+len(word):], ":=") {
			r.a.Fail(r.src.Errorf(line.Start+len(word), "unexpected :=").Mendf("write an equation with ="))
		}
		r.a.Fail(r.src.Errorf(line.Start, "%q is not a key of the header", syntax.Short(word)).
			Mendf("the keys are %s; a comment starts with #", strings.Join(keys, ", ")))
	}
	return keys[i]
}

// continues reports whether a line without a key belongs to the header line above.
func (r *reader) continues(key string, line syntax.Span, indented bool) bool {
	text, above := r.src.Slice(line), strings.TrimSpace(r.src.Slice(r.header[key][len(r.header[key])-1]))
	open := above == "" || strings.ContainsAny(above[len(above)-1:], ",>+-*/(\\")
	if key == keyWeights || strings.Contains(text, "=") {
		return key == keyWeights && open && indented
	}
	switch key {
	case keyNonzero:
		if above != "" && open != indented && (open || strings.ContainsAny(text[:1], "+-")) {
			r.a.Fail(r.src.Errorf(line.Start, "this line may continue nonzero: or be an equation").
				Mendf("end the line above with a comma or an operator and indent this one, or add = 0"))
		}
		return open && indented
	case keyRanking, keyOrder:
		return open && indented
	}
	// An equation has an operator, or else starts with a name that is declared.
	if strings.ContainsAny(text, "+-*/^'") {
		return false
	}
	first := firstWord(text)
	stem, _, _ := strings.Cut(first, "_")
	return (open || indented) && syntax.IsName(first) && first != "diff" && !r.mentioned[first] && !r.mentioned[stem]
}

func isSeparator(c rune) bool { return strings.ContainsRune(" ,;()[]\n", c) }

func firstWord(text string) string {
	if end := strings.IndexFunc(text, isSeparator); end >= 0 {
		return text[:end]
	}
	return text
}

func (r *reader) declare() {
	independent := r.declared(keyIndependent)
	dependent, arguments := r.unknowns()
	if len(independent) == 0 {
		independent = r.variablesAmong(arguments)
	}
	if len(independent) == 0 {
		r.a.Fail(r.src.Errorf(0, "no independent variable is declared").Mendf(`start with a line such as "independent: x, y"`))
	} else if len(dependent) == 0 {
		r.a.Fail(r.src.Errorf(0, "no dependent variable is declared").Mendf(`add a line such as "dependent: u, v"`))
	}
	var err *NameError
	r.Scope, err = NewScope(independent, dependent, r.declared(keyParameters))
	r.blame(err)
	r.spelled = map[string]string{}
	r.spelling = r.spelled
	r.declareArguments(arguments)
	for _, span := range r.header[keyFunctions] {
		r.trees(span, r.declareFunction)
	}
	r.blame(r.CheckNames())
}

func (r *reader) blame(err *NameError) {
	if err != nil {
		r.a.Fail(r.src.Errorf(r.places[err.Name], "%s", err.Cause).Wrap(err.Err))
	}
}

func (r *reader) note(n *syntax.Node) string {
	r.places[n.Text] = max(r.places[n.Text], int(n.Pos))
	if len(r.places) > 4*syntax.MaxNames {
		r.a.Fail(r.src.At(n, "more names in all than the limit of %d", 4*syntax.MaxNames).Wrap(syntax.ErrLimit))
	}
	return n.Text
}

func (r *reader) declared(key string) (names []string) {
	for _, span := range r.header[key] {
		names = append(names, r.list(span)...)
	}
	return names
}

func (r *reader) list(span syntax.Span) (names []string) {
	nodes, err := r.src.Names(span)
	r.check(err)
	for i := range nodes {
		names = append(names, r.note(&nodes[i]))
	}
	return names
}

// isPlain reports whether n is a bare name, or one with arguments.
func isPlain(n *syntax.Node) bool {
	if n.Kind == syntax.Call {
		n = &n.Args[0]
	}
	return n.Kind == syntax.Name && n.Primes == 0
}

func (r *reader) declareFunction(n *syntax.Node) {
	if isCallList(n) {
		for i := range n.Args { // separated by spaces
			r.declareFunction(&n.Args[i])
		}
		return
	}
	if !isPlain(n) {
		r.a.Fail(r.src.At(n, "expected a new name with its arguments").Mendf("write f(%s)", r.Names[jet.Derivative][0]))
	}
	var arguments []ratfun.Var
	for i := 1; i < len(n.Args); i++ {
		argument := &n.Args[i]
		if argument.Kind != syntax.Name && argument.Kind != syntax.Index {
			r.a.Fail(r.src.At(argument, "an argument must be a variable, a parameter, an unknown or a derivative"))
		}
		arguments = append(arguments, r.symbol(argument))
	}
	r.blame(r.DeclareFunction(r.note(n), arguments))
}

// Header returns the lines that declare the names of s.
func (s *Scope) Header() string {
	var functions []string
	for i, name := range s.Names[jet.Arbitrary] {
		functions = append(functions, name+"("+s.List(s.Arguments[i])+")")
	}
	return Line(keyIndependent, s.Names[jet.Independent]) + Line(keyDependent, s.Names[jet.Derivative]) +
		Line(keyParameters, s.Names[jet.Parameter]) + Line(keyFunctions, functions)
}

// Line returns a line of the header, or nothing if it has no items.
func Line(key string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return key + ": " + strings.Join(items, ", ") + "\n"
}
