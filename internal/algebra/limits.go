package algebra

import "errors"

// MaxDigits bounds one number in an input, be it written out or a power.
const MaxDigits = 1_000_000

// ErrLimit reports an input beyond a stated limit.
var ErrLimit = errors.New("input exceeds a limit")
