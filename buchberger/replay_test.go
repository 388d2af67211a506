package buchberger

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/order"
)

// A replay must itself notice a prime that goes another way. Confirmation would
// catch the result too, but its bound counts on few primes getting that far.
func TestReplayRefusesAnotherShape(t *testing.T) {
	const unlucky, lucky, other = 32003, 65521, 1_000_003
	for _, c := range []struct {
		name, polys   string
		learn, replay int64
	}{
		{"a term was missing", "x^2 + 32003*y + 1, y^2 - 2", unlucky, lucky},
		{"a term was cancelled", "x^2 + y^2 + y, y^2 + 32004*y + 1", unlucky, lucky},
		{"a shared term was missing", "x^2 + z^2 + x + y + z + 1, y^2 + z^2 + 32003*x + y + z + 1", unlucky, lucky},
		{"a lead is cancelled", "x + y, x^2 + x*y + 32003*y^2 + z", lucky, unlucky},
		{"an element is cancelled", "x^2 + y, x^2 + 32004*y", lucky, unlucky},
	} {
		for _, reducer := range []Reducer{F4, Pairwise} {
			j, err := newJob(readGenerators(t, "x,y,z\n0\n"+c.polys, order.GrevLex), &Options{Reducer: reducer})
			require.NoError(t, err)
			j.ring = j.ring.WithCharacteristic(big.NewInt(c.learn))
			image, err := j.modular(t.Context(), true)
			require.NoError(t, err)
			_, err = image.Replay(t.Context(), uint32(c.replay))
			assert.ErrorIs(t, err, lift.ErrUnlucky, "%s, reducer %d", c.name, reducer)
			if c.learn == lucky {
				_, err = image.Replay(t.Context(), other)
				assert.NoError(t, err, "%s, reducer %d", c.name, reducer)
			}
		}
	}
}
