package criteria

import (
	"context"
	"slices"

	"golang.org/x/exp/constraints"
)

// Leads is a fixed list of leading monomials, which its methods name by
// position. They change nothing, may be called concurrently, and return the
// context's error if it ends first.
type Leads[E constraints.Integer] struct {
	Exponents  [][]E   // one vector for each lead, all of one length
	Components []int   // one for each lead, or nil if all are 0
	Setting    Setting // whether the product criterion may be used
}

// A Multiple is a lead that is not minimal. It has one condition of the first
// kind, with any one of its Divisors. Of equal leads only the first is minimal.
type Multiple struct {
	Lead     int
	Divisors []int // the minimal leads that divide it, in increasing order
}

// A CrossDerivative describes the lcm μ of two minimal leads. With s classes it
// has s-1 conditions of the second kind: choose one lead from each class, and
// any s-1 pairs that connect the classes. There is no other freedom of choice.
type CrossDerivative[E constraints.Integer] struct {
	LCM        []E
	Component  int
	Hyperedges []Hyperedge // one for each minimal lead that divides μ, by increasing lead
	Classes    []Class     // the hypergraph's connected components, by increasing first variable

	// Coprime is set, in the Ideal setting, if μ is nontrivial and the product
	// of two coprime leads. Then there are two classes, and the product
	// criterion settles the condition between them.
	Coprime bool

	// Pairs is one choice of conditions, empty if Coprime is set: the first
	// minimal lead of all, with the first minimal lead of each other class.
	Pairs []Pair
}

// Trivial reports whether the hypergraph is connected, so that μ has no condition.
func (d CrossDerivative[E]) Trivial() bool { return len(d.Classes) < 2 }

// A Hyperedge is var(μ/σ), for a minimal lead σ that divides a cross-derivative μ.
type Hyperedge struct {
	Lead      int
	Variables []int // in increasing order
}

// A Class is a connected component of the hypergraph at a cross-derivative.
type Class struct {
	Variables []int // in increasing order
	Leads     []int // all leads that may represent it, minimal or not, in increasing order
}

// Pairs returns a sufficient set of pairs from which none can be left out: first
// each of [Leads.Multiples] with its first divisor, then the Pairs of each of
// [Leads.Nontrivial]. Their number does not depend on the order of the leads.
// In the Ideal setting, a lead 1 is coprime to all others and leaves no pair.
func (l Leads[E]) Pairs(ctx context.Context) ([]Pair, error) {
	a, err := analyze(ctx, l)
	if err != nil {
		return nil, err
	}
	return a.pairs(ctx)
}

// Multiples is the paper's Algorithm 1. It returns the leads that are not
// minimal, in increasing order.
func (l Leads[E]) Multiples(ctx context.Context) ([]Multiple, error) {
	a, err := analyze(ctx, l)
	if err != nil {
		return nil, err
	}
	return a.multiples(ctx)
}

// Nontrivial is the paper's Algorithm 2. It returns the cross-derivatives with
// more than one class, ordered as in [Leads.CrossDerivatives]. It does not go
// through all pairs of leads.
func (l Leads[E]) Nontrivial(ctx context.Context) ([]CrossDerivative[E], error) {
	return l.describe(ctx, (*analysis[E]).nontrivialSites)
}

// CrossDerivatives returns every lcm of two minimal leads, trivial or not: by
// component, then by degree, then with higher powers of earlier variables first.
// Time and memory grow with the square of the number of leads.
func (l Leads[E]) CrossDerivatives(ctx context.Context) ([]CrossDerivative[E], error) {
	return l.describe(ctx, (*analysis[E]).allSites)
}

func (l Leads[E]) describe(ctx context.Context, list func(*analysis[E], context.Context) ([]site, error)) ([]CrossDerivative[E], error) {
	a, err := analyze(ctx, l)
	if err != nil {
		return nil, err
	}
	sites, err := list(a, ctx)
	if err != nil {
		return nil, err
	}
	described := make([]CrossDerivative[E], len(sites))
	for k, at := range sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		described[k] = a.describe(at)
	}
	return described, nil
}

// describe writes out the hypergraph at a site.
func (a *analysis[E]) describe(at site) CrossDerivative[E] {
	g := a.graphAt(at)
	d := CrossDerivative[E]{
		LCM:        a.lcm(at.i, at.j),
		Component:  a.rows[at.i].component,
		Hyperedges: make([]Hyperedge, len(g.edges)),
	}
	for k, i := range g.edges {
		edge := Hyperedge{Lead: i}
		for v, e := range a.lead(i) {
			if e < d.LCM[v] {
				edge.Variables = append(edge.Variables, v)
			}
		}
		d.Hyperedges[k] = edge
	}

	// A variable of μ that is in no hyperedge is in no class.
	members := make([][]int, len(g.vertices))
	for _, i := range a.divisors {
		if root := g.component(i); root >= 0 {
			members[root] = append(members[root], i)
		}
	}
	for root, leads := range members {
		if leads == nil {
			continue
		}
		class := Class{Leads: slices.Clip(leads)}
		for k, v := range g.vertices {
			if g.forest.find(k) == root {
				class.Variables = append(class.Variables, v.variable)
			}
		}
		d.Classes = append(d.Classes, class)
	}
	d.Pairs = a.connect(nil, g)
	d.Coprime = !d.Trivial() && len(d.Pairs) == 0
	return d
}
