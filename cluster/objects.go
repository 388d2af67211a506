package cluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/nats-io/nats.go/jetstream"
)

// maxObject bounds the bytes of a task or an image.
const maxObject = min(1<<34, math.MaxInt/2)

func (c *Client) put(ctx context.Context, bucket jetstream.ObjectStore, name string, data []byte) error {
	ctx, cancel := context.WithTimeout(ctx, c.timing.transfer)
	defer cancel()
	chunk := min(chunkSize, c.conn.MaxPayload()/2, int64(len(data))+1)
	_, err := bucket.Put(ctx, jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(chunk)}}, bytes.NewReader(data))
	return err
}

func (c *Client) get(ctx context.Context, bucket jetstream.ObjectStore, name string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, c.timing.transfer)
	defer cancel()
	object, err := bucket.Get(ctx, name)
	if err != nil {
		return nil, err
	}
	// A read that waits for a server that is gone ends only at the deadline.
	var data []byte
	done := make(chan error, 1)
	go func() {
		var err error
		data, err = read(object)
		done <- errors.Join(err, object.Close())
	}()
	select {
	case err := <-done:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func read(object jetstream.ObjectResult) ([]byte, error) {
	info, err := object.Info()
	if err != nil {
		return nil, err
	} else if info.Size > maxObject {
		return nil, fmt.Errorf("the object %q has %d bytes, and the limit is %d", info.Name, info.Size, maxObject)
	}
	// A large size is not believed until the bytes have come.
	data := bytes.NewBuffer(make([]byte, 0, min(info.Size, 1<<28)+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(object, int64(info.Size)+1))
	return data.Bytes(), err
}
