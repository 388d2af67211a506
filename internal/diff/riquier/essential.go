package riquier

import (
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
)

// This file frees a result of the assumptions that only the way to it has needed.

// checkWork is the work, about 6 ms, that may always go into showing that an assumption
// is not needed. Larger completions add their own work, shared between the assumptions.
const checkWork = 1 << 18

// implies reports whether all solutions of p are found to satisfy some equations and inequations.
func (p Problem) implies(a *ratfun.Arith, equations, nonzero []ratfun.Poly) bool {
	p.Report = nil
	t := p.Tree(a, 0)
	for pending := []*node{t.root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		r := n.run
		if pending = pending[:len(pending)-1]; n.depth > MaxDepth {
			return false
		}
		if t.step(n, r); len(r.positive) > 0 {
			return false
		} else if n.pivot != nil {
			pending = append(pending, n.zero, n.nonzero)
		} else if n.outcome == solved && !r.satisfies(equations, nonzero) {
			return false
		}
	}
	return true
}

func (r *run) satisfies(equations, nonzero []ratfun.Poly) (ok bool) {
	defer r.space.Listen(r.a, &r.positive)()
	err := r.a.Try(func() error {
		reduce := func(p ratfun.Poly) ratfun.Poly { return r.Reduce(p.Frac()).Num() }
		ok = !slices.ContainsFunc(equations, func(p ratfun.Poly) bool { return len(reduce(p)) > 0 }) &&
			!slices.ContainsFunc(nonzero, func(p ratfun.Poly) bool { p = reduce(p); return len(p) == 0 || len(r.pivots(p)) > 0 })
		return nil
	})
	if err != nil && !errors.Is(err, ratfun.ErrDivision) {
		r.a.Fail(err)
	}
	return ok && len(r.positive) == 0
}

// needed returns the assumptions of a generic result, without those whose failure is
// found to lose no solution. The result has taken so much work.
func (p Problem) needed(a *ratfun.Arith, result Result, work int64) Nonzero {
	space := p.Ranking.Space
	defer space.Listen(a, new(jet.Positives))()
	given, assumed := p.Nonzero.Irreducible(a, space), result.Nonzero.Irreducible(a, space)
	if p.Free != nil || result.Probabilistic || result.Inconsistent || len(result.Unsolved) > 0 {
		return p.essential(a, result, assumed, given, false)
	}
	reducer, denominators := NewReducer(a, space, result.Rules...), denominators(result.Rules)
	doubtful := slices.DeleteFunc(slices.Clone(assumed), func(q ratfun.Poly) bool {
		return slices.ContainsFunc(given, q.Equal) || space.NeverZero(a, q) || divides(a, reducer.Reduce(q.Frac()).Num(), denominators)
	})
	for _, q := range slices.Backward(doubtful) {
		others := slices.DeleteFunc(slices.Clone(assumed), q.Equal)
		special := Problem{Ranking: p.Ranking, Equations: append([]ratfun.Poly{q}, p.Equations...), Nonzero: others, Steep: p.Steep}
		a.Within(checkWork+work/int64(2*len(doubtful)), func() {
			if special.implies(a, polys(a, result.Rules), nil) {
				assumed = others
			}
		})
	}
	kept := slices.DeleteFunc(slices.Clone(assumed), func(q ratfun.Poly) bool { return space.NeverZero(a, q) })
	return p.essential(a, result, assumed, append(kept, given...), true)
}

func denominators(rules []Rule) (all []ratfun.Poly) {
	for _, rule := range rules {
		if den := rule.Value.Den(); !den.IsConstant() && !slices.ContainsFunc(all, den.Equal) {
			all = append(all, den)
		}
	}
	return all
}

// divides reports whether p shares a factor with one of the polynomials.
func divides(a *ratfun.Arith, p ratfun.Poly, polys []ratfun.Poly) bool {
	return slices.ContainsFunc(polys, func(q ratfun.Poly) bool {
		common, _, _ := a.GCD(p, q)
		return !common.IsConstant()
	})
}

// essential returns the irreducible factors of some assumptions and of what the rules
// of a result divide by. Unless it is to be kept or is in a denominator, it leaves out
// a factor that can never vanish and, if asked to prove it, one that the rest keep from vanishing.
func (p Problem) essential(a *ratfun.Arith, result Result, assumed, kept Nonzero, prove bool) Nonzero {
	space := p.Ranking.Space
	assumed = assumed.Irreducible(a, space)
	reducer, known := NewReducer(a, space, result.Rules...), newRun(a, p.Ranking, nil)
	for _, q := range assumed {
		if q = reducer.Reduce(q.Frac()).Num(); len(q) > 0 {
			known.nonzero = append(known.nonzero, space.Zeros(a, q))
		}
	}
	var denominators []ratfun.Poly
	implicit := false
	for _, rule := range result.Rules {
		implicit = implicit || rule.Implicit != nil
		for _, d := range rule.Divisors(a, space) {
			if d.IsConstant() || slices.ContainsFunc(denominators, d.Equal) {
				continue
			} else if rule.Implicit == nil {
				denominators = append(denominators, d, space.Zeros(a, d))
			}
			for _, q := range (Nonzero{known.unknownPart(d)}).Irreducible(a, space) {
				if known.nonzero = append(known.nonzero, q); !slices.ContainsFunc(assumed, q.Equal) {
					assumed = append(assumed, q)
				}
			}
		}
	}
	for _, q := range slices.Backward(slices.Clone(assumed)) {
		if slices.ContainsFunc(kept, q.Equal) || divides(a, q, denominators) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(assumed), q.Equal)
		if space.NeverZero(a, q) {
			assumed = others
		} else if prove && (implicit || q.Has(space.IsElementary)) {
			a.Within(checkWork, func() {
				if (Problem{Ranking: p.Ranking, Equations: append(polys(a, result.Rules), q), Nonzero: others}).implies(a, []ratfun.Poly{ratfun.One()}, nil) {
					assumed = others
				}
			})
		}
	}
	return assumed
}
