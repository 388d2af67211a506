package tuned

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/run/parallel"
)

// roundSize is how many polynomials are divided in parallel by the same basis.
// It does not depend on the threads, so that neither does the course of a run.
const roundSize = 256

// waitingLeads returns how many new leads the index may search one by one, before
// it is arranged again, which takes time in proportion to all.
func waitingLeads(all int) int { return max(32, all/64) }

// reduceByDivision reduces the polynomials of a batch one by one, in rounds.
func (e *Engine[T]) reduceByDivision(ctx context.Context, batch engine.Batch) error {
	pairs := e.sortedByLCM(batch.Pairs)
	for inputs := range slices.Chunk(batch.Inputs, roundSize) {
		if err := e.divideRound(ctx, engine.Batch{Inputs: inputs}); err != nil {
			return err
		}
	}
	for pairs := range slices.Chunk(pairs, roundSize) {
		if err := e.divideRound(ctx, engine.Batch{Pairs: pairs}); err != nil {
			return err
		}
	}
	return nil
}

// sortedByLCM puts the least lcm first, as its remainder may help with the rest.
func (e *skeleton) sortedByLCM(pairs []algebra.Pair) []algebra.Pair {
	lcm := e.layout.New()
	n := len(lcm)
	words, order := make([]uint64, 0, n*len(pairs)), make([]int, len(pairs))
	for i, p := range pairs {
		words, order[i] = append(words, e.lcm(lcm, p)...), i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(e.layout.Compare(words[i*n:], words[j*n:]), i-j) })
	sorted := make([]algebra.Pair, len(pairs))
	for k, i := range order {
		sorted[k] = pairs[i]
	}
	return sorted
}

// dividendsOf returns the inputs of a batch, and then its S-polynomials.
func dividendsOf[T comparable](batch engine.Batch) dividends[T] {
	return dividends[T]{batch.Len(), func(d *divider[T], k int) {
		if k < len(batch.Inputs) {
			d.addInput(int32(batch.Inputs[k]))
		} else {
			d.addPair(batch.Pairs[k-len(batch.Inputs)])
		}
	}}
}

// tailsOf returns the tails of the given elements.
func tailsOf[T comparable](elements []int32) dividends[T] {
	return dividends[T]{len(elements), func(d *divider[T], k int) {
		d.addTail(d.field.One(), elements[k], d.monomials.At(d.polys[elements[k]].lead))
	}}
}

// divideAll returns the remainders, which last until the next call.
func (e *Engine[T]) divideAll(ctx context.Context, polys dividends[T]) ([]remainder[T], error) {
	n := polys.n
	e.index.Arrange(waitingLeads(len(e.polys)), e.prefer)
	for len(e.dividers) < min(n, e.Threads) {
		e.dividers = append(e.dividers, e.newDivider())
	}
	for _, d := range e.dividers {
		d.kept = remainder[T]{d.kept.words[:0], d.kept.coefs[:0]}
	}
	remainders := make([]remainder[T], n)
	return remainders, parallel.For(ctx, e.Threads, n, func(worker, i int) (err error) {
		polys.load(e.dividers[worker], i)
		remainders[i], err = e.dividers[worker].divide(ctx)
		return err
	})
}

// divideRound divides a batch by the present basis, and then the remainders, in
// turn, by those before them.
// After an overflow, the rest of the batch makes a new round.
func (e *Engine[T]) divideRound(ctx context.Context, batch engine.Batch) error {
	return e.widening(func() error {
		remainders, err := e.divideAll(ctx, dividendsOf[T](batch))
		if err != nil {
			return err
		}
		var productive engine.Batch
		defer func() { e.trace.addStep(productive, false) }()
		for _, r := range remainders {
			if len(r.coefs) > 0 && productive.Len() > 0 {
				e.dividers[0].addAll(r)
				if r, err = e.dividers[0].divide(ctx); err != nil {
					return err
				}
			}
			var first engine.Batch
			first, batch = batch.Cut()
			if len(r.coefs) > 0 {
				e.field.Scale(r.coefs, e.field.Inv(r.coefs[0]))
				ids := e.intern(r)
				e.add(poly{lead: ids[0], tail: ids[1:]}, slices.Clone(r.coefs[1:]))
				productive.Inputs = append(productive.Inputs, first.Inputs...)
				productive.Pairs = append(productive.Pairs, first.Pairs...)
			}
		}
		return nil
	})
}

func (d *divider[T]) addInput(i int32) {
	lead := d.monomials.At(d.polys[i].lead)
	d.addMonomial(d.field.One(), lead)
	d.addTail(d.field.One(), i, lead)
}

func (d *divider[T]) addPair(p algebra.Pair) {
	lcm := d.lcm(d.multiple, p)
	d.addTail(d.field.One(), int32(d.inputs+p.I), lcm)
	d.addTail(d.field.Neg(d.field.One()), int32(d.inputs+p.J), lcm)
}

func (e *Engine[T]) intern(r remainder[T]) []monomial.ID {
	ids := make([]monomial.ID, len(r.coefs))
	for i := range ids {
		ids[i] = e.monomials.Intern(r.monomial(i))
	}
	return ids
}

// reduceTailsByDivision replaces the tails of the given elements by their
// remainders. Going up in rounds lets later ones use the shorter tails.
func (e *Engine[T]) reduceTailsByDivision(ctx context.Context, elements []int32) error {
	for round := range slices.Chunk(elements, roundSize) {
		remainders, err := e.divideAll(ctx, tailsOf[T](round))
		if err != nil {
			return err
		}
		for k, i := range round {
			e.polys[i] = poly{lead: e.polys[i].lead, tail: e.intern(remainders[k])}
			e.coefs[i] = slices.Clone(remainders[k].coefs)
		}
	}
	return nil
}
