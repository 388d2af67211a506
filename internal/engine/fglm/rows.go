package fglm

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/cpu"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
)

// rows are a matrix that multiplies many vectors, in blocks of gf.Lanes rows.
type rows[T comparable] []block[T]

// A block is a few rows, over the columns in which any of them has an entry.
//
// For a blockField the entries come by column. Otherwise they come by row and, if most
// would be 0, each row has places of its own.
type block[T comparable] struct {
	places  []uint32 // of the columns, in the vector
	entries []T
	ends    []int // of the rows, if they have their own places
}

// A blockField has a kernel for a whole block.
type blockField[T comparable] interface {
	MulBlock(y *[gf.Lanes]T, block []T, places []uint32, x []T)
}

// newRows returns the normal forms of some terms, for vectors that have the standard terms
// in the given places.
func newRows[T comparable](a *Algebra[T], terms, places []uint32) (r rows[T]) {
	column := make([]int, a.size)
	for group := range slices.Chunk(terms, gf.Lanes) {
		var forms []matrix.Entries[T]
		for _, term := range group {
			if int(term) < a.size {
				a.scratch[term] = a.Field.One()
				forms = append(forms, matrix.Extract(a.scratch[:term+1], int(term)))
			} else {
				forms = append(forms, *a.form(term))
			}
		}
		b := newBlock(a.Field, forms, column)
		for j, term := range b.places {
			b.places[j] = places[term]
		}
		a.Spend(len(b.entries))
		r = append(r, b)
	}
	return r
}

// newBlock returns the block of some forms, with standard terms for places. For room it
// needs a 0 for each of those, which it restores.
func newBlock[T comparable](f gf.Field[T], forms []matrix.Entries[T], column []int) (b block[T]) {
	count := 0
	for _, form := range forms {
		for term := range form.All() {
			if count++; column[term] == 0 {
				b.places = append(b.places, uint32(term))
				column[term] = len(b.places)
			}
		}
	}
	defer func(used []uint32) {
		for _, term := range used {
			column[term] = 0
		}
	}(b.places)
	b.places = append(b.places, make([]uint32, -len(b.places)&(gf.BlockWidth-1))...)
	down, across := len(b.places), 1
	if _, ok := f.(blockField[T]); ok {
		down, across = 1, gf.Lanes
	} else if 2*count < len(forms)*len(b.places) {
		b.places = nil
		for _, form := range forms {
			for term, c := range form.All() {
				b.places, b.entries = append(b.places, uint32(term)), append(b.entries, c)
			}
			b.ends = append(b.ends, len(b.places))
		}
		return b
	}
	b.entries = make([]T, len(b.places)*gf.Lanes)
	for l, form := range forms {
		for term, c := range form.All() {
			b.entries[l*down+(column[term]-1)*across] = c
		}
	}
	return b
}

// len returns the number of rows, with those that fill the last block.
func (r rows[T]) len() int { return len(r) * gf.Lanes }

// work returns the number of entries.
func (r rows[T]) work() (entries int) {
	for _, b := range r {
		entries += len(b.entries)
	}
	return entries
}

// multiply sets y to b times x. It may use room, and returns it.
func (b block[T]) multiply(f gf.Field[T], y *[gf.Lanes]T, x, room []T) []T {
	if f, ok := f.(blockField[T]); ok {
		f.MulBlock(y, b.entries, b.places, x)
		return room
	}
	room = room[:0]
	for _, place := range b.places {
		room = append(room, x[place])
	}
	from := 0
	for l, to := range b.ends {
		y[l], from = f.Dot(room[from:to], b.entries[from:]), to
	}
	for l := 0; l < len(y) && b.ends == nil; l++ {
		y[l] = f.Dot(room, b.entries[l*len(room):])
	}
	return room
}

const (
	// workPerThread is the number of entries that repay sharing one product; see
	// BenchmarkKrylov.
	workPerThread = 1 << 16
	// workPerRound is how many are multiplied between two looks at the context.
	workPerRound = 1 << 26
)

// repeat, so many times, sets y to r times x() and calls then.
//
// A product takes microseconds, which is too short to wake a thread for. So within a round
// the helpers stay awake. Each starts on blocks of its own, which remain in its cache, and
// goes on to any that are not yet taken: nobody waits for a helper that has no processor.
func (a *Algebra[T]) repeat(r rows[T], times int, y []T, x func() []T, then func()) {
	work := max(r.work(), 1)
	if _, ok := a.Field.(blockField[T]); !ok {
		work *= gf.Lanes
	}
	threads := max(1, min(a.threads, work/workPerThread, len(r), runtime.GOMAXPROCS(0)))
	for times > 0 {
		steps := min(times, 1+workPerRound/work)
		s := &sharing[T]{rows: r, field: a.Field, y: y, taken: make([]counter, len(r))}
		a.check(a.ctx.Err()) // never within a round, which the helpers must see to its end
		var helpers sync.WaitGroup
		for worker := 1; worker < threads; worker++ {
			helpers.Go(func() { s.help(worker, threads, steps) })
		}
		s.lead(steps, x, then)
		helpers.Wait()
		times -= steps
	}
}

// A sharing is one round of products. Its steps are numbered from 1.
type sharing[T comparable] struct {
	rows[T]
	field gf.Field[T]
	x, y  []T

	step  counter   // the last whose x is ready
	done  counter   // blocks, in all steps
	taken []counter // by block: the last step in which it was
}

type counter struct {
	atomic.Int64
	_ cpu.CacheLinePad
}

func (s *sharing[T]) lead(steps int, x func() []T, then func()) {
	var room []T
	defer s.step.Store(int64(steps) + 1)
	for step := int64(1); step <= int64(steps); step++ {
		s.x = x()
		s.step.Store(step)
		room = s.take(step, 0, 1, room)
		await(&s.done, step*int64(len(s.rows)))
		then()
	}
}

// help works in alternate directions, so that two threads meet where the work is halved.
func (s *sharing[T]) help(worker, threads, steps int) {
	var room []T
	first, direction := len(s.rows)*worker/threads, 1
	if worker%2 == 1 {
		first, direction = len(s.rows)*(worker+1)/threads-1, -1
	}
	for step := await(&s.step, 1); step <= int64(steps); step = await(&s.step, step+1) {
		room = s.take(step, first, direction, room)
	}
}

// take does the blocks of a step that nobody has taken. It may use room, and returns it.
func (s *sharing[T]) take(step int64, first, direction int, room []T) []T {
	var count int64
	for i := first; 0 <= i && i < len(s.rows); i += direction {
		if taken := &s.taken[i]; taken.Load() == step-1 && taken.CompareAndSwap(step-1, step) {
			room = s.rows[i].multiply(s.field, (*[gf.Lanes]T)(s.y[i*gf.Lanes:]), s.x, room)
			count++
		}
	}
	s.done.Add(count)
	return room
}

// await returns the value of c, once that is at least n.
func await(c *counter, n int64) int64 {
	const spinsPerYield = 1 << 10
	for spins := 1; ; spins++ {
		if value := c.Load(); value >= n {
			return value
		} else if spins%spinsPerYield == 0 {
			runtime.Gosched()
		}
	}
}
