package ideal

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A trial is one random case. Its elements have the type Vector even in a ring, where
// they act as vectors of length 1, so that one test serves ideals and submodules.
type trial struct {
	*testing.T
	randpoly.Source
	ring *algebra.Ring
	opts *buchberger.Options
}

type element = poly.Vector

// trials runs a test over all fields, several orders, ideals and submodules, and options.
func trials(t *testing.T, test func(trial)) {
	t.Parallel()
	orders := []string{"grevlex", "lex", "wgrevlex(2,1,3)", "grevlex(1),grevlex(2)", "grlex", "grevlex", "grevlex"}
	for seed := range 70 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := randpoly.New(seed)
			ring := randpoly.Ring(randpoly.Characteristics()[seed%5], orders[seed%7], seed%3/2*2, []string{"top", "pot", "top,shifts(0,1)"}[s.IntN(3)])
			test(trial{t, s, ring, &buchberger.Options{Reducer: buchberger.Reducer(s.IntN(3)), Certify: s.IntN(4) == 0}})
		})
	}
}

func (t trial) elements(n int) []element { return wrap[element](t.Polys(t.ring, n, 2+t.IntN(2), 2)) }
func (t trial) scalar() poly.Poly        { return poly.Poly(t.Poly(t.ring.Scalars(), 2, 1)) }
func (t trial) random() *Ideal[element]  { return t.span(t.elements(1 + t.IntN(3))...) }

func (t trial) span(gens ...element) *Ideal[element] {
	return t.made(New(t.Context(), append(gens, element(t.ring.Zero())), t.opts))
}

// made requires that a has a reduced basis, which is proved if that was asked for.
func (t trial) made(a *Ideal[element], err error) *Ideal[element] {
	t.Helper()
	require.NoError(t, err)
	plain, err := buchberger.Basis(t.Context(), a.Basis(), &buchberger.Options{Reducer: buchberger.Plain})
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(plain.Elements), fmt.Sprint(a.Basis()))
	require.True(t, a.Proved() || !t.opts.Certify)
	return a
}

func (t trial) contains(a *Ideal[element], elements ...element) bool {
	in, err := a.Contains(t.Context(), elements...)
	require.NoError(t, err)
	return in
}

func (t trial) same(want, got *Ideal[element]) {
	t.Helper()
	require.True(t, want.Equal(got), "want %v, got %v", want, got)
}

func combine(cofactors []poly.Poly, gens []element) (sum element) {
	for i, g := range gens {
		sum = sum.Add(g.Mul(cofactors[i]))
	}
	return sum
}

func TestNormalFormsAreStandardAndCanonical(t *testing.T) {
	trials(t, func(t trial) {
		a, f := t.random(), element(t.Poly(t.ring, 6, 4))
		r, err := a.Reduce(t.Context(), f)
		require.NoError(t, err)
		quotients, remainder, err := Divide(t.Context(), f, a.Basis())
		require.NoError(t, err)
		require.True(t, r.Equal(remainder))
		require.True(t, combine(quotients, a.Basis()).Add(r).Equal(f))
		for term := range r.Terms() {
			for _, lead := range a.Leads() {
				require.False(t, lead.Lead().Component == term.Component && lead.Lead().Monomial.Divides(term.Monomial))
			}
		}
		other, err := a.Reduce(t.Context(), f.Add(a.Generators()[0].Mul(t.scalar())))
		require.NoError(t, err)
		require.True(t, r.Equal(other))
		require.Equal(t, r.IsZero(), t.contains(a, f))
	})
}

func TestCofactorsRecombineAndMatrixGivesTheBasis(t *testing.T) {
	trials(t, func(t trial) {
		a := t.random()
		gens := a.Generators()
		f := gens[0].Mul(t.scalar()).Add(gens[len(gens)/2].Mul(t.scalar()))
		cofactors, err := a.Cofactors(t.Context(), f)
		require.NoError(t, err)
		require.True(t, combine(cofactors, gens).Equal(f))

		matrix, err := a.Matrix(t.Context())
		require.NoError(t, err)
		require.Len(t, matrix, len(a.Basis()))
		for k, g := range a.Basis() {
			require.True(t, combine(matrix[k], gens).Equal(g))
		}
		for m := range a.Standard() {
			_, err = a.Cofactors(t.Context(), f.Add(m))
			require.ErrorIs(t, err, ErrNotMember)
			break
		}
	})
}

func TestSyzygiesVanishAndNoneIsMissing(t *testing.T) {
	trials(t, func(t trial) {
		gens, c := t.elements(2), []poly.Poly{t.scalar(), t.scalar()}
		a := t.span(append(gens, combine(c, gens))...)
		syzygies := t.made(a.Syzygies(t.Context()))
		for _, v := range syzygies.Basis() {
			require.True(t, combine(v.Entries(), a.Generators()).IsZero())
		}
		module, one := syzygies.Generators()[0].Module(), poly.Poly(unit(t.ring.Scalars(), 0))
		require.True(t, t.contains(syzygies, module.Vector(c[0], c[1], one.Neg(), one)))
		if t.ring.Rank() == 0 {
			require.True(t, t.contains(syzygies, module.Vector(poly.Poly(gens[1]), poly.Poly(gens[0].Neg()), poly.Poly{}, poly.Poly{})))
		}
	})
}

// eliminatedByLex is the twin of Eliminate for the first few variables of ring.
func (t trial) eliminatedByLex(names []string, gone int, gens func(*algebra.Ring) []element) *Ideal[element] {
	ring, err := rings.Like(t.ring, order.Lex, names, t.ring.Rank(), order.TermOverPosition)
	require.NoError(t, err)
	lex, err := buchberger.Basis(t.Context(), gens(ring), nil)
	require.NoError(t, err)
	var free []element
	for _, f := range lex.Elements {
		if slices.Max(f.Lead().Monomial.Exponents()[:gone]) == 0 {
			free = append(free, f.In((*poly.Module)(t.ring)))
		}
	}
	return t.span(free...)
}

func moved(ring *algebra.Ring, elements []element, factor poly.Poly) (products []element) {
	for _, f := range elements {
		products = append(products, f.In((*poly.Module)(ring)).Mul(factor))
	}
	return products
}

func TestEliminateMatchesLex(t *testing.T) {
	trials(t, func(t trial) {
		a, names, gone := t.random(), slices.Clone(t.ring.Names()), 1+t.IntN(3)
		t.Shuffle(3, func(i, j int) { names[i], names[j] = names[j], names[i] })
		want := t.eliminatedByLex(names, gone, func(r *algebra.Ring) []element {
			return moved(r, a.Generators(), (*poly.Ring)(r.Scalars()).Int(1))
		})
		t.same(want, t.made(a.Eliminate(t.Context(), names[:gone]...)))
		t.same(want, t.made(Eliminate(t.Context(), a.Generators(), names[:gone], nil)))
		t.same(a, t.made(a.Eliminate(t.Context())))
		t.same(a, t.made(Eliminate(t.Context(), a.Generators(), nil, nil)))
	})
}

func TestIntersectMatchesElimination(t *testing.T) {
	trials(t, func(t trial) {
		a, b := t.span(t.elements(1+t.IntN(2))...), t.span(t.elements(1+t.ring.Rank()/2)...)
		want := t.eliminatedByLex([]string{"t", "x", "y", "z"}, 1, func(r *algebra.Ring) []element {
			ring := (*poly.Ring)(r.Scalars())
			return append(moved(r, a.Generators(), ring.Var("t")), moved(r, b.Generators(), ring.Var("t").Sub(ring.Int(1)))...)
		})
		t.same(want, t.made(a.Intersect(t.Context(), b)))
	})
}

func (t trial) multiplesOf(f poly.Poly) *Ideal[element] {
	var gens []element
	for c := range rank(t.ring) {
		gens = append(gens, element(unit(t.ring, c)).Mul(f))
	}
	return t.span(gens...)
}

func TestQuotientAndSaturation(t *testing.T) {
	trials(t, func(t trial) {
		f, g, gens := t.scalar(), t.scalar(), t.elements(2)
		a := t.span(gens[0].Mul(f).Mul(f), gens[1].Mul(g))

		// f * (a : f) is the intersection of a with the multiples of f.
		byF, byG := t.made(a.Quotient(t.Context(), f)), t.made(a.Quotient(t.Context(), g))
		t.same(t.made(a.Intersect(t.Context(), t.multiplesOf(f))), t.span(moved(t.ring, byF.Basis(), f)...))
		t.same(t.made(byF.Intersect(t.Context(), byG)), t.made(a.Quotient(t.Context(), f, g)))

		for _, by := range [][]poly.Poly{{f}, {f, g}, {}} {
			want := a
			for previous := (*Ideal[element])(nil); !want.Equal(previous); {
				previous, want = want, t.made(want.Quotient(t.Context(), by...))
			}
			t.same(want, t.made(a.Saturate(t.Context(), by...)))
		}
	})
}

func TestRadicalMembership(t *testing.T) {
	trials(t, func(t trial) {
		f, g := t.scalar(), t.scalar()
		a := t.made(t.random().Add(t.Context(), t.multiplesOf(f.Pow(2)).Basis()...))
		in, proved, err := a.RadicalContains(t.Context(), f)
		require.NoError(t, err)
		require.True(t, in)
		require.True(t, proved || !t.opts.Certify)

		in, _, err = a.RadicalContains(t.Context(), g)
		require.NoError(t, err)
		require.Equal(t, t.contains(a, t.multiplesOf(g.Pow(16)).Basis()...), in)
	})
}

func TestAddMatchesStartingOver(t *testing.T) {
	trials(t, func(t trial) {
		a, more := t.random(), t.elements(1)
		sum := t.made(a.Add(t.Context(), more...))
		t.same(t.span(append(a.Generators(), more...)...), sum)
		require.Len(t, sum.Generators(), len(a.Generators())+1)
		require.Equal(t, t.contains(a, more...), sum.Equal(a))
	})
}

func TestMeasuresAgreeWithEachOtherAndAcrossOrders(t *testing.T) {
	trials(t, func(t trial) {
		a, graded := t.random(), t
		graded.ring = rings.Graded(t.ring)
		b := graded.span(moved(graded.ring, a.Generators(), poly.Poly(unit(graded.ring.Scalars(), 0)))...)
		series, err := b.HilbertSeries(t.Context())
		require.NoError(t, err)
		series = series.Reduced()
		var sum int64
		for _, term := range series.Numerator {
			sum += term.Coefficient.Int64()
		}
		degree, _, err := a.Degree(t.Context())
		require.NoError(t, err)
		require.Equal(t, sum, degree.Int64())
		dimension, err := a.Dimension(t.Context())
		require.NoError(t, err)
		require.Equal(t, len(series.Denominator), max(dimension, 0))
		require.Equal(t, sum == 0, dimension < 0)
		if dimension <= 0 {
			require.Len(t, slices.Collect(a.Standard()), int(sum))
		}
	})
}

func TestVerifyMatchesTheDefinition(t *testing.T) {
	trials(t, func(t trial) {
		a := t.random()
		basis := a.Basis()
		for _, list := range [][]element{a.Generators(), basis, append(a.Generators(), basis...), append(a.Generators(), basis[len(basis)/2:]...)} {
			var leads []element
			for _, f := range list {
				if !f.IsZero() {
					leads = append(leads, element(term(t.ring, algebra.Poly(f).Monomial(0))))
				}
			}
			verdict, err := Verify(t.Context(), list, nil)
			require.NoError(t, err)
			require.Equal(t, t.contains(t.span(leads...), a.Leads()...), verdict.OK)
			if !verdict.OK {
				require.False(t, verdict.Remainder.IsZero() || list[verdict.I].IsZero() || list[verdict.J].IsZero())
				require.True(t, t.contains(a, verdict.Remainder))
			}
		}
	})
}
