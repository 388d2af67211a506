package criteria

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"
)

// A Report is the result of an audit. The audited pairs without the Redundant
// ones, and with those Missing at the Gaps, are sufficient and irredundant.
type Report[E constraints.Integer] struct {
	// Gaps are ordered like cross-derivatives.
	Gaps []Gap[E]

	// Redundant pairs follow from those at proper divisors of their lcm, and
	// from those listed before them at the same lcm. They are in the order given,
	// with I < J and their Kind. All of them can be left out together.
	Redundant []Pair
}

// Sufficient reports whether the audited pairs suffice.
func (r Report[E]) Sufficient() bool { return len(r.Gaps) == 0 }

// A Gap is a cross-derivative, or a lead that is not minimal, where the audited
// pairs do not suffice.
type Gap[E constraints.Integer] struct {
	LCM       []E
	Component int
	Missing   []Pair // one way to close the gap
}

// Audit judges the pairs that some criterion kept. They suffice if their
// syzygies generate all syzygies of the leads, together with those of coprime
// leads in the Ideal setting. Then elements with these leads form a Gröbner
// basis as soon as the kept pairs reduce to zero.
//
// Audit ignores each pair's Kind and the order of its ends.
func (l Leads[E]) Audit(ctx context.Context, kept []Pair) (Report[E], error) {
	a, err := analyze(ctx, l)
	if err != nil {
		return Report[E]{}, err
	}
	pairs := make([]Pair, len(kept))
	for k, p := range kept {
		i, j := min(p.I, p.J), max(p.I, p.J)
		if !a.isPair(i, j) {
			return Report[E]{}, fmt.Errorf("criteria: pair %d: %w: (%d, %d) among %d leads", k, ErrPair, p.I, p.J, a.len())
		}
		pairs[k] = Pair{i, j, a.kind(i, j)}
	}
	if a.isUnit() {
		return Report[E]{Redundant: pairs}, nil
	}
	needed, err := a.pairs(ctx)
	if err != nil {
		return Report[E]{}, err
	}

	// A sufficient set, offered after the kept pairs, helps only where they fall short.
	pairs = append(pairs, needed...)
	useful, order, err := a.spanningForest(ctx, pairs)
	if err != nil {
		return Report[E]{}, err
	}
	var report Report[E]
	for k, p := range pairs[:len(kept)] {
		if !useful[k] {
			report.Redundant = append(report.Redundant, p)
		}
	}
	var last site
	for _, at := range order {
		if at.pair < len(kept) || !useful[at.pair] {
			continue
		}
		if report.Sufficient() || a.compare(last, at.site) != 0 {
			report.Gaps = append(report.Gaps, Gap[E]{LCM: a.lcm(at.i, at.j), Component: a.rows[at.i].component})
			last = at.site
		}
		gap := &report.Gaps[len(report.Gaps)-1]
		gap.Missing = append(gap.Missing, pairs[at.pair])
	}
	return report, nil
}

// A pairSite is the site of the pair with the given position in a list.
type pairSite struct {
	site
	pair int
}

// spanningForest goes through pairs by site, and at one site in the order given.
// It returns that order, and for each pair whether it joined two classes.
func (a *analysis[E]) spanningForest(ctx context.Context, pairs []Pair) (useful []bool, order []pairSite, err error) {
	order = make([]pairSite, len(pairs))
	for k, p := range pairs {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		order[k] = pairSite{a.site(p.I, p.J), k}
	}
	err = sortUntil(ctx, order, func(p, q pairSite) int { return cmp.Or(a.compare(p.site, q.site), p.pair-q.pair) })
	if err != nil {
		return nil, nil, err
	}

	useful = make([]bool, len(pairs))
	g := &a.graph
	// A lead equal to the site has no hyperedge, and starts as a class by itself.
	node := func(i int) int {
		if root := g.component(i); root >= 0 {
			return root
		}
		k, _ := slices.BinarySearch(a.divisors, i)
		return len(g.vertices) + k
	}
	for k, at := range order {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if k == 0 || a.compare(order[k-1].site, at.site) != 0 {
			a.graphAt(at.site)
			g.forest.extend(len(a.divisors))
			if a.product {
				g.joinCoprime()
			}
		}
		useful[at.pair] = g.forest.union(node(at.i), node(at.j))
	}
	return useful, order, nil
}
