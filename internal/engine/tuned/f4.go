package tuned

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/field/matrix"
)

// reduceAsMatrix is one step of F4. It describes the matrix in out.
func (e *Engine[T]) reduceAsMatrix(ctx context.Context, batch engine.Batch, judge referee, out *engine.Outcome) error {
	start := time.Now()
	m, err := e.tasteful(func() (*matrix.Matrix, error) { return e.matrixOf(ctx, batch, judge) })
	out.Symbolic += time.Since(start)
	if err != nil {
		return err
	}
	var vectors []matrix.Vector[T]
	usage := e.trace.usage(m)
	if e.Exact {
		vectors, err = e.eliminator.Echelon(ctx, e.system(m), usage)
	} else {
		vectors, err = e.eliminator.RandomEchelon(ctx, e.system(m))
	}
	if err != nil {
		return err
	}
	polys, vectors := e.extract(vectors)
	slices.Reverse(polys) // least lead first, which gives the criterion less to undo
	slices.Reverse(vectors)
	for i, f := range polys {
		e.add(f, vectors[i].Coefs)
	}
	if len(polys) > 0 {
		e.trace.addStep(batch, true)
	}
	traceMatrix(e.trace, m, usage, vectors, nil)
	out.Rows, out.Columns = m.Size()
	return nil
}

func (e *skeleton) matrixOf(ctx context.Context, batch engine.Batch, judge referee) (*matrix.Matrix, error) {
	b := e.newMatrix()
	b.addPairs(batch.Pairs)
	for _, i := range batch.Inputs {
		b.addTarget(int32(i), b.columns.Intern(e.monomials.At(e.polys[i].lead)))
	}
	return b.build(ctx, judge, false)
}

func (e *Engine[T]) system(m *matrix.Matrix) matrix.System[T] {
	return matrix.System[T]{Matrix: m, Field: e.field, Coefs: e.coefs}
}

// addPairs enters both halves of each pair. Of those with the same lcm, one is the
// pivot and the others are targets.
func (b *builder) addPairs(pairs []algebra.Pair) {
	type half struct {
		lcm  monomial.ID
		poly int32
	}
	halves, lcm := make([]half, 0, 2*len(pairs)), b.layout.New()
	for _, p := range pairs {
		id := b.columns.Intern(b.lcm(lcm, p))
		halves = append(halves, half{id, int32(b.inputs + p.I)}, half{id, int32(b.inputs + p.J)})
	}
	slices.SortFunc(halves, func(g, h half) int {
		if g.lcm != h.lcm {
			return cmp.Compare(g.lcm, h.lcm)
		}
		return b.prefer(g.poly, h.poly)
	})
	b.admitColumns()
	for _, h := range slices.Compact(halves) {
		if b.hasPivot(h.lcm) {
			b.addTarget(h.poly, h.lcm)
		} else {
			b.addPivot(h.poly, h.lcm)
		}
	}
}

// reduceTailsAsMatrix replaces the tails of the given elements by their remainders.
func (e *Engine[T]) reduceTailsAsMatrix(ctx context.Context, elements []int32, judge referee) error {
	b := e.newMatrix()
	for _, i := range elements {
		b.addTarget(i, b.columns.Intern(e.monomials.At(e.polys[i].lead)))
	}
	m, err := b.build(ctx, judge, true)
	if err != nil {
		return err
	}
	usage := e.trace.usage(m)
	vectors, err := e.eliminator.Remainders(ctx, e.system(m), usage)
	if err != nil {
		return err
	}
	polys, vectors := e.extract(vectors)
	for k, i := range elements {
		polys[k].lead = e.polys[i].lead
		e.polys[i], e.coefs[i] = polys[k], vectors[k].Coefs
	}
	traceMatrix(e.trace, m, usage, vectors, elements)
	return nil
}
