package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/internal/algebra"
)

// identifiers hands out the names of a script. A variable whose own name may
// mean something in the other system keeps that name in the ring, and the
// script refers to it through an alias.
type identifiers struct {
	variables []string
	aliased   []int  // the variables that have an alias
	mark      string // ends an alias; no word of the other system ends so
	taken     map[string]bool
}

func newIdentifiers(names []string, mark string, safe func(string) bool) *identifiers {
	ids := &identifiers{variables: slices.Clone(names), mark: mark, taken: map[string]bool{}}
	for _, name := range names {
		ids.taken[name] = true
	}
	for i, name := range names {
		if !safe(name) {
			ids.variables[i] = ids.fresh(ids.spell(name) + mark)
			ids.aliased = append(ids.aliased, i)
		}
	}
	return ids
}

// spell returns a name as an identifier in ASCII.
func (ids *identifiers) spell(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r == '-':
			b.WriteByte('m')
		case strings.ContainsRune(")]}", r):
		case strings.ContainsRune("_([{,", r):
			if b.Len() == 0 {
				b.WriteByte('v') // an identifier starts with a letter
			}
			b.WriteString(ids.mark)
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case greekName(r) != "":
			b.WriteString(greekName(r))
		default:
			fmt.Fprintf(&b, "u%04X", r)
		}
	}
	return b.String()
}

// fresh returns name, extended until it is not in use.
func (ids *identifiers) fresh(name string) string {
	for ids.taken[name] {
		name += ids.mark
	}
	ids.taken[name] = true
	return name
}

// isPlain reports whether name has no indices, and starts with a letter.
func isPlain(name string) bool { return name[0] != '_' && !strings.ContainsAny(name, "([{") }

// isShortName reports whether name is an ASCII letter, alone or before digits.
// Systems add words with each release, but leave such names to their users.
func isShortName(name string) bool { return len(strings.TrimRight(name, "0123456789")) == 1 }

func isASCII(name string) bool { return utf8.RuneCountInString(name) == len(name) }

// An orderBlock is a part of an order, on a run of variables.
type orderBlock struct {
	kind string   // as in package order's notation
	size int      // the number of variables
	rows []string // comma-separated weights, for wgrevlex and matrix
}

func orderBlocks(r *algebra.Ring) []orderBlock {
	var blocks []orderBlock
	for text := range strings.SplitSeq(strings.TrimSuffix(r.Order().String(), ")"), "),") {
		kind, arguments, _ := strings.Cut(text, "(")
		b := orderBlock{kind: kind, size: r.Vars()}
		if kind == "wgrevlex" || kind == "matrix" {
			b.rows = strings.Split(arguments, ";")
			b.size = strings.Count(b.rows[0], ",") + 1
		} else if size, err := strconv.Atoi(arguments); err == nil {
			b.size = size
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// components returns f of each component of a module.
func components(r *algebra.Ring, f func(component int) int) []int {
	values := make([]int, r.Rank())
	for c := range values {
		values[c] = f(c)
	}
	return values
}

func isShifted(r *algebra.Ring) bool {
	return slices.ContainsFunc(components(r, r.Shift), func(shift int) bool { return shift != 0 })
}

// groupCount returns the number of groups in a module's ranking: 1 for term over
// position, and the rank for position over term.
func groupCount(r *algebra.Ring) int { return r.Group(r.Rank()-1) + 1 }

func joinInts(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return strings.Join(texts, ",")
}
