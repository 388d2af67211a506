package parametric

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
)

// A trace is the productive part of a run at a random point. It holds in any field, and
// at nearly all points.
type trace struct {
	inputs     []Poly
	reductions []reduction // each makes the next polynomial
	offsets    []int       // by polynomial, and one more: where its coefficients start
	width      int         // the most columns of a matrix
	steps      int

	basis  []int                // the polynomials of the result
	shape  [][]algebra.Monomial // their monomials
	report func()
}

// A reduction subtracts some monic rows from one, and leaves the given columns.
type reduction struct {
	row
	by   []row
	left []uint32
	step int // in whose determinant the lead counts, or -1 if that is 1
}

// A learner is the arithmetic of one point, which records a trace.
type learner[T comparable] struct {
	*trace
	ctx   context.Context
	field gf.Field[T]
	polys [][]T
	sum   []T
}

// learn runs j at a point.
func learn[T comparable](ctx context.Context, j Job, field gf.Field[T], point []T) (*trace, error) {
	var l *learner[T]
	r, err := j.complete(ctx, func(inputs []Poly) (arithmetic, error) {
		l = &learner[T]{trace: &trace{inputs: inputs, offsets: []int{0}}, ctx: ctx, field: field}
		for _, f := range inputs {
			coefs := make([]T, len(f.Coefs))
			for i, c := range f.Coefs {
				value := line[T]{field, point, -1}.restrict(c)
				if len(value) == 0 {
					return nil, lift.ErrUnlucky
				}
				coefs[i] = value[0]
			}
			l.add(coefs)
		}
		return l, nil
	})
	if err != nil {
		return nil, err
	}
	for _, poly := range r.basis {
		l.shape = append(l.shape, r.monomials(poly))
	}
	l.basis, l.report = r.basis, r.report
	return l.trace, nil
}

func (l *learner[T]) add(coefs []T) {
	l.offsets, l.polys = append(l.offsets, l.offsets[len(l.polys)]+len(coefs)), append(l.polys, coefs)
}

func (l *learner[T]) endStep() {
	l.steps++
}

func (l *learner[T]) reduce(r row, pivots []row, tail bool) (row, error) {
	var zero T
	l.width = max(l.width, len(pivots))
	l.sum = append(l.sum, make([]T, l.width-len(l.sum))...)
	for i, c := range r.columns {
		l.sum[c] = l.polys[r.poly][i]
	}
	done, first := reduction{row: r, step: l.steps}, int(slices.Min(r.columns))
	var coefs []T
	for c := first; c < len(pivots); c++ {
		value, pivot := l.sum[c], pivots[c]
		if l.sum[c] = zero; value == zero {
			continue
		} else if pivot.columns == nil || tail && c == first {
			done.left, coefs = append(done.left, uint32(c)), append(coefs, value)
			continue
		}
		value, done.by = l.field.Neg(value), append(done.by, pivot)
		for i, coef := range l.polys[pivot.poly][1:] {
			later := &l.sum[pivot.columns[i+1]]
			*later = l.field.MulAdd(value, coef, *later)
		}
	}
	if len(coefs) == 0 {
		return row{}, l.ctx.Err()
	}
	if tail {
		done.step = -1
	}
	l.field.Scale(coefs, l.field.Inv(coefs[0]))
	l.reductions = append(l.reductions, done)
	l.add(coefs)
	return row{len(l.polys) - 1, done.left}, l.ctx.Err()
}

// A replayer is one goroutine's room to follow a trace. Each value has a lane for each
// of several points, which share the work on indices, and each inversion.
type replayer[T comparable] struct {
	*trace
	field        gf.Field[T]
	coefs        []gf.Column[T] // as trace.offsets has them
	determinants []gf.Column[T] // by step, and one for what follows the last
	sum          []gf.Column[T] // by column
}

func newReplayer[T comparable](t *trace, field gf.Field[T]) *replayer[T] {
	return &replayer[T]{
		t, field, make([]gf.Column[T], t.offsets[len(t.offsets)-1]), make([]gf.Column[T], t.steps+1), make([]gf.Column[T], t.width),
	}
}

func (r *replayer[T]) poly(i int) []gf.Column[T] { return r.coefs[r.offsets[i]:r.offsets[i+1]] }

// replay takes the inputs' coefficients in the first n lanes to all the others.
func (r *replayer[T]) replay(ctx context.Context, n int) error {
	f, multiples := r.field, new(gf.Column[T])
	for s := range r.determinants {
		for l := range n {
			r.determinants[s][l] = f.One()
		}
	}
	for k, todo := range r.reductions {
		for i, c := range todo.columns {
			r.sum[c] = r.poly(todo.poly)[i]
		}
		for _, pivot := range todo.by {
			*multiples, r.sum[pivot.columns[0]] = r.sum[pivot.columns[0]], gf.Column[T]{}
			for l, c := range multiples[:n] {
				multiples[l] = f.Neg(c)
			}
			gf.AddProducts(f, r.sum, pivot.columns[1:], r.poly(pivot.poly)[1:], multiples[:n])
		}
		result := r.poly(len(r.inputs) + k)
		for i, c := range todo.left {
			result[i], r.sum[c] = r.sum[c], gf.Column[T]{}
		}
		if err := ctx.Err(); err != nil {
			return err
		} else if todo.step < 0 {
			continue
		}
		scales, determinants := append(multiples[:0], result[0][:n]...), &r.determinants[todo.step]
		for l, lead := range scales {
			determinants[l] = f.Mul(determinants[l], lead)
		}
		if !gf.InvertAll(f, scales) {
			return lift.ErrUnlucky
		}
		for i := range result {
			for l, scale := range scales {
				result[i][l] = f.Mul(result[i][l], scale)
			}
		}
	}
	return nil
}
