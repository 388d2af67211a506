// Package tuned is the tuned reducer, modulo a prime below 2^31.
//
// It reduces a batch as one matrix or, where matrices would be very sparse, pair
// by pair. A run can record a [Trace], which repeats it modulo other primes.
package tuned

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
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
	Record  bool // keep a Trace; implies Exact
}

// An Engine implements engine.Reducer.
type Engine struct {
	Config
	ring  *algebra.Ring
	field *gf.Small

	layout    *monomial.Layout
	monomials *monomial.Table // of all polys
	index     *monomial.Index // of the elements' leads

	polys    []poly     // inputs, then elements
	coefs    [][]uint32 // of their tails; a coefficient may be 0
	inputs   int
	supports int32 // how many there are

	eliminator *matrix.Eliminator
	builder    *builder
	dividers   []*divider // by thread
	trace      *Trace
	choice     choice
}

// A poly is the monomials of a monic polynomial.
type poly struct {
	lead    monomial.ID
	tail    []monomial.ID // a suffix of support.ids
	support *support      // nil if it is the tail itself
}

// A support is a decreasing list of monomials that several tails share.
type support struct {
	number int32
	ids    []monomial.ID
}

// New returns an Engine for nonzero inputs, which it maps to ring. That has a
// SmallPrime; the inputs may be rational, and then the error may be ErrUnlucky.
func New(ring *algebra.Ring, inputs []algebra.Poly, config Config) (*Engine, error) {
	e := &Engine{
		Config: config, ring: ring, field: gf.NewSmall(ring.SmallPrime(), config.ISA),
		inputs: len(inputs), eliminator: matrix.NewEliminator(config.Threads),
	}
	var err error
	if e.coefs, err = monicTails(e.field, inputs); err != nil {
		return nil, err
	}
	var greatest int32
	for _, f := range inputs {
		for i := range f.Len() {
			for _, exponent := range f.Monomial(i).Exponents() {
				greatest = max(greatest, exponent)
			}
		}
	}
	e.layout = monomial.NewLayout(ring, greatest)
	e.monomials, e.index = monomial.NewTable(e.layout), monomial.NewIndex(e.layout)
	m := e.layout.New()
	for _, f := range inputs {
		ids := make([]monomial.ID, f.Len())
		for i := range ids {
			ids[i] = e.monomials.Intern(e.layout.Pack(m, f.Monomial(i)))
		}
		e.polys = append(e.polys, poly{lead: ids[0], tail: ids[1:]})
	}
	if config.Record {
		e.Exact = true
		e.trace = &Trace{inputs: inputs, isa: config.ISA, ring: ring}
	}
	return e, nil
}

// Gambled reports whether the result rests on random choices.
func (e *Engine) Gambled() bool { return e.eliminator.Gambled() }

// Trace returns what was recorded. It is complete once Basis has succeeded.
func (e *Engine) Trace() *Trace { return e.trace }

// Adopt implements engine.Reducer.
func (e *Engine) Adopt(input int) engine.Element {
	e.add(e.polys[input], e.coefs[input])
	e.trace.adopt(input)
	return e.describe(e.polys[len(e.polys)-1])
}

// add makes f an element.
func (e *Engine) add(f poly, coefs []uint32) {
	e.index.Add(e.monomials.At(f.lead), int32(len(e.polys)))
	e.polys, e.coefs = append(e.polys, f), append(e.coefs, coefs)
}

func (e *Engine) describe(f poly) engine.Element {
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

func (e *Engine) unpack(m algebra.Monomial, id monomial.ID) algebra.Monomial {
	return e.layout.Unpack(m, e.monomials.At(id))
}

// Reduce implements engine.Reducer.
func (e *Engine) Reduce(ctx context.Context, batch engine.Batch) (out engine.Outcome, err error) {
	first := len(e.polys)
	err = e.choose(ctx, dividendsOf(batch),
		func(judge referee) error { return e.reduceAsMatrix(ctx, batch, judge, &out) },
		func() error { return e.reduceByDivision(ctx, batch) })
	for _, f := range e.polys[first:] {
		out.Elements = append(out.Elements, e.describe(f))
	}
	return out, err
}

// widening calls try until the layout is wide enough for it.
func (e *Engine) widening(try func() error) error {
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

func (e *Engine) repack(layout *monomial.Layout) {
	e.layout, e.monomials, e.index = layout, e.monomials.Repack(layout), e.index.Repack(layout)
	e.builder, e.dividers = nil, nil
}

// prefer orders elements by their worth as reducers: short ones bring in the fewest
// new monomials.
func (e *Engine) prefer(a, b int32) int {
	return cmp.Or(cmp.Compare(len(e.coefs[a]), len(e.coefs[b])), cmp.Compare(a, b))
}

// lcms returns a function that gives the lcm of a pair's leads. Each result lasts
// until the next call.
func (e *Engine) lcms() func(algebra.Pair) monomial.Packed {
	a, b, lcm := e.ring.One(), e.ring.One(), e.layout.New()
	return func(p algebra.Pair) monomial.Packed {
		return e.layout.Pack(lcm, a.LCM(e.unpack(a, e.polys[e.inputs+p.I].lead), e.unpack(b, e.polys[e.inputs+p.J].lead)))
	}
}

// Basis implements engine.Reducer.
func (e *Engine) Basis(ctx context.Context) ([]algebra.Poly, error) {
	minimal := e.index.Minimal()
	slices.SortFunc(minimal, func(a, b int32) int {
		return e.layout.Compare(e.monomials.At(e.polys[a].lead), e.monomials.At(e.polys[b].lead))
	})
	if err := e.interreduce(ctx, minimal); err != nil {
		return nil, err
	}
	e.trace.finish(e, minimal)

	table, m := algebra.NewTable(e.ring, 0), e.ring.One()
	numbers := make([]uint32, e.monomials.Len()) // in table, plus 1
	number := func(id monomial.ID) uint32 {
		if numbers[id] == 0 {
			numbers[id] = table.Append(e.unpack(m, id)) + 1
		}
		return numbers[id] - 1
	}
	basis := make([]algebra.Poly, len(minimal))
	for k, i := range minimal {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f := e.polys[i]
		ids := append(make([]uint32, 0, 1+len(f.tail)), number(f.lead))
		residues := append(make([]uint32, 0, 1+len(f.tail)), 1)
		for j, c := range e.coefs[i] {
			if c != 0 {
				ids, residues = append(ids, number(f.tail[j])), append(residues, c)
			}
		}
		basis[k] = algebra.FromResidues(e.ring, table, ids, residues)
	}
	return basis, nil
}

// interreduce replaces the tails of the given elements by their remainders.
func (e *Engine) interreduce(ctx context.Context, elements []int32) error {
	e.index.Arrange(1, e.prefer)
	const standard, reducible = 1, 2
	state := make([]uint8, e.monomials.Len())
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
			if state[id] == reducible && e.coefs[i][j] != 0 {
				stale = append(stale, i)
				break
			}
		}
	}
	if len(stale) == 0 {
		return nil
	}
	return e.choose(ctx, tailsOf(stale),
		func(judge referee) error { return e.reduceTailsAsMatrix(ctx, stale, judge) },
		func() error { return e.widening(func() error { return e.reduceTailsByDivision(ctx, stale) }) })
}
