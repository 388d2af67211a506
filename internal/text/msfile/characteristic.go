package msfile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// maxCharacteristicBits keeps the test for a prime well under a second.
const maxCharacteristicBits = 4096

// ErrCharacteristic reports a characteristic that no field has.
var ErrCharacteristic = errors.New("is neither 0 nor a prime")

var (
	errLargeCharacteristic = fmt.Errorf("%w: the characteristic has more than %d bits", syntax.ErrLimit, maxCharacteristicBits)
	errNoCharacteristic    = errors.New("expected 0 or a prime, in digits or as in 2^61-1")
)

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

// isCharacteristic reports whether a line is digits, or arithmetic with a power.
func isCharacteristic(line string) bool {
	return syntax.IsDigits(line) || strings.Trim(line, "0123456789+-*^() ") == "" && (strings.Contains(line, "^") || strings.Contains(line, "**"))
}

// ParseCharacteristic reads 0 or a prime, in digits or as arithmetic such as 2^61-1.
func ParseCharacteristic(text string) (*big.Int, error) {
	if len(text) > maxCharacteristicBits {
		return nil, errLargeCharacteristic
	}
	if p, ok := new(big.Int).SetString(text, 10); ok {
		return p, CheckCharacteristic(p)
	}
	if strings.ContainsAny(text, ".,;=/#e") {
		return nil, errNoCharacteristic
	}
	rationals, err := algebra.NewRing(new(big.Int), order.GrevLex, []string{"?"}) // a name that no text has
	if err != nil {
		return nil, err
	}
	r := NewReader(context.Background(), rationals)
	switch err := r.ReadOne(syntax.NewSource("", text)); {
	case errors.Is(err, syntax.ErrLimit):
		return nil, errLargeCharacteristic
	case err != nil:
		return nil, errNoCharacteristic
	case r.Elements[0].Len() == 0:
		return new(big.Int), nil
	}
	value := r.Elements[0].Coefficient(0)
	if !value.IsInt() {
		return nil, errNoCharacteristic
	}
	return value.Num(), CheckCharacteristic(value.Num())
}
