package main

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
)

// A condition holds where a polynomial has one of the signs.
type condition struct {
	f     poly.Poly
	signs []int
}

// relationSigns returns the signs of a - b for which a stands in a relation to b.
func relationSigns(relation string) []int {
	return map[string][]int{
		"<": {-1}, "<=": {-1, 0}, "≤": {-1, 0}, "=": {0}, "==": {0},
		">": {1}, ">=": {0, 1}, "≥": {0, 1}, "!=": {-1, 1}, "<>": {-1, 1}, "≠": {-1, 1},
	}[relation]
}

// parseConditions reads lists, separated by commas, of chains such as 0 < x <= 1.
func parseConditions(ring *poly.Ring, texts []string) (conditions []condition, err error) {
	for _, text := range texts {
		for chain := range strings.SplitSeq(text, ",") {
			more, err := parseChain(ring, chain)
			if err != nil {
				return nil, fmt.Errorf("--where %q: %w", text, err)
			}
			conditions = append(conditions, more...)
		}
	}
	return conditions, nil
}

func parseChain(ring *poly.Ring, chain string) (conditions []condition, err error) {
	relation := regexp.MustCompile(`[<>=!≤≥≠]+`)
	relations, texts := relation.FindAllString(chain, -1), relation.Split(chain, -1)
	if len(relations) == 0 || slices.ContainsFunc(texts, func(side string) bool { return strings.TrimSpace(side) == "" }) {
		return nil, fmt.Errorf("expected a comparison such as %s > 0", ring.Variables()[0])
	}
	sides := make([]poly.Poly, len(texts))
	for k, text := range texts {
		if sides[k], err = ring.Parse(strings.TrimSpace(text)); err != nil {
			return nil, err
		}
	}
	for k, name := range relations {
		signs := relationSigns(name)
		switch {
		case signs == nil:
			return nil, fmt.Errorf("%s is not one of <, <=, =, !=, >= and >", name)
		case ring.Field() != poly.Rationals && slices.Contains(signs, -1) != slices.Contains(signs, 1):
			return nil, fmt.Errorf("%v is not ordered, so only = and != apply", ring.Field())
		}
		conditions = append(conditions, condition{sides[k].Sub(sides[k+1]), signs})
	}
	return conditions, nil
}

func (c condition) filter(ctx context.Context, solutions []solve.Solution) (kept []solve.Solution, err error) {
	for _, x := range solutions {
		sign, err := x.Sign(ctx, c.f)
		if err != nil {
			return nil, err
		}
		if slices.Contains(c.signs, sign) {
			kept = append(kept, x)
		}
	}
	return kept, nil
}
