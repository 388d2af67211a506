// Package syntax reads the text of .ms and .pde files, as people write and
// paste it, into expression trees. It knows no algebra.
//
// [Read] or [NewSource] decodes the text. [Source.Lines] and [Source.Names]
// serve a file's header, and a [Parser] its expressions, one at a time.
// [Source.Number] and [Source.Exponent] give the values of literals. Every
// position is a byte offset into [Source.Text], which [Source.Errorf] turns
// into a line, a column and a caret.
//
// The grammar, in which a missing operator between factors multiplies:
//
//	statement = side [("=" | "==") side]
//	side      = sum | "[" sum {"," sum} "]"
//	sum       = product {("+" | "-") product}
//	product   = factor {["*" | "/"] factor}
//	factor    = {"+" | "-"} atom [("^" | "**") {"+" | "-"} atom | superscript]
//	atom      = number | "(" sum ")" | name {"'"} ["[" list "]"] ["(" list ")"]
//
// In polynomials a name may be indexed, as m[1] or x(1). A [Dialect] adapts the
// grammar to another system's scripts.
//
// Whatever has two plausible readings is refused, with the likely mend.
package syntax

import "github.com/groebner/groebner/internal/algebra"

// Limits on what is read. Past one, the error wraps ErrLimit.
const (
	MaxBytes           = 1 << 30           // of one text
	MaxDepth           = 10_000            // of nested parentheses
	MaxNames           = 10_000            // in one list
	MaxDigits          = algebra.MaxDigits // of one number
	MaxDecimalExponent = 100_000           // the n of 1en and 1e-n
)

// ErrLimit reports an input beyond a stated limit.
var ErrLimit = algebra.ErrLimit
