package riquier

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/diff/jet"
)

// A Tree splits the solutions of a problem into disjoint cases. Wherever a run would
// assume that an irreducible polynomial is nonzero, a copy of it goes on with that
// polynomial set to 0.
type Tree struct {
	problem Problem
	least   int // the dimension below which a case is dropped
	root    *node
	// positive has what the cases that were dropped have assumed, and so concerns all.
	positive jet.Positives
}

// A node is a fork, with a pivot, or a leaf.
type node struct {
	pivot         ratfun.Poly
	nonzero, zero *node

	outcome outcome
	depth   int
	run     *run  // of a leaf that is open
	work    int64 // that its next attempt may take
	result  Result
}

type outcome int

const (
	open outcome = iota
	solved
	empty
	small // of too low a dimension
)

// A Branch is one side of a fork.
type Branch struct {
	Pivot ratfun.Poly
	Zero  bool
}

// A Case is a leaf of the tree that is not known to be empty.
type Case struct {
	Path []Branch // without the forks whose other side is empty
	Open bool     // it has no Result yet
	Result
}

// Limits of a tree.
const (
	MaxDepth = 200
	MaxForks = 100_000
)

// ErrTooManyCases reports a tree beyond MaxDepth or MaxForks.
var ErrTooManyCases = errors.New("the cases are more than 100000, or nested deeper than 200")

// firstAttempt is the work, about a tenth of a second, after which a case has to wait for the others.
const firstAttempt = 1 << 22

// Tree returns the tree of p with one open leaf. Cases of a dimension below least will be dropped.
func (p Problem) Tree(a *ratfun.Arith, least int) *Tree {
	r := p.newRun(a)
	r.splits, r.offered = true, slices.Clone(p.Equations)
	return &Tree{problem: p, least: least, root: &node{run: r, work: firstAttempt}}
}

// Grow completes all cases. If it fails, those that it has finished remain.
func (t *Tree) Grow() {
	a, forks := t.root.run.a, 0
	var deep bool
	for queue := []*node{t.root}; len(queue) > 0; {
		n := queue[0]
		if queue = queue[1:]; n.depth > MaxDepth || forks > MaxForks {
			deep = true
			continue
		}
		if ctx := a.Context(); ctx.Err() != nil {
			a.Fail(context.Cause(ctx))
		}
		// A hard case must not keep the easy ones open, so it is tried again later.
		r, work := n.run, int64(math.MaxInt64)
		if len(queue) > 0 {
			r, work = r.clone(), n.work
		}
		switch {
		case !a.Within(work, func() { t.step(n, r) }):
			n.work *= 4
			queue = append(queue, n)
		case n.pivot != nil:
			forks++
			queue = append(slices.Insert(queue, 0, n.nonzero), n.zero)
		}
	}
	if deep {
		a.Fail(ErrTooManyCases)
	}
}

// step takes the run of a leaf to its end, or to its next fork.
func (t *Tree) step(n *node, r *run) {
	switch err := r.complete(nil); {
	case errors.Is(err, errContradiction):
		*n, t.positive = node{outcome: empty}, t.positive.With(r.positive...)
	case err != nil:
		r.a.Fail(err)
	case r.fallsBelow(t.least):
		*n, t.positive = node{outcome: small}, t.positive.With(r.positive...)
	case r.pivot == nil:
		result := r.result()
		result.Stats = r.statistics()
		*n = node{outcome: solved, result: result}
	default:
		pivot := r.pivot
		r.pivot = nil
		zero := r.clone()
		zero.urgent = append(zero.urgent, pivot)
		r.nonzero, r.stale = r.nonzero.With(r.a, pivot), true
		*n = node{
			pivot:   pivot,
			nonzero: &node{run: r, depth: n.depth + 1, work: firstAttempt},
			zero:    &node{run: zero, depth: n.depth + 1, work: firstAttempt},
		}
	}
}

// fallsBelow reports whether the rules so far leave fewer parametric derivatives than that.
func (r *run) fallsBelow(dimension int) bool {
	if dimension <= 0 {
		return false
	}
	count := new(big.Int)
	for _, leads := range Leads(r.space, r.rules) {
		for _, box := range staircase.Under(leads, r.space.Vars(), r.a.Spend) {
			if box.Free() > 0 {
				return false
			}
			count.Add(count, box.Corners())
		}
	}
	return count.Cmp(big.NewInt(int64(dimension))) < 0
}

// A call is one that a run has made to its criterion: Take, or else Add.
type call struct {
	take      bool
	pair      criteria.Pair
	lead      []int32
	component int
}

// clone returns a run that goes on independently. Its criterion is brought to the
// same state by the same calls, so no condition is computed again.
func (r *run) clone() *run {
	c := *r
	c.Reducer, c.criterion = r.Reducer.clone(), new(criteria.Hypergraph[int32])
	for _, call := range r.calls {
		if r.a.Spend(len(r.indexed)); call.take {
			c.criterion.Take(call.pair)
		} else if _, err := c.criterion.Add(call.lead, call.component); err != nil {
			r.a.Fail(err)
		}
	}
	c.pairs, c.waiting = r.pairs.Clone(), r.waiting.Clone()
	c.calls, c.indexed, c.stuck = slices.Clip(r.calls), slices.Clone(r.indexed), slices.Clone(r.stuck)
	c.offered, c.urgent, c.steep = slices.Clone(r.offered), slices.Clone(r.urgent), slices.Clone(r.steep)
	c.derived, c.made = slices.Clip(r.derived), slices.Clip(r.made)
	return &c
}

// Positives returns those on which it rests that some cases are left out.
func (t *Tree) Positives() jet.Positives { return t.positive }

// Cases returns the leaves, the more generic first. With tidy, it joins those that
// needed no fork and drops assumptions that follow from the rest, which takes some work.
func (t *Tree) Cases(a *ratfun.Arith, tidy bool) (cases []Case) {
	s := sorter{a, t.problem, tidy}
	defer s.Ranking.Listen(a, new(jet.Positives))()
	cases, _ = s.cases(t.root, nil)
	for i, c := range cases {
		if !c.Open {
			cases[i].Nonzero, cases[i].Positive = s.assumptions(c), c.Positive.With(t.positive...)
		}
	}
	return cases
}

// A sorter makes the final form of cases.
type sorter struct {
	a *ratfun.Arith
	Problem
	tidy bool
}

// cases returns those under a node, and whether it may have solutions at all.
func (s sorter) cases(n *node, path []Branch) (cases []Case, inhabited bool) {
	if n.pivot == nil {
		if n.outcome == open || n.outcome == solved {
			cases = []Case{{slices.Clone(path), n.outcome == open, n.result}}
		}
		return cases, n.outcome != empty
	}
	switch {
	case n.zero.isEmpty():
		return s.cases(n.nonzero, path)
	case n.nonzero.isEmpty():
		return s.cases(n.zero, path)
	}
	cases, _ = s.cases(n.nonzero, append(slices.Clip(path), Branch{n.pivot, false}))
	special, _ := s.cases(n.zero, append(slices.Clip(path), Branch{n.pivot, true}))
	if len(special) == 1 && len(special[0].Path) == len(path)+1 && len(cases) > 0 && s.absorbs(cases, special[0], len(path)) {
		for i := range cases {
			cases[i].Path = slices.Delete(cases[i].Path, len(path), len(path)+1)
		}
		return cases, true
	}
	return append(cases, special...), true
}

func (n *node) isEmpty() bool {
	if n.pivot == nil {
		return n.outcome == empty
	}
	return n.zero.isEmpty() && n.nonzero.isEmpty()
}

// assumptions returns the inequations of a case, reduced by its rules.
func (s sorter) assumptions(c Case) Nonzero {
	reducer, all := NewReducer(s.a, s.Ranking.Space, c.Rules...), slices.Clone(s.Nonzero)
	for _, b := range c.Path {
		if !b.Zero {
			all = append(all, b.Pivot)
		}
	}
	for i, p := range all {
		all[i] = reducer.Reduce(p.Frac()).Num()
	}
	return s.essential(s.a, c.Result, all, nil, s.tidy)
}

// absorbs reports whether a fork on parameters or functions, at a depth, made no
// difference: the case in which its pivot is 0 is just the first of the others with
// that value, and the rest of those exclude it anyway.
func (s sorter) absorbs(cases []Case, special Case, depth int) (same bool) {
	a, space, pivot := s.a, s.Ranking.Space, special.Path[depth].Pivot
	unsettled := func(c Case) bool { return c.Open || len(c.Unsolved) > 0 }
	if !s.tidy || pivot.Has(space.Varies) || unsettled(special) || slices.ContainsFunc(cases, unsettled) {
		return false
	}
	leads := func(c Case) (leaders []ratfun.Var) {
		for _, rule := range c.Rules {
			if space.IsDerivative(rule.Leader) {
				leaders = append(leaders, rule.Leader)
			}
		}
		return leaders
	}
	generic := cases[0]
	if !slices.Equal(leads(generic), leads(special)) {
		return false
	}
	generic.Path = slices.Delete(slices.Clone(generic.Path), depth, depth+1)
	a.Within(firstAttempt, func() {
		for _, c := range cases[1:] {
			if !space.NeverZero(a, NewReducer(a, space, c.Rules...).Reduce(pivot.Frac()).Num()) {
				return
			}
		}
		specialised := Problem{Ranking: s.Ranking, Equations: append(polys(a, generic.Rules), pivot), Nonzero: s.assumptions(generic)}
		given := Problem{Ranking: s.Ranking, Equations: polys(a, special.Rules), Nonzero: s.assumptions(special)}
		same = specialised.implies(a, given.Equations, given.Nonzero) && given.implies(a, specialised.Equations, specialised.Nonzero)
	})
	return same
}

func polys(a *ratfun.Arith, rules []Rule) (all []ratfun.Poly) {
	for _, rule := range rules {
		all = append(all, rule.Poly(a))
	}
	return all
}
