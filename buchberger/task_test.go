package buchberger

import (
	"context"
	"crypto/sha256"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/run/wire"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A clusterFunc is a Cluster.
type clusterFunc func(ctx context.Context, task []byte, next func() uint32, deliver func([]byte) (bool, error))

func (f clusterFunc) Share(ctx context.Context, task []byte, next func() uint32, deliver func([]byte) (bool, error)) {
	f(ctx, task, next, deliver)
}

// lifting is a product to lift, of a job.
type lifting struct {
	job
	what product
	to   *algebra.Ring
}

// liftings returns one of each kind, with traces of both kinds, for a system.
func liftings(t testing.TB, gens []algebra.Poly) []lifting {
	j, err := newJob(gens, &Options{Threads: 1, Reducer: F4})
	require.NoError(t, err)
	pairwise, short, converted := j, j, j
	pairwise.Reducer = Pairwise
	short.Until = func(lead poly.Term) bool { return lead.Monomial.Degree() > 2 }
	h, err := j.homogenized(t.Context())
	require.NoError(t, err)
	converted.gens, err = j.direct(t.Context())
	require.NoError(t, err)
	lex, err := algebra.NewRing(nil, order.Lex, j.ring.Names())
	require.NoError(t, err)
	spaced, err := j.byForm(t.Context(), []int64{1, 2, 4, 7, 13}[:j.ring.Vars()])
	require.NoError(t, err)
	return []lifting{
		{j, ownBasis, j.ring}, {pairwise, ownBasis, j.ring}, {short, ownBasis, j.ring},
		{h, dehomogenizedBasis, j.ring}, {converted, convertedBasis, lex},
		{spaced, parametrization, rur.Ring()},
	}
}

// learn returns the task of a lifting, and the image that it was made from.
func (l lifting) learn(t testing.TB) ([]byte, *depot, lift.Image) {
	l.Cluster = clusterFunc(nil)
	v, p := l.newVenture(l.what, l.to), gf.RandomPrime()
	first := l.job
	first.ring, first.lesson = modulo(l.ring, p), v.begin(p)
	image, err := first.image(t.Context(), l.what, modulo(l.to, p), true)
	require.NoError(t, err)
	d := v.depot(image).(*depot)
	return d.task, d, image
}

func requireSameImages(t *testing.T, l lifting) {
	data, d, learned := l.learn(t)
	if data == nil {
		return
	}
	task, err := ReadTask(t.Context(), data)
	require.NoError(t, err)
	p := gf.RandomPrime()
	record, err := task.Image(t.Context(), p, "worker")
	require.NoError(t, err)
	want, err := learned.Replay(t.Context(), p)
	require.NoError(t, err)
	got, err := d.shape.Decode(record)
	require.NoError(t, err)
	require.Equal(t, lift.Parcel{Source: "worker", Prime: p, Coefs: want}, got)
}

func TestAWorkerComputesTheCallersImages(t *testing.T) {
	for _, l := range liftings(t, unwrap(member(t, "katsura4", "0"))) {
		requireSameImages(t, l)
	}
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 16))
		j, err := newJob(drawGenerators(rng, drawRing(t, rng, 0)), &Options{Threads: 1, Reducer: Reducer(seed % 3)})
		require.NoError(t, err)
		if len(j.gens) > 0 {
			requireSameImages(t, lifting{j, ownBasis, j.ring})
		}
	}
}

// eagerWorker fills orders while the caller waits, so that it makes nearly all images.
// Spoil may change each, and says under which name to send it.
func eagerWorker(t *testing.T, opts *Options, spoil func(n int, p lift.Parcel) string) (taken, refused *atomic.Int64) {
	taken, refused = new(atomic.Int64), new(atomic.Int64)
	opts.Cluster = clusterFunc(func(ctx context.Context, data []byte, next func() uint32, deliver func([]byte) (bool, error)) {
		task, err := ReadTask(ctx, data)
		for n := 0; err == nil && ctx.Err() == nil; n++ {
			parcel := lift.Parcel{Prime: next()}
			if parcel.Prime == 0 {
				time.Sleep(time.Millisecond)
			} else if parcel.Coefs, err = task.replay(ctx, parcel.Prime); err == nil {
				parcel.Source = spoil(n, parcel)
				if ok, err := deliver(task.shape.Encode(parcel)); ok {
					taken.Add(1)
				} else if err != nil {
					refused.Add(1)
				}
			}
		}
		assert.True(t, err == nil || ctx.Err() != nil, err)
	})
	return taken, refused
}

// tall has a basis that takes some hundreds of primes.
func tall(t testing.TB) []poly.Poly {
	return readSystem(t, "x,y,z\n0\n3^400*x^2+y*z-5^300*z+1,\nx*y-7^200*y^2+11^250*z-x,\nz^2+13^230*x*z-17^190*y+2", order.GrevLex)
}

func TestWrongImagesCostOnlyTime(t *testing.T) {
	gens := tall(t)
	want, err := Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	bump := func(p lift.Parcel, k, i int, by uint32) { p.Coefs[k][i] = (p.Coefs[k][i] + by) % p.Prime }
	for name, spoil := range map[string]func(n int, p lift.Parcel) string{
		"none": func(int, lift.Parcel) string { return "a" },
		"all garbage": func(_ int, p lift.Parcel) string {
			for _, coefs := range p.Coefs {
				for i := range coefs {
					coefs[i] = rand.Uint32N(p.Prime)
				}
			}
			return "a"
		},
		"the last coefficient of all": func(_ int, p lift.Parcel) string {
			bump(p, len(p.Coefs)-1, 1, 1)
			return "a"
		},
		"one in ten, from a second worker": func(n int, p lift.Parcel) string {
			if n%10 != 3 {
				return "a"
			}
			bump(p, len(p.Coefs)-1, 1, 1)
			return "b"
		},
		"all for one wrong result": func(_ int, p lift.Parcel) string {
			bump(p, 0, 1, 5)
			return "a"
		},
	} {
		t.Run(name, func(t *testing.T) {
			// The caller is slowed down, as if the workers were many.
			opts := &Options{Threads: 1, Progress: func(Progress) { time.Sleep(20 * time.Microsecond) }}
			taken, refused := eagerWorker(t, opts, spoil)
			got, err := Basis(t.Context(), gens, opts)
			require.NoError(t, err)
			requireSameBasis(t, unwrap(want.Elements), unwrap(got.Elements))
			assert.Positive(t, taken.Load()+refused.Load())
			if name == "none" {
				assert.Zero(t, refused.Load())
				assert.Zero(t, got.Stats.UnluckyPrimes)
			}
		})
	}
}

// reseal returns a record with the given fields.
func reseal(kind wire.Kind, fields []byte) []byte {
	record := wire.NewWriter(kind, 0).Seal()
	record = append(record[:len(record)-sha256.Size], fields...)
	digest := sha256.Sum256(record)
	return append(record, digest[:]...)
}

func fieldsOf(record []byte) []byte {
	return record[len(reseal(wire.Task, nil))-sha256.Size : len(record)-sha256.Size]
}

func TestReadTaskRefuses(t *testing.T) {
	data, _, _ := liftings(t, unwrap(member(t, "cyclic4", "0")))[0].learn(t)
	later := slices.Clone(data)
	later[len("groebner")]++
	for want, record := range map[string][]byte{
		"another format version: 2": later,
		"wrong checksum":            data[:len(data)-1],
		"not a whole record":        nil,
		"wrong kind of record":      reseal(wire.Image, fieldsOf(data)),
		"bytes after the end":       reseal(wire.Task, append(slices.Clone(fieldsOf(data)), 0)),
	} {
		_, err := ReadTask(t.Context(), record)
		require.ErrorIs(t, err, ErrInput)
		assert.ErrorContains(t, err, want)
	}
	task, err := ReadTask(t.Context(), data)
	require.NoError(t, err)
	for _, p := range []uint32{0, 2, 32003, 1<<31 - 3, 1<<32 - 5} {
		_, err = task.Image(t.Context(), p, "worker")
		assert.ErrorIs(t, err, ErrInput, p)
	}
}

// FuzzReadTask covers the trace in a checkpoint too, which is the end of a task.
func FuzzReadTask(f *testing.F) {
	for _, l := range liftings(f, unwrap(member(f, "katsura3", "0"))) {
		data, _, _ := l.learn(f)
		f.Add(fieldsOf(data))
	}
	f.Fuzz(func(t *testing.T, fields []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		task, err := ReadTask(ctx, reseal(wire.Task, fields))
		if err != nil {
			require.True(t, ctx.Err() != nil || assert.ErrorIs(t, err, ErrInput))
			return
		}
		if record, _ := task.Image(ctx, 1<<31-1, "worker"); record != nil {
			_, err = task.shape.Decode(record)
			require.NoError(t, err)
		}
	})
}

func FuzzReadImage(f *testing.F) {
	_, d, image := liftings(f, unwrap(member(f, "katsura2", "0")))[0].learn(f)
	coefs, err := image.Replay(f.Context(), 1<<31-1)
	require.NoError(f, err)
	f.Add(fieldsOf(d.shape.Encode(lift.Parcel{Source: "worker", Prime: 1<<31 - 1, Coefs: coefs})))
	f.Fuzz(func(t *testing.T, fields []byte) {
		parcel, err := d.shape.Decode(reseal(wire.Image, fields))
		for k := 0; k < len(coefs) && err == nil; k++ {
			require.Len(t, parcel.Coefs[k], len(coefs[k]))
			require.Less(t, slices.Max(parcel.Coefs[k]), parcel.Prime)
		}
	})
}
