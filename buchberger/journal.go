package buchberger

import (
	"context"
	"time"

	"github.com/groebner/groebner/internal/engine"
	"github.com/groebner/groebner/internal/engine/tuned"
	"github.com/groebner/groebner/internal/run/checkpoint"
	"github.com/groebner/groebner/internal/run/wire"
)

// A journal is a reducer modulo a prime that keeps the elements of each step in a
// checkpoint. A resumed loop starts from the beginning, and is answered from there for as
// long as it asks the same; so the criterion and the queue have no state to store.
//
// The key of a step is a digest of its batch, the problem and all elements so far. It is
// therefore right for whichever run arrives at that key, by whatever criterion.
type journal struct {
	tuned.Reducer
	dir     *checkpoint.Dir
	prefix  string // of the names of its files
	history wire.Digest
	stored  map[wire.Digest][]byte
	gambled bool // in a stored step

	unsaved      *wire.Writer // steps, each a key and its contents; or nil
	begun, saved time.Time
}

// Steps are stored together once they have taken minUnsaved, and one part in unsavedShare
// of the run, which keeps the files few.
const (
	minUnsaved   = 200 * time.Millisecond
	unsavedShare = 200
)

func (j job) newJournal(reducer tuned.Reducer) *journal {
	w := wire.NewWriter(wire.Problem, 0)
	j.encodeProblem(w)
	w.Int(j.Known)
	w.Bool(j.Certify)
	now := time.Now()
	b := &journal{
		Reducer: reducer, dir: j.Checkpoint.dir, prefix: fileName("steps", w.Digest()), history: w.Digest(),
		stored: map[wire.Digest][]byte{}, begun: now, saved: now,
	}
	for _, name := range b.dir.List(b.prefix) {
		b.dir.Load(name, b.read)
	}
	return b
}

func (b *journal) read(record []byte) error {
	r := wire.NewReader(record, wire.Steps)
	for r.Bool() {
		if key, step := r.Bytes(), r.Bytes(); r.Require(len(key) == len(b.history), "not a key") {
			b.stored[wire.Digest(key)] = step
		}
	}
	return r.Close()
}

// Gambled implements tuned.Reducer.
func (b *journal) Gambled() bool { return b.gambled || b.Reducer.Gambled() }

// Reduce implements engine.Reducer.
func (b *journal) Reduce(ctx context.Context, batch engine.Batch) (out engine.Outcome, err error) {
	w := wire.NewWriter(wire.Problem, 0)
	w.Bytes(b.history[:])
	batch.Encode(w)
	key := w.Digest()
	step := b.stored[key]
	delete(b.stored, key)

	r := wire.ReadFields(step)
	gambled := r.Bool()
	if out.Elements, err = b.Restore(r); err == nil {
		b.gambled = b.gambled || gambled
	} else if out, err = b.Reducer.Reduce(ctx, batch); err != nil {
		return out, err
	} else {
		step = b.keep(key, len(out.Elements))
	}
	b.history = wire.Chain(key, step)
	return out, nil
}

// keep returns the contents of a step that has added n elements, and has them stored.
func (b *journal) keep(key wire.Digest, n int) []byte {
	var step wire.Writer
	step.Bool(b.Gambled())
	b.Save(&step, n)
	if b.unsaved == nil {
		b.unsaved = wire.NewWriter(wire.Steps, len(step.Fields()))
	}
	b.unsaved.Bool(true)
	b.unsaved.Bytes(key[:])
	b.unsaved.Bytes(step.Fields())
	if time.Since(b.saved) > max(minUnsaved, time.Since(b.begun)/unsavedShare) {
		b.flush(key)
	}
	return step.Fields()
}

// flush stores the steps that wait, in a file that is named for any digest unique to them.
func (b *journal) flush(last wire.Digest) {
	if b.unsaved != nil {
		b.unsaved.Bool(false)
		b.dir.Store(fileName(b.prefix, last), b.unsaved.Seal())
		b.unsaved, b.saved = nil, time.Now()
	}
}

func (b *journal) close() { b.flush(b.history) }
