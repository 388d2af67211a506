package criteria_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groebner/groebner/criteria"
)

func ExampleHypergraph() {
	c := criteria.NewHypergraph[uint8](criteria.Ideal)

	// The leads x²y², x²z, y²z and xyz arrive one by one.
	var queue []criteria.Pair
	for _, lead := range [][]uint8{{2, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 1, 1}} {
		pairs, err := c.Add(lead, 0)
		if err != nil {
			log.Fatal(err)
		}
		queue = append(queue, pairs...)
	}
	for _, p := range queue {
		fmt.Println(p.I, p.J, c.Take(p))
	}
	// Output:
	// 0 1 true
	// 0 2 false
	// 1 3 true
	// 2 3 true
}

func ExampleLeads_Pairs() {
	// u_xx, u_y, u_xxy and v_x.
	leads := criteria.Leads[int]{
		Exponents:  [][]int{{2, 0}, {0, 1}, {2, 1}, {1, 0}},
		Components: []int{0, 0, 0, 1},
	}
	pairs, err := leads.Pairs(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range pairs {
		fmt.Println(p.I, p.J, p.Kind, "kind")
	}
	// Output:
	// 0 2 first kind
	// 0 1 second kind
}

func ExampleLeads_Nontrivial() {
	// xyz, x²z, y²z and x²y².
	leads := criteria.Leads[int]{Exponents: [][]int{{1, 1, 1}, {2, 0, 1}, {0, 2, 1}, {2, 2, 0}}}
	nontrivial, err := leads.Nontrivial(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range nontrivial {
		fmt.Println("at", d.LCM, "pair one of", d.Classes[0].Leads, "with one of", d.Classes[1].Leads)
	}
	// Output:
	// at [2 1 1] pair one of [0] with one of [1]
	// at [1 2 1] pair one of [2] with one of [0]
	// at [2 2 1] pair one of [0 1 2] with one of [3]
}

func ExampleLeads_Audit() {
	// xyz, x²z, y²z and x²y².
	leads := criteria.Leads[int]{Exponents: [][]int{{1, 1, 1}, {2, 0, 1}, {0, 2, 1}, {2, 2, 0}}}
	kept := []criteria.Pair{{I: 0, J: 1}, {I: 1, J: 3}, {I: 2, J: 3}}
	report, err := leads.Audit(context.Background(), kept)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("sufficient:", report.Sufficient())
	for _, gap := range report.Gaps {
		fmt.Println("missing at", gap.LCM, gap.Missing)
	}
	fmt.Println("redundant:", report.Redundant)
	// Output:
	// sufficient: false
	// missing at [1 2 1] [{0 2 second}]
	// redundant: [{2 3 second}]
}
