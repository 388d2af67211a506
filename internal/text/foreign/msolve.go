package foreign

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// The comments that msolve prints before a basis, in its newer and its older wording.
var (
	msolveField     = syntax.Pattern(`(?m)^#(?:field characteristic:|.* in characteristic) *(\d+)`)
	msolveVariables = syntax.Pattern(`(?m)^#(?:variable order:|for variable order) *(.*)`)
	msolveOrder     = syntax.Pattern(`(?m)^#(?:monomial order:|w\.r\.t\.) *(.*)`)
	msolveLength    = syntax.Pattern(`(?m)^#(?:length of basis:|consisting of) *(\d+)`)
	msolveBlock     = syntax.Pattern(`^eliminating first (?:(\d+) )?variables?, blocks: graded reverse lex`)
)

func readMsolve(d *Document) error {
	masked, err := lexicon{line: "#"}.mask(d.src)
	if err != nil {
		return err
	}
	src := d.src.Masked(string(masked))
	body := whole(src)
	comment := func(r func() *regexp.Regexp) text {
		if at := r().FindStringSubmatchIndex(d.src.Text[:body.pos]); at != nil {
			return text{d.src.Text, 0}.slice(at[2], at[3])
		}
		return text{}
	}
	field, variables, ordering, length := comment(msolveField), comment(msolveVariables), comment(msolveOrder), comment(msolveLength)
	if field.string == "" || variables.string == "" {
		return d.src.Errorf(0, "msolve's comments on the characteristic and the variables are missing")
	}
	if d.Names, err = msfile.ReadNames(d.src, variables.span()); err != nil {
		return err
	}
	if err := d.setCharacteristic(field.pos, field.string); err != nil {
		return err
	}
	parts, err := msolveOrdering(ordering.string, len(d.Names))
	d.setOrder(ordering.pos, parts, err)

	d.src = src
	inside, rest, ok := body.group("[")
	if !ok || strings.Trim(rest.string, ":;") != "" {
		return d.src.Errorf(rest.pos, "expected one list in brackets, and then the end").Mendf("the file may be cut short, or hold several results")
	}
	items := inside.split(",")
	if length.string != "" && length.string != strconv.Itoa(len(items)) {
		d.Warnings = append(d.Warnings, d.src.Errorf(length.pos, "the list has %d elements, not %s", len(items), syntax.Short(length.string)))
	}
	return d.addAll(items)
}

func msolveOrdering(name string, n int) ([]part, error) {
	if match := msolveBlock().FindStringSubmatch(name); match != nil {
		size, err := strconv.Atoi(cmp.Or(match[1], "1"))
		return []part{block(order.GrevLex, size), block(order.GrevLex, n-size)}, err
	}
	if strings.HasPrefix(name, "graded reverse lex") || strings.HasPrefix(name, "grevlex") {
		return []part{block(order.GrevLex, n)}, nil
	}
	return nil, errors.New("it is not known")
}

// addAll makes each item a generator.
func (d *Document) addAll(items []text) error {
	for _, item := range items {
		entry, err := d.entry(item)
		if err != nil {
			return err
		}
		d.result.gens = append(d.result.gens, entry)
	}
	return nil
}
