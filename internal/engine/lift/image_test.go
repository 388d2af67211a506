package lift

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

func TestAlignAllowsOnlyTheTailToLoseTerms(t *testing.T) {
	ring, err := algebra.NewRing(big.NewInt(7), order.GrevLex, []string{"x"})
	require.NoError(t, err)
	powers := func(exponents ...int32) []algebra.Poly {
		b := algebra.NewBuilder(ring)
		for _, e := range exponents {
			b.Add(algebra.Monomial{e, 0}, big.NewRat(1, 1))
		}
		return []algebra.Poly{b.Build()}
	}
	shape := powers(3, 2, 0)
	coefs, err := Align(shape, powers(3, 0))
	require.NoError(t, err)
	assert.Equal(t, [][]uint32{{1, 0, 1}}, coefs)
	for _, polys := range [][]algebra.Poly{powers(2, 0), powers(3, 1), powers(4, 3), powers(), nil} {
		_, err := Align(shape, polys)
		assert.ErrorIs(t, err, ErrUnlucky)
	}
}
