// Package picture draws as SVG the staircase of a monomial ideal in two or three
// variables, with its leads and cross-derivatives, and the solutions of a system.
package picture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/criteria"
)

// MaxLeads is the most leads in a picture.
const MaxLeads = 200

// ErrUndrawable is wrapped by the errors for leads that have no picture.
var ErrUndrawable = errors.New("cannot draw the staircase")

// A point is a position on the grid. In two variables the last coordinate is 0.
type point [3]int

// An axis maps exponents to grid positions: ticks[k] is the exponent at position k.
type axis struct {
	name  string
	ticks []int
}

// maxToScale is the largest exponent up to which an axis is drawn to scale.
// Past it only the exponents that occur get a tick, which keeps all divisibility.
const maxToScale = 12

func newAxis(name string, exponents []int) axis {
	ticks := append([]int{0}, exponents...)
	if top := slices.Max(ticks); top <= maxToScale {
		for e := range top {
			ticks = append(ticks, e)
		}
	}
	slices.Sort(ticks)
	return axis{name, slices.Compact(ticks)}
}

// end is the position where the picture is cut off, one past the last tick.
func (a axis) end() int { return len(a.ticks) }

// A diagram is the picture's content.
type diagram struct {
	axes  []axis
	leads []point
	marks []mark
	pairs [][2]point // from a cross-derivative to a lead of a chosen pair
}

// A mark is a lead or a cross-derivative.
type mark struct {
	at    point
	style style
}

// SVG draws leads that all lie in one component.
func SVG(ctx context.Context, names []string, leads criteria.Leads[int]) ([]byte, error) {
	switch {
	case len(names) != 2 && len(names) != 3:
		return nil, fmt.Errorf("%w: it needs 2 or 3 variables, not %d", ErrUndrawable, len(names))
	case len(leads.Exponents) > MaxLeads:
		return nil, fmt.Errorf("%w: %d leads are more than the limit of %d", ErrUndrawable, len(leads.Exponents), MaxLeads)
	case len(slices.Compact(slices.Clone(leads.Components))) > 1:
		return nil, fmt.Errorf("%w: the leads lie in several components", ErrUndrawable)
	}
	multiples, err := leads.Multiples(ctx)
	if err != nil {
		return nil, err
	}
	cross, err := leads.CrossDerivatives(ctx)
	if err != nil {
		return nil, err
	}
	return newDiagram(names, leads.Exponents, multiples, cross).draw(), nil
}

func newDiagram(names []string, leads [][]int, multiples []criteria.Multiple, cross []criteria.CrossDerivative[int]) *diagram {
	d := new(diagram)
	for v, name := range names {
		exponents := make([]int, len(leads))
		for i, lead := range leads {
			exponents[i] = lead[v]
		}
		d.axes = append(d.axes, newAxis(name, exponents))
	}
	for _, lead := range leads {
		d.leads = append(d.leads, d.locate(lead))
	}
	for _, c := range cross {
		m := mark{d.locate(c.LCM), nontrivial}
		if c.Trivial() {
			m.style = trivial
		} else if c.Coprime {
			m.style = coprime
		}
		d.marks = append(d.marks, m)
		for _, p := range c.Pairs {
			d.pairs = append(d.pairs, [2]point{m.at, d.leads[p.I]}, [2]point{m.at, d.leads[p.J]})
		}
	}
	for i, at := range d.leads {
		m := mark{at, minimal}
		if slices.ContainsFunc(multiples, func(m criteria.Multiple) bool { return m.Lead == i }) {
			m.style = multiple
		}
		d.marks = append(d.marks, m)
	}
	// The styles are numbered from the background to the front.
	slices.SortStableFunc(d.marks, func(a, b mark) int { return int(a.style - b.style) })
	return d
}

func (d *diagram) locate(exponents []int) (p point) {
	for v, e := range exponents {
		p[v] = slices.Index(d.axes[v].ticks, e)
	}
	return p
}

// height returns where the line through p along axis v enters the ideal, or the
// end of that axis.
func (d *diagram) height(p point, v int) int {
	height := d.axes[v].end()
	for _, lead := range d.leads {
		if p[v] = lead[v]; lead[0] <= p[0] && lead[1] <= p[1] && lead[2] <= p[2] {
			height = min(height, lead[v])
		}
	}
	return height
}

// monomial spells the monomial at p with superscripts.
func (d *diagram) monomial(p point) string {
	separator := ""
	if slices.ContainsFunc(d.axes, func(a axis) bool { return utf8.RuneCountInString(a.name) > 1 }) {
		separator = "·"
	}
	var factors []string
	for v, a := range d.axes {
		if e := a.ticks[p[v]]; e == 1 {
			factors = append(factors, a.name)
		} else if e > 1 {
			factors = append(factors, a.name+strings.Map(superscript, strconv.Itoa(e)))
		}
	}
	return cmp.Or(strings.Join(factors, separator), "1")
}

func superscript(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }
