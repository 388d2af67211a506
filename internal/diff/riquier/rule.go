package riquier

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Rule is an equation that determines its leader. That is a derivative of an unknown
// or of an arbitrary function, a parameter, or a root or cosine whose branch it chooses.
type Rule struct {
	Leader ratfun.Var
	Value  ratfun.Frac
	// Implicit, if not nil, is 0 and cannot be solved. Value is then the leader itself,
	// which has isolated values; its derivatives can be solved for as usual.
	Implicit ratfun.Poly

	// Implied says that the rule follows from that for a root or a cosine, which then
	// Determines its leader. Otherwise Determines is 0.
	Implied    bool
	Determines ratfun.Var

	top ratfun.Var // the leader, or the function of it whose high powers Implicit reduces
	// along is, for a function of an unknown, a variable by which that unknown is not
	// constant. If there is none, the rule is pointwise: it says nothing of derivatives.
	along     int
	pointwise bool
}

// Poly returns the rule as a polynomial that is 0.
func (r Rule) Poly(a *ratfun.Arith) ratfun.Poly {
	if r.Implicit != nil {
		return r.Implicit
	}
	return a.Dot(ratfun.Product{r.Leader.Poly(), r.Value.Den()}, ratfun.Product{r.Value.Num().Neg(), ratfun.One()})
}

// ofOneUnknown reports whether v is a function of an unknown or a derivative, and of
// nothing else. Where that is not constant, a rule for v holds for all its values.
// For any other function a rule holds along the solution, and so gives only the
// derivatives by the independent variables.
func ofOneUnknown(space *jet.Space, v ratfun.Var) bool {
	return space.IsArbitrary(v) && len(space.Inside(v)) == 1 && space.Varies(v)
}

// stem returns v without the differentiations that a rule for it could give.
func stem(space *jet.Space, v ratfun.Var) ratfun.Var {
	for i, e := range space.Symbol(v).Orders {
		if ofOneUnknown(space, v) || space.IsIndependent(space.By(v, i)) {
			v = space.Shift(v, i, -e)
		}
	}
	return v
}

// differentiable reports whether the rule also determines derivatives of its leader.
func (r Rule) differentiable(space *jet.Space) bool {
	return !r.pointwise && len(space.Symbol(r.Leader).Orders) > 0
}

// fixes reports whether the rule has only its leader and numbers, so that the leader is
// a constant even if it is a multiple root.
func (r Rule) fixes(space *jet.Space) bool {
	var other func(ratfun.Var) bool
	other = func(v ratfun.Var) bool {
		return v != r.Leader && (!space.IsElementary(v) || slices.ContainsFunc(space.Inside(v), other))
	}
	return r.Implicit != nil && !r.Implicit.Has(other)
}

// separant returns what differentiating the rule divides by, besides its denominator.
func (r Rule) separant(a *ratfun.Arith, space *jet.Space) ratfun.Poly {
	if r.Implicit == nil || !r.differentiable(space) || r.fixes(space) {
		return ratfun.One()
	}
	p := space.Partial(a, r.Implicit.Frac(), r.Leader).Num()
	p, _, _ = pseudoRemainder(a, p, r.Implicit, r.top)
	return space.Normal(a, p.Frac()).Num()
}

// Divisors returns all that using the rule divides by.
func (r Rule) Divisors(a *ratfun.Arith, space *jet.Space) []ratfun.Poly {
	if r.Implicit == nil {
		return []ratfun.Poly{r.Value.Den()}
	}
	return []ratfun.Poly{a.Collect(r.Implicit, r.top.Is)[0].Coef, r.separant(a, space)}
}

// Leads returns the orders of the derivatives of each unknown that rules determine.
// An unknown that is a constant at which a function has a given value is among them.
func Leads(space *jet.Space, rules []Rule) [][][]int32 {
	leads := make([][][]int32, space.Unknowns())
	for _, rule := range rules {
		v := rule.Leader
		if space.IsArbitrary(v) && rule.pointwise {
			v = space.Inside(v)[0]
		}
		if leader := space.Symbol(v); leader.Kind == jet.Derivative {
			leads[leader.Index] = append(leads[leader.Index], leader.Orders)
		}
	}
	return leads
}
