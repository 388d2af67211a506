package ideal

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

// With z as the parameter, each answer has to be that of the specialized ideal.
func TestGenericAnswersSpecialize(t *testing.T) {
	trials(t, func(t trial) {
		gens, f, g := t.elements(1+t.IntN(3)), element(t.Poly(t.ring, 4, 3)), t.scalar()
		a, err := NewGeneric(t.Context(), gens, []string{"z"}, t.opts)
		require.NoError(t, err)
		require.True(t, a.Proved() || !t.opts.Certify)
		num, den, err := a.Reduce(t.Context(), f)
		require.NoError(t, err)
		dimension, _, err := a.Dimension(t.Context())
		require.NoError(t, err)
		free, err := a.Eliminate(t.Context(), "x")
		require.NoError(t, err)
		in, conditions, _, err := a.RadicalContains(t.Context(), g)
		require.NoError(t, err)

		for z := range int64(3) {
			at := func(list ...element) (values []element) {
				for _, v := range list {
					values = append(values, v.Substitute("z", (*poly.Ring)(t.ring.Scalars()).Constant(big.NewRat(z, 1))))
				}
				return values
			}
			holds := func(conditions []poly.Poly) bool {
				return !slices.ContainsFunc(conditions, func(c poly.Poly) bool { return at(element(c))[0].IsZero() })
			}
			special := t.span(at(gens...)...)
			if holds(a.NonZero()) {
				want, err := special.Reduce(t.Context(), at(f)[0])
				require.NoError(t, err)
				require.True(t, want.Mul(poly.Poly(at(element(den))[0])).Equal(at(num)[0]))
				withZ, err := special.Dimension(t.Context())
				require.NoError(t, err)
				require.Equal(t, max(withZ-1, -1), dimension)
			}
			if basis, _ := free.Basis(); holds(free.NonZero()) {
				want, got := t.made(special.Eliminate(t.Context(), "x")), t.span(at(basis...)...)
				require.True(t, t.contains(want, got.Basis()...))
				for i := 0; t.ring.Rank() == 0 && i < len(want.Basis()); i++ {
					vanishes, _, err := got.RadicalContains(t.Context(), poly.Poly(want.Basis()[i]))
					require.NoError(t, err)
					require.True(t, vanishes)
				}
			}
			if holds(conditions) {
				want, _, err := special.RadicalContains(t.Context(), poly.Poly(at(element(g))[0]))
				require.NoError(t, err)
				require.Equal(t, want, in)
			}
		}
	})
}

func TestGenericRefusesWhatItCannotAnswer(t *testing.T) {
	for _, none := range []*Generic[poly.Poly]{nil, {}} {
		_, _, err := none.Reduce(t.Context(), poly.Poly{})
		require.ErrorIs(t, err, ErrInput)
		require.Equal(t, "<0>", none.String())
	}
	a, err := NewGeneric(t.Context(), parsedIdeal(t, 0, "x,a", "a*x", nil).Generators(), []string{"a"}, nil)
	require.NoError(t, err)
	_, err = a.Eliminate(t.Context(), "a")
	require.ErrorIs(t, err, ErrInput)
	_, _, err = a.Reduce(t.Context(), parsedIdeal(t, 0, "y", "y", nil).Basis()[0])
	require.ErrorIs(t, err, ErrInput)
	zero, _, err := a.Reduce(t.Context(), poly.Poly{})
	require.NoError(t, err)
	require.True(t, zero.IsZero())
}
