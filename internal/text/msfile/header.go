package msfile

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// maxCharacteristicBits keeps the test for a prime well under a second.
const maxCharacteristicBits = 4096

// ErrCharacteristic reports a characteristic that no field has.
var ErrCharacteristic = errors.New("is neither 0 nor a prime")

var errLargeCharacteristic = fmt.Errorf("%w: the characteristic has more than %d bits", syntax.ErrLimit, maxCharacteristicBits)

// CheckCharacteristic returns an error unless p is 0 or a prime.
func CheckCharacteristic(p *big.Int) error {
	if p.BitLen() > maxCharacteristicBits {
		return errLargeCharacteristic
	}
	// This is the Baillie-PSW test: exact below 2^64, and with no known exception.
	if p.Sign() != 0 && !p.ProbablyPrime(0) {
		return fmt.Errorf("the characteristic %s %w", syntax.Short(p.String()), ErrCharacteristic)
	}
	return nil
}

// A Header is the first two lines of a .ms file.
type Header struct {
	Names          []string
	Characteristic *big.Int
	Body           syntax.Span // the rest of the file
}

// ReadHeader reads the header of src. If override is not nil it is the
// characteristic, and the file's own need only be a number.
func ReadHeader(src *syntax.Source, override *big.Int) (*Header, error) {
	var variables syntax.Span
	for line := range src.Lines() {
		text := src.Slice(line)
		switch {
		case variables.End == 0:
			variables = line
		case strings.HasSuffix(src.Slice(variables), ",") && isNameList(text):
			variables.End = line.End
		default:
			return readHeader(src, variables, line, override)
		}
	}
	if variables.End == 0 {
		return nil, src.Errorf(0, "the input is empty").Mendf(layout)
	}
	if _, err := readNames(src, variables); err != nil {
		return nil, err
	}
	return nil, src.Errorf(variables.End, "the characteristic is missing after the variables").Mendf(layout)
}

const layout = "a .ms file has a line of variables, a line with the characteristic (0 for the rationals), then the polynomials"

func isNameList(line string) bool {
	for name := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ',' || r == ' ' }) {
		if !syntax.IsName(name) {
			return false
		}
	}
	return true
}

func readNames(src *syntax.Source, span syntax.Span) ([]string, error) {
	nodes, err := src.Names(span)
	var e *syntax.Error
	switch text := src.Slice(span); {
	case errors.As(err, &e) && strings.ContainsAny(text, "+-*^=:"):
		return nil, e.Mendf(layout)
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
	names, err := readNames(src, variables)
	if err != nil {
		return nil, err
	}
	digits := strings.TrimRight(src.Slice(line), ",; ")
	if !syntax.IsDigits(digits) {
		return nil, src.Errorf(line.Start, "expected the characteristic, 0 or a prime in digits, not %q", syntax.Short(digits)).Mendf(layout)
	}
	if p == nil {
		if err = errLargeCharacteristic; len(digits) <= maxCharacteristicBits {
			p, _ = new(big.Int).SetString(digits, 10)
			err = CheckCharacteristic(p)
		}
		if err != nil {
			return nil, src.Errorf(line.Start, "%v", err).Wrap(err)
		}
	}
	return &Header{names, p, syntax.Span{Start: line.End, End: len(src.Text)}}, nil
}
