package ideal

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A tagging is a free module of pairs (head, tag), ranked so as to eliminate the head.
// In a Gröbner basis of some pairs, those with the head 0 are a basis of the tags of all
// such combinations. Syzygies, intersections and quotients are each of that form.
type tagging struct {
	*algebra.Ring
	heads int // the components that come first
}

// newTagging returns the tagging with the given degrees of its components. They are
// chosen to keep homogeneous input so.
func newTagging(like *algebra.Ring, heads, tags []int) (tagging, error) {
	ranking := order.Groups(len(heads), len(tags)).Shifted(slices.Concat(heads, tags)...)
	ring, err := like.Scalars().Module(len(heads)+len(tags), ranking)
	return tagging{ring, len(heads)}, err
}

// shift returns the nearest degree that a component can have.
func shift(degree int64) int { return int(min(max(degree, -math.MaxInt32), math.MaxInt32)) }

// A piece is a polynomial or a vector, put at some component of a longer vector.
type piece struct {
	at int
	algebra.Poly
}

// join returns the sum of pieces.
func (t tagging) join(pieces ...piece) algebra.Poly {
	b, m := algebra.NewBuilder(t.Ring), t.One()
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
func (t tagging) appendHeads(ctx context.Context, rows []algebra.Poly, at int, polys []algebra.Poly) ([]algebra.Poly, error) {
	moved, err := rings.Move(ctx, polys, t.Ring, func(dst, src algebra.Monomial) {
		copy(dst, src)
		dst[t.Vars()] += int32(at)
	})
	return append(rows, moved...), err
}

func (t tagging) inHead(lead poly.Term) bool { return lead.Component < t.heads }

// kernel returns, in the ring or module to, the tags of the elements of rows with the head 0.
func (t tagging) kernel(ctx context.Context, rows *span, to *algebra.Ring) (*span, error) {
	return rows.extract(ctx, to, t.inHead, func(dst, src algebra.Monomial) {
		copy(dst, src)
		dst[t.Vars()] -= int32(t.heads)
	})
}

// degree returns the greatest degree that a term of f has in ring, and 0 for 0.
func degree(ring *algebra.Ring, f algebra.Poly) (d int64) {
	for i := range f.Len() {
		if e := ring.Degree(f.Monomial(i)); i == 0 || e > d {
			d = e
		}
	}
	return d
}

// degrees returns those of the generators in ring, as shifts.
func (s *span) degrees(ring *algebra.Ring) []int {
	degrees := make([]int, len(s.gens))
	for i, g := range s.gens {
		degrees[i] = shift(degree(ring, g))
	}
	return degrees
}

// A tagged is the span of the pairs (g, e), with a component e for each generator g.
// So each of its elements says in its tag how the generators combine to its head.
type tagged struct {
	tagging
	rows *span
}

// tag returns the tagged generators, with their basis. That is in grevlex unless the
// order follows the degree, and never left to a race, since cofactors depend on it.
func (s *span) tag(ctx context.Context, certify bool) (*tagged, error) {
	if t := s.tagged.Load(); t != nil && (t.rows.proved || !certify) {
		return t, nil
	}
	t, err := workshop{span: s}.tagGenerators(ctx, false, certify)
	if err == nil {
		s.tagged.Store(t)
	}
	return t, err
}

// tagGenerators returns the tagged generators, with their basis or only its syzygies.
func (w workshop) tagGenerators(ctx context.Context, onlySyzygies, certify bool) (*tagged, error) {
	s := w.span
	ring, _, _ := w.material()
	rows := make([]algebra.Poly, len(s.gens))
	t, err := newTagging(ring, rings.Shifts(ring), s.degrees(ring))
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		rows[i] = t.join(piece{0, s.gens[i]}, piece{t.heads + i, unit(ring.Scalars(), 0)})
	}
	fresh := newSpan(rows, &s.opts)
	fresh.opts.Certify = fresh.opts.Certify || certify
	var until func(poly.Term) bool
	if onlySyzygies {
		until = t.inHead
	}
	basis, err := fresh.completeUntil(ctx, t.Ring, rows, 0, until)
	return &tagged{t, basis}, err
}

// Syzygies returns the module of the vectors c for which the sum of c[i] times the i-th
// generator is 0. It is ranked term over position, with each component shifted by the
// degree of its generator, so that homogeneous generators have homogeneous syzygies.
func (a *Ideal[E]) Syzygies(ctx context.Context) (*Ideal[poly.Vector], error) {
	s := a.span()
	return makeIdeal[poly.Vector](ctx, s, func(ctx context.Context) (*span, error) {
		ring, _, _ := workshop{span: s}.material()
		to, err := s.ring.Scalars().Module(len(s.gens), order.TermOverPosition.Shifted(s.degrees(ring)...))
		if err != nil {
			return nil, err
		}
		var syzygies *span
		if t := s.tagged.Load(); t != nil {
			syzygies, err = t.kernel(ctx, t.rows, to)
		} else {
			syzygies, err = inEitherOrder(ctx, s, func(ctx context.Context, w workshop) (*span, error) {
				t, err := w.tagGenerators(ctx, true, false)
				if err != nil {
					return nil, err
				}
				return t.kernel(ctx, t.rows, to)
			})
		}
		if err == nil {
			syzygies.proved = syzygies.proved && s.proved
		}
		return syzygies, err
	})
}
