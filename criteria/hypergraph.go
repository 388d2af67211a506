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
	// steps[i] has varBit(v) if a pair with lead i was treated at lead i times v.
	steps []uint64
	graph hypergraph[E]
}

// NewHypergraph returns a hypergraph criterion without leads.
func NewHypergraph[E constraints.Integer](setting Setting) *Hypergraph[E] {
	return &Hypergraph[E]{stairs: staircase[E]{setting: setting}}
}

// Add implements [Criterion].
func (c *Hypergraph[E]) Add(lead []E, component int) ([]Pair, error) {
	pairs, err := c.stairs.add(lead, component)
	if err == nil {
		c.steps = append(c.steps, 0)
	}
	return pairs, err
}

// Take implements [Criterion]. It returns false for a pair that Add did not
// offer, or that it has seen before.
func (c *Hypergraph[E]) Take(p Pair) bool {
	s := &c.stairs
	candidate := s.pending(p)
	if candidate == nil {
		return false
	}
	// If μ is a minimal lead times a variable, no other hyperedge has that
	// variable, so the lead is a component by itself until a pair is treated
	// there. Nor is it coprime to a third lead, which would divide the other end.
	freshI, freshJ := c.markStep(p.I, p.J), c.markStep(p.J, p.I)
	isolated := (freshI || freshJ) && s.isMinimal(p.I) && s.isMinimal(p.J)
	return s.settle(p, candidate, func(i, j int) bool { return !isolated && c.linked(i, j) })
}

// Counts returns the statistics so far.
func (c *Hypergraph[E]) Counts() Counts { return c.stairs.counts }

// markStep reports whether lcm(i, j) is lead i times a variable, and this is
// the first pair there that i is an end of.
func (c *Hypergraph[E]) markStep(i, j int) bool {
	v := c.stairs.step(i, j)
	if v < 0 || c.steps[i]&varBit(v) != 0 {
		return false
	}
	c.steps[i] |= varBit(v)
	return true
}

// linked reports whether i and j lie in one component at μ = lcm(i, j).
func (c *Hypergraph[E]) linked(i, j int) bool {
	s, g := &c.stairs, &c.graph
	x := s.places[j].index

	// When j arrived it was a component by itself, as μ was minimal. Only a
	// later lead can have changed that.
	later := false
	for slot := range s.laterDivisors(i, j).all() {
		if k := int(x.leads[slot]); !s.dividesLCM(j, i, k) && !s.dividesLCM(i, j, k) {
			return true
		}
		later = true
	}
	if !later {
		return false
	}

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
