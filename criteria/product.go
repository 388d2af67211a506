package criteria

import "golang.org/x/exp/constraints"

// Product offers every pair of leads of one component and, in the [Ideal]
// setting, drops those of the second kind whose leads are coprime. The zero
// value is ready for use in the [Module] setting, where it drops nothing.
type Product[E constraints.Integer] struct {
	leads   table[E]
	setting Setting
	counts  Counts
}

// NewProduct returns a product criterion without leads.
func NewProduct[E constraints.Integer](setting Setting) *Product[E] {
	return &Product[E]{setting: setting}
}

// Add implements [Criterion].
func (c *Product[E]) Add(lead []E, component int) ([]Pair, error) {
	if err := c.leads.push(lead, component, c.setting); err != nil {
		return nil, err
	}
	var pairs []Pair
	j := c.leads.len() - 1
	for i := range j {
		if c.leads.isPair(i, j) {
			pairs = append(pairs, Pair{i, j, c.leads.kind(i, j)})
		}
	}
	c.counts.Candidates += int64(len(pairs))
	return pairs, nil
}

// Take implements [Criterion]. It returns false for a pair that Add did not
// offer, and keeps no record of the pairs it has seen.
func (c *Product[E]) Take(p Pair) bool {
	if !c.leads.isPair(p.I, p.J) {
		return false
	}
	kind := c.leads.kind(p.I, p.J)
	if c.setting == Ideal && kind == SecondKind && c.leads.coprime(p.I, p.J) {
		c.counts.Coprime++
		return false
	}
	c.counts.take(kind)
	return true
}

// Counts returns the statistics so far.
func (c *Product[E]) Counts() Counts { return c.counts }

// AllPairs is no criterion at all: it offers and takes every pair of leads of
// one component. The zero value is ready for use.
type AllPairs[E constraints.Integer] struct {
	module Product[E]
}

// NewAllPairs returns an AllPairs without leads.
func NewAllPairs[E constraints.Integer]() *AllPairs[E] { return new(AllPairs[E]) }

// Add implements [Criterion].
func (c *AllPairs[E]) Add(lead []E, component int) ([]Pair, error) {
	return c.module.Add(lead, component)
}

// Take implements [Criterion]. It returns false only for a pair that Add did not offer.
func (c *AllPairs[E]) Take(p Pair) bool { return c.module.Take(p) }

// Counts returns the statistics so far.
func (c *AllPairs[E]) Counts() Counts { return c.module.counts }
