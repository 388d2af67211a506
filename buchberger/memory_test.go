package buchberger

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShortCallsOverTheMemoryLimitAlwaysFail(t *testing.T) {
	for _, p := range []string{"0", "32003", "2305843009213693951"} {
		_, err := Basis(t.Context(), member(t, "cyclic3", p), &Options{MaxMemory: 1})
		require.ErrorIs(t, err, ErrMemory, p)
	}
}
