package buchberger

import (
	"context"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/engine/tuned"
	"github.com/groebner/groebner/internal/run/wire"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// after returns a function that says yes at the n-th step.
func after(n int) func(Progress) bool {
	return func(Progress) bool { n--; return n == 0 }
}

func TestARunModuloAPrimeResumesBetweenSteps(t *testing.T) {
	systems := [][]poly.Poly{readSystem(t, "x,y,z\n101\nx^100*y-z^90,y^70*z-x^60+1,x*y*z^50-y^120", order.GrevLex)[:2]}
	for _, p := range []string{"2", "32003", "2^61-1", "2^255-19", "2^521-1"} {
		systems = append(systems, member(t, "cyclic5", p))
	}
	for _, gens := range systems {
		for _, reducer := range []Reducer{F4, Pairwise} {
			opts, dir := Options{Reducer: reducer}, t.TempDir()
			want, err := Basis(t.Context(), gens, &opts)
			require.NoError(t, err)
			resume(t, dir, gens, opts, after(want.Stats.Steps/2))
			half, whole := resume(t, dir, gens, opts, nil), resume(t, dir, gens, opts, nil)
			for _, got := range []resumption{half, whole} {
				require.NoError(t, got.err)
				requireSameBasis(t, unwrap(want.Elements), unwrap(got.Elements))
				assert.Empty(t, got.warnings)
			}
			assert.Equal(t, max(0, want.Stats.Matrices-want.Stats.Steps/2), half.Stats.Matrices)
			assert.Zero(t, whole.Stats.Matrices)
		}
	}
}

func TestDamagedStepsCostOnlyTheirOwnWork(t *testing.T) {
	gens, dir, opts := member(t, "katsura7", "32003"), t.TempDir(), Options{Reducer: F4}
	resume(t, dir, gens, opts, after(3))
	early := glob(t, dir, "steps-*")
	want := resume(t, dir, gens, opts, nil)
	require.False(t, want.Proved, "the system is too small to be left to chance")
	damage(t, rand.New(rand.NewPCG(1, 2)), early[0])

	got := resume(t, dir, gens, opts, nil)
	requireSameBasis(t, unwrap(want.Elements), unwrap(got.Elements))
	assert.LessOrEqual(t, got.Stats.Matrices, 3)
	assert.Len(t, got.warnings, 1)
	assert.False(t, got.Proved)

	opts.Certify = true
	got = resume(t, dir, gens, opts, nil)
	assert.True(t, got.Proved)
	assert.Equal(t, got.Stats.Steps, got.Stats.Matrices, "a proof has used steps that rest on chance")
}

func FuzzReadSteps(f *testing.F) {
	gens, dir := member(f, "katsura3", "32003"), f.TempDir()
	c, err := OpenCheckpoint(dir, "", gens, nil)
	require.NoError(f, err)
	_, err = Basis(f.Context(), gens, &Options{Checkpoint: c, Reducer: F4})
	require.NoError(f, err)
	require.NoError(f, c.Close())
	record, err := os.ReadFile(glob(f, dir, "steps-*")[0])
	require.NoError(f, err)
	f.Add(fieldsOf(record))
	f.Fuzz(func(t *testing.T, fields []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		e, err := tuned.New(unwrap(gens)[0].Ring(), unwrap(gens), tuned.Config{Method: tuned.Matrices, Threads: 1})
		require.NoError(t, err)
		b := &journal{stored: map[wire.Digest][]byte{}}
		if err := b.read(reseal(wire.Steps, fields)); err != nil {
			require.ErrorIs(t, err, wire.ErrDamaged)
		}
		for _, step := range b.stored {
			r := wire.ReadFields(step)
			r.Bool()
			if _, err := e.Restore(r); err != nil {
				require.ErrorIs(t, err, wire.ErrDamaged)
			}
		}
		// Whatever was restored, the engine can work with it.
		if _, err = e.Reduce(ctx, engine.Batch{Inputs: []int{0, 1, 2, 3}}); ctx.Err() == nil {
			require.NoError(t, err)
		}
	})
}
