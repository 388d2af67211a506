package cluster

import (
	"context"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Names on the server. An order has the subject orderPrefix + job, and a prime in decimal.
// The bucket bucketPrefix + job has the taskObject, and images named for their primes.
const (
	queueStream   = "GROEBNER"
	queueConsumer = "workers"
	orderPrefix   = "groebner.primes."
	bucketPrefix  = "groebner-"
	taskObject    = "task"

	chunkSize = 512 << 10 // half of what a stock server takes in a message
)

// timing is how long things take to be noticed. Tests shorten it.
type timing struct {
	pause    time.Duration // between tries after trouble
	poll     time.Duration // between a caller's looks at the queue
	silence  time.Duration // of a worker, after which its prime goes to another
	transfer time.Duration // the most for one object
	lifetime time.Duration // of data that nobody renews
}

var defaultTiming = timing{
	pause: 500 * time.Millisecond, poll: 100 * time.Millisecond, silence: 30 * time.Second,
	transfer: 3 * time.Minute, lifetime: 10 * time.Minute,
}

// A queue is the orders of all jobs, with the one consumer that all workers share.
type queue struct {
	jetstream.Stream
	workers jetstream.Consumer
}

// openQueue creates the queue unless it exists.
func (c *Client) openQueue(ctx context.Context) (q queue, err error) {
	q.Stream, err = c.js.CreateOrUpdateStream(ctx, jetstream.StreamConfig{
		Name: queueStream, Subjects: []string{orderPrefix + "*"},
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage, MaxAge: c.timing.lifetime,
	})
	if err == nil {
		// Any prime serves as well as another, so none is insisted on.
		q.workers, err = q.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: queueConsumer, AckWait: c.timing.silence, MaxDeliver: 2, MaxAckPending: -1, MaxWaiting: 1 << 16,
		})
	}
	return q, err
}

// openBucket creates a job's bucket unless it exists.
func (c *Client) openBucket(ctx context.Context, job string) (jetstream.ObjectStore, error) {
	return c.js.CreateOrUpdateObjectStore(ctx, jetstream.ObjectStoreConfig{
		Bucket: bucketPrefix + job, Storage: jetstream.MemoryStorage, TTL: c.timing.lifetime,
	})
}

// sweep deletes the buckets of abandoned jobs, whose contents have expired.
func (c *Client) sweep(ctx context.Context) {
	var abandoned []string
	for info := range c.js.ListStreams(ctx).Info() {
		bucket := strings.TrimPrefix(info.Config.Name, "OBJ_")
		if strings.HasPrefix(bucket, bucketPrefix) && info.State.Msgs == 0 && info.TimeStamp.Sub(info.Created) > info.Config.MaxAge {
			abandoned = append(abandoned, bucket)
		}
	}
	for _, bucket := range abandoned {
		_ = c.js.DeleteObjectStore(ctx, bucket) // another client may have been first
	}
}
