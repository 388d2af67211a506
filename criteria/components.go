package criteria

import "golang.org/x/exp/constraints"

// A hypergraph finds the connected components at one monomial μ. Its vertices
// are the variables of μ, and a lead σ that properly divides μ is the hyperedge
// var(μ/σ).
type hypergraph[E constraints.Integer] struct {
	leads    *table[E]
	vertices []vertex[E]
	edges    []int
	forest   forest
}

type vertex[E constraints.Integer] struct {
	variable int
	exponent E // in μ
}

// reset starts again, without edges, at μ = lcm(i, j).
func (g *hypergraph[E]) reset(leads *table[E], i, j int) {
	g.leads, g.vertices, g.edges = leads, g.vertices[:0], g.edges[:0]
	b := leads.lead(j)
	for v, e := range leads.lead(i) {
		if e = max(e, b[v]); e > 0 {
			g.vertices = append(g.vertices, vertex[E]{v, e})
		}
	}
	g.forest = g.forest[:0]
	g.forest.extend(len(g.vertices))
}

// addEdge joins the variables of μ/σ, for the lead σ numbered i.
func (g *hypergraph[E]) addEdge(i int) {
	g.edges = append(g.edges, i)
	lead, first := g.leads.lead(i), -1
	for k, v := range g.vertices {
		switch {
		case lead[v.variable] == v.exponent:
		case first < 0:
			first = k
		default:
			g.forest.union(first, k)
		}
	}
}

// component names the component of lead i, a multiple of some edge's lead.
// It returns -1 if lead i is μ itself.
func (g *hypergraph[E]) component(i int) int {
	lead := g.leads.lead(i)
	for k, v := range g.vertices {
		if lead[v.variable] < v.exponent {
			return g.forest.find(k)
		}
	}
	return -1
}

func (g *hypergraph[E]) connected(i, j int) bool { return g.component(i) == g.component(j) }

// join merges the components of two leads, and reports whether they differed.
func (g *hypergraph[E]) join(i, j int) bool { return g.forest.union(g.component(i), g.component(j)) }

// joinCoprime joins coprime edges. If their product is less than μ they are
// connected already, so it need not be compared with μ.
func (g *hypergraph[E]) joinCoprime() {
	for k, i := range g.edges {
		for _, j := range g.edges[:k] {
			if g.leads.coprime(i, j) {
				g.join(i, j)
			}
		}
	}
}

// A forest is a partition of 0, …, n-1: each element points towards the root of its class.
type forest []int32

// extend adds n elements, each a class by itself.
func (f *forest) extend(n int) {
	for range n {
		*f = append(*f, int32(len(*f)))
	}
}

func (f forest) find(i int) int {
	for int(f[i]) != i {
		f[i] = f[f[i]]
		i = int(f[i])
	}
	return i
}

// union merges two classes under the smaller root, and reports whether they differed.
func (f forest) union(i, j int) bool {
	i, j = f.find(i), f.find(j)
	f[max(i, j)] = int32(min(i, j))
	return i != j
}
