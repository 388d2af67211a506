// Package riquier reduces by solved differential equations, and completes them.
package riquier

import (
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Rule is an equation solved for its leader: a derivative, or a parameter whose
// value has only other parameters.
type Rule struct {
	Leader ratfun.Var
	Value  ratfun.Frac
}

// Poly returns the rule as a polynomial that is 0.
func (r Rule) Poly(a *ratfun.Arith) ratfun.Poly {
	return a.Dot(ratfun.Product{r.Leader.Poly(), r.Value.Den()}, ratfun.Product{r.Value.Num().Neg(), ratfun.One()})
}

// A Reducer replaces principal derivatives, by a growing list of rules.
type Reducer struct {
	// Literal makes each principal derivative the reduction of one derivative
	// of one rule, as the reduction subsystem has it. Otherwise reductions and
	// differentiations alternate, which is much faster and, if the rules are
	// passive, gives the same.
	Literal bool

	a       *ratfun.Arith
	space   *jet.Space
	rules   []Rule
	retired []bool  // the leader is a derivative of another
	ofEach  [][]int // the rules of each family
	valued  bool    // some parameter has a rule
	states  []*state
}

// A state is what is known of one derivative.
type state struct {
	rule     int // the first one in use whose leader is lower or equal, or none
	examined int // rules of its unknown that have been compared with it

	form    ratfun.Frac
	reduced int // the number of rules by which form is reduced; 0 if there is no form
	via     int // the variable by which form was last differentiated, or none
}

const none = -1

// NewReducer returns a reducer with the given rules.
func NewReducer(a *ratfun.Arith, space *jet.Space, rules ...Rule) *Reducer {
	r := &Reducer{a: a, space: space, ofEach: make([][]int, space.Unknowns()+len(space.Names[jet.Parameter]))}
	for _, rule := range rules {
		r.add(rule)
	}
	return r
}

// family numbers the unknowns, and after them the parameters.
func (r *Reducer) family(s *jet.Symbol) int {
	if s.Kind == jet.Parameter {
		return r.space.Unknowns() + s.Index
	}
	return s.Index
}

func (r *Reducer) add(rule Rule) {
	leader := r.space.Symbol(rule.Leader)
	family := r.family(leader)
	r.valued = r.valued || leader.Kind == jet.Parameter
	redundant := r.Principal(rule.Leader)
	r.a.Spend(len(r.ofEach[family]))
	for _, i := range r.ofEach[family] {
		if !redundant && leader.Divides(r.space.Symbol(r.rules[i].Leader)) {
			r.retired[i] = true
		}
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
		if i := rules[s.examined]; !r.retired[i] && r.space.Symbol(r.rules[i].Leader).Divides(symbol) {
			s.rule = i
		}
	}
	return s
}

// Principal reports whether v is a leader or a derivative of one.
func (r *Reducer) Principal(v ratfun.Var) bool {
	return (r.space.IsDerivative(v) || r.valued && r.space.IsParameter(v)) && r.state(v).rule != none
}

// Rule returns the rule that gives a principal derivative.
func (r *Reducer) Rule(v ratfun.Var) Rule { return r.rules[r.state(v).rule] }

// Reduce returns f without principal derivatives. It leaves the arguments of
// arbitrary functions as they are.
func (r *Reducer) Reduce(f ratfun.Frac) ratfun.Frac {
	if r.a.Spend(f.Len()); !f.Has(r.Principal) {
		return f
	}
	return r.a.Substitute(f.Num(), f.Den(), r.form)
}

// form returns the reduction of v if it is principal.
func (r *Reducer) form(v ratfun.Var) (ratfun.Frac, bool) {
	if !r.Principal(v) {
		return ratfun.Frac{}, false
	}
	s := r.state(v)
	switch rule := r.rules[s.rule]; {
	case s.reduced == len(r.rules):
	case s.reduced > 0:
		s.form = r.Reduce(s.form)
	case r.Literal || rule.Leader == v:
		s.form = r.Reduce(r.space.Prolong(r.a, rule.Value, rule.Leader, v))
	default:
		s.form, s.via = r.step(rule.Leader, v)
	}
	s.reduced = len(r.rules)
	return s.form, true
}

// step returns S D_x S of v/x, for a variable x by which v exceeds a leader.
// It prefers the x for which that starts from the shortest known form.
func (r *Reducer) step(leader, v ratfun.Var) (_ ratfun.Frac, x int) {
	x = none
	var best *state
	for y, e := range r.space.Symbol(v).Orders {
		if e == r.space.Symbol(leader).Orders[y] {
			continue
		}
		s := r.state(r.space.Shift(v, y, -1))
		if x == none || s.reduced > 0 && (best.reduced == 0 || s.form.Len() < best.form.Len()) {
			x, best = y, s
		}
	}
	below, _ := r.form(r.space.Shift(v, x, -1))
	num, den := r.a.DeriveFrac(below, r.space.Total(x))
	return r.a.Substitute(num, den, r.form), x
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
	f, x := r.step(rule.Leader, v)
	if s.reduced == 0 {
		s.form, s.via, s.reduced = f, x, len(r.rules)
	}
	return f
}

// minimal returns the rules whose leaders are no derivatives of others, reduced.
func (r *Reducer) minimal() (rules []Rule) {
	for i, rule := range r.rules {
		if !r.retired[i] {
			rule.Value, _ = r.form(rule.Leader)
			rules = append(rules, rule)
		}
	}
	return rules
}
