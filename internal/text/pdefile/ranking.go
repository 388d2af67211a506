package pdefile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A Ranking has the fields of pde.Ranking.
type Ranking struct {
	Blocks  [][]string
	Weights map[string]int
	Order   order.Order
}

// maxWeight keeps the sum of all weights within the limit of package order.
const maxWeight = 1_000_000

// Resolve returns the ranking of the derivatives of s that r describes.
func (r Ranking) Resolve(s *Scope) (*jet.Ranking, error) {
	components := slices.Repeat([]int{-1}, s.Unknowns())
	var sizes []int
	placed := 0
	for _, block := range r.Blocks {
		for _, name := range block {
			v, ok := s.Lookup(name)
			if !ok || !s.IsDerivative(v) {
				return nil, fmt.Errorf("the ranking lists %q, which is not an unknown", syntax.Short(name))
			} else if components[s.Symbol(v).Index] >= 0 {
				return nil, fmt.Errorf("the ranking lists %s twice", syntax.Short(name))
			}
			components[s.Symbol(v).Index], placed = placed, placed+1
		}
		sizes = append(sizes, len(block))
	}
	sizes = slices.DeleteFunc(append(sizes, len(components)-placed), func(size int) bool { return size == 0 })
	for i, c := range components {
		if c < 0 {
			components[i], placed = placed, placed+1
		}
	}
	o, shifts, err := r.weigh(s, components)
	if err != nil {
		return nil, err
	}
	module, err := algebra.NewRing(nil, o, s.Names[jet.Independent])
	if err == nil {
		module, err = module.Module(len(components), order.Groups(sizes...).Shifted(shifts...))
	}
	if err != nil {
		return nil, err
	}
	return &jet.Ranking{Space: s.Space, Module: module, Components: components}, nil
}

func (r Ranking) weigh(s *Scope, components []int) (o order.Order, shifts []int, err error) {
	weights := slices.Repeat([]int{1}, s.Vars())
	shifts = make([]int, s.Unknowns())
	for _, name := range slices.Sorted(maps.Keys(r.Weights)) {
		switch v, ok := s.Lookup(name); {
		case !ok || !s.IsDerivative(v) && !s.IsIndependent(v):
			return o, nil, fmt.Errorf("%q has a weight, but is neither an independent variable nor an unknown", syntax.Short(name))
		case r.Weights[name] > maxWeight || r.Weights[name] < -maxWeight:
			return o, nil, fmt.Errorf("the weight of %s is beyond the limit of %d", syntax.Short(name), maxWeight)
		case s.IsDerivative(v):
			shifts[components[s.Symbol(v).Index]] = r.Weights[name]
		case r.Weights[name] <= 0:
			return o, nil, fmt.Errorf("the weight of the independent variable %s must be positive", syntax.Short(name))
		default:
			weights[v] = r.Weights[name]
		}
	}
	if slices.Max(weights) == 1 {
		return r.Order, shifts, nil
	}
	if r.Order.String() != order.GrevLex.String() {
		return o, nil, fmt.Errorf("weights of independent variables do not combine with the order %s: use a matrix order", r.Order)
	}
	o, err = order.Weighted(weights...)
	return o, shifts, err
}

// Header returns the lines that state r, where it is not the default.
func (r Ranking) Header() string {
	var blocks, weights, orders []string
	for _, block := range r.Blocks {
		if len(block) > 0 {
			blocks = append(blocks, strings.Join(block, ", "))
		}
	}
	if len(blocks) > 0 {
		blocks = []string{strings.Join(blocks, " > ")}
		if blocks[0] == orderly || blocks[0] == elimination { // as the name of an unknown
			blocks[0] = "[" + blocks[0] + "]"
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.Weights)) {
		weights = append(weights, fmt.Sprintf("%s = %d", name, r.Weights[name]))
	}
	if r.Order.String() != order.GrevLex.String() {
		orders = []string{r.Order.String()}
	}
	return Line(keyRanking, blocks) + Line(keyWeights, weights) + Line(keyOrder, orders)
}

// The rankings that have names.
const (
	orderly     = "orderly"
	elimination = "elimination"
)

// Words splits a list of names at commas, spaces and brackets.
func Words(text string) []string { return strings.FieldsFunc(syntax.Normalize(text), isSeparator) }

// ParseBlocks reads orderly, elimination, or blocks of unknowns such as u, v > f.
func ParseBlocks(text string, unknowns []string) (blocks [][]string) {
	switch strings.TrimSpace(text) {
	case orderly:
		return nil
	case elimination:
		return slices.Collect(slices.Chunk(unknowns, 1))
	}
	for block := range strings.SplitSeq(text, ">") {
		if names := Words(block); len(names) > 0 {
			blocks = append(blocks, names)
		}
	}
	return blocks
}

// ParseWeights reads a list such as t = 3, u = 2.
func ParseWeights(text string) (map[string]int, error) {
	words := Words(strings.ReplaceAll(text, "=", " = "))
	weights := map[string]int{}
	for item := range slices.Chunk(words, 3) {
		weight, err := strconv.Atoi(item[len(item)-1])
		if err != nil || len(item) < 3 || item[1] != "=" {
			return nil, fmt.Errorf("%q is not a name with an integer weight, such as t = 3", syntax.Short(strings.Join(item, " ")))
		}
		if _, twice := weights[item[0]]; twice {
			return nil, fmt.Errorf("%s has two weights", syntax.Short(item[0]))
		}
		weights[item[0]] = weight
	}
	return weights, nil
}

// ranking reads the three keys, and blames the first that makes the ranking invalid.
func (r *reader) ranking() (ranking Ranking) {
	for _, key := range []string{keyRanking, keyOrder, keyWeights} {
		for i, span := range r.header[key] {
			var err error
			switch text := oneLine(r.src.Slice(span)); {
			case i > 0:
				err = fmt.Errorf("a second line with the key %s", key)
			case key == keyRanking:
				ranking.Blocks = ParseBlocks(text, r.Names[jet.Derivative])
			case key == keyOrder:
				ranking.Order, err = order.Parse(text)
			default:
				ranking.Weights, err = ParseWeights(text)
			}
			_, invalid := ranking.Resolve(r.Scope)
			if err = cmp.Or(err, invalid); err != nil {
				rest := r.src.Slice(span)
				r.a.Fail(r.src.Errorf(span.End-len(strings.TrimLeft(rest, " ")), "%v", err).Wrap(err))
			}
		}
	}
	return ranking
}

// oneLine joins lines, without their comments and a final separator.
func oneLine(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.TrimRight(strings.Join(lines, " "), " ,;")
}
