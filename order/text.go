package order

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// String returns o in the notation of [Parse].
func (o Order) String() string {
	var parts []string
	for _, b := range o.parts() {
		text := kindNames[b.kind]
		switch {
		case b.kind == wgrevlex || b.kind == matrix:
			var rows []string
			for _, row := range b.weights {
				rows = append(rows, join(row))
			}
			text += "(" + strings.Join(rows, ";") + ")"
		case b.size > 0:
			text += "(" + strconv.Itoa(b.size) + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ",")
}

func join(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return strings.Join(texts, ",")
}

// Parse reads an order: grevlex, grlex, lex, wgrevlex(1,2,3), matrix(2,3;0,-1),
// or blocks of these such as grevlex(2),lex(3), where the number counts variables.
func Parse(text string) (Order, error) {
	o, err := parseBlocks(text)
	if refused := (*Error)(nil); err != nil && !errors.As(err, &refused) {
		err = &Error{Order: strconv.Quote(text), Reason: err.Error()}
	}
	return o, err
}

func parseBlocks(text string) (Order, error) {
	var blocks []Block
	for {
		end := strings.IndexAny(text, "(,")
		if end >= 0 && text[end] == '(' {
			if end = strings.IndexByte(text, ')') + 1; end == 0 {
				return Order{}, errors.New("a closing parenthesis is missing")
			}
		} else if end < 0 {
			end = len(text)
		}
		b, err := parseBlock(strings.TrimSpace(text[:end]))
		if err != nil {
			return Order{}, err
		}
		blocks = append(blocks, b)
		if text = strings.TrimSpace(text[end:]); text == "" {
			break
		}
		if text[0] != ',' {
			return Order{}, fmt.Errorf("a comma is missing before %q", text)
		}
		text = text[1:]
	}
	if len(blocks) == 1 && blocks[0].Variables == 0 {
		return blocks[0].Order, nil
	}
	return Blocks(blocks...)
}

func parseBlock(text string) (Block, error) {
	name, arguments, hasArguments := strings.Cut(text, "(")
	name = strings.TrimSpace(name)
	k := kind(slices.Index(kindNames[:], strings.ToLower(name)))
	if k < 0 {
		return Block{}, fmt.Errorf("%q is not one of %s", name, strings.Join(kindNames[:], ", "))
	}
	var rows [][]int
	var err error
	if hasArguments {
		if rows, err = parseRows(strings.TrimSuffix(arguments, ")")); err != nil {
			return Block{}, err
		}
	}
	var b Block
	switch {
	case k == matrix:
		b.Order, err = Matrix(rows...)
	case k == wgrevlex && len(rows) == 1:
		b.Order, err = Weighted(rows[0]...)
	case k == wgrevlex:
		err = errors.New("wgrevlex takes one weight for each variable, as in wgrevlex(1,2,3)")
	case !hasArguments:
		b.Order = Order{[]block{{kind: k}}}
	case len(rows) == 1 && len(rows[0]) == 1 && rows[0][0] > 0:
		b = Block{Order{[]block{{kind: k}}}, rows[0][0]}
	default:
		err = fmt.Errorf("%s takes a positive number of variables, as in %[1]s(3)", name)
	}
	return b, err
}

func parseRows(text string) ([][]int, error) {
	var rows [][]int
	for line := range strings.SplitSeq(text, ";") {
		var row []int
		for entry := range strings.SplitSeq(line, ",") {
			n, err := strconv.ParseInt(strings.TrimSpace(entry), 10, 32)
			if err != nil {
				return nil, fmt.Errorf("%q is not an integer of 32 bits", strings.TrimSpace(entry))
			}
			row = append(row, int(n))
		}
		rows = append(rows, row)
	}
	return rows, nil
}
