// Package explain reports which pairs of a system's leads are to be treated,
// and why, as text or JSON.
package explain

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/poly"
)

// Options say what a report holds besides the pairs.
type Options struct {
	NoProduct bool // for vectors the product criterion is off anyway
	Explain   bool // the cross-derivatives, and the freedom of choice
	Compare   bool // the number of pairs under each criterion
}

// MaxTrivial is the most minimal leads whose trivial cross-derivatives are
// listed. There are about half its square.
const MaxTrivial = 200

// A Report is what there is to say about the leads of a system.
type Report struct {
	options Options
	names   []string
	vectors bool
	leads   criteria.Leads[int]
	numbers []int // each lead's element, counted from 1; zeros have no lead
	pairs   []criteria.Pair

	multiples    []criteria.Multiple
	cross        []criteria.CrossDerivative[int]
	omitsTrivial bool
	comparison   []tally
}

// A tally is the work that one criterion leaves.
type tally struct {
	Criterion  string `json:"criterion"`
	Candidates int64  `json:"candidates"`
	FirstKind  int64  `json:"first_kind"`
	SecondKind int64  `json:"second_kind"`
}

// Leads returns the leads of the system's nonzero elements, and the position
// of each of these elements, counted from 1.
func Leads(system *poly.System, noProduct bool) (leads criteria.Leads[int], numbers []int) {
	add := func(i int, lead poly.Term) {
		leads.Exponents = append(leads.Exponents, lead.Monomial.Exponents())
		leads.Components = append(leads.Components, lead.Component)
		numbers = append(numbers, i+1)
	}
	for i, f := range system.Polys {
		if !f.IsZero() {
			add(i, f.Lead())
		}
	}
	for i, v := range system.Vectors {
		if !v.IsZero() {
			add(i, v.Lead())
		}
	}
	if system.Module == nil && !noProduct {
		leads.Setting = criteria.Ideal
	}
	return leads, numbers
}

// New works out the report on a system.
func New(ctx context.Context, system *poly.System, options Options) (r *Report, err error) {
	r = &Report{options: options, names: system.Ring.Variables(), vectors: system.Module != nil}
	r.leads, r.numbers = Leads(system, options.NoProduct)
	if r.pairs, err = r.leads.Pairs(ctx); err != nil {
		return nil, err
	}
	if options.Explain {
		if err := r.explain(ctx); err != nil {
			return nil, err
		}
	}
	if options.Compare {
		if err := r.compare(ctx); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *Report) explain(ctx context.Context) (err error) {
	if r.multiples, err = r.leads.Multiples(ctx); err != nil {
		return err
	}
	if r.omitsTrivial = len(r.numbers)-len(r.multiples) > MaxTrivial; r.omitsTrivial {
		r.cross, err = r.leads.Nontrivial(ctx)
	} else {
		r.cross, err = r.leads.CrossDerivatives(ctx)
	}
	return err
}

type counted interface {
	criteria.Criterion[int]
	Counts() criteria.Counts
}

// compare gives each criterion all leads, in the system's order, before it takes a pair.
func (r *Report) compare(ctx context.Context) error {
	setting := r.leads.Setting
	for _, entry := range []struct {
		name      string
		criterion counted
		eager     bool // later leads change no verdict, so its many pairs need no queue
	}{
		{"none", criteria.NewAllPairs[int](), true},
		{"product", criteria.NewProduct[int](setting), true},
		{"gebauer-moller", criteria.NewGebauerMoller[int](setting), false},
		{"hypergraph", criteria.NewHypergraph[int](setting), false},
	} {
		if err := r.feed(ctx, entry.criterion, entry.eager); err != nil {
			return err
		}
		n := entry.criterion.Counts()
		r.comparison = append(r.comparison, tally{entry.name, n.Candidates, n.FirstKind, n.Taken - n.FirstKind})
	}
	return nil
}

func (r *Report) feed(ctx context.Context, c criteria.Criterion[int], eager bool) error {
	var queue []criteria.Pair
	for i, lead := range r.leads.Exponents {
		pairs, err := c.Add(lead, r.leads.Components[i])
		if err != nil {
			return err
		}
		if queue = append(queue, pairs...); eager || i == len(r.numbers)-1 {
			for batch := range slices.Chunk(queue, 1024) {
				if err := ctx.Err(); err != nil {
					return err
				}
				for _, p := range batch {
					c.Take(p)
				}
			}
			queue = queue[:0]
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) lcm(p criteria.Pair) []int {
	lcm := slices.Clone(r.leads.Exponents[p.I])
	for v, e := range r.leads.Exponents[p.J] {
		lcm[v] = max(lcm[v], e)
	}
	return lcm
}

// monomial spells exponents as the .ms format does.
func (r *Report) monomial(exponents []int) string {
	var factors []string
	for v, e := range exponents {
		if e == 1 {
			factors = append(factors, r.names[v])
		} else if e > 1 {
			factors = append(factors, r.names[v]+"^"+strconv.Itoa(e))
		}
	}
	if factors == nil {
		return "1"
	}
	return strings.Join(factors, "*")
}

// mapped applies f to a list. The result is not nil, which JSON would write as null.
func mapped[A, B any](list []A, f func(A) B) []B {
	images := make([]B, len(list))
	for k, a := range list {
		images[k] = f(a)
	}
	return images
}

func (r *Report) name(v int) string { return r.names[v] }

func (r *Report) number(lead int) int { return r.numbers[lead] }
