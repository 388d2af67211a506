package tuned

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/pages"
)

// A Trace is the productive part of a run on rational inputs. Replaying does not
// change it, so many goroutines may replay it at once.
//
// A run that used only matrices is replayed as arithmetic alone, with no monomial
// in sight. Otherwise a new engine follows the script.
//
// The methods that record do nothing on a nil Trace.
type Trace struct {
	inputs []algebra.Poly
	isa    gf.ISA

	adopted  []int
	matrices []tracedMatrix
	basis    []int32    // which polynomials are the result
	learned  [][]uint32 // their coefficients in the recorded run

	ring    *algebra.Ring
	layout  *monomial.Layout // the widest
	script  []scene
	divided bool

	replayers sync.Pool
}

// A scene is a matrix that was productive, or the productive part of a round of
// divisions. An empty one steers the choice of divisors: it arranges the index or, as a
// matrix, changes the taste.
type scene struct {
	engine.Batch
	asMatrix bool
}

// A tracedMatrix is the needed rows of a matrix, and the shapes of its results.
type tracedMatrix struct {
	*matrix.Matrix
	results []matrix.Vector[uint32] // without coefficients
	replace []int32                 // the elements whose tails they are; nil for new elements
}

func (t *Trace) adopt(input int) {
	if t != nil {
		t.adopted = append(t.adopted, input)
	}
}

func (t *Trace) usage(m *matrix.Matrix) matrix.Usage {
	if t == nil {
		return nil
	}
	rows, _ := m.Size()
	return make(matrix.Usage, rows)
}

func (t *Trace) addStep(batch engine.Batch, asMatrix bool) {
	if t != nil && batch.Len() > 0 {
		t.script = append(t.script, scene{batch, asMatrix})
	}
}

func (t *Trace) addArrange() {
	if t != nil {
		t.script = append(t.script, scene{})
	}
}

func (t *Trace) addChangeOfTaste() {
	if t != nil {
		t.script = append(t.script, scene{asMatrix: true})
	}
}

func traceMatrix[T comparable](t *Trace, m *matrix.Matrix, usage matrix.Usage, vectors []matrix.Vector[T], replace []int32) {
	if t == nil || t.divided || len(vectors) == 0 {
		return
	}
	pruned, shift := m.Prune(usage)
	traced := tracedMatrix{pruned, make([]matrix.Vector[uint32], len(vectors)), replace}
	shifted := map[*uint32][]uint32{}            // by their last entry, which suffixes share
	for i, v := range slices.Backward(vectors) { // the longest first
		result := &traced.results[i]
		result.Lead = v.Lead
		if v.Lead != matrix.NoLead {
			result.Lead -= shift
		}
		if len(v.Cols) == 0 {
			continue
		}
		last := &v.Cols[len(v.Cols)-1]
		if len(shifted[last]) < len(v.Cols) {
			cols := slices.Clone(v.Cols)
			for j := range cols {
				cols[j] -= shift
			}
			shifted[last] = cols
		}
		result.Cols = shifted[last][len(shifted[last])-len(v.Cols):]
	}
	t.matrices = append(t.matrices, traced)
}

func (t *Trace) dropMatrices() {
	if t != nil {
		t.divided, t.matrices = true, nil
	}
}

func (t *Trace) finish(layout *monomial.Layout, coefs [][]uint32, basis []int32) {
	if t == nil {
		return
	}
	t.basis, t.layout = basis, layout
	for _, i := range basis {
		t.learned = append(t.learned, coefs[i])
	}
}

// Image returns the basis of the recorded run, with the means to repeat it.
func (t *Trace) Image(basis []algebra.Poly) lift.Image {
	if !t.divided {
		return lift.Image{Polys: basis, Replay: t.replayMatrices}
	}
	return lift.Image{Polys: basis, Replay: func(ctx context.Context, p uint32) ([][]uint32, error) {
		polys, err := t.replayScript(ctx, p)
		if err != nil {
			return nil, err
		}
		return lift.Align(basis, polys)
	}}
}

func (t *Trace) replayMatrices(ctx context.Context, p uint32) ([][]uint32, error) {
	field := gf.NewSmall(p, t.isa)
	coefs, err := monicTails(field, t.inputs)
	if err != nil {
		return nil, err
	}
	for _, input := range t.adopted {
		coefs = append(coefs, coefs[input])
	}
	r, ok := t.replayers.Get().(*replayer)
	if !ok {
		r = &replayer{Eliminator: matrix.NewEliminator[uint32](1)}
	}
	defer t.replayers.Put(r)
	r.arena.Reset()
	for _, m := range t.matrices {
		if coefs, err = r.replay(ctx, m, matrix.System[uint32]{Matrix: m.Matrix, Field: field, Coefs: coefs}); err != nil {
			return nil, err
		}
	}

	image := make([][]uint32, len(t.basis))
	for k, i := range t.basis {
		image[k] = append(make([]uint32, 0, 1+len(coefs[i])), 1)
		for j, c := range coefs[i] {
			if t.learned[k][j] != 0 {
				image[k] = append(image[k], c)
			} else if c != 0 {
				return nil, lift.ErrUnlucky
			}
		}
	}
	return image, nil
}

// A replayer is the room that one replay needs.
type replayer struct {
	*matrix.Eliminator[uint32]
	arena pages.Arena[uint32] // for coefficients
}

// replay returns s.Coefs with the results of m entered.
func (r *replayer) replay(ctx context.Context, m tracedMatrix, s matrix.System[uint32]) (_ [][]uint32, err error) {
	var vectors []matrix.Vector[uint32]
	if m.replace != nil {
		vectors, err = r.Remainders(ctx, s, nil)
	} else {
		vectors, err = r.Echelon(ctx, s, nil)
		slices.Reverse(vectors)
	}
	if err != nil {
		return nil, err
	}
	if len(vectors) != len(m.results) {
		return nil, lift.ErrUnlucky
	}
	for k, v := range vectors {
		coefs := r.arena.Take(len(m.results[k].Cols))
		switch {
		case !v.Spread(coefs, m.results[k].Cols) || v.Lead != m.results[k].Lead:
			return nil, lift.ErrUnlucky
		case m.replace != nil:
			s.Coefs[m.replace[k]] = coefs
		default:
			s.Coefs = append(s.Coefs, coefs)
		}
	}
	return s.Coefs, nil
}

func (t *Trace) replayScript(ctx context.Context, p uint32) ([]algebra.Poly, error) {
	e, err := newEngine(gf.NewSmall(p, t.isa), t.ring.WithCharacteristic(big.NewInt(int64(p))), t.inputs, Config{Method: Matrices, Threads: 1, ISA: t.isa})
	if err != nil {
		return nil, err
	}
	e.taste.settled = true
	e.repack(t.layout) // an overflow would divide the rounds differently
	for _, input := range t.adopted {
		e.Adopt(input)
	}
	for _, s := range t.script {
		switch {
		case slices.ContainsFunc(s.Pairs, func(p algebra.Pair) bool { return !e.holds(p) }):
			err = lift.ErrUnlucky
		case s.Len() == 0 && s.asMatrix:
			e.setTaste(!e.taste.janet)
		case s.Len() == 0:
			e.index.Arrange(1, e.prefer)
		case s.asMatrix:
			_, err = e.Reduce(ctx, s.Batch)
		default:
			err = e.divideRound(ctx, s.Batch)
		}
		if err != nil {
			return nil, err
		}
	}
	e.Method = Adaptive
	return e.Basis(ctx)
}

// holds reports whether a pair names two elements of one component.
func (e *skeleton) holds(p algebra.Pair) bool {
	component := func(i int) int { return e.unpack(e.ring.One(), e.polys[e.inputs+i].lead).Component() }
	return e.inputs+max(p.I, p.J) < len(e.polys) && component(p.I) == component(p.J)
}
