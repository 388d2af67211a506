package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"
	"golang.org/x/sync/errgroup"
)

const (
	// spareOrders wait in the queue, for each job, beyond those that idle workers take at
	// once. Few, so that jobs take turns.
	spareOrders = 2
	// collectors is how many images are fetched at a time.
	collectors = 8
	// farewell bounds the removal of a job's data.
	farewell = 2 * time.Second
)

// A job is a task that is being shared.
type job struct {
	*Client
	id      string
	task    []byte
	next    func() uint32
	deliver func([]byte) (bool, error)

	announced bool         // the server may have data of the job
	arrived   atomic.Int64 // images, since the last orders
	waiting   []uint64     // the places in the queue of the orders that no worker has taken
}

// Share implements [buchberger.Cluster].
func (c *Client) Share(ctx context.Context, task []byte, next func() uint32, deliver func([]byte) (bool, error)) {
	if c == nil || c.conn == nil || ctx == nil || next == nil || deliver == nil {
		return
	}
	j := &job{Client: c, id: nuid.Next(), task: task, next: next, deliver: deliver}
	if err := c.persist(ctx, j.session); err != nil {
		c.warn(fmt.Errorf("going on alone: %w", err))
	}
	if j.announced {
		ctx, cancel := context.WithTimeout(context.Background(), farewell)
		defer cancel()
		j.withdraw(ctx)
	}
}

// withdraw removes the data of j. What it fails to remove expires.
func (j *job) withdraw(ctx context.Context) {
	if stream, err := j.js.Stream(ctx, queueStream); err == nil {
		_ = stream.Purge(ctx, jetstream.WithPurgeSubject(orderPrefix+j.id))
	}
	_ = j.js.DeleteObjectStore(ctx, bucketPrefix+j.id)
}

func (j *job) session(ctx context.Context) error {
	connection := j.conn.Stats().Reconnects
	q, err := j.openQueue(ctx)
	if err != nil {
		return err
	}
	j.sweep(ctx)
	j.announced, j.waiting = true, nil
	bucket, err := j.openBucket(ctx, j.id)
	if err == nil {
		err = j.put(ctx, bucket, taskObject, j.task)
	}
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	watcher, err := bucket.Watch(ctx)
	if err != nil {
		return err
	}
	for range collectors {
		group.Go(func() error { return j.collect(ctx, bucket, watcher.Updates()) })
	}
	group.Go(func() error {
		defer watcher.Stop() //nolint:errcheck // it fails only if the connection has
		return repeat(ctx, j.timing.poll, func() error {
			if j.conn.Stats().Reconnects != connection {
				return nats.ErrDisconnected
			}
			return j.order(ctx, q)
		})
	})
	group.Go(func() error {
		if !sleep(ctx, j.timing.lifetime/3) {
			return nil
		}
		return repeat(ctx, j.timing.lifetime/3, func() error { return j.put(ctx, bucket, taskObject, j.task) })
	})
	return group.Wait()
}

// order tops up the queue: for the workers that are idle, and for as many as have just
// become so.
func (j *job) order(ctx context.Context, q queue) error {
	info, err := q.workers.Info(ctx)
	if err != nil {
		return err
	}
	j.waiting = slices.DeleteFunc(j.waiting, func(place uint64) bool { return place <= info.Delivered.Stream || info.NumPending == 0 })
	for want := spareOrders + info.NumWaiting + int(j.arrived.Swap(0)); len(j.waiting) < want; {
		p := j.next()
		if p == 0 {
			break
		}
		ack, err := j.js.Publish(ctx, orderPrefix+j.id, strconv.AppendUint(nil, uint64(p), 10))
		if err != nil {
			return err
		}
		j.waiting = append(j.waiting, ack.Sequence)
	}
	return nil
}

// collect delivers the images that appear in the bucket, until the watcher stops.
func (j *job) collect(ctx context.Context, bucket jetstream.ObjectStore, updates <-chan *jetstream.ObjectInfo) error {
	for info := range updates {
		if info == nil || info.Deleted || info.Name == taskObject || ctx.Err() != nil {
			continue
		}
		image, err := j.get(ctx, bucket, info.Name)
		if err != nil { // another prime will do
			continue
		}
		_ = bucket.Delete(ctx, info.Name) // or it expires
		j.arrived.Add(1)
		if taken, err := j.deliver(image); taken {
			j.images.Add(1)
		} else if err != nil {
			j.warn(fmt.Errorf("discarding what a worker has sent: %w", err))
		}
	}
	return errors.New("the watch on the bucket has ended")
}

// repeat calls step at once and then after each interval, until it fails or ctx ends.
func repeat(ctx context.Context, interval time.Duration, step func() error) error {
	for {
		if err := step(); err != nil || !sleep(ctx, interval) {
			return err
		}
	}
}

// sleep reports whether the time has passed before ctx has ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
