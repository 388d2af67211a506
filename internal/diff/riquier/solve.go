package riquier

import (
	"cmp"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Form says how an equation determines its leader.
type Form int

// The forms.
const (
	Linear    Form = iota // it can be solved
	Algebraic             // it is a polynomial of higher degree in the leader
	Implicit              // the leader is inside a function
	Identity              // it has no leader: it is to hold for all values of the variables
	Opaque                // it is none of these, or only other rules can tell
)

// An Equation is a polynomial set to 0, ready to become a rule.
type Equation struct {
	Poly   ratfun.Poly // without repeated factors in the leader
	Form   Form
	Leader ratfun.Var // 0 for an Identity
	// Initial is the coefficient of the highest power of top, which is the leader
	// or the highest function that has the leader inside.
	Initial ratfun.Poly

	top  ratfun.Var
	rest ratfun.Poly // Poly without that power
	main ratfun.Poly // the factors of Poly that have top; nil if it is Linear
}

// Prepare returns the equation p = 0, for p that is not 0.
func Prepare(a *ratfun.Arith, ranking *jet.Ranking, p ratfun.Poly) Equation {
	e := Equation{Poly: a.Primitive(p)}
	leader, found := ranking.Leader(p)
	hides := func(v ratfun.Var) bool { return len(ranking.Inside(v)) > 0 && ranking.Reaches(v, leader) }
	if found && !p.Has(hides) && e.lead(a, leader, e.Poly) == 1 {
		return e
	}
	if !p.Has(ranking.IsFunction) && p.Has(func(v ratfun.Var) bool { return !ranking.IsConstant(v) }) {
		return Equation{Poly: e.Poly, Form: Identity}
	}
	_, factors := a.Factors(e.Poly)
	e.Poly = ratfun.One()
	for _, f := range factors {
		e.Poly = a.Mul(e.Poly, f.Poly)
	}
	part := e.Poly
	if found {
		_, part = a.Content(part, leader.Is)
	}
	if part.IsConstant() {
		return Equation{Poly: e.Poly, Form: Opaque}
	}
	top := ranking.Top(a, part)
	if k, ok := simplestParameter(a, ranking.Space, e.Poly); ok {
		top = k
	}
	_, part = a.Content(part, top.Is)
	if e.lead(a, top, part) > 1 {
		e.Form = Algebraic
	}
	if e.classify(a, ranking, part); e.Form != Linear {
		e.main = a.Primitive(part)
	}
	return e
}

// lead arranges e by the powers of top in a factor that has all of them, and returns the highest.
func (e *Equation) lead(a *ratfun.Arith, top ratfun.Var, part ratfun.Poly) (degree uint32) {
	groups := a.Collect(part, top.Is)
	e.Leader, e.top, e.Initial, e.rest = top, top, groups[0].Coef, nil
	if degree = groups[0].Monomial[0].Exp; degree > 1 || len(part) != len(e.Poly) || !part.Equal(e.Poly) {
		cofactor, _ := a.Quo(e.Poly, part)
		e.Initial = a.Mul(e.Initial, cofactor)
		e.rest = a.Add(e.Poly, a.Mul(e.Initial, groups[0].Monomial.Poly()).Neg())
	} else if len(groups) > 1 {
		e.rest = groups[1].Coef
	}
	return degree
}

// classify finds the leader inside the top, if that is where it is.
func (e *Equation) classify(a *ratfun.Arith, ranking *jet.Ranking, part ratfun.Poly) {
	base, function := ranking.Base(e.top)
	if degree, _ := ranking.Relation(a, e.top); ranking.IsNumber(e.top) {
		e.Form = Opaque
		return
	} else if degree > 0 {
		return // A root or a cosine is a leader by itself: its relation then gives the rest.
	}
	// An equation in functions of one unknown, and in nothing else that varies, is a
	// condition on them. In any other, they determine that unknown.
	alone := function != base
	for _, v := range ranking.Symbols(a, part) {
		switch arguments := ranking.Inside(v); {
		case ranking.IsArbitrary(v) && slices.Contains(arguments, base):
			if len(arguments) > 1 {
				e.Form, e.Leader = Opaque, base
				return
			}
		case v != base && !ranking.IsElementary(v) && !ranking.IsParameter(v):
			alone = false
		}
	}
	if e.Leader = base; alone {
		e.Leader = function
	}
	if e.Leader != e.top {
		e.Form = Implicit
	}
}

// simplestParameter returns, for an equation between parameters, the one with the
// simplest coefficient among those in which it is linear. Any choice will do, since a
// parameter has no derivatives, and once it has a value it occurs in no later equation.
func simplestParameter(a *ratfun.Arith, space *jet.Space, p ratfun.Poly) (best ratfun.Var, found bool) {
	if p.Has(space.IsFunction) {
		return 0, false
	}
	fewest := 0
	for _, power := range a.Degrees(p) {
		k := power.Var
		if power.Exp > 1 || !space.IsParameter(k) || p.Has(func(v ratfun.Var) bool { return v != k && space.Within(k.Is)(v) }) {
			continue
		}
		symbols := len(a.Degrees(a.Collect(p, k.Is)[0].Coef))
		if !found || cmp.Or(cmp.Compare(symbols, fewest), cmp.Compare(space.Symbol(k).Index, space.Symbol(best).Index)) < 0 {
			best, fewest, found = k, symbols, true
		}
	}
	return best, found
}

// Rule returns the rule of an equation that is Linear, Algebraic or Implicit.
func (e Equation) Rule(a *ratfun.Arith) Rule {
	if e.Form == Linear {
		return Rule{Leader: e.Leader, Value: a.Ratio(e.rest.Neg(), e.Initial), top: e.top}
	}
	return Rule{Leader: e.Leader, Value: e.Leader.Poly().Frac(), Implicit: e.main, top: e.top}
}

// pseudoRemainder returns the remainder of initial^times * p by q, as polynomials in top.
func pseudoRemainder(a *ratfun.Arith, p, q ratfun.Poly, top ratfun.Var) (rest, initial ratfun.Poly, times uint32) {
	lead := a.Collect(q, top.Is)[0]
	for least := lead.Monomial.Degree(top); len(p) > 0; times++ {
		head := a.Collect(p, top.Is)[0]
		degree := head.Monomial.Degree(top)
		if degree < least {
			break
		}
		shifted := a.Mul(head.Coef, a.Pow(top.Poly(), degree-least))
		p = a.Dot(ratfun.Product{lead.Coef, p}, ratfun.Product{shifted.Neg(), q})
	}
	return p, lead.Coef, times
}
