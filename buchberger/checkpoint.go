package buchberger

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/checkpoint"
	"github.com/groebner/groebner/internal/run/wire"
	"github.com/groebner/groebner/poly"
)

// A Checkpoint is a directory in which computations keep their progress, so that a later
// process can resume them. Give it as [Options].Checkpoint to every call that the problem
// takes, in this package or another. It is safe for concurrent use.
//
// Each file is named for all that its contents depend on, and has a checksum. So a file
// that is damaged, or was stored for another call, is never used.
type Checkpoint struct {
	dir    *checkpoint.Dir
	images atomic.Int64
}

// OpenCheckpoint opens or creates the checkpoint of a problem: some question, in the
// caller's own words, about gens. It refuses a directory that holds another problem or
// other files, or that another run has open, and leaves it as it is.
//
// Later trouble, such as a damaged file or a full disk, costs time and never fails a
// computation. It is passed to warn, if that is not nil, in calls that do not overlap.
func OpenCheckpoint[E poly.Element](dir, question string, gens []E, warn func(error)) (*Checkpoint, error) {
	if dir == "" {
		return nil, invalid("the checkpoint's directory has no name")
	}
	j, err := newJob(unwrap(gens), nil)
	if err != nil {
		return nil, err
	}
	w := wire.NewWriter(wire.Problem, 0)
	if w.Bytes([]byte(question)); j.ring != nil {
		j.encodeProblem(w)
	}
	var mu sync.Mutex
	d, err := checkpoint.Open(dir, w.Digest(), func(err error) {
		mu.Lock()
		defer mu.Unlock()
		if warn != nil {
			warn(err)
		}
	})
	if err != nil {
		return nil, err
	}
	return &Checkpoint{dir: d}, nil
}

// Images returns how many images modulo primes have been taken from c.
func (c *Checkpoint) Images() int {
	if !c.open() {
		return 0
	}
	return int(c.images.Load())
}

// Close finishes writing, and lets other runs use the directory. The files stay.
func (c *Checkpoint) Close() error {
	if !c.open() {
		return nil
	}
	return c.dir.Close()
}

func (c *Checkpoint) open() bool { return c != nil && c.dir != nil }

// encodeProblem writes j's ring and generators.
func (j job) encodeProblem(w *wire.Writer) {
	w.Bytes(j.ring.Characteristic().Bytes())
	j.ring.Encode(w)
	algebra.EncodePolys(w, j.gens)
}

// fileName returns the name of a file of some kind, or the start of several.
func fileName(kind string, of wire.Digest) string { return fmt.Sprintf("%s-%x", kind, of[:12]) }
