package order

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Ranking extends an [Order] to the terms of a free module: monomials that lie
// in a component, numbered from 0. A derivative is such a term, with its unknown
// as the component.
//
// Terms are compared by the group of their component, the first group being the
// greatest; then by their monomials; then by their components, the first being
// the greatest. The zero value ranks as [TermOverPosition].
type Ranking struct {
	chosen        bool  // false for the zero value alone
	positionFirst bool  // each component is a group
	groups        []int // sizes; nil for a single group
	shifts        []int
}

// The two extreme rankings, for any number of components.
var (
	// TermOverPosition compares monomials first. With a graded order it is an
	// orderly ranking of derivatives.
	TermOverPosition = Ranking{chosen: true}
	// PositionOverTerm compares components first. It is an elimination ranking.
	PositionOverTerm = Ranking{chosen: true, positionFirst: true}
)

// Groups returns the ranking whose groups are runs of consecutive components of
// the given sizes. It eliminates the earlier groups.
func Groups(sizes ...int) Ranking {
	return Ranking{chosen: true, groups: slices.Clone(sizes)}
}

// Shifted returns r with a degree for each component. A term's shift is added to
// its degree, and to the first weighted degree that the order compares.
func (r Ranking) Shifted(shifts ...int) Ranking {
	r.chosen, r.shifts = true, slices.Clone(shifts)
	return r
}

// IsZero reports whether r is the zero value, which ranks as [TermOverPosition] does
// but leaves the choice to a file that names its ranking.
func (r Ranking) IsZero() bool { return !r.chosen }

// Check returns an error unless r ranks that many components.
func (r Ranking) Check(components int) error {
	var total int64
	for _, size := range r.groups {
		if size <= 0 || size > maxWeight {
			return refuse(r, "a group cannot have %d components", size)
		}
		total += int64(size)
	}
	if len(r.groups) > 0 && total != int64(components) {
		return refuse(r, "it is for %d components, not %d", total, components)
	}
	if len(r.shifts) > 0 && len(r.shifts) != components {
		return refuse(r, "it has %d shifts for %d components", len(r.shifts), components)
	}
	for _, shift := range r.shifts {
		if !withinLimit([]int{shift}) {
			return refuse(r, "the shift %d is beyond 2^31-1 in absolute value", shift)
		}
	}
	return nil
}

// Group returns the number of the group that holds a component, from 0.
func (r Ranking) Group(component int) int {
	if r.positionFirst {
		return component
	}
	for g, size := range r.groups {
		if component -= size; component < 0 {
			return g
		}
	}
	return len(r.groups)
}

// Shift returns the degree of a component.
func (r Ranking) Shift(component int) int {
	if component < 0 || component >= len(r.shifts) {
		return 0
	}
	return r.shifts[component]
}

// Compare returns -1, 0 or +1 as the term with exponents a in component i is less
// than, equal to or greater than the term with exponents b in component j.
func (r Ranking) Compare(o Order, a []int, i int, b []int, j int) int {
	return cmp.Or(
		cmp.Compare(r.Group(j), r.Group(i)),
		o.compare(a, b, int64(r.Shift(i))-int64(r.Shift(j))),
		cmp.Compare(j, i))
}

// String returns top, pot or groups(2,1), followed by any shifts, as in
// top,shifts(0,1).
func (r Ranking) String() string {
	text := "top"
	if r.positionFirst {
		text = "pot"
	} else if len(r.groups) > 0 {
		text = "groups(" + join(r.groups) + ")"
	}
	if len(r.shifts) > 0 {
		text += ",shifts(" + join(r.shifts) + ")"
	}
	return text
}

// ParseRanking reads a ranking in the notation of [Ranking.String].
func ParseRanking(text string) (Ranking, error) {
	head, shifts, shifted := strings.Cut(strings.Join(strings.Fields(text), " "), "shifts")
	head = strings.TrimSpace(head)
	r := TermOverPosition
	ok := true
	if shifted {
		if head, ok = strings.CutSuffix(head, ","); ok {
			r.shifts, ok = parseList(shifts)
		}
	}
	sizes, grouped := strings.CutPrefix(head, "groups")
	switch head = strings.TrimSpace(head); {
	case !ok, head == "top":
	case head == "pot":
		r.positionFirst = true
	case grouped:
		r.groups, ok = parseList(sizes)
	default:
		ok = false
	}
	if !ok {
		return Ranking{}, &Error{Order: strconv.Quote(text), Reason: "a ranking is top, pot or groups(2,1), and may be followed by shifts, as in top,shifts(0,1)"}
	}
	return r, nil
}

// parseList reads integers in parentheses.
func parseList(text string) ([]int, bool) {
	text, opened := strings.CutPrefix(strings.TrimSpace(text), "(")
	text, closed := strings.CutSuffix(text, ")")
	rows, err := parseRows(text)
	if !opened || !closed || err != nil || len(rows) != 1 {
		return nil, false
	}
	return rows[0], true
}
