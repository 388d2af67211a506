package parametric

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
)

// A line is a point of which one parameter, or none, is free.
type line[T comparable] struct {
	field gf.Field[T]
	point []T
	free  int
}

// restrict returns p on l.
func (l line[T]) restrict(p ratfun.Poly) (u univariate.Poly[T]) {
	f := l.field
	for _, t := range p {
		value, degree := f.FromBig(t.Coef.Big()), 0
		for _, power := range t.Monomial {
			if int(power.Var) == l.free {
				degree = int(power.Exp)
			} else {
				value = f.Mul(value, gf.Pow(f, l.point[power.Var], uint64(power.Exp)))
			}
		}
		u = append(u, make([]T, max(degree+1-len(u), 0))...)
		u[degree] = f.Add(u[degree], value)
	}
	return u.Trim()
}

// A sampler finds the parts of an outcome on lines, over one field.
//
// A part is a list of coprime polynomials, known up to a factor. First come the elements
// of the basis. Then comes one polynomial for each step, with those factors of its
// determinant's numerator that no earlier step has.
type sampler[T comparable] struct {
	*trace
	*univariate.Nodes[T]
	random    *rand.Rand
	mixture   []T            // random weights, with which a sum has all denominators
	replayers []*replayer[T] // by worker, once it has started
}

func newSampler[T comparable](t *trace, field gf.Field[T], threads int) *sampler[T] {
	s := &sampler[T]{
		trace: t, Nodes: univariate.Ring[T]{Field: field}.Nodes(), random: newRandom(),
		replayers: make([]*replayer[T], threads),
	}
	s.mixture = randomPoint(field, s.random, t.width)
	return s
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64())) }

func randomPoint[T comparable](field gf.Field[T], random *rand.Rand, n int) []T {
	point := make([]T, n)
	for i := range point {
		point[i] = field.Random(random)
	}
	return point
}

func (t *trace) parts() int { return len(t.basis) + t.steps }

// An extent says how a part depends on one parameter. The zero value says that it does not,
// or is not wanted.
type extent struct{ num, den int } // the coefficients of the fraction that is reconstructed

func (e extent) points() int { return e.num + e.den }

// maxPoints bounds those of a line, since the Nodes take room for their square.
const maxPoints = 1 << 13

// errUnsuited leaves the job to the exact route.
var errUnsuited = errors.New("the degrees are too high to interpolate")

// reserve provides n nodes.
func (s *sampler[T]) reserve(ctx context.Context, n int) error {
	if n > maxPoints {
		return errUnsuited
	}
	for len(s.Points) < n && ctx.Err() == nil {
		s.Add(s.Field.Random(s.random))
	}
	return ctx.Err()
}

// evaluate returns, by part and coefficient, the values at so many of the xs on l.
// An element's are those of the monic one.
func (s *sampler[T]) evaluate(ctx context.Context, worker int, l line[T], xs []T, counts []int) ([][][]T, error) {
	if s.replayers[worker] == nil {
		s.replayers[worker] = newReplayer(s.trace, s.Field)
	}
	r, values := s.replayers[worker], make([][][]T, len(counts))
	sources := func(part int) []gf.Column[T] {
		if part < len(s.basis) {
			return r.poly(s.basis[part])
		}
		return r.determinants[part-len(s.basis):][:1]
	}
	for part, n := range counts {
		if n > 0 {
			values[part] = slices.Collect(slices.Chunk(make([]T, n*len(sources(part))), n))
		}
	}
	var inputs []univariate.Poly[T]
	for _, f := range s.inputs {
		for _, c := range f.Coefs {
			inputs = append(inputs, l.restrict(c))
		}
	}
	for from, end := 0, slices.Max(counts); from < end; from += gf.Lanes {
		batch := xs[from:min(from+gf.Lanes, end)]
		for i, u := range inputs {
			for lane, x := range batch {
				r.coefs[i][lane] = s.At(u, x)
			}
		}
		if err := r.replay(ctx, len(batch)); err != nil {
			return nil, err
		}
		for part, n := range counts {
			for i := 0; from < n && i < len(values[part]); i++ {
				copy(values[part][i][from:], sources(part)[i][:])
			}
		}
	}
	return values, nil
}

// fraction reconstructs a determinant, or a mixture of an element's later coefficients.
func (s *sampler[T]) fraction(part int, values [][]T) (num, den univariate.Poly[T]) {
	if part >= len(s.basis) {
		return s.Fraction(values[0])
	}
	mixed := make([]T, len(values[0]))
	for i, ys := range values[1:] {
		s.Field.AddScaled(mixed, ys, s.mixture[i])
	}
	return s.Fraction(mixed)
}

// survey returns the extents of the parts on l, and the parts there.
func (s *sampler[T]) survey(ctx context.Context, l line[T]) ([]extent, [][]univariate.Poly[T], error) {
	extents, section := make([]extent, s.parts()), make([][]univariate.Poly[T], s.parts())
	for n := gf.Lanes; slices.Contains(extents, extent{}); n *= 2 {
		if err := s.reserve(ctx, n); err != nil {
			return nil, nil, err
		}
		counts := make([]int, len(extents))
		for part, e := range extents {
			if e.den == 0 {
				counts[part] = n
			}
		}
		values, err := s.evaluate(ctx, 0, l, s.Points, counts)
		if err != nil {
			return nil, nil, err
		}
		for part := range values {
			if counts[part] == 0 || ctx.Err() != nil {
				continue
			}
			if num, den := s.fraction(part, values[part]); den != nil {
				extents[part] = extent{max(len(num), 1), len(den)}
				section[part] = s.cleared(part, values[part], num, den)
			}
		}
	}
	s.separate(section)
	for part, lines := range section {
		if !slices.ContainsFunc(lines, func(u univariate.Poly[T]) bool { return len(u) > 1 }) {
			extents[part] = extent{}
		}
	}
	return extents, section, nil
}

// section returns on l the parts that have an extent. With a determinant, those before it
// that depend on the parameter must have one too.
func (s *sampler[T]) section(ctx context.Context, worker int, l line[T], extents []extent) ([][]univariate.Poly[T], error) {
	counts, section := make([]int, len(extents)), make([][]univariate.Poly[T], len(extents))
	for part, e := range extents {
		counts[part] = e.points()
	}
	values, err := s.evaluate(ctx, worker, l, s.Points, counts)
	if err != nil {
		return nil, err
	}
	for part, e := range extents {
		if e.den == 0 {
			continue
		}
		num, den := s.fraction(part, values[part])
		if e != (extent{max(len(num), 1), len(den)}) {
			return nil, lift.ErrUnlucky
		}
		if section[part] = s.cleared(part, values[part], num, den); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	s.separate(section)
	return section, nil
}

// cleared returns a part times the denominator of its fraction. It overwrites the values.
func (s *sampler[T]) cleared(part int, values [][]T, num, den univariate.Poly[T]) []univariate.Poly[T] {
	if part >= len(s.basis) {
		return []univariate.Poly[T]{num}
	}
	lines, scales := []univariate.Poly[T]{den}, s.Values(den, s.Points[:len(num)])
	for _, ys := range values[1:] {
		for i, scale := range scales {
			ys[i] = s.Field.Mul(ys[i], scale)
		}
		lines = append(lines, s.Interpolate(ys[:len(scales)]))
	}
	return lines
}

// separate leaves each determinant only its new factors. They lose their multiplicity
// too, except in a small characteristic, where a factor may be a power on some lines.
func (s *sampler[T]) separate(section [][]univariate.Poly[T]) {
	seen, large := s.One(), s.Field.Characteristic().Cmp(big.NewInt(maxPoints)) > 0
	for _, lines := range section[len(s.basis):] {
		if len(lines) == 0 || len(lines[0]) <= 1 {
			continue
		}
		u := lines[0]
		for g := s.GCD(u, seen); len(g) > 1; g = s.GCD(u, g) {
			u = s.Quo(u, g)
		}
		if large {
			u = s.Quo(u, s.GCD(u, s.Derivative(u)))
		}
		lines[0], seen = u, s.Mul(seen, u)
	}
}
