package buchberger

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

// A resumption is one run with a checkpoint.
type resumption struct {
	*Result[poly.Poly]
	err      error
	images   int
	warnings []error
}

// resume runs until stop, if that is not nil, says so.
func resume(t *testing.T, dir string, gens []poly.Poly, opts Options, stop func(Progress) bool) (r resumption) {
	c, err := OpenCheckpoint(dir, "basis", gens, func(err error) { r.warnings = append(r.warnings, err) })
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts.Checkpoint, opts.Progress = c, func(p Progress) {
		if stop != nil && stop(p) {
			cancel()
		}
	}
	r.Result, r.err = Basis(ctx, gens, &opts)
	require.NoError(t, c.Close())
	r.images = c.Images()
	return r
}

func glob(t testing.TB, dir, pattern string) []string {
	names, err := filepath.Glob(filepath.Join(dir, pattern))
	require.NoError(t, err)
	return names
}

// damage truncates a file, or flips a bit in it.
func damage(t *testing.T, rng *rand.Rand, path string) {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	if at := rng.IntN(len(data)); rng.IntN(2) == 0 {
		data = data[:at]
	} else {
		data[at] ^= 1 << rng.IntN(8)
	}
	require.NoError(t, os.WriteFile(path, data, 0o600))
}

func TestACheckpointKeepsTheTraceAndTheImages(t *testing.T) {
	gens, dir := tall(t), t.TempDir()
	want, err := Basis(t.Context(), gens, nil)
	require.NoError(t, err)

	first := resume(t, dir, gens, Options{Threads: 1}, func(p Progress) bool { return p.Primes == 60 })
	require.ErrorIs(t, first.err, context.Canceled)
	kept := len(glob(t, dir, "image-*"))
	require.Greater(t, kept, 50)

	second := resume(t, dir, gens, Options{Threads: 2}, nil)
	require.NoError(t, second.err)
	requireSameBasis(t, unwrap(want.Elements), unwrap(second.Elements))
	assert.Equal(t, kept, second.images)
	assert.Zero(t, second.Stats.Steps, "the trace was learned again")
	assert.Empty(t, second.warnings)
}

func TestADamagedFileCostsOnlyItsOwnWork(t *testing.T) {
	gens, rng := tall(t), rand.New(rand.NewPCG(1, 6))
	want, err := Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	for i := range 6 {
		dir := t.TempDir()
		resume(t, dir, gens, Options{Threads: 1}, func(p Progress) bool { return p.Primes == 20 })
		victims, kept := glob(t, dir, []string{"trace-*", "image-*"}[i%2]), len(glob(t, dir, "image-*"))
		damage(t, rng, victims[rng.IntN(len(victims))])

		got := resume(t, dir, gens, Options{}, nil)
		require.NoError(t, got.err)
		requireSameBasis(t, unwrap(want.Elements), unwrap(got.Elements))
		assert.Equal(t, kept-i%2, got.images)
		assert.Len(t, got.warnings, 1)
	}
}

func TestOpenCheckpointTellsProblemsApart(t *testing.T) {
	dir, gens := t.TempDir(), member(t, "cyclic4", "0")
	c, err := OpenCheckpoint(dir, "basis", gens, nil)
	require.NoError(t, err)
	_, err = OpenCheckpoint(dir, "basis", gens, nil)
	require.ErrorContains(t, err, "another run is using it")
	require.NoError(t, c.Close())

	_, err = OpenCheckpoint(dir, "solve", gens, nil)
	require.ErrorContains(t, err, "another problem")
	for _, other := range [][]poly.Poly{gens[1:], member(t, "cyclic4", "7"), append(gens[:3:3], gens[3].Add(gens[3]))} {
		_, err = OpenCheckpoint(dir, "basis", other, nil)
		require.ErrorContains(t, err, "another problem")
	}
	c, err = OpenCheckpoint(dir, "basis", member(t, "cyclic4", "0"), nil)
	require.NoError(t, err)
	require.NoError(t, c.Close())
}
