package parametric

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
	"github.com/groebner/groebner/internal/run/parallel"
)

// A stage of Zippel's interpolation frees one parameter.
type stage struct {
	parameter int
	extents   []extent // by part
}

func (st stage) points() (n int) {
	for _, e := range st.extents {
		n = max(n, e.points())
	}
	return n
}

// plan returns the stages for n parameters. The one of the highest degree is the last,
// where it adds nothing to the number of lines.
func (s *sampler[T]) plan(ctx context.Context, n int) (stages []stage, err error) {
	point := randomPoint(s.Field, s.random, n)
	for v := range n {
		extents, _, err := s.survey(ctx, line[T]{s.Field, point, v})
		if err != nil {
			return nil, err
		}
		stages = append(stages, stage{v, extents})
	}
	slices.SortStableFunc(stages, func(a, b stage) int { return cmp.Compare(a.points(), b.points()) })
	return stages, nil
}

// A sparse part has terms for each of its polynomials, with exponents by stage.
type sparse[T comparable] = [][]zippel.TermOf[T]

// interpolate returns the parts that are wanted, and nil for the others.
func (s *sampler[T]) interpolate(ctx context.Context, stages []stage, wanted []bool) ([]sparse[T], error) {
	n := len(stages)
	grid := zippel.Grid[T]{Ring: s.Ring, Anchor: randomPoint(s.Field, s.random, n), Ratio: randomPoint(s.Field, s.random, n)}
	values, err := s.evaluate(ctx, 0, gridLine(grid, stages, 0, 0), grid.Anchor[:1], slices.Repeat([]int{1}, len(wanted)))
	if err != nil {
		return nil, err
	}
	known := make([]sparse[T], len(wanted))
	for part := range known {
		for i := 0; wanted[part] && i < len(values[part]); i++ {
			known[part] = append(known[part], grid.Constant(values[part][i][0]))
		}
	}
	for k := 0; k < n && err == nil; k++ {
		err = s.extend(ctx, grid, stages, k, known)
	}
	return known, err
}

// gridLine returns line i of stage k, counting from 0.
func gridLine[T comparable](g zippel.Grid[T], stages []stage, k, i int) line[T] {
	l := line[T]{g.Field, make([]T, len(stages)), stages[k].parameter}
	for j, st := range stages {
		if l.point[st.parameter] = g.Anchor[j]; j < k {
			l.point[st.parameter] = gf.Pow(g.Field, g.Ratio[j], uint64(i+1))
		}
	}
	return l
}

// extend takes the known parts through stage k.
func (s *sampler[T]) extend(ctx context.Context, grid zippel.Grid[T], stages []stage, k int, known []sparse[T]) error {
	extents, threads := stages[k].extents, len(s.replayers)
	needs, later := make([]int, len(known)), 0 // the lines for each part
	for part, e := range slices.Backward(extents) {
		for i := 0; e.den > 0 && i < len(known[part]); i++ {
			needs[part] = max(needs[part], len(known[part][i]))
		}
		if part >= len(s.basis) && e.den > 0 {
			later = max(later, needs[part])
			needs[part] = later
		}
	}
	if err := s.reserve(ctx, stages[k].points()); err != nil {
		return err
	}
	sections := make([][][]univariate.Poly[T], slices.Max(needs))
	err := parallel.For(ctx, threads, len(sections), func(worker, i int) (err error) {
		needed := slices.Clone(extents)
		for part, n := range needs {
			if i >= n {
				needed[part] = extent{}
			}
		}
		sections[i], err = s.section(ctx, worker, gridLine(grid, stages, k, i), needed)
		return err
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, threads, len(known), func(_, part int) error {
		if known[part] == nil || extents[part].den == 0 {
			for _, terms := range known[part] {
				for i, t := range terms {
					terms[i].Exponents = append(slices.Clip(t.Exponents), 0)
				}
			}
			return nil
		}
		return ratfun.Run(ctx, func(a *ratfun.Arith) error {
			g, i := grid, -1
			g.Spend = a.Spend
			if known[part] = g.Extend(known[part], k, func() []univariate.Poly[T] { i++; return sections[i][part] }); known[part] == nil {
				return lift.ErrUnlucky
			}
			return nil
		})
	})
}

// agrees reports, for each part, whether it is a multiple of the sampled one on a random
// line in each of n directions. Then its ratio to that depends on no parameter.
func (s *sampler[T]) agrees(ctx context.Context, n int, parts [][]ratfun.Poly) ([]bool, error) {
	right := slices.Repeat([]bool{true}, len(parts))
	for v := range n {
		l := line[T]{s.Field, randomPoint(s.Field, s.random, n), v}
		_, section, err := s.survey(ctx, l)
		if err != nil {
			return nil, err
		}
		err = parallel.For(ctx, len(s.replayers), len(parts), func(_, part int) error {
			lines, first := section[part], l.restrict(parts[part][0])
			if len(first) == 0 || len(lines[0]) == 0 {
				return lift.ErrUnlucky
			}
			scale := s.Field.Mul(first[len(first)-1], s.Field.Inv(lines[0][len(lines[0])-1]))
			right[part] = right[part] && slices.EqualFunc(parts[part], lines, func(p ratfun.Poly, u univariate.Poly[T]) bool {
				return ctx.Err() == nil && slices.Equal(l.restrict(p), s.Scaled(u, scale))
			})
			return ctx.Err()
		})
		if err != nil {
			return nil, err
		}
	}
	return right, nil
}
