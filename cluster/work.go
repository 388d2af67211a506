package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/groebner/groebner/buchberger"
)

// A worker is the threads of one call of Work, and the jobs that they know.
type worker struct {
	*Client
	name    string
	threads int

	mu   sync.Mutex
	jobs map[string]*assignment
}

// An assignment is a job as a worker knows it. Its context ends with the job.
type assignment struct {
	ctx  context.Context
	load func() (*buchberger.Task, error) // once
}

// Work computes images for all the callers of the server, on that many threads, or on
// GOMAXPROCS if threads is 0. It returns the [context.Cause] once ctx has ended, or an
// error if the server has come to refuse the client.
func (c *Client) Work(ctx context.Context, threads int) error {
	if c == nil || c.conn == nil || ctx == nil {
		return errNoClient
	} else if threads < 0 {
		return fmt.Errorf("%w: the number of threads is negative", buchberger.ErrInput)
	}
	host, _ := os.Hostname() // the name serves only to tell workers apart
	w := &worker{Client: c, name: fmt.Sprintf("%.200s/%d", host, os.Getpid()), threads: cmp.Or(threads, runtime.GOMAXPROCS(0))}
	return cmp.Or(c.persist(ctx, w.session), context.Cause(ctx))
}

func (w *worker) session(ctx context.Context) error {
	connection := w.conn.Stats().Reconnects
	q, err := w.openQueue(ctx)
	if err != nil {
		return err
	}
	w.jobs = map[string]*assignment{}
	group, ctx := errgroup.WithContext(ctx)
	for range w.threads {
		group.Go(func() error { return repeat(ctx, 0, func() error { return w.takeOrder(ctx, q) }) })
	}
	group.Go(func() error {
		return repeat(ctx, w.timing.pause, func() error {
			if !w.conn.IsConnected() || w.conn.Stats().Reconnects != connection {
				return nats.ErrDisconnected
			}
			return nil
		})
	})
	group.Go(func() error {
		return repeat(ctx, w.timing.lifetime/3, func() error { w.sweep(ctx); return nil })
	})
	return group.Wait()
}

// takeOrder waits for an order, and carries it out. Only the server's failure is an error.
func (w *worker) takeOrder(ctx context.Context, q queue) error {
	wait, cancel := context.WithTimeout(ctx, w.timing.silence/6)
	defer cancel()
	order, err := q.workers.Next(jetstream.FetchContext(wait))
	if errors.Is(err, nats.ErrTimeout) || err != nil && wait.Err() != nil {
		return nil
	} else if err != nil {
		return err
	}
	job := strings.TrimPrefix(order.Subject(), orderPrefix)
	a := w.assignment(ctx, job)
	busy, done := context.WithCancel(a.ctx)
	defer done()
	go func() {
		for sleep(busy, w.timing.silence/3) {
			_ = order.InProgress() // at worst, the prime is done twice
		}
	}()
	if err := w.fill(a, job, string(order.Data())); err != nil && a.ctx.Err() == nil {
		w.warn(fmt.Errorf("leaving job %q to others: %w", job, err))
		// Without a pause, this worker would take orders faster than those that can fill them.
		defer sleep(a.ctx, w.timing.pause)
		return order.Nak()
	}
	return order.Ack()
}

// fill puts the image that an order asks for in its job's bucket.
func (w *worker) fill(a *assignment, job, order string) error {
	prime, err := strconv.ParseUint(order, 10, 32)
	if err != nil {
		return errors.New("an order names no prime")
	}
	task, err := a.load()
	if err != nil {
		return err
	}
	image, err := task.Image(a.ctx, uint32(prime), w.name)
	if image == nil {
		return err
	}
	bucket, err := w.js.ObjectStore(a.ctx, bucketPrefix+job)
	if err == nil {
		err = w.put(a.ctx, bucket, order, image)
	}
	if err != nil && w.ended(a.ctx, job) {
		return nil
	}
	return err
}

// assignment returns that for a job, and watches for its end if it is new.
func (w *worker) assignment(ctx context.Context, job string) *assignment {
	w.mu.Lock()
	defer w.mu.Unlock()
	jobs := w.jobs
	if a := jobs[job]; a != nil && a.ctx.Err() == nil {
		return a
	}
	ctx, end := context.WithCancel(ctx)
	a := &assignment{ctx, sync.OnceValues(func() (*buchberger.Task, error) {
		bucket, err := w.js.ObjectStore(ctx, bucketPrefix+job)
		var data []byte
		if err == nil {
			data, err = w.get(ctx, bucket, taskObject)
		}
		if err != nil {
			end() // the job is over, or the next order will try again
			return nil, err
		}
		return buchberger.ReadTask(ctx, data)
	})}
	jobs[job] = a
	go func() {
		for sleep(ctx, w.timing.silence/10) {
			if w.ended(ctx, job) {
				end()
			}
		}
		w.mu.Lock()
		defer w.mu.Unlock()
		if jobs[job] == a {
			delete(jobs, job)
		}
	}()
	return a
}

// ended reports whether a job has been withdrawn, or has expired.
func (w *worker) ended(ctx context.Context, job string) bool {
	bucket, err := w.js.ObjectStore(ctx, bucketPrefix+job)
	if err == nil {
		_, err = bucket.GetInfo(ctx, taskObject)
	}
	return errors.Is(err, jetstream.ErrBucketNotFound) || errors.Is(err, jetstream.ErrObjectNotFound)
}
