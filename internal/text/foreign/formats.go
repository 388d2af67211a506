package foreign

import (
	"errors"
	"math/big"
	"regexp"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// headBytes is the part of a text in which its format must show.
const headBytes = 1 << 16

// formats are tried in this order.
var formats = []struct {
	sign  func() *regexp.Regexp // in the head
	needs string                // anywhere
	named bool                  // its ideals have names
	read  func(d *Document) error
}{
	{sign: syntax.Pattern(`^\s*\{\s*"`), read: readJSON},
	{sign: syntax.Pattern(`(?m)^#(Reduced Groebner basis|Leading ideal)`), needs: "[", read: readMsolve},
	{sign: syntax.Pattern(`^\s*[1-9]\d*( +\d+)? *\n`), needs: ";", read: readPHCpack},
	{sign: syntax.Pattern(`(?m)^ *((INPUT|CONFIG) *(%.*)?$|(INPUT +)?(hom_)?variable_group\s)`), read: readBertini},
	{sign: syntax.Pattern(`(?m)^(from|import) sympy`), read: readSymPy},
	{sign: syntax.Pattern(`(?m)^([^#/%\n-]*;|.*\*/)? *ring\s+[\w@]+\s*[=;]`), named: true, read: readSingular},
	{sign: syntax.Pattern(`(?m)^([^#%\n]*;)? *([\pL\d']+ *:?=\s*\(? *(QQ|ZZ|RR|CC|GF|frac|toField)(\b|_)|(QQ|ZZ */ *\d+) *\[)`), named: true, read: readMacaulay2},
}

// ErrNoScript is the cause for refusing the name of an ideal in a file that names none.
var ErrNoScript = errors.New("an ideal can be chosen by name only in a script for Singular or Macaulay2")

// Parse returns what src declares, or nil if it is in none of the formats. Of a
// script's ideals it takes the one with the given name; without a name, the
// only one, or the only one whose basis the script asks for.
func Parse(src *syntax.Source, ideal string) (*Document, error) {
	head := src.Text[:min(headBytes, len(src.Text))]
	for _, format := range formats {
		if !format.sign().MatchString(head) || !strings.Contains(src.Text, format.needs) {
			continue
		}
		if ideal != "" && !format.named {
			return nil, src.Errorf(0, "%v", ErrNoScript)
		}
		d := &Document{
			src: src, wanted: ideal, Characteristic: new(big.Int),
			dialect: syntax.Program, aliases: map[string]string{}, result: new(list),
		}
		return d, format.read(d)
	}
	return nil, nil
}
