package criteria

import (
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"
)

// A table stores leads in the order of their arrival.
type table[E constraints.Integer] struct {
	vars      int
	exponents []E     // vars for each lead
	variables []int32 // the supports, one after another
	rows      []row
}

type row struct {
	component int
	from, to  int    // the support is variables[from:to]
	mask      uint64 // varBit of each variable of the support
}

// varBit folds variables onto one word. Beyond 64 variables a mask only filters.
func varBit(v int32) uint64 { return 1 << (v & 63) }

func (t *table[E]) len() int { return len(t.rows) }

func (t *table[E]) lead(i int) []E { return t.exponents[i*t.vars : (i+1)*t.vars] }

// support lists the variables that occur in lead i, in increasing order.
func (t *table[E]) support(i int) []int32 { return t.variables[t.rows[i].from:t.rows[i].to] }

// push checks a lead and appends it. The first one fixes the number of variables.
func (t *table[E]) push(lead []E, component int, setting Setting) error {
	switch {
	case t.len() > 0 && len(lead) != t.vars:
		return fmt.Errorf("criteria: lead %d: %w: %d, where the first lead has %d", t.len(), ErrLength, len(lead), t.vars)
	case component < 0:
		return fmt.Errorf("criteria: lead %d: %w: %d is negative", t.len(), ErrComponent, component)
	case component != 0 && setting == Ideal:
		return fmt.Errorf("criteria: lead %d: %w: %d in an ideal; the product criterion is unsound for modules",
			t.len(), ErrComponent, component)
	}
	r := row{component: component, from: len(t.variables)}
	for v, e := range lead {
		if e < 0 {
			t.variables = t.variables[:r.from]
			return fmt.Errorf("criteria: lead %d: %w: %d for variable %d", t.len(), ErrNegative, e, v)
		}
		if e > 0 {
			t.variables = append(t.variables, int32(v))
			r.mask |= varBit(int32(v))
		}
	}
	r.to = len(t.variables)
	t.vars = len(lead)
	t.exponents = append(t.exponents, lead...)
	t.rows = append(t.rows, r)
	return nil
}

// isPair reports whether i < j are leads of one component.
func (t *table[E]) isPair(i, j int) bool {
	return 0 <= i && i < j && j < t.len() && t.rows[i].component == t.rows[j].component
}

func (t *table[E]) divides(i, j int) bool {
	return t.rows[i].mask&^t.rows[j].mask == 0 && t.dividesLCM(i, j, j)
}

// dividesLCM reports whether lead k divides the lcm of leads i and j.
func (t *table[E]) dividesLCM(k, i, j int) bool {
	a, b, c := t.lead(i), t.lead(j), t.lead(k)
	for _, v := range t.support(k) {
		if c[v] > max(a[v], b[v]) {
			return false
		}
	}
	return true
}

func (t *table[E]) coprime(i, j int) bool {
	if t.rows[i].mask&t.rows[j].mask == 0 {
		return true
	}
	if t.vars <= 64 {
		return false
	}
	b := t.lead(j)
	for _, v := range t.support(i) {
		if b[v] != 0 {
			return false
		}
	}
	return true
}

func (t *table[E]) kind(i, j int) Kind {
	if t.divides(i, j) || t.divides(j, i) {
		return FirstKind
	}
	return SecondKind
}

// quotient returns the mask of lcm(i, j)/i, and its degree, which is exact
// only up to 1. The loop has no branch to mispredict.
func (t *table[E]) quotient(i, j int) (mask, degree uint64) {
	a, b := t.lead(i), t.lead(j)
	for _, v := range t.support(j) {
		excess := uint64(max(a[v], b[v]) - a[v])
		mask |= min(excess, 1) << (v & 63)
		degree += min(excess, 2)
	}
	return mask, degree
}

// lcm returns the exponents of lcm(i, j) in a new slice.
func (t *table[E]) lcm(i, j int) []E {
	lcm := slices.Clone(t.lead(i))
	for v, e := range t.lead(j) {
		lcm[v] = max(lcm[v], e)
	}
	return lcm
}
