package poly

import (
	"errors"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
)

// Causes of failure, for [errors.Is].
var (
	// ErrCharacteristic reports a characteristic that is neither 0 nor a prime.
	ErrCharacteristic = msfile.ErrCharacteristic
	// ErrVariable reports a variable whose name is malformed, repeated or unknown.
	ErrVariable = errors.New("bad variable")
	// ErrRing reports operands from different rings or modules, a missing ring, or
	// a number of exponents, entries or values that does not suit the ring.
	ErrRing = errors.New("mismatched rings")
	// ErrExponent reports an exponent beyond [MaxExponent].
	ErrExponent = algebra.ErrExponent
	// ErrNegativeExponent reports an exponent below 0, as from a monomial
	// divided by one that is not its divisor.
	ErrNegativeExponent = errors.New("an exponent is negative")
	// ErrDenominator reports a division by a number that is 0 in the field.
	ErrDenominator = algebra.ErrDenominator
	// ErrLimit reports a text, a ring or a power too large to handle.
	ErrLimit = syntax.ErrLimit
	// ErrFormat reports [WriteOptions] that are invalid, or do not suit the ring.
	ErrFormat = export.ErrFormat
)

// A SyntaxError is a fault, or as a warning a doubt, at a place in a text.
type SyntaxError struct {
	File         string // may be empty
	Line, Column int    // from 1; columns count characters
	Cause        string
	Mend         string // what to write instead; may be empty
	Excerpt      string // two lines: the text, and a caret under the place; may be empty
	Err          error  // such as ErrLimit; may be nil
}

// Error returns the place, the cause and the mend on one line.
func (e *SyntaxError) Error() string { return (*syntax.Error)(e).Error() }

// Unwrap returns e.Err.
func (e *SyntaxError) Unwrap() error { return e.Err }

// public gives an error of the parser its exported type.
func public(err error) error {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return (*SyntaxError)(e)
	}
	return err
}
