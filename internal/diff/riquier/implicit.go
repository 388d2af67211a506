package riquier

import (
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// This file keeps the rules that are not solved for a derivative in step with the rest.
//
// An implicit rule takes part in the criterion by its leader, like any other. A second
// equation with the same leader has been reduced by the first, so it is of lower degree:
// it takes the place of the first, which is reduced in its turn. That is Euclid's
// algorithm, with an assumption for each leading coefficient.

// install adds a rule, and queues what follows from it.
func (r *run) install(rule Rule) {
	if r.Principal(rule.Leader) {
		old := r.state(rule.Leader).rule
		r.offered = append(r.offered, r.rules[old].Implicit)
		r.replace(old, rule)
	} else if r.add(rule); rule.differentiable(r.space) {
		r.addPairs(rule.Leader)
	}
	switch leader := rule.Leader; {
	case r.space.IsElementary(leader):
		r.offered = append(r.offered, r.norm(rule))
	case r.space.IsArbitrary(leader) && !r.space.Varies(leader):
		// The function is constant in the other variables, as an unknown would be by a rule.
		for x := range r.space.Vars() {
			if !slices.Contains(r.space.Inside(leader), ratfun.Var(x)) {
				r.offered = append(r.offered, r.space.D(r.a, r.a.Ratio(rule.Poly(r.a), rule.Value.Den()), x).Num())
			}
		}
	}
}

// replace puts a rule in the place of another with the same leader. The conditions that
// have been computed stay valid, since in the end the old rule follows from the new.
func (r *run) replace(old int, rule Rule) {
	r.retired[old] = true
	r.add(rule)
	if i := slices.Index(r.indexed, old); i >= 0 {
		r.indexed[i] = len(r.rules) - 1
	}
}

// norm returns the relation of a root or a cosine, reduced by the rule for it.
func (r *run) norm(rule Rule) ratfun.Poly {
	degree, value := r.space.Relation(r.a, rule.Leader)
	p, _, _ := pseudoRemainder(r.a, r.a.Add(r.a.Pow(rule.Leader.Poly(), degree), value.Neg()), rule.Poly(r.a), rule.Leader)
	return p
}

// markImplied marks the implicit rules that only repeat the rule for a root or a cosine.
func (r *run) markImplied(rules []Rule) {
	for i, branch := range rules {
		if !r.space.IsElementary(branch.Leader) {
			continue
		}
		norm := r.a.Primitive(r.norm(branch))
		if k := slices.IndexFunc(rules, func(rule Rule) bool { return rule.Implicit != nil && rule.Implicit.Equal(norm) }); k >= 0 {
			rules[k].Implied, rules[i].Determines = true, rules[k].Leader
		}
	}
}

// interpret gives a leader to an Opaque equation whose top is a function of several
// arguments, if it can. F(x, u, u') = 0 determines the highest argument. If all
// derivatives of that are determined already, it is a condition on the function, which
// can be prolonged if every variable is an argument.
func (r *run) interpret(e Equation) Equation {
	if e.Form != Opaque || e.main == nil || !r.space.IsArbitrary(e.top) {
		return e
	}
	if r.space.Symbol(e.top).Order() == 0 && r.supersedes(e) {
		e.Form = Implicit
		return e
	}
	// Prolonging it brings in the derivatives of the argument, which must not lead back to it.
	differentiated := r.space.Within(func(v ratfun.Var) bool {
		return r.space.IsArbitrary(v) && r.space.Varies(v) && r.space.Symbol(v).Order() > 0
	})
	for x := range r.space.Vars() {
		slope := r.space.Shift(e.Leader, x, 1)
		if r.Principal(e.Leader) || !r.Principal(slope) || !slices.Contains(r.space.Inside(e.top), ratfun.Var(x)) ||
			r.Reduce(slope.Poly().Frac()).Has(differentiated) {
			return e
		}
	}
	if e.Leader, e.Form = e.top, Linear; r.a.Degrees(e.main).Degree(e.top) > 1 {
		e.Form = Algebraic
	}
	return e
}

// supersedes reports whether an equation can take the place of the rule for its leader, if any.
func (r *run) supersedes(e Equation) bool {
	if !r.Principal(e.Leader) {
		return true
	}
	old := r.Rule(e.Leader)
	return old.Implicit != nil && old.Leader == e.Leader && r.ranking.CompareDeep(e.top, old.top) <= 0
}

// revise reduces the implicit rules by the others, and cancels what is now nonzero.
func (r *run) revise() {
	for k := 0; k < len(r.implicit); k++ {
		i := r.implicit[k]
		if r.retired[i] {
			continue
		}
		rule := r.rules[i]
		r.skipped = i
		p := r.Reduce(rule.Implicit.Frac()).Num()
		if r.skipped = none; len(p) > 0 {
			p = r.a.Primitive(r.nonzero.Cancel(r.a, r.zeros(p)))
		}
		if p.Equal(rule.Implicit) {
			continue
		}
		if !rule.differentiable(r.space) {
			r.retired[i], r.offered = true, append(r.offered, p)
		} else if len(p) == 0 {
			continue // it still gives the derivatives, unless its separant is found to be 0
		} else if e := r.interpret(Prepare(r.a, r.ranking, p)); e.Leader != rule.Leader || e.Form > Implicit {
			r.admit(p)
		} else if revised := e.Rule(r.a); !revised.Implicit.Equal(rule.Implicit) {
			revised.along = rule.along
			r.replace(i, revised)
			r.nonzero = r.nonzero.With(r.a, r.space.Zeros(r.a, e.Initial))
			r.rewritten = true
			r.reduceAssumptions()
			k = -1
		}
	}
	r.reviseBranches()
}

// reviseBranches gives up the rule for a root or a cosine whose argument has a rule.
// That for a root stays if it has chosen a sign: the root of x^2 may be x or -x.
func (r *run) reviseBranches() {
	for _, i := range r.ofEach[len(r.ofEach)-1] {
		rule := r.rules[i]
		symbol := r.space.Symbol(rule.Leader)
		if !r.retired[i] && symbol.Arg.Has(r.replaces) && (symbol.Function != jet.Root || rule.Implicit != nil || !r.takesSigns(symbol.Arg)) {
			r.retired[i], r.offered = true, append(r.offered, rule.Poly(r.a))
		}
	}
}

// takesSigns reports whether the root of f, once that is reduced, needs a factor to be positive.
func (r *run) takesSigns(f ratfun.Frac) bool {
	var positive jet.Positives
	defer r.space.Listen(r.a, &positive)()
	r.space.Apply(r.a, jet.Root, r.Reduce(f))
	return len(positive) > 0
}

// divisorWork bounds the search for zero divisors among the assumptions: about 25 ms.
const divisorWork = 1 << 20

// annihilated reports whether the assumptions are found to leave no root of the implicit
// rules, although none of them reduces to 0: k - m and k + m do so if k^2 = m^2 = 2.
// Their product is then nilpotent.
func (r *run) annihilated() (zero bool) {
	var tops []ratfun.Var
	squarings := 0
	for _, i := range r.implicit {
		if rule := r.rules[i]; !r.retired[i] {
			tops, squarings = append(tops, rule.top), squarings+bits.Len32(r.a.Degrees(rule.Implicit).Degree(rule.top)-1)
		}
	}
	isTop := func(v ratfun.Var) bool { return slices.Contains(tops, v) }
	factors := slices.DeleteFunc(slices.Clone(r.nonzero), func(p ratfun.Poly) bool { return !p.Has(isTop) })
	if len(factors) == 0 {
		return false
	}
	r.a.Within(divisorWork, func() {
		product := ratfun.One()
		for i := range len(factors) + squarings {
			factor := product
			if i < len(factors) {
				factor = factors[i]
			}
			if product = r.Reduce(r.a.Mul(product, factor).Frac()).Num(); len(product) == 0 {
				zero = true
				return
			}
			_, product = r.a.Content(product, isTop)
		}
	})
	return zero
}

// direction returns a variable by which the argument of a function is not constant,
// with the numerator of that derivative, or none. The equation p = 0 is being solved.
func (r *run) direction(function ratfun.Var, p ratfun.Poly) (along int, slope ratfun.Poly) {
	along = none
	for x := range r.space.Vars() {
		d := r.Reduce(r.space.Shift(r.space.Inside(function)[0], x, 1).Poly().Frac()).Num()
		divides := func(q ratfun.Poly) bool {
			q = r.Reduce(q.Frac()).Num()
			return len(q) > 0 && r.a.Without(r.nonzero.Cancel(r.a, q), d).IsConstant()
		}
		if len(d) > 0 && !divides(p) && !slices.ContainsFunc(r.urgent, divides) && !r.vanishes(d) && (along == none || r.risk(d) < r.risk(slope)) {
			along, slope = x, d
		}
	}
	return along, slope
}
