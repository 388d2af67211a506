package riquier

import (
	"cmp"
	"errors"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/run/heap"
)

// A run completes one system, one equation or condition at a time.
//
// Conditions come from the criterion, which offers each once. One that does not
// reduce to 0 joins the equations that wait to be solved. Solving is what
// divides, and so what makes expressions grow and assumptions pile up; hence the
// run solves the most harmless equation first.
type run struct {
	*Reducer
	ranking   *jet.Ranking
	criterion *criteria.Hypergraph[int32]
	indexed   []int // the rule of each leader that the criterion has
	pairs     *heap.Heap[pair]
	waiting   *heap.Heap[waiting]
	stuck     []waiting
	offered   []ratfun.Poly // equations that are yet to be reduced
	urgent    []ratfun.Poly // the same, but to be solved at once, the last first
	steep     []ratfun.Poly // what is yet to be assumed of Problem.Steep
	derived   []ratfun.Poly // stuck equations whose consequences have been offered
	stale     bool          // rules or assumptions have come since the implicit rules were revised
	level     int           // the highest order at which a condition has been computed

	free      func(ratfun.Var) bool // Problem.Free
	binding   []waiting             // equations that restrict the free initial data, unless they vanish
	unbound   bool                  // some have been made to vanish
	assumed   Nonzero               // as given or made: what the result rests on
	nonzero   Nonzero               // reduced: what the run can cancel
	rewritten bool                  // the two differ
	made      []ratfun.Poly         // the run's own assumptions that might be false, in order
	positive  jet.Positives         // what it has taken to be
	swollen   bool                  // it has divided by a sum
	goal      []ratfun.Var          // the leaders of the result, if sampling has told them
	cutShort  bool                  // by reaching the goal
	stats     Stats
	report    func(Stats)

	splits bool        // it assumes nothing, and stops instead
	pivot  ratfun.Poly // at this, which must be made 0 or nonzero for it to go on
	calls  []call      // to the criterion, if it splits
}

// A pair is a candidate for an integrability condition.
type pair struct {
	criteria.Pair
	at    ratfun.Var
	order int
}

// A waiting equation is one that is not yet solved.
type waiting struct {
	Equation
	risk  risk
	rules int // how many it is reduced by
}

var errContradiction = errors.New("contradiction")

func newRun(a *ratfun.Arith, ranking *jet.Ranking, nonzero Nonzero) *run {
	return &run{
		Reducer: NewReducer(a, ranking.Space), ranking: ranking, assumed: nonzero, nonzero: nonzero,
		criterion: new(criteria.Hypergraph[int32]),
		pairs: heap.New(func(p, q pair) bool {
			return cmp.Or(cmp.Compare(p.order, q.order), ranking.Compare(p.at, q.at), cmp.Compare(p.J, q.J), cmp.Compare(p.I, q.I)) < 0
		}),
		waiting: heap.New(func(e, f waiting) bool {
			kinds := cmp.Compare(ranking.Symbol(e.Leader).Kind, ranking.Symbol(f.Leader).Kind)
			return cmp.Or(cmp.Compare(e.risk, f.risk), kinds, cmp.Compare(len(e.Poly), len(f.Poly)), ranking.Compare(e.Leader, f.Leader)) < 0
		}),
	}
}

func (p Problem) newRun(a *ratfun.Arith) *run {
	r := newRun(a, p.Ranking, p.Nonzero)
	r.report, r.free, r.steep = p.Report, p.Free, slices.Clone(p.Steep)
	return r
}

// complete adds equations, and goes on until nothing is left to do or it has a pivot.
// It returns
// errContradiction if the system and the assumptions have no solution.
func (r *run) complete(equations []ratfun.Poly) error {
	defer r.space.Listen(r.a, &r.positive)()
	err := r.a.Try(func() error {
		r.offered = append(r.offered, equations...)
		for r.pivot == nil && r.advance() {
			if r.report != nil {
				r.report(r.statistics())
			}
		}
		if r.pivot == nil && (slices.ContainsFunc(r.nonzero, r.vanishes) || r.annihilated()) {
			return errContradiction
		}
		return nil
	})
	// Every denominator is a product of what has been assumed nonzero.
	if errors.Is(err, ratfun.ErrDivision) {
		return errContradiction
	}
	return err
}

// advance takes one step, and reports whether there was one to take.
func (r *run) advance() bool {
	switch {
	case r.goal != nil && !slices.ContainsFunc(r.goal, func(v ratfun.Var) bool { return !r.Principal(v) }):
		r.cutShort = true
		return false
	case r.stale:
		r.stale = false
		r.revise()
	case len(r.urgent) > 0:
		r.hasten()
	case len(r.steep) > 0:
		if p := r.Reduce(r.steep[0].Frac()).Num(); len(p) == 0 || r.vanishes(p) || r.divide(p) {
			r.steep = r.steep[1:]
		}
	case len(r.offered) > 0:
		p := r.offered[0]
		r.offered = r.offered[1:]
		r.admit(r.Reduce(p.Frac()).Num())
	case r.pairs.Len() > 0 && r.due(r.pairs.Items()[0]):
		r.check(r.pairs.Pop())
	case r.waiting.Len() > 0 && r.waiting.Items()[0].risk == safe:
		r.solve(r.waiting.Pop())
	case r.retry(&r.stuck): // before any assumption, which they may refute
	case r.waiting.Len() > 0 && (!r.splits || r.pairs.Len() == 0): // a fork doubles all that is left to do
		r.solve(r.waiting.Pop())
	case r.pairs.Len() > 0:
		r.level = r.pairs.Items()[0].order
	case r.retry(&r.binding):
	case len(r.binding) > 0:
		r.unbind()
	default:
		return false
	}
	return true
}

// retry offers equations that were set aside again, and reports whether it did:
// only if there are new rules to reduce them by.
func (r *run) retry(aside *[]waiting) bool {
	if !slices.ContainsFunc(*aside, func(e waiting) bool { return e.rules < len(r.rules) }) {
		return false
	}
	for _, e := range *aside {
		r.offered = append(r.offered, e.Poly)
	}
	*aside = nil
	return true
}

// due reports whether a condition should be computed before the next equation is
// solved: it needs no higher order than before, and may well be the better one.
func (r *run) due(p pair) bool {
	if p.order > r.level || r.waiting.Len() == 0 {
		return p.order <= r.level
	}
	next := r.waiting.Items()[0]
	return next.risk > safe || r.rules[r.indexed[p.I]].Value.Len()+r.rules[r.indexed[p.J]].Value.Len() <= len(next.Poly)
}

// check computes a condition, unless it has become trivial.
func (r *run) check(p pair) {
	if r.splits {
		r.calls = append(r.calls, call{take: true, pair: p.Pair})
	}
	if !r.criterion.Take(p.Pair) {
		r.stats.Trivial++
		return
	}
	if p.Kind == criteria.FirstKind {
		r.stats.FirstKind++
	} else {
		r.stats.SecondKind++
	}
	difference := r.condition(r.indexed[p.I], r.indexed[p.J], p.at)
	if difference.IsZero() {
		r.stats.Satisfied++
	}
	r.admit(difference.Num())
}

// condition returns the reduced difference of what two rules make of a derivative.
func (r *run) condition(i, j int, at ratfun.Var) ratfun.Frac {
	for _, rule := range []Rule{r.rules[i], r.rules[j]} {
		if rule.Leader == at && rule.Implicit != nil {
			return r.Reduce(rule.Implicit.Frac())
		}
	}
	return r.lower(r.a.Minus(r.side(i, at), r.side(j, at)))
}

// admit sets a reduced polynomial to 0.
func (r *run) admit(p ratfun.Poly) {
	if e, solvable := r.prepare(p); solvable {
		r.waiting.Push(e)
	}
}

// hasten solves the last urgent equation. What that is made into is urgent too.
func (r *run) hasten() {
	last, offered := len(r.urgent)-1, len(r.offered)
	p := r.urgent[last]
	r.urgent = r.urgent[:last]
	e, solvable := r.prepare(r.Reduce(p.Frac()).Num())
	if solvable {
		r.solve(e)
	}
	if !solvable || e.Form == Identity {
		r.urgent, r.offered = append(r.urgent, r.offered[offered:]...), r.offered[:offered]
	}
}

// prepare returns the equation of a reduced polynomial, or else deals with it.
func (r *run) prepare(p ratfun.Poly) (e waiting, solvable bool) {
	if len(p) == 0 {
		return e, false
	}
	p = r.zeros(r.space.Tidy(r.a, p.Frac()).Num())
	// A factor without unknowns drops out when the equation is solved.
	for _, q := range r.nonzero {
		if q.Has(r.space.Varies) || !p.Has(r.space.IsDerivative) {
			p = r.a.Without(p, q)
		}
	}
	if r.space.NeverZero(r.a, p) {
		r.a.Fail(errContradiction)
	}
	switch e = (waiting{Equation: r.interpret(Prepare(r.a, r.ranking, p)), rules: len(r.rules)}); {
	case r.binds(p):
		r.binding = append(r.binding, waiting{Equation: Equation{Poly: p}, rules: e.rules})
	case e.Form == Opaque || e.Form != Identity && !r.supersedes(e.Equation):
		r.setAside(e)
	case e.Form == Identity:
		if special, _, _ := r.split(p); len(special) > 0 {
			e.risk = onParameters
		}
		return e, true
	default:
		e.risk = r.risk(e.Initial)
		if r.space.Varies(e.Leader) && (e.Form != Linear || r.space.IsArbitrary(e.Leader)) {
			e.risk = onUnknowns
		} else if e.Form != Linear && r.space.IsFunction(e.Leader) {
			e.risk = max(e.risk, onParameters)
		}
		return e, true
	}
	return e, false
}

// zeros is Space.Zeros for a reduced polynomial, which stays reduced: 1 - sin^2 does
// not become a cosine that has a rule.
func (r *run) zeros(p ratfun.Poly) ratfun.Poly {
	if !r.space.HasElementary(p.Frac()) {
		return p
	}
	z := r.space.Zeros(r.a, p)
	for _, power := range z[0].Monomial {
		if degree, square := r.space.Relation(r.a, power.Var); degree > 0 && r.solves(power.Var) {
			z = r.a.Mul(r.a.Without(z, power.Var.Poly()), square)
		}
	}
	return z
}

// offerCoefficients makes p vanish whatever values the chosen symbols take.
func (r *run) offerCoefficients(p ratfun.Poly, chosen func(ratfun.Var) bool) {
	for _, g := range r.a.Collect(p, chosen) {
		r.offered = append(r.offered, g.Coef)
	}
}

// solve makes a rule of an equation, or puts it back if it can be reduced further or
// has to wait for a fork.
func (r *run) solve(e waiting) {
	switch {
	case e.rules < len(r.rules) && (e.risk > safe || e.Form != Linear || r.Reducible(e.Poly) || !r.supersedes(e.Equation)):
		r.admit(r.Reduce(e.Poly.Frac()).Num())
	case e.Form == Identity:
		r.solveIdentity(e)
	case e.risk > safe && r.vanishes(e.Initial):
		r.admit(e.rest)
	default:
		r.makeRule(e)
	}
}

// solveIdentity makes an equation without functions hold for all values of the variables.
func (r *run) solveIdentity(e waiting) {
	special, coefficients, ok := r.split(e.Poly)
	switch {
	case !ok || slices.ContainsFunc(special, r.vanishes):
		r.setAside(e)
	case r.divide(special...):
		r.offered = append(r.offered, coefficients...)
	default:
		r.urgent = append(r.urgent, e.Poly)
	}
}

func (r *run) makeRule(e waiting) {
	rule, divisors := e.Rule(r.a), []ratfun.Poly{e.Initial}
	if ofOneUnknown(r.space, e.Leader) {
		along, slope := r.direction(e.Leader, e.Poly)
		if rule.along, rule.pointwise = along, along == none; along != none {
			divisors = []ratfun.Poly{slope, e.Initial}
		}
	}
	if e.Form != Linear {
		if r.vanishes(e.main) {
			return
		}
		// Each factor is a case of its own, and all but the last are nonzero in the last.
		if factors := r.factors(e.main); len(factors) > 1 {
			r.divide(factors[0])
			r.urgent = append(r.urgent, r.nonzero.Cancel(r.a, e.Poly))
			return
		}
		separant := r.Reduce(rule.separant(r.a, r.space).Frac()).Num()
		if r.space.HasElementary(separant.Frac()) { // a cosine may have become a sine
			separant, _, _ = pseudoRemainder(r.a, separant, e.main, e.top)
			separant = r.Reduce(separant.Frac()).Num()
		}
		if len(separant) == 0 || r.vanishes(separant) {
			r.setAside(e)
			return
		}
		divisors = append(divisors, separant)
	}
	if !r.divide(divisors...) {
		r.urgent = append(r.urgent, e.Poly)
		return
	}
	r.swollen, r.stale = r.swollen || len(e.Initial) > 1, true
	r.install(rule)
	r.reduceAssumptions()
}

// factors returns the irreducible factors of p, the simplest first, if the run splits.
func (r *run) factors(p ratfun.Poly) (factors []ratfun.Poly) {
	if r.splits {
		factors = Nonzero{p}.Irreducible(r.a, r.space)
		slices.SortStableFunc(factors, r.simpler)
	}
	return factors
}

// addPairs queues the candidates that the leader of the last rule gives.
func (r *run) addPairs(v ratfun.Var) {
	r.indexed = append(r.indexed, len(r.rules)-1)
	leader := r.space.Symbol(v)
	lead, component := leader.Orders, leader.Index
	if leader.Kind == jet.Arbitrary {
		lead, component = make([]int32, r.space.Vars()), r.space.Unknowns()+int(stem(r.space, v))
		for i, e := range leader.Orders {
			if by := r.space.By(v, i); r.space.IsIndependent(by) {
				lead[by] = e
			} else if ofOneUnknown(r.space, v) {
				lead[0] = e
			}
		}
	}
	if r.splits {
		r.calls = append(r.calls, call{lead: lead, component: component})
	}
	candidates, err := r.criterion.Add(lead, component)
	if err != nil {
		r.a.Fail(err)
	}
	for _, p := range candidates {
		at := r.space.LCM(r.rules[r.indexed[p.I]].Leader, r.rules[r.indexed[p.J]].Leader)
		r.pairs.Push(pair{p, at, r.space.Symbol(at).Order()})
	}
}

func (r *run) statistics() Stats {
	stats := r.stats
	stats.Order, stats.Rules, stats.Pending = r.level, len(r.rules), r.pairs.Len()+r.waiting.Len()+len(r.offered)
	return stats
}
