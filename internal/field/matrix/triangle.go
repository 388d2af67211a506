package matrix

import (
	"context"
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A Sparse row has its entries in any order, and no column twice.
type Sparse[T comparable] struct {
	Cols  []uint32
	Coefs []T
}

// Append adds an entry to s.
func (s *Sparse[T]) Append(column uint32, c T) {
	s.Cols, s.Coefs = append(s.Cols, column), append(s.Coefs, c)
}

// Take returns a copy of s without spare room, and empties s.
func (s *Sparse[T]) Take() Sparse[T] {
	row := Sparse[T]{slices.Clone(s.Cols), slices.Clone(s.Coefs)}
	s.Cols, s.Coefs = s.Cols[:0], s.Coefs[:0]
	return row
}

// Unlabelled is the label of a column whose multiples are of no interest.
const Unlabelled = ^uint32(0)

// A Triangle is a square matrix with ones on the diagonal and zeros below, in any field.
// Where the Eliminator tells what is left of a row, a Triangle tells what was taken from it.
type Triangle[T comparable] struct {
	Tails  []Sparse[T] // by row: the entries beyond the diagonal
	Labels []uint32    // by row
}

// Solve writes each target as a combination of the rows. It returns the multiples that
// are not zero, each under the label of its row. The time goes with the rows that are met.
func (t Triangle[T]) Solve(ctx context.Context, f Arithmetic[T], threads int, targets []Sparse[T]) ([]Sparse[T], error) {
	solutions := make([]Sparse[T], len(targets))
	solvers := make([]solver[T], min(threads, passesFor(len(targets))))
	return solutions, parallel.For(ctx, threads, passesFor(len(targets)), func(worker, i int) error {
		if solvers[worker] == nil {
			solvers[worker] = t.solver(f)
		}
		from, to := i*lanes, min((i+1)*lanes, len(targets))
		return solvers[worker].solve(ctx, solutions[from:to], targets[from:to])
	})
}

// A solver is one goroutine's room. It takes at most gf.Lanes targets at a time.
type solver[T comparable] interface {
	solve(ctx context.Context, solutions, targets []Sparse[T]) error
}

func (t Triangle[T]) solver(f Arithmetic[T]) solver[T] {
	pending := make(agenda, (len(t.Tails)+63)/64)
	if small, ok := any(f).(*gf.Small); ok {
		return any(&laneSolver{Triangle: any(t).(Triangle[uint32]), field: small, pending: pending, acc: gf.NewColumns[uint32](len(t.Tails))}).(solver[T])
	}
	return &rowSolver[T]{Triangle: t, field: f, pending: pending, acc: make([]T, len(t.Tails))}
}

// An agenda is the set of columns that may not be zero.
type agenda []uint64

func (a agenda) add(cols []uint32) {
	for _, c := range cols {
		a[c/64] |= 1 << (c % 64)
	}
}

// drain visits and removes the columns in increasing order. A visit may add later ones.
func (a agenda) drain(ctx context.Context, visit func(column int)) error {
	for w := range a {
		if a[w] != 0 && ctx.Err() != nil {
			break
		}
		for a[w] != 0 {
			column := 64*w + bits.TrailingZeros64(a[w])
			a[w] &= a[w] - 1
			visit(column)
		}
	}
	return ctx.Err()
}

type rowSolver[T comparable] struct {
	Triangle[T]
	field   Arithmetic[T]
	pending agenda
	acc     []T
	found   Sparse[T]
}

func (s *rowSolver[T]) solve(ctx context.Context, solutions, targets []Sparse[T]) error {
	for i, target := range targets {
		s.pending.add(target.Cols)
		for k, column := range target.Cols {
			s.acc[column] = target.Coefs[k]
		}
		if err := s.pending.drain(ctx, s.clear); err != nil {
			return err
		}
		solutions[i] = s.found.Take()
	}
	return nil
}

func (s *rowSolver[T]) clear(column int) {
	var zero T
	c, tail := s.acc[column], s.Tails[column]
	if c == zero {
		return
	}
	if label := s.Labels[column]; label != Unlabelled {
		s.found.Append(label, c)
	}
	s.acc[column], c = zero, s.field.Neg(c)
	s.pending.add(tail.Cols)
	for k, later := range tail.Cols {
		s.acc[later] = s.field.MulAdd(c, tail.Coefs[k], s.acc[later])
	}
}

type laneSolver struct {
	Triangle[uint32]
	field   *gf.Small
	pending agenda
	acc     []gf.Column[uint32]
	panel   gf.Panel[uint32]
	found   [lanes]Sparse[uint32]
}

func (s *laneSolver) solve(ctx context.Context, solutions, targets []Sparse[uint32]) error {
	for l, target := range targets {
		s.pending.add(target.Cols)
		for k, column := range target.Cols {
			s.acc[column][l] = target.Coefs[k]
		}
	}
	err := s.pending.drain(ctx, s.clear)
	for l := range solutions {
		solutions[l] = s.found[l].Take()
	}
	return err
}

func (s *laneSolver) clear(column int) {
	c, tail := &s.acc[column], s.Tails[column]
	if c.IsZero() {
		return
	}
	values := *c
	nonzero := s.field.Prepare(c)
	for label := s.Labels[column]; label != Unlabelled && nonzero != 0; nonzero &= nonzero - 1 {
		l := bits.TrailingZeros16(nonzero)
		s.found[l].Append(label, values[l])
	}
	s.pending.add(tail.Cols)
	s.panel.Reset()
	s.panel.Add(c, tail.Coefs)
	s.field.Subtract(s.acc, tail.Cols, &s.panel)
	*c = gf.Column[uint32]{}
}
