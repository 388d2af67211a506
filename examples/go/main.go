// This example is a small Buchberger solver with polynomial types of its own.
// It leaves the choice of pairs to package criteria.
package main

import (
	"fmt"
	"log"
	"slices"

	"github.com/groebner/groebner/criteria"
)

func groebner(generators []polynomial, c criteria.Criterion[exponent]) (basis []polynomial, err error) {
	var queue []criteria.Pair
	insert := func(f polynomial) error {
		if f = f.reduce(basis); len(f) == 0 {
			return nil
		}
		lead := f.lead()
		pairs, err := c.Add(lead[:], 0)
		basis, queue = append(basis, f), append(queue, pairs...)
		return err
	}
	for _, f := range generators {
		if err := insert(f); err != nil {
			return nil, err
		}
	}

	// The selection strategy is the solver's business: here, least lcm first.
	at := func(p criteria.Pair) monomial { return lcm(basis[p.I].lead(), basis[p.J].lead()) }
	for len(queue) > 0 {
		slices.SortStableFunc(queue, func(p, q criteria.Pair) int { return compare(at(p), at(q)) })
		p := queue[0]
		queue = queue[1:]
		if !c.Take(p) {
			continue
		}
		if err := insert(sPolynomial(basis[p.I], basis[p.J])); err != nil {
			return nil, err
		}
	}
	return basis, nil
}

// interreduce turns a Gröbner basis into the reduced one.
func interreduce(basis []polynomial) (reduced []polynomial) {
	slices.SortFunc(basis, func(f, g polynomial) int { return compare(f.lead(), g.lead()) })
	for _, f := range basis {
		if f = f.reduce(reduced); len(f) > 0 {
			reduced = append(reduced, f)
		}
	}
	return reduced
}

func main() {
	c := criteria.NewHypergraph[exponent](criteria.Ideal)
	basis, err := groebner([]polynomial{
		{{2, 0, 0}: 1, {0, 2, 0}: 1, {0, 0, 2}: 1, {}: prime - 4}, // x² + y² + z² - 4
		{{1, 1, 0}: 1, {0, 0, 1}: prime - 1},                      // xy - z
		{{1, 0, 1}: 1, {0, 1, 0}: 1, {}: prime - 2},               // xz + y - 2
	}, c)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range interreduce(basis) {
		fmt.Println(f)
	}
	n := c.Counts()
	fmt.Printf("treated %d of %d pairs\n", n.Taken, n.Skipped+n.Candidates)
}
