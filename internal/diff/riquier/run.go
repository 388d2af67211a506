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
	criterion criteria.Hypergraph[int32]
	indexed   []int // the rule of each leader that the criterion has
	pairs     *heap.Heap[pair]
	waiting   *heap.Heap[waiting]
	stuck     []waiting
	offered   []ratfun.Poly // equations that are yet to be reduced
	level     int           // the highest order at which a condition has been computed

	free      func(ratfun.Var) bool // Problem.Free
	binding   []waiting             // equations that restrict the free initial data, unless they vanish
	unbound   bool                  // some have been made to vanish
	assumed   Nonzero               // as given or made: what the result rests on
	nonzero   Nonzero               // reduced: what the run can cancel
	rewritten bool                  // the two differ
	made      []ratfun.Poly         // the run's own assumptions that might be false, in order
	swollen   bool                  // it has divided by a sum
	goal      []ratfun.Var          // the leaders of the result, if sampling has told them
	cutShort  bool                  // by reaching the goal
	stats     Stats
	report    func(Stats)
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
		pairs: heap.New(func(p, q pair) bool {
			return cmp.Or(cmp.Compare(p.order, q.order), ranking.Compare(p.at, q.at), cmp.Compare(p.J, q.J), cmp.Compare(p.I, q.I)) < 0
		}),
		waiting: heap.New(func(e, f waiting) bool {
			kinds := cmp.Compare(ranking.Symbol(e.Leader).Kind, ranking.Symbol(f.Leader).Kind)
			return cmp.Or(cmp.Compare(e.risk, f.risk), kinds, cmp.Compare(len(e.Poly), len(f.Poly)), ranking.Compare(e.Leader, f.Leader)) < 0
		}),
	}
}

// complete adds equations, and goes on until nothing is left to do. It returns
// errContradiction if the system and the assumptions have no solution.
func (r *run) complete(equations []ratfun.Poly) error {
	err := r.a.Try(func() error {
		r.offered = slices.Clone(equations)
		for r.advance() {
			if r.report != nil {
				r.report(r.statistics())
			}
		}
		if slices.ContainsFunc(r.nonzero, r.vanishes) {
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
	case len(r.offered) > 0:
		p := r.offered[0]
		r.offered = r.offered[1:]
		r.admit(r.Reduce(p.Frac()).Num())
	case r.pairs.Len() > 0 && r.due(r.pairs.Items()[0]):
		r.check(r.pairs.Pop())
	case r.waiting.Len() > 0 && r.waiting.Items()[0].risk == safe:
		r.solve(r.waiting.Pop())
	case r.retry(&r.stuck): // before any assumption, which they may refute
	case r.waiting.Len() > 0:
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
	if !r.criterion.Take(p.Pair) {
		r.stats.Trivial++
		return
	}
	if p.Kind == criteria.FirstKind {
		r.stats.FirstKind++
	} else {
		r.stats.SecondKind++
	}
	difference := r.a.Minus(r.side(r.indexed[p.I], p.at), r.side(r.indexed[p.J], p.at))
	if difference.IsZero() {
		r.stats.Satisfied++
	}
	r.admit(difference.Num())
}

// admit sets a reduced polynomial to 0.
func (r *run) admit(p ratfun.Poly) {
	if len(p) == 0 {
		return
	}
	// A factor without unknowns drops out when the equation is solved.
	for _, q := range r.nonzero {
		if q.Has(r.space.Varies) || !p.Has(r.space.IsDerivative) {
			p = r.a.Without(p, q)
		}
	}
	e := waiting{Equation: Prepare(r.a, r.ranking, p), rules: len(r.rules)}
	if e.Obstacle == NoUnknown && neverZero(r.a, r.space, p) {
		r.a.Fail(errContradiction)
	}
	switch {
	case !p.Has(r.space.IsFunction) && p.Has(r.space.IsIndependent):
		r.offerCoefficients(p, r.space.IsIndependent)
	case r.binds(p):
		r.binding = append(r.binding, waiting{Equation: Equation{Poly: p}, rules: e.rules})
	case e.Obstacle != NoObstacle:
		r.stuck = append(r.stuck, e)
	default:
		e.risk = r.risk(e.Initial)
		r.waiting.Push(e)
	}
}

// offerCoefficients makes p vanish whatever values the chosen symbols take.
func (r *run) offerCoefficients(p ratfun.Poly, chosen func(ratfun.Var) bool) {
	for _, g := range r.a.Collect(p, chosen) {
		r.offered = append(r.offered, g.Coef)
	}
}

// solve makes a rule of an equation, or puts it back if it can be reduced further.
func (r *run) solve(e waiting) {
	if e.rules < len(r.rules) && (e.risk > safe || e.Poly.Has(r.Principal)) {
		r.admit(r.Reduce(e.Poly.Frac()).Num())
		return
	}
	if e.risk > safe && r.vanishes(e.Initial) {
		r.admit(e.rest)
		return
	}
	if !e.Initial.IsConstant() {
		r.swollen = r.swollen || len(e.Initial) > 1
		r.assume(e.Initial, e.risk)
	}
	if r.add(e.Rule(r.a)); r.space.IsDerivative(e.Leader) {
		r.addPairs(r.space.Symbol(e.Leader))
	}
	r.reduceAssumptions()
}

// addPairs queues the candidates that the leader of the last rule gives.
func (r *run) addPairs(leader *jet.Symbol) {
	r.indexed = append(r.indexed, len(r.rules)-1)
	candidates, err := r.criterion.Add(leader.Orders, leader.Index)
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
