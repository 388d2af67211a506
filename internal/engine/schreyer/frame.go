package schreyer

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/order"
)

// ErrSize reports a resolution that cannot be counted, or stored.
var ErrSize = errors.New("the resolution is too large: a free module in it has a rank above 2^63, or above 2^26 where its map is needed")

// maxElements bounds the elements of one level that are listed.
const maxElements = 1 << 26

// A frame is the leads of Schreyer's resolution. It is the same in every field, and
// immutable once built.
type frame struct {
	Job
	variables []int   // those of Job.Ring that are not set to 0
	sorted    []int   // the places in Job.Basis, by component and then as in their family
	census    []Betti // of all elements
	levels    []level // as far as there is arithmetic to do
	layout    *monomial.Layout
}

// A level lists the basis of one free module, up to the degree that is needed.
type level struct {
	elements []element // by parent, and then as in their family
	blocks   [][]int32 // the elements of each degree, from the least
	limit    int64
}

// An element maps to a vector whose lead is its exponents, in the component parent.
type element struct {
	exponents []int32
	parent    int32
	degree    int64
	children  *family
}

func newFrame(ctx context.Context, j Job) (*frame, error) {
	f := &frame{Job: j, variables: j.variables()}
	g := &genealogy{families: map[string]*family{}}
	for _, v := range f.variables {
		g.weights = append(g.weights, j.Ring.Grading()[v])
	}
	f.levels = []level{{elements: f.base(g)}}
	if err := f.count(ctx, g); err != nil {
		return nil, err
	}
	for _, limit := range f.limits() {
		if err := cmp.Or(f.list(limit), ctx.Err()); err != nil {
			return nil, err
		}
	}
	return f, f.chooseLayout()
}

// variables returns those that matter. The variables in no lead are a regular sequence
// on the quotient, so that setting them to 0 changes no Betti number.
func (j Job) variables() (kept []int) {
	for v := range j.Ring.Vars() {
		if j.Maps || slices.ContainsFunc(j.Basis, func(f algebra.Poly) bool { return f.Monomial(0)[v] > 0 }) {
			kept = append(kept, v)
		}
	}
	return kept
}

// project sets dst to the exponents of f's variables, and reports whether m has no others.
func (f *frame) project(dst []int32, m algebra.Monomial) bool {
	k, whole := 0, true
	for v, e := range m.Exponents() {
		if k < len(f.variables) && f.variables[k] == v {
			dst[k] = e
			k++
		} else if e > 0 {
			whole = false
		}
	}
	return whole
}

// base returns level 0, and sorts the basis as level 1 will be.
func (f *frame) base(g *genealogy) []element {
	leads, members := make([]lead, len(f.Basis)), make([][]int, max(f.Ring.Rank(), 1))
	for i, p := range f.Basis {
		exponents, c := make([]int32, len(f.variables)), p.Monomial(0).Component()
		f.project(exponents, p.Monomial(0))
		leads[i], members[c] = g.lead(exponents), append(members[c], i)
	}
	elements := make([]element, len(members))
	for c, list := range members {
		slices.SortFunc(list, func(a, b int) int { return compareLeads(leads[a], leads[b]) })
		var own []lead
		for _, i := range list {
			own, f.sorted = append(own, leads[i]), append(f.sorted, i)
		}
		elements[c] = element{degree: int64(f.Ring.Shift(c)), children: g.family(own)}
	}
	return elements
}

// count takes the census without listing the elements: those with one degree and the
// same children have the same descendants.
func (f *frame) count(ctx context.Context, g *genealogy) error {
	type kind struct {
		degree   int64
		children *family
	}
	kinds := map[kind]int{}
	for _, e := range f.levels[0].elements {
		kinds[kind{e.degree, e.children}]++
	}
	for len(kinds) > 0 && (!f.OnlyGenerators || len(f.census) <= 2) {
		betti, next, total := Betti{}, map[kind]int{}, 0
		for k, n := range kinds {
			betti[k.degree] += n
			if f.OnlyGenerators && len(f.census) == 2 {
				continue
			} else if err := g.expand(ctx, k.children); err != nil {
				return err
			}
			for i, l := range k.children.leads {
				if total += n; total < 0 || k.degree+l.degree < k.degree {
					return ErrSize
				}
				next[kind{k.degree + l.degree, k.children.children[i]}] += n
			}
		}
		f.census, kinds = append(f.census, betti), next
	}
	return nil
}

// overlap yields the degrees in which level k may cancel against the level before it.
func (j Job) overlap(table []Betti, k int) (degrees []int64) {
	for d := range table[k] {
		if table[k-1][d] > 0 && (k > 1 || !j.KeepBase) {
			degrees = append(degrees, d)
		}
	}
	return degrees
}

// limits returns, from level 1 on, the greatest degree that is needed: for the level's
// own constants, or for those of a later one.
func (f *frame) limits() (limits []int64) {
	var needed []int64
	if f.Maps {
		needed = []int64{math.MaxInt64}
	}
	for k := len(f.census) - 1; k > 0; k-- {
		if needed = append(needed, f.overlap(f.census, k)...); len(needed) > 0 {
			limits = append(limits, slices.Max(needed))
		}
	}
	slices.Reverse(limits)
	return limits
}

// list appends the next level.
func (f *frame) list(limit int64) error {
	k, size := len(f.levels), 0
	for d, n := range f.census[k] {
		if d <= limit {
			size += n
		}
	}
	if size > maxElements {
		return ErrSize
	}
	elements, blocks := make([]element, 0, size), map[int64][]int32{}
	for parent, e := range f.levels[k-1].elements {
		for i, l := range e.children.leads {
			if d := e.degree + l.degree; d <= limit {
				blocks[d] = append(blocks[d], int32(len(elements)))
				elements = append(elements, element{l.exponents, int32(parent), d, e.children.children[i]})
			}
		}
	}
	next := level{elements: elements, limit: limit}
	for _, d := range slices.Sorted(maps.Keys(blocks)) {
		next.blocks = append(next.blocks, blocks[d])
	}
	f.levels = append(f.levels, next)
	return nil
}

// chooseLayout packs the terms of all levels alike. No exponent exceeds the difference
// of two degrees.
func (f *frame) chooseLayout() error {
	rank, least, greatest := 2, int64(math.MaxInt64), int64(math.MinInt64)
	for _, l := range f.levels {
		rank = max(rank, len(l.elements))
		for _, e := range l.elements {
			least, greatest = min(least, e.degree), max(greatest, e.degree)
		}
	}
	ring, err := algebra.NewRing(nil, order.Lex, make([]string, len(f.variables)))
	if err == nil {
		ring, err = ring.Module(rank, order.TermOverPosition)
	}
	if err == nil {
		f.layout = monomial.NewLayout(ring, int32(min(uint64(greatest-least), algebra.MaxExponent)))
	}
	return err
}
