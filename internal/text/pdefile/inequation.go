package pdefile

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/text/syntax"
)

// unequalSign also matches a comment after a comma, which may hold such signs.
var unequalSign = syntax.Pattern(`!=|<>|≠|[,;] *//.*`)

// asEquations returns a source with == for each sign of inequality, padded to keep
// the offsets, and those offsets.
func asEquations(src *syntax.Source) (_ *syntax.Source, unequal []int) {
	if !strings.ContainsAny(src.Text, "!<≠") {
		return src, nil
	}
	text := []byte(src.Text)
	for line := range src.Lines() {
		for _, match := range unequalSign().FindAllStringIndex(src.Slice(line), -1) {
			if sign := text[line.Start+match[0] : line.Start+match[1]]; sign[0] != ',' && sign[0] != ';' {
				copy(sign, "== ")
				unequal = append(unequal, line.Start+match[0])
			}
		}
	}
	return &syntax.Source{Name: src.Name, Text: string(text)}, unequal
}

func (e *evaluator) isInequation(n *syntax.Node) bool {
	next, _ := slices.BinarySearch(e.unequal, int(n.Pos))
	return n.Kind == syntax.Equation && next < len(e.unequal) && e.unequal[next] < int(n.Args[1].Pos)
}

// nonzero returns what an inequation, or an expression, says is not 0.
func (r *reader) nonzero(s Statement) (f ratfun.Frac) {
	err := r.a.Try(func() error {
		f = r.Normal(r.a, r.a.Minus(s.Left, s.Right))
		return nil
	})
	if errors.Is(err, ratfun.ErrTooLarge) {
		err = r.src.Errorf(s.Pos, "%v", err).Wrap(syntax.ErrLimit)
	}
	if r.check(err); f.IsZero() {
		r.a.Fail(r.src.Errorf(s.Pos, "this is 0, so it cannot be nonzero"))
	}
	return f
}

// asWritten makes a fault quote the original text, which has the offsets of r.src.
func (r *reader) asWritten(original *syntax.Source, err error) error {
	fault, ok := errors.AsType[*syntax.Error](err)
	if !ok || original == r.src {
		return err
	}
	pos := 0
	for range fault.Line - 1 {
		pos += strings.IndexByte(r.src.Text[pos:], '\n') + 1
	}
	for range fault.Column - 1 {
		_, size := utf8.DecodeRuneInString(r.src.Text[pos:])
		pos += size
	}
	for pos < len(original.Text) && !utf8.RuneStart(original.Text[pos]) {
		pos++
	}
	place := original.Errorf(pos, "")
	fault.Column, fault.Excerpt = place.Column, place.Excerpt
	return fault
}
