package syntax

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression at its first use, so that the command
// starts no later for what most runs never need.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
