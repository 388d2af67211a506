// Package tuned is the tuned reducer, modulo any prime.
//
// It reduces a batch as one matrix or, where matrices would be very sparse, pair
// by pair. Below 2^31 a run can record a [Trace], which repeats it modulo other primes.
package tuned

import (
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/parallel"
	"github.com/groebner/groebner/internal/run/wire"
)

// A Method says how batches are reduced.
type Method int

// Adaptive takes whichever of the other two looks cheaper for the batch.
const (
	Adaptive Method = iota
	Matrices
	Division
)

// A Config adjusts an Engine.
type Config struct {
	Method  Method
	Threads int
	ISA     gf.ISA
	Exact   bool // leave nothing to chance
	Record  bool // keep a Trace, which takes a SmallPrime; implies Exact
}

// A Reducer is an Engine over some field.
type Reducer interface {
	engine.Reducer
	// Gambled reports whether the result rests on random choices.
	Gambled() bool
	// Trace returns what was recorded. It is complete once Basis has succeeded.
	Trace() *Trace

	// Save writes the last n elements.
	Save(w *wire.Writer, n int)
	// Restore adds the elements that Save has written, or changes nothing and fails.
	Restore(r *wire.Reader) ([]engine.Element, error)
}

// An Engine is the Reducer whose coefficients have the type T.
type Engine[T comparable] struct {
	skeleton
	field gf.Kernel[T]
	coefs [][]T // of the tails of polys; a coefficient may be 0

	eliminator *matrix.Eliminator[T]
	dividers   []*divider[T] // by thread
	choice     choice
}

// A skeleton is the part of an Engine that knows no coefficient.
type skeleton struct {
	Config
	ring *algebra.Ring

	layout    *monomial.Layout
	monomials *monomial.Table // of all polys
	index     *monomial.Index // of the elements' leads

	polys    []poly // inputs, then elements
	inputs   int
	supports []*support
	level    bool // the terms of each poly are monomial.Level with each other

	taste   taste
	builder *builder
	trace   *Trace
}

// A poly is the monomials of a monic polynomial.
type poly struct {
	lead    monomial.ID
	tail    []monomial.ID // a suffix of support.ids
	support *support      // nil if it is the tail itself
}

// A support is a decreasing list of monomials that several tails share. It may grow
// at the front.
type support struct {
	number int32
	ids    []monomial.ID
	shared bool // by now
}

// New returns a Reducer for nonzero inputs, which it maps to ring. That has a prime
// characteristic; the inputs may be rational, and then the error may be ErrUnlucky.
func New(ring *algebra.Ring, inputs []algebra.Poly, config Config) (Reducer, error) {
	return gf.With(ring.Characteristic(), problem{ring, inputs, config}, newReducer, newReducer, newReducer, newReducer)
}

// A problem is the arguments of New.
type problem struct {
	ring   *algebra.Ring
	inputs []algebra.Poly
	config Config
}

func newReducer[T comparable](field gf.Field[T], p problem) (Reducer, error) {
	e, err := newEngine(field, p.ring, p.inputs, p.config)
	if err != nil {
		return nil, err
	}
	return e, nil
}

func newEngine[T comparable](field gf.Field[T], ring *algebra.Ring, inputs []algebra.Poly, config Config) (*Engine[T], error) {
	e := &Engine[T]{
		skeleton: skeleton{Config: config, ring: ring, inputs: len(inputs), level: true},
		field:    gf.NewKernel(field, config.ISA), eliminator: matrix.NewEliminator[T](config.Threads),
	}
	var err error
	if e.coefs, err = monicTails(e.field, inputs); err != nil {
		return nil, err
	}
	e.layout = monomial.NewTightLayout(ring, greatestExponent(inputs))
	e.monomials, e.index = monomial.NewTable(e.layout), monomial.NewIndex(e.layout)
	m := e.layout.New()
	for _, f := range inputs {
		ids := make([]monomial.ID, f.Len())
		for i := range ids {
			ids[i] = e.monomials.Intern(e.layout.Pack(m, f.Monomial(i)))
			e.level = e.level && monomial.Level(m, e.monomials.At(ids[0]))
		}
		e.polys = append(e.polys, poly{lead: ids[0], tail: ids[1:]})
	}
	if config.Record {
		e.Exact = true
		e.trace = &Trace{inputs: inputs, isa: config.ISA, ring: ring}
	}
	return e, nil
}

func greatestExponent(polys []algebra.Poly) (greatest int32) {
	for _, f := range polys {
		for i := range f.Len() {
			for _, exponent := range f.Monomial(i).Exponents() {
				greatest = max(greatest, exponent)
			}
		}
	}
	return greatest
}

// Gambled implements Reducer.
func (e *Engine[T]) Gambled() bool { return e.eliminator.Gambled() }

// Trace implements Reducer.
func (e *Engine[T]) Trace() *Trace { return e.trace }

// Adopt implements engine.Reducer.
func (e *Engine[T]) Adopt(input int) engine.Element {
	e.add(e.polys[input], e.coefs[input])
	e.trace.adopt(input)
	return e.describe(e.polys[len(e.polys)-1])
}

// add makes f an element.
func (e *Engine[T]) add(f poly, coefs []T) {
	e.index.Add(e.monomials.At(f.lead), int32(len(e.polys)))
	e.polys, e.coefs = append(e.polys, f), append(e.coefs, coefs)
}

func (e *skeleton) describe(f poly) engine.Element {
	lead := e.unpack(e.ring.One(), f.lead)
	degree := e.ring.Degree(lead)
	if !e.ring.Graded() {
		m := e.ring.One()
		for _, id := range f.tail {
			degree = max(degree, e.ring.Degree(e.unpack(m, id)))
		}
	}
	return engine.Element{Lead: lead, Degree: degree}
}

func (e *skeleton) unpack(m algebra.Monomial, id monomial.ID) algebra.Monomial {
	return e.layout.Unpack(m, e.monomials.At(id))
}

// Reduce implements engine.Reducer.
func (e *Engine[T]) Reduce(ctx context.Context, batch engine.Batch) (out engine.Outcome, err error) {
	first := len(e.polys)
	err = e.choose(ctx, dividendsOf[T](batch),
		func(judge referee) error { return e.reduceAsMatrix(ctx, batch, judge, &out) },
		func() error { return e.reduceByDivision(ctx, batch) })
	for _, f := range e.polys[first:] {
		out.Elements = append(out.Elements, e.describe(f))
	}
	return out, err
}

// widening calls try until the layout is wide enough for it.
func (e *Engine[T]) widening(try func() error) error {
	for {
		err := try()
		if !errors.Is(err, monomial.ErrOverflow) {
			return err
		}
		layout, err := e.layout.Wider()
		if err != nil {
			return err
		}
		e.repack(layout)
	}
}

func (e *Engine[T]) repack(layout *monomial.Layout) {
	e.layout, e.monomials, e.index = layout, e.monomials.Repack(layout), e.index.Repack(layout)
	e.builder, e.dividers = nil, nil
}

// lcm sets m to the lcm of a pair's leads, and returns m.
func (e *skeleton) lcm(m monomial.Packed, p algebra.Pair) monomial.Packed {
	return e.layout.LCM(m, e.monomials.At(e.polys[e.inputs+p.I].lead), e.monomials.At(e.polys[e.inputs+p.J].lead))
}

// Basis implements engine.Reducer.
func (e *Engine[T]) Basis(ctx context.Context) ([]algebra.Poly, error) {
	minimal := e.index.Minimal()
	slices.SortFunc(minimal, func(a, b int32) int {
		return e.layout.Compare(e.monomials.At(e.polys[a].lead), e.monomials.At(e.polys[b].lead))
	})
	if err := e.interreduce(ctx, minimal); err != nil {
		return nil, err
	}
	if coefs, small := any(e.coefs).([][]uint32); small {
		e.trace.finish(e.layout, coefs, minimal)
	}
	e.builder, e.dividers = nil, nil // which leaves room for the result
	return e.export(ctx, minimal)
}

// export returns the given elements, which share a table.
func (e *Engine[T]) export(ctx context.Context, elements []int32) ([]algebra.Poly, error) {
	var zero T
	numbers := make([]uint32, e.monomials.Len()) // in the table, plus 1
	distinct, terms := make([]monomial.ID, 0, len(numbers)), 0
	number := func(id monomial.ID) {
		distinct = append(distinct, id)
		numbers[id] = uint32(len(distinct))
	}
	for _, i := range elements {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f := e.polys[i]
		number(f.lead)
		for j, id := range f.tail {
			if numbers[id] == 0 && e.coefs[i][j] != zero {
				number(id)
			}
		}
		terms += len(f.tail)
	}
	table, m := algebra.NewTable(e.ring, len(distinct)), e.ring.One()
	for _, id := range distinct {
		table.Append(e.unpack(m, id))
	}
	basis := make([]algebra.Poly, len(elements))
	return basis, parallel.Chunks(ctx, e.Threads, len(elements), chunk(len(elements), terms, termsPerChunk), func(_, from, to int) {
		for k, i := range elements[from:to] {
			f := e.polys[i]
			ids := append(make([]uint32, 0, 1+len(f.tail)), numbers[f.lead]-1)
			coefs := append(make([]T, 0, 1+len(f.tail)), e.field.One())
			for j, c := range e.coefs[i] {
				if c != zero {
					ids, coefs = append(ids, numbers[f.tail[j]]-1), append(coefs, c)
				}
			}
			basis[from+k] = algebra.FromField(e.field, e.ring, table, ids, coefs)
		}
	})
}

// termsPerChunk repays waking a thread.
const termsPerChunk = 1 << 14

// chunk returns how many of n jobs, which hold so much work in all, make up a portion.
func chunk(n, work, portion int) int {
	return 1 + int(min(int64(n)*int64(portion)/int64(work+1), int64(n)))
}

// interreduce replaces the tails of the given elements by their remainders.
func (e *Engine[T]) interreduce(ctx context.Context, elements []int32) error {
	e.index.Arrange(1, e.prefer)
	const standard, reducible = 1, 2
	state := make([]uint8, e.monomials.Len())
	var zero T
	var stale []int32
	for _, i := range elements {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j, id := range e.polys[i].tail {
			if state[id] == 0 {
				state[id] = standard
				if _, ok := e.index.Find(e.monomials.At(id)); ok {
					state[id] = reducible
				}
			}
			if state[id] == reducible && e.coefs[i][j] != zero {
				stale = append(stale, i)
				break
			}
		}
	}
	if len(stale) == 0 {
		return nil
	}
	return e.choose(ctx, tailsOf[T](stale),
		func(judge referee) error { return e.reduceTailsAsMatrix(ctx, stale, judge) },
		func() error { return e.widening(func() error { return e.reduceTailsByDivision(ctx, stale) }) })
}
