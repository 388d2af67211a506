package criteria

import "golang.org/x/exp/constraints"

// GebauerMoller is the criterion of Gebauer and Möller. Add applies their
// criteria M and F, and Take their criterion B, so the host's queue is never
// searched. What it keeps depends on the order of the leads, and can be more
// than is needed. The zero value is ready for use in the [Module] setting.
type GebauerMoller[E constraints.Integer] struct {
	stairs staircase[E]
}

// NewGebauerMoller returns a Gebauer–Möller criterion without leads.
func NewGebauerMoller[E constraints.Integer](setting Setting) *GebauerMoller[E] {
	return &GebauerMoller[E]{staircase[E]{setting: setting}}
}

// Add implements [Criterion].
func (c *GebauerMoller[E]) Add(lead []E, component int) ([]Pair, error) {
	return c.stairs.add(lead, component)
}

// Take implements [Criterion]. It returns false for a pair that Add did not
// offer, or that it has seen before.
func (c *GebauerMoller[E]) Take(p Pair) bool { return c.stairs.take(p, c.linked) }

// Counts returns the statistics so far.
func (c *GebauerMoller[E]) Counts() Counts { return c.stairs.counts }

// linked is criterion B: some later lead k divides μ = lcm(i, j), and neither
// lcm(i, k) nor lcm(j, k) is μ.
func (c *GebauerMoller[E]) linked(i, j int, pair candidate) bool {
	s := &c.stairs
	// A lead k with a smaller lcm would divide an end that has a step.
	if pair.stepJ != noStep && s.isMinimal(j) || pair.stepI != noStep && s.isMinimal(i) {
		return false
	}
	leads := s.places[j].index.leads
	for slot := range s.laterDivisors(i, j).all() {
		if k := int(leads[slot]); !s.dividesLCM(j, i, k) && !s.dividesLCM(i, j, k) {
			return true
		}
	}
	return false
}
