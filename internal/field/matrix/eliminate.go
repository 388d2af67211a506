package matrix

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// An Eliminator reduces matrices one after another, and keeps its room between
// them. The vectors that it returns last until its next call. Once a context has
// ended, it is of no use.
type Eliminator[T comparable] struct {
	passes  []pass[T] // by thread
	gambled bool
}

// NewEliminator returns an Eliminator that uses at most that many threads.
func NewEliminator[T comparable](threads int) *Eliminator[T] {
	return &Eliminator[T]{passes: make([]pass[T], threads)}
}

// Gambled reports whether any result so far rests on chance.
func (e *Eliminator[T]) Gambled() bool { return e.gambled }

// A System is a Matrix with coefficients: Coefs[r.Poly] belongs to r.Tail.
type System[T comparable] struct {
	*Matrix
	Field gf.Kernel[T]
	Coefs [][]T
}

// parallelThreshold is the number of rows and columns from which a second thread
// repays waking it; see BenchmarkThreads in package buchberger.
const parallelThreshold = 1000

// each runs n jobs on s, giving each a prepared pass.
func (e *Eliminator[T]) each(ctx context.Context, s System[T], n int, job func(p *pass[T], i int) error) error {
	threads := len(e.passes)
	if len(s.rows)+s.columns < parallelThreshold {
		threads = 1
	}
	return parallel.For(ctx, threads, n, func(worker, i int) error {
		e.passes[worker].prepare(s.Field, s.Matrix, s.Coefs)
		return job(&e.passes[worker], i)
	})
}

func (e *Eliminator[T]) reset() {
	for i := range e.passes {
		e.passes[i].keptRows.Reset()
		e.passes[i].keptCols.Reset()
	}
}

func passesFor(rows int) int { return (rows + lanes - 1) / lanes }

// Remainders returns each target reduced by the pivots. If usage is not nil, it
// has an entry for each row, and the rows needed are marked in it.
func (e *Eliminator[T]) Remainders(ctx context.Context, s System[T], usage Usage) ([]Vector[T], error) {
	e.reset()
	vectors := make([]Vector[T], s.targets)
	var mu sync.Mutex
	err := e.each(ctx, s, passesFor(s.targets), func(p *pass[T], i int) error {
		n := p.loadTargets(i * lanes)
		if err := p.sweep(ctx); err != nil {
			return err
		}
		b := p.keep(p.unload(n))
		for l, row := range b.rows {
			vectors[i*lanes+l] = Vector[T]{NoLead, b.cols, row}
		}
		mu.Lock()
		defer mu.Unlock()
		usage.mark(p.nonzero, 1<<lanes-1)
		return nil
	})
	return vectors, err
}

// An echelon is the span of the remainders found so far.
type echelon[T comparable] struct {
	mu     sync.Mutex
	blocks []block[T]
}

// absorb reduces the first n lanes of p and adds them. Still holding the lock, it
// tells then which of them were independent.
func (h *echelon[T]) absorb(ctx context.Context, p *pass[T], n int, then func(independent uint16) error) error {
	if err := p.sweep(ctx); err != nil {
		return err
	}
	h.mu.Lock()
	known := h.blocks
	h.mu.Unlock()
	if err := p.reduceBy(ctx, known); err != nil {
		return err
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	if err := p.reduceBy(ctx, h.blocks[len(known):]); err != nil {
		return err
	}
	b := p.unload(n)
	independent := b.echelonize(p.field)
	if independent != 0 {
		h.blocks = append(h.blocks, p.keep(b))
	}
	return then(independent)
}

// Echelon returns the reduced echelon form of the targets' remainders, by
// increasing lead column. If usage is not nil, it has an entry for each row, and
// rows that suffice for the result are marked in it.
func (e *Eliminator[T]) Echelon(ctx context.Context, s System[T], usage Usage) ([]Vector[T], error) {
	e.reset()
	var h echelon[T]
	err := e.each(ctx, s, passesFor(s.targets), func(p *pass[T], i int) error {
		return h.absorb(ctx, p, p.loadTargets(i*lanes), func(independent uint16) error {
			usage.mark(p.nonzero, independent)
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	return e.backSubstitute(ctx, s, h.blocks)
}

// A random combination meets every row, and fills in what a few targets leave
// sparse. So where sixteen targets meet less than a sixteenth of the entries, they
// are better reduced as they are; see BenchmarkElimination in package buchberger.
const (
	localShare = 16
	samples    = 2
)

// local reports whether the targets of s use few of its rows each.
func (e *Eliminator[T]) local(ctx context.Context, s System[T]) (bool, error) {
	if passesFor(s.targets) < localShare {
		return false, nil
	}
	var work atomic.Int64
	err := e.each(ctx, s, samples, func(p *pass[T], i int) error {
		p.loadTargets(s.targets * (i + 1) / (2 * samples))
		err := p.sweep(ctx)
		clear(p.acc[p.pivots():])
		work.Add(int64(p.work))
		return err
	})
	return work.Load()*localShare < int64(s.entries)*samples, err
}

// security is such that one matrix spans too little with a chance below 2^-security.
// No computation lives to reduce 2^48 of them, which takes nine years at a million a
// second. So all of it stays below 2^-42, however many Eliminators, routes and bases
// it has, and they need no common account.
const security = 90

// spare returns how many random combinations must add nothing, modulo p.
//
// To stop short of a space of dimension d after z such, the first d-1+z combinations
// must lie in one of its hyperplanes, of which there are fewer than 2p^(d-1). That has
// a chance below 2p^-z. Another factor 2 covers the bias, at most 2^-33 in each
// combination, of the elements drawn. Threads change nothing, since the passes
// up to the last of those that were counted all run to their end.
func spare(p *big.Int) int {
	size := float64(p.BitLen() - 1)
	if p.IsUint64() {
		size = math.Log2(float64(p.Uint64()))
	}
	return int((security+2)/size) + 1
}

// RandomEchelon is Echelon, but may reduce random combinations of the targets
// until enough of them have added nothing, so that its time goes with the rank
// rather than the number of targets. The chance that the result spans too little
// is below 2^-90.
func (e *Eliminator[T]) RandomEchelon(ctx context.Context, s System[T]) ([]Vector[T], error) {
	z := spare(s.Field.Characteristic())
	if local, err := e.local(ctx, s); err != nil {
		return nil, err
	} else if local || passesFor(s.targets) <= passesFor(z+1)+1 {
		return e.Echelon(ctx, s, nil)
	}
	e.gambled = true

	e.reset()
	var h echelon[T]
	var (
		dependent, absorbed int          // the latter is one more than the last such pass
		needed              atomic.Int64 // the passes, once enough have added nothing
	)
	needed.Store(math.MaxInt64)
	err := e.each(ctx, s, math.MaxInt, func(p *pass[T], i int) error {
		p.loadRandom()
		p.idle = func() bool { return int64(i) >= needed.Load() }
		defer func() { p.idle = nil }()
		return h.absorb(ctx, p, lanes, func(independent uint16) error {
			absorbed = max(absorbed, i+1)
			if dependent += lanes - bits.OnesCount16(independent); dependent >= z {
				needed.CompareAndSwap(math.MaxInt64, int64(absorbed))
				return parallel.Stop
			}
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	return e.backSubstitute(ctx, s, h.blocks)
}

// backSubstitute reduces each block by the later ones.
func (e *Eliminator[T]) backSubstitute(ctx context.Context, s System[T], blocks []block[T]) ([]Vector[T], error) {
	reduced := slices.Clone(blocks)
	err := e.each(ctx, s, len(blocks)-1, func(p *pass[T], i int) error {
		p.load(blocks[i])
		err := p.reduceBy(ctx, blocks[i+1:])
		reduced[i] = p.keep(p.unload(len(blocks[i].rows)))
		return err
	})
	var vectors []Vector[T]
	for i, b := range reduced {
		for l, row := range b.rows {
			vectors = append(vectors, Vector[T]{blocks[i].leads[l], b.cols, row})
		}
	}
	slices.SortFunc(vectors, func(a, b Vector[T]) int { return cmp.Compare(a.Lead, b.Lead) })
	return vectors, err
}
