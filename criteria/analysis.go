package criteria

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"golang.org/x/exp/constraints"
)

// An analysis is the working state behind the methods of Leads.
type analysis[E constraints.Integer] struct {
	*staircase[E]
	criterion *Hypergraph[E]
	product   bool
	graph     hypergraph[E]
	divisors  []int // the leads that divide the last site given to graphAt
}

func analyze[E constraints.Integer](ctx context.Context, l Leads[E]) (*analysis[E], error) {
	if l.Components != nil && len(l.Components) != len(l.Exponents) {
		return nil, fmt.Errorf("criteria: %w: %d components for %d leads", ErrComponent, len(l.Components), len(l.Exponents))
	}
	c := NewHypergraph[E](l.Setting)
	for i, lead := range l.Exponents {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		component := 0
		if l.Components != nil {
			component = l.Components[i]
		}
		if _, err := c.Add(lead, component); err != nil {
			return nil, err
		}
	}
	// Take must not pass over nontrivial cross-derivatives that are products.
	c.stairs.setting = Module
	return &analysis[E]{staircase: &c.stairs, criterion: c, product: l.Setting == Ideal}, nil
}

// A site stands for the monomial lcm(i, j).
type site struct {
	i, j   int
	degree [2]uint64 // high and low word: exponents may fill one
}

func (a *analysis[E]) site(i, j int) site {
	at, other := site{i: i, j: j}, a.lead(j)
	for v, e := range a.lead(i) {
		low, carry := bits.Add64(at.degree[1], uint64(max(e, other[v])), 0)
		at.degree = [2]uint64{at.degree[0] + carry, low}
	}
	return at
}

// compare orders sites as CrossDerivatives promises, and so divisors first.
func (a *analysis[E]) compare(p, q site) int {
	if c := cmp.Or(cmp.Compare(a.rows[p.i].component, a.rows[q.i].component), slices.Compare(p.degree[:], q.degree[:])); c != 0 {
		return c
	}
	pj, qi, qj := a.lead(p.j), a.lead(q.i), a.lead(q.j)
	for v, e := range a.lead(p.i) {
		if c := cmp.Compare(max(qi[v], qj[v]), max(e, pj[v])); c != 0 {
			return c
		}
	}
	return 0
}

// sortUntil is slices.SortFunc, given up when ctx ends. Only a panic can stop
// that at once: even with nothing left to swap, millions of sites take seconds.
func sortUntil[T any](ctx context.Context, list []T, compare func(T, T) int) (err error) {
	defer func() {
		if err != nil {
			_ = recover()
		}
	}()
	slices.SortFunc(list, func(p, q T) int {
		if err = ctx.Err(); err != nil {
			panic(err)
		}
		return compare(p, q)
	})
	return nil
}

// distinct sorts sites and keeps one for each monomial.
func (a *analysis[E]) distinct(ctx context.Context, sites []site) ([]site, error) {
	if err := sortUntil(ctx, sites, a.compare); err != nil {
		return nil, err
	}
	kept := sites[:0]
	for _, at := range sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(kept) == 0 || a.compare(kept[len(kept)-1], at) != 0 {
			kept = append(kept, at)
		}
	}
	return kept, nil
}

func (a *analysis[E]) allSites(ctx context.Context) ([]site, error) {
	var sites []site
	for j := range a.len() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := range j {
			if a.isPair(i, j) && a.isMinimal(i) && a.isMinimal(j) {
				sites = append(sites, a.site(i, j))
			}
		}
	}
	return a.distinct(ctx, sites)
}

// nontrivialSites are those where the criterion, knowing all leads, takes a
// pair. It uses up the candidates, so it can be called only once.
func (a *analysis[E]) nontrivialSites(ctx context.Context) ([]site, error) {
	var sites []site
	for j, at := range a.places {
		for _, c := range at.candidates {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if i := int(c.partner); c.kind == SecondKind && a.criterion.Take(Pair{i, j, c.kind}) {
				sites = append(sites, a.site(i, j))
			}
		}
	}
	return a.distinct(ctx, sites)
}

// graphAt builds the hypergraph at a site. It lasts until the next call.
func (a *analysis[E]) graphAt(at site) *hypergraph[E] {
	x := a.places[at.i].index
	a.found = x.divisors(a.found, a.lead(at.i), a.lead(at.j), 0)
	a.graph.reset(&a.table, at.i, at.j)
	a.divisors = a.divisors[:0]
	for slot := range a.found.all() {
		a.divisors = append(a.divisors, int(x.leads[slot]))
		if x.minimal.has(slot) {
			a.graph.addEdge(int(x.leads[slot]))
		}
	}
	return &a.graph
}

// connect makes g connected, and appends to pairs the conditions that it took.
func (a *analysis[E]) connect(pairs []Pair, g *hypergraph[E]) []Pair {
	if a.product {
		g.joinCoprime()
	}
	for _, j := range g.edges[1:] {
		if g.join(g.edges[0], j) {
			pairs = append(pairs, Pair{g.edges[0], j, SecondKind})
		}
	}
	return pairs
}

func (a *analysis[E]) multiples(ctx context.Context) ([]Multiple, error) {
	var multiples []Multiple
	for i := range a.len() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !a.isMinimal(i) {
			multiples = append(multiples, Multiple{i, slices.Clone(a.graphAt(site{i: i, j: i}).edges)})
		}
	}
	return multiples, nil
}

// isUnit reports whether the product criterion settles every pair, because a lead is 1.
func (a *analysis[E]) isUnit() bool {
	return a.product && slices.ContainsFunc(a.rows, func(r row) bool { return r.mask == 0 })
}

func (a *analysis[E]) pairs(ctx context.Context) ([]Pair, error) {
	if a.isUnit() {
		return nil, nil
	}
	multiples, err := a.multiples(ctx)
	if err != nil {
		return nil, err
	}
	sites, err := a.nontrivialSites(ctx)
	if err != nil {
		return nil, err
	}
	var pairs []Pair
	for _, m := range multiples {
		pairs = append(pairs, Pair{min(m.Lead, m.Divisors[0]), max(m.Lead, m.Divisors[0]), FirstKind})
	}
	for _, at := range sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pairs = a.connect(pairs, a.graphAt(at))
	}
	return pairs, nil
}
