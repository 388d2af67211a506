package ideal

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/arith"
	"github.com/groebner/groebner/internal/raw"
	"github.com/groebner/groebner/internal/rings"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A tagging is a free module of pairs (head, tag), ranked so as to eliminate the head.
// In a Gröbner basis of some pairs, those with the head 0 are a basis of the tags of all
// such combinations. Syzygies, intersections and quotients are each of that form.
type tagging struct {
	*raw.Ring
	heads int // the components that come first
}

// newTagging returns the tagging with the given degrees of its components. They are
// chosen to keep homogeneous input so.
func newTagging(like *raw.Ring, heads, tags []int) (tagging, error) {
	ranking := order.Groups(len(heads), len(tags)).Shifted(slices.Concat(heads, tags)...)
	ring, err := like.Scalars().Module(len(heads)+len(tags), ranking)
	return tagging{ring, len(heads)}, err
}

// shift returns the nearest degree that a component can have.
func shift(degree int64) int { return int(min(max(degree, -math.MaxInt32), math.MaxInt32)) }

// A piece is a polynomial or a vector, put at some component of a longer vector.
type piece struct {
	at int
	raw.Poly
}

// join returns the sum of pieces.
func (t tagging) join(pieces ...piece) raw.Poly {
	b, m := raw.NewBuilder(t.Ring), t.One()
	var num, den big.Int
	for _, p := range pieces {
		for i := range p.Len() {
			copy(m, p.Monomial(i))
			m[t.Vars()] += int32(p.at)
			p.Fraction(i, &num, &den)
			b.AddFraction(m, &num, &den)
		}
	}
	return b.Build()
}

// appendHeads appends polys to rows, each put at a component and without a tag.
func (t tagging) appendHeads(ctx context.Context, rows []raw.Poly, at int, polys []raw.Poly) ([]raw.Poly, error) {
	moved, err := rings.Move(ctx, polys, t.Ring, func(dst, src raw.Monomial) {
		copy(dst, src)
		dst[t.Vars()] += int32(at)
	})
	return append(rows, moved...), err
}

func (t tagging) inHead(lead poly.Term) bool { return lead.Component < t.heads }

// kernel returns, in the ring or module to, the tags of the elements of rows with the head 0.
func (t tagging) kernel(ctx context.Context, rows *span, to *raw.Ring) (*span, error) {
	return rows.extract(ctx, to, t.inHead, func(dst, src raw.Monomial) {
		copy(dst, src)
		dst[t.Vars()] -= int32(t.heads)
	})
}

// workshop returns the ring in which to compute with s, generators of s, and how many
// of those are a Gröbner basis there.
func (s *span) workshop() (ring *raw.Ring, gens []raw.Poly, known int) {
	if s.ring.Graded() {
		return s.ring, s.basis, len(s.basis)
	}
	return rings.Graded(s.ring), s.gens, 0
}

// degree returns the greatest degree that a term of f has in ring, and 0 for 0.
func degree(ring *raw.Ring, f raw.Poly) (d int64) {
	for i := range f.Len() {
		if e := ring.Degree(f.Monomial(i)); i == 0 || e > d {
			d = e
		}
	}
	return d
}

// A tagged is the span of the pairs (g, e), with a component e for each generator g.
// So each of its elements says in its tag how the generators combine to its head.
type tagged struct {
	tagging
	rows *span
}

// tag returns the tagged generators, with their basis or only its syzygies.
func (s *span) tag(ctx context.Context, onlySyzygies, certify bool) (*tagged, error) {
	if t := s.tagged.Load(); t != nil && (t.rows.proved || !certify) {
		return t, nil
	}
	ring, _, _ := s.workshop()
	degrees, rows := make([]int, len(s.gens)), make([]raw.Poly, len(s.gens))
	for i, g := range s.gens {
		degrees[i] = shift(degree(ring, g))
	}
	t, err := newTagging(ring, rings.Shifts(ring), degrees)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		rows[i] = t.join(piece{0, s.gens[i]}, piece{t.heads + i, unit(ring.Scalars(), 0)})
	}
	fresh := newSpan(rows, &s.opts)
	fresh.opts.Certify = fresh.opts.Certify || certify
	result := &tagged{tagging: t}
	if onlySyzygies {
		result.rows, err = fresh.completeUntil(ctx, t.Ring, rows, 0, t.inHead)
	} else if result.rows, err = fresh.complete(ctx, t.Ring, rows, 0); err == nil {
		s.tagged.Store(result)
	}
	return result, err
}

// Syzygies returns the module of the vectors c for which the sum of c[i] times the i-th
// generator is 0. It is ranked term over position, with each component shifted by the
// degree of its generator, so that homogeneous generators have homogeneous syzygies.
func (a *Ideal[E]) Syzygies(ctx context.Context) (*Ideal[poly.Vector], error) {
	s := a.span()
	return makeIdeal[poly.Vector](ctx, s, func(ctx context.Context) (*span, error) {
		t, err := s.tag(ctx, true, false)
		if err != nil {
			return nil, err
		}
		to, err := s.ring.Scalars().Module(len(s.gens), order.TermOverPosition.Shifted(rings.Shifts(t.Ring)[t.heads:]...))
		if err != nil {
			return nil, err
		}
		syzygies, err := t.kernel(ctx, t.rows, to)
		if err == nil {
			syzygies.proved = syzygies.proved && s.proved
		}
		return syzygies, err
	})
}

// Cofactors returns a polynomial for each generator, such that the products add up
// to f, or else [ErrNotMember]. The identity has been checked exactly.
func (a *Ideal[E]) Cofactors(ctx context.Context, f E) ([]poly.Poly, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) ([]poly.Poly, error) {
		polys := []raw.Poly{raw.Poly(f)}
		if in, err := s.contains(ctx, polys); err != nil {
			return nil, err
		} else if !in {
			return nil, ErrNotMember
		}
		rows, err := s.cofactors(ctx, polys, false)
		if err != nil {
			return nil, err
		}
		return rows[0], nil
	})
}

// Matrix returns the [Ideal.Cofactors] of each element of the basis: the matrix that
// takes the column of generators to the column of the basis.
func (a *Ideal[E]) Matrix(ctx context.Context) ([][]poly.Poly, error) {
	s := a.span()
	return within(ctx, s, func(ctx context.Context) ([][]poly.Poly, error) { return s.cofactors(ctx, s.basis, false) })
}

// cofactors reduces each (f, 0) to some (0, -c). They are reduced by the syzygies too,
// and so do not depend on the course of a computation.
func (s *span) cofactors(ctx context.Context, polys []raw.Poly, certify bool) ([][]poly.Poly, error) {
	t, err := s.tag(ctx, false, certify)
	if err != nil {
		return nil, err
	}
	heads, err := t.appendHeads(ctx, nil, 0, polys)
	if err != nil {
		return nil, err
	}
	remainders, err := t.rows.remainders(ctx, heads)
	if err != nil {
		return nil, err
	}
	matrix := make([][]poly.Poly, len(polys))
	for k, r := range remainders {
		for _, entry := range poly.Vector(r).Neg().Entries()[t.heads:] {
			matrix[k] = append(matrix[k], entry.In((*poly.Ring)(s.ring.Scalars())))
		}
		switch ok, err := s.combineTo(ctx, matrix[k], polys[k]); {
		case err != nil:
			return nil, err
		case !ok && t.rows.proved:
			return nil, ErrNotMember
		case !ok:
			return s.cofactors(ctx, polys, true)
		}
	}
	return matrix, nil
}

// combineTo reports whether the generators times cofactors add up to f.
func (s *span) combineTo(ctx context.Context, cofactors []poly.Poly, f raw.Poly) (bool, error) {
	budget := arith.NewBudget(ctx, math.MaxInt64)
	sum, one := arith.NewSum(budget, s.ring), arith.NewScalar(big.NewRat(1, 1))
	for i, g := range s.gens {
		if isZero(g) || cofactors[i].IsZero() {
			continue
		}
		product, err := arith.Mul(budget, raw.Poly(cofactors[i]), g)
		if err == nil {
			err = sum.AddMultiple(one, s.ring.One(), product)
		}
		if err != nil {
			return false, err
		}
	}
	total, err := sum.Build()
	return total.Equal(f), err
}
