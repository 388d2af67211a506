// Package riquier reduces by solved differential equations, and completes them.
package riquier

import (
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Reducer replaces principal derivatives, by a growing list of rules.
type Reducer struct {
	// Literal makes each principal derivative the reduction of one derivative
	// of one rule, as the reduction subsystem has it. Otherwise reductions and
	// differentiations alternate, which is much faster and, if the rules are
	// passive, gives the same.
	Literal bool

	a        *ratfun.Arith
	space    *jet.Space
	rules    []Rule
	retired  []bool  // the leader is a derivative of another, or has a later rule
	ofEach   [][]int // the rules of each family
	valued   bool    // something other than an unknown has a rule
	implicit []int   // the rules that are
	skipped  int     // one of those that is not to be used, or none
	states   []*state
}

// A state is what is known of one derivative.
type state struct {
	rule     int // the first one in use whose leader is lower or equal, or none
	examined int // rules of its unknown that have been compared with it

	form    ratfun.Frac
	reduced int  // the number of rules by which form is reduced; 0 if there is no form
	via     int  // the place of the orders in which form was last differentiated, or none
	busy    bool // form is being computed
}

const none = -1

// NewReducer returns a reducer with the given rules.
func NewReducer(a *ratfun.Arith, space *jet.Space, rules ...Rule) *Reducer {
	families := len(space.Names[jet.Parameter]) + len(space.Names[jet.Arbitrary]) + space.Unknowns() + 1
	r := &Reducer{a: a, space: space, ofEach: make([][]int, families), skipped: none}
	for _, rule := range rules {
		r.add(rule)
	}
	return r
}

func (r *Reducer) clone() *Reducer {
	c := *r
	c.rules, c.retired, c.implicit = slices.Clip(r.rules), slices.Clone(r.retired), slices.Clip(r.implicit)
	c.ofEach, c.states = slices.Clone(r.ofEach), slices.Clone(r.states)
	r.a.Spend(len(c.ofEach) + len(c.states))
	for i, rules := range c.ofEach {
		c.ofEach[i] = slices.Clip(rules)
	}
	for i, s := range c.states {
		if s != nil {
			c.states[i] = new(*s)
		}
	}
	return &c
}

// family numbers the unknowns, the arbitrary functions and the parameters. The last
// number is for all elementary functions.
func (r *Reducer) family(s *jet.Symbol) int {
	switch s.Kind {
	case jet.Derivative:
		return s.Index
	case jet.Arbitrary:
		return r.space.Unknowns() + s.Index
	case jet.Parameter:
		return len(r.ofEach) - 2 - s.Index
	}
	return len(r.ofEach) - 1
}

// covers reports whether a rule determines v.
func (r *Reducer) covers(rule *Rule, v ratfun.Var) bool {
	return rule.Leader == v || rule.differentiable(r.space) && r.space.Symbol(rule.Leader).Divides(r.space.Symbol(v)) &&
		(r.space.IsDerivative(v) || stem(r.space, v) == stem(r.space, rule.Leader))
}

func (r *Reducer) add(rule Rule) {
	leader := r.space.Symbol(rule.Leader)
	family := r.family(leader)
	r.valued = r.valued || leader.Kind != jet.Derivative
	redundant := r.Principal(rule.Leader)
	r.a.Spend(len(r.ofEach[family]))
	for _, i := range r.ofEach[family] {
		if !redundant && r.covers(&rule, r.rules[i].Leader) {
			r.retired[i] = true
		}
	}
	if rule.Implicit != nil {
		r.implicit = append(r.implicit, len(r.rules))
	}
	r.ofEach[family] = append(r.ofEach[family], len(r.rules))
	r.rules, r.retired = append(r.rules, rule), append(r.retired, redundant)
}

// state returns the state of a derivative, up to date but for its form.
func (r *Reducer) state(v ratfun.Var) *state {
	if int(v) >= len(r.states) {
		r.states = append(r.states, make([]*state, int(v)+1-len(r.states))...)
	}
	if r.states[v] == nil {
		r.states[v] = &state{rule: none, via: none}
	}
	s, symbol := r.states[v], r.space.Symbol(v)
	if s.rule != none && r.retired[s.rule] {
		*s = state{rule: none, via: none, examined: s.examined}
	}
	for rules := r.ofEach[r.family(symbol)]; s.rule == none && s.examined < len(rules); s.examined++ {
		r.a.Spend(1)
		if i := rules[s.examined]; !r.retired[i] && r.covers(&r.rules[i], v) {
			s.rule = i
		}
	}
	return s
}

// Principal reports whether v is a leader or a derivative of one.
func (r *Reducer) Principal(v ratfun.Var) bool {
	return (r.space.IsDerivative(v) || r.valued && !r.space.IsIndependent(v)) && r.state(v).rule != none
}

// Rule returns the rule that gives a principal derivative.
func (r *Reducer) Rule(v ratfun.Var) Rule { return r.rules[r.state(v).rule] }

// replaces reports whether v has a value, or is an elementary function of what has.
func (r *Reducer) replaces(v ratfun.Var) bool {
	return r.solves(v) || r.space.IsElementary(v) && slices.ContainsFunc(r.space.Inside(v), r.replaces)
}

// solves reports whether v is principal, and not the leader of an implicit rule.
func (r *Reducer) solves(v ratfun.Var) bool {
	if !r.Principal(v) {
		return false
	}
	rule := &r.rules[r.states[v].rule]
	return rule.Implicit == nil || rule.Leader != v
}

// lowering returns an implicit rule that lowers a degree of one of the polynomials, or nil.
func (r *Reducer) lowering(polys ...ratfun.Poly) *Rule {
	if len(r.implicit) == 0 {
		return nil
	}
	degrees := r.a.Degrees(polys...)
	for _, i := range slices.Backward(r.implicit) {
		rule := &r.rules[i]
		if degree := degrees.Degree(rule.top); degree > 0 && !r.retired[i] && i != r.skipped && degree >= r.a.Degrees(rule.Implicit).Degree(rule.top) {
			return rule
		}
	}
	return nil
}

// Reducible reports whether Reduce changes p, which is normal.
func (r *Reducer) Reducible(p ratfun.Poly) bool { return p.Has(r.replaces) || r.lowering(p) != nil }

// Reduce returns f without principal derivatives, but for low powers of the leaders of
// implicit rules. It leaves the arguments of arbitrary functions as they are.
func (r *Reducer) Reduce(f ratfun.Frac) ratfun.Frac {
	if r.a.Spend(f.Len()); f.Has(r.replaces) {
		return r.substitute(f.Num(), f.Den())
	}
	return r.lower(f)
}

// substitute returns the reduction of a quotient that need not be in lowest terms.
func (r *Reducer) substitute(num, den ratfun.Poly) ratfun.Frac {
	return r.lower(r.a.Substitute(num, den, r.space.Deep(r.a, r.form)))
}

// lower returns f, which has nothing to replace, normal and reduced by the implicit rules.
func (r *Reducer) lower(f ratfun.Frac) ratfun.Frac {
	a := r.a
	f = r.space.Normal(a, f)
	if rule := r.lowering(f.Num(), f.Den()); rule != nil {
		num, initial, above := pseudoRemainder(a, f.Num(), rule.Implicit, rule.top)
		den, _, below := pseudoRemainder(a, f.Den(), rule.Implicit, rule.top)
		common := min(above, below)
		return r.Reduce(a.Ratio(a.Mul(num, a.Pow(initial, below-common)), a.Mul(den, a.Pow(initial, above-common))))
	} else if r.space.HasElementary(f) && f.Has(r.replaces) {
		return r.Reduce(f) // a function that was made on the way has a rule
	}
	return f
}

// errCircular can arise only from a function of an unknown, whose derivatives have that function in their values.
var errCircular = errors.New("a condition on a function depends on itself through the value of its argument; another ranking may help")

// form returns the reduction of v if a rule solves for it.
func (r *Reducer) form(v ratfun.Var) (ratfun.Frac, bool) {
	if !r.solves(v) {
		return ratfun.Frac{}, false
	}
	s := r.states[v]
	if s.reduced == len(r.rules) {
		return s.form, true
	} else if s.busy {
		r.a.Fail(errCircular)
	}
	skipped := r.skipped
	s.busy, r.skipped = true, none
	defer func() { s.busy, r.skipped = false, skipped }()
	switch rule := r.rules[s.rule]; {
	case s.reduced > 0:
		s.form = r.Reduce(s.form)
	case r.Literal || rule.Leader == v:
		s.form = r.Reduce(r.space.Prolong(r.a, rule.Value, rule.Leader, v))
	default:
		s.form, s.via = r.step(rule, v)
	}
	s.reduced = len(r.rules)
	return s.form, true
}

// step returns S D_x S of v/x, for a variable x by which v exceeds the leader of a rule,
// and the place of x. It prefers the x for which that starts from the shortest known form.
func (r *Reducer) step(rule Rule, v ratfun.Var) (_ ratfun.Frac, place int) {
	place = none
	var best *state
	for i, e := range r.space.Symbol(v).Orders {
		if e == r.space.Symbol(rule.Leader).Orders[i] {
			continue
		}
		s := r.state(r.space.Shift(v, i, -1))
		if place == none || s.reduced > 0 && (best.reduced == 0 || s.form.Len() < best.form.Len()) {
			place, best = i, s
		}
	}
	lower, by := r.space.Shift(v, place, -1), r.space.By(v, place)
	x := rule.along
	if r.space.IsIndependent(by) {
		x = int(by)
	}
	below, solved := r.form(lower)
	if !solved {
		return r.slope(r.Rule(lower), v, x), place
	}
	num, den := r.space.RawD(r.a, below, x)
	if !r.space.IsIndependent(by) {
		_, num, den = r.a.GCD(num, r.a.Mul(den, r.space.Shift(by, x, 1).Poly()))
	} else if r.space.IsArbitrary(v) && r.space.Varies(v) { // the total derivative has more than v
		total, _ := r.space.RawD(r.a, lower.Poly().Frac(), x)
		num = r.a.Dot(ratfun.Product{num, ratfun.One()}, ratfun.Product{r.a.Add(v.Poly(), total.Neg()), den})
	}
	return r.substitute(num, den), place
}

// slope returns v from the derivative of an implicit rule by x, whose leader it is.
func (r *Reducer) slope(rule Rule, v ratfun.Var, x int) ratfun.Frac {
	if rule.fixes(r.space) {
		return ratfun.Frac{}
	}
	derivative, _ := r.space.RawD(r.a, rule.Implicit.Frac(), x)
	groups := append(r.a.Collect(derivative, v.Is), ratfun.Group{})
	return r.Reduce(r.a.Ratio(groups[1].Coef.Neg(), groups[0].Coef))
}

// side returns the value of a derivative as reached from the leader of rule i:
// one side of an integrability condition.
func (r *Reducer) side(i int, v ratfun.Var) ratfun.Frac {
	rule := r.rules[i]
	if rule.Leader == v {
		return r.Reduce(rule.Value)
	}
	s := r.state(v)
	if s.via != none && r.space.Symbol(v).Orders[s.via] > r.space.Symbol(rule.Leader).Orders[s.via] {
		f, _ := r.form(v)
		return f
	}
	f, x := r.step(rule, v)
	if s.reduced == 0 {
		s.form, s.via, s.reduced = f, x, len(r.rules)
	}
	return f
}

// minimal returns the rules whose leaders are no derivatives of others, reduced.
func (r *Reducer) minimal() (rules []Rule) {
	for i, rule := range r.rules {
		if !r.retired[i] {
			if value, solved := r.form(rule.Leader); solved {
				rule.Value = r.space.Tidy(r.a, value)
			}
			rules = append(rules, rule)
		}
	}
	return rules
}
