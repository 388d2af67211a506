package buchberger

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/run/wire"
)

// A venture is a lifting with a checkpoint or a cluster.
type venture struct {
	job
	what    product
	to      *algebra.Ring
	problem wire.Digest

	lesson *lesson // of the present attempt
	stored bool    // that is in the checkpoint
}

// newVenture takes up the lesson in j's checkpoint, if there is one.
func (j job) newVenture(what product, to *algebra.Ring) *venture {
	v := &venture{job: j, what: what, to: to}
	w := wire.NewWriter(wire.Problem, 0)
	v.encodeProduct(w)
	v.problem = w.Digest()
	if j.Checkpoint.open() {
		v.stored = j.Checkpoint.dir.Load(fileName("trace", v.problem), func(record []byte) (err error) {
			r := wire.NewReader(record, wire.Lesson)
			r.Require(bytes.Equal(r.Bytes(), v.problem[:]), "the trace of another problem")
			v.lesson, err = j.decodeLesson(r)
			return err
		})
	}
	return v
}

// encodeProduct writes all that the images depend on, but for Options.Until.
func (v *venture) encodeProduct(w *wire.Writer) {
	v.encodeProblem(w)
	w.Int(int(v.what))
	v.to.Encode(w)
	w.Int(min(v.MaxDegree, algebra.MaxExponent))
	w.Int(v.Known)
}

// begin returns the lesson for an attempt that starts with p.
func (v *venture) begin(p uint32) *lesson {
	if v.lesson == nil || v.lesson.prime != p {
		v.lesson, v.stored = &lesson{prime: p}, false
	}
	return v.lesson
}

// depot stores the lesson, and returns the depot for the images that follow it.
func (v *venture) depot(learned lift.Image) lift.Depot {
	if !v.stored && v.Checkpoint.open() {
		w := wire.NewWriter(wire.Lesson, 0)
		w.Bytes(v.problem[:])
		v.lesson.encode(w)
		v.Checkpoint.dir.Store(fileName("trace", v.problem), w.Seal())
	}
	d := &depot{store: v.Checkpoint, cluster: v.Cluster, shape: lift.NewShape(v.problem, learned.Polys)}
	if v.Cluster != nil && len(learned.Polys) > 0 {
		d.task = v.encodeTask(learned.Polys[len(learned.Polys)-1])
	}
	return d
}

// A depot implements lift.Depot with a checkpoint and a cluster, of which either may be missing.
type depot struct {
	store   *Checkpoint
	cluster Cluster
	task    []byte
	shape   lift.Shape
}

// ownSource is the source of the images that earlier runs have computed themselves.
const ownSource = "checkpoint"

func (d *depot) name(p uint32) string {
	return fmt.Sprintf("%s-%d", fileName("image", d.shape.Digest), p)
}

func (d *depot) Stored(take func(lift.Parcel) error) {
	if !d.store.open() {
		return
	}
	enough := false
	for _, name := range d.store.dir.List(fileName("image", d.shape.Digest)) {
		d.store.dir.Load(name, func(record []byte) error {
			parcel, err := d.shape.Decode(record)
			if err == nil {
				err = take(parcel)
			}
			if enough = errors.Is(err, lift.ErrEnough); enough {
				return nil
			} else if err == nil {
				d.store.images.Add(1)
			}
			return err
		})
		if enough {
			break
		}
	}
}

func (d *depot) Order(ctx context.Context, next func() uint32, take func(lift.Parcel) error) {
	if d.task == nil {
		return
	}
	d.cluster.Share(ctx, d.task, next, func(record []byte) (taken bool, err error) {
		parcel, err := d.shape.Decode(record)
		if err == nil {
			err = take(parcel)
		}
		if errors.Is(err, lift.ErrEnough) {
			return false, nil
		} else if err == nil && d.store.open() {
			d.store.dir.Store(d.name(parcel.Prime), record)
		}
		return err == nil, err
	})
}

func (d *depot) Keep(p uint32, coefs [][]uint32) {
	if d.store.open() {
		d.store.dir.Store(d.name(p), d.shape.Encode(lift.Parcel{Source: ownSource, Prime: p, Coefs: coefs}))
	}
}

func (d *depot) Discard(p uint32) {
	if d.store.open() {
		d.store.dir.Remove(d.name(p))
	}
}
