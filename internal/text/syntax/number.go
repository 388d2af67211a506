package syntax

import (
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/groebner/groebner/internal/algebra"
)

// IsDigits reports whether text consists of one or more decimal digits.
func IsDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

// wordDigits is the number of decimal digits that always fit a uint64.
const wordDigits = 19

// Small returns the value of n if it is a Number of at most 19 plain digits.
func (n *Node) Small() (value uint64, ok bool) {
	if n.Kind != Number || len(n.Text) > wordDigits {
		return 0, false
	}
	return parseWord(n.Text)
}

func parseWord(text string) (value uint64, ok bool) {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		value = value*10 + uint64(text[i]-'0')
	}
	return value, true
}

// Number returns the exact value of a Number.
func (s *Source) Number(n *Node) (*big.Rat, error) {
	var num, den big.Int
	if err := s.Fraction(n, &num, &den); err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(&num, &den), nil
}

// Fraction sets num/den to the value of a Number, not in lowest terms.
func (s *Source) Fraction(n *Node, num, den *big.Int) error {
	text := n.Text
	den.SetUint64(1)
	if text[0] >= utf8.RuneSelf {
		above, below, _ := strings.Cut(norm.NFKD.String(text), "⁄")
		setDigits(num, above)
		setDigits(den, below)
		return nil
	}
	if digits, ok := strings.CutPrefix(text, hexPrefix); ok {
		if len(digits) > MaxDigits*5/6 {
			return s.At(n, "the number has more digits than the limit of %d", MaxDigits).Wrap(ErrLimit)
		}
		bytes, err := hex.DecodeString("0"[:len(digits)%2] + digits)
		num.SetBytes(bytes)
		return err
	}
	exponent := 0
	if !IsDigits(text) {
		mantissa, power, scientific := strings.Cut(strings.ToLower(strings.ReplaceAll(text, continuation, "")), "e")
		if scientific {
			var err error
			if exponent, err = strconv.Atoi(power); err != nil || exponent > MaxDecimalExponent || exponent < -MaxDecimalExponent {
				return s.At(n, "the decimal exponent of %s is beyond the limit of %d", Short(text), MaxDecimalExponent).Wrap(ErrLimit)
			}
		}
		whole, fraction, _ := strings.Cut(mantissa, ".")
		text, exponent = whole+fraction, exponent-len(fraction)
	}
	if len(text) > MaxDigits {
		return s.At(n, "the number has more digits than the limit of %d", MaxDigits).Wrap(ErrLimit)
	}
	setDigits(num, text)
	if exponent > 0 {
		num.Mul(num, powerOfTen(exponent))
	} else if exponent < 0 {
		den.Set(powerOfTen(-exponent))
	}
	return nil
}

func powerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// hornerDigits is the length up to which setDigits takes a word at a time.
const hornerDigits = 4096

// setDigits sets z to the value of decimal digits. Unlike z.SetString it takes
// less than quadratic time.
func setDigits(z *big.Int, digits string) {
	if len(digits) > hornerDigits {
		var low big.Int
		half := len(digits) / 2
		setDigits(z, digits[:len(digits)-half])
		setDigits(&low, digits[len(digits)-half:])
		z.Add(z.Mul(z, powerOfTen(half)), &low)
		return
	}
	var base, word big.Int
	head := len(digits) % wordDigits
	value, _ := parseWord(digits[:head])
	z.SetUint64(value)
	for digits = digits[head:]; digits != ""; digits = digits[wordDigits:] {
		value, _ = parseWord(digits[:wordDigits])
		z.Add(z.Mul(z, base.SetUint64(1e19)), word.SetUint64(value))
	}
}

// Exponent returns the value of the exponent of a Power: an integer, perhaps
// negative, of size at most 2^31-1. It may be an expression, as in x^(2*3).
func (s *Source) Exponent(n *Node) (int, error) {
	if value, ok := n.Small(); ok && value <= math.MaxInt32 {
		return int(value), nil
	}
	value, err := s.constant(n)
	switch {
	case err != nil:
		return 0, err
	case !value.IsInt():
		return 0, s.At(n, "the exponent %s is not an integer", value.RatString()).
			Mendf("add a variable r for the root, with an equation such as r^2 = x")
	case value.Num().BitLen() > 31:
		return 0, s.largeExponent(n)
	}
	return int(value.Num().Int64()), nil
}

func (s *Source) largeExponent(n *Node) *Error {
	return s.At(n, "the exponent exceeds 2^31-1").Wrap(algebra.ErrExponent)
}

// constantBits bounds every intermediate value in an exponent.
const constantBits = 64

func (s *Source) constant(n *Node) (*big.Rat, error) {
	value := new(big.Rat)
	switch n.Kind {
	case Number:
		if len(n.Text) > constantBits {
			return nil, s.largeExponent(n)
		}
		value, err := s.Number(n)
		if err == nil && isLarge(value) {
			return nil, s.largeExponent(n)
		}
		return value, err
	case Power:
		return s.constantPower(n)
	case Product:
		value.SetInt64(1)
	case Sum:
	default:
		return nil, s.At(n, "an exponent must be an integer, and %s is not a number", Short(n.Text))
	}
	for i := range n.Args {
		arg := &n.Args[i]
		operand, err := s.constant(arg)
		switch {
		case err != nil:
			return nil, err
		case n.Kind == Sum && arg.Inverse:
			value.Sub(value, operand)
		case n.Kind == Sum:
			value.Add(value, operand)
		case !arg.Inverse:
			value.Mul(value, operand)
		case operand.Sign() == 0:
			return nil, s.At(arg, "division by zero")
		default:
			value.Quo(value, operand)
		}
		if isLarge(value) {
			return nil, s.largeExponent(n)
		}
	}
	return value, nil
}

func (s *Source) constantPower(n *Node) (*big.Rat, error) {
	base, err := s.constant(&n.Args[0])
	if err != nil {
		return nil, err
	}
	e, err := s.Exponent(&n.Args[1])
	if err != nil {
		return nil, err
	}
	if e < 0 {
		return nil, s.At(&n.Args[1], "a negative power in an exponent")
	}
	value := big.NewRat(1, 1)
	// Past constantBits factors, only 0, 1 and -1 stay small; parity settles them.
	for range min(e, constantBits+e%2) {
		if isLarge(value.Mul(value, base)) {
			return nil, s.largeExponent(n)
		}
	}
	return value, nil
}

func isLarge(c *big.Rat) bool {
	return max(c.Num().BitLen(), c.Denom().BitLen()) > constantBits
}
