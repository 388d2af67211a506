package buchberger

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/engine"
)

// Stats describe a computation. Over the rationals the counts are those of the
// run modulo the first prime, which the others repeat. Where a computation takes
// several bases in turn, as for lex, they are summed.
type Stats struct {
	Pairs          PairStats
	ZeroReductions int // pairs and generators that added nothing
	Steps          int // batches reduced
	Matrices       int // how many of those were matrices
	Rows, Columns  int // of the matrix with the most columns
	Primes         int // tried, over the rationals
	UnluckyPrimes  int // of those, discarded
	Time           Times
}

// PairStats say what became of the pairs. The reasons for dropping one are known
// if the criterion has a method Counts() [criteria.Counts], as the built-in ones do.
type PairStats struct {
	Skipped    int64 // never proposed, since the candidates imply them
	Candidates int64 // proposed by the criterion
	Coprime    int64 // candidates dropped by the product criterion
	Chain      int64 // candidates dropped because other pairs link their leads
	Hilbert    int64 // candidates dropped, in a change of order, because the Hilbert series shows their degree complete
	FirstKind  int64 // treated, where one lead divides the other
	SecondKind int64 // treated, otherwise
}

// Times are the elapsed times of the phases.
type Times struct {
	Pairs       time.Duration // the criterion and the queue
	Symbolic    time.Duration // building matrices
	Reduce      time.Duration // elimination and division
	Interreduce time.Duration // making the basis reduced
	Primes      time.Duration // the further primes, over the rationals
	Lift        time.Duration // from residues to fractions
	Convert     time.Duration // changing the order
	Certify     time.Duration
	Total       time.Duration
}

// Progress is the state of a computation under way.
type Progress struct {
	Degree        int64 // of the last step
	Pairs         int   // candidates that wait
	Elements      int   // found so far, not all of which will remain
	Rows, Columns int   // of the last matrix, or 0
	Primes        int   // tried so far, over the rationals
}

// String returns a few lines for people to read.
func (s Stats) String() string {
	var b strings.Builder
	p := s.Pairs
	fmt.Fprintf(&b, "candidates       %d (%d other pairs never proposed)\n", p.Candidates, p.Skipped)
	fmt.Fprintf(&b, "dropped          %d coprime, %d by a chain", p.Coprime, p.Chain)
	if p.Hilbert > 0 {
		fmt.Fprintf(&b, ", %d by the Hilbert series", p.Hilbert)
	}
	fmt.Fprintf(&b, "\ntreated          %d of the first kind, %d of the second\n", p.FirstKind, p.SecondKind)
	fmt.Fprintf(&b, "zero reductions  %d\n", s.ZeroReductions)
	fmt.Fprintf(&b, "steps            %d", s.Steps)
	if s.Matrices > 0 {
		fmt.Fprintf(&b, ", %d as matrices, the largest %d x %d", s.Matrices, s.Rows, s.Columns)
	}
	if s.Primes > 0 {
		fmt.Fprintf(&b, "\nprimes           %d, %d of them discarded", s.Primes, s.UnluckyPrimes)
	}
	fmt.Fprintf(&b, "\ntime             %.3f s", s.Time.Total.Seconds())
	names := [...]string{"pairs", "symbolic", "reduce", "interreduce", "primes", "lift", "convert", "certify"}
	for i, d := range s.Time.phases() {
		if *d > 0 {
			fmt.Fprintf(&b, "\n  %-14s %.3f s", names[i], d.Seconds())
		}
	}
	return b.String()
}

func (t *Times) phases() [8]*time.Duration {
	return [...]*time.Duration{&t.Pairs, &t.Symbolic, &t.Reduce, &t.Interreduce, &t.Primes, &t.Lift, &t.Convert, &t.Certify}
}

func (s *Stats) countPair(kind criteria.Kind) {
	if kind == criteria.FirstKind {
		s.Pairs.FirstKind++
	} else {
		s.Pairs.SecondKind++
	}
}

func (s *Stats) countStep(batch engine.Batch, outcome engine.Outcome) {
	t := Stats{
		Steps: 1, ZeroReductions: batch.Len() - len(outcome.Elements),
		Matrices: min(outcome.Rows, 1), Rows: outcome.Rows, Columns: outcome.Columns,
		Time: Times{Symbolic: outcome.Symbolic, Reduce: -outcome.Symbolic},
	}
	s.add(t)
}

func (s *Stats) countDrops(c criteria.Criterion[int32]) {
	if c, ok := c.(interface{ Counts() criteria.Counts }); ok {
		counts := c.Counts()
		s.Pairs.Skipped, s.Pairs.Coprime, s.Pairs.Chain = counts.Skipped, counts.Coprime, counts.Chain
	}
	if c, ok := c.(*driven); ok {
		s.Pairs.Hilbert = c.dropped
	}
}

func (s *Stats) add(t Stats) {
	p, q := &s.Pairs, t.Pairs
	*p = PairStats{
		p.Skipped + q.Skipped, p.Candidates + q.Candidates, p.Coprime + q.Coprime,
		p.Chain + q.Chain, p.Hilbert + q.Hilbert, p.FirstKind + q.FirstKind, p.SecondKind + q.SecondKind,
	}
	s.ZeroReductions += t.ZeroReductions
	s.Steps += t.Steps
	s.Matrices += t.Matrices
	if t.Columns > s.Columns {
		s.Rows, s.Columns = t.Rows, t.Columns
	}
	s.Primes += t.Primes
	s.UnluckyPrimes += t.UnluckyPrimes
	for i, d := range t.Time.phases() {
		*s.Time.phases()[i] += *d
	}
}

// A tally collects what the runs of one computation have to report.
type tally struct {
	mu       sync.Mutex
	stats    Stats
	doubts   Doubts
	state    Progress
	callback func(Progress)
}

func (t *tally) add(s Stats, doubts Doubts) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stats.add(s)
	t.doubts |= doubts
}

// progress applies a change to the state, and reports that.
func (t *tally) progress(change func(*Progress)) {
	if t.callback == nil {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	change(&t.state)
	t.callback(t.state)
}
