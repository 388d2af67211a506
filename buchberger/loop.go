package buchberger

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine"
)

// A loop is one run of Buchberger's algorithm, for an ideal or a submodule.
// The criterion says which pairs are needed, the queue when, and the reducer
// does the arithmetic.
type loop struct {
	job
	criterion criteria.Criterion[int32]
	queue     *queue
	reducer   engine.Reducer

	sugar  bool
	leads  []algebra.Monomial
	excess []int64 // an element's sugar, less the degree of its lead
	unit   bool    // 1 is in the ideal
	lcm    algebra.Monomial
	stats  Stats
	doubts Doubts
}

// complete runs the loop on j's generators, which reducer holds in the same order.
// If it gets to the end, it reports to the tally.
func (j job) complete(ctx context.Context, reducer engine.Reducer) ([]algebra.Poly, error) {
	l := &loop{job: j, reducer: reducer, lcm: j.ring.One()}
	l.sugar = j.Selection == Sugar || j.Selection == AutoSelection && !j.ring.Graded() && j.weights == nil
	byDegree, single := l.sugar || j.ring.Graded() || j.weights != nil, j.Reducer == Pairwise || j.Reducer == Plain
	l.queue = newDegreeQueue()
	if single || !byDegree {
		l.queue = newSortedQueue(j.ring, byDegree, single, l.lcmOf)
	}
	setting := criteria.Ideal
	if j.NoProduct || j.ring.Rank() > 0 {
		setting = criteria.Module
	}
	if l.criterion = j.Criterion(setting); l.criterion == nil {
		return nil, invalid("Options.Criterion returned nil")
	}
	basis, err := l.run(ctx)
	if err == nil {
		l.stats.countDrops(l.criterion)
		j.tally.add(l.stats, l.doubts)
	}
	return basis, err
}

func (l *loop) run(ctx context.Context) ([]algebra.Poly, error) {
	if err := l.adoptKnown(ctx); err != nil {
		return nil, err
	}
	for i := l.Known; i < len(l.gens); i++ {
		l.enqueue(task{i: int32(i), j: noPair})
	}
	watch := stopwatch{time.Now()}
	for l.queue.len > 0 && !l.unit {
		batch, degree, err := l.selectBatch(ctx)
		watch.lap(&l.stats.Time.Pairs)
		if err != nil {
			return nil, err
		}
		if batch.Len() == 0 {
			continue
		}
		outcome, err := l.reducer.Reduce(ctx, batch)
		watch.lap(&l.stats.Time.Reduce)
		if err != nil {
			return nil, err
		}
		for _, e := range outcome.Elements {
			if err := l.insert(ctx, e, degree); err != nil {
				return nil, err
			}
		}
		l.stats.countStep(batch, outcome)
		l.tally.progress(func(p *Progress) {
			*p = Progress{degree, l.queue.len, len(l.leads), outcome.Rows, outcome.Columns, p.Primes}
		})
	}
	watch.lap(&l.stats.Time.Pairs)
	defer watch.lap(&l.stats.Time.Interreduce)
	return l.reducer.Basis(ctx)
}

// adoptKnown enters the generators that are a basis already. Their pairs reduce
// to zero, so the criterion may count them as treated.
func (l *loop) adoptKnown(ctx context.Context) error {
	for i := range l.Known {
		e := l.reducer.Adopt(i)
		if err := l.insert(ctx, e, e.Degree); err != nil {
			return err
		}
	}
	for l.queue.len > 0 {
		if _, _, err := l.selectBatch(ctx); err != nil {
			return err
		}
	}
	if l.stats.Pairs.FirstKind+l.stats.Pairs.SecondKind > 0 {
		l.doubts |= TrustsKnown
	}
	l.stats.Pairs.FirstKind, l.stats.Pairs.SecondKind = 0, 0
	return nil
}

// selectBatch returns those of the next tasks that are still needed.
func (l *loop) selectBatch(ctx context.Context) (batch engine.Batch, degree int64, err error) {
	group := l.queue.pop()
	for _, t := range group {
		if err := ctx.Err(); err != nil {
			return batch, 0, err
		}
		if t.j == noPair {
			batch.Inputs = append(batch.Inputs, int(t.i))
		} else if l.criterion.Take(t.pair()) {
			batch.Pairs = append(batch.Pairs, algebra.Pair{I: int(t.i), J: int(t.j)})
			l.stats.countPair(t.kind)
		}
	}
	return batch, group[0].degree, nil
}

// insert tells the criterion of a new element, and queues its candidates.
func (l *loop) insert(ctx context.Context, e engine.Element, sugar int64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	l.leads = append(l.leads, e.Lead)
	l.excess = append(l.excess, max(sugar, e.Degree)-l.ring.Degree(e.Lead))
	l.unit = l.unit || l.ring.Rank() == 0 && slices.Max(e.Lead) == 0

	candidates, err := l.criterion.Add(slices.Clone(e.Lead.Exponents()), e.Lead.Component())
	if err != nil {
		return fmt.Errorf("criterion: %w", err)
	}
	l.stats.Pairs.Candidates += int64(len(candidates))
	for _, p := range candidates {
		if min(p.I, p.J) < 0 || max(p.I, p.J) >= len(l.leads) || l.leads[p.I].Component() != l.leads[p.J].Component() {
			return invalid("the criterion proposed the pair (%d, %d), which is not two of the %d leads in one component", p.I, p.J, len(l.leads))
		}
		l.enqueue(task{i: int32(p.I), j: int32(p.J), kind: p.Kind})
	}
	return nil
}

func (l *loop) enqueue(t task) {
	lcm := l.lcmOf(l.lcm, t)
	t.degree = l.ring.Degree(lcm)
	if l.MaxDegree > 0 && t.degree > int64(l.MaxDegree) {
		return
	}
	if l.weights != nil {
		t.degree = l.weights.Degree(lcm)
	} else if l.sugar && t.j == noPair {
		t.degree = l.gens[t.i].Degree()
	} else if l.sugar {
		t.degree += max(l.excess[t.i], l.excess[t.j])
	}
	l.queue.push(t)
}

// lcmOf returns the monomial at which t takes place, using m for room.
func (l *loop) lcmOf(m algebra.Monomial, t task) algebra.Monomial {
	if t.j == noPair {
		return l.gens[t.i].Monomial(0)
	}
	return m.LCM(l.leads[t.i], l.leads[t.j])
}

type stopwatch struct{ last time.Time }

// lap adds the time since the last lap to total.
func (s *stopwatch) lap(total *time.Duration) {
	now := time.Now()
	*total += now.Sub(s.last)
	s.last = now
}
