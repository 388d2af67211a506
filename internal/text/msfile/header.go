package msfile

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// A Header is the first two lines of a .ms file.
type Header struct {
	Names          []string
	Characteristic *big.Int
	Body           syntax.Span // the rest of the file
}

// headerLines returns the lines of src that should have the variables and the
// characteristic. One that is missing is empty.
func headerLines(src *syntax.Source) (variables, characteristic syntax.Span) {
	for line := range src.Lines() {
		switch {
		case variables.End == 0:
			variables = line
		case strings.HasSuffix(src.Slice(variables), ",") && isNameList(src.Slice(line)):
			variables.End = line.End
		default:
			return variables, line
		}
	}
	return variables, syntax.Span{}
}

// HasHeader reports whether src starts with names, and then a line with a number.
func HasHeader(src *syntax.Source) bool {
	variables, line := headerLines(src)
	if !isCharacteristic(strings.TrimRight(src.Slice(line), ",; ")) {
		return false
	}
	_, err := src.Variables(variables)
	return err == nil
}

// HasBrokenHeader reports whether src is blank, or starts with a line that lists
// just the given variables, and so has more likely lost its characteristic than
// been written without a header.
func HasBrokenHeader(src *syntax.Source, variables []string) bool {
	first, _ := headerLines(src)
	names, err := ReadNames(src, first)
	if err != nil {
		return first.End == 0
	}
	return slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(variables)))
}

// ReadHeader reads the header of src. If override is not nil it is the
// characteristic, and the file's own need only be a number.
func ReadHeader(src *syntax.Source, override *big.Int) (*Header, error) {
	variables, line := headerLines(src)
	if line.End > 0 {
		return readHeader(src, variables, line, override)
	}
	if variables.End == 0 {
		return nil, src.Errorf(0, "the input is empty").Mendf(layout)
	}
	if _, err := ReadNames(src, variables); err != nil {
		return nil, err
	}
	return nil, src.Errorf(variables.End, "the characteristic is missing after the variables").Mendf(layout)
}

const layout = "a .ms file has a line of variables, a line with the characteristic (0 for the rationals), then the polynomials"

func isNameList(line string) bool {
	src := &syntax.Source{Text: line}
	_, err := src.Variables(src.All())
	return err == nil
}

// ReadNames reads a list of at least one variable.
func ReadNames(src *syntax.Source, span syntax.Span) ([]string, error) {
	nodes, err := src.Variables(span)
	var e *syntax.Error
	switch text := src.Slice(span); {
	case errors.As(err, &e) && strings.ContainsAny(text, "+-*^=:"):
		return nil, e.Mendf(layout + "; for a file of polynomials alone, list the variables")
	case err != nil:
		return nil, err
	case len(nodes) == 0:
		return nil, src.Errorf(span.Start, "there are no variables").Mendf(layout)
	}
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = strings.Clone(n.Text) // so that a ring does not keep the whole file alive
	}
	return names, nil
}

func readHeader(src *syntax.Source, variables, line syntax.Span, p *big.Int) (*Header, error) {
	names, err := ReadNames(src, variables)
	if err != nil {
		return nil, err
	}
	digits := strings.TrimRight(src.Slice(line), ",; ")
	if !isCharacteristic(digits) {
		return nil, src.Errorf(line.Start, "expected the characteristic, 0 or a prime in digits, not %q", syntax.Short(digits)).Mendf(layout)
	}
	if p == nil {
		if p, err = ParseCharacteristic(digits); err != nil {
			return nil, src.Errorf(line.Start, "%v", err).Wrap(err)
		}
	}
	return &Header{names, p, syntax.Span{Start: line.End, End: len(src.Text)}}, nil
}
