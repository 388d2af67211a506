package criteria

import "golang.org/x/exp/constraints"

// Hypergraph is Marvan's criterion. At μ = lcm(p) it joins variables along
// var(μ/σ) for each minimal lead σ that divides μ, along the pairs already
// treated at μ and, in the [Ideal] setting, along coprime minimal leads whose
// product is μ. A pair of the second kind is needed exactly when its two ends
// lie in different components; one of the first kind always is.
//
// So a pair is taken only if the leads known at that moment cannot show it to
// be redundant. If all leads are added before any pair is taken, then in the
// [Module] setting the pairs of the second kind are as many as the minimal
// first syzygies of the minimal leads, whatever the order of either.
//
// Memory is linear in the leads and the candidates. The zero value is ready for
// use in the [Module] setting.
type Hypergraph[E constraints.Integer] struct {
	stairs staircase[E]
	graph  hypergraph[E]
}

// NewHypergraph returns a hypergraph criterion without leads.
func NewHypergraph[E constraints.Integer](setting Setting) *Hypergraph[E] {
	return &Hypergraph[E]{stairs: staircase[E]{setting: setting}}
}

// Add implements [Criterion].
func (c *Hypergraph[E]) Add(lead []E, component int) ([]Pair, error) {
	return c.stairs.add(lead, component)
}

// Take implements [Criterion]. It returns false for a pair that Add did not
// offer, or that it has seen before.
func (c *Hypergraph[E]) Take(p Pair) bool { return c.stairs.take(p, c.linked) }

// Counts returns the statistics so far.
func (c *Hypergraph[E]) Counts() Counts { return c.stairs.counts }

// linked reports whether i and j lie in one component at μ = lcm(i, j).
// It builds the hypergraph only if neither end is plainly a component by itself.
func (c *Hypergraph[E]) linked(i, j int, pair candidate) bool {
	s := &c.stairs
	// A step's variable is in no other hyperedge, so its end is alone until a
	// pair is treated there. A third lead coprime to it would divide the other end.
	fresh := pair.stepJ.bit()&^s.places[j].steps != 0 || pair.stepI.bit()&^s.places[i].steps != 0
	if fresh && s.isMinimal(j) && s.isMinimal(i) {
		return false
	}

	// When j arrived its hyperedge met no other, as μ was a minimal lcm.
	leads, alone := s.places[j].index.leads, true
	for slot := range s.laterDivisors(i, j).all() {
		k := int(leads[slot])
		meetsJ := !s.dividesLCM(i, j, k)
		if meetsJ && !s.dividesLCM(j, i, k) {
			return true
		}
		alone = alone && !meetsJ && !s.isTreated(j, k) && !s.coprime(j, k)
	}
	return !alone && c.connected(i, j)
}

// connected is linked without the short cuts.
func (c *Hypergraph[E]) connected(i, j int) bool {
	s, g, x := &c.stairs, &c.graph, c.stairs.places[j].index
	s.found = x.divisors(s.found, s.lead(i), s.lead(j), 0)
	g.reset(&s.table, i, j)
	for slot := range s.found.all() {
		if x.minimal.has(slot) {
			g.addEdge(int(x.leads[slot]))
		}
	}
	if g.connected(i, j) {
		return true
	}
	// A treated pair whose ends divide μ lies at μ, or below, where it joins nothing new.
	for slot := range s.found.all() {
		k := int(x.leads[slot])
		for _, other := range s.places[k].candidates {
			if other.state == treated && other.kind == SecondKind && s.found.has(s.places[other.partner].slot) {
				g.join(int(other.partner), k)
			}
		}
	}
	if s.setting == Ideal {
		g.joinCoprime()
	}
	return g.connected(i, j)
}
